/* A formula in x, y and z at the points of a box of the grid. */

typedef struct {
    int axis[3]; /* that each of the three loops runs along */
    int count[3];
    int table[3]; /* of their coordinates, among the metrics */
    int offset, stride[2];
} region;

/* Sets the values to those of output `which`, or adds `scale` times it if that is not 0. */
kernel void sample(const region box, const global real *metrics, const uniforms given,
                   const int which, const real scale, global real *values)
{
    const int j = get_global_id(1), k = get_global_id(2);
    EACH_IN_ROW (i, 0, box.count[0]) {
        const lanes along[3] = {load(metrics + box.table[0] + i), metrics[box.table[1] + j],
                                metrics[box.table[2] + k]};
        lanes in[3], out[3];
        EACH (a, 3)
            in[a] = a == box.axis[0] ? along[0] : a == box.axis[1] ? along[1] : along[2];
        evaluate(in, &given, out);
        global real *place = values + box.offset + i + j * box.stride[0] + k * box.stride[1];
        const lanes old = load(place);
        lanes value = which == 0 ? out[0] : which == 1 ? out[1] : out[2];
        if (scale != 0)
            value = old + scale * value;
        store(lane_numbers() < (real)(box.count[0] - i) ? value : old, place);
    }
}
