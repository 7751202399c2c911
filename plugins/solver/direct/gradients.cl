/* Preconditioned conjugate gradients on the slots, by one group. The host queues a fixed number of
 * iterations, and those after the residual has reached round-off do nothing. */

/* Zero at the slots that are not unknowns. */
INLINE lanes load_masked(const global real *values, const global real *weights, const int slots,
                         const int k)
{
    return load(weights + GAIN * slots + k) > 0 ? load(values + k) : 0;
}

kernel void start_gradients(const int slots, global real *scalars, const global real *residual,
                            global real *solution, global real *direction)
{
    local real shared[GROUP];
    lanes size = 0;
    EACH_VECTOR (k, slots) {
        size = larger(size, load(residual + k));
        store((lanes)0, solution + k);
        store((lanes)0, direction + k);
    }
    const real unit = 1 / group_largest(size, shared);
    if (get_local_id(0) == 0) {
        scalars[DONE] = !(unit > 0 && isfinite(unit));
        scalars[UNIT] = unit;
        scalars[ALIGNMENT] = 1;
    }
}

/* Returning early would put the barriers in a branch, which not every driver gets right. */
INLINE int count_left(const global real *scalars, const int slots)
{
    return scalars[DONE] == 0 ? slots : 0;
}

/* `guess` is the preconditioner applied to the residual. */
kernel void turn_direction(const int slots, global real *scalars, const global real *weights,
                           const global real *residual, const global real *guess,
                           global real *direction)
{
    local real shared[GROUP];
    const int count = count_left(scalars, slots);
    const real unit = scalars[UNIT], before = scalars[ALIGNMENT];
    lanes sum = 0;
    EACH_VECTOR (k, count)
        sum += (unit * load(residual + k)) * (unit * load(guess + k));
    const real alignment = group_sum(sum, shared), kept = alignment / before;
    EACH_VECTOR (k, count)
        store(load_masked(guess, weights, slots, k) + kept * load(direction + k), direction + k);
    if (get_local_id(0) == 0) {
        scalars[ALIGNMENT] = alignment;
        scalars[DONE] = !(alignment > 0);
    }
}

/* `image` is the operator applied to the direction. Over the gain, the solution is x on the face
 * and the residual is the error in x's boundary condition. */
kernel void follow_direction(const int slots, global real *scalars, const global real *weights,
                             const global real *direction, const global real *image,
                             global real *residual, global real *solution, const real tolerance)
{
    local real shared[GROUP];
    const int count = count_left(scalars, slots);
    const real unit = scalars[UNIT];
    lanes sum = 0, error = 0, size = 0;
    EACH_VECTOR (k, count)
        sum += (unit * load(direction + k)) * (unit * load(image + k));
    const real curvature = group_sum(sum, shared);
    const real step = curvature > 0 ? scalars[ALIGNMENT] / curvature : 0;
    EACH_VECTOR (k, count) {
        const lanes r = load(residual + k) - step * load_masked(image, weights, slots, k);
        const lanes u = load(solution + k) + step * load(direction + k);
        store(r, residual + k);
        store(u, solution + k);
        error = larger(error, r * load(weights + INVERSE_GAIN * slots + k));
        size = larger(size, u * load(weights + INVERSE_GAIN * slots + k));
    }
    const real worst = group_largest(error, shared), largest = group_largest(size, shared);
    if (get_local_id(0) == 0)
        scalars[DONE] = worst <= tolerance * largest;
}
