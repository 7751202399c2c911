/* Each node adds up its cells' shares, in a fixed order. Rows starts[batch] and on of `sources`
 * say where those are; a node with fewer than others in its batch is pointed at zeros. */

#define BATCH (LANES * GROUP)

kernel void collect(const global int *restrict starts, const global int *restrict sources,
                    const global real *restrict shares, const global real *base, global real *total)
{
    const size_t node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    lanes sum[COMPONENTS];
    EACH (i, COMPONENTS)
        sum[i] = base != 0 ? load(base + i * stride + node) : 0;
    for (int row = starts[get_group_id(0)]; row < starts[get_group_id(0) + 1]; row++) {
        const int_lanes source = load_ints(sources + (size_t)row * BATCH + get_local_id(0) * LANES);
        EACH (i, COMPONENTS)
            sum[i] += gather(shares + i * BATCH, source);
    }
    EACH (i, COMPONENTS)
        store(sum[i], total + i * stride + node);
}
