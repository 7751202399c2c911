/* Links of some NODES, one in each lane, each with VALUES numbers of its own. */

#define BATCH (LANES * GROUP)

/* In 2D, z is 0. */
typedef struct {
    lanes at[3];
} arrow;

/* What follows this file defines it. It gets each node's displacement less that of node 0, adds to
 * their forces, which start at zero, and returns the energy. */
INLINE lanes pull(const arrow moved[NODES], const lanes value[VALUES], arrow force[NODES]);

/* a + factor b */
INLINE arrow plus(const arrow a, const lanes factor, const arrow b)
{
    return (arrow){
        {a.at[0] + factor * b.at[0], a.at[1] + factor * b.at[1], a.at[2] + factor * b.at[2]}};
}

INLINE arrow times(const lanes factor, const arrow a)
{
    return (arrow){{factor * a.at[0], factor * a.at[1], factor * a.at[2]}};
}

INLINE lanes inner(const arrow a, const arrow b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

INLINE arrow crossed(const arrow a, const arrow b)
{
    return (arrow){{a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                    a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

/* Values hold three components, in 2D too. */
INLINE arrow arrow_of(const lanes value[])
{
    return (arrow){{value[0], value[1], DIMENSION == 3 ? value[2] : 0}};
}

/* Where this item's lanes are in an array [batch][entries][BATCH]. */
INLINE size_t slot(const int entries, const int entry)
{
    return (get_group_id(0) * entries + entry) * BATCH + get_local_id(0) * LANES;
}

kernel void pull_links(const int count, const global int *restrict nodes,
                       const global real *restrict values, const int stride,
                       const global real *restrict displacement, const int first_share,
                       global real *restrict shares, global real *restrict energies)
{
    arrow origin, moved[NODES], force[NODES];
    EACH (a, NODES) {
        const int_lanes node = load_ints(nodes + slot(NODES, a));
        EACH (i, 3) {
            const lanes own = i < DIMENSION ? gather(displacement + i * stride, node) : 0;
            origin.at[i] = a == 0 ? own : origin.at[i];
            moved[a].at[i] = own - origin.at[i];
            force[a].at[i] = 0;
        }
    }
    lanes value[VALUES];
    EACH (k, VALUES)
        value[k] = load(values + slot(VALUES, k));
    const lanes energy = pull(moved, value, force);
    const int first = get_global_id(0) * LANES;
    if (shares == 0) {
        store(lane_numbers() < (real)(count - first) ? energy : 0, energies + first);
        return;
    }
    EACH (a, NODES)
        EACH (i, DIMENSION)
            store(force[a].at[i],
                  shares + first_share + slot(NODES * DIMENSION, a * DIMENSION + i));
}
