/* Each node adds up its cells' shares, in a fixed order. Rows starts[team] and on of `sources` say
 * where those are, for a team of GROUP nodes; a node with fewer than its team is pointed at zeros.
 *
 * On a GPU, that makes neighbouring items read neighbouring sources. A CPU's team is one node, as
 * the corners of a quadratic mesh have five times the shares of the nodes between them. */

#define BATCH (LANES * GROUP)

kernel void collect(const global int *restrict starts, const global int *restrict sources,
                    const global real *restrict shares, const global real *base, global real *total)
{
    const size_t first = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
#pragma unroll 1
    for (size_t node = first; node < first + LANES; node++) {
        real sum[COMPONENTS];
        EACH (i, COMPONENTS)
            sum[i] = base != 0 ? base[i * stride + node] : 0;
#pragma unroll 1
        for (int row = starts[node / GROUP]; row < starts[node / GROUP + 1]; row++) {
            const global real *share = shares + sources[(size_t)row * GROUP + node % GROUP];
            EACH (i, COMPONENTS)
                sum[i] += share[i * BATCH];
        }
        EACH (i, COMPONENTS)
            total[i * stride + node] = sum[i];
    }
}
