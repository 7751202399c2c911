/* For each cell, the sums over its points of the first `sums` outputs and the maxima of the rest.
 */

kernel void integrate(CELL_PARAMETERS, const int count, const int sums, global real *restrict parts)
{
    GATHER_CELL;
    lanes total[OUTPUTS];
    EACH (k, OUTPUTS)
        total[k] = k < sums ? 0 : -INFINITY;
    for (int q = 0; q < POINTS; q++) {
        lanes in[INPUTS], out[OUTPUTS];
        INPUTS_AT(q, in);
        evaluate(in, &given, out);
        EACH (k, OUTPUTS)
            total[k] = k < sums ? total[k] + out[k] : lane_max(out[k], total[k]);
    }
    /* The padding repeats the last cell, which must count once. */
    const int first = get_global_id(0) * LANES;
    EACH (k, OUTPUTS) {
        if (k < sums)
            total[k] = lane_numbers() < (real)(count - first) ? total[k] : 0;
        store(total[k], parts + k * get_global_size(0) * LANES + first);
    }
}
