/* The springs and beams of point files. core/solid/network.c lays out the values and defines one of
 * LINEAR_SPRING, POWER_SPRING, BEAM and TORSION. */

#if defined(LINEAR_SPRING) || defined(POWER_SPRING)

/* EXCESS is R^2 - L^2 at the start, with which a small stretch keeps its digits. */
enum { STIFFNESS, ARM, REST = ARM + 3, EXCESS, EXPONENT, SIGN_WHEN_SHORT };

INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES])
{
    const arrow start = arrow_of(value + ARM), arm = plus(start, 1, moved[1]);
    const lanes length = sqrt(inner(arm, arm)), rest = value[REST];
    const lanes excess = value[EXCESS] + inner(moved[1], plus(arm, 1, start));
    const lanes stretch = 2 * rest > length ? excess / (length + rest) : length - rest;
#ifdef POWER_SPRING
    const lanes size = pow(fabs(stretch), value[EXPONENT]);
    const lanes power = value[STIFFNESS] * (stretch < 0 ? value[SIGN_WHEN_SHORT] * size : size);
    const lanes tension = (value[EXPONENT] + 1) / 2 * power;
#else
    const lanes power = value[STIFFNESS] * stretch, tension = power;
#endif
    force[0] = times(length > 0 ? tension / length : 0, arm);
    force[1] = times(-1, force[0]);
    return power * stretch / 2;
}

#elif defined(BEAM)

/* The middle node is first. BEND is the second difference at the start, less that at rest. */
enum { STIFFNESS, BEND };

INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES])
{
    const arrow bend = plus(plus(arrow_of(value + BEND), 1, moved[1]), 1, moved[2]);
    force[0] = times(2 * value[STIFFNESS], bend);
    force[1] = force[2] = times(-value[STIFFNESS], bend);
    return value[STIFFNESS] * inner(bend, bend) / 2;
}

#else

/* The middle node is first, and u and v lead from it to the others. The energy is k e^2/2, with
 * e = u x v - C; EXCESS is e at the start. */
enum { STIFFNESS, BEFORE, AFTER = BEFORE + 3, EXCESS = AFTER + 3 };

INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES])
{
    const arrow start = arrow_of(value + BEFORE), u = plus(start, 1, moved[1]);
    const arrow v = plus(arrow_of(value + AFTER), 1, moved[2]);
    const lanes excess =
        value[EXCESS] + crossed(start, moved[2]).at[2] + crossed(moved[1], v).at[2];
    const arrow moment = {{0, 0, value[STIFFNESS] * excess}};
    force[1] = crossed(moment, v);
    force[2] = crossed(u, moment);
    force[0] = times(-1, plus(force[1], 1, force[2]));
    return moment.at[2] * excess / 2;
}

#endif
