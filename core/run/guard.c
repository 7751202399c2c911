#include "run/guard.h"

#include "run/massive.h"
#include "run/state.h"
#include "solid/census.h"

/* Cells in a step: four or five times what the automatic step allows. */
static const double most_crossed = 2;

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

ibcl_status guard_explain_seams(const ibcl_run *run, ibcl_status error)
{
    const struct fluid *fluid = run->fluid;
    if (fluid == NULL || fluid->backtrack == NULL || fluid->grid.team == NULL)
        return error;
    return status_append(
        error,
        "\n  Or shorten the step: on these ranks, semi_lagrangian convection may cross at most %d "
        "cells along %c in one.",
        fluid->grid.seam_ghosts - 1, "xyz"[fluid->grid.dimension - 1]);
}

ibcl_status guard_check(ibcl_run *run, struct flow_figures *figures)
{
    struct inertia_figures masses;
    TRY(massive_measure(run, &masses));
    *figures = (struct flow_figures){.max_speed = masses.max_speed};
    if (run->fluid != NULL)
        TRY(gauge_flow(&run->gauge, &run->fluid->now, figures));
    figures->kinetic_energy += masses.kinetic_energy;
    if (!isfinite(figures->kinetic_energy))
        return guard_explain_seams(run, guard_fail(run, "the velocity is no longer finite"));
    for (int b = 0; b < run->body_count && run->fluid != NULL; b++)
        TRY(territory_check(run, b, &run->territories[b]));
    return IBCL_OK;
}

ibcl_status guard_check_pace(const ibcl_run *run, const struct flow_figures *figures)
{
    const int scheme = run->input->fluid.convection;
    const double crossed = figures->crossing_rate * run->clock.nominal;
    if (run->input->time.step > 0 || crossed <= most_crossed ||
        (scheme != CONVECTION_CENTERED && scheme != CONVECTION_PPM))
        return IBCL_OK;
    return guard_fail(run, "the flow has outrun the step, and crosses %.2g cells in one", crossed);
}

ibcl_status guard_fail_stress(const ibcl_run *run, int body)
{
    return guard_fail(run,
                      "a cell of body \"%s\" has turned inside out, or its stress has overflowed",
                      run->bodies[body].input->name);
}

ibcl_status guard_examine(ibcl_run *run, struct flow_figures *figures)
{
    TRY(guard_check(run, figures));
    for (int b = 0; b < run->body_count; b++) {
        double modulus = 0;
        TRY(census_stiffness(&run->bodies[b], &run->readout, run->clock.time, &modulus));
        if (!isfinite(modulus))
            return guard_fail_stress(run, b);
    }
    return IBCL_OK;
}
