/* The eigenvectors of an axis as a matrix.
 *
 * If the axis is its own mirror image, each eigenvector is even or odd about the middle. With the
 * even ones first, and values folded into sums and differences of mirror images, only the two
 * diagonal blocks of the matrix are needed. */
#include "chain.h"
#include "plan.h"

#include <stdlib.h>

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

/* Sizes that are differences of coordinates are a few hundred roundings from their images. */
static bool is_mirrored(const double sizes[], int count)
{
    for (int i = 0; sizes != NULL && i < count / 2; i++)
        if (fabs(sizes[i] - sizes[count - 1 - i]) > 1e-13 * sizes[i])
            return false;
    return true;
}

static transform plan_blocks(int count, int split, size_t *table_size)
{
    transform self = {.count = count, .split = split};
    for (int block = 0; block < 2; block++) {
        const int size = block_size(&self, block);
        for (int backward = 0; backward < 2; backward++)
            self.matrix[2 * backward + block] =
                reserve(table_size, (size_t)round_up(size, PANEL) * (size_t)size);
    }
    return self;
}

transform dense_plan(const ibcl_axis *axis, size_t *table_size)
{
    const bool folded = axis->end[0] == axis->end[1] && is_mirrored(axis->length, axis->count) &&
                        is_mirrored(axis->gap, axis->count + 1);
    return plan_blocks(axis->count, folded ? (axis->count + 1) / 2 : axis->count, table_size);
}

transform dense_plan_unfolded(const ibcl_axis *axis, size_t *table_size)
{
    return plan_blocks(axis->count, axis->count, table_size);
}

static void fill_waves(const transform *self, const ibcl_axis *axis, int block, double table[])
{
    const int blocks = self->split < self->count ? 2 : 1;
    const int first = block * self->split;
    const int size = block_size(self, block);
    for (int mode = 0; mode < size; mode++) {
        const struct wave wave = nth_wave(axis, blocks * mode + block);
        table[self->eigenvalues + first + mode] = axis_eigenvalue(axis, wave.quarters);
        for (int point = 0; point < size; point++) {
            const double value = wave_value(axis, wave, first + point);
            table[self->matrix[block] + matrix_entry(size, mode, point)] = value;
            table[self->matrix[2 + block] + matrix_entry(size, point, mode)] = value;
        }
    }
}

/* In a folded axis a cell stands for its image too. Even modes have no flow through the middle and
 * odd ones are zero there; on a periodic axis, the same holds where the ends meet. */
static void describe_block(const transform *self, const ibcl_axis *axis, int block,
                           struct cell cells[])
{
    const int first = block * self->split;
    const int last = block_size(self, block) - 1;
    const wide copies = self->split < self->count ? 2 : 1;
    const bool middle_cell = self->count % 2 == 1;
    for (int i = 0; i <= last; i++)
        cells[i] = (struct cell){.weight = copies * axis_length(axis, first + i),
                                 .link = copies * axis_link(axis, first + i)};
    if (self->split == self->count) {
        cells[0].leak += axis_leak(axis, 0);
        cells[last].leak += axis_leak(axis, 1);
        return;
    }
    if (block == 0) {
        cells[0].leak += copies * axis_leak(axis, 0);
        cells[last].weight /= middle_cell ? 2 : 1;
    } else {
        cells[0].leak += (middle_cell ? 1 : 2) * cells[0].link;
        cells[last].leak += copies * (axis_leak(axis, 1) + 2 * axis_link(axis, axis->count));
    }
    cells[0].link = 0;
}

/* The modes are orthonormal under the lengths, so those weigh the forward matrix. */
static bool fill_stretched(const transform *self, const ibcl_axis *axis, int block, double table[])
{
    const int first = block * self->split;
    const int size = block_size(self, block);
    struct cell *cells = calloc((size_t)size, sizeof *cells);
    wide *values = calloc((size_t)size * (size_t)(size + 1), sizeof *values);
    bool found = cells != NULL && values != NULL;
    if (found) {
        describe_block(self, axis, block, cells);
        found = chain_modes(cells, size, values, values + size);
    }
    for (int mode = 0; found && mode < size; mode++) {
        const wide *vector = values + (size_t)size * (size_t)(mode + 1);
        table[self->eigenvalues + first + mode] = (double)values[mode];
        for (int point = 0; point < size; point++) {
            table[self->matrix[block] + matrix_entry(size, mode, point)] =
                (double)(vector[point] * axis->length[first + point]);
            table[self->matrix[2 + block] + matrix_entry(size, point, mode)] =
                (double)vector[point];
        }
    }
    free(cells);
    free(values);
    return found;
}

bool dense_fill(const transform *self, const ibcl_axis *axis, double table[])
{
    for (int block = 0; block < 2 && block_size(self, block) > 0; block++) {
        if (axis->length == NULL)
            fill_waves(self, axis, block, table);
        else if (!fill_stretched(self, axis, block, table))
            return false;
    }
    return true;
}
