#include "test_mesh.h"

#define CUBE "shape = box\nlower = 0, 0, 0\nupper = 1, 1, 1\n"
#define FLAT "shape = box\nlower = 0, 0, 0\nupper = 1, 0, 1\n"
#define MAPPED "shape = mapped\nmap = "
#define POLAR MAPPED "s1*cos(pi*s2), s1*sin(pi*s2)\n"

enum { AREA_AND_VOLUME_ELEMENTS = ELEMENT_COUNT - IBCL_TRI3 };

static void assert_counts(ibcl_mesh *mesh, int nodes, int cells)
{
    ck_assert_int_eq(mesh->node_count, nodes);
    ck_assert_int_eq(count_cells(&mesh->cells), cells);
    mesh_destroy(mesh);
}

static void assert_faces(const ibcl_mesh *mesh, const char *side, double x, double y, double z)
{
    const struct flux flux = flux_through(mesh, cells_named(mesh, side));
    ck_assert_double_le(vector_distance(flux.normal, (double[]){x, y, z}), 1e-12);
}

static void assert_at_radius(const ibcl_mesh *mesh, const char *side, double radius)
{
    const struct cell_set *cells = cells_named(mesh, side);
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        for (int k = 0; k < cells->of[e].count * elements[e].node_count; k++) {
            const double *position = mesh->points[cells->of[e].points[k]].reference;
            ck_assert_double_eq_tol(vector_distance(position, (double[]){1, 0, 0}), radius, 1e-14);
        }
    }
}

/* The least Jacobian at any node, over the cube of the cell's size (or its square, in 2D). */
static double worst_quality(const ibcl_mesh *mesh, ibcl_element element)
{
    struct arena arena = {0};
    const struct sampling nodes = sampling_create(&arena, element, QUADRATURE_NODAL);
    double worst = HUGE_VAL;
    for (int c = 0; c < mesh->cells.of[element].count; c++) {
        struct cell cell;
        cell_gather(&cell, mesh, element, cell_points(&mesh->cells, element, c),
                    CONFIGURATION_REFERENCE);
        const double scale = pow(cell_size(&cell) / sqrt(mesh->space), mesh->space);
        for (int a = 0; a < nodes.count; a++) {
            const struct frame frame = cell_frame(&cell, &nodes.shapes[a]);
            worst = fmin(worst, frame_jacobian(&frame, mesh->space, mesh->space) / scale);
        }
    }
    arena_destroy(&arena);
    return worst;
}

TEST_EACH(a_box_is_filled_by_conforming_cells_and_its_sides_face_outwards, AREA_AND_VOLUME_ELEMENTS)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    const bool flat = type->dimension == 2;
    ibcl_mesh *mesh = mesh_of("%s\nshape = box\nelement = %s",
                              flat ? IN_2D "lower = 0, 1\nupper = 2, 4\ndivisions = 2, 3"
                                   : IN_3D "lower = 0, 1, 0\nupper = 2, 4, 1\ndivisions = 2, 3, 1",
                              type->name);
    const int order = type->order;
    ck_assert_int_eq(mesh->node_count, (2 * order + 1) * (3 * order + 1) * (flat ? 1 : order + 1));
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), 6, 1e-12);
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->boundary), flat ? 10 : 22, 1e-12);
    ck_assert_double_eq_tol(worst_quality(mesh, (ibcl_element)(IBCL_TRI3 + _i)), 1, 1e-12);
    assert_faces(mesh, "xmin", -3, 0, 0);
    assert_faces(mesh, "xmax", 3, 0, 0);
    assert_faces(mesh, "ymin", 0, -2, 0);
    assert_faces(mesh, "ymax", 0, 2, 0);
    if (!flat)
        assert_faces(mesh, "zmax", 0, 0, 6);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_flat_box_is_a_curve_or_a_surface)
{
    ibcl_mesh *mesh = mesh_of(IN_2D "shape = box\nlower = 1, 0\nupper = 1, 2\ndivisions = 4");
    const struct cells *end = &cells_named(mesh, "ymax")->of[IBCL_POINT1];
    ck_assert_int_eq(end->count, 1);
    ck_assert_double_eq(mesh->points[end->points[0]].reference[1], 2);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).normal[0], 2, 1e-14);
    assert_counts(mesh, 5, 4);
    assert_counts(mesh_of(IN_3D FLAT "divisions = 2, 3"), 12, 6);
    assert_counts(mesh_of(IN_3D FLAT "divisions = 2, 9, 3"), 12, 6);
}
END_TEST

