/* With A = L L^T and U = L^-T, the inverse is U U^T. Every inner loop runs along rows. */
#include "cholesky.h"

#include <math.h>

/* Of the entries from `first` to `end`, in several sums so that none waits for another. */
static double dot(const double a[], const double b[], size_t first, size_t end)
{
    double sum[4] = {0};
    size_t k = first;
    for (; k + 4 <= end; k += 4)
        for (size_t part = 0; part < 4; part++)
            sum[part] += a[k + part] * b[k + part];
    for (; k < end; k++)
        sum[0] += a[k] * b[k];
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* Leaves L below the diagonal, and the reciprocals of its diagonal, which are U's, on it. */
static bool factorise(size_t size, double a[size][size])
{
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < i; j++)
            a[i][j] = (a[i][j] - dot(a[i], a[j], 0, j)) * a[j][j];
        const double pivot = a[i][i] - dot(a[i], a[i], 0, i);
        if (!(pivot > 0))
            return false;
        a[i][i] = 1 / sqrt(pivot);
    }
    return true;
}

bool cholesky_invert(double matrix[], size_t size)
{
    double(*a)[size] = (double(*)[size])matrix;
    if (!factorise(size, a))
        return false;
    for (size_t i = 0; i < size; i++)
        for (size_t j = i + 1; j < size; j++)
            a[i][j] = -dot(a[i], a[j], i, j) * a[j][j];
    for (size_t i = 0; i < size; i++)
        for (size_t j = i; j < size; j++)
            a[i][j] = a[j][i] = dot(a[i], a[j], j, size);
    return true;
}
