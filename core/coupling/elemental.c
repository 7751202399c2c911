#include "coupling/elemental.h"

#include "base/numbers.h"

#include "kernels/coupling/elemental.inc"

/* A cell keeps its rule until the points are this much too far apart, or too close, since each
 * change of rule gives the fluid a slight jolt. */
static const double sparsest = 1.15, densest = 0.5;

/* Points for each cell of the grid and of the mesh. Only a body that is drawn out without end, or
 * has blown up, wants more; its points are then spaced more widely. */
static const double allowance = 100;

struct motion {
    double (*displacement)[3], (*velocity)[3];
    double ahead;
};

/* The greater of the present lengths and the coming ones, which are a guess and so are bounded. */
static void find_lengths(const struct elemental *self, const struct motion *motion,
                         ibcl_element element, int index, double lengths[3])
{
    const ibcl_mesh *mesh = self->body->mesh;
    const struct grid *grid = self->transfer->boundary->grid;
    const int *points = cell_points(&mesh->cells, element, index);
    struct cell cell;
    double coming[3];
    cell_gather(&cell, mesh, element, points, CONFIGURATION_INITIAL);
    cell_move(&cell, mesh, points, 1, motion->displacement[0]);
    covering_lengths(grid, &cell, lengths);
    cell_move(&cell, mesh, points, motion->ahead, motion->velocity[0]);
    covering_lengths(grid, &cell, coming);
    for (int r = 0; r < 3; r++)
        lengths[r] = clamp(coming[r], lengths[r], 2 * lengths[r]);
}

/* Returns whether the covering had to change. */
static bool refit(struct covering *covering, ibcl_element element, const double lengths[3],
                  double scale)
{
    const struct covering fewest = covering_choose(element, lengths, scale / sparsest);
    const struct covering most = covering_choose(element, lengths, scale / densest);
    bool fits = true;
    for (int r = 0; r < 3; r++)
        fits = fits && covering->along[r] >= fewest.along[r] && covering->along[r] <= most.along[r];
    if (!fits)
        *covering = covering_choose(element, lengths, scale);
    return !fits;
}

/* Returns the points in excess of the allowance. */
static double refit_all(struct elemental *self, const struct motion *motion, double scale,
                        bool *changed)
{
    double excess = -allowance * (double)grid_cell_count(self->transfer->boundary->grid);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < self->body->mesh->cells.of[e].count; c++) {
            struct covering *covering = &self->coverings[e][c];
            double lengths[3];
            find_lengths(self, motion, e, c, lengths);
            *changed |= refit(covering, e, lengths, scale);
            excess += covering->along[0] * covering->along[1] * covering->along[2] - allowance;
        }
    }
    return excess;
}

ibcl_status elemental_revise(struct elemental *self, double ahead)
{
    const struct body *body = self->body;
    struct arena scratch = {0};
    const struct motion motion = {body_vectors(body, &scratch), body_vectors(body, &scratch),
                                  ahead};
    ibcl_status status = body_read(body, body->nodes.displacement[IBCL_NOW], motion.displacement);
    status = status_first(status, body_read(body, body->nodes.velocity, motion.velocity));
    bool changed = false;
    double scale = 1;
    while (refit_all(self, &motion, scale, &changed) > 0)
        scale = scale > 1e-3 ? 0.7 * scale : 0;
    arena_destroy(&scratch);
    if (status != IBCL_OK || !changed)
        return status;
    return roster_fill(&self->roster, self->transfer->boundary->grid, &self->mass, self->coverings);
}

