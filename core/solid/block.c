#include "solid/block.h"

#include "base/numbers.h"
#include "solid/tables.h"

#include <stdlib.h>

#include "kernels/solid/cell.inc"
#include "kernels/solid/slopes.inc"

enum { MAX_ARGUMENTS = 32 };

/* The inputs that a kernel works out for itself. Those from tables follow them, and may take the
 * place of the last two. */
static const struct {
    enum family family;
    const char *name;
    int width;
} computed[] = {
    {FAMILY_DISPLACEMENT, "DISPLACEMENT", 3},
    {FAMILY_VELOCITY, "VELOCITY", 3},
    {FAMILY_GRADIENT, "GRADIENT", 9},
    {FAMILY_FIELD, "FIELD", 1},
    {FAMILY_FIELD_GRADIENT, "FIELD_GRADIENT", 3},
    {FAMILY_NUDGE, "NUDGE", 9},
    {FAMILY_WEIGHT, "WEIGHT", 1},
    {FAMILY_METRIC, "METRIC", 9},
    {FAMILY_MEASURE, "MEASURE", 1},
};

int block_batch(const ibcl_device *device)
{
    return device_tuning(device)->lanes * device_tuning(device)->group;
}

struct cells block_own_cells(const ibcl_device *device, struct cells cells, int width)
{
    const struct range own = team_own_part(device_team(device), cells.count);
    if (own.first > 0)
        cells.points += (size_t)own.first * (size_t)width;
    cells.count = own.count;
    return cells;
}

ibcl_status block_upload_nodes(ibcl_device *device, const ibcl_mesh *mesh, struct cells cells,
                               int width, ibcl_buffer **buffer)
{
    cells = block_own_cells(device, cells, width);
    const size_t batch = (size_t)block_batch(device);
    const size_t padded = (size_t)round_up(cells.count, block_batch(device));
    const size_t each = (size_t)width;
    int *nodes = ALLOCATE(int, padded *each);
    for (size_t cell = 0; cell < padded; cell++) {
        const int *points = cells.points + (size_t)int_min((int)cell, cells.count - 1) * each;
        for (size_t a = 0; a < each; a++)
            nodes[(cell / batch * each + a) * batch + cell % batch] = mesh->points[points[a]].node;
    }
    ibcl_status status = device_ints(device, padded * each, nodes, buffer);
    free(nodes);
    return status;
}

ibcl_status block_create(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                         ibcl_element element, struct cells cells, int degree, struct block **block)
{
    return block_create_with(arena, device, mesh, element, cells,
                             quadrature_create(arena, element, degree), block);
}

ibcl_status block_create_with(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                              ibcl_element element, struct cells cells, struct quadrature rule,
                              struct block **block)
{
    struct shapes *shapes = ARENA_TAKE(arena, struct shapes, rule.count);
    for (int point = 0; point < rule.count; point++)
        shapes[point] = element_shapes(element, rule.at[point]);
    const struct range own = team_own_part(device_team(device), cells.count);
    *block = ARENA_TAKE(arena, struct block, 1);
    **block = (struct block){.arena = arena,
                             .device = device,
                             .mesh = mesh,
                             .element = element,
                             .cells = cells,
                             .own = own,
                             .padded = round_up(own.count, block_batch(device)),
                             .rule = rule,
                             .shapes = shapes};
    return block_upload_nodes(device, mesh, cells, elements[element].node_count, &(*block)->nodes);
}

struct mesh_point block_point(const struct block *block, int cell, int point)
{
    /* Relative to the first node, so that a flat side has exactly its coordinate. */
    const int count = elements[block->element].node_count;
    const int *points = block->cells.points + (size_t)cell * (size_t)count;
    const struct mesh_point *first = &block->mesh->points[points[0]];
    struct mesh_point at = *first;
    for (int a = 1; a < count; a++) {
        const struct mesh_point *node = &block->mesh->points[points[a]];
        const double share = block->shapes[point].value[a];
        for (int i = 0; i < 3; i++) {
            at.reference[i] += share * (node->reference[i] - first->reference[i]);
            at.initial[i] += share * (node->initial[i] - first->initial[i]);
            at.map[i] += share * (node->map[i] - first->map[i]);
        }
    }
    return at;
}

struct bindings point_bindings(const struct mesh_point *point)
{
    return (struct bindings){{[FAMILY_POSITION] = point->initial,
                              [FAMILY_REFERENCE] = point->reference,
                              [FAMILY_MAP] = point->map}};
}

static void write_element(const struct block *block, struct text *text)
{
    const struct element *element = &elements[block->element];
    text_add(text, "#define DIMENSION %d\n#define CELL_DIMENSION %d\n", block->mesh->space,
             element->dimension);
    text_add(text, "#define NODES %d\n#define POINTS %d\n", element->node_count, block->rule.count);
    text_add(text, "constant real point_weight[POINTS] = {");
    for (int q = 0; q < block->rule.count; q++)
        text_add(text, "R(%.17e),", block->rule.weight[q]);
    text_add(text, "};\nconstant real shape[POINTS][NODES] = {");
    for (int k = 0; k < block->rule.count * element->node_count; k++)
        text_add(text, "R(%.17e),",
                 block->shapes[k / element->node_count].value[k % element->node_count]);
    text_add(text, "};\nconstant real slope[POINTS][NODES][%d] = {",
             int_max(element->dimension, 1));
    for (int k = 0; k < block->rule.count * element->node_count; k++) {
        for (int r = 0; r < int_max(element->dimension, 1); r++)
            text_add(text, "R(%.17e),",
                     block->shapes[k / element->node_count].gradient[k % element->node_count][r]);
    }
    text_add(text, "};\n");
}

