#include "picture/ticks.h"

#include "base/numbers.h"

#include <stdio.h>

static const double slack = 1e-9;

double ticks_step(double span, double most)
{
    const double least = span / most * (1 - slack);
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* All labels have the same form, with as many digits as tell them apart. */
struct ticks ticks_between(double lower, double upper, double most)
{
    struct ticks ticks = {0};
    if (!isfinite(upper - lower) || upper - lower < 1e-300)
        return ticks;
    const double step = ticks_step(upper - lower, clamp(most, 2, MAX_TICKS - 1));
    const int last_place = (int)floor(log10(step) + slack);
    const int first_place = (int)floor(log10(fmax(fabs(lower), fabs(upper))) + slack);
    const double first = ceil(lower / step - slack);
    while (ticks.count < MAX_TICKS && first + ticks.count <= upper / step + slack) {
        const double value = ticks.at[ticks.count] = (first + ticks.count) * step + 0.0;
        char *label = ticks.labels[ticks.count++];
        if (value == 0)
            snprintf(label, TICK_LABEL_SIZE, "0");
        else if (first_place >= -3 && first_place < 6)
            snprintf(label, TICK_LABEL_SIZE, "%.*f", int_min(int_max(-last_place, 0), 16), value);
        else
            snprintf(label, TICK_LABEL_SIZE, "%.*e",
                     int_min(int_max(first_place - last_place, 0), 16), value);
    }
    return ticks;
}
