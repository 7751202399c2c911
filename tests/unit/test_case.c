#include "harness.h"

#include "base/file.h"
#include "case/schema.h"
#include "expr/parse.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FLUID "[fluid]\ndensity = 1\nviscosity = 0\n[time]\nend = 10\n"
#define PLANE "[grid]\nlower = 0, 0\nupper = 4, 3\ncells = 8, 12\n" FLUID
#define SPACE "[grid]\nlower = 0, 0, 0\nupper = 4, 4, 4\ncells = 7, 8, 5\nperiodic = x, Z\n" FLUID
#define RUBBER "[material.rubber]\nlaw = neo_hookean\nshear_modulus = 6\n"
#define SHEET "[body.sheet]\nshape = mapped\nmap = 1 + s1, 1 + s2\n"

/* Equal formulas are the same node. */
static void assert_formula(expr formula, const char *text)
{
    ck_assert_msg(formula != NULL && formula == FORMULA(text, formula), "not %s", text);
}

TEST(a_short_case_gets_every_default)
{
    struct case_file *file = harness_case(PLANE RUBBER SHEET "material = rubber\n");
    ck_assert_str_eq(file->title, "case");
    ck_assert_int_eq(file->precision, PRECISION_DEFAULT);
    ck_assert(file->grid.dimension == 2 && file->grid.cells[2] == 1 && file->grid.finest == 0.25);
    ck_assert(expr_is(file->fluid.velocity[2], 0) && expr_is(file->fluid.force[0], 0));
    ck_assert_str_eq(file->fluid.solver->plugin.name, "direct");
    ck_assert_str_eq(file->time.integrator->plugin.name, "midpoint");
    ck_assert(file->time.step == 0 && file->output.section != NULL);
    ck_assert(file->output.interval == 0.5 && file->output.monitor_interval == 0.01);
    for (int face = 0; face < 6; face++) {
        const struct case_boundary *boundary = &file->boundaries[face];
        ck_assert(boundary->section != NULL && boundary->type == BOUNDARY_WALL);
        ck_assert(expr_is(boundary->velocity[1], 0));
    }
    const struct case_material *material = file->bodies[0].regions[0].material;
    assert_formula(material->energy, "3*(I1 - 3)");
    ck_assert(expr_is(material->poisson, 0.4) && material->bulk_modulus == NULL);
    ck_assert(expr_is(material->active_tension, 0));
    const struct case_geometry *geometry = &file->bodies[0].geometry;
    ck_assert(geometry->mfac == 0.5 && geometry->division_count == 0);
    ck_assert(geometry->element == ELEMENT_DEFAULT && geometry->map_dimension == 2);
    ck_assert_str_eq(file->bodies[0].delta->plugin.name, "cbs32");
    ck_assert_int_eq(file->column_count, COLUMN_FIRST_MONITOR);
    case_destroy(file);
}
END_TEST

static const char *const spellings[] = {
    "\xEF\xBB\xBF[parameters]\r\nrho = 1000\r\n",
    "[parameters]\rrho = 1000\r",
    "[parameters]\nrho=1000",
    "  [ PARAMETERS ]  ; n = 3\n\tRho\t=\t1e3 # kg/m^3\n",
    "; a comment that ends with \\\n[parameters]\nrho = 1000 ; so does this \\\n",
    "[parameters]\nrho = 10 * \\ ; tens\n  # a remark\n  10 \\\n * 010\n",
    "[parameters]\nrho = \"1000\" ; quoted\n",
    "[parameters]\nrho = ten^3\n[output]\n[parameters]\nten = 10\n",
};

TEST_EACH(text_reads_the_same_however_it_was_saved, COUNT(spellings))
{
    static const char rest[] = "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\n"
                               "[fluid]\ndensity = RHO\nviscosity = 1\n[time]\nend = 1\n";
    struct text text = {0};
    const bool last = strchr("\r\n", spellings[_i][strlen(spellings[_i]) - 1]) == NULL;
    text_add(&text, "%s%s", last ? rest : spellings[_i], last ? spellings[_i] : rest);
    struct case_file *file = harness_case(text.data);
    ck_assert_double_eq(file->fluid.density, 1000);
    case_destroy(file);
    text_destroy(&text);
}
END_TEST

TEST_EACH(a_value_of_any_length_arrives_whole, 4)
{
    static const int lengths[] = {199, 200, 201, 20000};
    struct text title = {0};
    for (int k = 0; k < lengths[_i]; k++)
        text_add(&title, "%c", "A;%20\\#'=[\xC3\xA9]"[k % 13]);
    struct text text = {0};
    text_add(&text, PLANE "[case]\ntitle = \"%s\"\n", title.data);
    struct case_file *file = harness_case(text.data);
    ck_assert(strcmp(file->title, text_string(&title)) == 0);
    case_destroy(file);
    text_destroy(&title);
    text_destroy(&text);
}
END_TEST

