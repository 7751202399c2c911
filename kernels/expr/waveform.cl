/* The value or the slope of a waveform, as core/expr/waveform.c finds it on the host. */
#ifndef WAVEFORM_DEFINED
#define WAVEFORM_DEFINED

/* rows is [count][time, value]. */
INLINE real waveform_at(const constant real *rows, const int count, const real period, real at,
                        const bool slope)
{
    if (period > 0)
        at = rows[0] + fmax(at - rows[0] - period * floor((at - rows[0]) / period), (real)0);
    int low = 0;
    for (int high = count; high - low > 1;) {
        const int middle = (low + high) / 2;
        if (rows[2 * middle] <= at)
            low = middle;
        else
            high = middle;
    }
    const constant real *row = rows + 2 * low;
    const bool inside = at >= row[0] && low < count - 1;
    const real rate = inside ? (row[3] - row[1]) / (row[2] - row[0]) : 0;
    return slope ? rate : row[1] + rate * (at - row[0]);
}

INLINE lanes waveform(const constant real *rows, const int count, const real period, const lanes at,
                      const bool slope)
{
    lane_reals each = {at};
    for (int l = 0; l < LANES; l++)
        each.lane[l] = waveform_at(rows, count, period, each.lane[l], slope);
    return each.all;
}

#endif
