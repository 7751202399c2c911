/* Each cell's share of an assembly at its nodes: the sum over its points of
 *
 *     source N + flux . dN/dr
 *
 * A stress is a flux, [COMPONENTS][CELL_DIMENSION]; a load or a tether is a source. */

#define SUMS (FLUX ? TERMS : NODES)

kernel void assemble(CELL_PARAMETERS, const int first_share, global real *restrict shares)
{
    GATHER_CELL;
    lanes sum[COMPONENTS][SUMS];
    EACH (k, COMPONENTS * SUMS)
        sum[k / SUMS][k % SUMS] = 0;
    for (int q = 0; q < POINTS; q++) {
        lanes in[INPUTS], out[OUTPUTS];
        INPUTS_AT(q, in);
        evaluate(in, &given, out);
        EACH (i, COMPONENTS) {
            EACH (r, FLUX ? CELL_DIMENSION : 0)
                add_flux(out[CELL_DIMENSION * i + r], q, r, sum[i]);
            EACH (a, FLUX ? 0 : NODES)
                sum[i][a] += shape[q][a] * out[i];
        }
    }
    EACH (a, NODES)
        EACH (i, COMPONENTS)
            store(FLUX ? from_terms(sum[i], a) : sum[i][a],
                  shares + first_share + slot(NODES * COMPONENTS, a * COMPONENTS + i));
}