TEST_EACH(a_disk_or_ball_has_well_shaped_cells_and_a_round_boundary, AREA_AND_VOLUME_ELEMENTS)
{
    const ibcl_element element = (ibcl_element)(IBCL_TRI3 + _i);
    const bool flat = elements[element].dimension == 2;
    for (int divisions = 9; divisions <= 10; divisions++) {
        ibcl_mesh *mesh = mesh_of("%s\nradius = 2\ndivisions = %d\nelement = %s",
                                  flat ? IN_2D "shape = disk\ncenter = 1, 0"
                                       : IN_3D "shape = ball\ncenter = 1, 0, 0",
                                  divisions, elements[element].name);
        const double exact = flat ? 4 * M_PI : 32 * M_PI / 3;
        ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells) / exact, 1,
                                elements[element].order == 1 ? .05 : 1e-3);
        ck_assert_int_eq(count_cells(cells_named(mesh, "outer")), count_cells(&mesh->boundary));
        assert_at_radius(mesh, "outer", 2);
        ck_assert_double_gt(worst_quality(mesh, element), .2);
        mesh_destroy(mesh);
    }
}
END_TEST

TEST_EACH(a_circle_or_sphere_is_closed_and_faces_outwards, IBCL_TET4 - IBCL_LINE2)
{
    const struct element *type = &elements[IBCL_LINE2 + _i];
    const bool flat = type->dimension == 1;
    ibcl_mesh *mesh = mesh_of("%s\nradius = 2\ndivisions = 32\nelement = %s",
                              flat ? IN_2D "shape = circle\ncenter = 1, 0"
                                   : IN_3D "shape = sphere\ncenter = 1, 0, 0",
                              type->name);
    const struct cell_set *outer = cells_named(mesh, "outer");
    ck_assert_int_eq(count_cells(&mesh->boundary), 0);
    ck_assert_int_eq(count_cells(outer), count_cells(&mesh->cells));
    ck_assert_int_eq(count_cells(outer), flat ? 32 : 6 * 8 * 8 * (type->simplex ? 2 : 1));
    ck_assert_double_eq_tol(flux_through(mesh, outer).volume / (flat ? 4 * M_PI : 32 * M_PI / 3), 1,
                            type->order == 1 ? .02 : 2e-4);
    assert_at_radius(mesh, "outer", 2);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(a_ring_has_two_sides_and_no_seam, IBCL_TET4 - IBCL_TRI3)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    ibcl_mesh *mesh = mesh_of(IN_2D "shape = ring\ncenter = 1, 0\ninner_radius = 1\n"
                                    "outer_radius = 2\nelement = %s\ndivisions = %s",
                              type->name, _i % 2 ? "28" : "28, 3");
    ck_assert_int_eq(mesh->point_count, 28 * type->order * (3 * type->order + 1));
    ck_assert_int_eq(count_cells(&mesh->boundary), 56);
    assert_at_radius(mesh, "inner", 1);
    assert_at_radius(mesh, "outer", 2);
    ck_assert_double_eq_tol(flux_through(mesh, cells_named(mesh, "inner")).volume, -M_PI, .03);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(a_mirrored_map_is_turned_over_and_keeps_its_side_names, AREA_AND_VOLUME_ELEMENTS)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    ibcl_mesh *mesh = mesh_of(
        "%s\ndivisions = 2\nelement = %s",
        type->dimension == 2 ? IN_2D MAPPED "-s1, s2" : IN_3D MAPPED "-s1, s2, s3", type->name);
    ck_assert_double_eq_tol(worst_quality(mesh, (ibcl_element)(IBCL_TRI3 + _i)), 1, 1e-12);
    assert_faces(mesh, "s1max", -1, 0, 0);
    assert_faces(mesh, "s2min", 0, -1, 0);
    for (int p = 0; p < mesh->point_count; p++)
        ck_assert_double_eq(mesh->points[p].map[0], -mesh->points[p].reference[0]);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(a_wrap_joins_nodes_while_cells_keep_their_reference_shape, AREA_AND_VOLUME_ELEMENTS)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    const bool flat = type->dimension == 2;
    ibcl_mesh *mesh = mesh_of("%s\nwrap = s1\ndivisions = 5\nelement = %s\n"
                              "position = (1 + y0)*cos(2*pi*s1), -(1 + y0)*sin(2*pi*s1)%s",
                              flat ? IN_2D MAPPED "6*s1, s2" : IN_3D MAPPED "6*s1, s2, s3",
                              type->name, flat ? "" : ", z0");
    const int section = (5 * type->order + 1) * (flat ? 1 : 5 * type->order + 1);
    ck_assert_int_eq(mesh->node_count, 5 * type->order * section);
    ck_assert_int_eq(mesh->point_count, mesh->node_count + section);
    for (int p = 0; p < mesh->point_count; p++) {
        const struct mesh_point *point = &mesh->points[p];
        ck_assert(p < mesh->node_count ? point->node == p : point->node < mesh->node_count);
        ck_assert_double_eq(vector_distance(point->initial, mesh->points[point->node].initial), 0);
    }
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), 6, 1e-12);
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->boundary), flat ? 12 : 24, 1e-12);
    assert_faces(mesh, "s1max", 0, -1, 0);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_wrapped_map_faces_outwards_whichever_way_it_runs)
{
    ibcl_mesh *mesh = mesh_of(IN_2D MAPPED "cos(2*pi*s1), -sin(2*pi*s1)\nwrap = s1\ndivisions = 4");
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).volume, 2, 1e-14);
    assert_counts(mesh, 4, 4);
    mesh = mesh_of(IN_3D MAPPED "(2 + cos(2*pi*s1))*cos(2*pi*s2), (2 + cos(2*pi*s1))*sin(2*pi*s2), "
                                "sin(2*pi*s1)\nwrap = s1, s2\ndivisions = 12\nelement = tri6");
    ck_assert_int_eq(count_cells(&mesh->boundary), 0);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).volume, 4 * M_PI * M_PI, .1);
    assert_counts(mesh, 24 * 24, 288);
}
END_TEST

