/* Samples a delta kernel into [width][ROWS][length], at r = 0, step, 2 step... up to 1. A weight
 * that it does not set stays NaN. */

INLINE void sample_width(const int width, const lanes r, global real *rows, const int length)
{
    lanes weight[ROWS];
    EACH (k, ROWS)
        weight[k] = NAN;
    delta_weights(width, r, weight);
    EACH (k, ROWS)
        store(weight[k], rows + k * length);
}

kernel void sample_weights(global real *samples, const int length, const real step)
{
    const int first = get_global_id(0) * LANES;
    if (first >= length)
        return;
    const lanes r = fmin(step * (first + lane_numbers()), (lanes)1);
    sample_width(NORMAL, r, samples + first, length);
    sample_width(TANGENTIAL, r, samples + ROWS * length + first, length);
}
