/* Abaqus input files: the keywords that make up a mesh. All others are passed over. */
#include "model.h"

#include <string.h>

enum { STEPS_PER_BYTE = 16, FREE_STEPS = 100000 };

struct reader {
    struct model model;
    struct deck deck;
    struct keyword keyword;
    struct named *scope; /* the part or instance at hand, or the model's top */
    struct frame system;
    bool in_assembly;
};

static struct place present_place(const struct reader *self)
{
    return (struct place){self->model.task.path, self->model.task.line};
}

static const char *required(struct reader *self, const char *parameter)
{
    const char *value = keyword_value(&self->keyword, parameter);
    if (value == NULL || value[0] == '\0')
        task_fail(&self->model.task, "*%s lacks its %s\n  Add %s=... to this line.",
                  self->keyword.name, parameter, parameter);
    return value != NULL ? value : "";
}

static struct named *optional_set(struct reader *self, enum name_kind kind, const char *parameter)
{
    const char *name = keyword_value(&self->keyword, parameter);
    return name != NULL && name[0] != '\0' ? model_name(&self->model, self->scope, kind, name)
                                           : NULL;
}

static void include_data(struct reader *self)
{
    const char *file = keyword_value(&self->keyword, "input");
    if (file != NULL)
        deck_include(&self->deck, content_find(&self->model.task, span_of(file)));
}

/* Labels that follow each other make one entry. */
static void add_entry(struct reader *self, struct named *set, struct members entry)
{
    if (set == NULL)
        return;
    entry.place = present_place(self);
    entry.instance = keyword_value(&self->keyword, "instance");
    entry.step = entry.step > 0 ? entry.step : 1;
    struct members *last = set->entries.count > 0
                               ? (struct members *)set->entries.items + set->entries.count - 1
                               : NULL;
    if (last != NULL && last->name == NULL && entry.name == NULL && last->kind == entry.kind &&
        last->instance == entry.instance && last->face == entry.face && last->step == 1 &&
        entry.step == 1 && last->first <= last->last && last->last + 1 == entry.first &&
        entry.first <= entry.last)
        last->last = entry.last;
    else
        task_append(&self->model.task, &set->entries, &entry, sizeof entry);
}

static void read_nodes(struct reader *self)
{
    struct task *task = &self->model.task;
    struct named *set = optional_set(self, NODE_SET, "nset");
    const char *system = keyword_value(&self->keyword, "system");
    const bool cylindrical = span_is(span_of(system), "C");
    const bool spherical = span_is(span_of(system), "S");
    include_data(self);
    for (struct span field; deck_next_line(&self->deck) && deck_next_field(&self->deck, &field);) {
        struct node node = {.label = deck_label(&self->deck, field)};
        double x[3] = {0};
        deck_reals(&self->deck, x, 3);
        if (cylindrical || spherical) {
            const double degree = M_PI / 180;
            const double radius = spherical ? x[0] * cos(x[2] * degree) : x[0];
            x[2] = spherical ? x[0] * sin(x[2] * degree) : x[2];
            x[0] = radius * cos(x[1] * degree);
            x[1] = radius * sin(x[1] * degree);
        }
        frame_apply(&self->system, x, node.position);
        task_append(task, &self->scope->nodes, &node, sizeof node);
        add_entry(self, set, (struct members){NODE_SET, .first = node.label, .last = node.label});
    }
}

/* A long element goes on in the next line. A beam may end with a node that only turns it. */
static void read_element_nodes(struct reader *self, const struct element *element)
{
    struct deck *deck = &self->deck;
    struct span field;
    bool goes_on = deck->line.end[-1] == ',' || element->type.node_count > 8;
    for (int a = 0; a < element->type.node_count && task_ok(deck->task);) {
        if (deck_next_field(deck, &field)) {
            const int label = deck_label(deck, field);
            task_append(deck->task, &self->scope->element_nodes, &label, sizeof label);
            a++;
        } else if (goes_on && deck_next_line(deck)) {
            goes_on = deck->line.end[-1] == ',' || element->type.node_count > 8;
        } else {
            task_fail(deck->task, "element %d has %d of its %d nodes" CUT_SHORT, element->label, a,
                      element->type.node_count);
        }
    }
    const bool is_line = element->type.element <= IBCL_LINE3;
    if (!is_line && deck_next_field(deck, &field) && field.at < field.end && !span_is(field, "0"))
        task_fail(deck->task,
                  "element %d has more than the %d nodes of its type\n  Correct the type.",
                  element->label, element->type.node_count);
}

