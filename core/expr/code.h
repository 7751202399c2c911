/* Expressions as OpenCL C. Only the graph reaches a kernel, never a user's text.
 *
 * The source defines the type `uniforms` and the function
 *
 *     INLINE void evaluate(const lanes in[], const uniforms *given, lanes out[])
 *
 * Numbers, and whatever depends on time alone, are not written into it but passed as `given`. So
 * a sweep over a parameter compiles nothing anew, and a waveform is worked out once a step. */
#ifndef EXPR_CODE_H
#define EXPR_CODE_H

#include "expr/tape.h"

#include <ibcl/device.h>

/* 768 bytes of the 1024 that OpenCL promises for a kernel's arguments. */
enum { CODE_MAX_UNIFORMS = 96 };

struct code {
    const char *source;
    struct tape *uniforms;
    int uniform_count;
    int operations; /* roughly, for one evaluation */
    double values[CODE_MAX_UNIFORMS];
};

/* A variable is read from in[offset[family] + index]. The code belongs to `arena`. */
struct code *code_create(struct arena *arena, const expr outputs[], int count,
                         const int offset[FAMILY_COUNT]);

/* The same, with each product written into the sums that take it, so that the compiler may fuse the
 * two. That saves a third of the operations, but a*b - c is then not zero where c is a*b rounded.
 */
struct code *code_create_fused(struct arena *arena, const expr outputs[], int count,
                               const int offset[FAMILY_COUNT]);

/* The kernel argument of type `uniforms`, valid until the next call. `step` has the values of
 * FAMILY_STEP, and may be NULL if no formula uses them. */
ibcl_argument code_uniforms(struct code *code, double time, const double step[]);

#endif