TEST(a_map_whose_ends_meet_stays_open_without_wrap)
{
    ibcl_mesh *mesh = mesh_of(IN_2D MAPPED "cos(2*pi*s1), sin(2*pi*s1)\ndivisions = 8");
    ck_assert_int_eq(count_cells(&mesh->boundary), 2);
    assert_counts(mesh, 9, 8);
}
END_TEST

TEST(wrapped_ends_must_meet_or_be_a_period_apart)
{
    ibcl_mesh *mesh = mesh_of(PERIODIC_IN_X MAPPED "8*s1 - 4, 1\nwrap = s1\ndivisions = 8");
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).normal[1], -8, 1e-14);
    assert_counts(mesh, 8, 8);
    ASSERT_FAILS(mesh_error(IN_2D MAPPED "8*s1 - 4, 1\nwrap = s1"), "do not meet");
    ASSERT_FAILS(mesh_error(PERIODIC_IN_X MAPPED "7*s1 - 4, 1\nwrap = s1"), "do not meet");
}
END_TEST

TEST(an_edge_may_shrink_to_a_point_only_in_quadrilaterals)
{
    ibcl_mesh *mesh = mesh_of(IN_2D POLAR "element = quad9\ndivisions = 2, 16");
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), M_PI / 2, 1e-5);
    ck_assert_double_gt(geometry_spacing(mesh).least, .04);
    mesh_destroy(mesh);
    ASSERT_OK(mesh_error(IN_2D POLAR "element = quad4"));
    ASSERT_FAILS(mesh_error(IN_2D POLAR "element = tri3"), "no area");
    ASSERT_FAILS(mesh_error(IN_2D POLAR "quadrature = nodal"), "instead of nodal");
}
END_TEST

