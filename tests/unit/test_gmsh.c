#include "test_mesh.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

#define HEAD "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
#define NODES(count, lines) "$Nodes\n" #count "\n" lines "$EndNodes\n"
#define CELLS(count, lines) "$Elements\n" #count "\n" lines "$EndElements\n"
#define SQUARE HEAD NODES(4, "1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n")
#define QUAD CELLS(1, "1 3 0 1 2 3 4\n")

/* A file in all its encodings. Numbers marked i, z and d are an int, a size and a double. */
enum encoding { TEXT, TEXT_WITH_CRLF, LITTLE_ENDIAN_BINARY, BIG_ENDIAN_BINARY, ENCODING_COUNT };

/* A rectangle of 2 by 1 at z = 5: a quadrangle that is inside out, and two triangles. Node 99 is
 * unused, the line along x = 0 faces inwards, and each number stands for several groups. */
#define NAMES "$PhysicalNames\n3\n1 1 \"Left Edge\"\n2 1 \"all\"\n2 2 \"tip\"\n$EndPhysicalNames\n"
#define NOTE "$Comments\n$Nodes is not a section here\n$EndComments\n"
#define NODES_2                                                                         \
    "$Nodes\n7\ni10 d0 d0 d5\ni20 d1 d0 d5\ni30 d2 d0 d5\ni99 d9 d9 d9\ni60 d0 d1 d5\n" \
    "i50 d1 d1 d5\ni40 d2 d1 d5\n$EndNodes\n"

static const char text_2[] = HEAD NOTE NAMES NODES_2 CELLS(
    7, "1 15 2 2 1 30\n2 1 2 1 1 10 60\n3 3 2 1 1 10 60 50 20\n4 2 2 1 2 20 30 40\n"
       "5 2 2 2 2 20 30 40\n6 2 2 1 2 20 40 50\n7 2 4 2 2 1 1 20 40 50\n");

static const char binary_2[] =
    "$MeshFormat\n2.2 1 8\ni1\n$EndMeshFormat\n" NOTE NAMES NODES_2 CELLS(
        7, "i15 i1 i1 i1 i2 i30\ni1 i1 i2 i2 i1 i1 i10 i60\ni3 i1 i1 i3 i1 i10 i60 i50 i20\n"
           "i2 i4 i1 i4 i1 i20 i30 i40 i5 i2 i20 i30 i40 i6 i1 i20 i40 i50 i7 i2 i20 i40 i50\n");

static const char sections_4[] = NOTE NAMES
    "$Entities\nz1 z1 z2 z0\ni1 d2 d0 d5 z1 i2\ni1 d0 d0 d5 d0 d1 d5 z1 i-1 z2 i3 i-4\n"
    "i2 d1 d0 d5 d2 d1 d5 z2 i1 i2 z0\ni1 d0 d0 d5 d1 d1 d5 z1 i1 z1 i1\n$EndEntities\n"
    "$Nodes\nz2 z7 z10 z99\ni1 i1 i1 z2\nz10 z60\nd0 d0 d5 d0\nd0 d1 d5 d1\n"
    "i2 i1 i0 z5\nz20 z30 z99 z50 z40\nd1 d0 d5\nd2 d0 d5\nd9 d9 d9\nd1 d1 d5\nd2 d1 "
    "d5\n$EndNodes\n"
    "$Elements\nz4 z5 z1 z5\ni0 i1 i15 z1\nz1 z30\ni1 i1 i1 z1\nz2 z10 z60\n"
    "i2 i1 i3 z1\nz3 z10 z60 z50 z20\ni2 i2 i2 z2\nz4 z20 z30 z40\nz5 z20 z40 z50\n$EndElements\n";

static void add_binary(struct text *file, char kind, double value, enum encoding encoding)
{
    uint64_t bits = (uint64_t)(int64_t)value;
    if (kind == 'd')
        memcpy(&bits, &value, sizeof bits);
    const unsigned size = kind == 'i' ? 4 : 8;
    for (unsigned k = 0; k < size; k++) {
        const char byte = (char)(bits >> 8 * (encoding == BIG_ENDIAN_BINARY ? size - 1 - k : k));
        text_add_bytes(file, &byte, 1);
    }
}

static void encode(struct text *file, const char *at, enum encoding encoding)
{
    while (*at != '\0') {
        const bool marked = strchr("izd", at[0]) != NULL && strspn(at + 1, "-0123456789") > 0;
        if (marked && encoding >= LITTLE_ENDIAN_BINARY) {
            char *end = NULL;
            add_binary(file, *at, strtod(at + 1, &end), encoding);
            at = end + 1;
            continue;
        }
        at += marked;
        if (*at == '\n' && encoding == TEXT_WITH_CRLF)
            text_add(file, "\r");
        text_add_bytes(file, at++, 1);
    }
}

