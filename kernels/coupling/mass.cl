/* Sparse products on a body's nodes; see core/coupling/mass.h. Vectors are [component][stride]. */

#define BATCH (LANES * GROUP)
#define ROWS_PARAMETERS                                                    \
    const global int *restrict starts, const global int *restrict columns, \
        const global real *restrict values
#define ROWS starts, columns, values

/* This item's rows times `count` vectors that are `pitch` apart. */
INLINE void add_products(ROWS_PARAMETERS, const global real *x, const int count, const int pitch,
                         lanes sum[])
{
    for (int k = starts[get_group_id(0)]; k < starts[get_group_id(0) + 1]; k++) {
        const size_t place = (size_t)k * BATCH + get_local_id(0) * LANES;
        const int_lanes column = load_ints(columns + place);
        const lanes value = load(values + place);
        EACH (i, count)
            sum[i] += value * gather(x + i * pitch, column);
    }
}

kernel void collect(ROWS_PARAMETERS, const global real *restrict per_diagonal,
                    const global real *restrict shares, global real *restrict b,
                    global real *restrict guess)
{
    const int node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    lanes sum[2 * DIMENSION] = {0};
    add_products(ROWS, shares, 2 * DIMENSION, BATCH, sum);
    EACH (i, DIMENSION) {
        store(sum[i], b + i * stride + node);
        store(sum[DIMENSION + i] * load(per_diagonal + node), guess + i * stride + node);
    }
}

kernel void sweep(ROWS_PARAMETERS, const global real *restrict per_diagonal, const real keep,
                  const real relaxation, const global real *restrict b,
                  const global real *restrict x, global real *restrict next)
{
    const int node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    lanes product[DIMENSION] = {0};
    if (x != 0)
        add_products(ROWS, x, DIMENSION, stride, product);
    EACH (i, DIMENSION) {
        const int place = i * stride + node;
        lanes value = relaxation * load(per_diagonal + node) * (load(b + place) - product[i]);
        if (x != 0)
            value += keep * load(x + place);
        store(value, next + place);
    }
}
