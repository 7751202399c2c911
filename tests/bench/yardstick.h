/* The unit of time for the benchmarks: one Poisson solve by FFTW, with cosine transforms there and
 * back on every axis. */
#ifndef BENCH_YARDSTICK_H
#define BENCH_YARDSTICK_H

struct yardstick;

struct yardstick *yardstick_create(int dimension, const int cells[3], int threads);
void yardstick_destroy(struct yardstick *yardstick);

/* The mean time of as many solves as fit in `duration`. */
double yardstick_seconds(struct yardstick *yardstick, double duration);

#endif