TEST(parameters_may_be_vectors_and_formulas_in_any_order)
{
    struct case_file *file = harness_case(
        PLANE "[boundary.ymax]\nvelocity = lid\n[monitor.m]\ntype = probe\nat = 2*middle - 1\n"
              "[parameters]\nlid = speed*along\nspeed = 4*h*sin(t)*x\nalong = 1, 0\n"
              "middle = sinh, j\nsinh = 2\nj = 1.5\n");
    ck_assert_int_eq(file->boundaries[3].type, BOUNDARY_VELOCITY);
    assert_formula(file->boundaries[3].velocity[0], "sin(t)*x");
    ck_assert(expr_is(file->boundaries[3].velocity[1], 0));
    ck_assert(file->monitors[0].at[0] == 3 && file->monitors[0].at[1] == 2);
    case_destroy(file);
}
END_TEST

TEST(a_chain_of_parameters_may_have_any_length)
{
    enum { LINKS = 5000 };
    struct text text = {0};
    text_add(&text, PLANE "step = p0\n[parameters]\np%d = 0\n", LINKS);
    for (int k = 0; k < LINKS; k++)
        text_add(&text, "p%d = (p%d + p%d)/2 + 1\n", k, k + 1, k + 1);
    struct case_file *file = harness_case(text.data);
    ck_assert_double_eq(file->time.step, LINKS);
    case_destroy(file);
    text_destroy(&text);
}
END_TEST

TEST(periodic_axes_have_periodic_faces)
{
    struct case_file *file = harness_case(SPACE "[boundary.ymin]\ntype = SLIP\n");
    const enum boundary_type types[] = {BOUNDARY_PERIODIC, BOUNDARY_PERIODIC, BOUNDARY_SLIP,
                                        BOUNDARY_WALL,     BOUNDARY_PERIODIC, BOUNDARY_PERIODIC};
    for (int face = 0; face < 6; face++)
        ck_assert_int_eq(file->boundaries[face].type, types[face]);
    ck_assert_str_eq(file->boundaries[5].name, "zmax");
    ck_assert_double_eq(file->grid.finest, 0.5);
    case_destroy(file);
}
END_TEST

TEST(positions_that_are_fixed_to_the_material_read_x_as_x0)
{
    struct case_file *file = harness_case(
        PLANE SHEET "position = x + s2, y, 0\nfiber = -y, x\ndivisions = 0.3/0.1, 2\n"
                    "[tether.a]\nbody = Sheet\non = S1min\ntarget = x + t, y0\nwhere = x < 1\n"
                    "direction = 1, t\ndamping = 0\n[tether.b]\nbody = sheet\naxes = y\n"
                    "[load.c]\nbody = sheet\npressure = x*t\n");
    assert_formula(file->bodies[0].position[0], "x0 + s2");
    assert_formula(file->bodies[0].fiber[0], "-y0");
    ck_assert_int_eq(file->bodies[0].geometry.divisions[0], 3);
    const struct case_tether *tethers = file->tethers;
    assert_formula(tethers[0].target[0], "x0 + t");
    assert_formula(tethers[0].place.where, "x < 1");
    ck_assert_str_eq(tethers[0].place.on, "s1min");
    ck_assert(tethers[0].stiffness == NULL && expr_is(tethers[0].damping, 0));
    ck_assert(tethers[0].axes[0] && tethers[0].axes[1] && !tethers[0].axes[2]);
    ck_assert(!tethers[1].axes[0] && tethers[1].axes[1] && tethers[1].target[0] == NULL);
    ck_assert_int_eq(file->loads[0].type, LOAD_PRESSURE);
    assert_formula(file->loads[0].value[0], "x*t");
    case_destroy(file);
}
END_TEST

