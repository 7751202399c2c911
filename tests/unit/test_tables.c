#include "harness.h"

#include "base/file.h"
#include "case/csv.h"
#include "expr/calculus.h"
#include "expr/code.h"
#include "expr/parse.h"

#include <stdlib.h>
#include <string.h>

/* The fluid's source is the formula under test. */
#define CASE                                                                                   \
    "[case]\nunits = cgs\n[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\n[time]\nend = 1\n" \
    "[fluid]\ndensity = 1\nviscosity = 1\nsource = "
#define TABLE "\n[table.wave]\nfile = wave.csv\n"
#define ROWS "1,10\n2,30\n4,20\n"

/* Each holds the rows (0, -1.5) and (0.5, 20) in the column that is named beside it. */
static const char *const spellings[][2] = {
    {"0,-1.5\n0.5,20", "2"},
    {"\xEF\xBB\xBF"
     "0,-1.5\r\n0.5,20\r\n",
     "2"},
    {"t,a,P\r0,7,-1.5\r.5,7,+2e1\r", "p"},
    {"\n  0 , -1.5 ,\n\n,,\n# a remark\n; another\n 0.5,\t20\n\n", "2"},
    {"\"t, s\",\"a, b\",\"p\"\n\"0\",\"x, y\",\"-1,5\"\n\"0,5\",,\"20\"\n", "P"},
    {"Zeit;Druck (\xB5"
     "bar)\n0;-1,5\n;\n0,5;20\n",
     "druck"},
    {"3 beats, patient 7\n\ntime,p\ns,mmHg\n0,\xE2\x88\x92"
     "1.5\n0.5,\xC2\xA0"
     "20\n",
     "p"},
    {"# t a p\n  0.0   1  -1.5\n  5.0d-1 1 20\n", "p"},
    {"t\tleft side\tright side\n0\t\t-1.5\n0.5\t1\t20", "Right Side"},
    {"sep=;\nt;1;2\n0;3;-1.5\n0.5;3;20\n", "3"},
};

static void assert_rows(const char *path, const char *column)
{
    struct waveform read = {0};
    ASSERT_OK(csv_read((struct csv_request){path, column, NULL, 0}, &read));
    ck_assert_int_eq(read.count, 2);
    ck_assert(read.rows[0].time == 0 && read.rows[0].value == -1.5);
    ck_assert(read.rows[1].time == 0.5 && read.rows[1].value == 20);
    free(read.rows);
}

TEST_EACH(a_table_reads_the_same_however_it_was_saved, COUNT(spellings))
{
    assert_rows(harness_file("wave.csv", spellings[_i][0]), spellings[_i][1]);
}
END_TEST

TEST_EACH(a_table_may_be_utf16_in_either_byte_order, 2)
{
    struct text wide = {0};
    text_add(&wide, "%s", _i == 0 ? "\xFF\xFE" : "\xFE\xFF");
    for (const char *c = "t\t\xB5\r\n0\t-1.5\r\n0.5\t20"; *c != '\0'; c++)
        text_add_bytes(&wide, (const char[]){0, *c, 0} + 1 - _i, 2);
    const char *path = harness_file("wave.csv", "");
    ASSERT_OK(file_write(path, &wide));
    assert_rows(path, "\xC2\xB5");
    text_destroy(&wide);
}
END_TEST

