#include "harness.h"

#include "base/file.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char text[] = "[parameters]\nm = 8\nspare = 1\n"
                           "[grid]\nlower = 0, 0\nupper = 4, 4\ncells = m, m\n"
                           "[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\nstep = 0.1\n"
                           "[boundary.ymax]\nvelocity = 1, 0\n"
                           "[material.soft]\nlaw = neo_hookean\nshear_modulus = 1\npoisson = 0\n"
                           "[body.b]\nshape = disk\ncenter = 2, 2\nradius = 1\ndivisions = 4\n"
                           "[load.l]\nbody = b\ntraction = 1, 0\n";

struct outcome {
    struct case_file *file;
    struct log log;
    ibcl_status status;
};

#define READ_WITH(...) read_with((const char *const[]){__VA_ARGS__, NULL})

static struct outcome read_with(const char *const *settings)
{
    struct outcome outcome = {0};
    harness_silence();
    outcome.status = case_read(harness_file("set.ini", text), settings, harness_registry(),
                               &outcome.log, &outcome.file);
    return outcome;
}

static bool warns(const struct outcome *outcome, const char *words)
{
    return strstr(text_string(&outcome->log.backlog), words) != NULL;
}

static void outcome_destroy(struct outcome *outcome)
{
    case_destroy(outcome->file);
    log_destroy(&outcome->log);
}

TEST(settings_replace_add_and_remove_keys_and_sections)
{
    struct outcome outcome = READ_WITH(
        "parameters.m=2", "Parameters.M = 16", "parameters.spare=2",
        "time.step=", "body.b.material.core=soft", "monitor.new.type=probe", "monitor.new.at=1,1",
        "expect.new.u.mean=<1", "boundary.ymax.velocity=", "grid.periodic=y");
    ASSERT_OK(outcome.status);
    const struct case_file *file = outcome.file;
    ck_assert(file->grid.cells[1] == 16 && file->time.step == 0);
    ck_assert_str_eq(file->bodies[0].regions[0].group, "core");
    ck_assert_str_eq(file->columns[file->expectations[0].column], "new.u");
    ck_assert_int_eq(file->boundaries[3].type, BOUNDARY_PERIODIC);
    ck_assert(!warns(&outcome, "warning"));
    outcome_destroy(&outcome);
}
END_TEST

TEST(a_setting_replaces_the_key_that_it_excludes)
{
    struct outcome outcome = READ_WITH("material.soft.bulk_modulus=7", "body.b.mfac=2",
                                       "load.l.force=0,1", "load.l.pressure=3");
    ASSERT_OK(outcome.status);
    const struct case_file *file = outcome.file;
    ck_assert(file->materials[0].poisson == NULL && expr_is(file->materials[0].bulk_modulus, 7));
    ck_assert(file->bodies[0].geometry.division_count == 0 && file->bodies[0].geometry.mfac == 2);
    ck_assert(file->loads[0].type == LOAD_PRESSURE && expr_is(file->loads[0].value[0], 3));
    outcome_destroy(&outcome);
}
END_TEST

TEST(a_new_variant_leaves_the_keys_of_the_old_one_out_with_a_warning)
{
    struct outcome outcome = READ_WITH("boundary.ymax.type=slip", "material.soft.law=spring",
                                       "material.soft.stiffness=1");
    ASSERT_OK(outcome.status);
    ck_assert_int_eq(outcome.file->boundaries[3].type, BOUNDARY_SLIP);
    ck_assert(expr_is(outcome.file->boundaries[3].velocity[0], 0));
    ck_assert(warns(&outcome, "set.ini:15: warning: velocity is left out"));
    ck_assert_ptr_null(strstr(outcome.file->as_run, "shear_modulus"));
    outcome_destroy(&outcome);
}
END_TEST

TEST(a_setting_that_changes_nothing_gets_a_warning)
{
    struct outcome outcome = READ_WITH("parameters.mm=3", "time.stpe=");
    ASSERT_OK(outcome.status);
    ck_assert(warns(&outcome, "--set parameters.mm=3: warning: nothing uses"));
    ck_assert(warns(&outcome, "no key \"stpe\" to remove"));
    outcome_destroy(&outcome);
}
END_TEST

TEST(a_parameter_that_hides_a_measure_of_strain_gets_a_warning)
{
    struct outcome outcome = READ_WITH("parameters.j=2", "material.soft.active_tension=J");
    ASSERT_OK(outcome.status);
    ck_assert(expr_is(outcome.file->materials[0].active_tension, 2));
    ck_assert(warns(&outcome, "not the ratio of volumes"));
    outcome_destroy(&outcome);
}
END_TEST

TEST(a_path_in_a_setting_is_beside_the_case_or_else_in_the_current_folder)
{
    struct arena arena = {0};
    const char *beside = path_absolute(&arena, harness_file("both.msh", ""));
    const char *folder = path_beside(&arena, beside, "current");
    ck_assert(mkdir(folder, S_IRWXU) == 0 && chdir(folder) == 0);
    harness_file("current/both.msh", "");
    const char *here = path_absolute(&arena, harness_file("current/here.msh", ""));
    for (int k = 0; k < 2; k++) {
        struct outcome outcome = READ_WITH(k ? "body.b.mesh=here.msh" : "body.b.mesh=both.msh");
        ASSERT_OK(outcome.status);
        ck_assert_str_eq(outcome.file->bodies[0].geometry.file.path, k ? here : beside);
        outcome_destroy(&outcome);
    }
    arena_destroy(&arena);
}
END_TEST

static const char *const faults[][2] = {
    {"time.end", "SECTION.KEY=VALUE"},
    {"m=3", "SECTION.KEY=VALUE"},
    {"body.b=3", "SECTION.KEY=VALUE"},
    {"time.=3", "SECTION.KEY=VALUE"},
    {"=", "SECTION.KEY=VALUE"},
    {"tiem.end=3", "Did you mean \"time\"?"},
    {"time.edn=3", "Did you mean \"end\"?"},
    {"time.end=-3", "must be positive"},
    {"body.bb.delta=ib4", "Did you mean \"body.b\"?"},
    {"parameters.m=m+1", "depends on itself"},
};

TEST_EACH(a_faulty_setting_is_named_in_place_of_a_line, COUNT(faults))
{
    struct arena arena = {0};
    struct outcome outcome = READ_WITH(faults[_i][0]);
    ck_assert_ptr_nonnull(outcome.status);
    ck_assert(text_starts_with(outcome.status->message,
                               text_format(&arena, "--set %s: ", faults[_i][0])));
    ASSERT_FAILS(outcome.status, faults[_i][1]);
    outcome_destroy(&outcome);
    arena_destroy(&arena);
}
END_TEST
