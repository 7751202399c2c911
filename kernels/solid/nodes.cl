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

kernel void meet(const global real *from, const global real *lead, const int halfway,
                 global real *meeting)
{
    const int stride = get_global_size(0) * LANES;
    EACH (i, DIMENSION) {
        const int place = i * stride + get_global_id(0) * LANES;
        const lanes there = load(from + place) + load(lead + place);
        store(halfway ? (load(meeting + place) + there) / 2 : there, meeting + place);
    }
}
