#include "report.h"

#include <inttypes.h>
#include <string.h>

static const char other_solids[] = "Mesh the body with tetrahedra or hexahedra alone.";

/* A form's elements are its linear one and the next. */
static const struct {
    const char *name;
    ibcl_element linear;
    int node_counts[2];
    const char *remedy;
} forms[] = {
    {"points", IBCL_POINT1, {1, 1}, "Give each point a cell of its own."},
    {"lines", IBCL_LINE2, {2, 3}, "Use lines of 2 or 3 nodes."},
    {"triangles", IBCL_TRI3, {3, 6}, "Use triangles of 3 or 6 nodes."},
    {"quadrilaterals", IBCL_QUAD4, {4, 9}, "Use quadrilaterals of 4 or 9 nodes."},
    {"tetrahedra", IBCL_TET4, {4, 10}, "Use tetrahedra of 4 or 10 nodes."},
    {"hexahedra", IBCL_HEX8, {8, 27}, "Use hexahedra of 8 or 27 nodes."},
    {"prisms, or wedges", IBCL_POINT1, {0, 0}, other_solids},
    {"pyramids", IBCL_POINT1, {0, 0}, other_solids},
    {"polygons", IBCL_TRI3, {0, 0}, "Cut them into triangles or quadrilaterals."},
    {"polyhedra", IBCL_POINT1, {0, 0}, other_solids},
};

ibcl_element report_element(struct task *task, enum form form, int64_t node_count,
                            const char *own_name)
{
    if (form == FORM_POLYGON && (node_count == 3 || node_count == 4))
        return node_count == 3 ? IBCL_TRI3 : IBCL_QUAD4;
    for (unsigned order = 0; order < 2 && node_count > 0; order++)
        if (forms[form].node_counts[order] == node_count)
            return forms[form].linear + order;
    task_fail(task, "the mesh has %" PRId64 "-node %s (%.60s), which ibcl lacks\n  %s", node_count,
              forms[form].name, own_name, forms[form].remedy);
    return IBCL_POINT1;
}

void report_node(struct task *task, int64_t label, const double position[3])
{
    if (task_ok(task))
        task_keep(task, task->host->add_node(task->mesh, label, position));
}

void report_reorder(int64_t labels[], const int order[], int count)
{
    int64_t given[IBCL_MAX_CELL_NODES];
    if (order == NULL)
        return;
    memcpy(given, labels, (size_t)count * sizeof *given);
    for (int a = 0; a < count; a++)
        labels[a] = given[order[a]];
}

int report_cell(struct task *task, ibcl_element element, const int64_t labels[])
{
    int cell = 0;
    if (task_ok(task))
        task_keep(task, task->host->add_cell(task->mesh, element, labels, &cell));
    return cell;
}

void report_listed_cell(struct task *task, struct list *cells, int64_t source, ibcl_element element,
                        const int64_t labels[])
{
    const struct reported cell = {source, element, report_cell(task, element, labels)};
    task_append(task, cells, &cell, sizeof cell);
}

static int64_t label_in(struct run run, size_t k)
{
    return (int64_t)((uint64_t)numbers_integer(run.labels, run.first + k) - (uint64_t)run.base);
}

void report_run(struct task *task, struct list *cells, int64_t source, enum form form,
                struct run run, const char *own_name)
{
    const ibcl_element element = report_element(task, form, (int64_t)run.count, own_name);
    int64_t labels[IBCL_MAX_CELL_NODES];
    for (size_t a = 0; a < run.count && task_ok(task); a++)
        labels[a] = label_in(run, a);
    report_listed_cell(task, cells, source, element, labels);
}

/* Every second triangle of a strip runs the other way. A strip turns by repeating a point. */
void report_chain(struct task *task, struct list *cells, int64_t source, ibcl_element element,
                  struct run run)
{
    const size_t width = element == IBCL_TRI3 ? 3 : 1U + (element == IBCL_LINE2);
    for (size_t k = 0; k + width <= run.count && task_ok(task); k++) {
        int64_t labels[3] = {0};
        bool repeats = false;
        for (size_t a = 0; a < width; a++) {
            labels[a] = label_in(run, k + a);
            repeats = repeats || (a > 0 && (labels[a] == labels[0] || labels[a] == labels[a - 1]));
        }
        if (width == 3 && k % 2 == 1)
            report_reorder(labels, (const int[]){1, 0, 2}, 3);
        if (!repeats)
            report_listed_cell(task, cells, source, element, labels);
    }
}

int report_array(struct task *task, const ibcl_array *array)
{
    const int index = task_ok(task) ? task->host->add_array(task->mesh, array) : -1;
    return array->width <= WIDEST_VALUE ? index : -1;
}

static void gather(const struct numbers *values, size_t row, int width, double value[WIDEST_VALUE])
{
    for (int i = 0; i < width; i++)
        value[i] = numbers_real(values, row * (size_t)width + (size_t)i);
}

void report_node_values(struct task *task, int array, int width, const struct numbers *values)
{
    for (size_t n = 0; n < values->count / (size_t)width && task_ok(task); n++) {
        double value[WIDEST_VALUE];
        gather(values, n, width, value);
        task_keep(task, task->host->set_node_value(task->mesh, array, (int64_t)n, value));
    }
}

void report_cell_values(struct task *task, int array, int width, const struct numbers *values,
                        const struct list *cells)
{
    const struct reported *all = cells->items;
    for (size_t c = 0; c < cells->count && task_ok(task); c++) {
        double value[WIDEST_VALUE];
        gather(values, (size_t)all[c].source, width, value);
        task->host->set_cell_value(task->mesh, array, all[c].element, all[c].cell, value);
    }
}
