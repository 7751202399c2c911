#include "run/diagnosis.h"

#include "base/numbers.h"
#include "run/snapshot.h"
#include "run/state.h"
#include "team/collective.h"

/* A cell with less of its volume left than this is a likelier cause than one that is only fast. */
static const double crushed = 0.5;

struct suspect {
    const struct body *body; /* NULL if there is none */
    ibcl_element element;
    int cell;
    double j, coming_j; /* the least in the cell, now and a step on; 1 unless it fills space */
    double speed;
};

struct motion {
    double (*displacement)[3], (*velocity)[3];
    double dt;
};

static double least_j(const struct cell *cell, const struct cell *reference,
                      const struct sampling *sampling, int space)
{
    double least = INFINITY;
    for (int q = 0; q < sampling->count; q++) {
        const struct frame now = cell_frame(cell, &sampling->shapes[q]);
        const struct frame then = cell_frame(reference, &sampling->shapes[q]);
        least =
            fmin(least, frame_jacobian(&now, space, space) / frame_jacobian(&then, space, space));
    }
    return least;
}

static void examine(struct suspect *self, const struct motion *motion,
                    const struct sampling *sampling)
{
    const ibcl_mesh *mesh = self->body->mesh;
    const int *points = cell_points(&mesh->cells, self->element, self->cell);
    for (int a = 0; a < elements[self->element].node_count; a++)
        self->speed =
            fmax(self->speed, vector_length(motion->velocity[mesh->points[points[a]].node]));
    if (elements[self->element].dimension < mesh->space || body_is_passive(self->body))
        return;
    struct cell reference, cell;
    cell_gather(&reference, mesh, self->element, points, CONFIGURATION_REFERENCE);
    cell_gather(&cell, mesh, self->element, points, CONFIGURATION_INITIAL);
    cell_move(&cell, mesh, points, 1, motion->displacement[0]);
    self->j = least_j(&cell, &reference, sampling, mesh->space);
    cell_move(&cell, mesh, points, motion->dt, motion->velocity[0]);
    self->coming_j = fmin(self->j, least_j(&cell, &reference, sampling, mesh->space));
}

static bool is_worse(const struct suspect *self, const struct suspect *other)
{
    if (other->body == NULL)
        return true;
    if (fmin(self->coming_j, other->coming_j) < crushed)
        return self->coming_j < other->coming_j;
    return self->speed > other->speed;
}

static ibcl_status search_body(const ibcl_run *run, int index, struct arena *scratch,
                               struct suspect *worst)
{
    const struct body *body = &run->bodies[index];
    const struct motion motion = {body_vectors(body, scratch), body_vectors(body, scratch),
                                  run->clock.nominal};
    TRY(body_read(body, body->nodes.displacement[IBCL_NOW], motion.displacement));
    if (body->inertia != NULL)
        TRY(body_read(body, body->nodes.velocity, motion.velocity));
    else
        TRY(coupling_read_velocity(&run->couplings[index], IBCL_NOW, &run->fluid->now,
                                   motion.velocity));
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (body->mesh->cells.of[e].count == 0)
            continue;
        const struct sampling sampling = sampling_create(scratch, e, 2 * elements[e].order);
        for (int cell = 0; cell < body->mesh->cells.of[e].count; cell++) {
            struct suspect suspect = {body, e, cell, 1, 1, 0};
            examine(&suspect, &motion, &sampling);
            if (is_worse(&suspect, worst))
                *worst = suspect;
        }
    }
    return IBCL_OK;
}

static void add_position(struct text *text, const double at[3], int dimension)
{
    for (int i = 0; i < 3 && i < dimension; i++)
        text_add(text, "%s%.4g", i > 0 ? ", " : "(", at[i]);
    text_add(text, ")");
}

static void describe_suspect(const struct suspect *self, struct text *text)
{
    const ibcl_mesh *mesh = self->body->mesh;
    const int *points = cell_points(&mesh->cells, self->element, self->cell);
    const int count = elements[self->element].node_count;
    double middle[3] = {0};
    for (int k = 0; k < 3 * count; k++)
        middle[k % 3] += mesh->points[points[k / 3]].reference[k % 3] / count;
    text_add(text, "\n  In body \"%s\", %s cell %d, at ", self->body->input->name,
             elements[self->element].name, self->cell);
    add_position(text, middle, mesh->space);
    text_add(text, " of the reference shape, ");
    if (self->coming_j <= 0)
        text_add(text, "was being inverted: J = %.3g.", self->j);
    else if (self->coming_j < crushed)
        text_add(text, "was the most crushed: J = %.3g.", self->j);
    else
        text_add(text, "was the fastest, at %.3g.", self->speed);
}

struct peak {
    double speed, at[3];
};

static struct peak find_peak(const struct grid *grid, const double velocity[])
{
    size_t fastest = 0;
    for (size_t cell = 1; cell < (size_t)slab_cell_count(grid); cell++) {
        if (vector_length(velocity + 3 * cell) > vector_length(velocity + 3 * fastest))
            fastest = cell;
    }
    struct peak peak = {.speed = vector_length(velocity + 3 * fastest)};
    int at[3];
    slab_cell(grid, fastest, at);
    for (int axis = 0; axis < 3; axis++)
        peak.at[axis] = grid_metric(grid, METRIC_CENTER, axis)[at[axis]];
    return peak;
}

static ibcl_status describe_flow(ibcl_run *run, struct arena *scratch, struct text *text)
{
    const struct grid *grid = &run->fluid->grid;
    struct fluid_snapshot fluid = {0};
    TRY(snapshot_fluid(run, scratch, &fluid));
    const struct peak own = find_peak(grid, fluid.fields[0].values);
    struct peak *peaks = ARENA_TAKE(scratch, struct peak, team_size(grid->team));
    TRY(team_gather(grid->team, &own, sizeof own, peaks));
    for (int rank = 1; rank < team_size(grid->team); rank++)
        peaks[0] = peaks[rank].speed > peaks[0].speed ? peaks[rank] : peaks[0];
    text_add(text, "\n  The flow was fastest, at %.3g, in the grid's cell at ", peaks[0].speed);
    add_position(text, peaks[0].at, fluid.dimension);
    text_add(text, ".");
    return IBCL_OK;
}

ibcl_status diagnosis_add(ibcl_run *run, struct text *text)
{
    struct arena scratch = {0};
    struct suspect worst = {0};
    ibcl_status status = IBCL_OK;
    for (int b = 0; b < run->body_count && status == IBCL_OK; b++)
        status = search_body(run, b, &scratch, &worst);
    if (worst.body != NULL)
        describe_suspect(&worst, text);
    if (status == IBCL_OK && run->fluid != NULL)
        status = describe_flow(run, &scratch, text);
    arena_destroy(&scratch);
    return status;
}
