/* Work on a body's nodes, whose vectors are [component][stride]. */

kernel void move(const global real *from, const global real *velocity, const real dt,
                 global real *to)
{
    const int stride = get_global_size(0) * LANES;
    EACH (i, DIMENSION) {
        const int place = i * stride + get_global_id(0) * LANES;
        store(load(from + place) + dt * load(velocity + place), to + place);
    }
}

kernel void halve(const global real *from, const global real *to, global real *middle)
{
    const int stride = get_global_size(0) * LANES;
    EACH (i, DIMENSION) {
        const int place = i * stride + get_global_id(0) * LANES;
        store((load(from + place) + load(to + place)) / 2, middle + place);
    }
}
