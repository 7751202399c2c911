/* Work on the walls' values. */

/* Whether the viscous solve has index i of a component as an unknown. */
INLINE bool is_solved(const layout grid, const faces *box, const int c, const int axis, const int i)
{
    if (c == axis && has_face(grid, axis, i > 0) && (i == 0 || i == grid.count[axis]))
        return box->rule[ON_FACE(c, axis, i > 0)] == OPEN;
    return i >= 0 && i < grid.count[axis];
}

/* The solver knows only walls at rest, so this adds what moving ones give to L u, on both faces
 * normal to `axis`. */
kernel void lift(const layout grid_argument, const global real *restrict metrics,
                 const faces box_argument, const int axis, const real scale,
                 const global real *walls, VECTOR_PARAMETERS(global real, u))
{
    COPY_ARGUMENT(layout, grid);
    COPY_ARGUMENT(faces, box);
    const int c = get_global_id(2), across = axis == 0 ? 1 : 0, deep = axis == 2 ? 1 : 2;
    global real *const field = c == 0 ? u0 : c == 1 ? u1 : u2;
    const global real *per_length = table_of(GRID, c == axis ? PER_GAP : PER_WIDTH, axis);
    const global real *per_side =
        table_of(GRID, c == axis ? PER_WIDTH : PER_GAP, axis) - (c == axis);
    for (int side = 0; side < 2; side++) {
        const int rule = box.rule[ON_FACE(c, axis, side)], outward = 2 * side - 1;
        int at[3];
        at[axis] = side ? grid.count[axis] - 1 : c == axis;
        at[deep] = get_global_id(1);
        if ((rule != ODD && rule != FIXED && rule != MIXED) || has_seam(grid, axis, side) ||
            !is_solved(grid, &box, c, axis, at[axis]) || !is_solved(grid, &box, c, deep, at[deep]))
            continue;
        const real factor =
            scale * (rule == ODD ? 2 : 1) * per_length[at[axis]] * per_side[at[axis] + side];
        for (int p = get_global_id(0); p <= grid.count[across]; p += get_global_size(0)) {
            at[across] = p;
            global real *here = field + index_of(grid, at);
            if (is_solved(grid, &box, c, across, p))
                *here += factor * (rule == MIXED ? here[outward * grid.stride[axis]]
                                                 : walls[box.plane[ON_FACE(c, axis, side)] +
                                                         in_plane(grid, &box, axis, at)]);
        }
    }
}

/* Each pair is a place in the field and one among the walls. */
kernel void copy_pairs(const global int2 *pairs, const int count, const int to_walls,
                       global real *field, global real *walls)
{
    for (int k = get_global_id(0); k < count; k += get_global_size(0)) {
        if (to_walls)
            walls[pairs[k].y] = field[pairs[k].x];
        else
            field[pairs[k].x] = walls[pairs[k].y];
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
        const int plane = box->plane[ON_FACE(axis, axis, face % 2)];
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
 * rest, as no pressure could. Its slab is the whole grid. */
kernel void balance(GRID_PARAMETERS, const faces box_argument, global real *walls)
{
    COPY_ARGUMENT(faces, box);
    local flows parts[GROUP];
    parts[get_local_id(0)] = sweep_faces(GRID, &box, 0, walls);
    barrier(CLK_LOCAL_MEM_FENCE);
    flows flow = 0;
    for (int k = 0; k < GROUP; k++)
        flow += parts[k];
    sweep_faces(GRID, &box, flow.y > 0 ? flow.x / flow.y : 0, walls);
}
