/* Between fields and the slots of mixed faces. */

/* Sets row `row` of `to`, which is [][slots], to gain y in this slab and zero in the others. */
kernel void gather_slots(const int slots, const global int *cells, const global real *weights,
                         const global real *y, global real *to, const int row)
{
    const int first = get_global_id(0) * RUN * LANES;
    for (int slot = first; slot < min(first + RUN * LANES, slots); slot++) {
        const real gain = weights[GAIN * slots + slot];
        to[row * slots + slot] = gain > 0 && cells[slot] != ELSEWHERE ? gain * y[cells[slot]] : 0;
    }
}

kernel void scatter_slots(const int slots, const global int *cells, const global real *weights,
                          const global real *u, global real *b, const int start, const int end)
{
    const int first = start + get_global_id(0) * RUN * LANES;
    for (int slot = first; slot < min(first + RUN * LANES, end); slot++)
        if (weights[SOURCE * slots + slot] > 0 && cells[slot] != ELSEWHERE)
            b[cells[slot]] += weights[SOURCE * slots + slot] * u[slot];
}

/* Moves a unit source on from the slot before. */
kernel void set_source(const int slots, const global int *cells, const global real *weights,
                       global real *b, const int slot)
{
    if (get_global_id(0) > 0)
        return;
    if (slot > 0 && cells[slot - 1] != ELSEWHERE)
        b[cells[slot - 1]] = 0;
    if (cells[slot] != ELSEWHERE)
        b[cells[slot]] = weights[SOURCE * slots + slot];
}

/* A group takes RUN rows, and repeats the last if there are fewer. */
kernel void multiply_slots(const int slots, const global real *matrix, const global real *in,
                           global real *out)
{
    local real shared[GROUP];
    const int first = get_group_id(0) * RUN;
    lanes sum[RUN];
    EACH (r, RUN)
        sum[r] = 0;
    EACH_VECTOR (k, slots) {
        EACH (r, RUN)
            sum[r] += load(matrix + min(first + r, slots - 1) * slots + k) * load(in + k);
    }
    for (int r = 0; r < RUN; r++) {
        const real total = group_sum(sum[r], shared);
        if (get_local_id(0) == 0 && first + r < slots)
            out[first + r] = total;
    }
}
