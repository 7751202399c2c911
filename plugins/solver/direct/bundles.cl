/* The transforms in their CPU shape. A bundle is LANES neighbouring lines, one in each lane, copied
 * to a private array of LINE_SIZE vectors so that all the arithmetic is in the nearest cache. In
 * 3D a work item takes a whole plane, which stays in the next cache from one axis to the other. */

/* One copy of a function that is called from several places takes less time to compile. */
#define OUTLINE static __attribute__((noinline))

/* Swaps the lanes of a that have the bit `size` in their number with those of b that do not. */
INLINE void exchange(lanes *a, lanes *b, const int size)
{
    const lane_reals upper = {*a}, lower = {*b};
    lane_reals left, right;
    UNROLL for (int l = 0; l < LANES; l++)
    {
        left.lane[l] = l & size ? lower.lane[l ^ size] : upper.lane[l];
        right.lane[l] = l & size ? lower.lane[l] : upper.lane[l ^ size];
    }
    *a = left.all;
    *b = right.all;
}

/* By swapping the off-diagonal blocks of every size. */
INLINE void transpose(lanes square[LANES])
{
    UNROLL for (int size = 1; size < LANES; size *= 2)
        UNROLL for (int k = 0; k < LANES; k++) if (!(k & size))
            exchange(&square[k], &square[k + size], size);
}

/* If there are fewer rows than lanes, the last is repeated. */
INLINE void read_rows(const global real *from, const int pitch, const int rows, const int count,
                      lanes line[])
{
    for (int i = 0; i < count; i += LANES) {
        lanes square[LANES];
        UNROLL for (int l = 0; l < LANES; l++) square[l] =
            load(from + min(l, rows - 1) * pitch + i);
        transpose(square);
        UNROLL for (int l = 0; l < LANES; l++) line[i + l] = square[l];
    }
}

/* Writes nothing beyond `rows` and `count`. */
INLINE void write_rows(global real *to, const int pitch, const int rows, const int count,
                       const lanes line[])
{
    const int whole = count < LANES ? 0 : count;
    for (int next = 0; next < whole; next += LANES) {
        const int i = min(next, count - LANES); /* the last square overlaps the one before */
        lanes square[LANES];
        UNROLL for (int l = 0; l < LANES; l++) square[l] = line[i + l];
        transpose(square);
        UNROLL for (int l = 0; l < LANES; l++) if (l < rows) store(square[l], to + l * pitch + i);
    }
    for (int i = whole; i < count; i++) {
        const lane_reals column = {line[i]};
        for (int l = 0; l < rows; l++)
            to[l * pitch + i] = column.lane[l];
    }
}

/* What the steps of a work item share. */
typedef struct {
    const plan *plan;
    const global real *table;
    global real *field, *modes; /* at the first unknown of the item's plane */
    lanes in[LINE_SIZE], out[LINE_SIZE];
} bench;

/* From b->in, which is spoilt, to b->out. */
OUTLINE void transform_bundle(bench *b, const int axis, const bool backward)
{
    const transform *t = &b->plan->along[axis];
    if (t->points == 0)
        dense_transform(t, b->table, b->in, b->out, backward);
    else if (backward)
        factored_backward(t, b->table, b->in, b->out);
    else
        factored_forward(t, b->table, b->in, b->out);
}

/* Along the first axis, between the field and the modes, for the bundle that starts at row j. */
OUTLINE void transform_rows(bench *b, const int j, const bool backward)
{
    const plan *p = b->plan;
    const int from = backward ? p->modes.row : p->field.row;
    const int to = backward ? p->field.row : p->modes.row;
    const int rows = min(LANES, p->count[1] - j);
    read_rows((backward ? b->modes : b->field) + j * from, from, rows, p->count[0], b->in);
    transform_bundle(b, 0, backward);
    write_rows((backward ? b->field : b->modes) + j * to, to, rows, p->count[0], b->out);
}

/* Along the second axis, in place, for the bundle that starts at column i. */
OUTLINE void transform_columns(bench *b, const int i, const bool backward)
{
    const int count = b->plan->count[1];
    const size_t pitch = b->plan->modes.row;
    global real *column = b->modes + i;
    for (int j = 0; j < count; j++)
        b->in[j] = load(column + j * pitch);
    transform_bundle(b, 1, backward);
    for (int j = 0; j < count; j++)
        store(b->out[j], column + j * pitch);
}

/* A piece is a bundle of rows in 2D, and a plane in 3D. */
OUTLINE void transform_piece(const plan *p, const global real *table, global real *field,
                             global real *modes, const int piece, const bool backward)
{
    bench b;
    b.plan = p;
    b.table = table;
    b.field = field + p->field.origin + (size_t)piece * p->field.plane;
    b.modes = modes + (size_t)piece * p->modes.plane;
    if (DIMENSION == 2) {
        transform_rows(&b, piece * LANES, backward);
        return;
    }
    for (int i = 0; backward && i < p->count[0]; i += LANES)
        transform_columns(&b, i, backward);
    for (int j = 0; j < p->count[1]; j += LANES)
        transform_rows(&b, j, backward);
    for (int i = 0; !backward && i < p->count[0]; i += LANES)
        transform_columns(&b, i, backward);
}

kernel void transform_pieces(const plan p, const global real *table, global real *field,
                             global real *modes, const int backward)
{
    transform_piece(&p, table, field, modes, get_global_id(0), backward);
}

/* The whole solve in one work item, for a grid that takes less time than three launches do. */
kernel void solve_alone(const plan p, const global real *table, global real *field,
                        global real *modes, const global real *pivots, const real scale,
                        const int singular, const int pieces)
{
    for (int piece = 0; piece < pieces; piece++)
        transform_piece(&p, table, field, modes, piece, false);
    for (int item = 0; item < p.last.count / (STRIP * LANES); item++)
        solve_strip(&p.last, table, pivots, modes, scale, singular, item);
    for (int piece = 0; piece < pieces; piece++)
        transform_piece(&p, table, field, modes, piece, true);
}
