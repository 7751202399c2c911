#include "harness.h"
#include "output/statistics.h"

enum { SAMPLES = 2001 };

/* Over ten units of time, at a spacing that varies threefold. */
static struct statistics sample(double (*signal)(double t))
{
    static double times[SAMPLES], values[SAMPLES];
    for (int k = 0; k < SAMPLES; k++) {
        const double share = k / (SAMPLES - 1.0);
        times[k] = 5 * share * (1 + share);
        values[k] = signal(times[k]);
    }
    return statistics_of((struct samples){times, values, SAMPLES, 1});
}

static double sine(double t)
{
    return 3 + 2 * sin(2 * M_PI * 0.7 * t + 1);
}

TEST(a_sine_gives_back_its_mean_amplitude_and_frequency)
{
    const struct statistics found = sample(sine);
    ck_assert_double_eq_tol(found.mean, 3, 1e-5);
    ck_assert_double_eq_tol(found.amplitude, 2, 1e-4);
    ck_assert_double_eq_tol(found.frequency, 0.7, 1e-6);
}
END_TEST

static double noisy_sine(double t)
{
    return sine(t) + 0.3 * harness_random();
}

TEST(noise_near_the_mean_adds_no_crossings)
{
    ck_assert_double_eq_tol(sample(noisy_sine).frequency, 0.7, 0.007);
}
END_TEST

static double damped_sine(double t)
{
    return exp(-0.2 * t) * sin(2 * M_PI * 2 * t);
}

TEST(a_decaying_oscillation_keeps_its_frequency)
{
    ck_assert_double_eq_tol(sample(damped_sine).frequency, 2, 0.002);
}
END_TEST

static double ramp(double t)
{
    return t;
}

TEST(the_mean_is_over_time_and_not_over_rows)
{
    const struct statistics found = sample(ramp);
    ck_assert_double_eq_tol(found.mean, 5, 1e-12);
    ck_assert_double_eq_tol(found.amplitude, 5, 1e-12);
}
END_TEST

static double constant(double t)
{
    return 0.1 + 0 * t;
}

static double noise(double t)
{
    return 1e-16 * harness_random() + 0 * t;
}

static double round_off(double t)
{
    return 1 + 1e-15 * sine(t);
}

static double hump(double t)
{
    return t * (10 - t);
}

static double (*const calm[])(double t) = {constant, ramp, hump, noise, round_off};

TEST_EACH(what_does_not_oscillate_has_no_frequency, COUNT(calm))
{
    ck_assert_double_eq(sample(calm[_i]).frequency, 0);
}
END_TEST

TEST(one_sample_is_its_own_mean)
{
    const double row[] = {2, 7};
    const struct statistics found = statistics_of((struct samples){&row[0], &row[1], 1, 2});
    ck_assert(found.mean == 7 && found.amplitude == 0 && found.frequency == 0);
}
END_TEST

static double broken(double t)
{
    return t < 5 ? t : NAN;
}

TEST(a_nan_or_an_empty_series_has_no_statistics)
{
    ck_assert_double_nan(sample(broken).amplitude);
    ck_assert_double_nan(statistics_of((struct samples){0}).mean);
}
END_TEST
