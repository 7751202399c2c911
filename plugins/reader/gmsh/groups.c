#include "groups.h"

#include <limits.h>
#include <stdlib.h>

/* A list of an entity's groups holds for all its cells, and so multiplies the file. */
enum { MOST_GROUPS_OF_ENTITY = 100 };

struct name {
    struct key physical;
    char text[WORD_SIZE];
};

/* One for each group that an entity is in. */
struct entity {
    struct key key;
    int physical;
};

struct member {
    struct key physical;
    ibcl_element element;
    int cell;
};

static int compare_keys(const void *left, const void *right)
{
    const struct key *a = left;
    const struct key *b = right;
    if (a->dimension != b->dimension)
        return a->dimension < b->dimension ? -1 : 1;
    return (a->tag > b->tag) - (a->tag < b->tag);
}

static void sort(struct list *list, size_t size)
{
    if (list->count > 0)
        qsort(list->items, list->count, size, compare_keys);
}

/* The item of a sorted list that is the nth, from 0, to have the key; or NULL. */
static const void *find(const struct list *list, size_t size, struct key key, size_t n)
{
    const char *items = list->items;
    size_t first = 0;
    for (size_t end = list->count; first < end;) {
        const size_t middle = (first + end) / 2;
        if (compare_keys(items + size * middle, &key) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    if (first + n >= list->count)
        return NULL;
    const char *item = items + size * (first + n);
    return compare_keys(item, &key) == 0 ? item : NULL;
}

/* A tag's sign tells only which way an entity was turned. */
static int without_sign(int64_t tag)
{
    return tag >= -INT_MAX && tag <= INT_MAX ? abs((int)tag) : 0;
}

void groups_read_names(struct groups *groups)
{
    struct input *input = groups->input;
    const int64_t count = input_plausible(input, input_text_integer(input), 3);
    for (int64_t n = 0; n < count && input_ok(input); n++) {
        struct name name = {0};
        name.physical.dimension = without_sign(input_text_integer(input));
        name.physical.tag = without_sign(input_text_integer(input));
        input_name(input, name.text);
        task_append(&input->task, &groups->names, &name, sizeof name);
    }
    sort(&groups->names, sizeof(struct name));
}

static void skip_tags(struct input *input, int each)
{
    const int64_t count = each * input_plausible(input, input_size(input), each);
    for (int64_t n = 0; n < count && input_ok(input); n++)
        input_int(input);
}

/* A cut between partitions repeats the groups of the higher entity that it runs through. */
static void read_entity(struct groups *groups, int dimension, bool partitioned)
{
    struct input *input = groups->input;
    struct entity entity = {{dimension, input_int(input)}, 0};
    bool is_cut = false;
    if (partitioned) {
        is_cut = input_int(input) != dimension;
        input_int(input);
        skip_tags(input, 1);
    }
    const int bounding_numbers = dimension == 0 ? 3 : 6;
    for (int k = 0; k < bounding_numbers; k++)
        input_real(input);
    const int64_t count = input_plausible(input, input_size(input), 1);
    for (int64_t n = 0; n < count && input_ok(input); n++) {
        entity.physical = input_int(input);
        if (!is_cut)
            task_append(&input->task, &groups->entities, &entity, sizeof entity);
    }
    if (dimension > 0)
        skip_tags(input, 1);
}

void groups_read_entities(struct groups *groups, bool partitioned)
{
    struct input *input = groups->input;
    if (partitioned) {
        input_size(input);
        skip_tags(input, 2);
    }
    int64_t counts[4];
    for (int dimension = 0; dimension < 4; dimension++)
        counts[dimension] = input_plausible(input, input_size(input), 5);
    for (int dimension = 0; dimension < 4; dimension++)
        for (int64_t n = 0; n < counts[dimension] && input_ok(input); n++)
            read_entity(groups, dimension, partitioned);
    sort(&groups->entities, sizeof(struct entity));
}

void groups_add(struct groups *groups, struct key physical, ibcl_element element, int cell)
{
    const struct member member = {{physical.dimension, without_sign(physical.tag)}, element, cell};
    if (member.physical.tag != 0)
        task_append(&groups->input->task, &groups->members, &member, sizeof member);
}

void groups_add_by_entity(struct groups *groups, struct key entity, ibcl_element element, int cell)
{
    for (size_t n = 0; input_ok(groups->input); n++) {
        const struct entity *found = find(&groups->entities, sizeof *found, entity, n);
        if (found == NULL)
            return;
        if (n == MOST_GROUPS_OF_ENTITY)
            task_fail(&groups->input->task,
                      "these cells are in more than the limit of %d physical groups\n"
                      "  Save only the groups that the case uses.",
                      MOST_GROUPS_OF_ENTITY);
        groups_add(groups, (struct key){entity.dimension, found->physical}, element, cell);
    }
}

void groups_report(struct groups *groups)
{
    const ibcl_reader_host *host = groups->input->task.host;
    ibcl_mesh *mesh = groups->input->task.mesh;
    sort(&groups->members, sizeof(struct member));
    const struct member *members = groups->members.items;
    int group = -1;
    for (size_t m = 0; m < groups->members.count; m++) {
        const struct key physical = members[m].physical;
        if (m == 0 || compare_keys(&members[m - 1], &physical) != 0) {
            const struct name *name = find(&groups->names, sizeof *name, physical, 0);
            group = host->add_group(mesh, name != NULL ? name->text : NULL, physical.tag);
        }
        host->add_to_group(mesh, group, members[m].element, members[m].cell);
    }
}

void groups_destroy(struct groups *groups)
{
    free(groups->names.items);
    free(groups->entities.items);
    free(groups->members.items);
}