static void read_elements(struct reader *self)
{
    struct task *task = &self->model.task;
    struct named *set = optional_set(self, ELEMENT_SET, "elset");
    const struct element_type type = element_type_named(task, required(self, "type"));
    if (type.node_count == 0)
        return;
    include_data(self);
    for (struct span field; deck_next_line(&self->deck) && deck_next_field(&self->deck, &field);) {
        const struct element element = {deck_label(&self->deck, field), type,
                                        self->scope->element_nodes.count, present_place(self)};
        read_element_nodes(self, &element);
        task_append(task, &self->scope->elements, &element, sizeof element);
        add_entry(self, set,
                  (struct members){ELEMENT_SET, .first = element.label, .last = element.label});
    }
}

/* The field is a label, or the name of a set. */
static void add_field(struct reader *self, struct named *set, struct members entry,
                      struct span field)
{
    int64_t label = 0;
    if (field.at == field.end)
        return;
    if (span_to_integer(field, &label) && entry.kind != SURFACE)
        entry.first = entry.last = deck_label(&self->deck, field);
    else
        entry.name = task_copy(&self->model.task, field.at, span_length(field));
    add_entry(self, set, entry);
}

static void add_generated(struct reader *self, struct named *set, enum name_kind kind)
{
    int range[3] = {0, -1, 1};
    struct span field;
    for (int k = 0; k < 3 && deck_next_field(&self->deck, &field); k++)
        if (field.at < field.end)
            range[k] = deck_label(&self->deck, field);
    if (range[1] < range[0])
        task_fail(&self->model.task, "this is not a range\n  Write: first, last, step");
    add_entry(self, set,
              (struct members){kind, .first = range[0], .last = range[1], .step = range[2]});
}

static void read_members(struct reader *self, struct named *set, enum name_kind kind)
{
    const bool generated = keyword_value(&self->keyword, "generate") != NULL;
    while (deck_next_line(&self->deck)) {
        if (generated)
            add_generated(self, set, kind);
        for (struct span field; !generated && deck_next_field(&self->deck, &field);)
            add_field(self, set, (struct members){.kind = kind}, field);
    }
}

static void read_node_set(struct reader *self)
{
    struct named *set = model_name(&self->model, self->scope, NODE_SET, required(self, "nset"));
    add_field(self, set, (struct members){.kind = ELEMENT_SET},
              span_of(keyword_value(&self->keyword, "elset")));
    read_members(self, set, NODE_SET);
}

static void read_element_set(struct reader *self)
{
    read_members(self, model_name(&self->model, self->scope, ELEMENT_SET, required(self, "elset")),
                 ELEMENT_SET);
}

/* Analytical surfaces have no mesh, and those that are cut or cropped are left out too. */
static void read_surface(struct reader *self)
{
    const struct span type = span_of(keyword_value(&self->keyword, "type"));
    const char *combine = keyword_value(&self->keyword, "combine");
    const bool of_nodes = span_is(type, "node");
    if ((type.at < type.end && !of_nodes && !span_is(type, "element")) ||
        keyword_value(&self->keyword, "crop") || (combine && !span_is(span_of(combine), "union")))
        return;
    struct named *set = model_name(&self->model, self->scope, SURFACE, required(self, "name"));
    if (combine != NULL)
        read_members(self, set, SURFACE);
    for (struct span field; deck_next_line(&self->deck) && deck_next_field(&self->deck, &field);) {
        struct span face;
        deck_next_field(&self->deck, &face);
        const struct members entry = {of_nodes ? NODE_SET : ELEMENT_SET,
                                      .face = of_nodes ? FACE_WHOLE : face_named(face)};
        if (entry.face != FACE_UNKNOWN)
            add_field(self, set, entry, field);
        else if (!span_is(face, "edge") && !span_is(face, "interior"))
            task_fail(&self->model.task,
                      "\"%.*s\" is not a face\n  Write S1 to S6, E1 to E4, SPOS or SNEG.",
                      QUOTED(face));
    }
}

