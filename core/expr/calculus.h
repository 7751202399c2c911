/* Derivatives, and a rewriting that keeps a formula's digits. */
#ifndef EXPR_CALCULUS_H
#define EXPR_CALCULUS_H

#include "expr/expr.h"

expr expr_derivative(expr a, expr variable);

/* The same function, but free of cancellation where the variables are near zero: (1 + x)^2 - 1
 * becomes 2x + x^2, log(1 + x) becomes log1p(x), and exp(x) - 1 becomes expm1(x). */
expr expr_keep_digits(expr a);

#endif
