#include "test_mesh.h"

#include "mesh/bearings.h"

#define SQUARE IN_2D "mesh = " MESHES "typed/included.xdmf\n"
#define ON_LATTICE(cells)                                                                \
    "*NODE\n1,0,0\n2,1,0\n3,2,0\n4,2,1\n5,1,1\n6,0,1\n7,0,.5\n8,1,.5\n9,2,.5\n*ELEMENT," \
    "TYPE=" cells

/* Two halvings of a lattice give another, if neighbours share their new nodes. */
static const struct {
    const char *text;
    int nodes, cells;
    double measure;
} flat_meshes[] = {
    {ON_LATTICE("T2D2\n1,1,2\n2,3,2"), 9, 8, 2},
    {ON_LATTICE("T2D3\n1,1,2,3"), 9, 4, 2},
    {ON_LATTICE("CPE4\n1,1,2,5,6\n*ELEMENT,TYPE=CPE3\n2,2,3,4\n3,2,5,4"), 9 * 5, 48, 2},
    {ON_LATTICE("CPE6\n1,1,3,4,2,9,8\n2,1,4,6,8,5,7"), 9 * 9, 32, 2},
    {ON_LATTICE("M3D9\n1,1,3,4,6,2,9,5,7,8"), 9 * 9, 16, 2},
};

TEST_EACH(refined_curves_and_areas_stay_whole, COUNT(flat_meshes))
{
    ibcl_mesh *mesh =
        mesh_of(IN_2D "mesh = %s\nrefine = 2", harness_file("a.inp", flat_meshes[_i].text));
    ck_assert_int_eq(mesh->node_count, flat_meshes[_i].nodes);
    ck_assert_int_eq(count_cells(&mesh->cells), flat_meshes[_i].cells);
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), flat_meshes[_i].measure, 1e-14);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(refined_volumes_keep_their_curved_shape_their_faces_and_their_fibres, 2)
{
    ibcl_mesh *mesh =
        mesh_of(IN_3D "mesh = " MESHES "%s_vtk_nc6.e\nfiber_array = fiber\nrefine = 2",
                _i == 0 ? "tet" : "hex");
    ck_assert_int_eq(mesh->node_count, 17 * 9 * 9);
    ck_assert_int_eq(count_cells(cells_named(mesh, "block_1")), 64 * (_i == 0 ? 12 : 2));
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->boundary).volume, 2, 1e-13);
    for (int p = 0; p < mesh->point_count; p++) {
        const double *x = mesh->points[p].reference;
        const double eighths = 8 * (x[2] - x[0] * (2 - x[0]) / 8);
        ck_assert_double_eq_tol(eighths, round(eighths), 1e-13);
    }
    assert_facing(mesh, "right", 1, 0, 0);
    assert_facing(mesh, "front", 0, -2, 0);
    /* Quadratics follow it to h^3 max|f'''| / (9 sqrt 3), with h = 1/2 and |f'''| about 3/64. */
    assert_fibers(mesh, 5e-4);
    mesh_destroy(mesh);
}
END_TEST

TEST(children_take_the_fibre_of_their_cell)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "tet_vtk_nc3.e\nfiber_array = cell_fiber\n"
                                    "refine = 1");
    for (int c = 0; c < mesh->cells.of[IBCL_TET10].count; c++) {
        double x = 0;
        for (int a = 0; a < 4; a++)
            x += mesh->points[cell_points(&mesh->cells, IBCL_TET10, c)[a]].reference[0] / 4;
        const double *fiber = mesh->bearings[DIRECTION_FIBER].in_cells[IBCL_TET10][c];
        ck_assert_double_eq(floor(4 * fiber[1] / fiber[0]), floor(x));
    }
    mesh_destroy(mesh);
}
END_TEST

TEST(a_node_set_gains_the_nodes_between_its_own)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "typed/assembly.inp\nrefine = 2");
    ck_assert_int_eq(count_cells(cells_named(mesh, "first.corner")), 1);
    ck_assert_int_eq(count_cells(cells_named(mesh, "first.floor")), 16);
    mesh_destroy(mesh);
    const char *path =
        harness_file("a.inp", ON_LATTICE("CPE4\n1,1,2,5,6\n2,2,3,4,5\n*NSET,NSET=MIDDLE\n2,5"));
    mesh = mesh_of(IN_2D "mesh = %s\nrefine = 2", path);
    ck_assert_int_eq(count_cells(cells_named(mesh, "middle")), 5);
    mesh_destroy(mesh);
}
END_TEST

TEST(opposite_fibres_do_not_cancel_between_their_nodes)
{
    double fibers[2][3] = {{0.6, 0.8, 0}, {-0.6, -0.8, 0}};
    const struct cell_set line = {1, .of[IBCL_LINE2] = {1, (int[]){0, 1}}};
    double middle[3];
    bearings_at(&(struct bearings){.at_points = fibers}, &line, IBCL_LINE2, 0, (double[]){0.5, 0.5},
                middle);
    ck_assert_double_eq_tol(fabs(vector_dot(middle, fibers[0])), 1, 1e-15);
}
END_TEST

TEST_EACH(auto_stops_at_the_first_mesh_with_an_mfac_of_a_half, 4)
{
    const double h = 0.25;
    ibcl_mesh *mesh = mesh_of(SQUARE "refine = auto\nscale = %g", 0.1 * pow(3, _i));
    const double mfac = geometry_spacing(mesh).mean / h;
    ck_assert_double_le(mfac, 0.5);
    ck_assert_double_gt(mfac, 0.25);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_refinement_past_the_limit_is_refused_before_it_starts)
{
    ASSERT_FAILS(mesh_error(SQUARE "refine = 20"), "the limit is 50000000");
}
END_TEST
