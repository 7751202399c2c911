#include "mesh/layout.h"

#include "base/numbers.h"

#include <string.h>

/* The counts of the shapes that are made from a cube, and of those that go round. */
enum { CORE, RIM };
enum { ROUND, ACROSS };

/* With fewer cells in a loop, two different facets would have the same nodes. */
enum { LEAST_IN_LOOP = 3 };

/* The core of a disk or ball reaches this part of the radius along the axes. It is this much of
 * the way from a cube to a ball, so that its three-cell corners have nearly equal angles. */
static const double core_reach = .5;
static const double core_roundness = .35;

static const char *const box_sides[3][2] = {{"xmin", "xmax"}, {"ymin", "ymax"}, {"zmin", "zmax"}};
static const char *const map_sides[3][2] = {
    {"s1min", "s1max"}, {"s2min", "s2max"}, {"s3min", "s3max"}};

static int space_of(const struct layout *layout)
{
    return layout->placement->grid->dimension;
}

static struct origin origin_of(const struct layout *layout, const char *key)
{
    return section_origin(layout->placement->body->section, key);
}

static struct block *add_block(struct layout *layout)
{
    struct block *block = &layout->blocks[layout->block_count++];
    *block = (struct block){.count = {0, 1, 2}, .face = -1};
    return block;
}

static bool divide_each(struct layout *layout)
{
    const struct case_geometry *geometry = layout->geometry;
    for (int r = 0; r < layout->dimension; r++)
        layout->counts[r] = geometry->divisions[geometry->division_count == 1 ? 0 : r];
    return geometry->division_count == 1 || geometry->division_count == layout->dimension;
}

static struct site identify_plainly(const struct layout *layout, const struct block *block,
                                    const int index[3])
{
    (void)layout, (void)block;
    return (struct site){{index[0], index[1], index[2]}, 0};
}

static ibcl_status lay_out_box(struct layout *layout)
{
    struct block *block = add_block(layout);
    for (int i = 0; i < space_of(layout); i++) {
        const double lower = layout->geometry->lower[i];
        const double upper = layout->geometry->upper[i];
        if (fabs(upper - lower) <= 1e-14 * fabs(upper))
            continue;
        if (upper < lower)
            return fail_at(origin_of(layout, "upper"),
                           "upper is below lower along %c\n  Exchange the two values.", "xyz"[i]);
        const int r = layout->dimension++;
        layout->least[r] = 1;
        block->axis[r] = i;
        memcpy(block->sides[r], box_sides[i], sizeof box_sides[i]);
    }
    if (layout->dimension == 0)
        return fail_at(origin_of(layout, "upper"),
                       "this box is a single point\n  Make upper greater than lower.");
    return IBCL_OK;
}

/* A flat box may be given a number for its flat axes too. */
static bool divide_box(struct layout *layout)
{
    if (layout->geometry->division_count != space_of(layout))
        return divide_each(layout);
    for (int r = 0; r < layout->dimension; r++)
        layout->counts[r] = layout->geometry->divisions[layout->blocks[0].axis[r]];
    return true;
}

/* Exact at both ends. */
static double blend(double from, double to, double part)
{
    return (1 - part) * from + part * to;
}

static void locate_in_box(const struct layout *layout, struct site site, struct mesh_point *point)
{
    const struct case_geometry *box = layout->geometry;
    memcpy(point->reference, box->lower, sizeof point->reference);
    for (int r = 0; r < layout->dimension; r++) {
        const int i = layout->blocks[0].axis[r];
        point->reference[i] =
            blend(box->lower[i], box->upper[i], (double)site.index[r] / layout_steps(layout, r));
    }
}

