#include "mesh/mesh.h"

#include "mesh/cords.h"
#include "mesh/facets.h"
#include "mesh/facing.h"
#include "mesh/helix.h"
#include "mesh/model.h"
#include "mesh/numbering.h"
#include "mesh/saved.h"
#include "mesh/setting.h"
#include "mesh/shape.h"
#include "mesh/validity.h"
#include "mesh/web.h"

#include <stdlib.h>

static ibcl_status draft_shape(const struct placement *placement, struct draft *draft)
{
    if (placement->body->geometry.shape != SHAPE_PLUGIN)
        return shape_draft(placement, draft);
    TRY(model_draft(placement, draft));
    cords_mark(placement->body, draft);
    return setting_apply(placement, draft);
}

static ibcl_status make_draft(const struct placement *placement, struct draft *draft)
{
    const bool from_file = placement->body->geometry.shape == SHAPE_FILE;
    TRY(from_file ? saved_draft(placement, draft) : draft_shape(placement, draft));
    struct bounds bounds = NO_BOUNDS;
    for (int p = 0; p < draft->point_count; p++)
        if (draft->points[p].node != NODE_UNUSED)
            bounds_include(&bounds, draft->points[p].initial);
    TRY(placement_check(placement, &bounds));
    return from_file ? saved_refine(placement, draft) : IBCL_OK;
}

static ibcl_status fill(const struct case_grid *grid, const struct case_body *body, struct log *log,
                        ibcl_mesh *mesh)
{
    struct arena scratch = {0};
    const struct placement placement = placement_create(&scratch, grid, body);
    struct draft draft = {0};
    ibcl_status status = make_draft(&placement, &draft);
    const int left_out = status == IBCL_OK ? numbering_apply(&draft, mesh) : 0;
    if (left_out > 0)
        log_warn(
            log, placement_source(body),
            "groups of body \"%s\" have cells that are not on it; %d left out\n"
            "  The body is the cells of the highest dimension. Give others a file of their own,\n"
            "  or make cords of lines, with a curve's law as their material.GROUP.",
            body->name, left_out);
    draft_destroy(&draft);
    arena_destroy(&scratch);
    return status;
}

ibcl_status mesh_create(const struct case_grid *grid, const struct case_body *body, struct log *log,
                        ibcl_mesh **mesh)
{
    ibcl_mesh *self = *mesh = ALLOCATE(ibcl_mesh, 1);
    self->space = grid->dimension;
    TRY((body->geometry.shape == SHAPE_POINTS ? web_create : fill)(grid, body, log, self));
    TRY(cords_check(body, self));
    TRY(validity_ensure(body, self));
    if (self->cells.dimension < self->space)
        facing_unify(self);
    facets_find_boundary(self);
    return body->rule.kind != RULE_NONE ? helix_lay(body, self) : IBCL_OK;
}

void mesh_destroy(ibcl_mesh *mesh)
{
    if (mesh != NULL)
        arena_destroy(&mesh->arena);
    free(mesh);
}
