#include "harness.h"

#include "expr/parse.h"
#include "expr/tape.h"
#include "plugin/descriptor.h"

#define FLUID "[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n"
#define PLANE FLUID "[grid]\nlower = 0, 0\nupper = 4, 3\ncells = 8, 6\n"

TEST(margins_continue_the_core_in_a_geometric_series)
{
    /* 2 + 4 + 8 cells of the core lie below it, and 1.5 + 2.25 above. */
    struct case_file *file =
        harness_case(FLUID "[grid]\nlower = -14, 0\nupper = 5.75, 1\ncells = 2, 4\ngrowth = 2\n"
                           "core_lower = 0, 0\ncore_upper = 2, 1\nperiodic = x\n");
    const struct case_grid *grid = &file->grid;
    const double faces[] = {-14, -6, -2, 0, 1, 2, 3.5, 5.75};
    ck_assert(grid->cells[0] == 7 && grid->core_first[0] == 3 && grid->core_cells[0] == 2);
    for (int k = 0; k < COUNT(faces); k++)
        ck_assert_double_eq_tol(grid->faces[0][k], faces[k], 1e-13);
    ck_assert(grid->stretched[0] && !grid->stretched[1] && grid->cells[2] == 1);
    ck_assert(grid->cells[1] == 4 && grid->faces[1][3] == 0.75 && grid->core_first[1] == 0);
    ck_assert(grid->spacing[0] == 1 && grid->finest == 0.25);
    case_destroy(file);
}
END_TEST

TEST_EACH(a_margin_has_the_fewest_cells_of_one_ratio_that_end_on_the_face, 20)
{
    struct arena arena = {0};
    const double width = 0.5 * pow(200, (harness_random() + 1) / 40 + _i / 20.0);
    const double growth = 1 + pow(0.1, _i % 4);
    struct case_file *file = harness_case(text_format(
        &arena,
        FLUID "[grid]\nlower = 0, 0\nupper = %.17g, 1\ncells = 3, 1\ncore_upper = 3, 1\n"
              "growth = %.17g\n",
        3 + width, growth));
    const double *faces = file->grid.faces[0];
    const int cells = file->grid.cells[0];
    const double ratio = faces[4] - faces[3];
    ck_assert(faces[0] == 0 && faces[3] == 3 && faces[cells] == 3 + width && ratio <= growth);
    for (int k = 3; k < cells; k++)
        ck_assert_double_eq_tol((faces[k + 1] - faces[k]) / (faces[k] - faces[k - 1]), ratio,
                                1e-10);
    ck_assert_double_lt(growth * (pow(growth, cells - 4) - 1) / (growth - 1), width);
    case_destroy(file);
    arena_destroy(&arena);
}
END_TEST

TEST(patches_keep_their_order_wherever_their_face_stands)
{
    struct case_file *file = harness_case(
        PLANE
        "[boundary.xmax.b]\nwhere = y > 1\npressure = t\n[boundary.xmax]\ntype = outflow\n"
        "[boundary.XMAX.a]\nwhere = y > 2\n[boundary.ymin.jet]\nwhere = x\nvelocity = 0, 1\n");
    const struct case_boundary *face = &file->boundaries[1];
    ck_assert(face->type == BOUNDARY_OUTFLOW && face->patch_count == 2 && face->where == NULL);
    const struct case_boundary *first = &face->patches[0];
    ck_assert_str_eq(first->name, "xmax.b");
    ck_assert(first->type == BOUNDARY_PRESSURE && first->face == 1);
    ck_assert(first->pressure == FORMULA("t", first->where) && expr_is(first->velocity[0], 0));
    ck_assert(face->patches[1].type == BOUNDARY_WALL && expr_is(face->patches[1].pressure, 0));
    ck_assert_int_eq(file->boundaries[2].type, BOUNDARY_WALL);
    ck_assert_int_eq(file->boundaries[2].patches[0].type, BOUNDARY_VELOCITY);
    case_destroy(file);
}
END_TEST

TEST(overrides_add_a_patch_and_replace_a_circuit)
{
    const char *path = harness_file("case.ini", PLANE
                                    "[boundary.xmax]\ntype = windkessel\nrc = 1\nrp = 1\nc = 1\n");
    const char *const settings[] = {"boundary.xmax.type=outflow", "boundary.xmax.gap.where=y<1",
                                    NULL};
    struct log log = {0};
    struct case_file *file = NULL;
    harness_silence();
    ASSERT_OK(case_read(path, settings, harness_registry(), &log, &file));
    ck_assert(file->boundaries[1].type == BOUNDARY_OUTFLOW && file->boundaries[1].patch_count == 1);
    case_destroy(file);
    log_destroy(&log);
}
END_TEST

