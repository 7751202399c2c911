/* Follows a plugin's law_stress and calls it. in = F by rows, fibre, sheet, t, the parameters. */

INLINE void routine(const lanes in[], lanes out[])
{
    const lanes f[3][3] = {{in[0], in[1], in[2]}, {in[3], in[4], in[5]}, {in[6], in[7], in[8]}};
    lanes p[3][3];
    EACH (k, 9)
        p[k / 3][k % 3] = 0;
    law_stress(f, in + 9, in + 12, in + 16, in[15], p);
    EACH (k, 9)
        out[k] = p[k / 3][k % 3];
}
