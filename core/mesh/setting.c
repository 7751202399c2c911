#include "mesh/setting.h"

#include "mesh/bearings.h"
#include "mesh/turn.h"

static void turn_bearings(const struct turn *turn, double (*vectors)[3], int count)
{
    for (int k = 0; vectors != NULL && k < count; k++) {
        turn_vector(turn, vectors[k]);
        bearing_normalise(vectors[k]);
    }
}

static void transform(const struct placement *placement, struct draft *draft)
{
    const struct case_geometry *geometry = &placement->body->geometry;
    const struct turn turn = turn_of(geometry->rotate, placement->grid->dimension);
    for (int p = 0; p < draft->point_count; p++) {
        double *position = draft->points[p].reference;
        turn_vector(&turn, position);
        for (int i = 0; i < turn.space; i++)
            position[i] = geometry->scale * position[i] + geometry->shift[i];
    }
    for (int d = 0; d < DIRECTION_COUNT; d++) {
        turn_bearings(&turn, draft->bearings[d].at_points, draft->point_count);
        for (int e = 0; e < ELEMENT_COUNT; e++)
            turn_bearings(&turn, draft->bearings[d].in_cells[e], draft->cells.of[e].count);
    }
}

ibcl_status setting_place(const struct placement *placement, struct draft *draft, int first)
{
    draft_drop_unused(draft);
    for (int p = first; p < draft->point_count; p++)
        if (draft->points[p].node != NODE_UNUSED)
            TRY(placement_apply(placement, &draft->points[p]));
    return IBCL_OK;
}

ibcl_status setting_apply(const struct placement *placement, struct draft *draft)
{
    transform(placement, draft);
    return setting_place(placement, draft, 0);
}
