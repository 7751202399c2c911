#include "kit/stencil.h"

#include "kit/trial.h"

int stencil_unknowns(const ibcl_problem *problem)
{
    const ibcl_axis *axis = problem->axis;
    return axis[0].count * axis[1].count * (problem->dimension == 3 ? axis[2].count : 1);
}

int stencil_locate(const ibcl_problem *problem, int n, int place[3])
{
    int at = problem->origin;
    for (int a = 0; a < problem->dimension; a++) {
        place[a] = n % problem->axis[a].count;
        n /= problem->axis[a].count;
        at += place[a] * problem->axis[a].stride;
    }
    return at;
}

static double length_at(const ibcl_axis *axis, int i)
{
    return axis->length != NULL ? axis->length[i] : axis->spacing;
}

static ibcl_end end_at(const ibcl_problem *problem, int axis, int side, const int place[3])
{
    if (problem->axis[axis].end[side] != IBCL_END_MIXED)
        return problem->axis[axis].end[side];
    const int first = axis == 0 ? 1 : 0;
    const int point = place[first] + problem->axis[first].count * place[3 - axis - first];
    return problem->axis[axis].odd[side][point] ? IBCL_END_ODD : IBCL_END_EVEN;
}

static double neighbour(const ibcl_problem *problem, const double *x, const int place[3], int a,
                        int side)
{
    static const double image[] = {[IBCL_END_EVEN] = 1, [IBCL_END_ODD] = -1, [IBCL_END_ZERO] = 0};
    const ibcl_axis *axis = &problem->axis[a];
    const ptrdiff_t step = side == 0 ? -axis->stride : axis->stride;
    if (place[a] != side * (axis->count - 1))
        return x[step];
    if (axis->end[side] == IBCL_END_PERIODIC)
        return x[-step * (axis->count - 1)];
    return image[end_at(problem, a, side, place)] * x[0];
}

/* At the unknown that `x` points to. Adds the sizes of the row's coefficients to *norm. */
static double laplacian(const ibcl_problem *problem, const double *x, const int place[3],
                        double *norm)
{
    double sum = 0;
    for (int a = 0; a < problem->dimension; a++) {
        const ibcl_axis *axis = &problem->axis[a];
        for (int side = 0; side < 2; side++) {
            const double gap = axis->gap != NULL ? axis->gap[place[a] + side] : axis->spacing;
            const double coefficient = 1 / (gap * length_at(axis, place[a]));
            sum += coefficient * (neighbour(problem, x, place, a, side) - x[0]);
            *norm += 2 * coefficient;
        }
    }
    return sum;
}

static double mean(const ibcl_problem *problem, const double values[])
{
    long double sum = 0;
    long double total = 0;
    for (int n = 0; n < stencil_unknowns(problem); n++) {
        int place[3] = {0};
        const int at = stencil_locate(problem, n, place);
        double volume = 1;
        for (int a = 0; a < problem->dimension; a++)
            volume *= length_at(&problem->axis[a], place[a]);
        sum += volume * values[at];
        total += volume;
    }
    return (double)(sum / total);
}

static bool is_singular(const ibcl_problem *problem, double shift)
{
    for (int a = 0; a < problem->dimension; a++)
        if (problem->axis[a].end[0] > IBCL_END_EVEN || problem->axis[a].end[1] > IBCL_END_EVEN)
            return false;
    return shift == 0;
}

double stencil_largest(const ibcl_problem *problem, const double x[])
{
    double largest = 0;
    for (int n = 0; n < stencil_unknowns(problem); n++)
        largest = worse(largest, x[stencil_locate(problem, n, (int[3]){0})]);
    return largest;
}

struct stencil_errors stencil_judge(struct stencil_solve solve, double tolerance)
{
    const ibcl_problem *problem = solve.problem;
    const bool singular = is_singular(problem, solve.shift);
    const double ignored = singular ? mean(problem, solve.b) : 0;
    const double largest = stencil_largest(problem, solve.x);
    struct stencil_errors errors = {
        .mean = singular && largest != 0 ? fabs(mean(problem, solve.x)) / largest : 0};
    for (size_t k = 0; k < problem->field_size; k++)
        errors.changed += solve.x[k] != solve.b[k];
    for (int n = 0; n < stencil_unknowns(problem); n++) {
        int place[3] = {0};
        const int at = stencil_locate(problem, n, place);
        errors.changed -= solve.x[at] != solve.b[at];
        double norm = solve.shift;
        const double residual = solve.shift * solve.x[at] -
                                laplacian(problem, &solve.x[at], place, &norm) -
                                solve.scale * (solve.b[at] - ignored);
        const double excess = fabs(residual) - tolerance * fabs(solve.scale);
        errors.residual =
            worse(errors.residual, excess < 0 ? 0 : excess / (norm * largest + fabs(solve.scale)));
    }
    return errors;
}
