#include "solid/load.h"

#include "base/numbers.h"
#include "expr/parse.h"

#include <string.h>

enum { FORECAST_PLACES = 16 };

static const char *const keys[] = {
    [LOAD_TRACTION] = "traction", [LOAD_PRESSURE] = "pressure", [LOAD_FORCE] = "force"};

static ibcl_status find_cells(const ibcl_mesh *mesh, const struct case_load *load,
                              const struct cell_set **cells)
{
    const struct origin origin = section_origin(load->section, "on");
    const bool fills = mesh->cells.dimension == mesh->space;
    *cells = fills && load->type != LOAD_FORCE ? &mesh->boundary : &mesh->cells;
    if (load->place.on != NULL) {
        const struct mesh_group *group = NULL;
        TRY(status_locate(mesh_find_group(mesh, load->place.on, &group), origin));
        *cells = &group->cells;
    }
    const int dimension = (*cells)->dimension;
    if (load->type == LOAD_PRESSURE && dimension != mesh->space - 1)
        return fail_at(origin,
                       "a pressure acts on cells of dimension %d, and these have %d\n"
                       "  Name a side of the body in `on`, or use a traction or a force.",
                       mesh->space - 1, dimension);
    if (load->type == LOAD_TRACTION && dimension == mesh->space)
        return fail_at(origin, "a traction acts on a side, and this group is a region\n"
                               "  Name a side in `on`, or use `force`, which is per volume.");
    if (load->type == LOAD_FORCE && dimension != mesh->cells.dimension && dimension > 0)
        return fail_at(origin, "a force is per volume, and this group is a side\n"
                               "  Use `traction`, which is per area.");
    return IBCL_OK;
}

static bool is_fixed(expr where)
{
    return where != NULL && (where->uses & (USES(FAMILY_TIME) | USES(FAMILY_POSITION))) == 0;
}

/* Keeps the cells in which `where` holds at some point, and notes at which. */
static struct cells select_cells(const struct block *all, expr where, const double **values)
{
    const size_t width = (size_t)elements[all->element].node_count;
    const size_t points = (size_t)all->rule.count;
    struct cells kept = {0, ARENA_TAKE(all->arena, int, (size_t)all->cells.count *width)};
    double *truth = ARENA_TAKE(all->arena, double, (size_t)all->cells.count *points *CELL_VALUES);
    struct tape *tape = tape_create(all->arena, &where, 1);
    for (int cell = 0; cell < all->cells.count; cell++) {
        bool any = false;
        for (size_t point = 0; point < points; point++) {
            const struct mesh_point at = block_point(all, cell, (int)point);
            const struct bindings bindings = point_bindings(&at);
            double value = 0;
            tape_evaluate(tape, &bindings, &value);
            truth[((size_t)kept.count * points + point) * CELL_VALUES] = value != 0;
            any = any || value != 0;
        }
        memcpy(kept.points + (size_t)kept.count * width, all->cells.points + (size_t)cell * width,
               width * sizeof(int));
        kept.count += any;
    }
    *values = truth;
    return kept;
}

static struct vector load_force(const struct case_load *load, const struct deformation *state)
{
    struct vector force = vector_of(load->value);
    if (load->type == LOAD_PRESSURE)
        force = vector_scale(FORMULA("-a", load->value[0]), deformation_normal(state));
    const expr where = is_fixed(load->place.where)
                           ? expr_variable(state->weight->pool, FAMILY_CELL_VALUE, 0)
                           : load->place.where;
    for (int i = 0; i < 3; i++) {
        if (where != NULL)
            force.at[i] = FORMULA("if(a, b, 0)", where, force.at[i]);
        force.at[i] = deformation_place(state, force.at[i]);
    }
    return force;
}

static ibcl_status look_ahead(const struct block *block, const struct case_load *load,
                              double per_volume, struct forecast *forecast)
{
    expr value[3];
    for (int i = 0; i < 3; i++) {
        value[i] = expr_scale(load->type == LOAD_PRESSURE && i > 0 ? 0 : per_volume,
                              load->value[load->type == LOAD_PRESSURE ? 0 : i]);
        if (load->place.where != NULL)
            value[i] = FORMULA("if(a, b, 0)", load->place.where, value[i]);
    }
    struct tape *tape = tape_create(block->arena, value, 3);
    const bool changing = forecast_changes(value);
    const int skip = changing ? divide_up(block->cells.count, FORECAST_PLACES) : 1;
    for (int cell = 0; cell < block->cells.count; cell += skip) {
        const struct mesh_point at = block_point(block, cell, 0);
        if (!forecast_add(forecast, tape, changing, point_bindings(&at)))
            return fail_at(section_origin(load->section, keys[load->type]),
                           "this %s is not always a number at (%g, %g, %g)\n" NOT_A_NUMBER_REMEDY,
                           keys[load->type], at.reference[0], at.reference[1], at.reference[2]);
    }
    return IBCL_OK;
}

/* Leaves *block NULL if `where` leaves no cell. */
static ibcl_status create_block(struct body *body, const struct case_load *load,
                                ibcl_element element, struct cells cells, struct block **block)
{
    const int degree = 2 * int_max(elements[element].order, 1);
    TRY(block_create(&body->arena, body->device, body->mesh, element, cells, degree, block));
    if (!is_fixed(load->place.where))
        return IBCL_OK;
    const double *values = NULL;
    cells = select_cells(*block, load->place.where, &values);
    *block = NULL;
    if (cells.count == 0)
        return IBCL_OK;
    TRY(block_create(&body->arena, body->device, body->mesh, element, cells, degree, block));
    (*block)->values = values;
    return IBCL_OK;
}

ibcl_status load_add(struct body *body, const struct case_load *load, double h,
                     struct forecast *forecast)
{
    const struct cell_set *cells = NULL;
    TRY(find_cells(body->mesh, load, &cells));
    const struct term *before = body->loads.terms;
    for (ibcl_element element = 0; (int)element < ELEMENT_COUNT; element++) {
        struct block *block = NULL;
        if (cells->of[element].count > 0 && (load->type != LOAD_PRESSURE || element != IBCL_POINT1))
            TRY(create_block(body, load, element, cells->of[element], &block));
        if (block == NULL)
            continue;
        const struct deformation state = body_deformation(body, block);
        TRY(look_ahead(block, load, pow(h, cells->dimension - body->mesh->space), forecast));
        const expr worth = expr_number(body->pool, cell_worth(body->mesh, cells, element));
        TRY(body_add_source(body, block, vector_scale(worth, load_force(load, &state))));
    }
    if (body->loads.terms != before)
        return IBCL_OK;
    return fail_at(section_origin(load->section, "where"),
                   "load \"%s\" acts on no part of body \"%s\"\n"
                   "  Check `on` and `where`; x0 y0 z0 are the reference coordinates.",
                   load->name, body->input->name);
}
