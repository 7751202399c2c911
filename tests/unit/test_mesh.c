#include "test_mesh.h"

#include <stdlib.h>

#define SQUARE "shape = box\nlower = 0, 0\nupper = 1, 1\n"

static ibcl_status create(ibcl_mesh **mesh, const char *format, va_list arguments)
{
    struct text text = {0};
    text_add_v(&text, format, arguments);
    text_add(&text, FLUID_AND_TIME);
    struct case_file *file = harness_case(text.data);
    struct log log = {.quiet = true};
    ibcl_status status = mesh_create(&file->grid, &file->bodies[0], &log, mesh);
    log_destroy(&log);
    case_destroy(file);
    text_destroy(&text);
    return status;
}

ibcl_mesh *mesh_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_mesh *mesh = NULL;
    ibcl_status status = create(&mesh, format, arguments);
    va_end(arguments);
    ASSERT_OK(status);
    return mesh;
}

ibcl_status mesh_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_mesh *mesh = NULL;
    ibcl_status status = create(&mesh, format, arguments);
    va_end(arguments);
    mesh_destroy(mesh);
    ck_assert(status == IBCL_OK || (status->failure == IBCL_BAD_INPUT && status->located &&
                                    harness_says(status, "\n  ")));
    return status;
}

const struct cell_set *cells_named(const ibcl_mesh *mesh, const char *name)
{
    const struct mesh_group *group = NULL;
    ASSERT_OK(mesh_find_group(mesh, name, &group));
    return &group->cells;
}

int count_cells(const struct cell_set *cells)
{
    int count = 0;
    for (int e = 0; e < ELEMENT_COUNT; e++)
        count += cells->of[e].count;
    return count;
}

static void add_flux(const struct cell *cell, const struct sampling *sampling, struct flux *flux)
{
    const int dimension = elements[cell->element].dimension;
    for (int q = 0; q < sampling->count; q++) {
        const struct frame frame = cell_frame(cell, &sampling->shapes[q]);
        double normal[3];
        frame_normal(&frame, dimension, normal);
        flux->volume += sampling->weight[q] * vector_dot(frame.position, normal) / (dimension + 1);
        for (int i = 0; i < 3; i++)
            flux->normal[i] += sampling->weight[q] * normal[i];
    }
}

struct flux flux_through(const ibcl_mesh *mesh, const struct cell_set *cells)
{
    struct arena arena = {0};
    struct flux flux = {0};
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct sampling sampling = sampling_create(&arena, e, 5);
        for (int c = 0; c < cells->of[e].count; c++) {
            struct cell cell;
            cell_gather(&cell, mesh, e, cell_points(cells, e, c), CONFIGURATION_INITIAL);
            add_flux(&cell, &sampling, &flux);
        }
    }
    arena_destroy(&arena);
    return flux;
}

void assert_facing(const ibcl_mesh *mesh, const char *group, double x, double y, double z)
{
    const struct flux flux = flux_through(mesh, cells_named(mesh, group));
    ck_assert_msg(vector_distance(flux.normal, (double[]){x, y, z}) < 1e-12,
                  "%s faces (%g, %g, %g)", group, flux.normal[0], flux.normal[1], flux.normal[2]);
}

void assert_fibers(const ibcl_mesh *mesh, double tolerance)
{
    double(*fibers)[3] = mesh->bearings[DIRECTION_FIBER].at_points;
    ck_assert_ptr_nonnull(fibers);
    for (int p = 0; p < mesh->point_count; p++) {
        const double x = mesh->points[p].reference[0];
        const double exact[3] = {4 / hypot(4, x), x / hypot(4, x), 0};
        ck_assert_double_le(vector_distance(fibers[p], exact), tolerance);
    }
}

TEST(nodes_and_cells_follow_a_morton_curve_through_the_initial_positions)
{
    ibcl_mesh *mesh = mesh_of(IN_2D SQUARE "divisions = 3\nposition = 3 - 3*x0, 3 - 3*y0");
    for (int n = 0; n < 16; n++) {
        ck_assert_int_eq(lround(mesh->points[n].initial[0]), n % 2 + 2 * (n / 4 % 2));
        ck_assert_int_eq(lround(mesh->points[n].initial[1]), n / 2 % 2 + 2 * (n / 8));
    }
    mesh_destroy(mesh);
    mesh = mesh_of(IN_2D SQUARE "divisions = 4");
    for (int c = 0; c < 16; c++) {
        const double *corner = mesh->points[cell_points(&mesh->cells, IBCL_QUAD4, c)[0]].initial;
        ck_assert_int_eq(lround(4 * corner[0]), c % 2 + 2 * (c / 4 % 2));
        ck_assert_int_eq(lround(4 * corner[1]), c / 2 % 2 + 2 * (c / 8));
    }
    mesh_destroy(mesh);
}
END_TEST

TEST(a_body_may_touch_a_wall_and_lie_across_a_periodic_face)
{
    ASSERT_OK(mesh_error(IN_2D "shape = box\nlower = -4, -4\nupper = 4, 4"));
    ASSERT_OK(mesh_error(PERIODIC_IN_X "shape = disk\ncenter = 4, 0\nradius = 1"));
    ASSERT_FAILS(mesh_error(PERIODIC_IN_X "shape = disk\ncenter = 0, 4\nradius = 1"), "outside");
    ASSERT_FAILS(mesh_error(PERIODIC_IN_X "shape = disk\ncenter = 6, 0\nradius = 1"), "outside");
}
END_TEST

