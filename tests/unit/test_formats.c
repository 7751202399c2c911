/* The files in tests/meshes, which write.py there describes. */
#include "fixture.h"
#include "test_mesh.h"

#define NO_FACES "faces = " MESHES "mesh-surfaces\n"
#define NO_FIBERS "fiber_file = " MESHES "tet_meshio.xdmf\n"

/* What a file lacks comes from others. */
static const struct {
    const char *name, *right, *more;
} tetrahedra[] = {
    {"tet_gmsh.msh", "right", NO_FIBERS},
    {"tet_gmsh_binary.msh", "right", NO_FIBERS},
    {"tet_gmsh.inp", "right", NO_FIBERS},
    {"tet_meshio.msh", "2", ""},
    {"tet_meshio.inp", "right", NO_FIBERS},
    {"tet_meshio.exo", "right", ""},
    {"tet_meshio.e", "right", ""},
    {"tet_meshio.vtu", "2", ""},
    {"tet_meshio.xdmf", "right", NO_FACES},
    {"tet_meshio_mixed.xdmf", "2", ""},
    {"tet_vtk_nc3.e", "right", ""},
    {"tet_vtk_nc5.e", "2", ""},
    {"tet_vtk_nc6.e", "RIGHT", ""},
    {"tet_vtk.pvtu", "2", ""},
    {"tet_vtk_pieces.vtu", "2", ""},
    {"tet_vtk_ascii.vtu", "tag_2", ""},
    {"tet_vtk_base64.vtu", "2", ""},
    {"tet_vtk_base64_zlib_64_big.vtu", "2", ""},
    {"tet_vtk_appended_base64_zlib.vtu", "2", ""},
    {"tet_vtk_appended_raw_64_big.vtu", "2", ""},
    {"tet_vtk_appended_raw_zlib.vtu", "2", ""},
};

/* Each node of a cell lies where the cell's corners put it in the box before that was bent. */
static void assert_node_order(const ibcl_mesh *mesh, ibcl_element element)
{
    const struct element *type = &elements[element];
    for (int k = 0; k < mesh->cells.of[element].count * type->node_count; k++) {
        const int *points = cell_points(&mesh->cells, element, k / type->node_count);
        const int node = k % type->node_count;
        const struct shapes shapes = element_shapes(element_linear(element), type->nodes[node]);
        double offset[3] = {0};
        for (int a = 0; a < type->node_count; a++) {
            const double *x = mesh->points[points[a]].reference;
            const double straight[3] = {x[0], x[1], x[2] - x[0] * (2 - x[0]) / 8};
            const double weight = (a < type->corner_count ? shapes.value[a] : 0) - (a == node);
            for (int i = 0; i < 3; i++)
                offset[i] += weight * straight[i];
        }
        ck_assert_double_le(vector_length(offset), 1e-14);
    }
}

TEST_EACH(each_format_gives_the_tetrahedra_with_their_face_and_fibres, COUNT(tetrahedra))
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "%s\nfiber_array = fiber\n%s",
                              tetrahedra[_i].name, tetrahedra[_i].more);
    ck_assert_int_eq(mesh->node_count, 45);
    ck_assert_int_eq(mesh->cells.of[IBCL_TET10].count, 12);
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), 2, 1e-14);
    assert_node_order(mesh, IBCL_TET10);
    assert_facing(mesh, tetrahedra[_i].right, 1, 0, 0);
    assert_fibers(mesh, 1e-15);
    mesh_destroy(mesh);
}
END_TEST

static struct fixture *loaded(int file)
{
    return fixture_create(
        false, PRECISION_DOUBLE,
        "[grid]\nlower = -1, -1, -1\nupper = 3, 3, 3\ncells = 6, 6, 6" FLUID_AND_TIME
        "[material.m]\nlaw = standard_reinforcing\ngt = 1\ngl = 2\nel = 20\n"
        "[load.push]\nbody = b\non = %s\npressure = 3\n"
        "[body.b]\nmaterial = m\nmesh = " MESHES "%s\nfiber_array = fiber\n%s",
        tetrahedra[file].right, tetrahedra[file].name, tetrahedra[file].more);
}

