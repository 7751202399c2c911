/* What each operation means: on the host, in OpenCL C and under differentiation. */
#ifndef EXPR_OPERATIONS_H
#define EXPR_OPERATIONS_H

#include "expr/expr.h"

struct operation {
    const char *name; /* as a function in a formula; NULL for an operator */
    int arity;
    const char *opencl; /* with $a, $b and $c for the operands; NULL for the parts of a call */

    /* A formula in the operands a, b, c, their derivatives d, e, f, and the value g. */
    const char *derivative;
    double (*function)(double); /* on the host, where libm has it */
};

extern const struct operation operations[EXPR_OPERATION_COUNT];

/* Only the second serves waveforms, whose meaning is in waveform.h. */
double operation_evaluate(enum expr_operation operation, double a, double b, double c);
double operation_evaluate_node(expr node, const double operand[3]);

#endif
