/* One turn of preconditioned conjugate gradients is weigh, descend and steer; see
 * core/solid/conjugate.h. Each group sweeps a stretch of the nodes and hands in its part of a sum,
 * and each work item of the next kernel adds those up for itself. Once there is a verdict, the
 * sweeps are empty. `before` is the progress so far, and NULL in turn 0. */

#define BATCH (LANES * GROUP)

enum { CURVATURE, WORK, LARGEST, SIZE }; /* rows of the parts: p.Ap, r.u, max |u|, max |x| */
enum { GOING, CONVERGED, OVERFLOWED };

typedef struct {
    real product; /* r.u */
    real bound;   /* on the direction's entries */
    real nudge;   /* the probe is base + nudge direction */
    real first, iterations, verdict;
} progress;

#define TURN_PARAMETERS const int stride, const global progress *before, global real *parts

INLINE int stretch_start(const int stride, const int group)
{
    return (int)((long)(stride / BATCH) * group / (long)get_num_groups(0)) * BATCH;
}

#define EACH_NODE(node, going)                                                        \
    for (int node = stretch_start(stride, get_group_id(0)) + get_local_id(0) * LANES, \
             end = (going) ? stretch_start(stride, get_group_id(0) + 1) : 0;          \
         node < end; node += BATCH)

INLINE bool is_going(const global progress *before)
{
    return before == 0 || before->verdict == GOING;
}

INLINE real join(const int row, const real a, const real b)
{
    return row < LARGEST ? a + b : fmax(a, b);
}

INLINE void hand_in(const int row, const lanes value, local real own[GROUP], global real *parts)
{
    const lane_reals each = {value};
    real total = 0;
    EACH (l, LANES)
        total = join(row, total, each.lane[l]);
    own[get_local_id(0)] = total;
    if (GROUP > 1)
        barrier(CLK_LOCAL_MEM_FENCE);
    if (get_local_id(0) == 0) {
        for (int k = 1; k < GROUP; k++)
            total = join(row, total, own[k]);
        parts[row * get_num_groups(0) + get_group_id(0)] = total;
    }
}

INLINE real total_of(const int row, const global real *parts)
{
    real total = 0;
    for (int k = 0; k < get_num_groups(0); k++)
        total = join(row, total, parts[row * get_num_groups(0) + k]);
    return total;
}

/* Row i of a node's block, times v. */
INLINE lanes row_times(const global real *blocks, const int stride, const int i, const lanes v[])
{
    lanes sum = 0;
    EACH (j, COMPONENTS)
        sum += load(blocks + (size_t)(i * COMPONENTS + j) * stride) * v[j];
    return sum;
}

/* Turns the probe's image into the whole operator's image of the direction. */
kernel void weigh(TURN_PARAMETERS, const real scale, const global real *restrict shift,
                  const global real *restrict direction, const global real *restrict base_image,
                  global real *restrict image)
{
    local real own[GROUP];
    const real factor = scale / before->nudge;
    lanes curvature = 0;
    EACH_NODE (node, is_going(before)) {
        lanes p[COMPONENTS];
        EACH (i, COMPONENTS)
            p[i] = load(direction + i * stride + node);
        EACH (i, COMPONENTS) {
            const int place = i * stride + node;
            const lanes change =
                load(image + place) - (base_image != 0 ? load(base_image + place) : 0);
            const lanes q = row_times(shift + node, stride, i, p) + factor * change;
            store(q, image + place);
            curvature += p[i] * q;
        }
    }
    hand_in(CURVATURE, curvature, own, parts);
}

kernel void descend(TURN_PARAMETERS, const global real *restrict inverse,
                    const global real *restrict direction, const global real *restrict image,
                    const global real *restrict base, const global real *restrict base_image,
                    global real *restrict residual, global real *restrict x)
{
    local real own[3][GROUP];
    const real distance = before != 0 ? before->product / total_of(CURVATURE, parts) : 0;
    lanes work = 0, largest = 0, size = 0;
    EACH_NODE (node, is_going(before)) {
        lanes r[COMPONENTS];
        EACH (i, COMPONENTS) {
            const int place = i * stride + node;
            const bool afresh = before == 0 && base != 0;
            lanes value = afresh ? 0 : load(x + place);
            r[i] = load((afresh ? base_image : residual) + place);
            if (before != 0) {
                value += distance * load(direction + place);
                r[i] -= distance * load(image + place);
            }
            store(value, x + place);
            store(r[i], residual + place);
            size = fmax(size, fabs(base != 0 ? load(base + place) : value));
        }
        EACH (i, COMPONENTS) {
            const lanes u = row_times(inverse + node, stride, i, r);
            work += r[i] * u;
            largest = fmax(largest, fabs(u));
        }
    }
    hand_in(WORK, work, own[0], parts);
    hand_in(LARGEST, largest, own[1], parts);
    hand_in(SIZE, size, own[2], parts);
}

typedef struct {
    real reduction, absolute, relative, length;
    real epsilon;
} goal;

/* A nudge balances the error of a finite difference with that of round-off. A loose aim allows
 * a longer one, so that round-off does not grow into a difference between devices. */
INLINE progress judge(const global progress *before, const global real *parts, const goal aim,
                      const bool linear)
{
    if (!is_going(before))
        return *before;
    const real largest = total_of(LARGEST, parts), size = total_of(SIZE, parts) + aim.length;
    progress now = {total_of(WORK, parts), largest, 1, largest, 0, GOING};
    if (before != 0) {
        now.bound += fabs(now.product / before->product) * before->bound;
        now.first = before->first;
        now.iterations = before->iterations + 1;
    }
    if (!linear)
        now.nudge = fmax(sqrt(aim.epsilon), aim.reduction / 100) * sqrt(aim.length) * sqrt(size) /
                    now.bound;
    if (!isfinite(now.product))
        now.verdict = OVERFLOWED;
    else if (now.product == 0 ||
             largest <= fmax(fmax(aim.reduction * now.first, aim.absolute), aim.relative * size))
        now.verdict = CONVERGED;
    return now;
}

kernel void steer(TURN_PARAMETERS, const goal aim, const global real *restrict inverse,
                  const global real *restrict residual, const global real *restrict base,
                  global real *restrict direction, global real *restrict probe,
                  global progress *after)
{
    const progress now = judge(before, parts, aim, base == 0);
    const real kept = before != 0 ? now.product / before->product : 0;
    EACH_NODE (node, now.verdict == GOING) {
        lanes r[COMPONENTS];
        EACH (i, COMPONENTS)
            r[i] = load(residual + i * stride + node);
        EACH (i, COMPONENTS) {
            const int place = i * stride + node;
            lanes p = row_times(inverse + node, stride, i, r);
            if (before != 0)
                p += kept * load(direction + place);
            store(p, direction + place);
            store(base != 0 ? load(base + place) + now.nudge * p : p, probe + place);
        }
    }
    if (get_global_id(0) == 0)
        *after = now;
}
