/* The projection: L phi = (div u - source)/dt, then u -= dt grad phi and p += phi. */

/* With implicit viscosity the pressure also takes -nu/2 div(u), which keeps it second order at
 * walls (the rotational form). */
kernel void divergence(GRID_PARAMETERS, VECTOR_PARAMETERS(const global real, u),
                       const global real *source, global real *restrict phi, const real rotation,
                       global real *restrict pressure)
{
    const global real *const u[3] = VECTOR(u);
    EACH_IN_ROW (i, 0, grid.count[0]) {
        const int at[3] = {i, get_global_id(1), get_global_id(2)};
        const int here = index_of(grid, at);
        const lanes excess =
            where_unknown(grid, CENTERED, at, divergence_at(GRID, u, source, at), 0);
        store(excess, phi + here);
        if (rotation != 0)
            store(load(pressure + here) - rotation * excess, pressure + here);
    }
}

kernel void correct(GRID_PARAMETERS, const global real *restrict phi, const real dt,
                    const real share, VECTOR_PARAMETERS(global real, u),
                    global real *restrict pressure)
{
    global real *const u[3] = VECTOR(u);
    EACH_IN_ROW (i, 0, grid.count[0]) {
        const int at[3] = {i, get_global_id(1), get_global_id(2)};
        const int here = index_of(grid, at);
        const lanes value = load(phi + here);
        EACH_AXIS (c) {
            const lanes slope =
                (value - load(phi + here - stride_of(grid, c))) * metric(GRID, PER_GAP, c, at, 0);
            store(load(u[c] + here) - where_unknown(grid, c, at, dt * slope, 0), u[c] + here);
        }
        store(load(pressure + here) + where_unknown(grid, CENTERED, at, share * value, 0),
              pressure + here);
    }
}
