/* Work on a body's nodes, whose vectors are [component][stride]. */

#define BATCH (LANES * GROUP)

kernel void move(const global real *from, const global real *velocity, const real dt,
                 global real *to)
{
    const int stride = get_global_size(0) * LANES;
    EACH (i, DIMENSION) {
        const int place = i * stride + get_global_id(0) * LANES;
        store(load(from + place) + dt * load(velocity + place), to + place);
    }
}

/* Each node adds up its cells' shares, in a fixed order. Rows starts[batch] and on of `sources`
 * say where those are; a node with fewer than others in its batch is pointed at zeros. */
kernel void collect(const global int *restrict starts, const global int *restrict sources,
                    const global real *restrict shares, global real *restrict force)
{
    lanes sum[DIMENSION];
    EACH (i, DIMENSION)
        sum[i] = 0;
    for (int row = starts[get_group_id(0)]; row < starts[get_group_id(0) + 1]; row++) {
        const int_lanes source = load_ints(sources + (size_t)row * BATCH + get_local_id(0) * LANES);
        EACH (i, DIMENSION)
            sum[i] += gather(shares + i * BATCH, source);
    }
    EACH (i, DIMENSION)
        store(sum[i], force + (i * get_global_size(0) + get_global_id(0)) * LANES);
}
