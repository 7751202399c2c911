#include "fluid/forecast.h"

#include "base/numbers.h"

/* A prime, so that the samples do not fall in step with a period that divides the run. */
enum { SAMPLES = 1009 };

bool forecast_changes(const expr vector[3])
{
    return ((vector[0]->uses | vector[1]->uses | vector[2]->uses) & USES(FAMILY_TIME)) != 0;
}

static int span_of(const struct forecast *forecast, double t)
{
    return (int)clamp(FORECAST_SPANS * t / forecast->end, 0, FORECAST_SPANS - 1);
}

double forecast_change(const struct forecast *forecast, double from, double until)
{
    double sum = 0;
    const int last = span_of(forecast, until + forecast->end / SAMPLES);
    for (int span = span_of(forecast, from); span <= last; span++)
        sum += forecast->changes[span];
    return fmin(sum, forecast->peak);
}

bool forecast_add(struct forecast *forecast, struct tape *vector, bool changing,
                  struct bindings place)
{
    double first[3] = {0};
    double last[3] = {0};
    double changes[FORECAST_SPANS] = {0};
    double reach = 0;
    double peak = 0;
    for (int k = 0; k <= (changing ? SAMPLES : 0); k++) {
        const double t = forecast->end * k / SAMPLES;
        double value[3];
        place.family[FAMILY_TIME] = &t;
        tape_evaluate(vector, &place, value);
        if (!isfinite(vector_dot(value, value)))
            return false;
        changes[span_of(forecast, t)] += k > 0 ? vector_distance(value, last) : 0;
        for (int i = 0; i < 3; i++) {
            first[i] = k > 0 ? first[i] : value[i];
            last[i] = value[i];
        }
        reach = fmax(reach, vector_distance(value, first));
        peak = fmax(peak, sqrt(vector_dot(value, value)));
    }
    double travelled = 0;
    for (int span = 0; span < FORECAST_SPANS; span++) {
        travelled += changes[span];
        forecast->changes[span] = fmax(forecast->changes[span], changes[span]);
    }
    forecast->peak = fmax(forecast->peak, peak);
    forecast->changing |= reach > 0;
    if (reach > 1e-6 * forecast->peak)
        forecast->swings = fmax(forecast->swings, travelled / reach);
    return true;
}
