/* Finding a group by the name or number that a case gives it. */
#include "mesh/mesh.h"

#include "base/spelling.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *const cell_nouns[] = {"points", "lines", "faces", "volume cells"};

static bool is_empty(const struct mesh_group *group)
{
    for (int e = 0; e < ELEMENT_COUNT; e++)
        if (group->cells.of[e].count > 0)
            return false;
    return true;
}

bool group_answers_to(const char *name, int64_t number, const char *word)
{
    return (name != NULL && text_same(name, word)) ||
           (word[0] != '\0' && word[strspn(word, "0123456789")] == '\0' &&
            strtoll(word, NULL, 10) == number);
}

/* How well a group answers to a name; 0 if not at all. Having cells counts most, then being of the
 * sort that is sought, then being called by name, then its kind. */
static int rank(const struct mesh_group *group, const char *name, bool region)
{
    const bool named = group->name != NULL && text_same(group->name, name);
    if (!group_answers_to(group->name, group->number, name))
        return 0;
    const bool sought =
        region ? group_is_region(group) : group->on_boundary || group->kind == GROUP_OF_NODES;
    return 16 * !is_empty(group) + 8 * sought + 4 * named + 4 - (int)group->kind;
}

static bool have_same_cells(const struct mesh_group *a, const struct mesh_group *b)
{
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        const int count = a->cells.of[e].count;
        const size_t size = (size_t)count * (size_t)elements[e].node_count * sizeof(int);
        if (count != b->cells.of[e].count ||
            (count > 0 && memcmp(a->cells.of[e].points, b->cells.of[e].points, size) != 0))
            return false;
    }
    return true;
}

static bool have_same_points(const ibcl_mesh *mesh, const struct mesh_group *a,
                             const struct mesh_group *b)
{
    bool *in = ALLOCATE(bool, 2 * mesh->point_count);
    for (int side = 0; side < 2; side++) {
        const struct cells *cells = (side == 0 ? a : b)->cells.of;
        for (int e = 0; e < ELEMENT_COUNT; e++)
            for (int k = 0; k < cells[e].count * elements[e].node_count; k++)
                in[side * mesh->point_count + cells[e].points[k]] = true;
    }
    const bool same = memcmp(in, in + mesh->point_count, (size_t)mesh->point_count) == 0;
    free(in);
    return same;
}

/* Abaqus saves a part of the geometry as a node set and an element set of one name. Where the two
 * have the same nodes, the cells say more. */
static const struct mesh_group *cells_of_node_set(const ibcl_mesh *mesh,
                                                  const struct mesh_group *set)
{
    for (int g = 0; set->name != NULL && g < mesh->group_count; g++) {
        const struct mesh_group *group = &mesh->groups[g];
        if (group->kind == GROUP_OF_CELLS && group->name != NULL &&
            strcmp(group->name, set->name) == 0 && have_same_points(mesh, group, set))
            return group;
    }
    return set;
}

static ibcl_status fail_unknown(const ibcl_mesh *mesh, const char *name, bool region)
{
    struct spelling spelling = {.wanted = name};
    struct arena scratch = {0};
    for (int g = 0; g < mesh->group_count; g++) {
        const struct mesh_group *group = &mesh->groups[g];
        if (is_empty(group) || (region && !group_is_region(group)))
            continue;
        if (group->name != NULL)
            spelling_offer(&spelling, group->name);
        else if (group->number >= 0)
            spelling_offer(&spelling, text_format(&scratch, "%" PRId64, group->number));
    }
    arena_destroy(&scratch);
    const char *noun = region ? "region" : "side or group";
    ibcl_status status = fail(IBCL_BAD_INPUT, "the body has no %s \"%s\"", noun, name);
    if (spelling.count == 0)
        status = status_append(status, "\n  It has none at all. %s",
                               region ? "Use one material, whose parameters may vary in space."
                                      : "Choose a part of it by a condition, with: where");
    return spelling_advise(&spelling, status);
}

static ibcl_status fail_ambiguous(const char *name, const struct mesh_group *a,
                                  const struct mesh_group *b)
{
    ibcl_status status =
        fail(IBCL_BAD_INPUT, "\"%s\" is ambiguous: it is a group of %s and also one of %s\n  ",
             name, cell_nouns[a->cells.dimension], cell_nouns[b->cells.dimension]);
    if (a->name != NULL && b->name != NULL && strcmp(a->name, b->name) != 0)
        return status_append(status, "Call it by its name: %s or %s.", a->name, b->name);
    return status_append(
        status, "Use a name or number that only one has, or give them such in the mesh file.");
}

static ibcl_status find(const ibcl_mesh *mesh, const char *name, bool region,
                        const struct mesh_group **group)
{
    const struct mesh_group *best = NULL;
    const struct mesh_group *rival = NULL;
    int best_rank = 0;
    for (int g = 0; g < mesh->group_count; g++) {
        const int own = rank(&mesh->groups[g], name, region);
        if (own > best_rank) {
            best = &mesh->groups[g];
            best_rank = own;
            rival = NULL;
        } else if (best != NULL && own == best_rank && !have_same_cells(best, &mesh->groups[g])) {
            rival = &mesh->groups[g];
        }
    }
    if (best == NULL)
        return fail_unknown(mesh, name, region);
    if (is_empty(best))
        return fail(IBCL_BAD_INPUT,
                    "group \"%s\" has no cells on the body\n"
                    "  Mesh it together with the body, so that the two share their nodes.",
                    name);
    if (region && !group_is_region(best))
        return fail(IBCL_BAD_INPUT, "\"%s\" is a group of %s, not a region\n  Name a group of %s.",
                    name, cell_nouns[best->cells.dimension], cell_nouns[mesh->cells.dimension]);
    if (rival != NULL)
        return fail_ambiguous(name, best, rival);
    *group = best->kind == GROUP_OF_NODES ? cells_of_node_set(mesh, best) : best;
    return IBCL_OK;
}

ibcl_status mesh_find_group(const ibcl_mesh *mesh, const char *name,
                            const struct mesh_group **group)
{
    return find(mesh, name, false, group);
}

ibcl_status mesh_find_region(const ibcl_mesh *mesh, const char *name,
                             const struct mesh_group **group)
{
    return find(mesh, name, true, group);
}
