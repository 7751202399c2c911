/* A square is put under a tension for which phi is known. */
#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/settings.h"
#include "solid/part.h"
#include "solid/split.h"

enum { UPDATES = 4, SIDE = 8 };

/* Under the tension g I, with g = 2 until t = 1 and a slope after that, the normal
 * traction is g on any boundary. */
static const char text[] =
    "[grid]\nlower = -1, -1\nupper = 2, 2\ncells = 8, 8\n[fluid]\ndensity = 1\nviscosity = 1\n"
    "[time]\nend = 1\n"
    "[material.m]\nlaw = energy\nenergy = (2 + (3*x0 - y0)*4*max(t - 1, 0))*(J - 1)\npoisson "
    "= -1\n"
    "[body.b]\nshape = box\nlower = 0, 0\nupper = 1, 1\ndivisions = 8\nmaterial = m\n";

struct finding {
    double start;    /* the greatest miss of g at t = 0 */
    double steady;   /* and after some updates at which g has stayed the same */
    double boundary; /* on the boundary, once it has changed */
    double inside;   /* then the greatest size of phi inside, over that on the boundary */
    double phi[(SIDE + 1) * (SIDE + 1)];
};

/* A node at the side of the square takes a mean of g that is exact; one at a corner does not. */
static ibcl_status compare(const struct body *body, double t, double misses[2],
                           struct finding *found)
{
    TRY(body_force(body, (struct moment){IBCL_NOW, t, 0.25, 0}));
    TRY(split_read(body->split, t, found->phi));
    double sizes[2] = {0};
    misses[0] = misses[1] = 0;
    for (int node = 0; node < body->nodes.count; node++) {
        const double *at = body->mesh->points[node].reference;
        const bool outer = body->split->skin.holds[node];
        const bool corner = fabs(at[0] - 0.5) + fabs(at[1] - 0.5) > 0.99;
        const double wanted = 2 + (3 * at[0] - at[1]) * 4 * fmax(t - 1, 0);
        misses[outer] = worse(misses[outer], corner ? 0 : found->phi[node] - wanted);
        sizes[outer] = worse(sizes[outer], found->phi[node]);
    }
    found->inside = sizes[0] / sizes[1];
    return IBCL_OK;
}

static ibcl_status follow(struct body *body, struct log *log, struct finding *found)
{
    TRY(parts_create(body, log));
    TRY(body_finish(body));
    double misses[2];
    for (int k = 0; k <= UPDATES; k++) {
        TRY(compare(body, (double)k / UPDATES, misses, found));
        *(k == 0 ? &found->start : &found->steady) = worse(misses[0], misses[1]);
    }
    TRY(compare(body, 1.25, misses, found));
    found->boundary = misses[1];
    return IBCL_OK;
}

static ibcl_status try_on(struct trial *trial, const struct case_file *input, ibcl_device *device,
                          struct finding *found)
{
    struct body body;
    ibcl_status status = body_create(input, 0, device, trial->log, &body);
    if (status == IBCL_OK)
        status = follow(&body, trial->log, found);
    body_destroy(&body);
    return status;
}

static ibcl_status judge(struct trial *trial, const struct case_file *input)
{
    struct finding found = {0}, twin = {0};
    TRY(try_on(trial, input, trial->cpu_shaped, &found));
    TRY(try_on(trial, input, trial->gpu_shaped, &twin));
    const double limit = trial_by_precision(trial, 1e-3, 1e-2);
    trial_error(trial, "a uniform traction gives a uniform phi at the start", found.start, limit);
    trial_error(trial, "that stays so while the traction does", found.steady, limit);
    trial_error(trial, "the boundary follows a traction that changes", found.boundary, limit);
    trial_judge(trial, "the inside stays bounded by the boundary", found.inside <= 1.5,
                "%.3g of its greatest value", found.inside);
    double apart = 0;
    for (int node = 0; node < COUNT(found.phi); node++)
        apart = worse(apart, found.phi[node] - twin.phi[node]);
    trial_error(trial, "the GPU's kernel shapes agree with the CPU's", apart, limit);
    return IBCL_OK;
}

ibcl_status check_split_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    const char *const *settings = NULL;
    TRY(settings_choose(trial, "body.b", NULL, &settings));
    const char *whole = text_format(&trial->arena, "%ssplit = %s\n", text, trial->plugin->name);
    struct case_file *input = NULL;
    ibcl_status status =
        case_read_text("plugin test", whole, settings, trial->registry, trial->log, &input);
    if (status == IBCL_OK)
        status = judge(trial, input);
    case_destroy(input);
    return status;
}
