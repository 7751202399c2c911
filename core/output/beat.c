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
        best = sign * value_at(samples, row, column) > sign * value_at(samples, best, column)
                   ? row
                   : best;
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
                (value_at(samples, row - 1, VENTRICLE_PRESSURE) +
                 value_at(samples, row, VENTRICLE_PRESSURE)) /
                2;
        fullest = volume > value_at(samples, fullest, VENTRICLE_VOLUME) ? row : fullest;
        if (value_at(samples, fullest, VENTRICLE_VOLUME) - volume >=
            value_at(samples, diastole, VENTRICLE_VOLUME) -
                value_at(samples, systole, VENTRICLE_VOLUME)) {
            diastole = fullest;
            systole = row;
        }
    }
    const double full = figures[CLINICAL_END_DIASTOLIC_VOLUME] =
        value_at(samples, diastole, VENTRICLE_VOLUME);
    const double empty = figures[CLINICAL_END_SYSTOLIC_VOLUME] =
        value_at(samples, systole, VENTRICLE_VOLUME);
    figures[CLINICAL_STROKE_VOLUME] = full - empty;
    figures[CLINICAL_EJECTION_FRACTION] = (full - empty) / full;
    figures[CLINICAL_PEAK_PRESSURE] = greatest(samples, VENTRICLE_PRESSURE);
    figures[CLINICAL_STROKE_WORK] = work;
    double *peak = &figures[CLINICAL_PEAK_TWIST];
    *peak = 0;
    for (size_t row = diastole; row <= systole; row++) {
        const double twist =
            value_at(samples, row, VENTRICLE_TWIST) - value_at(samples, diastole, VENTRICLE_TWIST);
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
    for (; surge.end < samples.count && (value_at(samples, surge.end, VALVE_FLOW) > 0) == forward;
         surge.end++)
        surge.volume += weight_of(samples, surge.end) * value_at(samples, surge.end, VALVE_FLOW);
    return surge;
}

static double backflow(struct samples samples, size_t first, size_t end)
{
    double volume = 0;
    for (size_t row = first; row < end; row++)
        volume -= weight_of(samples, row) * value_at(samples, row, VALVE_FLOW);
    return volume;
}

/* Of the rows between two openings, the valve is shut from the first to the last in which it bears
 * half its greatest load. Its leaflets are then about equally stretched at both ends, so the flow
 * between them is what has passed through. */
static void add_closure(struct samples samples, size_t first, size_t end, double figures[])
{
    if (first == end)
        return;
    samples.count = end;
    const size_t worst = extreme(samples, first, VALVE_GRADIENT, -1);
    const double half = value_at(samples, worst, VALVE_GRADIENT) / 2;
    size_t shut = first, opening = end;
    while (half < 0 && value_at(samples, shut, VALVE_GRADIENT) > half)
        shut++;
    while (half < 0 && value_at(samples, opening - 1, VALVE_GRADIENT) > half)
        opening--;
    figures[CLINICAL_CLOSING_VOLUME] += backflow(samples, first, shut);
    figures[CLINICAL_LEAK_VOLUME] += backflow(samples, shut, opening);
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
    double most = 0, forward = 0;
    for (size_t row = 0; row < samples.count; row = surge_from(samples, row).end)
        most = fmax(most, surge_from(samples, row).volume);
    struct drive drive = {0};
    size_t closed = 0;
    figures[CLINICAL_CLOSING_VOLUME] = figures[CLINICAL_LEAK_VOLUME] = 0;
    for (size_t row = 0; row < samples.count; row = surge_from(samples, row).end) {
        const struct surge surge = surge_from(samples, row);
        if (surge.volume <= least_surge * most)
            continue;
        add_closure(samples, closed, surge.first, figures);
        add_drive(samples, surge, &drive);
        forward += surge.volume;
        closed = surge.end;
    }
    add_closure(samples, closed, samples.count, figures);
    const double leak = figures[CLINICAL_LEAK_VOLUME];
    figures[CLINICAL_PEAK_VELOCITY] = drive.velocity;
    figures[CLINICAL_MEAN_GRADIENT] = drive.gradient / drive.time;
    figures[CLINICAL_ORIFICE_AREA] = sqrt(density * drive.square / (2 * drive.gradient));
    figures[CLINICAL_FORWARD_VOLUME] = forward;
    figures[CLINICAL_REGURGITANT_FRACTION] = (figures[CLINICAL_CLOSING_VOLUME] + leak) / forward;
    figures[CLINICAL_LEAK_FRACTION] = leak / forward;
}
