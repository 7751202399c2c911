#include "solid/tensor.h"

#include "expr/parse.h"

struct vector vector_of(const expr components[3])
{
    return (struct vector){{components[0], components[1], components[2]}};
}

struct vector vector_variable(struct expr_pool *pool, enum family family, int count)
{
    return matrix_column(matrix_variable(pool, family, count, 1, 1), 0);
}

struct vector vector_add(struct vector a, expr factor, struct vector b)
{
    for (int i = 0; i < 3; i++)
        a.at[i] = expr_is(factor, -1) ? expr_subtract(a.at[i], b.at[i])
                                      : expr_add(a.at[i], expr_multiply(factor, b.at[i]));
    return a;
}

struct vector vector_scale(expr factor, struct vector a)
{
    for (int i = 0; i < 3; i++)
        a.at[i] = expr_multiply(factor, a.at[i]);
    return a;
}

struct vector vector_cross(struct vector a, struct vector b)
{
    struct vector cross;
    for (int i = 0; i < 3; i++)
        cross.at[i] = FORMULA("a*b - c*d", a.at[(i + 1) % 3], b.at[(i + 2) % 3], a.at[(i + 2) % 3],
                              b.at[(i + 1) % 3]);
    return cross;
}

struct vector vector_unit(struct vector a)
{
    return vector_scale(FORMULA("1/sqrt(a)", vector_inner(a, a)), a);
}

expr vector_inner(struct vector a, struct vector b)
{
    return FORMULA("a*b + c*d + e*f", a.at[0], b.at[0], a.at[1], b.at[1], a.at[2], b.at[2]);
}

struct vector vector_unit_across(struct vector a, struct vector b)
{
    return vector_unit(vector_add(a, FORMULA("-a", vector_inner(a, b)), b));
}

struct matrix matrix_diagonal(expr value)
{
    const expr zero = expr_number(value->pool, 0);
    return (struct matrix){{{value, zero, zero}, {zero, value, zero}, {zero, zero, value}}};
}

struct matrix matrix_variable(struct expr_pool *pool, enum family family, int rows, int columns,
                              int pitch)
{
    struct matrix matrix = matrix_diagonal(expr_number(pool, 0));
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++)
            matrix.at[i][j] = expr_variable(pool, family, pitch * i + j);
    }
    return matrix;
}

struct matrix matrix_add(struct matrix a, expr factor, struct matrix b)
{
    for (int i = 0; i < 3; i++) {
        const struct vector row = vector_add(vector_of(a.at[i]), factor, vector_of(b.at[i]));
        for (int j = 0; j < 3; j++)
            a.at[i][j] = row.at[j];
    }
    return a;
}

struct matrix matrix_product(struct matrix a, struct matrix b)
{
    struct matrix product;
    for (int k = 0; k < 9; k++)
        product.at[k / 3][k % 3] = vector_inner(vector_of(a.at[k / 3]), matrix_column(b, k % 3));
    return product;
}

struct matrix matrix_transpose(struct matrix a)
{
    struct matrix transpose;
    for (int k = 0; k < 9; k++)
        transpose.at[k / 3][k % 3] = a.at[k % 3][k / 3];
    return transpose;
}

struct matrix matrix_cofactor(struct matrix a)
{
    struct matrix cofactor;
    for (int i = 0; i < 3; i++) {
        const struct vector row =
            vector_cross(vector_of(a.at[(i + 1) % 3]), vector_of(a.at[(i + 2) % 3]));
        for (int j = 0; j < 3; j++)
            cofactor.at[i][j] = row.at[j];
    }
    return cofactor;
}

struct matrix matrix_outer(struct vector a, struct vector b)
{
    struct matrix outer;
    for (int k = 0; k < 9; k++)
        outer.at[k / 3][k % 3] = expr_multiply(a.at[k / 3], b.at[k % 3]);
    return outer;
}

struct vector matrix_apply(struct matrix a, struct vector b)
{
    struct vector image;
    for (int i = 0; i < 3; i++)
        image.at[i] = vector_inner(vector_of(a.at[i]), b);
    return image;
}

struct vector matrix_column(struct matrix a, int j)
{
    return (struct vector){{a.at[0][j], a.at[1][j], a.at[2][j]}};
}

expr matrix_trace(struct matrix a)
{
    return FORMULA("a + b + c", a.at[0][0], a.at[1][1], a.at[2][2]);
}

expr matrix_inner(struct matrix a, struct matrix b)
{
    expr sum = expr_number(a.at[0][0]->pool, 0);
    for (int i = 0; i < 3; i++)
        sum = expr_add(sum, vector_inner(vector_of(a.at[i]), vector_of(b.at[i])));
    return sum;
}
