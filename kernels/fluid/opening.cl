/* The open points of a face, where the pressure is given and the normal velocity has a momentum
 * equation of its own, over half a cell.
 *
 * The pressure on the face and its last increment are kept in the ghost cells of those fields.
 * `evaluate` takes x, y, z, the outward flow and a circuit's states. */

enum { OUT_PRESSURE, OUT_FORCE, OUT_RATES }; /* the first two are over the density */
enum { IN_FLOW = 3, IN_STATES, INPUTS = IN_STATES + MAX_STATES };

/* Rows of the table. The viscous coefficients are below and above along each axis of the face. */
enum { POSITION, AREA = 3, VISCOUS, HISTORY = VISCOUS + 4 };

/* An opening's memory: a circuit's inputs at the middle of the step, and then these. */
enum { LAST_FLOW = 1 + MAX_STATES, LOSS, INTEGRALS };

typedef struct {
    int count, padded;
    int outward;   /* 1 or -1 */
    int stride[3]; /* along the face's two axes, and its normal */
} opening;

#define OPENING_PARAMETERS                                                      \
    const opening face, const real per_width, const global int *restrict cells, \
        global real *restrict table

#define ROW(row) load(table + (row)*face.padded + first)

INLINE int_lanes face_of(const opening face, const int_lanes cell)
{
    return cell + (face.outward > 0 ? face.stride[2] : 0);
}

INLINE int_lanes ghost_of(const opening face, const int_lanes cell)
{
    return cell + face.outward * face.stride[2];
}

/* The padding repeats the last point, within the last vector. */
INLINE void scatter(const lanes values, global real *field, const int_lanes index)
{
    const lane_reals value = {values};
    const lane_ints at = {index};
    EACH (l, LANES)
        field[at.lane[l]] = value.lane[l];
}

/* The square of the speed along the face, in the cells beside it. */
INLINE lanes speed_across(const opening face, const global real *across0,
                          const global real *across1, const int_lanes cell)
{
    lanes squared = 0;
    EACH (k, DIMENSION - 1) {
        const global real *across = k == 0 ? across0 : across1;
        const lanes twice = gather(across, cell) + gather(across, cell + face.stride[k]);
        squared += twice * twice / 4;
    }
    return squared;
}

INLINE void evaluate_at(const opening face, const global real *table, const int first,
                        const uniforms *given, const global real *memory, lanes out[])
{
    lanes in[INPUTS];
    EACH (k, INPUTS)
        in[k] = k < IN_FLOW ? ROW(POSITION + k) : memory[k - IN_FLOW];
    evaluate(in, given, out);
}

/* As `predict`. Fluid that leaves carries its velocity out. Where the viscous solve does not reach
 * the face, `alone` is 1 and each point takes its own part of that solve. */
kernel void predict_opening(OPENING_PARAMETERS, const weights w, const real alone,
                            const uniforms given, const global real *memory, const global real *u,
                            const global real *pressure, global real *next)
{
    EACH_IN_ROW (first, 0, face.count) {
        const int_lanes cell = load_ints(cells + first), here = face_of(face, cell);
        const lanes speed = gather(u, here);
        const lanes inward = gather(u, here - face.outward * face.stride[2]) - speed;
        lanes diagonal = 2 * per_width * per_width, laplacian = diagonal * inward;
        EACH (k, 2 * (DIMENSION - 1)) {
            laplacian +=
                ROW(VISCOUS + k) * (gather(u, here + (k % 2 * 2 - 1) * face.stride[k / 2]) - speed);
            diagonal += ROW(VISCOUS + k);
        }
        lanes out[OUT_RATES + MAX_STATES];
        evaluate_at(face, table, first, &given, memory, out);
        const lanes leaving = fmax((real)face.outward * speed, 0);
        const lanes rate = w.viscosity * laplacian + w.convection * leaving * per_width * inward;
        const lanes slope = (gather(pressure, ghost_of(face, cell)) - gather(pressure, cell)) *
                            (2 * face.outward * per_width);
        const lanes change = w.now * rate + w.before * ROW(HISTORY) +
                             (w.lagged + alone * w.solved) * laplacian +
                             w.dt * (out[OUT_FORCE] - slope);
        store(rate, table + HISTORY * face.padded + first);
        scatter(speed + change / (1 + alone * (w.lagged + w.solved) * diagonal), next, here);
    }
}

typedef struct {
    real convection, dt;
    real scale, offset; /* the increment is scale * (what the face asks for) + offset */
} pressing;

