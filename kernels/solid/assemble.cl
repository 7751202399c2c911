/* Each cell's share of the force on its nodes: the sum over its points of
 *
 *     source N + flux . dN/dr
 *
 * A stress is a flux, [DIMENSION][CELL_DIMENSION]; a load or a tether is a source. */

kernel void assemble(CELL_PARAMETERS, const int first_share, global real *restrict shares)
{
    GATHER_CELL;
    lanes force[NODES][DIMENSION];
    EACH (a, NODES)
        EACH (i, DIMENSION)
            force[a][i] = 0;
    for (int q = 0; q < POINTS; q++) {
        lanes in[INPUTS], out[OUTPUTS];
        INPUTS_AT(q, in);
        evaluate(in, &given, out);
        EACH (a, NODES) {
            EACH (i, DIMENSION) {
#if FLUX
                EACH (r, CELL_DIMENSION)
                    force[a][i] += slope[q][a][r] * out[CELL_DIMENSION * i + r];
#else
                force[a][i] += shape[q][a] * out[i];
#endif
            }
        }
    }
    EACH (a, NODES)
        EACH (i, DIMENSION)
            store(force[a][i], shares + first_share + slot(NODES * DIMENSION, a * DIMENSION + i));
}
