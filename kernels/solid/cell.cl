/* A block of cells of one element, a cell in each lane. core/solid/block.c defines before this:
 *
 *     NODES, POINTS, CELL_DIMENSION     of the element and its quadrature
 *     shape, slope, point_weight        N, dN/dr and the weight at each point
 *     IN_..., INPUTS, OUTPUTS           the layout of the arrays that `evaluate` takes
 *     TABLES(each)                      each(first input, width, points) for the tables in use */

#define BATCH (LANES * GROUP)

#define TABLE_PARAMETER(first, width, points) , const global real *restrict table##first
#define TABLE_ARGUMENT(first, width, points) , table##first
#define CELL_PARAMETERS                                                                           \
    const global int *restrict nodes, const int stride, const global real *restrict displacement, \
        const global real *restrict velocity, const global real *restrict field,                  \
        const uniforms given TABLES(TABLE_PARAMETER)

/* Where this item's lanes are in an array [batch][entries][BATCH]. */
INLINE size_t slot(const int entries, const int entry)
{
    return (get_group_id(0) * entries + entry) * BATCH + get_local_id(0) * LANES;
}

/* At node 0, and at the others relative to it, so that a long journey costs a strain no digits. */
typedef struct {
    lanes at[NODES][DIMENSION];
} nodal;

INLINE void gather_nodal(const global int *nodes, const int stride, const global real *values,
                         nodal *found)
{
    EACH (a, NODES) {
        const int_lanes node = load_ints(nodes + slot(NODES, a));
        EACH (i, DIMENSION)
            found->at[a][i] = gather(values + i * stride, node) - (a > 0 ? found->at[0][i] : 0);
    }
}

/* A cell's displacement, its velocity, and the scalar field. */
typedef struct {
    nodal u, v;
    lanes field[NODES];
} gathered;

INLINE void interpolate_field(const lanes field[NODES], const int q, lanes in[])
{
    EACH (a, NODES) {
        in[IN_FIELD] += shape[q][a] * field[a];
        EACH (r, CELL_DIMENSION)
            in[IN_FIELD_GRADIENT + r] += slope[q][a][r] * field[a];
    }
}

INLINE void interpolate(const nodal *u, const nodal *v, const int q, lanes in[])
{
    EACH (i, DIMENSION) {
        in[IN_DISPLACEMENT + i] = u->at[0][i];
        in[IN_VELOCITY + i] = v->at[0][i];
        EACH (r, CELL_DIMENSION)
            in[IN_GRADIENT + 3 * i + r] = slope[q][NODES > 1][r] * u->at[NODES > 1][i];
        EACH (a, NODES - 1) {
            in[IN_DISPLACEMENT + i] += shape[q][a + 1] * u->at[a + 1][i];
            in[IN_VELOCITY + i] += shape[q][a + 1] * v->at[a + 1][i];
            EACH (r, a > 0 ? CELL_DIMENSION : 0)
                in[IN_GRADIENT + 3 * i + r] += slope[q][a + 1][r] * u->at[a + 1][i];
        }
    }
    in[IN_WEIGHT] = point_weight[q];
}

/* A table that is the same at all of a cell's points holds only one. */
#define LOOK_UP(first, width, points) \
    EACH (k, width)                   \
        in[first + k] = load(table##first + slot(points * width, (points > 1 ? q : 0) * width + k));

INLINE void inputs_at(const gathered *cell, const int q, lanes in[] TABLES(TABLE_PARAMETER))
{
    EACH (k, INPUTS)
        in[k] = 0;
    interpolate(&cell->u, &cell->v, q, in);
    if (USES_FIELD)
        interpolate_field(cell->field, q, in);
    TABLES(LOOK_UP)
}

/* What a kernel does not use of all this, the compiler drops. */
#define GATHER_CELL                                     \
    gathered cell;                                      \
    gather_nodal(nodes, stride, displacement, &cell.u); \
    gather_nodal(nodes, stride, velocity, &cell.v);     \
    EACH (a, USES_FIELD ? NODES : 0)                    \
    cell.field[a] = gather(field, load_ints(nodes + slot(NODES, a)))
#define INPUTS_AT(q, in) inputs_at(&cell, q, in TABLES(TABLE_ARGUMENT))
