#include "solid/census.h"

#include "base/numbers.h"
#include "expr/parse.h"
#include "mesh/web.h"
#include "solid/targets.h"
#include "team/collective.h"

#include "kernels/solid/integrate.inc"
#include "kernels/solid/stiffness.inc"

/* A crushed cell is no stiffer to the grid for being small, and some laws hold even where a
 * corner has folded over. So its stiffness is per this volume at least. */
static const double least_volume = 0.25;

/* P F'/J, with J no less than `least`. P may be that of a nudged state. */
static struct matrix cauchy_stress(struct matrix stress, const struct deformation *state,
                                   double least)
{
    return matrix_product(matrix_diagonal(FORMULA("1/max(abs(1 + a), b)", state->swelling,
                                                  expr_number(state->weight->pool, least))),
                          matrix_product(stress, matrix_transpose(state->f)));
}

static ibcl_status create_stiffness(const struct body *body, struct part *part)
{
    const struct deformation state = body_deformation(body, part->block);
    const struct deformation nudged = deformation_nudged(&state);
    const struct matrix stress =
        cauchy_stress(part_response(part, &nudged).stress, &state, least_volume);
    const int stresses = state.space * state.space;
    expr outputs[10];
    for (int k = 0; k < stresses; k++)
        outputs[k] = stress.at[k / state.space][k % state.space];
    outputs[stresses] = FORMULA("a*(1 + b)", state.weight, state.swelling);
    TRY(block_compile(part->block, outputs, stresses + 1, stiffness_cl, "stiffness",
                      &part->stiffness.kernel));
    return tally_create(body->device, part->block->padded, 1, 1, &part->stiffness.tally);
}

ibcl_status census_stiffness(const struct body *body, const struct readout *readout, double t,
                             double *modulus)
{
    *modulus = 0;
    for (struct part *part = body->parts; part < body->parts + body->part_count; part++) {
        if (part->material == NULL)
            continue;
        const struct census *census = &part->stiffness;
        if (census->tally.parts == NULL)
            TRY(create_stiffness(body, part));
        TRY(block_launch(&census->kernel, &body->nodes, (struct moment){IBCL_NOW, t, 0, 0},
                         IBCL_ARGUMENTS(IBCL_BUFFER(census->tally.parts))));
        double found[2];
        TRY(readout_total(readout, &census->tally, found));
        const double own = part_is_cords(part) ? found[1] / body->cord_section : found[1];
        *modulus = isfinite(found[0]) ? fmax(*modulus, own) : INFINITY;
    }
    return IBCL_OK;
}

ibcl_status census_create(struct block *block, const expr outputs[], int sums, int maxima,
                          struct census *census)
{
    TRY(block_compile(block, outputs, sums + maxima, integrate_cl, "integrate", &census->kernel));
    return tally_create(block->device, block->padded, sums, maxima, &census->tally);
}

static ibcl_status integrate(const struct body *body, const struct census *census, double t)
{
    return block_launch(&census->kernel, &body->nodes, (struct moment){IBCL_NOW, t, 0, 0},
                        IBCL_ARGUMENTS(IBCL_INT(census->kernel.block->own.count),
                                       IBCL_INT(census->tally.sums),
                                       IBCL_BUFFER(census->tally.parts)));
}

ibcl_status census_take(const struct body *body, const struct census *census,
                        const struct readout *readout, double t, double results[])
{
    TRY(integrate(body, census, t));
    return readout_total(readout, &census->tally, results);
}

enum {
    REFERENCE,
    VOLUME,
    MOMENT,
    SPREAD = MOMENT + 3,
    SQUARES = SPREAD + 6,
    ENERGY,
    MOST,
    LEAST,
    FIGURE_COUNT
};

/* A curve that closes only across a periodic face has no inside, nor has a net. */
static bool encloses(const ibcl_mesh *mesh)
{
    bool closed =
        mesh->cells.dimension == mesh->space - 1 && (mesh->web == NULL || !mesh->web->branches);
    for (int element = 0; element < ELEMENT_COUNT; element++)
        closed = closed && mesh->boundary.of[element].count == 0;
    double size = 0;
    double gap = 0;
    for (const struct mesh_point *at = mesh->points; at < mesh->points + mesh->point_count; at++) {
        size = fmax(size, vector_distance(at->initial, mesh->points->initial));
        gap = fmax(gap, vector_distance(at->initial, mesh->points[at->node].initial));
    }
    return closed && gap <= 1e-3 * size;
}

