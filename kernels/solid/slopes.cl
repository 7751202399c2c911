/* The gradient of a vector along a cell's own axes, and its adjoint.
 *
 * A vector's `terms` are found once a cell. In most elements they are its values at the nodes, less
 * that at node 0. In a quadratic simplex the gradient is linear, so they are its value at node 0
 * and its change along each axis, and a point then costs a third as much. For that case the host
 * defines LINEAR_SLOPES, `place` (the points' coordinates) and `mode` (those terms of each dN/dr).
 */

#if LINEAR_SLOPES
#define TERMS ((CELL_DIMENSION + 1) * CELL_DIMENSION)
#else
#define TERMS NODES
#endif

/* The share of term t in the slope along axis r. Its zeros fold away, unlike those of a product. */
INLINE bool has_share(const int t, const int r)
{
    return !LINEAR_SLOPES || t % max(CELL_DIMENSION, 1) == r;
}

INLINE real share_of(const int q, const int t, const int r)
{
#if LINEAR_SLOPES
    return t < CELL_DIMENSION ? 1 : place[q][t / CELL_DIMENSION - 1];
#else
    return slope[q][t][r];
#endif
}

INLINE real term_of(const int t, const int a)
{
#if LINEAR_SLOPES
    return mode[t / CELL_DIMENSION][a][t % CELL_DIMENSION];
#else
    return t == a;
#endif
}

/* Adding to -0 is exact, so the compiler drops the first addition of each sum. */
INLINE void to_terms(const lanes at[NODES], lanes terms[TERMS])
{
    EACH (t, TERMS) {
        terms[t] = -R(0.0);
        EACH (a, NODES - 1) {
            if (term_of(t, a + 1) != 0)
                terms[t] += term_of(t, a + 1) * at[a + 1];
        }
    }
}

INLINE lanes slope_at(const lanes terms[TERMS], const int q, const int r)
{
    lanes sum = -R(0.0);
    EACH (t, TERMS) {
        if (has_share(t, r) && (LINEAR_SLOPES || t > 0))
            sum += share_of(q, t, r) * terms[t];
    }
    return sum;
}

INLINE void add_flux(const lanes flux, const int q, const int r, lanes terms[TERMS])
{
    EACH (t, TERMS) {
        if (has_share(t, r))
            terms[t] += share_of(q, t, r) * flux;
    }
}

INLINE lanes from_terms(const lanes terms[TERMS], const int a)
{
    lanes sum = -R(0.0);
    EACH (t, TERMS) {
        if (term_of(t, a) != 0)
            sum += term_of(t, a) * terms[t];
    }
    return sum;
}
