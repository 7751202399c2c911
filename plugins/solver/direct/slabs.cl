/* The kernels of slabs.h. A slab is eliminated as a periodic axis is in tridiagonal.cl, except that
 * its `wrap` leads to the joint below. */

#define SLAB_PARAMETERS \
    const systems s, const joints j, const real link_below, const global real *table

/* For a system's own slab: its place in a buffer [slab that is dealt the system][values][share]. */
INLINE int dealt_place(const joints j, const int system, const int value, const int values)
{
    return (system / j.share * values + value) * j.share + system % j.share;
}

/* For the slab that was dealt it, where the buffer is [slab of the joint][values][share]. */
INLINE int joint_place(const joints j, const int slab, const int value, const int values)
{
    return (slab * values + value) * j.share + get_global_id(0) * LANES;
}

kernel void factorise_slab(SLAB_PARAMETERS, global real *pivots, const real shift,
                           global real *terms)
{
    const int system = get_global_id(0) * LANES;
    const leftover left = eliminate(&s, table, pivots, shift, link_below);
    store(left.excess, terms + dealt_place(j, system, OWN_JOINT, JOINT_TERMS));
    store(left.for_wrap, terms + dealt_place(j, system, JOINT_BELOW, JOINT_TERMS));
    store(left.wrap, terms + dealt_place(j, system, JOINT_LINK, JOINT_TERMS));
}

/* What a joint has from its own slab, and from the one above. */
INLINE lanes from_both_sides(const joints j, const global real *all, const int slab,
                             const int values)
{
    return load(all + joint_place(j, slab, OWN_JOINT, values)) +
           load(all + joint_place(j, (slab + 1) % j.slabs, JOINT_BELOW, values));
}

/* What is kept for each joint: 1, its link to the next, and its wrap, each over its pivot. */
enum { INVERSE, ONWARD, ROUND };

kernel void factorise_joints(const joints j, const global real *terms, global real *pivots)
{
    lanes wrap = load(terms + joint_place(j, 0, JOINT_LINK, JOINT_TERMS));
    lanes for_next = 0, for_last = 0;
    for (int k = 0; k < j.slabs - 1; k++) {
        const lanes link = load(terms + joint_place(j, k + 1, JOINT_LINK, JOINT_TERMS));
        const lanes excess = from_both_sides(j, terms, k, JOINT_TERMS) + for_next;
        const lanes inverse = excess + link + wrap > 0 ? 1 / (excess + link + wrap) : 0;
        store(inverse, pivots + joint_place(j, k, INVERSE, JOINT_TERMS));
        store(link * inverse, pivots + joint_place(j, k, ONWARD, JOINT_TERMS));
        store(wrap * inverse, pivots + joint_place(j, k, ROUND, JOINT_TERMS));
        for_next = link * inverse * excess;
        for_last += wrap * inverse * excess;
        wrap *= link * inverse;
    }
    const lanes excess = from_both_sides(j, terms, j.slabs - 1, JOINT_TERMS) + for_next + for_last;
    store(excess > 0 ? 1 / excess : 0, pivots + joint_place(j, j.slabs - 1, INVERSE, JOINT_TERMS));
}

/* The sweep up, of which only what reaches the two joints is kept. */
kernel void condense(SLAB_PARAMETERS, const global real *pivots, const global real *modes,
                     const real scale, global real *loads)
{
    const int system = get_global_id(0) * STRIP * LANES;
    const global real *row = table + s.rows, *pivot = pivots + first_pivot(&s, system);
    const global real *x = modes + system;
    lanes carried[STRIP], below[STRIP], wrap[STRIP];
    EACH (v, STRIP) {
        carried[v] = below[v] = 0;
        wrap[v] = link_below;
    }
    for (int k = 0; k < s.length - 1; k++, row += ROW_SIZE, pivot += BLOCK, x += s.count) {
        EACH (v, STRIP) {
            const lanes inverse = load(pivot + v * LANES);
            const lanes y = inverse * (scale * row[WIDTH] * load(x + v * LANES) + carried[v]);
            below[v] += wrap[v] * y;
            carried[v] = row[LINK] * y;
            wrap[v] *= row[LINK] * inverse;
        }
    }
    EACH (v, STRIP) {
        store(scale * row[WIDTH] * load(x + v * LANES) + carried[v],
              loads + dealt_place(j, system + v * LANES, OWN_JOINT, JOINT_VALUES));
        store(below[v], loads + dealt_place(j, system + v * LANES, JOINT_BELOW, JOINT_VALUES));
    }
}

