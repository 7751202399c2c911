/* Sets and surfaces, as groups. */
#include "model.h"

#include <stdio.h>

enum { DEEPEST_SET = 64, GROUP_NAME_SIZE = 520 };

/* A group that is being filled. */
struct target {
    struct model *model;
    int group;
    bool of_nodes; /* an element then stands for its nodes */
    int depth;
};

static bool spend(struct model *model)
{
    if (--model->allowance < 0)
        task_fail(&model->task, "the sets repeat each other too often to be gathered\n"
                                "  Save only those that the case uses.");
    return task_ok(&model->task);
}

/* With no face named, a surface takes the free sides of a solid, and the whole of a shell. */
static void add_element(const struct target *target, const struct named *instance, size_t k,
                        int face)
{
    struct task *task = &target->model->task;
    const ibcl_reader_host *host = task->host;
    const struct element *element = (const struct element *)instance->mesh->elements.items + k;
    const struct element_type type = element->type;
    if (!target->of_nodes && (face == FACE_WHOLE || (face == FACE_FREE && type.thin))) {
        host->add_to_group(task->mesh, target->group, type.element, instance->cells[k]);
        return;
    }
    int64_t labels[IBCL_MAX_CELL_NODES] = {0};
    model_labels(target->model, instance, element, labels);
    for (int a = 0; target->of_nodes && a < type.node_count && task_ok(task); a++)
        task_keep(task, host->add_node_to_group(task->mesh, target->group, labels[a]));
    const int side = target->of_nodes ? 0 : face_side(task, type.element, face);
    if (!target->of_nodes && task_ok(task))
        task_keep(task,
                  host->add_side_to_group(task->mesh, target->group, type.element, labels, side));
}

/* As in Abaqus, labels that nothing has are passed over. */
static void add_range(const struct target *target, const struct named *instance,
                      const struct members *entry)
{
    struct task *task = &target->model->task;
    const bool of_nodes = entry->kind == NODE_SET;
    const struct list *list = of_nodes ? &instance->mesh->nodes : &instance->mesh->elements;
    const size_t size = of_nodes ? sizeof(struct node) : sizeof(struct element);
    const size_t end = model_place_of(list, size, entry->last + 1);
    for (size_t k = model_place_of(list, size, entry->first); k < end && spend(target->model);
         k++) {
        const int label = of_nodes ? ((const struct node *)list->items)[k].label
                                   : ((const struct element *)list->items)[k].label;
        if ((label - entry->first) % entry->step != 0)
            continue;
        if (of_nodes)
            task_keep(task, task->host->add_node_to_group(task->mesh, target->group,
                                                          instance->first_node + (int64_t)k));
        else
            add_element(target, instance, k, entry->face);
    }
}

static void add_entry(struct target target, const struct named *instance, struct members entry);

/* A set that names itself adds nothing by that. `face` replaces those of an element set. */
static void add_set(struct target target, const struct named *instance, struct named *set, int face)
{
    const struct members *entries = set->entries.items;
    if (set->busy)
        return;
    task_check_limit(&target.model->task, (uint64_t)++target.depth,
                     "or more sets within each other", DEEPEST_SET);
    set->busy = true;
    for (size_t k = 0; k < set->entries.count && spend(target.model); k++) {
        struct members entry = entries[k];
        entry.face = set->kind == ELEMENT_SET ? face : entry.face;
        add_entry(target, instance, entry);
    }
    set->busy = false;
}

/* Returns whether the instance has a set or could have a label of that name. */
static bool add_named(struct target target, const struct named *instance, struct members entry,
                      struct span name)
{
    struct named *set = model_find(target.model, instance, entry.kind, name);
    if (set == NULL && instance->part != NULL)
        set = model_find(target.model, instance->part, entry.kind, name);
    int64_t label = 0;
    if (set != NULL) {
        add_set(target, instance, set, entry.face);
    } else if (span_to_integer(name, &label) && label >= 0 && label < INT32_MAX &&
               entry.kind != SURFACE) {
        entry.first = entry.last = (int)label;
        add_range(&target, instance, &entry);
    } else {
        return false;
    }
    return true;
}

static void add_entry(struct target target, const struct named *instance, struct members entry)
{
    struct model *model = target.model;
    model->task.path = entry.place.path;
    model->task.line = entry.place.line;
    if (entry.instance != NULL)
        instance = model_find(model, &model->top, INSTANCE, span_of(entry.instance));
    if (instance == NULL) {
        task_fail(&model->task, "there is no instance \"%.80s\"" DAMAGED, entry.instance);
        return;
    }
    const struct span name = span_of(entry.name);
    if (entry.name == NULL)
        add_range(&target, instance, &entry);
    if (entry.name == NULL || add_named(target, instance, entry, name))
        return;
    for (const char *dot = span_find(name, "."); dot != NULL && spend(model);
         dot = span_find((struct span){dot + 1, name.end}, ".")) {
        instance = model_find(model, &model->top, INSTANCE, (struct span){name.at, dot});
        if (instance != NULL &&
            add_named(target, instance, entry, (struct span){dot + 1, name.end}))
            return;
    }
    task_fail(&model->task,
              "there is no set \"%.80s\"\n  Define it, or include the file that does.", entry.name);
}

static void fill_group(struct model *model, int group, const struct named *instance,
                       struct named *set)
{
    add_set((struct target){model, group, set->kind == NODE_SET, 0}, instance, set, FACE_WHOLE);
}

/* A set of a part is the group INSTANCE.SET, and SET has it in all instances, unless the
 * assembly has taken that name. */
static void report_instance_sets(struct model *model, const struct named *instance,
                                 const struct named *owner)
{
    struct task *task = &model->task;
    for (struct named *set = owner->first; set != NULL && spend(model); set = set->next) {
        char name[GROUP_NAME_SIZE];
        (void)snprintf(name, sizeof name, "%s.%s", instance->name, set->name);
        if (model_find(model, &model->top, set->kind, span_of(set->name)) == NULL) {
            struct named *shared = model_name(model, &model->shared, set->kind, set->name);
            if (shared == NULL)
                return;
            if (shared->group == 0)
                shared->group = 1 + task->host->add_group(task->mesh, set->name, -1);
            fill_group(model, shared->group - 1, instance, set);
        }
        fill_group(model, task->host->add_group(task->mesh, name, -1), instance, set);
    }
}

void model_report_sets(struct model *model)
{
    struct task *task = &model->task;
    for (struct named *named = model->top.first; named != NULL && task_ok(task);
         named = named->next) {
        if (named->kind == INSTANCE && named->part != NULL)
            report_instance_sets(model, named, named->part);
        if (named->kind == INSTANCE)
            report_instance_sets(model, named, named);
        else if (named->kind != PART)
            fill_group(model, task->host->add_group(task->mesh, named->name, -1), &model->top,
                       named);
    }
}
