#include "kit/ringing.h"

#include "run/state.h"
#include "run/step.h"

/* The body fills the box, so without eddies it moves with the fluid as one mass. Its displacement
 * obeys d'' = 16 (target - d). Along x it swings freely, d = a sin 4t; along y it is driven from
 * rest, d = a (cos 2t - cos 4t). */
static const char text[] =
    "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 8, 8\nperiodic = x, y\n"
    "[fluid]\ndensity = 2\nviscosity = 0.01\n"
    "velocity = 4*a + swirl*sin(2*pi*y), swirl*cos(2*pi*x)\n"
    "[time]\nend = 1\nstep = 1/steps\n"
    "[body.b]\nshape = box\nlower = 0, 0\nupper = 1, 1\ndivisions = 16\n"
    "[tether.t]\nbody = b\nstiffness = 32\ndamping = 0\ntarget = x0, y0 + 0.75*a*cos(2*t)\n"
    "[parameters]\n";

static const double amplitude = 0.05;

static ibcl_status run_to_end(struct trial *trial, ibcl_run *run, struct ringing_end *end)
{
    while (!run_figures(run).finished)
        TRY(step_take(run));
    const struct nodes *nodes = &run->bodies->nodes;
    double *displacement = ARENA_TAKE(&trial->arena, double, 2 * nodes->count);
    *end = (struct ringing_end){2 * nodes->count, displacement, 0};
    const double exact[2] = {sin(4), cos(2) - cos(4)};
    for (int i = 0; i < 2; i++, displacement += nodes->count) {
        TRY(device_read(nodes->displacement[IBCL_NOW], (size_t)i * (size_t)nodes->stride,
                        (size_t)nodes->count, displacement));
        for (int node = 0; node < nodes->count; node++)
            end->error = worse(end->error, displacement[node] / amplitude - exact[i]);
    }
    return IBCL_OK;
}

ibcl_status ringing_run(struct trial *trial, struct ringing ringing, struct ringing_end *end)
{
    const char *whole = text_format(&trial->arena, "%sa = %g\nsteps = %d\nswirl = %g\n", text,
                                    amplitude, ringing.steps, ringing.swirl);
    const char *const settings[] = {
        text_format(&trial->arena, "%s=%s", ringing.setting, trial->plugin->name), NULL};
    struct case_file *input = NULL;
    ibcl_run *run = NULL;
    ibcl_status status =
        case_read_text("plugin test", whole, settings, trial->registry, trial->log, &input);
    if (status == IBCL_OK)
        status = run_create(input, trial->cpu_shaped, trial->log, &run);
    if (status == IBCL_OK)
        status = run_to_end(trial, run, end);
    run_destroy(run);
    case_destroy(input);
    return status;
}
