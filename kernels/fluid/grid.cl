/* The staggered grid, as core/fluid/grid.h describes it. */

enum { CENTERED = 3 };
enum { FACE, CENTER, PER_WIDTH, PER_GAP, SHARE };

typedef struct {
    int count[3], stride[3];
    int first[3];
    int origin;
    int table;
    int start, whole;
    int seam[2];
    int ring;
} layout;

/* The grid is DIVIDED into slabs along the LAST axis if there are several ranks. */
enum { LAST = DIMENSION - 1 };

INLINE bool is_cut(const int axis)
{
    return DIVIDED && axis == LAST;
}

INLINE bool has_seam(const layout grid, const int axis, const int side)
{
    return is_cut(axis) && (side ? grid.seam[1] : grid.seam[0]) != 0;
}

/* Whether the slab ends at a face of the box on that side. */
INLINE bool has_face(const layout grid, const int axis, const int side)
{
    return is_cut(axis) ? !has_seam(grid, axis, side) : grid.first[axis] != 0;
}

/* The cells that lie before the slab. */
INLINE int start_of(const layout grid, const int axis)
{
    return is_cut(axis) ? grid.start : 0;
}

/* Of the terms in the explicit part of a step; see predict.cl. */
typedef struct {
    real convection, viscosity; /* 1 or 0; nu or 0 */
    real now, before;
    real lagged, solved; /* implicit viscosity: nu dt on the old velocity, and on the new */
    real dt;
} weights;

#define GRID_PARAMETERS const layout grid, const global real *restrict metrics
#define GRID grid, metrics
#define VECTOR_PARAMETERS(type, v) type *restrict v##0, type *restrict v##1, type *restrict v##2
#define VECTOR(v)        \
    {                    \
        v##0, v##1, v##2 \
    }

#define EACH_AXIS(a) EACH (a, DIMENSION)

/* On a CPU one work item sweeps a row; on a GPU each has one cell of it. */
#define EACH_IN_ROW(i, from, to) \
    for (int i = (from) + get_global_id(0) * LANES; i < (to); i += get_global_size(0) * LANES)

INLINE int index_of(const layout grid, const int at[3])
{
    return grid.origin + at[0] + at[1] * grid.stride[1] +
           (DIMENSION == 3 ? at[2] * grid.stride[2] : 0);
}

INLINE int stride_of(const layout grid, const int axis)
{
    return axis == 0 ? 1 : grid.stride[axis];
}

INLINE const global real *table_of(GRID_PARAMETERS, const int kind, const int axis)
{
    return metrics + (3 * kind + axis) * grid.table + 1 + start_of(grid, axis);
}

/* For the lanes that start at cell `at`, moved by `shift` along the axis. */
INLINE lanes metric(GRID_PARAMETERS, const int kind, const int axis, const int at[3],
                    const int shift)
{
    if ((STRETCHED_AXES >> axis & 1) == 0 && kind >= PER_WIDTH)
        return kind == SHARE ? R(0.5) : *table_of(GRID, PER_WIDTH, axis);
    const global real *entry = table_of(GRID, kind, axis) + at[axis] + shift;
    return axis == 0 ? load(entry) : (lanes)*entry;
}

/* The volume that each of a component's values stands for. */
INLINE lanes volume_at(GRID_PARAMETERS, const int component, const int at[3])
{
    lanes density = 1;
    EACH_AXIS (a)
        density *= metric(GRID, a == component ? PER_GAP : PER_WIDTH, a, at, 0);
    return 1 / density;
}

/* `inside` in the lanes that hold unknowns of this component, and `outside` on walls and in the
 * padding. */
INLINE lanes where_unknown(const layout grid, const int component, const int at[3],
                           const lanes inside, const lanes outside)
{
    const lanes i = lane_numbers() + at[0];
    real first = component == 0 ? grid.first[0] : 0;
    if ((component == 1 && at[1] < grid.first[1]) || (component == 2 && at[2] < grid.first[2]))
        first = INFINITY;
    return i >= first && i < (real)grid.count[0] ? inside : outside;
}

/* Less the source, if there is one. */
INLINE lanes divergence_at(GRID_PARAMETERS, const global real *const u[3],
                           const global real *source, const int at[3])
{
    const int here = index_of(grid, at);
    lanes sum = source != 0 ? -load(source + here) : 0;
    EACH_AXIS (a)
        sum += (load(u[a] + here + stride_of(grid, a)) - load(u[a] + here)) *
               metric(GRID, PER_WIDTH, a, at, 0);
    return sum;
}