static nodal_vectors forces_when_twisted(struct fixture *fixture)
{
    nodal_vectors displacement = fixture_zeros(fixture);
    for (int n = 0; n < fixture->body->nodes.count; n++) {
        const double *x = fixture->body->mesh->points[n].reference;
        for (int i = 0; i < 3; i++)
            displacement[n][i] = 0.05 * sin(x[i] + 2 * x[(i + 1) % 3]);
    }
    return fixture_forces(fixture, displacement);
}

/* Nodes are numbered by their positions, and so alike whatever the file. */
TEST(the_same_tetrahedra_in_each_format_give_the_same_forces)
{
    harness_silence();
    struct fixture *first = loaded(0);
    nodal_vectors expected = forces_when_twisted(first);
    for (int file = 1; file < COUNT(tetrahedra); file++) {
        struct fixture *other = loaded(file);
        nodal_vectors forces = forces_when_twisted(other);
        double size = 0;
        for (int n = 0; n < first->body->nodes.count; n++) {
            ck_assert_msg(vector_distance(forces[n], expected[n]) < 1e-13, "%s differs at node %d",
                          tetrahedra[file].name, n);
            size += vector_length(forces[n]);
        }
        ck_assert_double_gt(size, 3);
        fixture_destroy(other);
    }
    fixture_destroy(first);
}
END_TEST

static const char *const hexahedra[] = {"hex_gmsh.msh",    "hex_gmsh.inp",  "hex_meshio.exo",
                                        "hex_meshio.xdmf", "hex_vtk_nc6.e", "hex_vtk_lagrange.vtu"};

TEST_EACH(each_format_gives_the_hexahedra_in_the_order_of_vtk, COUNT(hexahedra))
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "%s", hexahedra[_i]);
    ck_assert_int_eq(mesh->cells.of[IBCL_HEX27].count, 2);
    assert_node_order(mesh, IBCL_HEX27);
    mesh_destroy(mesh);
}
END_TEST

static const char *const skins[] = {"skin_text.stl", "skin_binary.stl", "skin_quads.vtp",
                                    "skin_strips.vtp", "skin_vtk.xmf"};

TEST_EACH(each_format_gives_a_closed_surface_that_faces_outwards, COUNT(skins))
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "%s", skins[_i]);
    ck_assert_int_eq(mesh->node_count, 8);
    ck_assert_int_eq(count_cells(&mesh->boundary), 0);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).volume, 2, 1e-14);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_partitioned_gmsh_mesh_is_one_body_with_its_groups)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "straight_parts.msh");
    ck_assert_int_eq(mesh->node_count, 12);
    ck_assert_int_eq(count_cells(cells_named(mesh, "block")), 12);
    ck_assert_int_eq(count_cells(&mesh->boundary), 20);
    assert_facing(mesh, "left", -1, 0, 0);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(exodus_gives_side_sets_and_prefers_them_to_a_block_of_the_same_number, 2)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "%s_vtk_nc6.e", _i == 0 ? "tet" : "hex");
    assert_facing(mesh, "1", -1, 0, 0);
    assert_facing(mesh, "right", 1, 0, 0);
    assert_facing(mesh, "front", 0, -2, 0);
    assert_facing(mesh, "4", 0, 2, 0);
    const struct mesh_group *block = NULL;
    ASSERT_OK(mesh_find_region(mesh, "1", &block));
    ck_assert_ptr_eq(&block->cells, cells_named(mesh, "block_1"));
    ck_assert_int_eq(count_cells(&block->cells), count_cells(&mesh->cells));
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(exodus_gives_blocks_and_edges_of_plane_cells_and_of_shells, 2)
{
    ibcl_mesh *mesh = mesh_of(IN_2D "mesh = " MESHES "plate_%s.e\nfiber_array = fiber",
                              _i == 0 ? "plane" : "shell");
    ck_assert_int_eq(cells_named(mesh, "square")->of[IBCL_QUAD4].count, 1);
    ck_assert_int_eq(cells_named(mesh, "20")->of[IBCL_TRI3].count, 2);
    assert_facing(mesh, "sideset_5", -1, -1, 0);
    assert_facing(mesh, "nodeset_7", 0, 2, 0);
    assert_fibers(mesh, 1e-15);
    mesh_destroy(mesh);
}
END_TEST

