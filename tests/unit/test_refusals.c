/* Mesh files that cannot be used. Gmsh's are in test_gmsh.c. */
#include "test_mesh.h"

#include "base/file.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#define NODES "*NODE\n1,0,0\n2,1,0\n3,0,1\n"
#define TRIANGLE NODES "*ELEMENT,TYPE=S3\n1,1,2,3\n"

#define VTU(head, counts, content)                                   \
    "<VTKFile " head "><UnstructuredGrid><Piece " counts ">" content \
    "</Piece></UnstructuredGrid></VTKFile>"
#define POINTS(format, text) \
    "<Points><DataArray type='Float64' format='" format "'>" text "</DataArray></Points>"
#define ARRAY(name, text) "<DataArray type='Int32' Name='" name "'>" text "</DataArray>"
#define ONE_CELL(type, offset, nodes)                                       \
    VTU("", "NumberOfPoints='3' NumberOfCells='1'",                         \
        POINTS("ascii", "0 0 0 1 0 0 0 1 0") "<Cells>" ARRAY("types", type) \
            ARRAY("offsets", offset) ARRAY("connectivity", nodes) "</Cells>")

#define GRID(content) "<Xdmf><Domain><Grid>" content "</Grid></Domain></Xdmf>"
#define GEOMETRY(attributes, text) \
    "<Geometry><DataItem " attributes ">" text "</DataItem></Geometry>"

static const char *const refusals[][3] = {
    {"a.inp", NODES "*ELEMENT,TYPE=C3D20R\n", "a.inp:5: the mesh has 20-node hexahedra (C3D20R)"},
    {"a.inp", NODES "*ELEMENT,TYPE=C3D6\n", "6-node prisms"},
    {"a.inp", NODES "*ELEMENT,TYPE=U1\n", "\"U1\", which ibcl lacks"},
    {"a.inp", NODES "*ELEMENT,TYPE=S3\n1,1,2\n", "a.inp:6: element 1 has 2 of its 3 nodes"},
    {"a.inp", NODES "*ELEMENT,TYPE=S3\n1,1,2,4\n", "node 4 is in element 1 but not"},
    {"a.inp", NODES, "no *ELEMENT"},
    {"a.inp", "*NODE\r1,0,0\r2,<width>,0\r", "a.inp:3: there is \"<width>\""},
    {"a.inp", "*PART,NAME=A\n" TRIANGLE, "ends in the middle of a part"},
    {"a.inp", TRIANGLE "*NGEN\n", "by *ngen"},
    {"a.inp", TRIANGLE "*ELSET,ELSET=A\nB\n", "a.inp:8: there is no set \"B\""},
    {"a.inp", TRIANGLE "*INCLUDE,INPUT=a.inp\n", "none includes itself"},
    {"a.inp", "*INCLUDE,INPUT=C:\\Temp\\lost.inp\n", "cannot find the file \"C:/Temp/lost.inp\""},

    {"a.vtu", ONE_CELL("13", "6", "0 1 2 0 1 2"), "6-node prisms, or wedges (VTK_WEDGE)"},
    {"a.vtu", ONE_CELL("99", "3", "0 1 2"), "VTK's type 99"},
    {"a.vtu", ONE_CELL("5", "3", "0 1 3"), "node 3 is in a cell but not"},
    {"a.vtu", ONE_CELL("5", "-3", "0 1 2"), "offsets"},
    {"a.vtu", VTU("", "NumberOfPoints='99999999999'", ""), "the limit is 20000000"},
    {"a.vtu", VTU("", "NumberOfPoints='9000000'", POINTS("ascii", "0 0 0")), "has 3 numbers"},
    {"a.vtu", VTU("", "NumberOfPoints='9000000'", POINTS("binary", "AObfDA==")), "fewer bytes"},
    {"a.vtu", VTU("compressor='vtkLZ4DataCompressor'", "NumberOfPoints='1'", POINTS("binary", "")),
     "vtkLZ4DataCompressor, which ibcl lacks"},
    {"a.vtu", "<VTKFile><ImageData/></VTKFile>", "it holds ImageData"},
    {"a.vtu", "version https://git-lfs.example/spec/v1\n", "git lfs pull"},

    {"a.xdmf", GRID("<Topology Type='Hex_64'/>"), "\"Hex_64\", which ibcl lacks"},
    {"a.xdmf", GRID("<Topology Type='3DRectMesh'/>"), "structured"},
    {"a.xdmf", GRID(GEOMETRY("Dimensions='9000000 3'", "0 0 0")), "has 3 numbers"},
    {"a.xdmf", GRID(GEOMETRY("Dimensions='99999999999 3'", "")), "within ibcl's limits"},
    {"a.xdmf", GRID(GEOMETRY("Format='HDF'", "lost.h5:/x")), "cannot find the file \"lost.h5\""},
    {"a.xdmf", GRID(GEOMETRY("Format='HDF'", "a.xdmf:/x")), "cannot be opened as an HDF5 file"},
    {"a.xdmf", GRID(GEOMETRY("Format='HDF'", MESHES "tet_meshio.h5:/x")), "has no array /x"},
    {"a.xdmf", GRID("<Geometry Reference='/Xdmf/Domain/Grid/Geometry'/>"), "round in a circle"},

    {"a.stl", "solid a\nendsolid a\n", "no triangles"},
    {"a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 x\n", "a.stl:4: there is \"x\""},
    {"a.stl",
     "Eighty bytes of title come before the count, which these next letters make huge.zzzz",
     "has room for 0"},

    {"a.e", "A mesh", "not an Exodus II file"},
    {"a.e", "CDF\1zzzzzzzzzzzzzzzz", "a count that the file cannot hold"},
};

