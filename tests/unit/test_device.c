#include "harness.h"

#include <float.h>

static const char doubling[] =
    IBCL_OPENCL(kernel void scale(global real *values, const real factor, const int count) {
        const int first = get_global_id(0) * LANES;
        if (first < count)
            store(factor * load(values + first), values + first);
    });

TEST_EACH(kernels_run_in_both_shapes_and_precisions, 4)
{
    enum { SIZE = 48 };
    ibcl_device *device = harness_device(_i % 2, _i / 2 ? PRECISION_SINGLE : PRECISION_DOUBLE);
    double values[SIZE];
    for (int k = 0; k < SIZE; k++)
        values[k] = k;
    ibcl_buffer *buffer = NULL;
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ASSERT_OK(device_reals(device, SIZE, values, &buffer));
    ASSERT_OK(device_compile(device, SOURCES(doubling), &program));
    ASSERT_OK(device_kernel(program, "scale", &kernel));
    ASSERT_OK(LAUNCH(kernel, ITEMS(SIZE / device_tuning(device)->lanes), IBCL_BUFFER(buffer),
                     IBCL_REAL(2.5), IBCL_INT(SIZE)));
    ASSERT_OK(device_read(buffer, 0, SIZE, values));
    for (int k = 0; k < SIZE; k++)
        ck_assert_double_eq(values[k], 2.5 * k);
    device_destroy(device);
}
END_TEST

TEST(a_compile_error_names_the_file_that_holds_the_code)
{
    ibcl_device *device = harness_device(false, PRECISION_DOUBLE);
    ibcl_program *program = NULL;
    ASSERT_FAILS(device_compile(device, SOURCES(IBCL_OPENCL(constant int a = b;)), &program),
                 "test_device.c:");
    device_destroy(device);
}
END_TEST

TEST(a_buffer_beyond_the_device_is_refused_with_the_bytes_needed)
{
    ibcl_device *device = harness_device(false, PRECISION_DOUBLE);
    ibcl_buffer *buffer = NULL;
    ASSERT_FAILS(device_reals(device, 1000000000000, NULL, &buffer), "8000000000000 bytes");
    device_destroy(device);
}
END_TEST

TEST(the_default_device_is_the_best_gpu_that_can_do_the_precision)
{
    struct device_facts devices[] = {
        {.name = "Some CPU", .platform = "", .has_doubles = true, .shares_memory = true},
        {.name = "Onboard 630", .platform = "", .gpu = true, .shares_memory = true},
        {.name = "Card 4090", .platform = "", .gpu = true, .has_doubles = true},
    };
    int index = -1;
    ASSERT_OK(survey_choose(&(struct survey){devices, 3}, "", PRECISION_DEFAULT, &index));
    ck_assert_int_eq(index, 2);
    ASSERT_OK(survey_choose(&(struct survey){devices, 2}, "", PRECISION_DEFAULT, &index));
    ck_assert_int_eq(index, 0);
    ASSERT_OK(survey_choose(&(struct survey){devices, 2}, "", PRECISION_SINGLE, &index));
    ck_assert_int_eq(index, 1);
    ASSERT_OK(survey_choose(&(struct survey){devices, 3}, "630", PRECISION_DEFAULT, &index));
    ck_assert_int_eq(index, 1);
    ASSERT_FAILS(survey_choose(&(struct survey){devices, 3}, "7", PRECISION_DEFAULT, &index),
                 "2  Card 4090");
}
END_TEST

TEST(a_device_that_is_unusable_or_emulated_comes_last)
{
    struct device_facts devices[] = {
        {.name = "Old card", .platform = "", .gpu = true, .has_doubles = true, .fault = "too old"},
        {.name = "Emulator", .platform = "", .gpu = true, .has_doubles = true, .emulated = true},
        {.name = "Some CPU", .platform = ""},
    };
    int index = -1;
    for (int count = 2; count <= 3; count++) {
        ASSERT_OK(survey_choose(&(struct survey){devices, count}, "", PRECISION_DEFAULT, &index));
        ck_assert_int_eq(index, count - 1);
    }
    ASSERT_FAILS(survey_choose(&(struct survey){devices, 3}, "old", PRECISION_DEFAULT, &index),
                 "cannot use Old card: too old");
}
END_TEST

static const char elementary[] =
    IBCL_OPENCL(kernel void apply(global real *values, const int count) {
        global real *place = values + get_global_id(0) * LANES;
        const lanes x = load(place);
        store(lane_exp(x), place);
        store(lane_expm1(x), place + count);
        store(lane_log(x), place + 2 * count);
        store(lane_log1p(x), place + 3 * count);
    });

TEST(the_elementary_functions_agree_with_libm_to_three_roundings_and_at_the_extremes)
{
    enum { SIZE = 1 << 14 };
    static double (*const functions[])(double) = {exp, expm1, log, log1p};
    static double x[SIZE] = {0,    1,     -1,     -2,       709.7,     709.9,
                             -800, 1e308, -1e308, INFINITY, -INFINITY, NAN};
    static double found[4 * SIZE];
    for (int k = 16; k < SIZE; k++)
        x[k] = k % 2 + harness_random() * pow(10, k % 3 ? 1.4 + 1.4 * harness_random()
                                                        : -9 + 9 * harness_random());
    ibcl_device *device = harness_device(false, PRECISION_DOUBLE);
    ibcl_buffer *buffer = NULL;
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ASSERT_OK(device_reals(device, COUNT(found), NULL, &buffer));
    ASSERT_OK(device_write(buffer, 0, SIZE, x));
    ASSERT_OK(device_compile(device, SOURCES(elementary), &program));
    ASSERT_OK(device_kernel(program, "apply", &kernel));
    ASSERT_OK(LAUNCH(kernel, ITEMS(SIZE / device_tuning(device)->lanes), IBCL_BUFFER(buffer),
                     IBCL_INT(SIZE)));
    ASSERT_OK(device_read(buffer, 0, COUNT(found), found));
    for (int k = 0; k < COUNT(found); k++) {
        const double exact = functions[k / SIZE](x[k % SIZE]);
        if (!(found[k] == exact || (isnan(found[k]) && isnan(exact)) ||
              fabs(found[k] / exact - 1) <= 3 * DBL_EPSILON))
            ck_abort_msg("function %d of %.17g is %.17g, not %.17g", k / SIZE, x[k % SIZE], exact,
                         found[k]);
    }
    device_destroy(device);
}
END_TEST
