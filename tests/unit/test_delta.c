#include "harness.h"

#include "kit/weights.h"
#include "plugin/registry.h"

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

static const ibcl_delta *find(const char *name)
{
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(harness_registry(), IBCL_DELTA, name, &plugin));
    return (const ibcl_delta *)plugin;
}

static void sample(struct arena *arena, bool gpu_shapes, enum precision precision,
                   const ibcl_delta *delta, struct weights weights[WEIGHTS_WIDTHS])
{
    ibcl_device *device = harness_device(gpu_shapes, precision);
    ASSERT_OK(weights_sample(arena, device, delta, weights));
    device_destroy(device);
}

/* VARIES if the sum depends on r. */
static double invariant(const struct weights *weights, int weight_power, int power, int every)
{
    const struct weights_sum sum = weights_sum(weights, weight_power, power, every);
    ck_assert(isfinite(sum.mean));
    return sum.variation < 5e-14 ? sum.mean : VARIES;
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
    struct arena arena = {0};
    struct weights both[WEIGHTS_WIDTHS];
    sample(&arena, false, PRECISION_DOUBLE, delta, both);
    const struct weights *weights = &both[WEIGHTS_TANGENTIAL];
    for (int k = 0; k < COUNT(row->moment); k++) {
        const double moment = invariant(weights, 1, k, 1);
        ck_assert_msg(agrees(moment, row->moment[k]), "moment %d is %g", k, moment);
        ck_assert_int_eq(k < delta->moments, !isnan(moment));
    }
    ck_assert(agrees(invariant(weights, 2, 0, 1), row->squares));
    ck_assert_int_eq(agrees(invariant(weights, 1, 0, 2), 0.5), row->even_odd);
    ck_assert_int_eq(delta->even_odd, row->even_odd);
    ck_assert_int_eq(delta->sum_of_squares, !isnan(row->squares) && row->width > 1);
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(a_kernel_is_even_and_declares_all_the_smoothness_that_it_has, COUNT(table))
{
    const ibcl_delta *delta = find(table[_i].name);
    struct arena arena = {0};
    struct weights both[WEIGHTS_WIDTHS];
    sample(&arena, false, PRECISION_DOUBLE, delta, both);
    const struct weights *weights = &both[WEIGHTS_TANGENTIAL];
    for (int k = 0; k < weights->width; k++) {
        for (int s = 0; s < WEIGHTS_SAMPLES; s++)
            ck_assert_double_eq_tol(weights->at[k][s],
                                    weights->at[weights->width - 1 - k][WEIGHTS_INTERVALS - s],
                                    1e-14);
    }
    ck_assert_int_eq(weights_jump(weights) < 1e-14, delta->smoothness > 0);
    ck_assert_double_eq_tol(weights_smoothness(weights, delta->smoothness + 1, 1e-13),
                            delta->smoothness, 0.1);
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(just_the_composite_kernels_turn_slopes_into_differences, COUNT(table))
{
    const ibcl_delta *delta = find(table[_i].name);
    const bool composite = text_starts_with(delta->plugin.name, "cbs");
    struct arena arena = {0};
    struct weights both[WEIGHTS_WIDTHS];
    sample(&arena, true, PRECISION_DOUBLE, delta, both);
    ck_assert_int_eq(delta->divergence_free, composite);
    ck_assert_int_eq(weights_divergence(both) < 1e-12, composite);
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(weights_sum_to_one_in_single_precision, COUNT(table))
{
    struct arena arena = {0};
    struct weights both[WEIGHTS_WIDTHS];
    sample(&arena, _i % 2, PRECISION_SINGLE, find(table[_i].name), both);
    const struct weights *weights = &both[WEIGHTS_NORMAL];
    for (int k = 0; k < weights->width; k++) {
        for (int s = 0; s < WEIGHTS_SAMPLES; s++)
            ck_assert_double_gt(weights->at[k][s], -1e-6);
    }
    const struct weights_sum sum = weights_sum(weights, 1, 0, 1);
    ck_assert_double_lt(fabs(sum.mean - 1) + sum.variation, 1e-6);
    arena_destroy(&arena);
}
END_TEST