/* For slopes.cl. */
static void write_modes(const struct block *block, struct text *text)
{
    const struct element *element = &elements[block->element];
    const int dimension = element->dimension, nodes = element->node_count;
    const bool linear = element->simplex && element->order == 2;
    text_add(text, "#define LINEAR_SLOPES %d\n", linear);
    if (!linear)
        return;
    text_add(text, "constant real place[POINTS][%d] = {", dimension);
    for (int k = 0; k < block->rule.count * dimension; k++)
        text_add(text, "R(%.17e),", block->rule.at[k / dimension][k % dimension]);
    text_add(text, "};\nconstant real mode[%d][NODES][%d] = {", dimension + 1, dimension);
    const struct shapes origin = element_shapes(block->element, (const double[3]){0});
    for (int m = 0; m <= dimension; m++) {
        const struct shapes corner =
            element_shapes(block->element, (const double[3]){m == 1, m == 2, m == 3});
        for (int k = 0; k < nodes * dimension; k++)
            text_add(text, "%.0f,",
                     corner.gradient[k / dimension][k % dimension] -
                         (m > 0) * origin.gradient[k / dimension][k % dimension]);
    }
    text_add(text, "};\n");
}

static void write_uses(unsigned uses, bool outlined, struct text *text)
{
    text_add(text, "#define USES_DISPLACEMENT %d\n#define USES_VELOCITY %d\n",
             (uses & (USES(FAMILY_DISPLACEMENT) | USES(FAMILY_GRADIENT))) != 0,
             (uses & USES(FAMILY_VELOCITY)) != 0);
    text_add(text, "#define USES_FIELD %d\n#define USES_OUTLINE %d\n",
             (uses & (USES(FAMILY_FIELD) | USES(FAMILY_FIELD_GRADIENT))) != 0, outlined);
}

static void write_inputs(const struct block_kernel *kernel, int offset[FAMILY_COUNT],
                         struct text *text)
{
    int count = 0;
    for (int k = 0; k < COUNT(computed); k++) {
        offset[computed[k].family] = count;
        text_add(text, "#define IN_%s %d\n", computed[k].name, count);
        count += computed[k].width;
    }
    text_add(text, "#define TABLES(each)");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if ((kernel->tables & USES(family)) == 0)
            continue;
        const int width = tables_width(kernel->block, family);
        offset[family] = count;
        text_add(text, " each(%d, %d, %d)", count, width, kernel->block->tables[family].points);
        count += width;
    }
    text_add(text, "\n#define INPUTS %d\n", count);
}

ibcl_status block_compile(struct block *block, const expr outputs[], int count, const char *source,
                          const char *name, struct block_kernel *kernel)
{
    *kernel = (struct block_kernel){.block = block};
    unsigned uses = 0;
    for (int k = 0; k < count; k++)
        uses |= outputs[k]->uses;
    const unsigned of_shape = USES(FAMILY_METRIC) | USES(FAMILY_MEASURE);
    if ((uses & of_shape) != 0)
        TRY(tables_outline(block));
    const bool outlined = block->outline != NULL && (uses & of_shape) != 0;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if ((uses & ~(outlined ? of_shape : 0) & USES(family)) != 0 &&
            tables_width(block, family) > 0) {
            TRY(tables_require(block, family));
            kernel->tables |= USES(family);
        }
    }
    struct text head = {0};
    int offset[FAMILY_COUNT] = {0};
    write_element(block, &head);
    write_inputs(kernel, offset, &head);
    write_modes(block, &head);
    write_uses(uses, outlined, &head);
    text_add(&head, "#define OUTPUTS %d\n", count);
    arena_adopt(block->arena, head.data);
    /* Formulas in the strain are long, and smooth. */
    kernel->code = ((uses & USES(FAMILY_GRADIENT)) != 0 ? code_create_fused : code_create)(
        block->arena, outputs, count, offset);
    ibcl_program *program = NULL;
    TRY(device_compile(block->device,
                       SOURCES(head.data, kernel->code->source, slopes_cl, cell_cl, source),
                       &program));
    return device_kernel(program, name, &kernel->kernel);
}

ibcl_status block_launch(const struct block_kernel *kernel, const struct nodes *nodes,
                         struct moment moment, const ibcl_argument *more)
{
    const struct block *block = kernel->block;
    ibcl_argument arguments[MAX_ARGUMENTS] = {
        IBCL_BUFFER(block->nodes),
        IBCL_INT(nodes->stride),
        IBCL_BUFFER(nodes->displacement[moment.stage]),
        IBCL_BUFFER(nodes->velocity),
        IBCL_BUFFER(nodes->field),
        IBCL_BUFFER(block->outline),
        code_uniforms(kernel->code, moment.time,
                      (const double[]){moment.nominal_step, moment.easing})};
    int count = 0;
    while (arguments[count].type != IBCL_ARGUMENT_END)
        count++;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if ((kernel->tables & USES(family)) != 0)
            arguments[count++] = IBCL_BUFFER(block->tables[family].buffer);
    }
    for (; more->type != IBCL_ARGUMENT_END; more++)
        arguments[count++] = *more;
    return device_launch(kernel->kernel, ITEMS(block->padded / device_tuning(block->device)->lanes),
                         arguments);
}
