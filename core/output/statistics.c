#include "output/statistics.h"

#include <math.h>
#include <stdbool.h>

/* A crossing of the mean counts once the signal is this many standard deviations beyond it. */
static const double hysteresis = 0.3;

/* An amplitude below this share of the mean is round-off. */
static const double round_off = 1e-12;

/* The crossings of the mean in one direction. */
struct crossings {
    int count;
    double first, last;
    double shortest, longest; /* of the periods between them */
};

static double time_at(struct samples samples, size_t k)
{
    return samples.times[k * samples.stride];
}

static double value_at(struct samples samples, size_t k)
{
    return samples.values[k * samples.stride];
}

static double duration(struct samples samples)
{
    return time_at(samples, samples.count - 1) - time_at(samples, 0);
}

/* The mean over time of (value - centre)^power. */
static double moment(struct samples samples, double centre, int power)
{
    double sum = 0;
    for (size_t k = 1; k < samples.count; k++)
        sum += (time_at(samples, k) - time_at(samples, k - 1)) *
               (pow(value_at(samples, k) - centre, power) +
                pow(value_at(samples, k - 1) - centre, power));
    return duration(samples) > 0 ? sum / (2 * duration(samples)) : 0;
}

static void add_crossing(struct crossings *crossings, double time)
{
    if (crossings->count++ == 0) {
        crossings->first = time;
    } else {
        crossings->shortest = fmin(crossings->shortest, time - crossings->last);
        crossings->longest = fmax(crossings->longest, time - crossings->last);
    }
    crossings->last = time;
}

/* `sign` is 1 for rising through the mean, and -1 for falling. */
static struct crossings find_crossings(struct samples samples, double mean, double band, int sign)
{
    struct crossings crossings = {.shortest = INFINITY};
    double before = sign * (value_at(samples, 0) - mean);
    bool below = before < -band;
    double crossed = 0;
    for (size_t k = 1; k < samples.count; k++) {
        const double now = sign * (value_at(samples, k) - mean);
        if (before <= 0 && now > 0)
            crossed = time_at(samples, k) -
                      now / (now - before) * (time_at(samples, k) - time_at(samples, k - 1));
        if (below && now > band)
            add_crossing(&crossings, crossed);
        below = now < -band || (below && now <= band);
        before = now;
    }
    return crossings;
}

/* Noise crosses its mean at uneven intervals, some of them as short as the sampling allows. */
static bool is_noise(struct crossings crossings, double spacing)
{
    return crossings.shortest < 3 * spacing && crossings.longest > 2 * crossings.shortest;
}

static double frequency_of(struct samples samples, double mean)
{
    const double band = hysteresis * sqrt(moment(samples, mean, 2));
    int periods = 0;
    double span = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
        const struct crossings crossings = find_crossings(samples, mean, band, sign);
        if (crossings.count < 2)
            continue;
        if (is_noise(crossings, duration(samples) / (double)(samples.count - 1)))
            return 0;
        periods += crossings.count - 1;
        span += crossings.last - crossings.first;
    }
    return span > 0 ? periods / span : 0;
}

struct statistics statistics_of(struct samples samples)
{
    double least = INFINITY, most = -INFINITY;
    bool finite = samples.count > 0;
    for (size_t k = 0; k < samples.count; k++) {
        finite = finite && isfinite(value_at(samples, k));
        least = fmin(least, value_at(samples, k));
        most = fmax(most, value_at(samples, k));
    }
    if (!finite)
        return (struct statistics){NAN, NAN, NAN, NAN, NAN};
    /* Summing about a sample keeps the mean of a constant exact. */
    const double mean = least + moment(samples, least, 1);
    const double amplitude = (most - least) / 2;
    const bool varies = amplitude > round_off * fabs(mean);
    return (struct statistics){mean, amplitude, varies ? frequency_of(samples, mean) : 0, least,
                               most};
}
