/* Problems for solver plugins. */
#ifndef TESTS_SOLVER_RIG_H
#define TESTS_SOLVER_RIG_H

#include "harness.h"

#include "base/numbers.h"
#include "kit/stencil.h"

/* Those from UNIFORM_PAIRS on need an axis with lengths. */
enum {
    PERIODIC,
    EVEN_EVEN,
    ODD_ODD,
    EVEN_ODD,
    ODD_EVEN,
    ZERO_ZERO,
    UNIFORM_PAIRS,
    ZERO_EVEN = UNIFORM_PAIRS,
    EVEN_ZERO,
    ZERO_ODD,
    ODD_ZERO,
    END_PAIRS
};

enum spacing {
    UNIFORM,
    HALVED_ENDS,  /* uniform, but for half a length at each even end */
    CENTRED_CORE, /* cells grow by 1.08, to at most 100 times the size of the middle third's */
    OFFSET_CORE,
    FINE_WALLS, /* all but symmetric, so that pairs of eigenvalues all but coincide */
    SPACINGS
};

enum patch { DISC, ALL_BUT_DISC, HALF, SPECKLES, PATCHES };

struct rig {
    ibcl_device *device;
    const ibcl_solver *solver;
    void *state;
    double epsilon;
};

/* A problem, with its field before and after the last solve. */
struct trial {
    int number;
    ibcl_problem problem;
    int unknowns;
    ibcl_buffer *field;
    double *b, *x;
    long waits; /* for the device, in the last solve */
};

/* Bit 0 of `variant` asks for the GPU's shapes, and bit 1 for single precision. */
struct rig rig_open(const char *solver, int variant);
void rig_close(struct rig *rig);

/* From 0 to count - 1. */
int pick(int count);

/* Padded as tightly as a fluid's fields are. A third count of 0 means 2D. */
ibcl_problem lay_out(const struct rig *rig, const int cells[3], const int ends[3]);
void stretch(ibcl_axis *axis, enum spacing spacing);

/* The face must have at least two points. */
void mix(ibcl_problem *problem, int axis, int side, enum patch patch);

/* The field holds random values, its padding too. The trial owns the problem's arrays. */
struct trial trial_open(const struct rig *rig, int number, ibcl_problem problem);
void trial_close(struct trial *trial);
void trial_solve(const struct rig *rig, struct trial *trial, double shift, double scale);

/* How far the last solve's residual is beyond `tolerance`, in roundings of |A| |x| + |b| of its own
 * row. Asserts that the padding is untouched, and that x has no mean if the problem is singular. */
double trial_roundings(const struct rig *rig, const struct trial *trial, double shift, double scale,
                       double tolerance);

/* Solves without a wait or an allocation, and leaves a residual of a few roundings. */
void assert_solves(const struct rig *rig, struct trial *trial, double shift, double scale);

#endif
