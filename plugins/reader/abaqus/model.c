#include "model.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 255, STEPS_PER_THING = 64 };

static int compare_names(const void *left, const void *right)
{
    const struct named *a = left;
    const struct named *b = right;
    if (a->owner != b->owner)
        return (uintptr_t)a->owner < (uintptr_t)b->owner ? -1 : 1;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strcmp(a->name, b->name);
}

static size_t tidy_name(struct span name, char tidy[LONGEST_NAME + 1])
{
    size_t length = 0;
    for (; name.at < name.end && length < LONGEST_NAME; name.at++)
        if (*name.at != '"')
            tidy[length++] = lower_case(*name.at);
    tidy[length] = '\0';
    return length;
}

struct named *model_find(struct model *model, const struct named *owner, enum name_kind kind,
                         struct span name)
{
    char tidy[LONGEST_NAME + 1];
    tidy_name(name, tidy);
    const struct named key = {.owner = owner, .kind = kind, .name = tidy};
    struct named *const *found = tfind(&key, &model->names, compare_names);
    return found != NULL ? *found : NULL;
}

struct named *model_name(struct model *model, struct named *owner, enum name_kind kind,
                         const char *name)
{
    struct task *task = &model->task;
    struct named *named = model_find(model, owner, kind, span_of(name));
    if (named != NULL)
        return named;
    char tidy[LONGEST_NAME + 1];
    const char *copy = task_copy(task, tidy, tidy_name(span_of(name), tidy));
    named = task_take(task, 1, sizeof *named);
    task_append(task, &model->all, (const void *)&named, sizeof(struct named *));
    if (!task_ok(task))
        return NULL;
    *named = (struct named){.owner = owner, .kind = kind, .name = copy, .frame = SAME_PLACE};
    *(owner->last != NULL ? &owner->last->next : &owner->first) = named;
    owner->last = named;
    if (tsearch(named, &model->names, compare_names) == NULL)
        task_fail(task, "there is not enough memory for the sets\n  Save fewer of them.");
    return named;
}

static int label_at(const struct list *list, size_t size, size_t k)
{
    return *(const int *)(const void *)((const char *)list->items + k * size);
}

