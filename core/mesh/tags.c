#include "mesh/tags.h"

#include "base/table.h"

#include <inttypes.h>
#include <stdlib.h>

/* An array with more different values counts or measures something. */
enum { MOST_TAGS = 1000 };

/* Arrays that programs add for their own purposes. */
static const char *const cell_numbers[] = {"GlobalElementID", "vtkOriginalCellIds", "vtkGhostType",
                                           "PedigreeElementId"};
static const char *const side_effects[] = {"gmsh:geometrical", "BadTriangle", "FreeEdge",
                                           "ActiveCells",      "CapID",       "vtkProcessId"};

static bool is_among(const char *name, const char *const names[], int count)
{
    for (int k = 0; k < count; k++)
        if (text_same(name, names[k]))
            return true;
    return false;
}

bool tags_may_be_in(const ibcl_array *array)
{
    return array->on_cells && array->width == 1 &&
           !is_among(array->name, cell_numbers, COUNT(cell_numbers));
}

bool tags_may_include(double value)
{
    return isnan(value) || value == floor(value);
}

/* FEniCS marks the cells that have no tag with the largest integer. */
static bool tag_of(const struct draft_array *array, int k, int64_t *tag)
{
    const bool tagged = fabs(array->values[k]) < 0x1p53;
    *tag = tagged ? (int64_t)array->values[k] : 0;
    return tagged;
}

static int compare_tags(const void *left, const void *right)
{
    const int64_t a = *(const int64_t *)left;
    const int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

/* In rising order; none if there are too many. */
static int list_tags(const struct draft_array *array, int64_t tags[MOST_TAGS + 1])
{
    struct table seen = {.key_size = sizeof *tags};
    for (int k = 0; k < array->count && seen.count <= MOST_TAGS; k++) {
        int64_t tag = 0;
        if (tag_of(array, k, &tag))
            tags[table_add(&seen, &tag)] = tag;
    }
    const int count = seen.count <= MOST_TAGS ? seen.count : 0;
    table_destroy(&seen);
    qsort(tags, (size_t)count, sizeof *tags, compare_tags);
    return count;
}

static void make_groups(struct draft *draft, const struct draft_array *array)
{
    int64_t tags[MOST_TAGS + 1];
    const int count = list_tags(array, tags);
    const int first = draft->group_count;
    const char *name = array->about.name;
    const bool meant = array->about.integer && !is_among(name, side_effects, COUNT(side_effects));
    for (int t = 0; t < count; t++) {
        draft_add_group(draft, text_format(&draft->names, "%.200s_%" PRId64, name, tags[t]),
                        tags[t]);
        draft->groups[first + t].kind = meant ? GROUP_OF_TAGS : GROUP_BY_CHANCE;
    }
    for (int k = 0; count > 0 && k < array->count; k++) {
        int64_t tag = 0;
        if (!tag_of(array, k, &tag))
            continue;
        const int64_t *found = bsearch(&tag, tags, (size_t)count, sizeof tag, compare_tags);
        draft_add_member(draft, first + (int)(found - tags), array->places[k].element,
                         array->places[k].cell);
    }
}

void tags_make_groups(struct draft *draft)
{
    for (int a = 0; a < draft->array_count; a++) {
        struct draft_array *array = &draft->arrays[a];
        if (!tags_may_be_in(&array->about))
            continue;
        make_groups(draft, array);
        free(array->places);
        free(array->values);
        *array = (struct draft_array){.about = array->about};
    }
}