static ibcl_status lay_out_map(struct layout *layout)
{
    const struct case_geometry *geometry = layout->geometry;
    layout->dimension = geometry->map_dimension;
    layout->map = tape_create(&layout->arena, geometry->map, space_of(layout));
    struct block *block = add_block(layout);
    memcpy(block->wrap, geometry->wrap, sizeof block->wrap);
    memcpy(block->sides, map_sides, sizeof map_sides);
    for (int r = 0; r < layout->dimension; r++)
        layout->least[r] = geometry->wrap[r] ? LEAST_IN_LOOP : 1;
    return IBCL_OK;
}

static void locate_in_map(const struct layout *layout, struct site site, struct mesh_point *point)
{
    for (int r = 0; r < layout->dimension; r++)
        point->map[r] = (double)site.index[r] / layout_steps(layout, r);
    const struct bindings bindings = {.family = {[FAMILY_MAP] = point->map}};
    tape_evaluate(layout->map, &bindings, point->reference);
}

static ibcl_status lay_out_circle(struct layout *layout)
{
    layout->dimension = 1;
    layout->least[ROUND] = LEAST_IN_LOOP;
    layout->whole = "outer";
    add_block(layout);
    return IBCL_OK;
}

static ibcl_status lay_out_ring(struct layout *layout)
{
    layout->dimension = 2;
    layout->least[ROUND] = LEAST_IN_LOOP;
    layout->least[ACROSS] = 1;
    *add_block(layout) = (struct block){.count = {ACROSS, ROUND}, .sides = {{"inner", "outer"}}};
    return IBCL_OK;
}

/* A single number goes round, and the cells are made nearly square. */
static bool divide_ring(struct layout *layout)
{
    const struct case_geometry *ring = layout->geometry;
    if (ring->division_count != 1)
        return divide_each(layout);
    const double width = ring->outer_radius - ring->inner_radius;
    const double length = M_PI * (ring->outer_radius + ring->inner_radius);
    layout->counts[ROUND] = ring->divisions[0];
    layout->counts[ACROSS] = (int)fmax(round(ring->divisions[0] * (width / length)), 1);
    return true;
}

static struct site identify_round(const struct layout *layout, const struct block *block,
                                  const int index[3])
{
    struct site site = {0};
    for (int r = 0; r < layout->dimension; r++)
        site.index[block->count[r]] = index[r];
    site.index[ROUND] %= layout_steps(layout, ROUND);
    return site;
}

static void locate_round(const struct layout *layout, struct site site, struct mesh_point *point)
{
    const struct case_geometry *geometry = layout->geometry;
    const double angle = 2 * M_PI * site.index[ROUND] / layout_steps(layout, ROUND);
    const double radius = layout->dimension == 1
                              ? geometry->radius
                              : blend(geometry->inner_radius, geometry->outer_radius,
                                      (double)site.index[ACROSS] / layout_steps(layout, ACROSS));
    point->reference[0] = geometry->center[0] + radius * cos(angle);
    point->reference[1] = geometry->center[1] + radius * sin(angle);
    point->reference[2] = geometry->center[2];
}

/* One block on each face of a square or cube. Its directions are the face's axes and then, unless
 * it is a bare surface, outwards. All rise as the core's do, so their simplices conform. */
static void add_faces(struct layout *layout, int axes)
{
    for (int face = 0; face < 2 * axes; face++) {
        struct block *block = add_block(layout);
        *block = (struct block){.count = {CORE, CORE, CORE}, .face = face};
        for (int r = 0; r < axes - 1; r++)
            block->axis[r] = r + (r >= face / 2);
        block->count[axes - 1] = RIM;
        block->sides[axes - 1][1] = "outer";
    }
    layout->least[CORE] = 1;
    layout->mirrored_cuts = true;
}

static ibcl_status lay_out_disk(struct layout *layout)
{
    layout->dimension = int_max(layout->dimension, 2);
    *add_block(layout) = (struct block){.count = {CORE, CORE, CORE}, .axis = {0, 1, 2}, .face = -1};
    add_faces(layout, layout->dimension);
    layout->least[RIM] = 1;
    return IBCL_OK;
}

