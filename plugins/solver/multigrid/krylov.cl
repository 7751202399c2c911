/* Conjugate gradients on the finest level, where the operator is symmetric under the volumes. In an
 * enclosed box `enclosed` is 1, and the residual and the directions are kept free of any mean. */

INLINE void report_row(const level *l, const row *r, global real *rows, local real *shared,
                       const lanes first, const lanes second, const lanes size)
{
    const real totals[TOTALS] = {r->share * group_sum(first, shared),
                                 r->share * group_sum(second, shared), group_largest(size, shared)};
    if (get_local_id(0) == 0)
        EACH (t, TOTALS)
            rows[(get_group_id(1) + l->own[1] * get_group_id(2)) * TOTALS + t] = totals[t];
}

/* By one group. The sums are compensated, as there may be very many rows. */
kernel void total_rows(const int count, const global real *rows, global real *scalars,
                       const int place)
{
    local real shared[GROUP];
    real sum[2] = {0, 0}, lost[2] = {0, 0}, largest = 0;
    for (int n = get_local_id(0); n < count; n += GROUP) {
        EACH (t, 2) {
            const real term = rows[n * TOTALS + t] + lost[t];
            lost[t] = term - ((sum[t] + term) - sum[t]);
            sum[t] += term;
        }
        largest = fmax(largest, rows[n * TOTALS + LARGEST]);
    }
    const real totals[TOTALS] = {group_reduce(sum[0], shared, false),
                                 group_reduce(sum[1], shared, false),
                                 group_reduce(largest, shared, true)};
    if (get_local_id(0) == 0)
        EACH (t, TOTALS)
            scalars[place + t] = totals[t];
}

INLINE int field_row(const field_layout *at)
{
    return at->origin + get_group_id(1) * at->stride[1] + get_group_id(2) * at->stride[2];
}

/* Starts from x = 0, with the residual (b - mean) / unit. Finds its mean and its largest size. */
kernel void begin(const level l, const global real *table, global real *rows, const field_layout at,
                  const global real *field, const real mean, const real unit, global real *residual,
                  global real *x, global real *direction)
{
    local real shared[GROUP];
    const row r = group_row(&l, table);
    lanes sum = 0, size = 0;
    EACH_VECTOR (i, r.count) {
        const lanes b = within(&r, i, (load(field + field_row(&at) + i) - mean) / unit);
        store(b, residual + r.start + i);
        store((lanes)0, x + r.start + i);
        store((lanes)0, direction + r.start + i);
        sum += load(r.shares + i) * b;
        size = larger(size, b);
    }
    report_row(&l, &r, rows, shared, sum, 0, size);
}

/* Finds the means of residual times guess, and of the guess, which is the V-cycle's result. */
kernel void align(const level l, const global real *table, global real *rows,
                  const global real *residual, const global real *guess)
{
    local real shared[GROUP];
    const row r = group_row(&l, table);
    lanes product = 0, sum = 0;
    EACH_VECTOR (i, r.count) {
        const lanes weighted = load(r.shares + i) * load(guess + r.start + i);
        product += weighted * load(residual + r.start + i);
        sum += weighted;
    }
    report_row(&l, &r, rows, shared, product, sum, 0);
}

INLINE const global real *alignment(const global real *scalars, const int iteration)
{
    return scalars + ALIGNED + iteration % 2 * TOTALS;
}

kernel void turn(const level l, const global real *table, const global real *scalars,
                 const int iteration, const real enclosed, const global real *guess,
                 global real *direction)
{
    const row r = group_row(&l, table);
    const global real *now = alignment(scalars, iteration);
    const real kept =
        iteration > 0 ? now[FIRST_MEAN] / alignment(scalars, iteration - 1)[FIRST_MEAN] : 0;
    const real mean = enclosed * now[SECOND_MEAN];
    EACH_VECTOR (i, r.count)
        store(within(&r, i, load(guess + r.start + i) - mean) +
                  kept * load(direction + r.start + i),
              direction + r.start + i);
}

/* Finds the mean of the direction times its image under the operator. */
kernel void curve(const level l, const global real *table, global real *rows,
                  const global real *leaks, const real shift, const global real *direction,
                  global real *image)
{
    local real shared[GROUP];
    const row r = group_row(&l, table);
    lanes product = 0;
    EACH_VECTOR (i, r.count) {
        const lanes value = apply_operator(&r, i, shift + load(leaks + r.start + i), direction);
        store(value, image + r.start + i);
        product += load(r.shares + i) * value * load(direction + r.start + i);
    }
    report_row(&l, &r, rows, shared, product, 0, 0);
}

/* Finds the means of the residual and of x, and the residual's largest size. */
kernel void advance(const level l, const global real *table, global real *rows,
                    const global real *scalars, const int iteration, const real enclosed,
                    const global real *direction, const global real *image, global real *residual,
                    global real *x)
{
    local real shared[GROUP];
    const row r = group_row(&l, table);
    const real stride = alignment(scalars, iteration)[FIRST_MEAN] / scalars[CURVED + FIRST_MEAN];
    const real drift = enclosed * scalars[STEPPED + FIRST_MEAN];
    lanes residual_sum = 0, x_sum = 0, size = 0;
    EACH_VECTOR (i, r.count) {
        const int at = r.start + i;
        const lanes left = within(&r, i, load(residual + at) - stride * load(image + at) - drift);
        const lanes value = load(x + at) + stride * load(direction + at);
        store(left, residual + at);
        store(value, x + at);
        residual_sum += load(r.shares + i) * left;
        x_sum += load(r.shares + i) * value;
        size = larger(size, left);
    }
    report_row(&l, &r, rows, shared, residual_sum, x_sum, size);
}

kernel void finish(const level l, const global real *table, const field_layout at,
                   const global real *x, const real factor, const real offset, global real *field)
{
    const row r = group_row(&l, table);
    global real *line = field + field_row(&at);
    EACH_VECTOR (i, r.count) {
        const lane_reals value = {factor * load(x + r.start + i) + offset};
        if (i + LANES <= r.count)
            store(value.all, line + i);
        else
            for (int lane = 0; i + lane < r.count; lane++)
                line[i + lane] = value.lane[lane];
    }
}