kernel void solve_joints(const joints j, const global real *pivots, const global real *loads,
                         global real *x)
{
    lanes carried = 0, last = 0;
    for (int k = 0; k < j.slabs - 1; k++) {
        const lanes r = from_both_sides(j, loads, k, JOINT_VALUES) + carried;
        store(load(pivots + joint_place(j, k, INVERSE, JOINT_TERMS)) * r,
              x + joint_place(j, k, OWN_JOINT, JOINT_VALUES));
        carried = load(pivots + joint_place(j, k, ONWARD, JOINT_TERMS)) * r;
        last += load(pivots + joint_place(j, k, ROUND, JOINT_TERMS)) * r;
    }
    carried = last = load(pivots + joint_place(j, j.slabs - 1, INVERSE, JOINT_TERMS)) *
                     (from_both_sides(j, loads, j.slabs - 1, JOINT_VALUES) + carried + last);
    for (int k = j.slabs - 1; k >= 0; k--) {
        if (k < j.slabs - 1)
            carried = load(x + joint_place(j, k, OWN_JOINT, JOINT_VALUES)) +
                      load(pivots + joint_place(j, k, ONWARD, JOINT_TERMS)) * carried +
                      load(pivots + joint_place(j, k, ROUND, JOINT_TERMS)) * last;
        store(carried, x + joint_place(j, k, OWN_JOINT, JOINT_VALUES));
        store(carried, x + joint_place(j, (k + 1) % j.slabs, JOINT_BELOW, JOINT_VALUES));
    }
}

/* Both sweeps, between joints that are known. */
kernel void expand(SLAB_PARAMETERS, const global real *pivots, global real *modes, const real scale,
                   const global real *known)
{
    const int system = get_global_id(0) * STRIP * LANES;
    const global real *row = table + s.rows, *pivot = pivots + first_pivot(&s, system);
    global real *x = modes + system;
    lanes carried[STRIP];
    EACH (v, STRIP)
        carried[v] = link_below *
                     load(known + dealt_place(j, system + v * LANES, JOINT_BELOW, JOINT_VALUES));
    for (int k = 0; k < s.length - 1; k++, row += ROW_SIZE, pivot += BLOCK, x += s.count) {
        const real weight = scale * row[WIDTH], link = row[LINK];
        EACH (v, STRIP) {
            const lanes y = load(pivot + v * LANES) * (weight * load(x + v * LANES) + carried[v]);
            store(y, x + v * LANES);
            carried[v] = link * y;
        }
    }
    EACH (v, STRIP) {
        carried[v] = load(known + dealt_place(j, system + v * LANES, OWN_JOINT, JOINT_VALUES));
        store(carried[v], x + v * LANES);
    }
    for (int k = s.length - 2; k >= 0; k--) {
        row -= ROW_SIZE, pivot -= BLOCK, x -= s.count;
        const real link = row[LINK];
        EACH (v, STRIP) {
            carried[v] = link * load(pivot + v * LANES) * carried[v] + load(x + v * LANES);
            store(carried[v], x + v * LANES);
        }
    }
}

/* Finds the slab's part of the first system's mean; or takes the mean away, once it is `found`. */
kernel void center(const systems s, const global real *table, global real *modes, global real *mean,
                   const int found)
{
    if (get_global_id(0) > 0)
        return;
    if (found)
        take_away(&s, *mean, modes);
    else
        *mean = find_mean(&s, table + s.rows, modes);
}
