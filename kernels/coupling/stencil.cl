/* The grid points that a marker touches, and their weights.
 *
 * Weights are found for a vector of markers at once. The markers then take their turns at the grid,
 * where each reads or writes short rows. */

#define WIDTH(c, a) ((a) >= DIMENSION ? 1 : (a) == (c) ? NORMAL_WIDTH : TANGENTIAL_WIDTH)
#define WIDEST (NORMAL_WIDTH > TANGENTIAL_WIDTH ? NORMAL_WIDTH : TANGENTIAL_WIDTH)

typedef struct {
    real per_spacing[3];
} scales;

#define MARKER_PARAMETERS                                                     \
    const layout grid, const faces box, const scales scale, const int stride, \
        const global real *restrict base, const global real *restrict displacement

/* In cells from the lower face; `base` is in those units already. */
INLINE lanes coordinate(MARKER_PARAMETERS, const int axis, const int marker)
{
    const int place = axis * stride + marker;
    if (displacement == 0)
        return load(base + place);
    return load(base + place) + scale.per_spacing[axis] * load(displacement + place);
}
#define MARKERS grid, box, scale, stride, base, displacement

/* From the slab's lower side, to the periodic image that is nearest. The other slabs together are
 * thicker than a stencil, so no second image reaches this one. */
INLINE lanes confine_to_slab(const layout grid, lanes x)
{
    const real count = grid.count[LAST], whole = grid.whole;
    x -= (real)grid.start;
    if (grid.ring)
        x -= whole * lane_floor((x + (whole - count) / 2) * (1 / whole));
    return lane_min(lane_max(x, grid.seam[0] ? -WIDEST : -1), count + (grid.seam[1] ? WIDEST : 1));
}

/* Whether all of these markers are too far beyond a seam to touch the slab. */
INLINE bool are_elsewhere(const layout grid, const lanes x)
{
    const lanes inside = lane_min(x, (real)grid.count[LAST] - x);
    return DIVIDED && lane_sum(inside > R(-0.5) * WIDEST - 1 ? (lanes)1 : (lanes)0) == 0;
}

/* Whatever has become of a marker, NaN too, its stencil stays near the grid. */
INLINE lanes confine(const layout grid, const int axis, lanes x)
{
    const real count = grid.count[axis];
    if (is_cut(axis))
        return confine_to_slab(grid, x);
    if (grid.first[axis] == 0)
        x -= count * lane_floor(x * (1 / count));
    return lane_min(lane_max(x, -1), count + 1);
}

typedef struct {
    lane_ints first[3];
    lane_reals weight[3][WIDEST];
    lane_reals across[WIDEST][WIDEST]; /* [k][j]: the product of those along z and y */
    lane_ints corner;                  /* the index of the first point; negative at the faces */
} stencil;

/* A slab has only its own part of a stencil. The points beyond a seam have no weight, and are taken
 * to be in the last layer before it. */
INLINE int last_layer(const layout grid, const int side)
{
    if (side)
        return grid.seam[1] ? grid.count[LAST] - 1 : INT_MAX;
    return grid.seam[0] ? 0 : INT_MIN;
}

/* Oclgrind misreads bounds that are not vectors too. */
INLINE int_lanes short_of_seams(const layout grid, const int axis, const int_lanes index)
{
    if (!is_cut(axis))
        return index;
    return clamp(index, (int_lanes)last_layer(grid, 0), (int_lanes)last_layer(grid, 1));
}

/* A stencil is at the faces unless it lies within the unknowns and `ghosts` layers about them. */
INLINE void find_stencil(const layout grid, const lanes x[3], const int c, const int ghosts,
                         stencil *found)
{
    int_lanes corner = grid.origin, room = 0;
    found->first[2].all = 0;
    found->weight[2][0].all = 1;
    EACH_AXIS (a) {
        const lanes reach = x[a] + (a == c ? R(1.0) : R(0.5)) - R(0.5) * WIDTH(c, a);
        const lanes first = lane_floor(reach);
        lanes weight[WIDEST];
        delta_weights(WIDTH(c, a), reach - first, weight);
        found->first[a].all = to_ints(first);
        EACH (k, WIDTH(c, a)) {
            const int_lanes index = found->first[a].all + k;
            if (is_cut(a))
                weight[k] = to_lanes(index - short_of_seams(grid, a, index)) != 0 ? 0 : weight[k];
            found->weight[a][k].all = weight[k];
        }
        const int_lanes start = short_of_seams(grid, a, found->first[a].all);
        const int_lanes end = short_of_seams(grid, a, found->first[a].all + WIDTH(c, a) - 1);
        corner += start * stride_of(grid, a);
        room |=
            (start + ghosts - (a == c ? grid.first[a] : 0)) | (grid.count[a] + ghosts - 1 - end);
    }
    found->corner.all = corner | room >> 31;
    EACH (k, WIDTH(c, 2))
        EACH (j, WIDTH(c, 1))
            found->across[k][j].all = found->weight[1][j].all * found->weight[2][k].all;
}

/* Along the last axis, where point k of a lane's stencil is. */
INLINE int layer_of(const layout grid, const stencil *s, const int lane, const int k)
{
    const int layer = s->first[LAST].lane[lane] + k;
    return DIVIDED ? clamp(layer, last_layer(grid, 0), last_layer(grid, 1)) : layer;
}

/* How many cells that is from the stencil's corner, along any axis. */
INLINE int steps_to(const layout grid, const stencil *s, const int lane, const int axis,
                    const int k)
{
    return is_cut(axis) ? layer_of(grid, s, lane, k) - layer_of(grid, s, lane, 0) : k;
}

/* A lane's stencil as the faces show it. */
typedef struct {
    image seen[3][WIDEST];
    real plain[3][WIDEST];  /* a copy of its weights */
    real weight[3][WIDEST]; /* times the image's factor */
    bool moving;            /* some wall in its reach is */
} folded;

/* Only the copy is indexed by variables, so that away from the faces a GPU keeps the stencil in
 * registers. */
INLINE void fold_stencil(const layout grid, const faces *box, const stencil *s, const int lane,
                         const int c, folded *found)
{
    found->moving = false;
    EACH (a, 3) {
        EACH (k, WIDTH(c, a))
            found->plain[a][k] = s->weight[a][k].lane[lane];
#pragma unroll 1
        for (int k = 0; k < WIDTH(c, a); k++) {
            const image seen = image_of(grid, box, c, a, s->first[a].lane[lane] + k);
            found->seen[a][k] = seen;
            found->weight[a][k] = seen.factor * found->plain[a][k];
            found->moving |= seen.plane != 0;
        }
    }
}

/* The rows of a stencil, as j and k. */
#define EACH_ROW(j, k, c)                                     \
    _Pragma("unroll 1") for (int k = 0; k < WIDTH(c, 2); k++) \
        _Pragma("unroll 1") for (int j = 0; j < WIDTH(c, 1); j++)
