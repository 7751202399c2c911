#include "point_sample.h"

#include "mesh/web.h"

#include <string.h>

static const char three[] = "3\n0 0\n1 0\n1 1\n";

struct loaded {
    struct log log;
    struct case_file *file;
    ibcl_mesh *mesh;
};

static ibcl_status load(const char *grid, const char *path, const char *keys, struct loaded *self)
{
    *self = (struct loaded){0};
    harness_silence();
    struct text text = {0};
    text_add(&text, POINT_CASE, grid, path, keys);
    ibcl_status status =
        case_read_text("case.ini", text.data, NULL, harness_registry(), &self->log, &self->file);
    text_destroy(&text);
    TRY(status);
    return mesh_create(&self->file->grid, self->file->bodies, &self->log, &self->mesh);
}

static void unload(struct loaded *self)
{
    mesh_destroy(self->mesh);
    case_destroy(self->file);
    log_destroy(&self->log);
}

static void assert_clean_vertices(const char *path)
{
    struct loaded loaded;
    ASSERT_OK(load(PLANE_GRID, path, "dialect = ibamr", &loaded));
    const struct records *vertices = &loaded.mesh->web->files[RECORD_VERTEX];
    ck_assert_int_eq(vertices->count, 2);
    const double expected[2][3] = {{0.5, -0.04}, {1, 2}};
    for (int k = 0; k < 6; k++)
        ck_assert_double_eq(vertices->all[k / 3].value[k % 3], expected[k / 3][k % 3]);
    ck_assert_str_eq(text_string(&loaded.log.backlog), "");
    unload(&loaded);
}

static const char *const savings[] = {
    "2\n0.5 -0.04\n1 2\n",
    "2\r\n0.5 -0.04\r\n1 2",
    "2\r0.5 -0.04\r1 2\r",
    "\357\273\2772\n0.5 -0.04\n1 2\n",
    "# caf\xE9\n\n  2 ! vertices\n0.5 -0.04% x, y\n\n1 2 # last\n\n% end",
    "2\t\n\t0.5\t-0.04\t\n1\t2\n",
    "2.0000000e+00\n5.0D-01 -4.0d-2\n+1. 0.2E+001\n",
    "2,\n.5,-0.04\n1, 2\n",
    "2\n0.5\302\240\342\210\2220.04\n1 2\n",
    "2\n0.5 -0.04 7\n1 2 7\n",
};

TEST_EACH(a_file_reads_the_same_however_it_was_saved, COUNT(savings))
{
    assert_clean_vertices(point_sample_write((struct point_sample){.vertex = savings[_i]}));
}
END_TEST

TEST_EACH(a_file_in_utf_16_reads_the_same, 2)
{
    const char *path = point_sample_write((struct point_sample){.vertex = ""});
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    fputs(_i == 0 ? "\xFF\xFE" : "\xFE\xFF", file);
    for (const char *at = savings[1]; *at != '\0'; at++)
        fprintf(file, "%c%c", _i == 0 ? *at : 0, _i == 0 ? 0 : *at);
    fclose(file);
    assert_clean_vertices(path);
}
END_TEST

TEST(the_path_may_lack_its_ending_and_the_others_may_have_theirs_in_capitals)
{
    harness_file("upper.SPRING", "1\n0 1 1 0\n");
    struct arena arena = {0};
    const char *path = harness_file("upper.vertex", three);
    struct loaded loaded;
    ASSERT_OK(load(PLANE_GRID, text_trimmed(&arena, path, strlen(path) - strlen(".vertex")),
                   "dialect = IBAMR", &loaded));
    ck_assert_int_eq(loaded.mesh->web->files[RECORD_SPRING].count, 1);
    unload(&loaded);
    arena_destroy(&arena);
}
END_TEST

struct complaint {
    const char *keys;
    struct point_sample files;
    const char *place, *words;
};