/* Moments are taken about the first node's initial position. Inside a closed body, the divergence
 * theorem gives the volume from x.n/d and its moment from x x.n/(d + 1), and so on. The
 * second moments are xx, yy, zz, and then yz, zx, xy. */
static ibcl_status create_figures(const struct body *body, struct part *part)
{
    const struct deformation state = body_deformation(body, part->block);
    struct vector arm = state.position;
    for (int i = 0; i < state.space; i++)
        arm.at[i] =
            expr_subtract(arm.at[i], expr_number(body->pool, body->mesh->points->initial[i]));
    expr volume = FORMULA("a*(1 + b)", state.weight, state.swelling);
    expr mass = volume, spread = volume;
    if (encloses(body->mesh) && !part_is_cords(part)) {
        const expr flux =
            expr_multiply(state.weight, vector_inner(arm, deformation_normal(&state)));
        volume = expr_scale(1.0 / state.space, flux);
        mass = expr_scale(1.0 / (state.space + 1), flux);
        spread = expr_scale(1.0 / (state.space + 2), flux);
    }
    const struct vector moment = vector_scale(mass, arm);
    expr outputs[FIGURE_COUNT] = {
        [REFERENCE] = state.weight,
        [VOLUME] = volume,
        [MOMENT] = moment.at[0],
        [MOMENT + 1] = moment.at[1],
        [MOMENT + 2] = moment.at[2],
        [SQUARES] = FORMULA("a*b^2", state.weight, state.swelling),
        [ENERGY] = expr_multiply(state.weight, part_response(part, &state).energy),
        [MOST] = state.swelling,
        [LEAST] = FORMULA("-a", state.swelling),
    };
    for (int i = 0; i < 3; i++) {
        outputs[SPREAD + i] = FORMULA("a*b*b", spread, arm.at[i]);
        outputs[SPREAD + 3 + i] =
            FORMULA("a*b*c", spread, arm.at[(i + 1) % 3], arm.at[(i + 2) % 3]);
    }
    return census_create(part->block, outputs, MOST, FIGURE_COUNT - MOST, &part->figures);
}

/* The semi-axes of the ellipsoid with these moments go as the roots of their eigenvalues. */
static double deformation_of(const double total[FIGURE_COUNT], int space)
{
    double own[3], mixed[3];
    for (int i = 0; i < 3; i++) {
        const double *moment = total + MOMENT;
        own[i] = total[SPREAD + i] - moment[i] * moment[i] / total[VOLUME];
        mixed[i] =
            total[SPREAD + 3 + i] - moment[(i + 1) % 3] * moment[(i + 2) % 3] / total[VOLUME];
    }
    const double mean = (own[0] + own[1] + own[2]) / space;
    double most = hypot(own[0] - mean, mixed[2]);
    double least = -most;
    if (space == 3) {
        const double d[3] = {own[0] - mean, own[1] - mean, own[2] - mean};
        const double size = sqrt((vector_dot(d, d) + 2 * vector_dot(mixed, mixed)) / 6);
        const double determinant = d[0] * d[1] * d[2] + 2 * mixed[0] * mixed[1] * mixed[2] -
                                   d[0] * mixed[0] * mixed[0] - d[1] * mixed[1] * mixed[1] -
                                   d[2] * mixed[2] * mixed[2];
        const double angle = acos(clamp(determinant / (2 * size * size * size), -1, 1)) / 3;
        most = 2 * size * cos(angle);
        least = 2 * size * cos(angle + 2 * M_PI / 3);
    }
    const double ratio = sqrt(fmax((mean + least) / (mean + most), 0));
    return mean + most > 0 ? (1 - ratio) / (1 + ratio) : 0;
}

ibcl_status census_figures(const struct body *body, const struct readout *readout, double t,
                           struct body_figures *figures)
{
    double total[FIGURE_COUNT] = {[MOST] = -INFINITY, [LEAST] = -INFINITY};
    for (struct part *part = body->parts; part < body->parts + body->part_count; part++) {
        if (part->block->element == IBCL_POINT1 && body->mesh->cells.dimension > 0)
            continue;
        if (part->figures.tally.parts == NULL)
            TRY(create_figures(body, part));
        double found[FIGURE_COUNT];
        TRY(census_take(body, &part->figures, readout, t, found));
        for (int k = 0; k < FIGURE_COUNT; k++) {
            if (k == ENERGY || !part_is_cords(part))
                total[k] = k < MOST ? total[k] + found[k] : fmax(total[k], found[k]);
        }
    }
    *figures = (struct body_figures){.volume = total[VOLUME],
                                     .least_j = 1 - total[LEAST],
                                     .most_j = 1 + total[MOST],
                                     .rms_j = sqrt(total[SQUARES] / total[REFERENCE]),
                                     .energy = total[ENERGY],
                                     .deformation = deformation_of(total, body->mesh->space)};
    for (const struct term *term = body->stresses.terms; term != NULL; term = term->next) {
        if (term->links != NULL)
            TRY(links_add_energy(term->links, &body->nodes, readout, &figures->energy));
    }
    TRY(targets_add_energy(body, readout, &figures->energy));
    for (int i = 0; i < body->mesh->space; i++)
        figures->centroid[i] = body->mesh->points->initial[i] + total[MOMENT + i] / total[VOLUME];
    return IBCL_OK;
}

