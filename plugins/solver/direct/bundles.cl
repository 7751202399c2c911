/* The transforms in their CPU shape. A bundle is LANES neighbouring lines, one in each lane, copied
 * to a private array of LINE_SIZE vectors so that all the arithmetic is in the nearest cache. In
 * 3D a work item takes a whole plane, which stays in the next cache from one axis to the other. */

/* One copy of a function that is called from several places takes less time to compile. */
#define OUTLINE static __attribute__((noinline))

/* Swaps the lanes of a that have the bit `size` in their number with those of b that do not. */
INLINE void exchange(lanes *a, lanes *b, const int size)
{
#if LANES == 2 /* for which the unions become 128-bit integers, which Oclgrind lacks */
    const lanes left = (lanes)((*a).x, (*b).x);
    *b = (lanes)((*a).y, (*b).y);
    *a = left;
#else
    const lane_reals upper = {*a}, lower = {*b};
    lane_reals left, right;
    UNROLL
    for (int l = 0; l < LANES; l++) {
        left.lane[l] = l & size ? lower.lane[l ^ size] : upper.lane[l];
        right.lane[l] = l & size ? lower.lane[l] : upper.lane[l ^ size];
    }
    *a = left.all;
    *b = right.all;
#endif
}

/* By swapping the off-diagonal blocks of every size. */
INLINE void transpose(lanes square[LANES])
{
    UNROLL
    for (int size = 1; size < LANES; size *= 2) {
        UNROLL
        for (int k = 0; k < LANES; k++)
            if (!(k & size))
                exchange(&square[k], &square[k + size], size);
    }
}

/* If there are fewer rows than lanes, the last is repeated. */
INLINE void read_rows(const global real *from, const layout at, const int rows, const int count,
                      lanes line[])
{
    for (int i = 0; i < count; i += LANES) {
        lanes square[LANES];
        UNROLL
        for (int l = 0; l < LANES; l++)
            square[l] = load(from + min(l, rows - 1) * at.row + i * at.column);
        transpose(square);
        UNROLL
        for (int l = 0; l < LANES; l++)
            line[i + l] = square[l];
    }
}

/* Writes nothing beyond `rows` and `count`. */
INLINE void write_rows(global real *to, const layout at, const int rows, const int count,
                       const lanes line[])
{
    const int whole = count < LANES ? 0 : count;
    for (int next = 0; next < whole; next += LANES) {
        const int i = min(next, count - LANES); /* the last square overlaps the one before */
        lanes square[LANES];
        UNROLL
        for (int l = 0; l < LANES; l++)
            square[l] = line[i + l];
        transpose(square);
        UNROLL
        for (int l = 0; l < LANES; l++)
            if (l < rows)
                store(square[l], to + l * at.row + i * at.column);
    }
    for (int i = whole; i < count; i++) {
        const lane_reals column = {line[i]};
        for (int l = 0; l < rows; l++)
            to[l * at.row + i] = column.lane[l];
    }
}

/* In a turned field, neighbouring lines are already side by side. */
INLINE void read_turned(const global real *from, const layout at, const int count, lanes line[])
{
    for (int i = 0; i < count; i++)
        line[i] = load(from + i * at.column);
}

INLINE void write_turned(global real *to, const layout at, const int rows, const int count,
                         const lanes line[])
{
    for (int i = 0; i < count; i++, to += at.column) {
        const lane_reals values = {line[i]};
        if (rows == LANES)
            store(values.all, to);
        else
            for (int l = 0; l < rows; l++)
                to[l] = values.lane[l];
    }
}

/* Whole squares and panels overrun the end of a line. */
enum { LINE_PADDING = LANES + PANEL };

/* What the steps of a work item share. */
typedef struct {
    const plan *plan;
    const global real *table;
    global real *field, *modes; /* at the first unknown of the item's plane */
    lanes in[LINE_SIZE + 2 * LINE_PADDING], out[LINE_SIZE + 2 * LINE_PADDING];
} bench;

/* A matrix takes two bundles at a time. The FFT takes one, which leaves it more of the cache. */
INLINE int lines_together(const transform *t)
{
    return t->points == 0 ? 2 * LANES : LANES;
}

/* Where the bundle that starts `line` lines after the first is, in b->in and b->out. */
INLINE int bundle_start(const transform *t, const int line)
{
    return line / LANES * (t->count + LINE_PADDING);
}