/* Sets the pressure's increment on the face, and moves it to the right-hand side of the solve. */
kernel void press_opening(OPENING_PARAMETERS, const pressing how, const uniforms given,
                          const global real *memory, const global real *across0,
                          const global real *across1, const global real *u,
                          const global real *pressure, global real *phi)
{
    EACH_IN_ROW (first, 0, face.count) {
        const int_lanes cell = load_ints(cells + first), ghost = ghost_of(face, cell);
        lanes out[OUT_RATES + MAX_STATES];
        evaluate_at(face, table, first, &given, memory, out);
        const lanes entering = fmin((real)face.outward * gather(u, face_of(face, cell)), 0);
        const lanes squared = entering * entering;
        const lanes loss =
            memory[LOSS] / 2 *
            (squared + fmin(speed_across(face, across0, across1, cell), 16 * squared));
        const lanes increment =
            how.scale * (out[OUT_PRESSURE] - how.convection * loss - gather(pressure, ghost)) +
            how.offset;
        scatter(increment, phi, ghost);
        scatter(gather(phi, cell) - 2 * how.dt * per_width * per_width * increment, phi, cell);
    }
}

kernel void correct_opening(OPENING_PARAMETERS, const real dt, const real share,
                            const global real *phi, global real *u, global real *pressure)
{
    EACH_IN_ROW (first, 0, face.count) {
        const int_lanes cell = load_ints(cells + first), here = face_of(face, cell);
        const int_lanes ghost = ghost_of(face, cell);
        const lanes increment = share * gather(phi, ghost);
        const lanes slope = (increment - gather(phi, cell)) * (2 * face.outward * per_width);
        scatter(gather(u, here) - dt * slope, u, here);
        scatter(gather(pressure, ghost) + increment, pressure, ghost);
    }
}

/* Integrals over the opening: of the outward velocity, its size, its square, and the square of the
 * speed along the face. One group finds them. */
typedef JOIN(REAL, 4) integrals;

/* Fluid that enters at a given static pressure brings in kinetic energy, on which an eddy at the
 * face can feed without bound. So it loses this part of its dynamic pressure on the way in: nothing
 * in a parallel flow, more as the flow turns, and all at the least turning where it is backflow. */
INLINE real entry_loss(const integrals sums, const bool is_outlet)
{
    if (sums.s2 == 0)
        return 0;
    const real backflow = is_outlet ? 1 : fmin(20 * (1 - fabs(sums.s0) / sums.s1), 1);
    return fmin((16 + 1000 * backflow) * sums.s3 / sums.s2, 1);
}

/* Takes a circuit's states from the middle of the last step to the middle of this one, by the
 * midpoint rule about the present flow, and extrapolates that flow. */
INLINE void advance_circuit(const real flow, const real last_dt, const real dt,
                            const uniforms *given, const global real *before, global real *after)
{
    lanes in[INPUTS], out[OUT_RATES + MAX_STATES];
    EACH (k, INPUTS)
        in[k] = k < IN_STATES ? flow : before[k - IN_FLOW];
    evaluate(in, given, out);
    EACH (k, MAX_STATES)
        in[IN_STATES + k] += last_dt / 2 * out[OUT_RATES + k];
    evaluate(in, given, out);
    EACH (k, MAX_STATES)
        after[1 + k] = before[1 + k] + (last_dt + dt) / 2 * lane_sum(out[OUT_RATES + k]) / LANES;
    after[0] = flow + (last_dt > 0 ? (flow - before[LAST_FLOW]) * dt / (2 * last_dt) : 0);
    after[LAST_FLOW] = flow;
}

typedef struct {
    real is_outlet, last_dt, dt;
} occasion;

INLINE void conclude(const occasion now, const uniforms *given, const global real *before,
                     global real *after)
{
    const integrals sums = vload4(0, after + INTEGRALS);
    after[LOSS] = entry_loss(sums, now.is_outlet != 0);
    advance_circuit(sums.s0, now.last_dt, now.dt, given, before, after);
}

/* Where the grid is divided, the slabs' integrals are added up between these two kernels. */
kernel void conclude_opening(const occasion now, const uniforms given, const global real *before,
                             global real *after)
{
    if (get_global_id(0) == 0)
        conclude(now, &given, before, after);
}

kernel void survey_opening(OPENING_PARAMETERS, const occasion now, const uniforms given,
                           const global real *across0, const global real *across1,
                           const global real *u, const global real *before, global real *after)
{
    local integrals parts[GROUP];
    lanes part[4] = {0, 0, 0, 0};
    EACH_IN_ROW (first, 0, face.count) {
        const int_lanes cell = load_ints(cells + first);
        const lanes speed = (real)face.outward * gather(u, face_of(face, cell));
        part[0] += ROW(AREA) * speed;
        part[1] += ROW(AREA) * fabs(speed);
        part[2] += ROW(AREA) * speed * speed;
        part[3] += ROW(AREA) * speed_across(face, across0, across1, cell);
    }
    parts[get_local_id(0)] =
        (integrals)(lane_sum(part[0]), lane_sum(part[1]), lane_sum(part[2]), lane_sum(part[3]));
    barrier(CLK_LOCAL_MEM_FENCE);
    if (get_local_id(0) > 0)
        return;
    integrals sums = 0;
    for (int k = 0; k < GROUP; k++)
        sums += parts[k];
    vstore4(sums, 0, after + INTEGRALS);
    if (!DIVIDED)
        conclude(now, &given, before, after);
}