static struct text rectangle(int variant)
{
    const enum encoding encoding = (enum encoding)(variant % ENCODING_COUNT);
    const bool binary = encoding >= LITTLE_ENDIAN_BINARY;
    struct text file = {0};
    if (variant < ENCODING_COUNT) {
        encode(&file, binary ? binary_2 : text_2, encoding);
    } else {
        text_add(&file, "$MeshFormat\n4.1 %d 8\n", binary);
        encode(&file, binary ? "i1\n$EndMeshFormat\n" : "$EndMeshFormat\n", encoding);
        encode(&file, sections_4, encoding);
    }
    return file;
}

static const char *saved(const char *content)
{
    return harness_file("body.msh", content);
}

TEST_EACH(every_version_and_encoding_gives_the_same_tidy_mesh, 2 * ENCODING_COUNT)
{
    struct text file = rectangle(_i);
    ASSERT_OK(file_write(saved(""), &file));
    ibcl_mesh *mesh = mesh_of(IN_2D "mesh = body.msh");
    ck_assert_int_eq(mesh->node_count, 6);
    ck_assert_int_eq(count_cells(&mesh->cells), 3);
    ck_assert_double_eq(mesh->points[5].reference[2], 0);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->boundary).volume, 2, 1e-14);
    ck_assert_double_eq_tol(flux_through(mesh, cells_named(mesh, "LEFT edge")).normal[0], -1,
                            1e-14);
    ck_assert_ptr_eq(cells_named(mesh, "1"), cells_named(mesh, "left edge"));
    const struct mesh_group *group = NULL;
    ASSERT_FAILS(mesh_find_group(mesh, "2", &group), "ambiguous");
    ASSERT_OK(mesh_find_region(mesh, "2", &group));
    ck_assert_int_eq(count_cells(&group->cells), 2);
    ASSERT_OK(mesh_find_region(mesh, "1", &group));
    ck_assert_mem_eq(group->cells.of[IBCL_QUAD4].points,
                     cell_points(&mesh->cells, IBCL_QUAD4, group->index[IBCL_QUAD4][0]),
                     4 * sizeof(int));
    mesh_destroy(mesh);
    text_destroy(&file);
}
END_TEST

TEST_EACH(a_file_that_is_cut_short_anywhere_is_refused, 2 * ENCODING_COUNT)
{
    struct text file = rectangle(_i);
    const char *path = saved("");
    for (file.length -= 3; file.length >= 17; file.length -= 17) {
        ASSERT_OK(file_write(path, &file));
        ASSERT_FAILS(mesh_error(IN_2D "mesh = body.msh"), "body.msh");
    }
    text_destroy(&file);
}
END_TEST

static const struct {
    const char *name, *setting;
    int nodes, cells;
    double measure;
} samples[] = {
    {"beams.msh", IN_3D, 289, 851, .12},
    {"quadratic_sphere_tet.msh", IN_3D, 1310, 722, .52351864},
    {"mixedtriquad.msh", IN_2D, 56, 16 + 36, .38644408},
    {"test_2.2_bin.msh", IN_2D, 6, 2, 2},
    {"CircleMesh.msh", IN_2D, 112, 112, .34552988},
};

TEST_EACH(public_meshes_have_their_listed_nodes_cells_and_measure, COUNT(samples))
{
    const char *path = harness_sample(samples[_i].name);
    if (path == NULL)
        return;
    ibcl_mesh *mesh = mesh_of("%smesh = %s", samples[_i].setting, path);
    ck_assert_int_eq(mesh->node_count, samples[_i].nodes);
    ck_assert_int_eq(count_cells(&mesh->cells), samples[_i].cells);
    ck_assert_double_eq_tol(geometry_measure(mesh, &mesh->cells), samples[_i].measure, 5e-9);
    mesh_destroy(mesh);
}
END_TEST

/* Each node of a single cell, in Gmsh's order, as three digits of coordinates. */
static const struct {
    ibcl_element element;
    int code;
    const char *nodes;
} quadratic_cells[] = {
    {IBCL_TET10, 11, "000 200 020 002 100 110 010 001 011 101"},
    {IBCL_HEX27, 12,
     "000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122 "
     "110 101 011 211 121 112 111"},
};

TEST_EACH(gmsh_node_order_becomes_that_of_vtk, COUNT(quadratic_cells))
{
    const struct element *type = &elements[quadratic_cells[_i].element];
    struct text file = {0};
    text_add(&file, HEAD "$Nodes\n%d\n", type->node_count);
    const char *digits = quadratic_cells[_i].nodes;
    for (int a = 0; a < type->node_count; a++, digits += 4)
        text_add(&file, "%d %c %c %c\n", a + 1, digits[0], digits[1], digits[2]);
    text_add(&file, "$EndNodes\n$Elements\n1\n1 %d 0", quadratic_cells[_i].code);
    for (int a = 0; a < type->node_count; a++)
        text_add(&file, " %d", a + 1);
    text_add(&file, "\n$EndElements");
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = %s\nscale = 0.5", saved(file.data));
    const int *points = cell_points(&mesh->cells, quadratic_cells[_i].element, 0);
    for (int a = 0; a < type->node_count; a++)
        ck_assert_double_eq(vector_distance(mesh->points[points[a]].reference, type->nodes[a]), 0);
    mesh_destroy(mesh);
    text_destroy(&file);
}
END_TEST

