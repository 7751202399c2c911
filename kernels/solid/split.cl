/* Poses (identity M + laplacian K) phi = (old_identity M - old_laplacian K) old, where M is the
 * lumped mass and K the stiffness of -L. `weights` holds M, and then the diagonal of K on the nodes
 * that are free. */

#define BATCH (LANES * GROUP)

typedef struct {
    real identity, laplacian, old_identity, old_laplacian;
    real onward; /* the step since `old`, over the one before */
} terms;

/* On the boundary, phi n is as near as it can be to the traction less the outer forces. Inside it
 * goes on as it has. The probe is what K must be applied to. */
kernel void start(const terms given, const global int *restrict starts,
                  const global int *restrict columns, const global real *restrict values,
                  const global real *restrict integrals, const global real *restrict outer,
                  const global real *restrict weights, const global real *restrict old,
                  const global real *restrict older, global real *restrict phi,
                  global real *restrict probe)
{
    const int node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    lanes force[DIMENSION] = {0}, area[DIMENSION] = {0};
    for (int k = starts[get_group_id(0)]; k < starts[get_group_id(0) + 1]; k++) {
        const size_t place = (size_t)k * BATCH + get_local_id(0) * LANES;
        const int_lanes column = load_ints(columns + place);
        const lanes share = load(values + place);
        EACH (i, DIMENSION) {
            force[i] += share * (gather(integrals + i * stride, column) -
                                 gather(outer + i * stride, column));
            area[i] += share * gather(integrals + (DIMENSION + i) * stride, column);
        }
    }
    lanes along = 0, size = 0;
    EACH (i, DIMENSION)
        size += fabs(area[i]);
    lanes squared = 0;
    EACH (i, DIMENSION) {
        along += force[i] * (area[i] / size);
        squared += area[i] * (area[i] / size);
    }
    const lanes before = load(old + node);
    const lanes guess = before + given.onward * (before - load(older + node));
    const lanes value = load(weights + stride + node) > 0 ? guess : size > 0 ? along / squared : 0;
    store(value, phi + node);
    store(given.laplacian * value + given.old_laplacian * before, probe + node);
}

kernel void complete(const terms given, const global real *restrict weights,
                     const global real *restrict old, const global real *restrict phi,
                     const global real *restrict image, global real *restrict residual,
                     global real *restrict shift, global real *restrict inverse)
{
    const int node = get_global_id(0) * LANES, stride = get_global_size(0) * LANES;
    const lanes mass = load(weights + node), diagonal = load(weights + stride + node);
    store(mass * (given.old_identity * load(old + node) - given.identity * load(phi + node)) -
              load(image + node),
          residual + node);
    store(given.identity * mass, shift + node);
    store(diagonal > 0 ? 1 / (given.identity * mass + given.laplacian * diagonal) : 0,
          inverse + node);
}