static ibcl_status lay_out_ball(struct layout *layout)
{
    layout->dimension = 3;
    return lay_out_disk(layout);
}

static ibcl_status lay_out_sphere(struct layout *layout)
{
    layout->dimension = 2;
    layout->whole = "outer";
    add_faces(layout, 3);
    return IBCL_OK;
}

/* With a fifth of a diameter's cells in each rim, the outermost ones are nearly square. */
static bool divide_diameter(struct layout *layout)
{
    const int across = layout->geometry->divisions[0];
    layout->counts[RIM] = int_max((int)lround(across / 5.0), 1);
    layout->counts[CORE] = across - 2 * layout->counts[RIM];
    return layout->geometry->division_count == 1;
}

static bool divide_equator(struct layout *layout)
{
    layout->counts[CORE] = (int)ceil(layout->geometry->divisions[0] / 4.0);
    return layout->geometry->division_count == 1;
}

/* A site is a point of the core's lattice, and the number of steps outwards from there. */
static struct site identify_on_cube(const struct layout *layout, const struct block *block,
                                    const int index[3])
{
    struct site site = {0};
    if (block->face >= 0)
        site.index[block->face / 2] = block->face % 2 * layout_steps(layout, CORE);
    for (int r = 0; r < layout->dimension; r++) {
        if (block->count[r] == RIM)
            site.layer = index[r];
        else
            site.index[block->axis[r]] = index[r];
    }
    return site;
}

/* The rim runs straight from the rounded core to points at equal angles on the unit sphere. */
static void locate_on_cube(const struct layout *layout, struct site site, struct mesh_point *point)
{
    const bool hollow = layout->counts[RIM] == 0;
    const double outwards = hollow ? 1 : (double)site.layer / layout_steps(layout, RIM);
    double u[3] = {0};
    double ray[3] = {0};
    for (int i = 0; i < layout->dimension + hollow; i++) {
        u[i] =
            (double)(2 * site.index[i] - layout_steps(layout, CORE)) / layout_steps(layout, CORE);
        ray[i] = tan(M_PI / 4 * u[i]);
    }
    for (int i = 0; i < 3; i++) {
        const double a = u[(i + 1) % 3] * u[(i + 1) % 3];
        const double b = u[(i + 2) % 3] * u[(i + 2) % 3];
        double x = core_reach * u[i] * blend(1, sqrt(1 - (a + b) / 2 + a * b / 3), core_roundness);
        if (outwards > 0)
            x = blend(x, ray[i] / sqrt(vector_dot(ray, ray)), outwards);
        point->reference[i] = layout->geometry->center[i] + layout->geometry->radius * x;
    }
}

const struct shape_kind shape_kinds[SHAPE_COUNT] = {
    [SHAPE_BOX] = {"box", "one number of cells for all axes, or one for each", lay_out_box,
                   divide_box, identify_plainly, locate_in_box},
    [SHAPE_MAPPED] = {"mapped shape",
                      "one number of cells, or one for each s that the map uses; at least 3 along "
                      "a wrap",
                      lay_out_map, divide_each, identify_plainly, locate_in_map},
    [SHAPE_DISK] = {"disk", "one number, the cells along a diameter; at least 3", lay_out_disk,
                    divide_diameter, identify_on_cube, locate_on_cube},
    [SHAPE_BALL] = {"ball", "one number, the cells along a diameter; at least 3", lay_out_ball,
                    divide_diameter, identify_on_cube, locate_on_cube},
    [SHAPE_CIRCLE] = {"circle", "one number, the cells round it; at least 3", lay_out_circle,
                      divide_each, identify_round, locate_round},
    [SHAPE_SPHERE] = {"sphere", "one number, the cells round its equator", lay_out_sphere,
                      divide_equator, identify_on_cube, locate_on_cube},
    [SHAPE_RING] = {"ring", "the cells round it, at least 3, and then those across it",
                    lay_out_ring, divide_ring, identify_round, locate_round},
};
