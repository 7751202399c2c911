/* A block of cells of one element, a cell in each lane. core/solid/block.c defines before this:
 *
 *     NODES, POINTS, CELL_DIMENSION     of the element and its quadrature
 *     shape, slope, point_weight        N, dN/dr and the weight at each point
 *     IN_..., INPUTS, OUTPUTS           the layout of the arrays that `evaluate` takes
 *     USES_...                          whether its formulas need each of the nodes' vectors
 *     TABLES(each)                      each(first input, width, points) for the tables in use */

#define BATCH (LANES * GROUP)

#define TABLE_PARAMETER(first, width, points) , const global real *restrict table##first
#define TABLE_ARGUMENT(first, width, points) , table##first
#define CELL_PARAMETERS                                                                           \
    const global int *restrict nodes, const int stride, const global real *restrict displacement, \
        const global real *restrict velocity, const global real *restrict field,                  \
        const global real *restrict outline, const uniforms given TABLES(TABLE_PARAMETER)

/* Where this item's lanes are in an array [batch][entries][BATCH]. */
INLINE size_t slot(const int entries, const int entry)
{
    return (get_group_id(0) * entries + entry) * BATCH + get_local_id(0) * LANES;
}

/* At node 0, and at the others relative to it, so that a long journey costs a strain no digits. */
typedef struct {
    lanes at[DIMENSION][NODES];
} nodal;

INLINE void gather_nodal(const global int *nodes, const int stride, const global real *values,
                         nodal *found)
{
    EACH (a, NODES) {
        EACH (i, DIMENSION)
            found->at[i][a] = gather_from(values + i * stride, nodes + slot(NODES, a)) -
                              (a > 0 ? found->at[i][0] : 0);
    }
}

/* A cell's displacement, its velocity and the scalar field; and the terms of slopes.cl for the
 * first and for its reference position. */
typedef struct {
    nodal u, v;
    lanes field[NODES];
    lanes u_terms[DIMENSION][TERMS], x_terms[DIMENSION][TERMS];
} gathered;

INLINE void gather_cell(const global int *nodes, const int stride, const global real *displacement,
                        const global real *velocity, const global real *field,
                        const global real *outline, gathered *cell)
{
    if (USES_DISPLACEMENT)
        gather_nodal(nodes, stride, displacement, &cell->u);
    if (USES_VELOCITY)
        gather_nodal(nodes, stride, velocity, &cell->v);
    EACH (a, USES_FIELD ? NODES : 0)
        cell->field[a] = gather_from(field, nodes + slot(NODES, a));
    EACH (i, USES_DISPLACEMENT ? DIMENSION : 0)
        to_terms(cell->u.at[i], cell->u_terms[i]);
    EACH (i, USES_OUTLINE ? DIMENSION : 0) {
        lanes x[NODES];
        EACH (a, NODES - 1)
            x[a + 1] = load(outline + slot(3 * (NODES - 1), 3 * a + i));
        to_terms(x, cell->x_terms[i]);
    }
}

INLINE void interpolate_field(const lanes field[NODES], const int q, lanes in[])
{
    EACH (a, NODES) {
        in[IN_FIELD] += shape[q][a] * field[a];
        EACH (r, CELL_DIMENSION)
            in[IN_FIELD_GRADIENT + r] += slope[q][a][r] * field[a];
    }
}

INLINE void interpolate(const nodal *vector, const int q, lanes value[])
{
    EACH (i, DIMENSION) {
        value[i] = vector->at[i][0];
        EACH (a, NODES - 1)
            value[i] += shape[q][a + 1] * vector->at[i][a + 1];
    }
}

/* The Jacobian of the reference shape, and its inverse. A table of them for each point would be
 * four times the size of the outline, and slower to read than this is to work out. */
INLINE void find_metric(const gathered *cell, const int q, lanes in[])
{
    lanes a[3][3], cofactor[3][3];
    EACH (k, 9)
        a[k / 3][k % 3] = slope_at(cell->x_terms[k / 3 % DIMENSION], q, k % 3);
    EACH (j, 3) {
        EACH (r, 3)
            cofactor[j][r] = a[(j + 1) % 3][(r + 1) % 3] * a[(j + 2) % 3][(r + 2) % 3] -
                             a[(j + 1) % 3][(r + 2) % 3] * a[(j + 2) % 3][(r + 1) % 3];
    }
    const lanes jacobian =
        a[0][0] * cofactor[0][0] + a[0][1] * cofactor[0][1] + a[0][2] * cofactor[0][2];
    const lanes inverse = jacobian > 0 ? 1 / jacobian : 0;
    in[IN_MEASURE] = jacobian > 0 ? jacobian : 0;
    EACH (k, 9)
        in[IN_METRIC + k] = inverse * cofactor[k % 3][k / 3];
}

/* A table that is the same at all of a cell's points holds only one. */
#define LOOK_UP(first, width, points) \
    EACH (k, width)                   \
        in[first + k] = load(table##first + slot(points * width, (points > 1 ? q : 0) * width + k));

INLINE void inputs_at(const gathered *cell, const int q, lanes in[] TABLES(TABLE_PARAMETER))
{
    EACH (k, INPUTS)
        in[k] = 0;
    in[IN_WEIGHT] = point_weight[q];
    if (USES_DISPLACEMENT)
        interpolate(&cell->u, q, in + IN_DISPLACEMENT);
    if (USES_VELOCITY)
        interpolate(&cell->v, q, in + IN_VELOCITY);
    EACH (i, USES_DISPLACEMENT ? DIMENSION : 0) {
        EACH (r, CELL_DIMENSION)
            in[IN_GRADIENT + 3 * i + r] = slope_at(cell->u_terms[i], q, r);
    }
    if (USES_OUTLINE)
        find_metric(cell, q, in);
    if (USES_FIELD)
        interpolate_field(cell->field, q, in);
    TABLES(LOOK_UP)
}

#define GATHER_CELL \
    gathered cell;  \
    gather_cell(nodes, stride, displacement, velocity, field, outline, &cell)
#define INPUTS_AT(q, in) inputs_at(&cell, q, in TABLES(TABLE_ARGUMENT))
