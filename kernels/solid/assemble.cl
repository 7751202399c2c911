/* Each cell's share of an assembly at its nodes: the sum over its points of
 *
 *     source N + flux . dN/dr
 *
 * A stress is a flux, [COMPONENTS][CELL_DIMENSION]; a load or a tether is a source. */

kernel void assemble(CELL_PARAMETERS, const int first_share, global real *restrict shares)
{
    GATHER_CELL;
    lanes sum[NODES][COMPONENTS];
    EACH (a, NODES)
        EACH (i, COMPONENTS)
            sum[a][i] = 0;
    for (int q = 0; q < POINTS; q++) {
        lanes in[INPUTS], out[OUTPUTS];
        INPUTS_AT(q, in);
        evaluate(in, &given, out);
        EACH (a, NODES) {
            EACH (i, COMPONENTS) {
#if FLUX
                EACH (r, CELL_DIMENSION)
                    sum[a][i] += slope[q][a][r] * out[CELL_DIMENSION * i + r];
#else
                sum[a][i] += shape[q][a] * out[i];
#endif
            }
        }
    }
    EACH (a, NODES)
        EACH (i, COMPONENTS)
            store(sum[a][i], shares + first_share + slot(NODES * COMPONENTS, a * COMPONENTS + i));
}