TEST(a_law_sees_its_own_parameters_and_no_others)
{
    setenv("IBCL_PLUGIN_PATH", BUILD_FOLDER "/tests/plugins/sound/.libs", 1);
    struct log log = {0};
    struct registry *registry = registry_open(&log);
    const char *path = harness_file(
        "law.ini", PLANE "[parameters]\nshare = 9\nq = Eff^2\n[material.m]\nlaw = fibrous\nx = 8\n"
                         "extra = t*q\nactive_tension = y\nbulk_modulus = 5\n");
    struct case_file *file = NULL;
    ASSERT_OK(case_read(path, NULL, registry, &log, &file));
    assert_formula(file->materials[0].energy, "8*(I4f - 1)^2 + t*Eff^2");
    assert_formula(file->materials[0].active_tension, "2 + y");
    ck_assert(file->materials[0].poisson == NULL &&
              expr_is(file->materials[0].parameters[1], 0.25));
    case_destroy(file);

    const char *const faults[][2] = {{"material.m.share=2", "at most 1"},
                                     {"material.m.x=J", "cannot depend on J"},
                                     {"material.m.extra=stretch", "cannot depend on stretch"}};
    for (int k = 0; k < COUNT(faults); k++) {
        ASSERT_FAILS(case_read(path, (const char *[]){faults[k][0], NULL}, registry, &log, &file),
                     faults[k][1]);
        case_destroy(file);
    }
    registry_destroy(registry);
    log_destroy(&log);
}
END_TEST

TEST(expectations_name_the_columns_of_the_monitors)
{
    struct case_file *file = harness_case(
        PLANE SHEET "[expect]\nTip.dy = -2 +- 5%\nexact.p_l2.mean = < 1e-3\ntime = 1+-2 +- h\n"
                    "dt.frequency = >0\n[monitor.TIP]\ntype = point\nbody = sheet\nat = 1, 1\n"
                    "[monitor.exact]\ntype = error\npressure = x\n");
    ck_assert_int_eq(file->column_count, COLUMN_FIRST_MONITOR + 6);
    ck_assert_int_eq(file->monitors[1].first_column, COLUMN_FIRST_MONITOR + 3);
    const struct case_expectation *lines = file->expectations;
    ck_assert_str_eq(file->columns[lines[0].column], "tip.dy");
    ck_assert(lines[0].relation == RELATION_NEAR && lines[0].value == -2);
    ck_assert_double_eq_tol(lines[0].tolerance, 0.1, 1e-16);
    ck_assert_str_eq(file->columns[lines[1].column], "exact.p_l2");
    ck_assert(lines[1].statistic == STATISTIC_MEAN && lines[1].relation == RELATION_BELOW);
    ck_assert(lines[2].column == COLUMN_TIME && lines[2].value == -1 && lines[2].tolerance == 0.25);
    ck_assert(lines[3].statistic == STATISTIC_FREQUENCY && lines[3].relation == RELATION_ABOVE);
    case_destroy(file);
}
END_TEST

/* The text without its comments, which say where each value came from. */
static const char *bare(struct arena *arena, const char *as_run)
{
    struct text text = {0};
    for (const char *c = as_run; *c != '\0'; c++) {
        if (text_starts_with(c, "  ; "))
            c = strchr(c, '\n');
        text_add_bytes(&text, c, 1);
    }
    return arena_adopt(arena, text.data);
}

TEST(the_case_as_run_gives_the_same_case_from_another_folder)
{
    struct arena arena = {0};
    const char *mesh = harness_file("a #1; b.MSH", "");
    harness_file("first.ini",
                 SPACE RUBBER "[body.part]\nmesh = 'a #1; b.MSH'\nscale = 2\n"
                              "material.Left Wall = rubber\nquadrature = nodal\n"
                              "[tether.all]\nbody = part\n[output]\ninterval = none\n");
    ck_assert_int_eq(chdir(path_beside(&arena, mesh, ".")), 0);
    const char *const settings[] = {"case.title='It''s \"so\";\\'", "time.end=1/3", NULL};
    struct log log = {0};
    struct case_file *first = NULL;
    ASSERT_OK(case_read("first.ini", settings, harness_registry(), &log, &first));
    ck_assert_str_eq(first->bodies[0].geometry.file.path, path_absolute(&arena, mesh));

    ck_assert_int_eq(chdir("/"), 0);
    struct case_file *second = harness_case(first->as_run);
    ck_assert_str_eq(bare(&arena, first->as_run), bare(&arena, second->as_run));
    ck_assert_str_eq(second->title, "It's \"so\";\\");
    ck_assert_str_eq(second->bodies[0].regions[0].group, "left wall");
    ck_assert(second->output.monitor_interval == 1.0 / 3 / 1000 && isinf(second->output.interval));
    ck_assert_int_eq(second->bodies[0].quadrature, QUADRATURE_NODAL);
    ck_assert_ptr_nonnull(strstr(second->as_run, "poisson = 0.4"));
    case_destroy(first);
    case_destroy(second);
    log_destroy(&log);
    arena_destroy(&arena);
}
END_TEST

TEST(every_key_has_help)
{
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        for (const struct key *key = (*kind)->keys; key != NULL && key->name != NULL; key++)
            ck_assert_msg(key->help != NULL, "%s has none", key->name);
    }
}
END_TEST