/* The file, what follows "source =" in the case, and the error's place and words. */
static const char *const faults[][4] = {
    {"", "0" TABLE, "wave.csv: ", "without a row"},
    {"t\n1\n2\n", "0" TABLE, "wave.csv:3:", "without a row"},
    {"t,p\n0,1\n\n0,2\n", "0" TABLE, "wave.csv:4:", "does not increase"},
    {"0,1\r\n1,2x\r\n", "0" TABLE, "wave.csv:2:", "\"2x\" in column 2"},
    {"0,1\n1,nan\n", "0" TABLE, "wave.csv:2:", "not a number"},
    {"0,1\n1,1e999\n", "0" TABLE, "wave.csv:2:", "not a number"},
    {"0,1\n1\n", "0" TABLE, "wave.csv:2:", "nothing in column 2"},
    {"0,\n1,2\n", "0" TABLE, "wave.csv:1:", "nothing in column 2"},
    {"0..0,1\n1,2\n", "0" TABLE, "wave.csv:1:", "in column 1"},
    {"t,p\nO,1\n1,2\n", "0" TABLE, "wave.csv:2:", "in column 1"},
    {"t,p\n0,0,1,5\n1,0,2,5\n", "0" TABLE, "wave.csv:2:", "decimal commas"},
    {"0,5;1\n1;1.200\n", "0" TABLE, "wave.csv:2:", "one decimal mark"},
    {ROWS, "0" TABLE "column = 3", "wave.csv:1:", "nothing in column 3"},
    {ROWS, "0" TABLE "column = p", "wave.csv:1:", "no header"},
    {"t,flow\n" ROWS, "0" TABLE "column = flwo", "wave.csv:1:", "Did you mean \"flow\"?"},
    {"t,p,P\n0,1,2\n", "0" TABLE "column = p", "wave.csv:1:", "2 columns are called"},
    {ROWS, "0" TABLE "column = 1", "case.ini:15:", "first column is the time"},
    {ROWS, "0" TABLE "period = 0", "case.ini:15:", "positive"},
    {ROWS, "0" TABLE "time_unit = cm", "case.ini:15:", "must be time"},
    {ROWS, "0" TABLE "[parameters]\nwave = 1", "case.ini:13:", "both a table and a parameter"},
    {ROWS, "0\n[table.sin]\nfile = wave.csv", "case.ini:13:", "built in"},
    {ROWS, "wave" TABLE, "case.ini:12:", "Write wave(t)"},
    {ROWS, "wave(1[cm])" TABLE, "case.ini:12:", "must be time"},
    {ROWS, "wave(t)" TABLE "unit = mmHg", "case.ini:12:", "it is pressure"},
};

static void assert_refused(const char *text, const char *place, const char *words)
{
    struct log log = {0};
    struct case_file *file = NULL;
    ibcl_status error =
        case_read(harness_file("case.ini", text), NULL, harness_registry(), &log, &file);
    ck_assert_msg(error != IBCL_OK && harness_says(error, place) && harness_says(error, "\n  "),
                  "%s", error != IBCL_OK ? error->message : "no error");
    ASSERT_FAILS(error, words);
    case_destroy(file);
    log_destroy(&log);
}

TEST_EACH(a_faulty_table_is_refused_with_its_line_and_a_remedy, COUNT(faults))
{
    struct arena arena = {0};
    harness_file("wave.csv", faults[_i][0]);
    assert_refused(text_format(&arena, CASE "%s", faults[_i][1]), faults[_i][2], faults[_i][3]);
    arena_destroy(&arena);
}
END_TEST

static double value_at(expr formula, double t, double x)
{
    const double position[3] = {x};
    return expr_evaluate(formula,
                         &(struct bindings){{[FAMILY_TIME] = &t, [FAMILY_POSITION] = position}});
}

static expr rate_of(expr formula)
{
    return expr_derivative(formula, expr_variable(formula->pool, FAMILY_TIME, 0));
}

static const struct {
    const char *text;
    double t, value, slope;
} samples[] = {
    {CASE "wave(t)" TABLE, 0, 10, 0},
    {CASE "wave(t)" TABLE, 1, 10, 20},
    {CASE "wave(t)" TABLE, 3, 25, -5},
    {CASE "wave(t)" TABLE, 9, 20, 0},
    {CASE "WAVE(t^2/2) + wave(1.5)" TABLE, 2, 50, -10},
    {CASE "wave(t)" TABLE "period = 5", 5, 15, -5},
    {CASE "wave(t)" TABLE "period = 5", 0.5, 12.5, -5},
    {CASE "wave(t)" TABLE "period = 5", 11.5, 20, 20},
    {CASE "wave(t)" TABLE "period = 3", 4, 10, 20},
    {CASE "wave(t)" TABLE "period = 2", 3.5, 20, 20},
    {CASE "p" TABLE "unit = [kHz]\ntime_unit = min\nperiod = 300\n[parameters]\np = wave(t)", 390,
     2e4, 2e4 / 60},
    {CASE "sinh(t)\n[table.sinh]\nfile = wave.csv", 2, 30, -5},
};

