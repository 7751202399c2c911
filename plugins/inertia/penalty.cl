/* The two halves of a step of penalty.c, round its implicit solve. In BDF2, a quantity changes by
 * `carry` times its last change, and `reach` times its rate at the end of the step. */

typedef struct {
    real dt, last;
    real carry, reach;
    real spring; /* stiffness per mass of fluid */
} timing;

#define EACH_COMPONENT(place)                                                       \
    for (int place = get_global_id(0) * LANES, stride = get_global_size(0) * LANES; \
         place < DIMENSION * stride; place += stride)

/* A spring that is stiffened while stretched is jerked, so it may gain only this much in a step. */
#define MOST_STIFFENING R(1.04)

/* Guesses that the acceleration stays as it is. `gained` then holds the old velocity. */
kernel void guess(const timing when, const global real *mass, const global real *drag,
                  const global real *fluid_mass, const global real *flow, const global real *now,
                  const global real *moved, global real *gained, global real *gap,
                  global real *spring, global real *velocity, global real *next, global real *push,
                  global real *stiffness)
{
    const int node = get_global_id(0) * LANES;
    const lanes m = load(mass + node), c = load(drag + node);
    const lanes wanted = when.spring * load(fluid_mass + node);
    const lanes k = when.last > 0 ? fmin(wanted, MOST_STIFFENING * load(spring + node)) : wanted;
    const real onward = when.last > 0 ? when.dt / when.last : 0;
    EACH_COMPONENT (place) {
        const lanes u = load(flow + place), old = load(velocity + place);
        const lanes v = old + onward * load(gained + place);
        const lanes a = (onward - when.carry) / when.reach * load(gained + place);
        const lanes move = when.carry * load(moved + place) + when.reach * v;
        const lanes apart = load(gap + place) + when.last / 2 * u;
        store(k * (apart + when.dt * u - move) - m * a - c * v, push + place);
        store(load(now + place) + move, next + place);
        store(v, velocity + place);
        store(old, gained + place);
        store(apart, gap + place);
    }
    store(k, spring + node);
    store((m / when.reach + c) / when.reach + k, stiffness + node);
}

/* The massless twin moves by the trapezoidal rule, whose second half the next `guess` adds. The
 * fluid loses the very impulse that BDF2 gives the node, so that momentum is kept. */
kernel void settle(const timing when, const global real *spring, const global real *flow,
                   const global real *velocity, global real *moved, global real *gained,
                   global real *gap, global real *impulse, global real *force, global real *lead)
{
    const lanes k = load(spring + get_global_id(0) * LANES);
    EACH_COMPONENT (place) {
        const lanes u = load(flow + place), v = load(velocity + place);
        const lanes move = when.carry * load(moved + place) + when.reach * v;
        const lanes apart = load(gap + place) + when.dt / 2 * u - move;
        const lanes ahead = apart + when.dt / 2 * u;
        const lanes given = when.carry * load(impulse + place) + when.reach * k * ahead;
        store(-given / when.dt, force + place);
        store(given, impulse + place);
        store(ahead, lead + place);
        store(apart, gap + place);
        store(move, moved + place);
        store(v - load(gained + place), gained + place);
    }
}
