/* Brings a few numbers out of large buffers. */

/* Each item folds a part of a row: the first `sums` rows by adding, the others by their maximum. */
kernel void fold(const global real *parts, const int length, const int sums, global real *folded)
{
    const int row = get_global_id(1);
    const bool adding = row < sums;
    lanes total = adding ? 0 : -INFINITY;
    for (int k = get_global_id(0) * LANES; k < length; k += get_global_size(0) * LANES) {
        const lanes part = load(parts + (size_t)row * length + k);
        total = adding ? total + part : fmax(total, part);
    }
    store(total, folded + (row * get_global_size(0) + get_global_id(0)) * LANES);
}

typedef struct {
    int count, first;
    int index[MAX_PICKS];
} picks;

kernel void pick(const global real *values, const picks wanted_argument, global real *picked)
{
    COPY_ARGUMENT(picks, wanted);
    for (int k = get_global_id(0); k < wanted.count; k += get_global_size(0))
        picked[wanted.first + k] = values[wanted.index[k]];
}
