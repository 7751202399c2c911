#include "run/guard.h"

#include "run/state.h"

/* A node beside a wall may overshoot it a little, and is then carried back. */
static const double allowed_stray = 1;

ibcl_status guard_fail(const ibcl_run *run, const char *format, ...)
{
    struct text what = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&what, format, arguments);
    va_end(arguments);
    const char *remedy =
        run->input->time.step > 0
            ? "The fixed step is probably too long: shorten it, or use step = auto."
        : run->body_count > 0
            ? "Try a shorter fixed step, loads that rise more slowly, or a finer grid."
            : "Try a finer grid or a shorter fixed step, and check the formulas.";
    ibcl_status error = fail(IBCL_RUN_FAILED, "%s at t = %g, step %ld\n  %s", what.data,
                             run->clock.time, run->clock.steps, remedy);
    text_destroy(&what);
    return error;
}

ibcl_status guard_check(ibcl_run *run, struct flow_figures *figures)
{
    TRY(gauge_flow(&run->gauge, &run->fluid->now, figures));
    if (!isfinite(figures->kinetic_energy))
        return guard_fail(run, "the velocity is no longer finite");
    for (int b = 0; b < run->body_count; b++) {
        double cells = 0;
        TRY(coupling_stray(&run->couplings[b], &run->readout, &cells));
        if (cells <= allowed_stray)
            continue;
        return status_append(
            guard_fail(run, "body \"%s\" has left the grid", run->input->bodies[b].name),
            "\n  If the flow carries it out, lengthen the grid or make it periodic.");
    }
    return IBCL_OK;
}
