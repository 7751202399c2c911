/* Between the nodes of cells and their quadrature points, with a cell in each lane. The cells of a
 * batch share a rule; core/coupling/roster.h gives the layout. */

#define BATCH (LANES * GROUP)

typedef struct {
    int first_node, first_point, point_count, first_entry;
} batch;

/* What a rule holds for each point and node. */
enum { SHAPE, PRIMAL, DUAL, ENTRIES };

typedef struct {
    real per_spacing[3];
} scales;

#define BATCH_PARAMETERS                                         \
    const global batch *restrict batches, const int first_batch, \
        const global real *restrict rules, const int point_stride

/* This item's lanes in a row of an array [row][BATCH]. */
INLINE size_t in_row(const int row)
{
    return (size_t)row * BATCH + get_local_id(0) * LANES;
}

typedef struct {
    lanes at[NODES][DIMENSION];
} nodal;

INLINE void gather_nodal(const batch own, const global int *nodes, const int stride,
                         const global real *values, nodal *found)
{
    EACH (a, NODES) {
        const int_lanes node = load_ints(nodes + in_row(own.first_node + a));
        EACH (i, DIMENSION)
            found->at[a][i] = gather(values + i * stride, node);
    }
}

INLINE const global real *entries_of(const batch own, const global real *rules, const int q,
                                     const int kind)
{
    return rules + own.first_entry + (q * ENTRIES + kind) * NODES;
}

INLINE lanes combine(const global real *entries, const nodal *values, const int i)
{
    lanes sum = 0;
    EACH (a, NODES)
        sum += entries[a] * values->at[a][i];
    return sum;
}

/* The points' positions, in cells of the grid; and their forces, if there is a density. */
kernel void place(BATCH_PARAMETERS, const global int *restrict nodes, const int stride,
                  const global real *restrict corners, const scales scale,
                  const global real *restrict displacement, global real *restrict positions,
                  const global real *restrict masses, const global real *restrict density,
                  const global real *restrict rest, global real *restrict forces)
{
    const batch own = batches[first_batch + get_group_id(0)];
    nodal x, y;
    gather_nodal(own, nodes, stride, displacement, &x);
    EACH (a, NODES)
        EACH (i, DIMENSION)
            x.at[a][i] = load(corners + in_row((own.first_node + a) * DIMENSION + i)) +
                         scale.per_spacing[i] * x.at[a][i];
    for (int q = 0; q < own.point_count; q++) {
        EACH (i, DIMENSION)
            store(combine(entries_of(own, rules, q, SHAPE), &x, i),
                  positions + i * point_stride + in_row(own.first_point + q));
    }
    if (density == 0)
        return;
    gather_nodal(own, nodes, stride, density, &x);
    gather_nodal(own, nodes, stride, rest, &y);
    const lanes mass = load(masses + in_row(first_batch + get_group_id(0)));
    for (int q = 0; q < own.point_count; q++) {
        EACH (i, DIMENSION)
            store(mass * (combine(entries_of(own, rules, q, PRIMAL), &x, i) +
                          combine(entries_of(own, rules, q, DUAL), &y, i)),
                  forces + i * point_stride + in_row(own.first_point + q));
    }
}

/* The points' velocities, tested with each shape function and with its dual. */
kernel void test(BATCH_PARAMETERS, const global real *restrict velocities,
                 global real *restrict shares)
{
    const batch own = batches[first_batch + get_group_id(0)];
#pragma unroll 1
    for (int k = 0; k < 2 * DIMENSION; k++) {
        lanes sum[NODES] = {0};
        for (int q = 0; q < own.point_count; q++) {
            const global real *entries = entries_of(own, rules, q, PRIMAL + k / DIMENSION);
            const lanes u =
                load(velocities + k % DIMENSION * point_stride + in_row(own.first_point + q));
            EACH (a, NODES)
                sum[a] += entries[a] * u;
        }
        EACH (a, NODES)
            store(sum[a], shares + in_row((own.first_node + a) * 2 * DIMENSION + k));
    }
}