TEST(the_windkessel_has_its_two_equations)
{
    struct case_file *file =
        harness_case(PLANE "[boundary.xmax]\ntype = Windkessel\nrc = 2\nrp = 4\nc = 0.5\n"
                           "initial_pressure = 7 + t\ndriving_pressure = 3*t\n");
    const struct case_circuit *circuit = &file->boundaries[1].circuit;
    ck_assert_int_eq(file->boundaries[1].type, BOUNDARY_CIRCUIT);
    ck_assert(circuit->state_count == 1 && circuit->initial[0] == 7);
    const struct bindings now = {
        {[FAMILY_TIME] = (const double[]){1}, [FAMILY_CIRCUIT] = (const double[]){5, 11}}};
    ck_assert_double_eq(expr_evaluate(circuit->pressure, &now), 2 * 5 + 11);
    ck_assert_double_eq(expr_evaluate(circuit->rate[0], &now), (5 - (11 - 3) / 4.0) / 0.5);
    case_destroy(file);
}
END_TEST

static const struct {
    ibcl_state states[IBCL_MAX_STATES + 2];
    const char *pressure, *words;
} faulty_circuits[] = {
    {{{0}}, NULL, "a formula for the pressure"},
    {{{0}}, "r*x", "\"x\" is neither"},
    {{{"a", "q", "0"}}, "a", "cannot depend on q"},
    {{{"a", "b", "0"}, {"b", "0", "0"}}, "a", "cannot depend on b"},
    {{{"a", "0", "q +"}}, "a", "Mend the rate of a"},
    {{{"a", "0", NULL}}, "a", "an initial value and a rate"},
    {{{"r", "0", "0"}}, "r", "name of its own"},
    {{{"q", "0", "0"}}, "r", "name of its own"},
    {{{"a", "0", "0"}, {"a", "0", "0"}}, "r", "name of its own"},
    {{{.name = "a"},
      {.name = "b"},
      {.name = "c"},
      {.name = "d"},
      {.name = "e"},
      {.name = "f"},
      {.name = "g"},
      {.name = "h"},
      {.name = "i"}},
     "r",
     "at most 8 states"},
};

TEST_EACH(a_faulty_circuit_is_refused_when_it_is_loaded, COUNT(faulty_circuits))
{
    static const ibcl_parameter parameters[] = {{"r", "resistance", NULL, IBCL_POSITIVE, "", 0},
                                                {0}};
    const ibcl_circuit circuit = {IBCL_CIRCUIT_PLUGIN,
                                  .plugin.name = "faulty",
                                  .plugin.summary = "",
                                  .plugin.parameters = parameters,
                                  .states = faulty_circuits[_i].states,
                                  .pressure = faulty_circuits[_i].pressure};
    struct arena arena = {0};
    const ibcl_plugin *copy = NULL;
    ASSERT_FAILS(descriptor_read(&arena, &circuit.plugin, &copy), faulty_circuits[_i].words);
    arena_destroy(&arena);
}
END_TEST

TEST(a_flow_monitor_takes_its_form_from_its_keys)
{
    struct case_file *file = harness_case(
        PLANE "[boundary.ymax.out]\nwhere = x < 1\n[body.b]\nshape = mapped\nmap = 1 + s1, 1\n"
              "[monitor.face]\ntype = flow\nboundary = xmax\n"
              "[monitor.patch]\ntype = flow\nboundary = YMAX.out\n"
              "[monitor.plane]\ntype = flow\nat = 1, 1\nnormal = 3, -4\nradius = 0.5\n"
              "[monitor.ring]\ntype = flow\nbody = b\nwhere = x + s1\n"
              "[monitor.drag]\ntype = force\nbody = b\n[monitor.room]\ntype = cavity\nbody = b\n");
    const struct case_monitor *all = file->monitors;
    ck_assert(all[0].form == FLOW_BOUNDARY && all[0].face == 1 && all[0].patch == -1);
    ck_assert(all[1].form == FLOW_BOUNDARY && all[1].face == 3 && all[1].patch == 0);
    ck_assert(all[2].form == FLOW_PLANE && all[2].radius == 0.5);
    ck_assert(all[2].normal[0] == 0.6 && all[2].normal[1] == -0.8 && all[2].normal[2] == 0);
    ck_assert(all[3].form == FLOW_RING && all[3].normal[0] == 0 && all[3].on == NULL);
    ck_assert_ptr_eq(all[3].where, FORMULA("x0 + s1", all[3].where));
    ck_assert_str_eq(file->columns[all[3].first_column + 1], "ring.p");
    ck_assert_str_eq(file->columns[all[4].first_column + 2], "drag.fz");
    ck_assert_str_eq(file->columns[file->column_count - 1], "room.volume");
    case_destroy(file);
}
END_TEST
