#include "fixture.h"

#include "run/step.h"

/* Everything that a step can do: moving faces, a force, stress, a load and a tether. */
static const char busy[] =
    "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 12, 12\n"
    "[fluid]\ndensity = 1\nviscosity = %g\nforce = y*t, 0\n[time]\nend = 10\n"
    "[boundary.xmin]\nvelocity = t, 0\n[boundary.xmax]\nvelocity = t, 0\n"
    "[material.m]\nlaw = neo_hookean\nshear_modulus = 1\n"
    "[body.b]\nshape = box\nlower = 0.4, 0\nupper = 0.6, 0.5\nmaterial = m\n"
    "[tether.t]\nbody = b\non = ymin\n[load.l]\nbody = b\npressure = t\n";

TEST_EACH(an_ordinary_step_neither_waits_for_the_device_nor_allocates, 4)
{
    const bool implicit = _i / 2;
    struct fixture *fixture = fixture_create(_i % 2, PRECISION_DOUBLE, busy, implicit ? 1 : 1e-3);
    int ordinary = 0;
    for (int step = 0; step < 3 * PACE_INTERVAL; step++) {
        const struct device_usage before = device_usage(fixture->device);
        ASSERT_OK(pace_revise(fixture->run));
        ASSERT_OK(step_take(fixture->run));
        const struct device_usage after = device_usage(fixture->device);
        if (step >= PACE_INTERVAL)
            ordinary += after.waits == before.waits && after.bytes == before.bytes;
    }
    ck_assert(fixture->run->fluid->implicit == implicit);
    ck_assert_int_eq(ordinary, 2 * (PACE_INTERVAL - 1));
    fixture_destroy(fixture);
}
END_TEST

TEST(the_clock_ends_exactly_and_shortens_only_its_last_steps_evenly)
{
    for (int trial = 0; trial < 200; trial++) {
        struct clock clock = {.end = 2 + harness_random()};
        clock_set_step(&clock, 0.011 + 0.01 * harness_random());
        double shortened = 0;
        while (clock.time < clock.end) {
            const double dt = clock_next_step(&clock);
            ck_assert(dt <= clock.nominal && dt >= 0.87 * clock.nominal);
            ck_assert(shortened == 0 || fabs(dt - shortened) < 1e-14);
            shortened = dt < clock.nominal ? dt : 0;
            clock_advance(&clock, dt);
        }
        ck_assert_double_eq(clock.time, clock.end);
        ck_assert_double_eq((double)clock.steps, ceil(clock.end / clock.nominal));
    }
}
END_TEST

TEST(a_step_that_divides_the_run_is_never_changed_and_meets_every_output_time)
{
    struct clock clock = {.end = 700};
    clock_set_step(&clock, 0.001);
    bool regular = true;
    while (clock.time < clock.end) {
        clock_advance(&clock, clock_next_step(&clock));
        regular =
            regular && clock.last == 0.001 && clock_is_due(&clock, 0.7) == (clock.steps % 700 == 0);
    }
    ck_assert(regular);
    ck_assert_int_eq(clock.steps, 700000);
}
END_TEST
