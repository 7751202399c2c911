/* The variables on nodes and cells, at the first time step. */
#include "model.h"

#include <string.h>

enum { MOST_VARIABLES = 10000 };

/* One variable, or the components of a vector, which Exodus keeps apart. */
struct field {
    struct name name;
    size_t first, width;
};

static bool is_component(const char *name, const char *first, char axis)
{
    const size_t length = strlen(first);
    return length > 1 && strlen(name) == length && strncmp(name, first, length - 1) == 0 &&
           lower_case(name[length - 1]) == axis;
}

/* fiber_x, fiber_y and fiber_z, or fiberX and so on, are the vector fiber. */
static struct field field_at(const struct names *names, size_t first)
{
    struct field field = {names_get(names, first), first, 0};
    while (field.width < 3 && first + field.width < names->count &&
           is_component(names_get(names, first + field.width).text, field.name.text,
                        "xyz"[field.width]))
        field.width++;
    if (field.width < 2)
        return (struct field){field.name, first, 1};
    const size_t stem = strlen(field.name.text) - 1;
    field.name.text[stem > 1 && field.name.text[stem - 1] == '_' ? stem - 1 : stem] = '\0';
    return field;
}

/* An old file has all variables in one array, and meshio puts a whole vector in one. */
static struct numbers read_nodal(struct model *model, size_t variable, size_t *start)
{
    const struct name own = name_of("vals_nod_var%zu", variable + 1);
    const bool together = store_size(&model->store, own.text) == 0;
    *start = together ? variable * model->node_count : 0;
    return store_read(&model->store, together ? "vals_nod_var" : own.text);
}

static void read_node_field(struct model *model, const struct field *field)
{
    struct task *task = &model->task;
    const size_t count = model->node_count;
    const size_t size =
        store_size(&model->store, name_of("vals_nod_var%zu", field->first + 1).text);
    const size_t each = size > count && field->width == 1 ? size / count : 1;
    const size_t width = each * field->width;
    const int array = report_array(task, &(ibcl_array){field->name.text, false, (int)width, false});
    if (array < 0)
        return;
    struct numbers parts[3] = {0};
    size_t starts[3] = {0};
    bool complete = true;
    for (size_t i = 0; i < field->width; i++) {
        parts[i] = read_nodal(model, field->first + i, &starts[i]);
        complete = complete && parts[i].count >= starts[i] + each * count;
    }
    for (size_t n = 0; complete && n < count && task_ok(task); n++) {
        double value[WIDEST_VALUE];
        for (size_t i = 0; i < width; i++)
            value[i] = numbers_real(&parts[i / each], starts[i / each] + n * each + i % each);
        task_keep(task, task->host->set_node_value(task->mesh, array, (int64_t)n + 1, value));
    }
    for (size_t i = 0; i < 3; i++)
        numbers_destroy(&parts[i]);
}

/* A block need not have every variable. A vector that it lacks is zero there. */
static void read_block_field(struct model *model, const struct field *field, int array,
                             size_t index)
{
    struct task *task = &model->task;
    const struct block *block = &model->blocks[index];
    struct numbers parts[3] = {0};
    for (size_t i = 0; i < field->width; i++) {
        const struct name name = name_of("vals_elem_var%zueb%zu", field->first + i + 1, index + 1);
        parts[i] = store_read(&model->store, name.text);
        if (parts[i].count > 0)
            numbers_expect(task, &parts[i], block->count, name.text);
    }
    const size_t count = field->width > 1 ? block->count : parts[0].count;
    for (size_t c = 0; c < count && task_ok(task); c++) {
        const struct reported *cell =
            (const struct reported *)model->cells.items + block->first + c;
        double value[3] = {0};
        for (size_t i = 0; i < field->width; i++)
            value[i] = parts[i].count > 0 ? numbers_real(&parts[i], c) : 0;
        task->host->set_cell_value(task->mesh, array, cell->element, cell->cell, value);
    }
    for (size_t i = 0; i < 3; i++)
        numbers_destroy(&parts[i]);
}

static void read_cell_field(struct model *model, const struct field *field)
{
    const int array =
        report_array(&model->task, &(ibcl_array){field->name.text, true, (int)field->width, false});
    for (size_t b = 0; array >= 0 && b < model->block_count && task_ok(&model->task); b++)
        read_block_field(model, field, array, b);
}

static void read_fields(struct model *model, const char *kind,
                        void (*read)(struct model *model, const struct field *field))
{
    struct names names = {store_read(&model->store, name_of("name_%s_var", kind).text),
                          store_length(&model->store, name_of("num_%s_var", kind).text)};
    task_check_limit(&model->task, names.count, "variables", MOST_VARIABLES);
    for (size_t k = 0; k < names.count && task_ok(&model->task);) {
        const struct field field = field_at(&names, k);
        read(model, &field);
        k += field.width;
    }
    numbers_destroy(&names.letters);
}

void model_read_variables(struct model *model)
{
    read_fields(model, "nod", read_node_field);
    read_fields(model, "elem", read_cell_field);
}