enum { WEIGHT, SWELLING, STRESS, FIBER = STRESS + 9, FIELD_COUNT = FIBER + 3 };

static ibcl_status create_fields(const struct body *body, struct part *part)
{
    const struct deformation state = body_deformation(body, part->block);
    const struct matrix stress = cauchy_stress(part_response(part, &state).stress, &state, 1e-30);
    /* On a curve or a surface, only the fibre's part along it is carried along. */
    const struct vector fiber = matrix_apply(
        state.f, matrix_apply(matrix_transpose(state.identity), part->directions.fiber));
    expr outputs[FIELD_COUNT] = {
        [WEIGHT] = expr_number(body->pool, 1), [SWELLING] = state.swelling};
    for (int k = 0; k < 9; k++)
        outputs[STRESS + k] = stress.at[k / 3][k % 3];
    for (int i = 0; i < 3; i++)
        outputs[FIBER + i] = fiber.at[i];
    for (int k = 0; k < FIELD_COUNT; k++)
        outputs[k] = expr_multiply(state.weight, outputs[k]);
    return census_create(part->block, outputs, FIELD_COUNT, 0, &part->fields);
}

static void store_means(const struct part *part, const double sums[], size_t first,
                        const struct cell_fields *fields)
{
    const size_t length = (size_t)part->block->padded;
    for (int cell = 0; cell < part->block->own.count; cell++) {
        double mean[FIELD_COUNT];
        for (size_t k = 0; k < FIELD_COUNT; k++)
            mean[k] = sums[k * length + (size_t)cell] / sums[WEIGHT * length + (size_t)cell];
        const size_t place = first + (size_t)part->index[part->block->own.first + cell];
        const double fiber_length = sqrt(vector_dot(mean + FIBER, mean + FIBER));
        fields->j[place] = 1 + mean[SWELLING];
        for (size_t k = 0; k < 9; k++)
            fields->stress[9 * place + k] = mean[STRESS + k];
        for (size_t i = 0; fields->fiber != NULL && fiber_length > 0 && i < 3; i++)
            fields->fiber[3 * place + i] = mean[FIBER + i] / fiber_length;
    }
}

ibcl_status census_fields(const struct body *body, double t, struct arena *arena,
                          struct cell_fields *fields)
{
    size_t first[ELEMENT_COUNT + 1] = {0};
    for (int element = 0; element < ELEMENT_COUNT; element++)
        first[element + 1] = first[element] + (size_t)body->mesh->cells.of[element].count;
    const size_t count = first[ELEMENT_COUNT];
    *fields = (struct cell_fields){.j = ARENA_TAKE(arena, double, count),
                                   .stress = ARENA_TAKE(arena, double, 9 * count),
                                   .fiber = case_has_direction(body->input, DIRECTION_FIBER)
                                                ? ARENA_TAKE(arena, double, 3 * count)
                                                : NULL};
    for (struct part *part = body->parts; part < body->parts + body->part_count; part++) {
        if (part->fields.tally.parts == NULL)
            TRY(create_fields(body, part));
        const size_t size = FIELD_COUNT * (size_t)part->block->padded;
        double *sums = ARENA_TAKE(arena, double, size);
        TRY(integrate(body, &part->fields, t));
        TRY(device_read(part->fields.tally.parts, 0, size, sums));
        store_means(part, sums, first[part->block->element], fields);
    }
    /* Each rank has left the others' cells zero. */
    struct team *team = device_team(body->device);
    TRY(team_combine(team, fields->j, count, 0));
    TRY(team_combine(team, fields->stress, 9 * count, 0));
    return fields->fiber != NULL ? team_combine(team, fields->fiber, 3 * count, 0) : IBCL_OK;
}
