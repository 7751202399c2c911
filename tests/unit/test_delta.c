#include "harness.h"

#include "plugin/registry.h"

#include <ibcl/delta.h>

/* The samples are at r = k / INTERVALS; the count is a multiple of every number of lanes. */
enum { SAMPLES = 64, INTERVALS = SAMPLES - 1 };

#define VARIES NAN

/* Table 1 of Lee and Griffith, "On the Lagrangian-Eulerian coupling in the immersed finite
 * element/difference method", to its three decimals. A composite has a row for each width. */
static const struct row {
    const char *name;
    int width;
    bool even_odd;
    double moment[6], squares;
} table[] = {
    {"linear", 2, false, {1, 0, VARIES, VARIES, VARIES, VARIES}, VARIES},
    {"IB_3", 3, false, {1, 0, VARIES, VARIES, VARIES, VARIES}, 0.5},
    {"IB_4", 4, true, {1, 0, VARIES, VARIES, VARIES, VARIES}, 0.375},
    {"IB_5", 5, false, {1, 0, 0.495, 0, VARIES, VARIES}, 0.393},
    {"IB_6", 6, true, {1, 0, 0.714, 0, VARIES, VARIES}, 0.326},
    {"BSPLINE_3", 3, false, {1, 0, 0.25, VARIES, VARIES, VARIES}, VARIES},
    {"bs4", 4, false, {1, 0, 0.333, 0, VARIES, VARIES}, VARIES},
    {"bs5", 5, false, {1, 0, 0.417, 0, 0.479, VARIES}, VARIES},
    {"bs6", 6, false, {1, 0, 0.5, 0, 0.7, 0}, VARIES},
    {"cbs21", 1, false, {1, VARIES, VARIES, VARIES, VARIES, VARIES}, 1},
    {"COMPOSITE_BSPLINE_32", 2, false, {1, 0, VARIES, VARIES, VARIES, VARIES}, VARIES},
    {"cbs43", 3, false, {1, 0, 0.25, VARIES, VARIES, VARIES}, VARIES},
    {"cbs54", 4, false, {1, 0, 0.333, 0, VARIES, VARIES}, VARIES},
    {"cbs65", 5, false, {1, 0, 0.417, 0, 0.479, VARIES}, VARIES},
};

/* clang-format off */
static const char sampling[] = IBCL_OPENCL(
    kernel void sample(global real *weights, const real step, const int count)
    {
        const int first = get_global_id(0) * LANES;
        lanes weight[8];
        delta_weights(WIDTH, step * (first + lane_numbers()), weight);
        for (int k = 0; k < WIDTH && first < count; k++)
            store(weight[k], weights + k * count + first);
    });
/* clang-format on */

struct samples {
    int width;
    double weight[IBCL_DELTA_MAX_WIDTH][SAMPLES];
};

static const ibcl_delta *find(const char *name)
{
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(harness_registry(), IBCL_DELTA, name, &plugin));
    return (const ibcl_delta *)plugin;
}

/* The weights at r = 0, step, 2 step... */
static struct samples take(ibcl_device *device, const ibcl_delta *delta, int width, double step)
{
    struct samples samples = {.width = width};
    const size_t count = (size_t)width * SAMPLES;
    struct text definition = {0};
    text_add(&definition, "#define WIDTH %d", width);
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ibcl_buffer *weights = NULL;
    ASSERT_OK(device_compile(device, SOURCES(definition.data, delta->source, sampling), &program));
    ASSERT_OK(device_kernel(program, "sample", &kernel));
    ASSERT_OK(device_reals(device, count, NULL, &weights));
    ASSERT_OK(LAUNCH(kernel, ITEMS(SAMPLES / device_tuning(device)->lanes), IBCL_BUFFER(weights),
                     IBCL_REAL(step), IBCL_INT(SAMPLES)));
    ASSERT_OK(device_read(weights, 0, count, (double *)samples.weight));
    text_destroy(&definition);
    return samples;
}

/* The sum of w^weight_power d^power over every `every`th point; VARIES if it depends on r. */
static double invariant(const struct samples *samples, int weight_power, int power, int every)
{
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    for (int s = 0; s < SAMPLES; s++) {
        const double position = (double)s / INTERVALS + samples->width / 2.0 - 1;
        double sum = 0;
        for (int k = 0; k < samples->width; k += every)
            sum += pow(samples->weight[k][s], weight_power) * pow(position - k, power);
        lowest = fmin(lowest, sum);
        highest = fmax(highest, sum);
        ck_assert(isfinite(sum));
    }
    return highest - lowest < 1e-13 ? highest : VARIES;
}

