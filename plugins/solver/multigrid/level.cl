/* The layout of one level. The host includes this file too, so it is C as well as OpenCL C.
 *
 * Cell (i, j, k) of a level's array is at origin + i + pitch (j + count[1] k). Every row ends in
 * at least one zero, which all kernels keep so. A 2D grid has a third axis of one cell.
 *
 * Of a level that is `cut` into slabs, an array has only the slab's `own` layers from `first` on,
 * with a ghost layer on either side. */
typedef struct {
    int count[3];
    int origin, pitch;
    int span; /* of each column of the tables, which are [3][columns][span] */
    int cut;  /* the last axis; or 0, if every slab has the whole level */
    int first[3], own[3];
} level;

/* The columns of reals, which are zero beyond an axis's cells. Along the axis,
 *
 *     -(L x)[i] = BELOW[i] (x[i] - x[i-1]) + ABOVE[i] (x[i] - x[i+1])
 *
 * with indices taken round the ends, and leaks apart. SHARE is a cell's length over the axis's, and
 * PORTION its length over its parent's in the next level. */
enum { BELOW, ABOVE, SHARE, PORTION, REAL_COLUMNS };

/* The columns of ints: a cell's parent, and the children of a cell of the next level. Where there
 * is none, they hold the index of the zero that ends a row. */
enum { PARENT, FIRST_CHILD, SECOND_CHILD, INT_COLUMNS };

static inline int real_column(const level *l, const int axis, const int column)
{
    return (axis * REAL_COLUMNS + column) * l->span;
}

static inline int int_column(const level *l, const int axis, const int column)
{
    return (axis * INT_COLUMNS + column) * l->span;
}

static inline int row_start(const level *l, const int j, const int k)
{
    return l->origin + l->pitch * (j - l->first[1] + l->count[1] * (k - l->first[2]));
}

/* Where a field's unknowns are. */
typedef struct {
    int origin, stride[3];
} field_layout;

/* What a pass over the grid finds: two means, weighted by volume, and a maximum. */
enum { FIRST_MEAN, SECOND_MEAN, LARGEST, TOTALS };

/* Where the totals of each pass are kept. ALIGNED has two places, which iterations use in turn. */
enum { STEPPED = 0, CURVED = TOTALS, ALIGNED = 2 * TOTALS, SCALARS = 4 * TOTALS };
