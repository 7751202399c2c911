/* The eigenvectors of an axis as a matrix.
 *
 * If both ends are alike, each eigenvector is even or odd about the middle. With the even ones
 * first, and values folded into sums and differences of mirror images, only the two diagonal
 * blocks of the matrix are needed. */
#include "plan.h"

/* A sine or cosine whose phase is zero at the lower end. */
struct wave {
    int quarters;
    bool sine;
};

/* In order of eigenvalue. Between like ends, even and odd waves alternate. */
static struct wave nth_wave(const ibcl_axis *axis, int n)
{
    if (axis->end[0] == IBCL_END_PERIODIC)
        return (struct wave){4 * ((n + 1) / 2), n % 2 == 1};
    const bool sine = axis->end[0] != IBCL_END_EVEN;
    return (struct wave){2 * n + sine + (axis->end[1] != IBCL_END_EVEN), sine};
}

/* Of the eigenvector with length 1. The phase is reduced in integers, which keeps its digits. */
static double wave_value(const ibcl_axis *axis, struct wave wave, int point)
{
    const long long cells = axis_cells(axis);
    const long long half_cells = 2LL * point + (axis->end[0] == IBCL_END_ZERO ? 2 : 1);
    const double phase =
        M_PI * (double)(wave.quarters * half_cells % (8 * cells)) / (double)(4 * cells);
    const bool level = wave.quarters % (2 * cells) == 0; /* every value is +-1 */
    return sqrt((level ? 1 : 2) / (double)cells) * (wave.sine ? sin(phase) : cos(phase));
}

transform dense_plan(const ibcl_axis *axis, size_t *table_size)
{
    const bool folded = axis->end[0] == axis->end[1];
    transform self = {.count = axis->count, .split = folded ? (axis->count + 1) / 2 : axis->count};
    for (int block = 0; block < 2; block++) {
        const int size = block_size(&self, block);
        for (int backward = 0; backward < 2; backward++)
            self.matrix[backward][block] =
                reserve(table_size, (size_t)round_up(size, PANEL) * (size_t)size);
    }
    return self;
}

void dense_fill(const transform *self, const ibcl_axis *axis, double table[])
{
    const int blocks = self->split < self->count ? 2 : 1;
    for (int block = 0; block < blocks; block++) {
        const int first = block * self->split;
        const int size = block_size(self, block);
        for (int mode = 0; mode < size; mode++) {
            const struct wave wave = nth_wave(axis, blocks * mode + block);
            table[self->eigenvalues + first + mode] = axis_eigenvalue(axis, wave.quarters);
            for (int point = 0; point < size; point++) {
                const double value = wave_value(axis, wave, first + point);
                table[self->matrix[0][block] + matrix_entry(size, mode, point)] = value;
                table[self->matrix[1][block] + matrix_entry(size, point, mode)] = value;
            }
        }
    }
}
