#include "run/monitors.h"

#include "expr/parse.h"
#include "fluid/meter.h"
#include "mesh/geometry.h"
#include "run/drag.h"
#include "run/fan.h"
#include "run/guard.h"
#include "run/pressure.h"
#include "run/state.h"
#include "run/valve.h"
#include "run/ventricle.h"
#include "solid/cavity.h"
#include "solid/census.h"
#include "solid/inertia.h"
#include "solid/split.h"

#include <string.h>

struct monitor {
    const struct case_monitor *input;
    struct mesh_place place;
    struct sampler velocity, pressure, within;
    struct meter meter;
    struct fan fan;
    struct drag drag;
    struct cavity cavity;
    struct ventricle ventricle;
    struct valve valve;
};

static ibcl_status create_point(ibcl_run *run, struct monitor *monitor)
{
    const struct case_monitor *input = monitor->input;
    const struct body *body = &run->bodies[input->body];
    monitor->place = geometry_locate(body->mesh, input->at);
    /* Flat cells cut corners off a curved body. */
    if (monitor->place.distance <= monitor->place.cell_size / 2)
        return IBCL_OK;
    return fail_at(section_origin(input->section, "at"),
                   "this point is not in body \"%s\", but %.3g from it\n"
                   "  Give a point of the reference shape, after `scale` and `shift`.",
                   body->input->name, monitor->place.distance);
}

static ibcl_status read_point(ibcl_run *run, struct monitor *monitor, double columns[])
{
    const struct body *body = &run->bodies[monitor->input->body];
    const struct mesh_place *place = &monitor->place;
    const int width = elements[place->element].node_count;
    const int count = width * body->mesh->space;
    int index[3 * IBCL_MAX_CELL_NODES];
    double moved[3 * IBCL_MAX_CELL_NODES];
    for (int k = 0; k < count; k++)
        index[k] =
            k / width * body->nodes.stride + body->mesh->points[place->points[k % width]].node;
    TRY(readout_pick(&run->readout, body->nodes.displacement[IBCL_NOW], index, count));
    TRY(readout_picked(&run->readout, moved));
    for (int k = 0; k < count; k++) {
        const struct mesh_point *point = &body->mesh->points[place->points[k % width]];
        const int i = k / width;
        columns[i] +=
            place->shapes.value[k % width] * (point->initial[i] - point->reference[i] + moved[k]);
    }
    return IBCL_OK;
}

static ibcl_status read_probe(ibcl_run *run, struct monitor *monitor, double columns[])
{
    enum { WHOLE = 3, ON_GRID, IN_BODY };
    TRY(gauge_probe(&run->gauge, monitor->input->at, columns));
    if (!run->input->has_split)
        return IBCL_OK;
    TRY(pressure_at(run, monitor->input->at, &columns[IN_BODY]));
    columns[ON_GRID] = columns[WHOLE] + run->pressure_level;
    columns[WHOLE] = columns[ON_GRID] + columns[IN_BODY];
    return IBCL_OK;
}

static ibcl_status read_body(ibcl_run *run, struct monitor *monitor, double columns[])
{
    struct body_figures found;
    const struct body *body = &run->bodies[monitor->input->body];
    TRY(census_figures(body, &run->readout, run->clock.time, &found));
    const double row[] = {found.volume,      found.centroid[0], found.centroid[1],
                          found.centroid[2], found.least_j,     found.most_j,
                          found.rms_j,       found.energy,      found.deformation};
    memcpy(columns, row, sizeof row);
    if (body->split != NULL)
        columns[COUNT(row)] += body->split->iterations;
    if (body->inertia != NULL)
        columns[COUNT(row)] += body->inertia->balance.iterations;
    return IBCL_OK;
}

static ibcl_status create_error(ibcl_run *run, struct monitor *monitor)
{
    const struct case_monitor *input = monitor->input;
    const struct grid *grid = &run->fluid->grid;
    if (input->within != NULL) {
        const expr flag = FORMULA("if(a, 1, 0)", input->within);
        TRY(sampler_create(&run->arena, grid, (const expr[]){flag, flag, flag}, &monitor->within));
    }
    if (input->velocity[0] != NULL)
        TRY(sampler_create(&run->arena, grid, input->velocity, &monitor->velocity));
    if (input->pressure == NULL)
        return IBCL_OK;
    const expr pressure[3] = {input->pressure, input->pressure, input->pressure};
    return sampler_create(&run->arena, grid, pressure, &monitor->pressure);
}

static ibcl_status read_error(ibcl_run *run, struct monitor *monitor, double columns[])
{
    const struct sampler *within = monitor->input->within != NULL ? &monitor->within : NULL;
    if (monitor->input->velocity[0] != NULL) {
        TRY(gauge_velocity_error(&run->gauge, &monitor->velocity, within, run->clock.time,
                                 columns));
        columns += 3;
    }
    if (monitor->input->pressure == NULL)
        return IBCL_OK;
    return gauge_pressure_error(&run->gauge, &monitor->pressure, within, run->clock.time, columns);
}

static ibcl_status create_force(ibcl_run *run, struct monitor *monitor)
{
    return drag_create(run, monitor->input->body, &monitor->drag);
}

static ibcl_status read_force(ibcl_run *run, struct monitor *monitor, double columns[])
{
    return drag_read(run, &monitor->drag, columns);
}

