#include "yardstick.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <fftw3.h>
#include <stdlib.h>

struct yardstick {
    size_t size;
    double *source, *solution, *factor;
    fftw_plan there, back;
};

struct yardstick *yardstick_create(int dimension, const int cells[3], int threads)
{
    struct yardstick *self = ALLOCATE(struct yardstick, 1);
    self->size = (size_t)cells[0] * (size_t)cells[1] * (size_t)cells[2];
    self->source = fftw_alloc_real(self->size);
    self->solution = fftw_alloc_real(self->size);
    self->factor = fftw_alloc_real(self->size);
    fftw_init_threads();
    fftw_plan_with_nthreads(threads);
    const fftw_r2r_kind there[3] = {FFTW_REDFT10, FFTW_REDFT10, FFTW_REDFT10};
    const fftw_r2r_kind back[3] = {FFTW_REDFT01, FFTW_REDFT01, FFTW_REDFT01};
    self->there =
        fftw_plan_r2r(dimension, cells, self->source, self->solution, there, FFTW_MEASURE);
    self->back =
        fftw_plan_r2r(dimension, cells, self->solution, self->solution, back, FFTW_MEASURE);
    for (size_t k = 0; k < self->size; k++) {
        double eigenvalue = 0;
        size_t rest = k;
        for (int axis = dimension - 1; axis >= 0; axis--) {
            eigenvalue += 2 - 2 * cos(M_PI * (double)(rest % (size_t)cells[axis]) / cells[axis]);
            rest /= (size_t)cells[axis];
        }
        self->factor[k] = k > 0 ? 1 / (eigenvalue * ldexp((double)self->size, dimension)) : 0;
        self->source[k] = sin((double)k);
    }
    return self;
}

void yardstick_destroy(struct yardstick *yardstick)
{
    fftw_destroy_plan(yardstick->there);
    fftw_destroy_plan(yardstick->back);
    fftw_free(yardstick->source);
    fftw_free(yardstick->solution);
    fftw_free(yardstick->factor);
    free(yardstick);
}

double yardstick_seconds(struct yardstick *yardstick, double duration)
{
    const double start = wall_clock();
    int solves = 0;
    do {
        fftw_execute(yardstick->there);
        for (size_t k = 0; k < yardstick->size; k++)
            yardstick->solution[k] *= yardstick->factor[k];
        fftw_execute(yardstick->back);
        solves++;
    } while (wall_clock() - start < duration);
    return (wall_clock() - start) / solves;
}
