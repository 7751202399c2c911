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

static bool has_number(const struct mesh_group *group, const char *name)
{
    return name[0] != '\0' && name[strspn(name, "0123456789")] == '\0' &&
           strtoll(name, NULL, 10) == group->number;
}

/* How well a group answers to a name; 0 if not at all. Having cells counts most, then being of the
 * kind that is sought, then being called by name. */
static int rank(const ibcl_mesh *mesh, const struct mesh_group *group, const char *name,
                bool region)
{
    const bool named = group->name != NULL && text_same(group->name, name);
    if (!named && !has_number(group, name))
        return 0;
    const bool sought =
        region ? group->cells.dimension == mesh->cells.dimension : group->on_boundary;
    return 1 + 4 * !is_empty(group) + 2 * sought + named;
}

static ibcl_status fail_unknown(const ibcl_mesh *mesh, const char *name, bool region)
{
    struct spelling spelling = {.wanted = name};
    struct arena scratch = {0};
    for (int g = 0; g < mesh->group_count; g++) {
        const struct mesh_group *group = &mesh->groups[g];
        if (is_empty(group) || (region && group->cells.dimension != mesh->cells.dimension))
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
    return fail(IBCL_BAD_INPUT,
                "\"%s\" is ambiguous: it is a group of %s and also one of %s\n"
                "  Use a name or number that only one has, or give them such in the mesh file.",
                name, cell_nouns[a->cells.dimension], cell_nouns[b->cells.dimension]);
}

static ibcl_status find(const ibcl_mesh *mesh, const char *name, bool region,
                        const struct mesh_group **group)
{
    const struct mesh_group *best = NULL;
    const struct mesh_group *rival = NULL;
    int best_rank = 0;
    for (int g = 0; g < mesh->group_count; g++) {
        const int own = rank(mesh, &mesh->groups[g], name, region);
        if (own > best_rank) {
            best = &mesh->groups[g];
            best_rank = own;
            rival = NULL;
        } else if (own == best_rank) {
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
    if (region && best->cells.dimension != mesh->cells.dimension)
        return fail(IBCL_BAD_INPUT, "\"%s\" is a group of %s, not a region\n  Name a group of %s.",
                    name, cell_nouns[best->cells.dimension], cell_nouns[mesh->cells.dimension]);
    if (rival != NULL)
        return fail_ambiguous(name, best, rival);
    *group = best;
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
