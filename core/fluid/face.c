#include "fluid/face.h"

#include "expr/parse.h"
#include "expr/tape.h"

const int face_axes[3][2] = {{1, 2}, {0, 2}, {0, 1}};

static void find_owners(struct arena *arena, const struct case_boundary *face,
                        const struct face_points *all)
{
    for (int k = 0; k < face->patch_count; k++) {
        struct tape *tape = tape_create(arena, &face->patches[k].where, 1);
        for (struct face_point *point = all->points; point < all->points + all->count; point++) {
            double truth = 0;
            tape_evaluate(tape, &(struct bindings){{[FAMILY_POSITION] = point->position}}, &truth);
            point->owner = truth != 0 ? &face->patches[k] : point->owner;
        }
    }
}

struct face_points face_points(struct arena *arena, const struct grid *grid,
                               const struct case_boundary *face, int component)
{
    const int normal = face->face / 2;
    const int side = face->face % 2;
    const int *along = face_axes[normal];
    const int *cells = grid->cells;
    const int width = grid_extent(grid, component, along[0]);
    struct face_points all = {.count = width * grid_extent(grid, component, along[1])};
    all.points = ARENA_TAKE(arena, struct face_point, all.count);
    for (int n = 0; n < all.count; n++) {
        struct face_point *point = &all.points[n];
        *point = (struct face_point){.area = 1, .owner = face};
        point->at[normal] = side ? cells[normal] - 1 : 0;
        point->position[normal] = side ? grid->upper[normal] : grid->lower[normal];
        for (int k = 0; k < 2; k++) {
            const int axis = along[k];
            const int i = point->at[axis] = k == 0 ? n % width : n / width;
            point->position[axis] = grid_metric(grid, grid_places(component, axis), axis)[i];
            point->area /= grid_metric(grid, METRIC_PER_WIDTH, axis)[i];
        }
    }
    find_owners(arena, face, &all);
    return all;
}

bool face_is_open(const struct case_boundary *part)
{
    return part->type == BOUNDARY_PRESSURE || part->type == BOUNDARY_OUTFLOW ||
           part->type == BOUNDARY_CIRCUIT;
}

void face_velocity(const struct case_boundary *face, expr velocity[3])
{
    for (int i = 0; i < 3; i++) {
        velocity[i] = face->velocity[i];
        for (int k = 0; k < face->patch_count; k++)
            velocity[i] = FORMULA("if(a, b, c)", face->patches[k].where,
                                  face->patches[k].velocity[i], velocity[i]);
    }
}

const struct case_boundary *face_part(const struct case_boundary *face, int patch)
{
    return patch < 0 ? face : &face->patches[patch];
}