static bool agrees(double found, double printed)
{
    const double tolerance = printed == round(printed) ? 1e-13 : 5e-4;
    return isnan(printed) ? isnan(found) : fabs(found - printed) < tolerance;
}

TEST_EACH(a_kernel_meets_the_conditions_published_for_it_and_declares_them, COUNT(table))
{
    const struct row *row = &table[_i];
    const ibcl_delta *delta = find(row->name);
    ck_assert_int_eq(delta->tangential_width, row->width);
    ibcl_device *device = harness_device(false, PRECISION_DOUBLE);
    const struct samples samples = take(device, delta, row->width, 1.0 / INTERVALS);
    for (int k = 0; k < COUNT(row->moment); k++) {
        const double moment = invariant(&samples, 1, k, 1);
        ck_assert_msg(agrees(moment, row->moment[k]), "moment %d is %g", k, moment);
        ck_assert_int_eq(k < delta->moments, !isnan(moment));
    }
    ck_assert(agrees(invariant(&samples, 2, 0, 1), row->squares));
    ck_assert_int_eq(agrees(invariant(&samples, 1, 0, 2), 0.5), row->even_odd);
    ck_assert_int_eq(delta->even_odd, row->even_odd);
    ck_assert_int_eq(delta->sum_of_squares, !isnan(row->squares) && row->width > 1);
    device_destroy(device);
}
END_TEST

TEST_EACH(a_kernel_is_even_and_as_smooth_as_it_declares, COUNT(table))
{
    const ibcl_delta *delta = find(table[_i].name);
    const int width = delta->tangential_width;
    ibcl_device *device = harness_device(false, PRECISION_DOUBLE);
    const struct samples all = take(device, delta, width, 1.0 / INTERVALS);
    for (int k = 0; k < width; k++) {
        for (int s = 0; s < SAMPLES; s++)
            ck_assert_double_eq_tol(all.weight[k][s], all.weight[width - 1 - k][INTERVALS - s],
                                    1e-14);
        /* As r passes 1, each weight moves to the next point. */
        const double after = k > 0 ? all.weight[k - 1][0] : 0;
        ck_assert_int_eq(fabs(all.weight[k][INTERVALS] - after) < 1e-14, delta->smoothness > 0);
    }
    /* A point enters the support with a weight that grows as r^smoothness. */
    const struct samples edge = take(device, delta, width, 0.01);
    ck_assert_double_eq_tol(log2(edge.weight[width - 1][2] / edge.weight[width - 1][1]),
                            delta->smoothness, 0.1);
    device_destroy(device);
}
END_TEST

/* If w'[k] = v[k - 1] - v[k] for the normal and tangential weights w and v, then the slope of an
 * interpolant is the interpolant of the differences. Five samples give a quintic's slope to
 * (1/63)^4 / 30 of its fifth derivative, which is at most 10. */
TEST_EACH(a_composite_kernel_turns_slopes_into_differences, 5)
{
    static const char *const names[] = {"cbs21", "cbs32", "cbs43", "cbs54", "cbs65"};
    const ibcl_delta *delta = find(names[_i]);
    ck_assert(delta->divergence_free);
    ibcl_device *device = harness_device(true, PRECISION_DOUBLE);
    const struct samples normal = take(device, delta, delta->normal_width, 1.0 / INTERVALS);
    const struct samples across = take(device, delta, delta->tangential_width, 1.0 / INTERVALS);
    for (int k = 0; k < normal.width; k++) {
        const double *w = normal.weight[k];
        for (int s = 2; s < SAMPLES - 2; s++) {
            const double slope = (8 * (w[s + 1] - w[s - 1]) - w[s + 2] + w[s - 2]) * INTERVALS / 12;
            const double difference = (k > 0 ? across.weight[k - 1][s] : 0) - across.weight[k][s];
            ck_assert_double_eq_tol(slope, difference, 3e-8);
        }
    }
    device_destroy(device);
}
END_TEST

TEST_EACH(weights_sum_to_one_in_single_precision, COUNT(table))
{
    const ibcl_delta *delta = find(table[_i].name);
    ibcl_device *device = harness_device(_i % 2, PRECISION_SINGLE);
    const struct samples samples = take(device, delta, delta->normal_width, 1.0 / INTERVALS);
    for (int s = 0; s < SAMPLES; s++) {
        double sum = 0;
        for (int k = 0; k < samples.width; k++) {
            ck_assert_double_gt(samples.weight[k][s], -1e-6);
            sum += samples.weight[k][s];
        }
        ck_assert_double_eq_tol(sum, 1, 1e-6);
    }
    device_destroy(device);
}
END_TEST