TEST(abaqus_places_each_instance_with_its_sets_and_surfaces)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = " MESHES "typed/assembly.inp");
    ck_assert_int_eq(mesh->node_count, 16);
    const int corner = *cells_named(mesh, "Second One.Corner")->of[IBCL_POINT1].points;
    ck_assert_double_eq(vector_distance(mesh->points[corner].reference, (double[]){-1, 3, 1}), 0);
    assert_facing(mesh, "first.lid", 0, 0, 1);
    assert_facing(mesh, "lid", 0, 0, 2);
    assert_facing(mesh, "floor", 0, 0, -2);
    assert_facing(mesh, "near", -1, 0, 0);
    assert_facing(mesh, "front", 0, -1, 0);
    assert_facing(mesh, "far", 0, 1, 0);
    assert_facing(mesh, "ends", -1, 1, 0);
    ck_assert_double_eq_tol(flux_through(mesh, cells_named(mesh, "skin")).volume, 1, 1e-14);
    mesh_destroy(mesh);
}
END_TEST

TEST(abaqus_reads_included_files_local_systems_and_sets_of_sets)
{
    harness_file("empty.inp", "");
    const char *path = harness_file("job.inp", "*include, input=empty.inp\n*INCLUDE, INPUT=" MESHES
                                               "typed/system.inp\n");
    ibcl_mesh *mesh = mesh_of(IN_2D "mesh = %s", path);
    ck_assert_double_eq_tol(geometry_measure(mesh, cells_named(mesh, "both")), 1, 1e-14);
    assert_facing(mesh, "top", 0, 1, 0);
    assert_facing(mesh, "bottom", 0, -1, 0);
    assert_facing(mesh, "bar", 0, -1, 0);
    assert_facing(mesh, "held", 0, -1, 0);
    mesh_destroy(mesh);
}
END_TEST

TEST_EACH(xdmf_follows_includes_and_references_to_tags_sets_and_functions, 2)
{
    ibcl_mesh *mesh = mesh_of(IN_2D "mesh = " MESHES "typed/included.xdmf\nfiber_array = %s",
                              _i == 0 ? "Fiber" : "checkpoint");
    ck_assert_int_eq(count_cells(&mesh->cells), 2);
    assert_facing(mesh, "1", -1, 0, 0);
    assert_facing(mesh, "facets_2", 1, 0, 0);
    assert_facing(mesh, "top", 0, 1, 0);
    const struct mesh_group *region = NULL;
    ASSERT_OK(mesh_find_region(mesh, "2", &region));
    ck_assert_mem_eq(region->cells.of[IBCL_TRI3].points,
                     cells_named(mesh, "lower")->of[IBCL_TRI3].points, 3 * sizeof(int));
    assert_fibers(mesh, 1e-15);
    mesh_destroy(mesh);
}
END_TEST

TEST(stl_has_a_group_for_each_solid_and_takes_decimal_commas)
{
    const char *path = harness_file(
        "two.STL", "SOLID Au\xdf"
                   "en\rFACET NORMAL nan nan nan\rOUTER LOOP\rVERTEX 0 0 0\rVERTEX 1,5 0 0\r"
                   "VERTEX 0 1 -0\rENDLOOP\rENDFACET\rENDSOLID\r"
                   "solid\nfacet\nouter loop\nvertex 1.5 1 0\nvertex 0 1 0\nvertex 1.5 0 0\n"
                   "endloop\nendfacet\nfacet\nouter loop\nvertex 0 0 0\nvertex 0 0 0\n"
                   "vertex 0 1 0\nendloop\nendfacet\nendsolid");
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = %s", path);
    ck_assert_int_eq(mesh->node_count, 4);
    assert_facing(mesh, "au\u00dfen", 0, 0, 0.75);
    assert_facing(mesh, "2", 0, 0, 0.75);
    mesh_destroy(mesh);
}
END_TEST