static void leave_scope(struct reader *self)
{
    self->scope = &self->model.top;
    self->system = SAME_PLACE;
}

static void enter_scope(struct reader *self, enum name_kind kind)
{
    const char *name = required(self, "name");
    if (model_find(&self->model, &self->model.top, kind, span_of(name)) != NULL)
        task_fail(&self->model.task, "there are two of *%s named \"%.80s\"\n  Rename one.",
                  self->keyword.name, name);
    struct named *scope = model_name(&self->model, &self->model.top, kind, name);
    leave_scope(self);
    self->scope = scope != NULL ? scope : self->scope;
}

static void read_part(struct reader *self)
{
    enter_scope(self, PART);
}

static void read_instance(struct reader *self)
{
    enter_scope(self, INSTANCE);
    const char *part = required(self, "part");
    self->scope->part = model_find(&self->model, &self->model.top, PART, span_of(part));
    if (self->scope->part == NULL)
        task_fail(&self->model.task,
                  "there is no part \"%.80s\" before this line\n"
                  "  Define it, or include the file that does.",
                  part);
    self->scope->frame = frame_of_instance(&self->deck);
}

static void mark_assembly(struct reader *self)
{
    self->in_assembly = strcmp(self->keyword.name, "assembly") == 0;
}

static void read_system(struct reader *self)
{
    self->system = frame_of_system(&self->deck);
}

static void refuse(struct reader *self)
{
    task_fail(&self->model.task,
              "ibcl does not make nodes or elements by *%s\n"
              "  Import the file into Abaqus/CAE, and write it again with all of them listed.",
              self->keyword.name);
}

static const struct {
    const char *name;
    void (*read)(struct reader *self);
} keywords[] = {
    {"node", read_nodes},
    {"element", read_elements},
    {"nset", read_node_set},
    {"elset", read_element_set},
    {"surface", read_surface},
    {"system", read_system},
    {"part", read_part},
    {"endpart", leave_scope},
    {"instance", read_instance},
    {"endinstance", leave_scope},
    {"assembly", mark_assembly},
    {"endassembly", mark_assembly},
    {"ngen", refuse},
    {"nfill", refuse},
    {"ncopy", refuse},
    {"nmap", refuse},
    {"elgen", refuse},
    {"elcopy", refuse},
};

static ibcl_status read_abaqus(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct reader self = {.model = {.task = {.host = host, .mesh = mesh}}};
    self.model.top.frame = SAME_PLACE;
    struct task *task = self.deck.task = &self.model.task;
    leave_scope(&self);
    deck_include(&self.deck, path);
    while (deck_next_keyword(&self.deck, &self.keyword))
        for (size_t k = 0; k < COUNT(keywords); k++)
            if (strcmp(keywords[k].name, self.keyword.name) == 0)
                keywords[k].read(&self);
    if (self.scope != &self.model.top || self.in_assembly)
        task_fail(task, "the file ends in the middle of %s" CUT_SHORT,
                  self.in_assembly ? "its assembly" : "a part");
    deck_destroy(&self.deck);
    task->path = path;
    self.model.allowance = FREE_STEPS + STEPS_PER_BYTE * (double)self.deck.size;
    model_report_mesh(&self.model);
    model_report_sets(&self.model);
    model_destroy(&self.model);
    return task_finish(task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "abaqus",
    .plugin.summary = "Abaqus input files, with their parts, instances, sets and surfaces",
    .extensions = ".inp",
    .read = read_abaqus,
};
