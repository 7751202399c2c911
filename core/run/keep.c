#include "run/keep.h"

#include "run/meshes.h"
#include "run/state.h"

/* Whether a row of monitors reads the flow from before the last step. */
static bool looks_back(const struct case_file *input)
{
    for (int k = 0; k < input->monitor_count; k++) {
        if (input->monitors[k].type == MONITOR_FORCE)
            return true;
    }
    return false;
}

ibcl_status keep_state(ibcl_run *run, struct ledger ledger)
{
    clock_declare(&run->clock, &ledger);
    pace_declare(run, &ledger);
    calm_declare(&run->calm, &ledger);
    retry_declare(&run->retry, &ledger);
    if (run->fluid != NULL)
        fluid_declare(run->fluid, looks_back(run->input), &ledger);
    for (int b = 0; b < run->body_count; b++) {
        body_declare(&run->bodies[b], &ledger);
        if (run->couplings[b].elemental != NULL)
            elemental_declare(run->couplings[b].elemental, &ledger);
    }
    return ledger_finish(&ledger);
}

/* What the case asked of the time when the image was saved. */
struct plan {
    double end, step, steady;
};

static struct plan plan_of(const ibcl_run *run)
{
    const struct case_time *time = &run->input->time;
    return (struct plan){time->end, time->step, time->steady};
}

/* A retry leaves these alone, so that no warning is given twice. */
static ibcl_status keep_notes(ibcl_run *run, struct ledger ledger, struct plan *plan)
{
    ledger_group(&ledger, "time");
    ledger_double(&ledger, "end", &plan->end);
    ledger_double(&ledger, "step", &plan->step);
    ledger_double(&ledger, "steady", &plan->steady);
    ledger_group(&ledger, "warned");
    ledger_bool(&ledger, "step", &run->pace.warned_of_step);
    ledger_bool(&ledger, "lag", &run->pace.warned_of_lag);
    ledger_group(&ledger, "warned/bodies");
    for (int b = 0; b < run->body_count && run->fluid != NULL; b++)
        ledger_bool(&ledger, run->bodies[b].input->name, &run->territories[b].warned);
    return ledger_finish(&ledger);
}

ibcl_status keep_save(ibcl_run *run, struct image *image)
{
    struct plan plan = plan_of(run);
    meshes_save(run, image);
    if (!run_figures(run).finished)
        image_borrow(image, &run->retry.fallback);
    TRY(keep_notes(run, (struct ledger){.to = image, .root = "notes"}, &plan));
    return keep_state(run, (struct ledger){.to = image, .root = "state"});
}

struct window keep_window(const struct case_file *input, const struct team *team)
{
    if (team == NULL || input->vacuum)
        return (struct window){0};
    struct window window = slab_window(team, input->grid.dimension, input->grid.cells);
    window.name = "/fluid/";
    return window;
}

/* The state to retry from belongs to the old plan, so the present one takes its place. */
static ibcl_status change_plan(ibcl_run *run)
{
    const struct clock *clock = &run->clock;
    if (clock->time > clock->end)
        return fail_at(section_origin(run->input->time.section, "end"),
                       "cannot resume, as the checkpoint is at t = %.15g, which is after the end\n"
                       "  Give a later end, as in: --set time.end=%g",
                       clock->time, 2 * clock->time);
    run->calm.reached = false;
    run->retry.attempts = 0;
    return pace_replan(run);
}

ibcl_status keep_resume(ibcl_run *run, const struct image *image)
{
    const struct plan plan = plan_of(run);
    struct plan earlier = plan;
    TRY(meshes_check(run, image));
    TRY(keep_notes(run, (struct ledger){.from = image, .root = "notes"}, &earlier));
    TRY(keep_state(run, (struct ledger){.from = image, .root = "state"}));
    if (earlier.end != plan.end || earlier.step != plan.step || earlier.steady != plan.steady)
        return change_plan(run);
    image_copy(&run->retry.fallback, image, FALLBACK_ROOT "/");
    return IBCL_OK;
}