ibcl_status elemental_create(const struct transfer *transfer, struct body *body,
                             struct elemental **elemental)
{
    struct elemental *self = *elemental = ARENA_TAKE(&body->arena, struct elemental, 1);
    self->transfer = transfer;
    self->body = body;
    TRY(mass_create(body, &self->mass));
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = body->mesh->cells.of[e].count;
        self->coverings[e] = ARENA_TAKE(&body->arena, struct covering, count);
        if (count == 0)
            continue;
        const char *head = text_format(&body->arena, "#define DIMENSION %d\n#define NODES %d",
                                       body->mesh->space, elements[e].node_count);
        ibcl_program *program = NULL;
        TRY(device_compile(body->device, SOURCES(head, elemental_cl), &program));
        TRY(device_kernel(program, "place", &self->place[e]));
        TRY(device_kernel(program, "test", &self->test[e]));
    }
    return elemental_revise(self, 0);
}

/* The roster follows from the coverings. */
void elemental_declare(struct elemental *self, struct ledger *ledger)
{
    ledger_group(ledger, "bodies/%s/coverings", self->body->input->name);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = self->body->mesh->cells.of[e].count;
        if (count > 0)
            ledger_ints(ledger, elements[e].name, ARRAY_2(count, 3), (int *)self->coverings[e]);
    }
    if (ledger_restores(ledger))
        ledger_check(ledger, roster_fill(&self->roster, self->transfer->boundary->grid, &self->mass,
                                         self->coverings));
}

static ibcl_items cell_items(const struct elemental *self, ibcl_element element)
{
    const int *first = &self->roster.first_batch[element];
    return ITEMS((first[1] - first[0]) * device_tuning(self->body->device)->group);
}

#define BATCH_ARGUMENTS(roster, element)                                             \
    IBCL_BUFFER((roster)->batches.buffer), IBCL_INT((roster)->first_batch[element]), \
        IBCL_BUFFER((roster)->rules.buffer), IBCL_INT((roster)->point_stride)

/* Gives the points their positions, and their forces unless the density is empty. */
static ibcl_status place(const struct elemental *self, ibcl_stage where, struct density density,
                         struct markers *points)
{
    const struct roster *roster = &self->roster;
    const struct nodes *nodes = &self->body->nodes;
    *points = (struct markers){roster->point_stride, roster->positions.buffer, NULL};
    device_stage(self->body->device, "quadrature points");
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (self->place[e] != NULL)
            TRY(LAUNCH(self->place[e], cell_items(self, e), BATCH_ARGUMENTS(roster, e),
                       IBCL_BUFFER(roster->nodes.buffer), IBCL_INT(nodes->stride),
                       IBCL_BUFFER(roster->corners.buffer),
                       IBCL_REALS(self->transfer->per_spacing, 3),
                       IBCL_BUFFER(nodes->displacement[where]), IBCL_BUFFER(points->base),
                       IBCL_BUFFER(roster->masses.buffer), IBCL_BUFFER(density.x),
                       IBCL_BUFFER(density.rest), IBCL_BUFFER(roster->values.buffer)));
    }
    return IBCL_OK;
}

ibcl_status elemental_interpolate(const struct elemental *self, ibcl_stage where,
                                  const struct flow *flow, const struct flow *other,
                                  ibcl_buffer *velocity)
{
    const struct roster *roster = &self->roster;
    struct markers points;
    TRY(place(self, where, (struct density){0}, &points));
    TRY(transfer_interpolate(self->transfer, points, flow, other, roster->values.buffer));
    device_stage(self->body->device, "quadrature points");
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (self->test[e] != NULL)
            TRY(LAUNCH(self->test[e], cell_items(self, e), BATCH_ARGUMENTS(roster, e),
                       IBCL_BUFFER(roster->values.buffer), IBCL_BUFFER(roster->shares.buffer)));
    }
    return mass_project(&self->mass, &roster->incidence, roster->shares.buffer, velocity);
}

ibcl_status elemental_spread(const struct elemental *self, ibcl_stage where, double factor,
                             ibcl_buffer *const velocity[3])
{
    struct density density;
    struct markers points;
    TRY(mass_divide(&self->mass, self->body->nodes.force, &density));
    TRY(place(self, where, density, &points));
    return transfer_spread(self->transfer, points, self->roster.values.buffer, factor, velocity);
}
