/* The systems along the last axis, which plan.cl defines. A work item solves a strip of
 * STRIP x LANES neighbouring systems.
 *
 * Unknowns are eliminated in order. On a periodic axis that leaves each row k with a link to the
 * last unknown, its `wrap`. For row k the table of pivots holds 1 / pivot, and then wrap / pivot if
 * the axis is periodic. It is laid out as [group][row][1 or 2][BLOCK], the order of reading. */

enum { BLOCK = GROUP * STRIP * LANES };

INLINE int pivot_pitch(const systems *s)
{
    return s->periodic ? 2 * BLOCK : BLOCK;
}

INLINE size_t first_pivot(const systems *s, const int system)
{
    return (size_t)(system / BLOCK) * s->length * pivot_pitch(s) + system % BLOCK;
}

/* Once all unknowns but the last are eliminated: its excess, that handed to the row which the first
 * was linked to, and the link between the two. */
typedef struct {
    lanes excess, for_wrap, wrap;
} leftover;

/* A pivot is the sum of its row's links and an excess. Eliminating a row hands shares of its excess
 * to the rows that it is linked to, so nothing is subtracted, and a system that is nearly singular
 * keeps all its digits. */
INLINE leftover eliminate(const systems *s, const global real *table, global real *pivots,
                          const real shift, const real first_link)
{
    const int system = get_global_id(0) * LANES;
    const lanes diagonal = shift + load(table + s->eigenvalues + system);
    const global real *row = table + s->rows;
    global real *pivot = pivots + first_pivot(s, system);
    lanes wrap = first_link, for_next = 0, for_wrap = 0;
    for (int k = 0; k < s->length - 1; k++, row += ROW_SIZE, pivot += pivot_pitch(s)) {
        const lanes excess = row[WIDTH] * diagonal + row[LEAK] + for_next;
        const lanes inverse = 1 / (excess + row[LINK] + wrap);
        store(inverse, pivot);
        if (s->periodic)
            store(wrap * inverse, pivot + BLOCK);
        for_next = row[LINK] * inverse * excess;
        for_wrap += wrap * inverse * excess;
        wrap *= row[LINK] * inverse;
    }
    return (leftover){row[WIDTH] * diagonal + row[LEAK] + for_next, for_wrap, wrap};
}

/* A system that is singular gets 0 for its last unknown. */
kernel void factorise(const systems s, const global real *table, global real *pivots,
                      const real shift)
{
    const int last = s.length - 1;
    const leftover left =
        eliminate(&s, table, pivots, shift, table[s.rows + last * ROW_SIZE + LINK]);
    const lanes excess = left.excess + left.for_wrap;
    store(excess > 0 ? 1 / excess : 0,
          pivots + first_pivot(&s, get_global_id(0) * LANES) + (size_t)last * pivot_pitch(&s));
}

/* With r[k] = WIDTH scale b[k] + LINK[k-1] y[k-1], the sweep up sets y[k] = r[k] / pivot[k]. The
 * last row also takes the sum of wrap[k] y[k], and then its y is x. The sweep down sets
 * x[k] = y[k] + (LINK[k] x[k+1] + wrap[k] x[last]) / pivot[k]. */
INLINE void sweep(const systems *s, const global real *row, const global real *pivot,
                  global real *x, const real scale, const bool periodic)
{
    const int pitch = periodic ? 2 * BLOCK : BLOCK;
    lanes carried[STRIP], last[STRIP];
    UNROLL
    for (int v = 0; v < STRIP; v++)
        carried[v] = last[v] = 0;
    for (int k = 0; k < s->length - 1; k++, row += ROW_SIZE, pivot += pitch, x += s->count) {
        const real weight = scale * row[WIDTH], link = row[LINK];
        UNROLL
        for (int v = 0; v < STRIP; v++) {
            const lanes r = weight * load(x + v * LANES) + carried[v];
            const lanes inverse = load(pivot + v * LANES);
            store(inverse * r, x + v * LANES);
            carried[v] = link * inverse * r;
            if (periodic)
                last[v] += load(pivot + BLOCK + v * LANES) * r;
        }
    }
    UNROLL
    for (int v = 0; v < STRIP; v++) {
        const lanes r = scale * row[WIDTH] * load(x + v * LANES) + carried[v] + last[v];
        carried[v] = last[v] = load(pivot + v * LANES) * r;
        store(last[v], x + v * LANES);
    }
    for (int k = s->length - 2; k >= 0; k--) {
        row -= ROW_SIZE, pivot -= pitch, x -= s->count;
        const real link = row[LINK];
        UNROLL
        for (int v = 0; v < STRIP; v++) {
            lanes y = load(x + v * LANES);
            if (periodic)
                y += load(pivot + BLOCK + v * LANES) * last[v];
            carried[v] = link * load(pivot + v * LANES) * carried[v] + y;
            store(carried[v], x + v * LANES);
        }
    }
}

/* The sum is compensated, as any error in the mean of b would end up in one row. */
INLINE real find_mean(const systems *s, const global real *rows, const global real *x)
{
    real mean = 0, lost = 0;
    for (int k = 0; k < s->length; k++) {
        const real term = rows[k * ROW_SIZE + SHARE] * x[(size_t)k * s->count] + lost;
        lost = term - ((mean + term) - mean);
        mean += term;
    }
    return mean;
}

INLINE void take_away(const systems *s, const real mean, global real *x)
{
    for (int k = 0; k < s->length; k++)
        x[(size_t)k * s->count] -= mean;
}

/* Only the first system, whose modes are constant, can be singular. */
INLINE void solve_strip(const systems *s, const global real *table, const global real *pivots,
                        global real *modes, const real scale, const bool singular, const int item)
{
    const int system = item * STRIP * LANES;
    const global real *rows = table + s->rows;
    if (singular && item == 0)
        take_away(s, find_mean(s, rows, modes), modes);
    if (s->periodic)
        sweep(s, rows, pivots + first_pivot(s, system), modes + system, scale, true);
    else
        sweep(s, rows, pivots + first_pivot(s, system), modes + system, scale, false);
    if (singular && item == 0)
        take_away(s, find_mean(s, rows, modes), modes);
}

kernel void solve_systems(const systems s, const global real *table, const global real *pivots,
                          global real *modes, const real scale, const int singular)
{
    solve_strip(&s, table, pivots, modes, scale, singular, get_global_id(0));
}