/* From b->in, which is spoilt, to b->out. */
OUTLINE void transform_bundles(bench *b, const transform *t, const bool backward)
{
    if (t->points == 0)
        dense_transform(t, b->table, b->in, b->out, bundle_start(t, LANES), backward);
    else if (backward)
        factored_backward(t, b->table, b->in, b->out);
    else
        factored_forward(t, b->table, b->in, b->out);
}

/* Along the first axis, between the field and the modes, for the rows from `first` to `end`. */
OUTLINE void transform_rows(bench *b, const int first, const int end, const bool backward)
{
    const plan *p = b->plan;
    const transform *t = &p->along[0];
    const layout from = backward ? p->modes : p->field, to = backward ? p->field : p->modes;
    const global real *source = backward ? b->modes : b->field;
    global real *target = backward ? b->field : b->modes;
    const bool turned = p->field.column != 1;
    const int written = backward ? t->count : (t->count + LANES - 1) / LANES * LANES;
    for (int start = first; start < end; start += lines_together(t)) {
        const int stop = min(start + lines_together(t), end);
        for (int j = start; j < stop; j += LANES) {
            lanes *in = b->in + bundle_start(t, j - start);
            if (turned && !backward)
                read_turned(source + j, from, t->count, in);
            else
                read_rows(source + j * from.row, from, min(LANES, stop - j), t->count, in);
        }
        transform_bundles(b, t, backward);
        for (int j = start; j < stop; j += LANES) {
            const lanes *out = b->out + bundle_start(t, j - start);
            if (turned && backward)
                write_turned(target + j, to, min(LANES, stop - j), written, out);
            else
                write_rows(target + j * to.row, to, min(LANES, stop - j), written, out);
        }
    }
}

/* Along the second axis, in place. Each bundle of columns is in one piece. */
OUTLINE void transform_columns(bench *b, const bool backward)
{
    const transform *t = &b->plan->along[1];
    const int count = t->count, end = b->plan->count[0];
    global real *modes = b->modes;
    for (int start = 0; start < end; start += lines_together(t)) {
        const int stop = min(start + lines_together(t), end);
        for (int i = start; i < stop; i += LANES) {
            lanes *in = b->in + bundle_start(t, i - start);
            for (int j = 0; j < count; j++)
                in[j] = load(modes + i * count + j * LANES);
        }
        transform_bundles(b, t, backward);
        for (int i = start; i < stop; i += LANES) {
            const lanes *out = b->out + bundle_start(t, i - start);
            for (int j = 0; j < count; j++)
                store(out[j], modes + i * count + j * LANES);
        }
    }
}

/* A piece is two bundles of rows in 2D, and a plane in 3D. */
OUTLINE void transform_piece(const plan *p, const global real *table, global real *field,
                             global real *modes, const int piece, const bool backward)
{
    bench b;
    b.plan = p;
    b.table = table;
    b.field = field + p->field.origin + (size_t)piece * p->field.plane;
    b.modes = modes + (size_t)piece * p->modes.plane;
    if (p->dimension == 2) {
        transform_rows(&b, piece * 2 * LANES, min((piece + 1) * 2 * LANES, p->count[1]), backward);
        return;
    }
    if (backward)
        transform_columns(&b, backward);
    transform_rows(&b, 0, p->count[1], backward);
    if (!backward)
        transform_columns(&b, backward);
}

kernel void transform_pieces(const plan p_argument, const global real *table, global real *field,
                             global real *modes, const int backward)
{
    COPY_ARGUMENT(plan, p);
    transform_piece(&p, table, field, modes, get_global_id(0), backward);
}

/* The whole solve in one work item, for a grid that takes less time than three launches do. */
kernel void solve_alone(const plan p_argument, const global real *table, global real *b,
                        global real *x, global real *modes, const global real *pivots,
                        const real scale, const int singular, const int pieces)
{
    COPY_ARGUMENT(plan, p);
    for (int piece = 0; piece < pieces; piece++)
        transform_piece(&p, table, b, modes, piece, false);
    for (int item = 0; item < p.last.count / (STRIP * LANES); item++)
        solve_strip(&p.last, table, pivots, modes, scale, singular, item);
    for (int piece = 0; piece < pieces; piece++)
        transform_piece(&p, table, x, modes, piece, true);
}
