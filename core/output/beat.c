#include "output/beat.h"

#include <math.h>

/* A surge of forward flow is the valve's opening if it carries this share of the greatest. Lesser
 * ones are the rebound of closed leaflets. */
static const double least_surge = 0.15;

static double value_at(struct samples samples, size_t row, size_t column)
{
    return samples.values[row * samples.stride + column];
}

/* The time that a row stands for, by the trapezoidal rule. */
static double weight_of(struct samples samples, size_t row)
{
    const size_t before = row - (row > 0), after = row + (row + 1 < samples.count);
    return (samples.times[after * samples.stride] - samples.times[before * samples.stride]) / 2;
}

/* The row from `first` on at which a column times `sign` is greatest. */
static size_t extreme(struct samples samples, size_t first, size_t column, double sign)
{
    size_t best = first;
    for (size_t row = first; row < samples.count; row++)
        best = sign * value_at(samples, row, column) > sign * value_at(samples, best, column) ? row : best;
    return best;
}

static double greatest(struct samples samples, size_t column)
{
    return value_at(samples, extreme(samples, 0, column, 1), column);
}

/* The ejection is the greatest fall of the volume. */
void beat_of_ventricle(struct samples samples, double figures[CLINICAL_COUNT])
{
    size_t fullest = 0, diastole = 0, systole = 0;
    double work = 0;
    for (size_t row = 1; row < samples.count; row++) {
        const double volume = value_at(samples, row, VENTRICLE_VOLUME);
        work += (value_at(samples, row - 1, VENTRICLE_VOLUME) - volume) *
                (value_at(samples, row - 1, VENTRICLE_PRESSURE) + value_at(samples, row, VENTRICLE_PRESSURE)) / 2;
        fullest = volume > value_at(samples, fullest, VENTRICLE_VOLUME) ? row : fullest;
        if (value_at(samples, fullest, VENTRICLE_VOLUME) - volume >=
            value_at(samples, diastole, VENTRICLE_VOLUME) - value_at(samples, systole, VENTRICLE_VOLUME)) {
            diastole = fullest;
            systole = row;
        }
    }
    const double full = figures[CLINICAL_END_DIASTOLIC_VOLUME] = value_at(samples, diastole, VENTRICLE_VOLUME);
    const double empty = figures[CLINICAL_END_SYSTOLIC_VOLUME] = value_at(samples, systole, VENTRICLE_VOLUME);
    figures[CLINICAL_STROKE_VOLUME] = full - empty;
    figures[CLINICAL_EJECTION_FRACTION] = (full - empty) / full;
    figures[CLINICAL_PEAK_PRESSURE] = greatest(samples, VENTRICLE_PRESSURE);
    figures[CLINICAL_STROKE_WORK] = work;
    double *peak = &figures[CLINICAL_PEAK_TWIST];
    *peak = 0;
    for (size_t row = diastole; row <= systole; row++) {
        const double twist = value_at(samples, row, VENTRICLE_TWIST) - value_at(samples, diastole, VENTRICLE_TWIST);
        *peak = fabs(twist) > fabs(*peak) ? twist : *peak;
    }
}

/* Rows in which the flow keeps its sign. */
struct surge {
    size_t first, end;
    double volume;
};

static struct surge surge_from(struct samples samples, size_t first)
{
    struct surge surge = {first, first, 0};
    const bool forward = value_at(samples, first, VALVE_FLOW) > 0;
    for (; surge.end < samples.count && (value_at(samples, surge.end, VALVE_FLOW) > 0) == forward; surge.end++)
        surge.volume += weight_of(samples, surge.end) * value_at(samples, surge.end, VALVE_FLOW);
    return surge;
}

/* The valve has shut once the backflow has passed its peak and stopped falling. */
static double closing_volume(struct samples samples, struct surge surge)
{
    struct samples part = samples;
    part.count = surge.end;
    size_t shut = extreme(part, surge.first, VALVE_FLOW, -1);
    while (shut + 1 < surge.end && value_at(samples, shut + 1, VALVE_FLOW) > value_at(samples, shut, VALVE_FLOW))
        shut++;
    /* A backflow that never falls to half its peak is all leak. */
    if (value_at(samples, shut, VALVE_FLOW) < value_at(samples, extreme(part, surge.first, VALVE_FLOW, -1), VALVE_FLOW) / 2)
        return 0;
    double volume = 0;
    for (size_t row = surge.first; row <= shut; row++)
        volume -= weight_of(samples, row) * value_at(samples, row, VALVE_FLOW);
    return volume;
}

/* Sums over the time in which the pressure drives the open valve's flow. */
struct drive {
    double time, gradient, square, velocity;
};

static void add_drive(struct samples samples, struct surge surge, struct drive *drive)
{
    for (size_t row = surge.first; row < surge.end; row++) {
        const double gradient = value_at(samples, row, VALVE_GRADIENT);
        const double weight = gradient > 0 ? weight_of(samples, row) : 0;
        drive->time += weight;
        drive->gradient += weight * gradient;
        drive->square += weight * pow(value_at(samples, row, VALVE_FLOW), 2);
        drive->velocity = fmax(drive->velocity, value_at(samples, row, VALVE_VELOCITY));
    }
}

void beat_of_valve(struct samples samples, double density, double figures[CLINICAL_COUNT])
{
    double most = 0, forward = 0, backward = 0, closing = 0;
    for (size_t row = 0; row < samples.count; row = surge_from(samples, row).end)
        most = fmax(most, surge_from(samples, row).volume);
    struct drive drive = {0};
    bool was_open = false;
    for (size_t row = 0; row < samples.count;) {
        const struct surge surge = surge_from(samples, row);
        const bool open = surge.volume > least_surge * most;
        if (open)
            add_drive(samples, surge, &drive);
        forward += open ? surge.volume : 0;
        backward -= open ? 0 : surge.volume;
        closing += was_open ? closing_volume(samples, surge) : 0;
        was_open = open;
        row = surge.end;
    }
    figures[CLINICAL_PEAK_VELOCITY] = drive.velocity;
    figures[CLINICAL_MEAN_GRADIENT] = drive.gradient / drive.time;
    figures[CLINICAL_ORIFICE_AREA] = sqrt(density * drive.square / (2 * drive.gradient));
    figures[CLINICAL_FORWARD_VOLUME] = forward;
    figures[CLINICAL_CLOSING_VOLUME] = closing;
    figures[CLINICAL_LEAK_VOLUME] = backward - closing;
    figures[CLINICAL_REGURGITANT_FRACTION] = backward / forward;
    figures[CLINICAL_LEAK_FRACTION] = (backward - closing) / forward;
}
