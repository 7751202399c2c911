/* Work on the walls' values. */

/* The solver knows only walls at rest, so this adds what moving ones give to L u, on both faces
 * normal to `axis`. */
kernel void lift(GRID_PARAMETERS, const faces box, const int axis, const real scale,
                 const global real *walls, VECTOR_PARAMETERS(global real, u))
{
    const int c = get_global_id(2), across = axis == 0 ? 1 : 0;
    global real *const field = c == 0 ? u0 : c == 1 ? u1 : u2;
    const int first = c == axis ? grid.first[axis] : 0;
    const global real *per_length = table_of(GRID, c == axis ? PER_GAP : PER_WIDTH, axis);
    const global real *per_side =
        table_of(GRID, c == axis ? PER_WIDTH : PER_GAP, axis) - (c == axis);
    for (int side = 0; side < 2 && first < grid.count[axis]; side++) {
        int at[3];
        at[axis] = side ? grid.count[axis] - 1 : first;
        at[axis == 2 ? 1 : 2] = get_global_id(1);
        const image beyond = image_of(grid, &box, c, axis, at[axis] + 2 * side - 1);
        const real factor =
            scale * beyond.weight * per_length[at[axis]] * per_side[at[axis] + side];
        for (int p = get_global_id(0); p < grid.count[across]; p += get_global_size(0)) {
            at[across] = p;
            if (at[c] >= grid.first[c] && factor != 0)
                field[index_of(grid, at)] +=
                    factor * walls[beyond.plane + in_plane(&box, axis, at)];
        }
    }
}

/* Outwards, and either way. */
typedef JOIN(REAL, 2) flows;

/* Takes `excess` of its size from each outward velocity. Returns this item's part of the flows. */
INLINE flows sweep_faces(GRID_PARAMETERS, const faces *box, const real excess, global real *walls)
{
    flows flow = 0;
    for (int face = 0; face < 2 * DIMENSION; face++) {
        const int axis = face / 2, p = axis == 0 ? 1 : 0, q = axis == 2 ? 1 : 2;
        const int plane = box->plane[axis][axis][face % 2];
        const real outward = face % 2 ? 1 : -1;
        for (int j = 0; plane != 0 && j < grid.count[q]; j++) {
            for (int i = get_local_id(0); i < grid.count[p]; i += GROUP) {
                global real *speed = walls + plane + i + j * box->pitch[axis];
                const real area =
                    1 / (table_of(GRID, PER_WIDTH, p)[i] * table_of(GRID, PER_WIDTH, q)[j]);
                *speed -= outward * excess * fabs(*speed);
                flow += (flows)(outward * *speed, fabs(*speed)) * area;
            }
        }
    }
    return flow;
}

/* Flows that balance as formulas do so on the grid only to second order. One group removes the
 * rest, as no pressure could. */
kernel void balance(GRID_PARAMETERS, const faces box, global real *walls)
{
    local flows parts[GROUP];
    parts[get_local_id(0)] = sweep_faces(GRID, &box, 0, walls);
    barrier(CLK_LOCAL_MEM_FENCE);
    flows flow = 0;
    for (int k = 0; k < GROUP; k++)
        flow += parts[k];
    sweep_faces(GRID, &box, flow.y > 0 ? flow.x / flow.y : 0, walls);
}
