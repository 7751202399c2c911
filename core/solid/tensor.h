/* Vectors and matrices of expressions. They always have three rows: zeros cost nothing. */
#ifndef SOLID_TENSOR_H
#define SOLID_TENSOR_H

#include "expr/expr.h"

struct vector {
    expr at[3];
};

struct matrix {
    expr at[3][3];
};

struct vector vector_of(const expr components[3]);

/* The first `count` variables of a family, then zeros. */
struct vector vector_variable(struct expr_pool *pool, enum family family, int count);

/* a + factor b */
struct vector vector_add(struct vector a, expr factor, struct vector b);
struct vector vector_scale(expr factor, struct vector a);
struct vector vector_cross(struct vector a, struct vector b);
struct vector vector_unit(struct vector a);
expr vector_inner(struct vector a, struct vector b);

/* The unit vector along the part of `a` that is normal to the unit vector `b`. */
struct vector vector_unit_across(struct vector a, struct vector b);

struct matrix matrix_diagonal(expr value);

/* Variable pitch*i + j of a family in row i and column j, and zeros beyond the given size. */
struct matrix matrix_variable(struct expr_pool *pool, enum family family, int rows, int columns,
                              int pitch);

/* a + factor b */
struct matrix matrix_add(struct matrix a, expr factor, struct matrix b);
struct matrix matrix_product(struct matrix a, struct matrix b);
struct matrix matrix_transpose(struct matrix a);
struct matrix matrix_cofactor(struct matrix a);
struct matrix matrix_outer(struct vector a, struct vector b);
struct vector matrix_apply(struct matrix a, struct vector b);
struct vector matrix_column(struct matrix a, int j);
expr matrix_trace(struct matrix a);
expr matrix_inner(struct matrix a, struct matrix b);

#endif
