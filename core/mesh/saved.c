#include "mesh/saved.h"

#include "base/file.h"
#include "mesh/cords.h"
#include "mesh/faces.h"
#include "mesh/fibers.h"
#include "mesh/geometry.h"
#include "mesh/import.h"
#include "mesh/refine.h"
#include "mesh/setting.h"
#include "mesh/sides.h"

#include <string.h>

/* What `refine = auto` reaches, over h: the mean distance between neighbouring nodes, and the
 * longest, beyond which fluid leaks. */
static const double mean_mfac = 0.5, most_mfac = 1;

/* Until a point is placed, its initial position is its reference, so that it can be measured. */
static ibcl_status read_file(const struct case_source *file, const struct import_wishes *wishes,
                             struct draft *draft, struct bounds *bounds)
{
    TRY(import_read(file, wishes, draft));
    for (int p = 0; p < draft->point_count; p++)
        memcpy(draft->points[p].initial, draft->points[p].reference, sizeof(double[3]));
    *bounds = draft_drop_unused(draft);
    return IBCL_OK;
}

ibcl_status saved_read(const struct case_source *file, struct draft *draft, struct bounds *bounds)
{
    TRY(read_file(file, &(struct import_wishes){0}, draft, bounds));
    sides_settle(draft);
    return IBCL_OK;
}

static ibcl_status check_cells(const struct placement *placement, int dimension)
{
    const struct origin origin = placement_source(placement->body);
    const char *name = path_name(placement->body->geometry.file.path);
    if (dimension == 0)
        return fail_at(origin,
                       "%s has no lines, faces or volume cells\n"
                       "  Mesh the geometry before saving it, and put the body in a group.",
                       name);
    if (dimension > placement->grid->dimension)
        return fail_at(origin,
                       "%s is a 3D mesh, but the case is 2D\n"
                       "  Use a plane mesh, or give the grid three numbers of cells.",
                       name);
    return IBCL_OK;
}

static ibcl_status check_plane(const struct placement *placement, const struct bounds *bounds)
{
    if (placement->grid->dimension == 3 ||
        bounds->upper[2] - bounds->lower[2] <= 1e-6 * bounds_longest_side(bounds))
        return IBCL_OK;
    return fail_at(
        placement_source(placement->body),
        "%s has z from %g to %g, but the case is 2D\n"
        "  Use a mesh in a plane of constant z, or give the grid three numbers of cells.",
        path_name(placement->body->geometry.file.path), bounds->lower[2], bounds->upper[2]);
}

ibcl_status saved_draft(const struct placement *placement, struct draft *draft)
{
    const struct case_geometry *geometry = &placement->body->geometry;
    struct import_wishes wishes = {0};
    for (int d = 0; d < DIRECTION_COUNT; d++)
        wishes.arrays[d] = geometry->arrays[d].file.path == NULL ? geometry->arrays[d].name : NULL;
    struct bounds bounds = NO_BOUNDS;
    TRY(read_file(&geometry->file, &wishes, draft, &bounds));
    TRY(check_cells(placement, draft->cells.dimension));
    TRY(check_plane(placement, &bounds));
    TRY(faces_attach(placement->body, draft));
    cords_mark(placement->body, draft);
    draft_drop_unused(draft);
    TRY(fibers_attach(placement->body, draft));
    sides_settle(draft);
    return setting_apply(placement, draft);
}

/* How often the draft has yet to be halved; for `auto`, as far as can be told now. */
static int halvings_left(const struct placement *placement, const struct draft *draft, int done)
{
    const int asked = placement->body->geometry.refine;
    if (asked != REFINE_AUTO)
        return asked - done;
    const ibcl_mesh view = draft_view(draft);
    const struct node_spacing spacing = geometry_spacing(&view);
    const double excess =
        fmax(spacing.mean / mean_mfac, spacing.most / most_mfac) / placement->grid->finest;
    /* A mesh that was made for this grid has the rounding of its file. */
    return (int)fmin(fmax(ceil(log2(excess) - 1e-4), 0), 30);
}

ibcl_status saved_refine(const struct placement *placement, struct draft *draft)
{
    const struct origin origin = section_origin(placement->body->section, "refine");
    const bool estimated = placement->body->geometry.refine == REFINE_AUTO;
    for (int done = 0;; done++) {
        const int left = halvings_left(placement, draft, done);
        if (left == 0)
            return IBCL_OK;
        const int old_count = draft->point_count;
        TRY(status_locate(refine_check(draft, estimated && left > 1 ? left - 1 : left), origin));
        TRY(status_locate(refine_once(draft), origin));
        TRY(setting_place(placement, draft, old_count));
    }
}
