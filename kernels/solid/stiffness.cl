/* A cell's tangent stiffness, at its most stressed point.
 *
 * The outputs are s = P((I + N) F) F'/J, with N the nudge, and then the point's share of the
 * volume. The stiffness is the largest over i of the sum over k of |ds_ik/dN_ik|, which at rest is
 * kappa + (4/3 + DIMENSION - 1) G. The first row of `parts` is finite unless the cell is broken. */

#define STRESSES (OUTPUTS - 1)
#define NUDGE (DOUBLES ? R(1e-6) : R(1e-3))

kernel void stiffness(CELL_PARAMETERS, global real *restrict parts)
{
    GATHER_CELL;
    lanes worst[INPUTS], stress[STRESSES], most = -1, any = 0, volume = 0;
    for (int q = 0; q < POINTS; q++) {
        lanes in[INPUTS], out[OUTPUTS], size = 0;
        INPUTS_AT(q, in);
        evaluate(in, &given, out);
        EACH (k, STRESSES)
            size += fabs(out[k]);
        any += size;
        volume += out[STRESSES];
        EACH (k, INPUTS)
            worst[k] = q == 0 ? in[k] : size > most ? in[k] : worst[k];
        EACH (k, STRESSES)
            stress[k] = q == 0 ? out[k] : size > most ? out[k] : stress[k];
        most = fmax(most, size);
    }

    lanes stiffest = 0, row = 0;
#pragma unroll 1
    for (int probe = 0; probe < STRESSES; probe++) {
        lanes out[OUTPUTS];
        EACH (k, STRESSES)
            worst[IN_NUDGE + 3 * (k / DIMENSION) + k % DIMENSION] = k == probe ? NUDGE : 0;
        evaluate(worst, &given, out);
        row = probe % DIMENSION == 0 ? 0 : row;
        EACH (k, STRESSES)
            row += k == probe ? fabs(out[k] - stress[k]) / NUDGE : 0;
        stiffest = fmax(stiffest, row);
        any += row;
    }
    store(volume < 0 ? (lanes)(INFINITY) : any, parts + get_global_id(0) * LANES);
    store(stiffest, parts + (get_global_size(0) + get_global_id(0)) * LANES);
}