TEST(a_body_lies_in_the_grid_if_its_initial_position_does)
{
    ASSERT_OK(mesh_error(IN_2D "shape = box\nlower = 9, 0\nupper = 10, 1\nposition = x0 - 9, y0"));
    ASSERT_FAILS(mesh_error(IN_2D SQUARE "position = x0 + 9, y0"),
                 "case.ini:9: body \"b\" lies outside the grid\n"
                 "  body:  x 9 .. 10, y 0 .. 1\n"
                 "  grid:  x -4 .. 4, y -4 .. 4\n");
}
END_TEST

TEST(a_position_that_spoils_the_cells_is_refused)
{
    ASSERT_FAILS(mesh_error(IN_2D SQUARE "position = y0, x0"), "inside out");
    ASSERT_FAILS(mesh_error(IN_2D SQUARE "position = x0, 0"), "with no area");
    ASSERT_FAILS(mesh_error(IN_2D SQUARE "position = log(x0), y0"), "not a finite number");
}
END_TEST

TEST(an_unknown_side_is_answered_with_those_that_there_are)
{
    ibcl_mesh *mesh = mesh_of(IN_2D SQUARE);
    const struct mesh_group *group = NULL;
    ASSERT_OK(mesh_find_group(mesh, "XMin", &group));
    ASSERT_FAILS(mesh_find_group(mesh, "zmin", &group), "xmin, xmax, ymin, ymax");
    ASSERT_FAILS(mesh_find_group(mesh, "-1", &group), "no side or group");
    ASSERT_FAILS(mesh_find_region(mesh, "xmin", &group), "not a region");
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(nodal_weights_are_positive_and_sum_to_the_measure_of_curved_cells,
          ELEMENT_COUNT - IBCL_TRI3)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    ibcl_mesh *mesh = mesh_of("%s\nradius = 1\ndivisions = 4\nelement = %s",
                              type->dimension == 2 ? IN_2D "shape = disk\ncenter = 1, 0"
                                                   : IN_3D "shape = ball\ncenter = 1, 0, 0",
                              type->name);
    double *weight = ALLOCATE(double, mesh->point_count);
    geometry_add_weights(mesh, &mesh->cells, weight);
    double sum = 0;
    for (int p = 0; p < mesh->point_count; p++) {
        ck_assert_double_gt(weight[p], 0);
        sum += weight[p];
    }
    ck_assert_double_eq_tol(sum, flux_through(mesh, &mesh->boundary).volume, 1e-12);
    free(weight);
    mesh_destroy(mesh);
}
END_TEST

TEST(spacing_counts_middle_nodes_in_the_initial_position)
{
    ibcl_mesh *mesh = mesh_of(IN_2D SQUARE "element = quad9\ndivisions = 2\nposition = 3*x0, y0");
    const struct node_spacing spacing = geometry_spacing(mesh);
    ck_assert_double_eq_tol(spacing.least, .25, 1e-14);
    ck_assert_double_eq_tol(spacing.mean, .5, 1e-14);
    ck_assert_double_eq_tol(spacing.most, .75, 1e-14);
    mesh_destroy(mesh);
}
END_TEST

static void assert_located(const ibcl_mesh *mesh, const double asked[3], const double expected[3])
{
    const struct mesh_place place = geometry_locate(mesh, asked);
    struct cell cell;
    cell_gather(&cell, mesh, place.element, place.points, CONFIGURATION_REFERENCE);
    ck_assert_double_le(vector_distance(cell_frame(&cell, &place.shapes).position, expected), 1e-7);
    ck_assert_double_eq_tol(place.distance, vector_distance(asked, expected), 1e-12);
}

TEST_EACH(the_nearest_place_in_a_box_is_the_position_clamped_to_it, ELEMENT_COUNT - IBCL_LINE2)
{
    const struct element *type = &elements[IBCL_LINE2 + _i];
    ibcl_mesh *mesh =
        mesh_of(IN_3D "shape = mapped\nmap = s1, %s, %s\ndivisions = 2\nelement = %s",
                type->dimension > 1 ? "s2" : "0", type->dimension > 2 ? "s3" : "0", type->name);
    for (int trial = 0; trial < 10; trial++) {
        double asked[3];
        double expected[3];
        for (int i = 0; i < 3; i++) {
            asked[i] = .5 + harness_random();
            expected[i] = clamp(asked[i], 0, i < type->dimension);
        }
        assert_located(mesh, asked, expected);
    }
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(a_position_inside_a_curved_cell_is_found_exactly, 2)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "shape = ball\ncenter = 0, 0, 0\nradius = 1\ndivisions = 3\n"
                                    "element = %s",
                              _i == 0 ? "tet10" : "hex27");
    for (int trial = 0; trial < 10; trial++) {
        const double asked[3] = {harness_random() / 2, harness_random() / 2, harness_random() / 2};
        assert_located(mesh, asked, asked);
    }
    mesh_destroy(mesh);
}
END_TEST
