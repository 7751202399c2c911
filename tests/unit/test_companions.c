/* Groups and fibres that are kept in other files than their mesh. */
#include "test_mesh.h"

#define BOX IN_3D "mesh = " MESHES "tet_meshio.xdmf\n"
#define SQUARE IN_2D "mesh = " MESHES "typed/included.xdmf\n"

#define GRID(content) "<Xdmf><Domain><Grid>" content "</Grid></Domain></Xdmf>"
#define POINTS(numbers) "<Geometry Type='XY'><DataItem>" numbers "</DataItem></Geometry>"
#define CELLS(type, numbers) "<Topology Type='" type "'><DataItem>" numbers "</DataItem></Topology>"
#define VECTORS(center, rows, numbers)                                                    \
    "<Attribute Name='f' Center='" center "'><DataItem Dimensions='" #rows " 2'>" numbers \
    "</DataItem></Attribute>"

TEST(linear_faces_in_single_precision_become_the_curved_sides_of_the_mesh)
{
    ibcl_mesh *mesh = mesh_of(BOX "faces = " MESHES "mesh-surfaces/*.vtp");
    ck_assert_int_eq(cells_named(mesh, "left")->of[IBCL_TRI6].count, 2);
    assert_facing(mesh, "left", -1, 0, 0);
    assert_facing(mesh, "2", 1, 0, 0);
    mesh_destroy(mesh);
}
END_TEST

/* The side x = 1: with its own nodes and their rounding, in other units, and with no nodes. */
static const char *const right_sides[] = {
    GRID(POINTS("1.000001 1 1 0") CELLS("Polyline", "0 1")),
    GRID(POINTS("0 0 10 0 10 10 0 10") CELLS("Polyline", "2 1")),
    GRID(CELLS("Polyline", "1 2")),
};

TEST_EACH(faces_are_matched_by_position_or_else_by_number, COUNT(right_sides))
{
    ibcl_mesh *mesh = mesh_of(SQUARE "faces = %s", harness_file("Outlet.xdmf", right_sides[_i]));
    assert_facing(mesh, "outlet", 1, 0, 0);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_face_of_another_mesh_is_refused_with_its_place)
{
    const char *path = harness_file("f.xdmf", GRID(POINTS("1 0.5 1 0") CELLS("Polyline", "0 1")));
    ASSERT_FAILS(mesh_error(SQUARE "faces = %s", path), "not on the mesh, at (1, 0.5, 0)");
}
END_TEST

/* With the nodes in another order, in other units, and with no nodes. */
static const char *const fiber_files[] = {
    GRID(POINTS("1 1 0 0 0 1 1 0") VECTORS("Node", 4, "4 1 8 0 4 0 4 1")),
    GRID(POINTS("0 0 10 0 10 10 0 10") CELLS("Triangle", "0 1 2 0 2 3")
             VECTORS("Node", 4, "4 0 4 1 4 1 4 0")),
    GRID(VECTORS("Node", 4, "4 0 4 1 4 1 4 0")),
};

TEST_EACH(fibres_are_matched_by_position_or_else_by_number, COUNT(fiber_files))
{
    ibcl_mesh *mesh =
        mesh_of(SQUARE "fiber_array = f\nfiber_file = %s", harness_file("f.xdmf", fiber_files[_i]));
    assert_fibers(mesh, 1e-15);
    mesh_destroy(mesh);
}
END_TEST

TEST(fibres_that_do_not_cover_the_mesh_are_refused)
{
    const char *path =
        harness_file("f.xdmf", GRID(POINTS("0 0 1 0 1 1") VECTORS("Node", 3, "1 0 1 0 1 0")));
    ASSERT_FAILS(mesh_error(SQUARE "fiber_array = f\nfiber_file = %s", path), "has no value for");
    ASSERT_FAILS(mesh_error(SQUARE "fiber_array = fibre"), "\"fiber\"");
}
END_TEST

static const char *const cell_fibers[] = {
    IN_3D "mesh = " MESHES "tet_meshio.msh\n",
    IN_3D "mesh = " MESHES "tet_vtk_nc3.e\n",
    IN_3D "mesh = " MESHES "tet_gmsh.inp\nfiber_file = " MESHES "tet_vtk_nc5.e\n",
};

TEST_EACH(fibres_in_cells_stay_with_their_cells, COUNT(cell_fibers))
{
    ibcl_mesh *mesh = mesh_of("%sfiber_array = cell_fiber", cell_fibers[_i]);
    for (int c = 0; c < mesh->cells.of[IBCL_TET10].count; c++) {
        double x = 0;
        for (int a = 0; a < 4; a++)
            x += mesh->points[cell_points(&mesh->cells, IBCL_TET10, c)[a]].reference[0] / 4;
        const double *fiber = mesh->bearings[DIRECTION_FIBER].in_cells[IBCL_TET10][c];
        ck_assert_double_eq_tol(fiber[1] / fiber[0], x / 4, 1e-15);
    }
    mesh_destroy(mesh);
}
END_TEST

/* About x, y and z in turn, right angles take (x, y, z) to (z, y, -x). */
TEST(rotate_turns_the_mesh_with_its_faces_and_fibres_before_the_shift)
{
    ibcl_mesh *mesh = mesh_of(BOX "faces = " MESHES "mesh-surfaces\nfiber_array = fiber\n"
                                  "scale = 0.5\nrotate = 90, 90, 90\nshift = 0, 0, 3");
    assert_facing(mesh, "right", 0, 0, -0.25);
    for (int p = 0; p < mesh->point_count; p++) {
        const double x = (3 - mesh->points[p].reference[2]) / 0.5;
        const double exact[3] = {0, x / hypot(4, x), -4 / hypot(4, x)};
        ck_assert_double_le(vector_distance(mesh->bearings[DIRECTION_FIBER].at_points[p], exact),
                            1e-15);
    }
    mesh_destroy(mesh);
    mesh = mesh_of(SQUARE "rotate = 30");
    assert_facing(mesh, "2", sqrt(0.75), 0.5, 0);
    mesh_destroy(mesh);
}
END_TEST