TEST_EACH(a_table_is_linear_between_its_rows_and_level_or_periodic_beyond, COUNT(samples))
{
    harness_silence();
    harness_file("wave.csv", ROWS);
    struct case_file *first = harness_case(samples[_i].text);
    struct case_file *again = harness_case(first->as_run);
    const expr source = again->fluid.source;
    ck_assert_double_eq_tol(value_at(source, samples[_i].t, 0), samples[_i].value, 1e-10);
    ck_assert_double_eq_tol(value_at(rate_of(source), samples[_i].t, 0), samples[_i].slope, 1e-10);
    case_destroy(first);
    case_destroy(again);
}
END_TEST

static void write_squares(int rows)
{
    struct text text = {0};
    for (int k = 0; k < rows; k++)
        text_add(&text, "%d,%.0f\n", k, (double)k * k);
    harness_file("wave.csv", text.data);
    text_destroy(&text);
}

TEST(a_long_table_of_time_stays_out_of_kernels_even_when_uniforms_run_short)
{
    write_squares(50000);
    struct case_file *file = harness_case(CASE "x*wave(t + 1)" TABLE);
    const expr rate = rate_of(file->fluid.source);
    ck_assert_double_eq(value_at(file->fluid.source, 39999.5, 1), 1600040000.5);
    ck_assert_double_eq(value_at(rate, 39999.5, 1), 80001);
    expr sum = expr_add(file->fluid.source, rate);
    for (int k = 0; k < 2 * CODE_MAX_UNIFORMS; k++)
        sum = FORMULA("a*y + b", sum, expr_number(file->pool, k + 0.5));
    const struct code *code = code_create(&file->arena, &sum, 1, (int[FAMILY_COUNT]){0});
    ck_assert_ptr_null(strstr(code->source, "waveform"));
    case_destroy(file);
    assert_refused(CASE "wave(t - x)" TABLE, "case.ini:12:", "it has 50000 rows");
}
END_TEST

enum { POINTS = 32 };

static const char evaluating[] = IBCL_OPENCL(kernel void run(
    const global real *points, global real *results, const uniforms given, const int count) {
    const int first = get_global_id(0) * LANES;
    if (first >= count)
        return;
    const lanes x = load(points + first);
    lanes out[2];
    evaluate(&x, &given, out);
    store(out[0], results + first);
    store(out[1], results + count + first);
});

TEST_EACH(a_travelling_wave_is_the_same_on_the_device_as_on_the_host, 2)
{
    write_squares(WAVEFORM_MAX_DEVICE_ROWS - 4);
    harness_file("beat.csv", ROWS);
    struct case_file *file = harness_case(CASE "wave(t - 400*x)/1e5 + beat(t - x)" TABLE
                                               "[table.beat]\nfile = beat.csv\nperiod = 5");
    const expr outputs[] = {file->fluid.source, rate_of(file->fluid.source)};
    struct code *code = code_create(&file->arena, outputs, 2, (int[FAMILY_COUNT]){0});
    double points[POINTS];
    double results[2 * POINTS];
    for (int n = 0; n < POINTS; n++)
        points[n] = 0.5 * n - 10;

    ibcl_device *device = harness_device(_i, _i ? PRECISION_SINGLE : PRECISION_DOUBLE);
    ibcl_buffer *in = NULL;
    ibcl_buffer *out = NULL;
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ASSERT_OK(device_reals(device, POINTS, points, &in));
    ASSERT_OK(device_reals(device, (size_t)2 * POINTS, NULL, &out));
    ASSERT_OK(device_compile(device, SOURCES(code->source, evaluating), &program));
    ASSERT_OK(device_kernel(program, "run", &kernel));
    ASSERT_OK(LAUNCH(kernel, ITEMS(POINTS / device_tuning(device)->lanes), IBCL_BUFFER(in),
                     IBCL_BUFFER(out), code_uniforms(code, 0.25, NULL), IBCL_INT(POINTS)));
    ASSERT_OK(device_read(out, 0, (size_t)2 * POINTS, results));
    for (int n = 0; n < 2 * POINTS; n++)
        ck_assert_double_eq_tol(results[n], value_at(outputs[n / POINTS], 0.25, points[n % POINTS]),
                                _i ? 1e-4 : 1e-12);
    device_destroy(device);
    case_destroy(file);
}
END_TEST