/* Labels mostly count up without gaps. */
size_t model_place_of(const struct list *list, size_t size, int label)
{
    const size_t guess = list->count > 0 ? (size_t)label - (size_t)label_at(list, size, 0) : 0;
    if (guess < list->count && label_at(list, size, guess) == label)
        return guess;
    size_t first = 0;
    for (size_t end = list->count; first < end;) {
        const size_t middle = (first + end) / 2;
        if (label_at(list, size, middle) < label)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

static int compare_labels(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static void sort_by_label(struct task *task, struct list *list, size_t size, const char *noun)
{
    size_t k = 1;
    while (k < list->count && label_at(list, size, k - 1) < label_at(list, size, k))
        k++;
    if (k >= list->count)
        return;
    qsort(list->items, list->count, size, compare_labels);
    for (k = 1; k < list->count; k++)
        if (label_at(list, size, k - 1) == label_at(list, size, k))
            task_fail(task, "%s %d is given twice\n  Number each one differently.", noun,
                      label_at(list, size, k));
}

static double distance(const struct node *a, const struct node *b)
{
    const double *x = a->position;
    const double *y = b->position;
    return hypot(hypot(x[0] - y[0], x[1] - y[1]), x[2] - y[2]);
}

/* Abaqus lists the middle of a line between its ends, and meshio after them. */
void model_labels(struct model *model, const struct named *instance, const struct element *element,
                  int64_t labels[IBCL_MAX_CELL_NODES])
{
    static const int hex27_order[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13,
                                      14, 15, 16, 17, 18, 19, 26, 24, 23, 25, 21, 22, 20};
    const struct list *list = &instance->mesh->nodes;
    const struct node *nodes = list->items;
    const int *given = (const int *)instance->mesh->element_nodes.items + element->first;
    size_t places[IBCL_MAX_CELL_NODES] = {0};
    for (int a = 0; a < element->type.node_count; a++) {
        places[a] = model_place_of(list, sizeof *nodes, given[a]);
        if (places[a] == list->count || nodes[places[a]].label != given[a]) {
            task_fail(&model->task, "node %d is in element %d but not among the nodes" CUT_SHORT,
                      given[a], element->label);
            return;
        }
        labels[a] = instance->first_node + (int64_t)places[a];
    }
    if (element->type.element == IBCL_HEX27)
        report_reorder(labels, hex27_order, 27);
    if (element->type.element == IBCL_LINE3 && distance(&nodes[places[0]], &nodes[places[2]]) >=
                                                   distance(&nodes[places[0]], &nodes[places[1]]))
        report_reorder(labels, (const int[]){0, 2, 1}, 3);
}

static void report_elements(struct model *model, struct named *instance)
{
    struct task *task = &model->task;
    const struct list *list = &instance->mesh->elements;
    const struct element *elements = list->items;
    const bool grouped = instance != &model->top && list->count > 0;
    const int group = grouped ? task->host->add_group(task->mesh, instance->name, -1) : -1;
    instance->cells = task_take(task, list->count, sizeof *instance->cells);
    for (size_t k = 0; k < list->count && task_ok(task); k++) {
        int64_t labels[IBCL_MAX_CELL_NODES] = {0};
        task->path = elements[k].place.path;
        task->line = elements[k].place.line;
        model_labels(model, instance, &elements[k], labels);
        instance->cells[k] = report_cell(task, elements[k].type.element, labels);
        if (grouped && task_ok(task))
            task->host->add_to_group(task->mesh, group, elements[k].type.element,
                                     instance->cells[k]);
    }
}

static void report_instance(struct model *model, struct named *instance)
{
    struct task *task = &model->task;
    const char *path = task->path;
    struct named *mesh = instance->mesh;
    task->line = 0;
    sort_by_label(task, &mesh->nodes, sizeof(struct node), "node");
    sort_by_label(task, &mesh->elements, sizeof(struct element), "element");
    const struct node *nodes = mesh->nodes.items;
    instance->first_node = model->node_count + 1;
    for (size_t k = 0; k < mesh->nodes.count && task_ok(task); k++) {
        double position[3];
        frame_apply(&instance->frame, nodes[k].position, position);
        report_node(task, ++model->node_count, position);
    }
    report_elements(model, instance);
    model->allowance += STEPS_PER_THING * (double)(mesh->nodes.count + mesh->elements.count);
    task->path = path;
}

/* A few lines can place a large part many times, so the sums are checked first. */
static void count_instances(struct model *model)
{
    struct task *task = &model->task;
    uint64_t nodes = model->top.nodes.count;
    uint64_t elements = model->top.elements.count;
    for (struct named *named = model->top.first; named != NULL; named = named->next) {
        if (named->kind == INSTANCE) {
            named->mesh = named->nodes.count > 0 || named->part == NULL ? named : named->part;
            nodes += named->mesh->nodes.count;
            elements += named->mesh->elements.count;
        }
    }
    task->line = 0;
    task_check_limit(task, nodes, "nodes", IBCL_MAX_NODES);
    task_check_limit(task, elements, "cells", IBCL_MAX_CELLS);
    if (elements == 0)
        task_fail(task, "this file has no *ELEMENT lines of an Abaqus mesh\n"
                        "  If it is not cut short, mesh the part before writing the input.");
}

/* Without an assembly, each part stands where it is. */
void model_report_mesh(struct model *model)
{
    struct named *top = &model->top;
    bool assembled = false;
    for (const struct named *named = top->first; named != NULL; named = named->next)
        assembled = assembled || named->kind == INSTANCE;
    for (struct named *part = top->first; part != NULL && !assembled; part = part->next) {
        struct named *instance =
            part->kind == PART ? model_name(model, top, INSTANCE, part->name) : NULL;
        if (instance != NULL)
            instance->part = part;
    }
    top->mesh = top;
    count_instances(model);
    report_instance(model, top);
    for (struct named *named = top->first; named != NULL; named = named->next)
        if (named->kind == INSTANCE && task_ok(&model->task))
            report_instance(model, named);
}

static void free_lists(struct named *named)
{
    free(named->entries.items);
    free(named->nodes.items);
    free(named->elements.items);
    free(named->element_nodes.items);
}

void model_destroy(struct model *model)
{
    struct named *const *all = model->all.items;
    for (size_t k = 0; k < model->all.count; k++) {
        tdelete(all[k], &model->names, compare_names);
        free_lists(all[k]);
    }
    free_lists(&model->top);
    free(model->all.items);
}