static const struct complaint refusals[] = {
    {"", {.vertex = three}, "case.ini:10", "Choose from: ibamr, ib2d, pyib2d"},
    {"dialect = ibamr\nrefine = 1",
     {.vertex = three},
     "case.ini:13",
     "refine does not go with points"},
    {"dialect = ibamr\nbeam_stiffness = 1", {.vertex = three}, "case.ini:13", "has no beams"},
    {"dialect = ibamr\nscale = 100", {.vertex = three}, "case.ini:11", "lies outside the grid"},
    {"dialect = ibamr", {.vertex = "# nothing"}, "b.vertex:1", "is empty"},
    {"dialect = ibamr", {.vertex = "0\n"}, "b.vertex:1", "not a count"},
    {"dialect = ibamr", {.vertex = "0.5 0.5\n1 1\n"}, "b.vertex:1", "not a count"},
    {"dialect = ibamr", {.vertex = "19999999\n0 0\n"}, "b.vertex:1", "ends on line 2, after 1"},
    {"dialect = ibamr", {.vertex = "4e18\n0 0\n"}, "b.vertex:1", "over the limit"},
    {"dialect = ibamr", {.vertex = "2\n0 0\n1"}, "b.vertex:3", "has 1 number"},
    {"dialect = ibamr", {.vertex = "2\n0 0\n1 1e"}, "b.vertex:3", "\"1e\" is not a number"},
    {"dialect = ibamr", {.vertex = "1\nNaN 0\n"}, "b.vertex:2", "\"NaN\" is not a number"},
    {"dialect = ibamr", {.vertex = "1\n0,5 0,25\n"}, "b.vertex:2", "decimal comma"},
    {"dialect = ibamr", {.vertex = "2\n0 0 0\n1 0 1\n"}, "b.vertex:3", "the case is 2D"},
    {"dialect = ibamr", {.vertex = three, "1\n1 3 1 0\n"}, "b.spring:2", "need dialect = ib2d"},
    {"dialect = ib2d",
     {.vertex = three, "1\n0 1 1 0\n"},
     "b.spring:2",
     "need dialect = pyib2d or ibamr"},
    {"dialect = ibamr", {.vertex = three, "1\n0 1.5 1 0\n"}, "b.spring:2", "not a whole number"},
    {"dialect = ibamr", {.vertex = three, "1\n1 1 1 0\n"}, "b.spring:2", "to itself"},
    {"dialect = ibamr",
     {.vertex = three, "1\n0 1 -1 0\n"},
     "b.spring:2",
     "stiffness -1 is negative"},
    {"dialect = ibamr", {.vertex = three, "1\n0 1 1 0 1\n"}, "b.spring:2", "force function 1"},
    {"dialect = pyib2d", {.vertex = three, "1\n0 1 1 0 0\n"}, "b.spring:2", "exponent 0"},
    {"dialect = pyib2d",
     {.vertex = three, .target = "1\n0 1 1\n"},
     "b.target:2",
     "dialect = ibamr"},
    {"dialect = ibamr",
     {.vertex = three, .beam = "1\n0 1 2 1 0\n"},
     "b.beam:2",
     "torsional beam of IB2d"},
    {"dialect = pyib2d", {.vertex = three, .beam = "1\n0 1 2 1\n"}, "b.beam:2", "dialect = ibamr"},
};

TEST_EACH(a_fault_is_refused_with_its_line_and_cause, COUNT(refusals))
{
    const struct complaint *row = &refusals[_i];
    struct loaded loaded;
    ibcl_status status = load(PLANE_GRID, point_sample_write(row->files), row->keys, &loaded);
    ck_assert_ptr_nonnull(status);
    ck_assert_msg(harness_says(status, row->place), "%s", status->message);
    ASSERT_FAILS(status, row->words);
    unload(&loaded);
}
END_TEST

TEST(a_3d_case_refuses_ib2d_and_vertices_without_z)
{
    const char *path = point_sample_write((struct point_sample){.vertex = three});
    struct loaded loaded;
    ASSERT_FAILS(load(SPACE_GRID, path, "dialect = ib2d", &loaded), "is for 2D");
    unload(&loaded);
    ASSERT_FAILS(load(SPACE_GRID, path, "dialect = ibamr", &loaded), "The case is 3D");
    unload(&loaded);
}
END_TEST

TEST(a_file_that_is_cut_before_its_last_number_is_refused)
{
    static const char whole[] = "2\n0 1 2.5e1 0.5\n1 2 2.5e1 1";
    for (size_t length = 0; length < strlen(whole); length++) {
        char cut[sizeof whole] = {0};
        memcpy(cut, whole, length);
        struct loaded loaded;
        ASSERT_FAILS(load(PLANE_GRID,
                          point_sample_write((struct point_sample){.vertex = three, .spring = cut}),
                          "dialect = ibamr", &loaded),
                     "b.spring:");
        unload(&loaded);
    }
}
END_TEST

static const struct complaint warnings[] = {
    {"dialect = ibamr",
     {.vertex = three, "3\n0 1 1 0\n1 2 1 0\n\n1 0 1 0\n"},
     "b.spring:5",
     "repeats the one on line 2"},
    {"dialect = ibamr",
     {.vertex = three, "1\n0 1 1 0\n1 2 1 0\n"},
     "b.spring:3",
     "ignored from here on"},
    {"dialect = ibamr", {.vertex = three, "1\n0 1 0 0\n"}, "case.ini:11", "spring_stiffness"},
    {"dialect = ibamr",
     {.vertex = three, .noninv_beam = "1\n0 1 2 1\n"},
     "b.nonInv_beam",
     "is not read"},
};

static void assert_warns(const struct complaint *row)
{
    struct loaded loaded;
    ASSERT_OK(load(PLANE_GRID, point_sample_write(row->files), row->keys, &loaded));
    const char *said = text_string(&loaded.log.backlog);
    ck_assert_msg(strstr(said, row->place) != NULL && strstr(said, row->words) != NULL, "%s", said);
    unload(&loaded);
}

TEST_EACH(what_may_not_be_meant_gets_a_warning, COUNT(warnings))
{
    assert_warns(&warnings[_i]);
}
END_TEST

TEST(files_of_other_models_and_scripts_get_a_warning)
{
    static const char *const names[] = {"b.mass", "b.porous", "b.d_spring", "update_Springs.m"};
    for (int k = 0; k < COUNT(names); k++) {
        const char *path = harness_file(names[k], "0\n");
        assert_warns(
            &(struct complaint){"dialect = ib2d", {.vertex = three}, names[k], " is not r"});
        remove(path);
    }
}
END_TEST
