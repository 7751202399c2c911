#include "work.h"

#include "run/state.h"
#include "solid/tables.h"

#include <string.h>

static double real_size(const ibcl_run *run)
{
    return (double)device_real_size(run->device);
}

static struct work for_cells(const ibcl_run *run, double reals, double operations)
{
    const double cells = (double)grid_cell_count(&run->fluid->grid);
    return (struct work){cells * reals * real_size(run), cells * operations};
}

/* Each of a component's sides has a speed, a slope and what it carries. */
static struct work convection(const ibcl_run *run, int d)
{
    const double sides = run->input->fluid.convection == CONVECTION_PPM ? 58 : 20;
    return for_cells(run, 4 * d + 1, d * (d * sides + 13));
}

static struct work divergence(const ibcl_run *run, int d)
{
    return for_cells(run, d + 1, 3 * d);
}

static struct work correction(const ibcl_run *run, int d)
{
    return for_cells(run, 2 * d + 3, 4 * d + 2);
}

/* The field in and out; the modes written, swept and read; the pivots. A uniform axis counts as an
 * FFT, and a stretched one as a folded matrix. */
static struct work pressure(const ibcl_run *run, int d)
{
    const struct grid *grid = &run->fluid->grid;
    double operations = 8;
    for (int axis = 0; axis < d - 1; axis++) {
        const double count = grid->layout.count[axis];
        operations += 2 * (grid->stretched[axis] ? count : 2.5 * log2(count) + 8);
    }
    return for_cells(run, 7, operations);
}

static struct work ghosts(const ibcl_run *run, int d)
{
    const struct grid *grid = &run->fluid->grid;
    double share = 0;
    for (int axis = 0; axis < d; axis++)
        share += 2.0 * grid->ghosts / grid->layout.count[axis];
    return for_cells(run, share * 2 * d, share * d);
}

/* `vectors` of the nodes cross memory, and the stencils take `flows` multiply-adds a point. The
 * grid's points near a body are few beside its nodes. */
static struct work for_nodes(const ibcl_run *run, int d, double vectors, double stencils,
                             double flows)
{
    struct work work = {0};
    for (const struct body *body = run->bodies; body < run->bodies + run->body_count; body++) {
        const ibcl_delta *delta = body->input->delta;
        const double points = delta->normal_width * pow(delta->tangential_width, d - 1);
        const double weights = d * (8 + 3.0 * delta->normal_width) + points / delta->normal_width;
        work.bytes += body->nodes.count * vectors * d * real_size(run);
        work.operations += body->nodes.count * d * (stencils * weights + flows * 2 * points);
    }
    return work;
}

static struct work moving(const ibcl_run *run, int d)
{
    return for_nodes(run, d, 6, 0, 0);
}

static struct work interpolation(const ibcl_run *run, int d)
{
    return for_nodes(run, d, 6, 2, 3);
}

static struct work spreading(const ibcl_run *run, int d)
{
    return for_nodes(run, d, 3, 1, 1);
}

/* A cell reads its nodes' numbers and its tables, and writes shares that are then read through
 * their places. A point has its formula, and a sum over the cell's terms on the way in and out. */
static void add_term(const ibcl_run *run, int d, const struct block_kernel *kernel,
                     struct work *work)
{
    const struct block *block = kernel->block;
    const struct element *element = &elements[block->element];
    const double nodes = element->node_count;
    const double terms = element->simplex && element->order == 2 ? element->dimension + 1 : nodes;
    const double sweep = 2 * terms * d * element->dimension;
    double reals = 2 * d * nodes, operations = kernel->code->operations + 2 * sweep;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if ((kernel->tables & USES(family)) != 0)
            reals += tables_width(block, family) * block->tables[family].points;
    }
    if (block->outline != NULL) {
        reals += d * (nodes - 1);
        operations += sweep + 42;
    }
    work->bytes += block->cells.count * (reals * real_size(run) + 2 * nodes * sizeof(int));
    work->operations += block->cells.count * (block->rule.count * operations + 2 * d * nodes);
}

static struct work assemblies(const ibcl_run *run, int d, bool of_stresses)
{
    struct work work = {0};
    for (const struct body *body = run->bodies; body < run->bodies + run->body_count; body++) {
        const struct term *first = (of_stresses ? &body->stresses : &body->loads)->terms;
        for (const struct term *term = first; term != NULL; term = term->next) {
            if (term->links == NULL)
                add_term(run, d, &term->kernel, &work);
        }
        work.bytes += (first != NULL) * body->nodes.count * (1 + of_stresses) * d * real_size(run);
    }
    return work;
}

static struct work stresses(const ibcl_run *run, int d)
{
    return assemblies(run, d, true);
}

static struct work loads(const ibcl_run *run, int d)
{
    return assemblies(run, d, false);
}

static const struct {
    const char *name;
    struct work (*count)(const ibcl_run *run, int dimension);
} stages[] = {
    {"convection and viscosity", convection},
    {"divergence", divergence},
    {"pressure solve", pressure},
    {"correction", correction},
    {"ghost layers", ghosts},
    {"moving nodes", moving},
    {"interpolation", interpolation},
    {"spreading", spreading},
    {"stresses", stresses},
    {"loads and tethers", loads},
};

struct work work_of(const ibcl_run *run, const char *stage)
{
    for (int k = 0; k < COUNT(stages) && run->fluid != NULL; k++) {
        if (strcmp(stages[k].name, stage) == 0)
            return stages[k].count(run, run->input->grid.dimension);
    }
    return (struct work){0};
}
