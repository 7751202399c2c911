/* The velocity along `normal` at the centres of the cells at `places`. */

kernel void project_beam(const global int *places, const int dx, const int dy, const int dz,
                         const real nx, const real ny, const real nz, const global real *u,
                         const global real *v, const global real *w, global real *parts)
{
    const int first = get_global_id(0) * LANES;
    const int_lanes at = load_ints(places + first);
    lanes twice =
        nx * (gather(u, at) + gather(u + dx, at)) + ny * (gather(v, at) + gather(v + dy, at));
    if (nz != 0)
        twice += nz * (gather(w, at) + gather(w + dz, at));
    store(twice / 2, parts + first);
}