TEST(mfac_gives_the_fewest_cells_whose_nodes_are_close_enough)
{
    const char *box = IN_2D "shape = box\nlower = 0.1, 0.1\n";
    assert_counts(mesh_of("%supper = 1.1, 0.6", box), 9 * 5, 8 * 4);
    assert_counts(mesh_of("%supper = 1.101, 0.6", box), 10 * 5, 9 * 4);
    assert_counts(mesh_of("%supper = 0.4, 0.8\nmfac = 0.4", box), 4 * 8, 3 * 7);
    assert_counts(mesh_of("%supper = 1.1, 0.6\nelement = tri6", box), 9 * 5, 2 * 4 * 2);
    assert_counts(mesh_of("%supper = 1.1, 0.6\nposition = 2*x0, y0", box), 17 * 5, 16 * 4);
    assert_counts(mesh_of("%supper = 1.1, 0.6\nmfac = 100", box), 4, 1);
}
END_TEST

/* The chord 2 sin(pi/n) is at most 1/8 from n = 51 on, the last step (2n - 1)/n^2 of s^2 from 16,
 * and the first step n^(-1/2) of sqrt(s) from 64. */
TEST(mfac_follows_curved_and_uneven_maps)
{
    assert_counts(mesh_of(IN_2D "shape = circle\ncenter = 0, 0\nradius = 1"), 51, 51);
    assert_counts(mesh_of(IN_2D MAPPED "cos(2*pi*s1), sin(2*pi*s1)"), 52, 51);
    assert_counts(mesh_of(IN_2D MAPPED "s1^2, 0"), 17, 16);
    assert_counts(mesh_of(IN_2D MAPPED "sqrt(s1), 0"), 65, 64);
    ibcl_mesh *mesh = mesh_of(IN_3D "shape = ball\ncenter = 0, 0, 0\nradius = 0.7");
    ck_assert_double_le(geometry_spacing(mesh).most, .125);
    ck_assert_double_gt(geometry_spacing(mesh).most, .11);
    mesh_destroy(mesh);
}
END_TEST

static const char *const refusals[][2] = {
    {IN_2D "shape = box\nlower = 1, 1\nupper = 0, 2", "along x"},
    {IN_2D MAPPED "s1, s2\nelement = tet4", "Choose from: tri3, tri6, quad4, quad9"},
    {IN_2D MAPPED "s1, s2\ndivisions = 2, 2, 2", "divisions do not suit"},
    {IN_2D MAPPED "s1, s2\ndivisions = 1e9", "the limits are"},
    {IN_2D MAPPED "s1, s2\nmfac = 1e-300", "the limits are"},
    {IN_2D MAPPED "1e6*s1, 1e6*s2", "outside the grid"},
    {IN_2D MAPPED "s1, 1/s2", "not a finite number at s = (0, 0)"},
    {IN_2D MAPPED "s1, (s2 - 0.5)^2\ndivisions = 4", "folds"},
    {IN_2D MAPPED "s1, s2*(s1 - 0.01)\ndivisions = 4", "folds"},
    {IN_2D MAPPED "s1 + s2, s1 + s2", "no area"},
    {IN_2D MAPPED "min(s1, 0.5), 0", "no length"},
    {IN_2D MAPPED "s1, if(s1 < 0.5, 0, 0.13)", "jump"},
    {IN_2D MAPPED "cos(2*pi*s1), sin(2*pi*s1)\nwrap = s1\ndivisions = 2", "at least 3"},
    {IN_2D "shape = disk\ncenter = 0, 0\nradius = 1\ndivisions = 2", "at least 3"},
    {IN_2D "shape = circle\ncenter = 1e308, 0\nradius = 1e308", "too large"},
};

TEST_EACH(a_shape_that_cannot_be_meshed_is_refused_with_the_reason, COUNT(refusals))
{
    ASSERT_FAILS(mesh_error("%s", refusals[_i][0]), refusals[_i][1]);
}
END_TEST
