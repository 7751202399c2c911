#include "fluid/forecast.h"

#include "base/numbers.h"

/* A prime, so that the samples do not fall in step with a period that divides the run. */
enum { SAMPLES = 1009 };

bool forecast_changes(const expr vector[3])
{
    return ((vector[0]->uses | vector[1]->uses | vector[2]->uses) & USES(FAMILY_TIME)) != 0;
}

bool forecast_add(struct forecast *forecast, struct tape *vector, bool changing,
                  struct bindings place)
{
    double first[3] = {0};
    double last[3] = {0};
    double travelled = 0;
    double reach = 0;
    double peak = 0;
    for (int k = 0; k <= (changing ? SAMPLES : 0); k++) {
        const double t = forecast->end * k / SAMPLES;
        double value[3];
        place.family[FAMILY_TIME] = &t;
        tape_evaluate(vector, &place, value);
        if (!isfinite(vector_dot(value, value)))
            return false;
        travelled += k > 0 ? vector_distance(value, last) : 0;
        for (int i = 0; i < 3; i++) {
            first[i] = k > 0 ? first[i] : value[i];
            last[i] = value[i];
        }
        reach = fmax(reach, vector_distance(value, first));
        peak = fmax(peak, sqrt(vector_dot(value, value)));
    }
    forecast->peak = fmax(forecast->peak, peak);
    forecast->changing |= reach > 0;
    if (reach > 1e-6 * forecast->peak)
        forecast->swings = fmax(forecast->swings, travelled / reach);
    return true;
}