TEST(scale_comes_before_shift)
{
    ibcl_mesh *mesh = mesh_of(IN_3D "mesh = %s\nscale = 2\nshift = 1, 0, -1", saved(SQUARE QUAD));
    ck_assert_double_eq(vector_distance(mesh->points[3].reference, (double[]){3, 2, -1}), 0);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_closed_curve_or_surface_is_turned_to_face_outwards)
{
    const char *path = saved(SQUARE CELLS(4, "1 1 0 2 1\n2 1 0 3 4\n3 1 0 3 2\n4 1 0 1 4\n"));
    ibcl_mesh *mesh = mesh_of(IN_2D "mesh = %s\nshift = 1, 2", path);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).volume, 1, 1e-14);
    mesh_destroy(mesh);
    path = saved(HEAD NODES(5, "1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 0 0 3\n") CELLS(
        5, "1 3 0 1 2 3 4\n2 2 0 1 2 5\n3 2 0 3 2 5\n4 2 0 4 3 5\n5 2 0 4 1 5\n"));
    mesh = mesh_of(IN_3D "mesh = %s\nshift = 1, 2, 0.5", path);
    ck_assert_double_eq_tol(flux_through(mesh, &mesh->cells).volume, 1, 1e-14);
    mesh_destroy(mesh);
}
END_TEST

TEST(an_open_curve_faces_as_most_of_its_cells_do)
{
    ibcl_mesh *mesh =
        mesh_of(IN_2D "mesh = %s", saved(SQUARE CELLS(3, "1 1 0 1 2\n2 1 0 3 2\n3 1 0 4 3\n")));
    const struct flux flux = flux_through(mesh, &mesh->cells);
    ck_assert_double_le(vector_distance(flux.normal, (double[]){-1, 0, 0}), 1e-14);
    mesh_destroy(mesh);
}
END_TEST

TEST(a_group_that_is_not_on_the_body_cannot_be_used)
{
    ibcl_mesh *mesh =
        mesh_of(IN_2D "mesh = %s", saved(SQUARE CELLS(2, "1 2 0 1 2 3\n2 15 1 7 4\n")));
    const struct mesh_group *group = NULL;
    ASSERT_FAILS(mesh_find_group(mesh, "7", &group), "no cells on the body");
    mesh_destroy(mesh);
}
END_TEST

static const char *const refusals[][2] = {
    {"", "this file is empty"},
    {"(0 \"another program's mesh\")", "not a Gmsh mesh"},
    {"$MeshFormat\n4 0 8\n$EndMeshFormat\n", "body.msh:2: this is version 4.0"},
    {HEAD NODES(999999999999, ""), "body.msh:5: $Nodes has a count of 999999999999"},
    {HEAD NODES(-1, ""), "has a count of -1"},
    {HEAD NODES(1, "1 0 0,5 0\n"), "body.msh:6: $Nodes has \"0,5\" where a number"},
    {HEAD NODES(1, "1 0 nan 0\n"), "body.msh:6: node 1 has a coordinate that is not"},
    {HEAD NODES(1, "1 0 0 0\n2 0 0 0\n"), "does not end where its counts say"},
    {HEAD NODES(2, "1 0 0 0\n1 1 0 0\n"), "body.msh:7: node 1 is given twice"},
    {SQUARE, "without $Elements"},
    {SQUARE CELLS(0, ""), "no lines, faces or volume cells"},
    {SQUARE CELLS(1, "1 2 0 1 2 5\n"), "body.msh:13: node 5 is in a cell but not"},
    {SQUARE CELLS(1, "1 6 0 1 2 3 1 2 3\n"), "6-node prisms"},
    {SQUARE CELLS(1, "1 777 0 1\n"), "type 777"},
    {SQUARE CELLS(1, "1 2 0 1 2 2\n"), "no area"},
    {SQUARE CELLS(1, "1 3 0 1 3 2 4\n"), "folds"},
    {SQUARE CELLS(1, "1 4 0 1 2 3 4\n"), "is a 3D mesh"},
    {HEAD NODES(2, "1 0 0 0\n2 1 0 1\n") CELLS(1, "1 1 0 1 2\n"), "z from 0 to 1"},
    {HEAD NODES(2, "1 0 0 0\n2 26 0 0\n") CELLS(1, "1 1 0 1 2\n"), "in cm, add: scale = 0.1"},
    {HEAD NODES(2, "1 6 0 0\n2 8 0 0\n") CELLS(1, "1 1 0 1 2\n"), "shift = -7, 0"},
};

TEST_EACH(a_file_that_cannot_be_used_is_refused_with_the_reason, COUNT(refusals))
{
    ASSERT_FAILS(mesh_error(IN_2D "mesh = %s", saved(refusals[_i][0])), refusals[_i][1]);
}
END_TEST
