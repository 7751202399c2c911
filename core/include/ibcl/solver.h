/* A solver plugin solves (shift - L) x = scale b on the grid, where L is the second-order
 * Laplacian: for the pressure with shift 0, and for each velocity component when viscosity is
 * implicit. All boundary conditions are homogeneous.
 *
 * A run on several devices cuts the last axis into slabs. A solver need not know: it is then given
 * the whole problem on the first device. One with IBCL_SOLVES_SLABS runs on all of them instead. */
#ifndef IBCL_SOLVER_H
#define IBCL_SOLVER_H

#include <ibcl/device.h>

/* What lies one point beyond the first or last unknown of an axis. */
typedef enum {
    IBCL_END_PERIODIC, /* the unknown at the other end */
    IBCL_END_EVEN,     /* the same value: no gradient half a cell away */
    IBCL_END_ODD,      /* the opposite value: zero half a cell away */
    IBCL_END_ZERO,     /* zero */
    IBCL_END_MIXED     /* even or odd, point by point; only with shift 0 */
} ibcl_end;

typedef struct {
    int count;  /* of unknowns; may be 0 */
    int stride; /* in reals; 1 along the first axis */
    double spacing;
    ibcl_end end[2];

    /* NULL on a uniform axis, where all are `spacing`, and both ends are ZERO or neither is. Else
     *
     *     (L x)[i] = ((x[i+1] - x[i])/gap[i+1] - (x[i] - x[i-1])/gap[i]) / length[i]
     *
     * and a mean is weighted by the lengths. */
    const double *length; /* [count] */
    const double *gap;    /* [count + 1] */

    /* For a mixed end, whether it is odd at each unknown of the other axes, the first of them
     * running fastest. It is odd at some and even at others. */
    const bool *odd[2];
} ibcl_axis;

typedef struct {
    int dimension;
    int origin;        /* where in a field the first unknown is */
    size_t field_size; /* in reals. A vector of lanes can be read from any unknown */
    ibcl_axis axis[3];

    /* Only with IBCL_SOLVES_SLABS; else all zero. The axes are those of the whole grid, but a field
     * has only the unknowns from cuts[slab] up to cuts[slab + 1] along the last, and `origin` is
     * where the first of those is. No slab is empty. */
    int slab, slab_count; /* both 0 if the grid is whole */
    const int *cuts;      /* [slab_count + 1] */
} ibcl_problem;

typedef struct {
    ibcl_status (*fail)(ibcl_failure failure, const char *format, ...) IBCL_PRINTF(2, 3);
    const ibcl_device_host *device;

    /* Between slabs, which must all make the same calls in the same order. Each call waits for the
     * work that has been queued. */

    /* Fills the ghost layers from the slabs beside. In a `ring`, the first follows the last. */
    ibcl_status (*exchange)(const ibcl_layers *layers, bool ring);

    /* From `first` on, replaces some reals by their sums over the slabs, and the next by their
     * maxima. All slabs get the same bits. */
    ibcl_status (*combine)(ibcl_buffer *buffer, size_t first, size_t sums, size_t maxima);

    /* Both are [slab_count][each]. Row j of slab i's `from` becomes row i of slab j's `to`. */
    ibcl_status (*deal)(ibcl_buffer *from, ibcl_buffer *to, size_t each);
} ibcl_solver_host;

typedef struct {
    ibcl_plugin plugin;

    /* Once a run. `host` and `device` outlive the state. `destroy` is called if *state was set,
     * even when `create` fails. */
    ibcl_status (*create)(const ibcl_solver_host *host, ibcl_device *device, void **state);
    void (*destroy)(void *state);

    /* Sets up problem `number`, of at most IBCL_MAX_PROBLEMS, before it is first solved. This is
     * the place to allocate. The problem's arrays outlive the state. */
    ibcl_status (*prepare)(void *state, int number, const ibcl_problem *problem);

    /* Replaces b in `field` by x, and leaves all else in `field` alone. Where constants solve the
     * homogeneous problem, the mean of b is ignored and x has mean zero. */
    ibcl_status (*solve)(void *state, int number, double shift, double scale, ibcl_buffer *field);

    unsigned abilities; /* ibcl refuses a case that needs one that is not here */
} ibcl_solver;

#define IBCL_SOLVES_STRETCHED 1U /* axes with lengths and gaps */
#define IBCL_SOLVES_MIXED 2U     /* mixed ends */
#define IBCL_SOLVES_SLABS 4U     /* a grid that is divided among devices */

#define IBCL_MAX_PROBLEMS 4

#define IBCL_SOLVER_PLUGIN IBCL_PLUGIN(IBCL_SOLVER, ibcl_solver)

#endif
