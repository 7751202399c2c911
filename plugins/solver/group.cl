/* Sums and maxima over a work group, in a fixed order. A CPU's group is one item. `shared` holds
 * GROUP reals, and every item gets the result. */

INLINE void group_wait(void)
{
#if GROUP > 1
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
#endif
}

/* A few items each take their share of the values, and then all take those few. */
INLINE real group_reduce(const real value, local real *shared, const bool largest)
{
    const int own = get_local_id(0), few = GROUP < 8 ? GROUP : 8;
    shared[own] = value;
    group_wait();
    for (int item = own + few; item < GROUP && own < few; item += few)
        shared[own] = largest ? fmax(shared[own], shared[item]) : shared[own] + shared[item];
    group_wait();
    real result = shared[0];
    for (int item = 1; item < few; item++)
        result = largest ? fmax(result, shared[item]) : result + shared[item];
    group_wait();
    return result;
}

INLINE real group_sum(const lanes values, local real *shared)
{
    return group_reduce(lane_sum(values), shared, false);
}

INLINE real group_largest(const lanes values, local real *shared)
{
    const lane_reals parts = {values};
    real largest = parts.lane[0];
    EACH (l, LANES)
        largest = fmax(largest, parts.lane[l]);
    return group_reduce(largest, shared, true);
}

/* The larger of `size` and |value|, which ignores a value that is not a number. */
INLINE lanes larger(const lanes size, const lanes value)
{
    const lanes magnitude = value < 0 ? -value : value;
    return magnitude > size ? magnitude : size;
}

/* Shares out the vectors of `count` reals among the items of a group. */
#define EACH_VECTOR(index, count) \
    for (int index = get_local_id(0) * LANES; index < (count); index += GROUP * LANES)
