/* The nodes' own part in the implicit solve of core/solid/balance.c. Matrices are [i][j][stride].
 */

/* Rows of the anchorage. */
enum { HELD = 0, OFFSET = DIMENSION * DIMENSION, SPRINGS = OFFSET + DIMENSION };

typedef struct {
    lanes at[3][3];
} square;

INLINE square product(const square a, const square b)
{
    square c;
    EACH (i, DIMENSION)
        EACH (j, DIMENSION) {
            c.at[i][j] = 0;
            EACH (k, DIMENSION)
                c.at[i][j] += a.at[i][k] * b.at[k][j];
        }
    return c;
}

/* Of a + diagonal I, where a is symmetric and not negative. Its entries may be of any size. */
INLINE square inverse_of(const square a, const lanes diagonal)
{
    square scaled, cofactor;
    EACH (i, 3)
        EACH (j, 3)
            scaled.at[i][j] =
                (i < DIMENSION && j < DIMENSION ? a.at[i][j] / diagonal : 0) + (i == j);
    lanes determinant = 0;
    EACH (i, 3) {
        EACH (j, 3)
            cofactor.at[i][j] =
                scaled.at[(i + 1) % 3][(j + 1) % 3] * scaled.at[(i + 2) % 3][(j + 2) % 3] -
                scaled.at[(i + 1) % 3][(j + 2) % 3] * scaled.at[(i + 2) % 3][(j + 1) % 3];
        determinant += scaled.at[i][0] * cofactor.at[i][0];
    }
    const lanes factor = 1 / (determinant * diagonal);
    EACH (i, DIMENSION)
        EACH (j, DIMENSION)
            cofactor.at[i][j] = diagonal > 0 ? factor * cofactor.at[i][j] : 0;
    return cofactor;
}

/* Each row of `held` change = -offset is made normal to those before it. What is left of it leaves
 * the projection on the free directions, and adds to the change. */
INLINE void hold(const global real *anchorage, const size_t stride, square *free, lanes change[])
{
    EACH (row, DIMENSION) {
        lanes rest[DIMENSION] = {0}, squared = 0, miss = load(anchorage + (OFFSET + row) * stride);
        EACH (j, DIMENSION) {
            const lanes entry = load(anchorage + (HELD + row * DIMENSION + j) * stride);
            miss += entry * change[j];
            EACH (i, DIMENSION)
                rest[i] += free->at[i][j] * entry;
        }
        EACH (i, DIMENSION)
            squared += rest[i] * rest[i];
        EACH (i, DIMENSION) {
            const lanes part = squared > R(1e-6) ? rest[i] / squared : 0;
            change[i] -= part * miss;
            EACH (j, DIMENSION)
                free->at[i][j] -= part * rest[j];
        }
    }
}

/* `anchorage` is NULL for a body without tethers. */
kernel void restrain(const global real *restrict anchorage, const global real *stiffness,
                     const real modulus, const global real *diagonals, global real *restrict shift,
                     global real *restrict inverse, global real *restrict change)
{
    const size_t node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    square free, springs;
    lanes moved[DIMENSION] = {0};
    EACH (i, DIMENSION)
        EACH (j, DIMENSION) {
            free.at[i][j] = i == j;
            springs.at[i][j] = anchorage != 0
                                   ? load(anchorage + (SPRINGS + i * DIMENSION + j) * stride + node)
                                   : 0;
        }
    if (anchorage != 0)
        hold(anchorage + node, stride, &free, moved);
    const lanes own = load(stiffness + node);
    const lanes diagonal = own + modulus * load(diagonals + node) + load(diagonals + stride + node);
    const square within = product(free, product(inverse_of(springs, diagonal), free));
    EACH (i, DIMENSION) {
        store(moved[i], change + i * stride + node);
        EACH (j, DIMENSION) {
            store(springs.at[i][j] + (i == j ? own : 0),
                  shift + (i * DIMENSION + j) * stride + node);
            store(within.at[i][j], inverse + (i * DIMENSION + j) * stride + node);
        }
    }
}

/* Adds a change to the guess, and takes what it costs from the push. */
kernel void shift(const global real *change, const real rate, const global real *stiffness,
                  global real *displacement, global real *velocity, global real *push)
{
    const int node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    EACH (i, DIMENSION) {
        const int place = i * stride + node;
        const lanes moved = load(change + place);
        store(load(displacement + place) + moved, displacement + place);
        store(load(velocity + place) + rate * moved, velocity + place);
        store(load(push + place) - load(stiffness + node) * moved, push + place);
    }
}
