/* A massive body fills a periodic box, and so moves with the fluid as one mass. */
#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/settings.h"
#include "run/state.h"
#include "run/step.h"

enum { STEPS = 64 };

/* Of the whole mass of 4, the body has 3. Along x it starts with all the momentum, so both end at a
 * speed of 3/4. Along y its weight is 3 and a spring holds it, so it sinks by 3/16 (1 - cos 2t). */
static const char text[] = "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 8, 8\nperiodic = x, y\n"
                           "[fluid]\ndensity = 1\nviscosity = 0.01\nconvection = centered\n"
                           "[tether.t]\nbody = b\naxes = y\nstiffness = 16\ndamping = 0\n"
                           "[body.b]\nshape = mapped\nmap = s1, s2\nwrap = s1, s2\ndivisions = 16\n"
                           "extra_density = 3\nvelocity = 1, 0\ngravity = 0, -1\n";

struct ending {
    double speed, sinking; /* the greatest misses */
};

static ibcl_status run_to_end(struct trial *trial, ibcl_run *run, struct ending *ending)
{
    while (!run_figures(run).finished)
        TRY(step_take(run));
    const struct body *body = run->bodies;
    double(*moved)[3] = body_vectors(body, &trial->arena);
    double(*velocity)[3] = body_vectors(body, &trial->arena);
    TRY(body_read(body, body->nodes.displacement[IBCL_NOW], moved));
    TRY(body_read(body, body->nodes.velocity, velocity));
    *ending = (struct ending){0};
    for (int node = 0; node < body->nodes.count; node++) {
        ending->speed = worse(ending->speed, velocity[node][0] / 0.75 - 1);
        ending->sinking = worse(ending->sinking, moved[node][1] / (3.0 / 16 * (cos(4) - 1)) - 1);
    }
    return IBCL_OK;
}

static ibcl_status try_with(struct trial *trial, const char *const *settings, ibcl_device *device,
                            int steps, struct ending *ending)
{
    const char *whole = text_format(&trial->arena, "%sinertia = %s\n[time]\nend = 2\nstep = 2/%d\n",
                                    text, trial->plugin->name, steps);
    struct case_file *input = NULL;
    ibcl_run *run = NULL;
    ibcl_status status =
        case_read_text("plugin test", whole, settings, trial->registry, trial->log, &input);
    if (status == IBCL_OK)
        status = run_create(input, device, trial->log, &run);
    if (status == IBCL_OK)
        status = run_to_end(trial, run, ending);
    run_destroy(run);
    case_destroy(input);
    return status;
}

ibcl_status check_inertia_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    const char *const *settings = NULL;
    TRY(settings_choose(trial, "body.b", NULL, &settings));
    struct ending coarse = {0}, fine = {0};
    TRY(try_with(trial, settings, trial->cpu_shaped, STEPS, &coarse));
    TRY(try_with(trial, settings, trial->cpu_shaped, 4 * STEPS, &fine));
    trial_error(trial, "the body and the fluid share their momentum", fine.speed, 1e-2);
    trial_error(trial, "they swing on a spring as one mass", fine.sinking, 5e-2);
    trial_judge(trial, "that converges as the step shortens", fine.sinking < coarse.sinking / 2,
                "error %.2g, then %.2g", coarse.sinking, fine.sinking);
    return IBCL_OK;
}
