#include "fluid/inflow.h"

#include "base/numbers.h"

enum { PLACES = 7, TIMES = 23, FINER = 4 };

/* Of all that passes the faces. Up to this much is taken for the error of sampling them. */
static const double allowed_imbalance = 0.02;

/* Points spread evenly over a face, or over the whole box if `face` is negative. */
struct lattice {
    const struct case_grid *grid;
    int face;
    int count[3];
};

static struct lattice lattice_on(const struct case_grid *grid, int face, const int count[3])
{
    struct lattice lattice = {grid, face, {1, 1, 1}};
    for (int axis = 0; axis < grid->dimension; axis++)
        lattice.count[axis] = face >= 0 && axis == face / 2 ? 1 : count[axis];
    return lattice;
}

static long lattice_size(const struct lattice *lattice)
{
    return (long)lattice->count[0] * lattice->count[1] * lattice->count[2];
}

/* Returns the area that the point stands for. */
static double lattice_point(const struct lattice *lattice, long number, double x[3])
{
    const struct case_grid *grid = lattice->grid;
    double area = 1;
    x[2] = 0;
    for (int axis = 0; axis < grid->dimension; axis++) {
        const double width = (grid->upper[axis] - grid->lower[axis]) / lattice->count[axis];
        const bool normal = lattice->face >= 0 && axis == lattice->face / 2;
        const double steps =
            normal ? lattice->face % 2 : (double)(number % lattice->count[axis]) + 0.5;
        x[axis] = grid->lower[axis] + width * steps;
        area *= normal ? 1 : width;
        number /= lattice->count[axis];
    }
    return area;
}

/* Follows the vector in time at a few places and at the grid's point where it is largest. */
static void forecast_on(const struct case_grid *grid, int face, const expr vector[3],
                        struct forecast *forecast)
{
    struct arena scratch = {0};
    struct tape *tape = tape_create(&scratch, vector, 3);
    double x[3];
    double largest[3] = {0};
    double most = -1;
    const double t = forecast->end * M_SQRT1_2;
    const struct bindings here = {{[FAMILY_TIME] = &t, [FAMILY_POSITION] = x}};
    const struct lattice few = lattice_on(grid, face, (const int[]){PLACES, PLACES, PLACES});
    const struct lattice all = face >= 0 ? lattice_on(grid, face, grid->cells) : few;
    for (long n = 0; n < lattice_size(&all); n++) {
        double value[3];
        lattice_point(&all, n, x);
        tape_evaluate(tape, &here, value);
        if (vector_dot(value, value) > most) {
            most = vector_dot(value, value);
            lattice_point(&all, n, largest);
        }
    }
    forecast_add(forecast, tape, forecast_changes(vector),
                 (struct bindings){{[FAMILY_POSITION] = largest}});
    for (long n = 0; face >= 0 && n < lattice_size(&few); n++) {
        lattice_point(&few, n, x);
        forecast_add(forecast, tape, forecast_changes(vector), here);
    }
    arena_destroy(&scratch);
}

void inflow_forecast(const struct case_file *input, struct forecast *speeds,
                     struct forecast *forces)
{
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        if (input->boundaries[face].type == BOUNDARY_VELOCITY)
            forecast_on(&input->grid, face, input->boundaries[face].velocity, speeds);
    }
    forecast_on(&input->grid, -1, input->fluid.force, forces);
}

struct flows {
    double in, out;
    int largest; /* the face that carries most */
};

static ibcl_status add_flows(const struct case_file *input, int face, double t, int fineness,
                             struct flows *flows)
{
    const struct case_boundary *boundary = &input->boundaries[face];
    const int *cells = input->grid.cells;
    const struct lattice lattice =
        lattice_on(&input->grid, face,
                   (const int[]){fineness * cells[0], fineness * cells[1], fineness * cells[2]});
    struct arena scratch = {0};
    struct tape *tape = tape_create(&scratch, boundary->velocity, 3);
    double x[3];
    double value[3] = {0};
    for (long n = 0; n < lattice_size(&lattice) && isfinite(vector_dot(value, value)); n++) {
        const double area = lattice_point(&lattice, n, x);
        tape_evaluate(tape, &(struct bindings){{[FAMILY_TIME] = &t, [FAMILY_POSITION] = x}}, value);
        const double outward = area * (face % 2 ? value[face / 2] : -value[face / 2]);
        flows->out += fmax(outward, 0);
        flows->in -= fmin(outward, 0);
    }
    arena_destroy(&scratch);
    if (isfinite(vector_dot(value, value)) || fineness > 1)
        return IBCL_OK;
    return fail_at(section_origin(boundary->section, "velocity"),
                   "this velocity is not a number at t = %g and (%g, %g, %g)\n" NOT_A_NUMBER_REMEDY,
                   t, x[0], x[1], x[2]);
}

static ibcl_status find_flows(const struct case_file *input, double t, int fineness,
                              struct flows *flows)
{
    *flows = (struct flows){0};
    double most = 0;
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        const double before = flows->in + flows->out;
        if (input->boundaries[face].type == BOUNDARY_VELOCITY)
            TRY(add_flows(input, face, t, fineness, flows));
        if (flows->in + flows->out - before > most) {
            most = flows->in + flows->out - before;
            flows->largest = face;
        }
    }
    return IBCL_OK;
}

static bool is_balanced(const struct flows *flows, double negligible)
{
    return fabs(flows->in - flows->out) <=
           allowed_imbalance * fmax(flows->in, flows->out) + negligible;
}

ibcl_status inflow_check_balance(const struct case_file *input, double peak_speed)
{
    const struct case_grid *grid = &input->grid;
    const double negligible =
        1e-9 * peak_speed * pow(vector_distance(grid->lower, grid->upper), grid->dimension - 1);
    bool changing = false;
    for (int face = 0; face < 2 * grid->dimension; face++) {
        const struct case_boundary *boundary = &input->boundaries[face];
        changing |= boundary->type == BOUNDARY_VELOCITY && forecast_changes(boundary->velocity);
    }
    for (int k = 0; k <= (changing ? TIMES : 0); k++) {
        const double t = input->time.end * k / TIMES;
        struct flows flows;
        TRY(find_flows(input, t, 1, &flows));
        if (!is_balanced(&flows, negligible))
            TRY(find_flows(input, t, FINER, &flows));
        if (!is_balanced(&flows, negligible))
            return fail_at(section_origin(input->boundaries[flows.largest].section, "velocity"),
                           "the flows through the faces do not balance\n"
                           "  at t = %g, %g enters and %g leaves: an imbalance of %g\n"
                           "  The fluid is incompressible, so give another face the velocity\n"
                           "  that makes up the difference.",
                           t, flows.in, flows.out, flows.in - flows.out);
    }
    return IBCL_OK;
}