TEST_EACH(a_file_that_cannot_be_used_is_refused_with_the_reason_and_a_remedy, COUNT(refusals))
{
    ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", harness_file(refusals[_i][0], refusals[_i][1])),
                 refusals[_i][2]);
}
END_TEST

/* An Abaqus file has no mark at its end, so only what comes before that of its assembly counts. */
static const char *const whole_files[][2] = {
    {"tet_vtk_nc3.e", NULL},
    {"tet_vtk_nc5.e", NULL},
    {"tet_meshio.exo", NULL},
    {"tet_meshio.msh", "$EndElements"},
    {"tet_meshio_mixed.xdmf", NULL},
    {"tet_vtk_ascii.vtu", NULL},
    {"tet_vtk_appended_raw_zlib.vtu", NULL},
    {"skin_quads.vtp", NULL},
    {"skin_text.stl", "endsolid"},
    {"skin_binary.stl", NULL},
    {"typed/assembly.inp", "*End Part"},
};

TEST_EACH(a_file_of_any_format_that_is_cut_short_is_refused, COUNT(whole_files))
{
    struct text file = {0};
    struct arena arena = {0};
    ASSERT_OK(file_read(text_format(&arena, MESHES "%s", whole_files[_i][0]), INT_MAX, &file));
    const char *mark = whole_files[_i][1];
    size_t end = file.length - 3;
    while (mark != NULL && strncmp(file.data + end, mark, strlen(mark)) != 0)
        end--;
    const char *name = path_name(whole_files[_i][0]);
    const char *path = harness_file(name, "");
    for (size_t k = 0; k <= 100; k++) {
        ASSERT_OK(file_write(path, &(struct text){file.data, k * end / 100, 0}));
        ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", path), name);
    }
    text_destroy(&file);
    arena_destroy(&arena);
}
END_TEST

static const char *const large_files[][2] = {
    {"a.msh", "not a Gmsh mesh"}, {"a.inp", "longer than the limit of 16 MiB"},
    {"a.vtu", "not sound XML"},   {"a.xdmf", "not sound XML"},
    {"a.stl", "no triangles"},    {"a.e", "not an Exodus II file"},
};

/* These files are all holes, and take no room. */
TEST_EACH(a_large_file_is_refused_by_its_beginning_or_its_size, COUNT(large_files))
{
    const char *path = harness_file(large_files[_i][0], "");
    ck_assert_int_eq(truncate(path, (off_t)15 << 30), 0);
    ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", path), large_files[_i][1]);
    ck_assert_int_eq(truncate(path, (off_t)17 << 30), 0);
    ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", path), "the limit of 16 GiB");
}
END_TEST

TEST(a_part_that_is_placed_too_often_is_refused_before_it_is_copied)
{
    struct text file = {0};
    text_add(&file, "*PART,NAME=A\n" TRIANGLE "*NODE\n");
    for (int k = 4; k <= 5000; k++)
        text_add(&file, "%d,0,0\n", k);
    for (int k = 0; k < 5000; k++)
        text_add(&file, "*INSTANCE,NAME=A%d,PART=A\n*END INSTANCE\n", k);
    ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", harness_file("a.inp", file.data)),
                 "a count of 25000000 nodes");
    text_destroy(&file);
}
END_TEST

TEST(a_gmsh_entity_in_too_many_groups_is_refused)
{
    struct text file = {0};
    text_add(&file, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n1 0 0 0\n1 0 0 0 101");
    for (int k = 1; k <= 101; k++)
        text_add(&file, " %d", k);
    text_add(&file, "\n$EndEntities\n$Nodes\n1 1 1 1\n0 1 0 1\n1\n0 0 0\n$EndNodes\n"
                    "$Elements\n1 1 1 1\n0 1 15 1\n1 1\n$EndElements\n");
    ASSERT_FAILS(mesh_error(IN_3D "mesh = %s", harness_file("a.msh", file.data)),
                 "the limit of 100 physical groups");
    text_destroy(&file);
}
END_TEST
