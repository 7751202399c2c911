#include "solid/grip.h"

#include "mesh/geometry.h"
#include "solid/covering.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* `where` picks its nodes once, by their initial positions, so that one that slips stays held. The
 * others lose their weight. */
static struct cells select_points(const struct case_tether *tether, struct body *body,
                                  double weight[])
{
    const ibcl_mesh *mesh = body->mesh;
    expr where = tether->place.where;
    if (where == NULL || (where->uses & USES(FAMILY_TIME)) != 0)
        where = expr_number(body->pool, 1);
    struct tape *tape = tape_create(&body->arena, &where, 1);
    struct cells held = {0, ARENA_TAKE(&body->arena, int, mesh->point_count)};
    for (int point = 0; point < mesh->point_count; point++) {
        const struct bindings bindings = point_bindings(&mesh->points[point]);
        double truth = 0;
        tape_evaluate(tape, &bindings, &truth);
        weight[point] = truth != 0 ? weight[point] : 0;
        held.points[held.count] = point;
        held.count += weight[point] > 0;
    }
    return held;
}

/* The cells whose points all have weight. Marks those points as covered. */
static struct cells select_cells(struct arena *arena, const struct cells *all, size_t width,
                                 const double weight[], bool covered[])
{
    struct cells kept = {0, ARENA_TAKE(arena, int, width *(size_t)all->count)};
    for (size_t cell = 0; cell < (size_t)all->count; cell++) {
        const int *points = all->points + cell * width;
        bool held = true;
        for (size_t a = 0; a < width; a++)
            held = held && weight[points[a]] > 0;
        if (!held)
            continue;
        memcpy(kept.points + width * (size_t)kept.count++, points, width * sizeof *points);
        for (size_t a = 0; a < width; a++)
            covered[points[a]] = true;
    }
    return kept;
}

static void select_places(struct body *body, const struct cell_set *cells, const double weight[],
                          bool by_cells, struct grip *grip)
{
    bool *covered = ALLOCATE(bool, body->mesh->point_count);
    for (ibcl_element e = IBCL_POINT1 + 1; e < ELEMENTS_END && by_cells; e++)
        grip->places.of[e] = select_cells(&body->arena, &cells->of[e],
                                          (size_t)elements[e].node_count, weight, covered);
    struct cells *single = &grip->places.of[IBCL_POINT1];
    single->points = ARENA_TAKE(&body->arena, int, grip->points.count);
    for (int k = 0; k < grip->points.count; k++) {
        single->points[single->count] = grip->points.points[k];
        single->count += !covered[grip->points.points[k]];
    }
    free(covered);
}

static void add_site(struct grip *grip, const double position[3], double share)
{
    *APPEND(struct site, grip->sites, grip->site_count) =
        (struct site){{position[0], position[1], position[2]}, share, grip->count};
}

static void add_cells(struct grip *grip, const struct grid *grid, const ibcl_mesh *mesh,
                      ibcl_element element)
{
    struct arena scratch = {0};
    struct arena rules = {0};
    const struct sampling sampling = sampling_create(&scratch, element, QUADRATURE_DEFAULT);
    struct covering last = {0};
    struct quadrature rule = {0};
    for (int c = 0; c < grip->places.of[element].count; c++, grip->count++) {
        const int *points = cell_points(&grip->places, element, c);
        struct cell cell;
        double lengths[3];
        cell_gather(&cell, mesh, element, points, CONFIGURATION_REFERENCE);
        grip->measure[grip->count] = cell_integrate(&cell, &sampling, mesh->space, NULL);
        cell_gather(&cell, mesh, element, points, CONFIGURATION_INITIAL);
        covering_lengths(grid, &cell, lengths);
        const struct covering covering = covering_choose(element, lengths, 1);
        if (memcmp(&covering, &last, sizeof last) != 0) {
            arena_destroy(&rules);
            rules = (struct arena){0};
            rule = covering_rule(&rules, element, last = covering);
        }
        for (int q = 0; q < rule.count; q++) {
            const struct shapes shapes = element_shapes(element, rule.at[q]);
            const struct frame frame = cell_frame(&cell, &shapes);
            add_site(grip, frame.position, rule.weight[q]);
        }
    }
    arena_destroy(&rules);
    arena_destroy(&scratch);
}

static void add_places(struct grip *grip, const struct grid *grid, struct body *body,
                       const double weight[])
{
    int count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        count += grip->places.of[e].count;
    grip->measure = ARENA_TAKE(&body->arena, double, count);
    for (; grip->count < grip->places.of[IBCL_POINT1].count; grip->count++) {
        const int point = grip->places.of[IBCL_POINT1].points[grip->count];
        grip->measure[grip->count] = weight[point];
        add_site(grip, body->mesh->points[point].initial, 1);
    }
    for (ibcl_element e = IBCL_POINT1 + 1; e < ELEMENTS_END; e++) {
        if (grip->places.of[e].count > 0)
            add_cells(grip, grid, body->mesh, e);
    }
    arena_adopt(&body->arena, grip->sites);
}

ibcl_status grip_create(const struct case_tether *tether, const struct grid *grid,
                        struct body *body, bool by_cells, struct grip *grip)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct mesh_group *group = NULL;
    if (tether->place.on != NULL)
        TRY(status_locate(mesh_find_group(mesh, tether->place.on, &group),
                          section_origin(tether->section, "on")));
    const struct cell_set *cells = group != NULL ? &group->cells : &mesh->cells;
    double *weight = ARENA_TAKE(&body->arena, double, mesh->point_count);
    geometry_add_weights(mesh, cells, weight);
    *grip = (struct grip){.points = select_points(tether, body, weight)};
    if (grip->points.count == 0)
        return fail_at(section_origin(tether->section, "where"),
                       "tether \"%s\" holds no node of body \"%s\"\n"
                       "  Check `on` and `where`, and allow for round-off: x0 < 1e-9, not x0 == 0.",
                       tether->name, body->input->name);
    select_places(body, cells, weight, by_cells, grip);
    add_places(grip, grid, body, weight);
    return IBCL_OK;
}

void grip_crowd(const struct grip *grip, double factor, const double amounts[],
                struct crowding *crowding)
{
    for (const struct site *site = grip->sites; site < grip->sites + grip->site_count; site++)
        crowding_add(crowding, site->position, factor * site->share * amounts[site->place]);
}

double *grip_densities(const struct grip *grip, const struct crowding *crowding)
{
    double *most = ALLOCATE(double, grip->count);
    for (const struct site *site = grip->sites; site < grip->sites + grip->site_count; site++)
        most[site->place] = fmax(most[site->place], crowding_near(crowding, site->position));
    return most;
}
