/* Bending, from the angles at which straight pieces meet. core/solid/bending.c lays out the values.
 */

/* The measure of a bend is 2 sin(a/2), with a the angle less that at rest. It needs no arc tangent,
 * and never stiffens. */
typedef struct {
    lanes size, slope;
} bend;

INLINE bend bend_of(const lanes sine, const lanes cosine, const lanes rest[2])
{
    const lanes halved = sqrt(fmax((1 + cosine * rest[1] + sine * rest[0]) / 2, R(1e-6)));
    return (bend){(sine * rest[1] - cosine * rest[0]) / halved, halved};
}

/* Of a length that may have collapsed. */
INLINE lanes per(const lanes squared)
{
    return squared > R(1e-36) ? 1 / squared : 0;
}

#if NODES == 3

/* A node of a curve, and those before and after it. */
enum { BEFORE = 0, AFTER = 3, REST = 6, STIFFNESS = 8 };

INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES])
{
    const arrow a = plus(arrow_of(value + BEFORE), -1, moved[1]);
    const arrow b = plus(arrow_of(value + AFTER), 1, moved[2]);
    const lanes per_a = per(inner(a, a)), per_b = per(inner(b, b)), scale = sqrt(per_a * per_b);
    const arrow turn = times(scale, crossed(a, b));
    const lanes sine = DIMENSION == 2 ? turn.at[2] : sqrt(inner(turn, turn));
    const arrow axis = DIMENSION == 2 ? (arrow){{0, 0, 1}} : times(sqrt(per(sine * sine)), turn);
    const bend bent = bend_of(sine, scale * inner(a, b), value + REST);
    const lanes moment = value[STIFFNESS] * bent.size * bent.slope;
    force[1] = times(-moment * per_a, crossed(axis, a));
    force[2] = times(-moment * per_b, crossed(axis, b));
    force[0] = times(-1, plus(force[1], 1, force[2]));
    return value[STIFFNESS] * bent.size * bent.size / 2;
}

#else

/* A triangle, and then the far corner of the neighbour across from each of its corners. The energy
 * is a quadratic form in the three bends. */
enum { PLACES = 0, REST = 15, FORM = 21 };

typedef struct {
    bend bent;
    arrow near, far;           /* the angle's gradients at the two corners off the edge */
    lanes near_foot, far_foot; /* where along the edge those lie */
} hinge;

INLINE hinge hinge_of(const arrow edge, const arrow near, const arrow far, const lanes rest[2])
{
    const arrow own = crossed(edge, near), other = crossed(far, edge);
    const lanes per_own = per(inner(own, own)), per_other = per(inner(other, other));
    const lanes length = sqrt(inner(edge, edge)), per_edge = per(length * length);
    const lanes scale = sqrt(per_own) * sqrt(per_other);
    return (hinge){bend_of(scale * length * inner(own, far), scale * inner(own, other), rest),
                   times(length * per_own, own), times(length * per_other, other),
                   inner(near, edge) * per_edge, inner(far, edge) * per_edge};
}

INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES])
{
    arrow x[NODES];
    EACH (a, NODES)
        x[a] = a > 0 ? plus(arrow_of(value + PLACES + 3 * (a - 1)), 1, moved[a]) : moved[a];
    hinge hinges[3];
    EACH (i, 3) {
        const arrow start = x[(i + 1) % 3];
        hinges[i] = hinge_of(plus(x[(i + 2) % 3], -1, start), plus(x[i], -1, start),
                             plus(x[3 + i], -1, start), value + REST + 2 * i);
    }
    lanes energy = 0;
    EACH (i, 3) {
        const hinge h = hinges[i];
        lanes moment = 0;
        EACH (j, 3)
            moment += value[FORM + (i == j ? i : 6 - i - j)] * hinges[j].bent.size;
        energy += moment * h.bent.size / 2;
        const arrow near = times(-moment * h.bent.slope, h.near);
        const arrow far = times(-moment * h.bent.slope, h.far);
        const int start = (i + 1) % 3, end = (i + 2) % 3;
        force[i] = plus(force[i], 1, near);
        force[3 + i] = far;
        force[start] = plus(plus(force[start], h.near_foot - 1, near), h.far_foot - 1, far);
        force[end] = plus(plus(force[end], -h.near_foot, near), -h.far_foot, far);
    }
    return energy;
}

#endif