static ibcl_status create_cavity(ibcl_run *run, struct monitor *monitor)
{
    return cavity_create(&run->bodies[monitor->input->body], monitor->input, &monitor->cavity);
}

static ibcl_status read_cavity(ibcl_run *run, struct monitor *monitor, double columns[])
{
    (void)run;
    return cavity_read(&monitor->cavity, columns);
}

static ibcl_status create_flow(ibcl_run *run, struct monitor *monitor)
{
    const struct case_monitor *input = monitor->input;
    if (input->form == FLOW_RING)
        return fan_create(run, input, &monitor->fan);
    if (input->form == FLOW_BOUNDARY)
        return meter_on_face(&run->gauge,
                             face_part(&run->input->boundaries[input->face], input->patch),
                             &monitor->meter);
    return status_locate(
        meter_on_plane(&run->gauge, input->at, input->normal, input->radius, &monitor->meter),
        section_origin(input->section, "at"));
}

static ibcl_status read_flow(ibcl_run *run, struct monitor *monitor, double columns[])
{
    if (monitor->input->form == FLOW_RING)
        return fan_read(run, &monitor->fan, &columns[0], &columns[1]);
    return meter_read(&run->gauge, &monitor->meter, &columns[0], &columns[1]);
}

static ibcl_status create_ventricle(ibcl_run *run, struct monitor *monitor)
{
    return ventricle_create(run, monitor->input, &monitor->ventricle);
}

static ibcl_status read_ventricle(ibcl_run *run, struct monitor *monitor, double columns[])
{
    return ventricle_read(run, &monitor->ventricle, columns);
}

static ibcl_status create_valve(ibcl_run *run, struct monitor *monitor)
{
    return valve_create(run, monitor->input, &monitor->valve);
}

static ibcl_status read_valve(ibcl_run *run, struct monitor *monitor, double columns[])
{
    return valve_read(run, &monitor->valve, columns);
}

static const struct {
    ibcl_status (*create)(ibcl_run *run, struct monitor *monitor); /* may be NULL */
    ibcl_status (*read)(ibcl_run *run, struct monitor *monitor, double columns[]);
    bool last; /* it overwrites the flow from before the step, which others need */
} types[MONITOR_TYPE_COUNT] = {
    [MONITOR_POINT] = {create_point, read_point, false},
    [MONITOR_PROBE] = {NULL, read_probe, false},
    [MONITOR_BODY] = {NULL, read_body, false},
    [MONITOR_ERROR] = {create_error, read_error, true},
    [MONITOR_FORCE] = {create_force, read_force, false},
    [MONITOR_CAVITY] = {create_cavity, read_cavity, false},
    [MONITOR_FLOW] = {create_flow, read_flow, false},
    [MONITOR_VENTRICLE] = {create_ventricle, read_ventricle, false},
    [MONITOR_VALVE] = {create_valve, read_valve, false},
};

ibcl_status monitors_create(ibcl_run *run)
{
    run->monitors = ARENA_TAKE(&run->arena, struct monitor, run->input->monitor_count);
    for (int k = 0; k < run->input->monitor_count; k++) {
        struct monitor *monitor = &run->monitors[k];
        monitor->input = &run->input->monitors[k];
        if (types[monitor->input->type].create != NULL)
            TRY(types[monitor->input->type].create(run, monitor));
    }
    return IBCL_OK;
}

static ibcl_status read_some(ibcl_run *run, bool last, double columns[])
{
    for (int k = 0; k < run->input->monitor_count; k++) {
        const struct case_monitor *input = run->monitors[k].input;
        if (types[input->type].last == last)
            TRY(types[input->type].read(run, &run->monitors[k], columns + input->first_column));
    }
    return IBCL_OK;
}

static ibcl_status prepare_pressure(ibcl_run *run)
{
    bool at_points = false, in_cells = false;
    for (int k = 0; k < run->input->monitor_count; k++) {
        const struct case_monitor *input = &run->input->monitors[k];
        at_points |= input->type == MONITOR_PROBE || input->type == MONITOR_VENTRICLE;
        in_cells |=
            input->type == MONITOR_FLOW || input->type == MONITOR_VALVE || input->pressure != NULL;
    }
    if (at_points || in_cells)
        TRY(pressure_level(run, &run->pressure_level));
    return in_cells ? pressure_show_gauge(run, run->pressure_level) : IBCL_OK;
}

ibcl_status monitors_read(ibcl_run *run, double columns[])
{
    const struct clock *clock = &run->clock;
    struct flow_figures figures;
    device_stage(run->device, "monitors");
    TRY(guard_check(run, &figures));
    memset(columns, 0, (size_t)run->input->column_count * sizeof *columns);
    columns[COLUMN_TIME] = clock->time;
    columns[COLUMN_DT] = clock->steps > 0 ? clock->last : clock->nominal;
    columns[COLUMN_KINETIC_ENERGY] = figures.kinetic_energy;
    columns[COLUMN_MAX_SPEED] = figures.max_speed;
    columns[COLUMN_MAX_DIVERGENCE] = figures.max_divergence;
    if (run->fluid != NULL && run->input->monitor_count > 0)
        TRY(fluid_join(run->fluid));
    if (run->input->has_split)
        TRY(prepare_pressure(run));
    TRY(read_some(run, false, columns));
    return read_some(run, true, columns);
}
