#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/ringing.h"

/* Each run has twice the steps of the one before. */
enum { RUNS = 3, FEWEST_STEPS = 32 };

/* How far below the declared order one measured at finite steps may be. */
static const double slack = 0.25;

static ibcl_status run_all(struct trial *trial, double swirl, struct ringing_end ends[RUNS])
{
    for (int k = 0; k < RUNS; k++)
        TRY(ringing_run(trial, (struct ringing){"time.integrator", FEWEST_STEPS << k, swirl},
                        &ends[k]));
    return IBCL_OK;
}

static double distance(const struct ringing_end *a, const struct ringing_end *b)
{
    double sum = 0;
    for (int k = 0; k < a->count; k++)
        sum += pow(a->displacement[k] - b->displacement[k], 2);
    return sqrt(sum / a->count);
}

static void judge_order(struct trial *trial, const char *where, double coarse, double fine)
{
    const int order = int_max(((const ibcl_integrator *)trial->plugin)->order, 1);
    const double measured = log2(coarse / fine);
    trial_judge(trial, text_format(&trial->arena, "order %d %s", order, where),
                measured >= order - slack, "order %.2f: error %.2g, then %.2g", measured, coarse,
                fine);
}

/* The exact solution shows what the steps converge to. Only eddies, for which there is none, show
 * whether the fluid is read and pushed at the right places. */
ibcl_status check_integrator_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    if (((const ibcl_integrator *)trial->plugin)->order < 1)
        trial_note(trial, "it declares no order, so it need only converge");
    struct ringing_end ends[RUNS];
    TRY(run_all(trial, 0, ends));
    judge_order(trial, "against a ringing body's exact motion", ends[1].error, ends[2].error);
    TRY(run_all(trial, 0.2, ends));
    judge_order(trial, "as the step halves, among eddies", distance(&ends[0], &ends[1]),
                distance(&ends[1], &ends[2]));
    return IBCL_OK;
}
