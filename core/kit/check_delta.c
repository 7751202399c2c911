/* Each figure is the worse of the two widths'. */
#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/ringing.h"
#include "kit/weights.h"

/* No kernel of the widths allowed has more moments or smoothness than this. */
enum { MOST_CLAIMED = 2 * IBCL_DELTA_MAX_WIDTH };

static const char undeclared[] = "not declared";

struct bench {
    struct trial *trial;
    const ibcl_delta *delta;
    struct weights weights[WEIGHTS_WIDTHS];
    double round_off;
};

/* How far a sum is from `value`, or from any constant if that is NaN. */
static double sum_error(const struct bench *bench, int weight_power, int power, int every,
                        double value)
{
    double worst = 0;
    for (int w = 0; w < WEIGHTS_WIDTHS; w++) {
        const struct weights *weights = &bench->weights[w];
        const struct weights_sum sum = weights_sum(weights, weight_power, power, every);
        const double offset = isnan(value) ? 0 : fabs(sum.mean - value);
        worst = worse(worst, (sum.variation + offset) / pow(weights->width / 2.0, power));
    }
    return worst;
}

static void check_claim(const struct bench *bench, const char *claim, bool declared, double error)
{
    if (declared)
        trial_error(bench->trial, claim, error, bench->round_off);
    else
        trial_skip(bench->trial, claim, undeclared);
}

static void check_sums(const struct bench *bench)
{
    const ibcl_delta *delta = bench->delta;
    check_claim(bench, "the weights sum to 1", delta->moments > 0, sum_error(bench, 1, 0, 1, 1));
    for (int k = 1; k < int_min(delta->moments, MOST_CLAIMED); k++)
        check_claim(
            bench,
            text_format(&bench->trial->arena, "moment %d is %s", k, k % 2 == 1 ? "0" : "constant"),
            true, sum_error(bench, 1, k, 1, k % 2 == 1 ? 0 : NAN));
    check_claim(bench, "every second weight sums to 1/2", delta->even_odd,
                sum_error(bench, 1, 0, 2, 0.5));
    check_claim(bench, "the sum of squares is constant", delta->sum_of_squares,
                sum_error(bench, 2, 0, 1, NAN));
}

static void check_smoothness(const struct bench *bench)
{
    const int order = int_min(bench->delta->smoothness, MOST_CLAIMED);
    check_claim(bench, "the kernel is continuous from cell to cell", order > 0,
                worse(weights_jump(&bench->weights[0]), weights_jump(&bench->weights[1])));
    if (order <= 0)
        return;
    const double noise = trial_by_precision(bench->trial, 1e-13, 2e-6);
    const double measured = fmin(weights_smoothness(&bench->weights[0], order, noise),
                                 weights_smoothness(&bench->weights[1], order, noise));
    trial_judge(bench->trial, text_format(&bench->trial->arena, "its smoothness is %d", order),
                measured > order - 0.5, "%.2f", measured);
}

static ibcl_status check_shapes(const struct bench *bench)
{
    struct weights twins[WEIGHTS_WIDTHS];
    TRY(weights_sample(&bench->trial->arena, bench->trial->gpu_shaped, bench->delta, twins));
    double worst = 0;
    for (int w = 0; w < WEIGHTS_WIDTHS; w++) {
        for (int k = 0; k < twins[w].width; k++) {
            for (int s = 0; s < WEIGHTS_SAMPLES; s++)
                worst = worse(worst, twins[w].at[k][s] - bench->weights[w].at[k][s]);
        }
    }
    check_claim(bench, "the GPU's kernel shapes agree with the CPU's", true, worst);
    return IBCL_OK;
}

/* The limit is a few times the error of the time steps. */
static ibcl_status check_run(const struct bench *bench)
{
    static const char claim[] = "a body rings in a run as it should";
    if (bench->delta->moments < 1 || bench->trial->failed > 0) {
        trial_skip(bench->trial, claim, "it needs sound weights that sum to 1");
        return IBCL_OK;
    }
    struct ringing_end end;
    TRY(ringing_run(bench->trial, (struct ringing){"body.b.delta", 64, 0}, &end));
    trial_error(bench->trial, claim, end.error, 0.005);
    return IBCL_OK;
}

ibcl_status check_delta_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    struct bench bench = {.trial = trial,
                          .delta = (const ibcl_delta *)trial->plugin,
                          .round_off = trial_by_precision(trial, 1e-10, 1e-5)};
    TRY(weights_sample(&trial->arena, trial->cpu_shaped, bench.delta, bench.weights));
    const int strays = bench.weights[0].strays + bench.weights[1].strays;
    trial_judge(trial, "it sets the weights of its support, and no more", strays == 0,
                "widths %d and %d, %d weights amiss", bench.delta->normal_width,
                bench.delta->tangential_width, strays);
    check_sums(&bench);
    check_smoothness(&bench);
    check_claim(&bench, "interpolation is divergence-free", bench.delta->divergence_free,
                weights_divergence(bench.weights));
    TRY(check_shapes(&bench));
    return check_run(&bench);
}
