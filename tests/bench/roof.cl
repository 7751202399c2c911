/* The most that the device can do: stream memory, and multiply and add. */

/* On a CPU an item takes a run of vectors, and on a GPU one real. */
kernel void stream(const int run, const global real *restrict a, const global real *restrict b,
                   global real *restrict c)
{
    const size_t first = get_global_id(0) * run * LANES;
    for (size_t k = first; k < first + (size_t)run * LANES; k += LANES)
        store(load(a + k) + load(b + k) + load(c + k), c + k);
}

/* So many chains that none waits for the one before. */
kernel void churn(const int rounds, const real factor, global real *out)
{
    lanes chain[CHAINS], sum = 0;
    EACH (k, CHAINS)
        chain[k] = lane_numbers() + k;
    for (int round = 0; round < rounds; round++) {
        EACH (k, CHAINS)
            chain[k] = chain[k] * factor + factor;
    }
    EACH (k, CHAINS)
        sum += chain[k];
    store(sum, out + get_global_id(0) * LANES);
}
