#include "run/run.h"

#include "base/numbers.h"
#include "fluid/inflow.h"
#include "mesh/geometry.h"
#include "mesh/web.h"
#include "run/massive.h"
#include "run/meshes.h"
#include "run/monitors.h"
#include "run/state.h"
#include "solid/load.h"
#include "solid/network.h"
#include "solid/part.h"

#include <stdlib.h>

/* Nothing is put on the device until all is likely to fit. `room` is that of the fluid. */
static ibcl_status create_bodies(ibcl_run *run, struct room room)
{
    const struct case_file *input = run->input;
    run->bodies = ARENA_TAKE(&run->arena, struct body, input->body_count);
    run->couplings = ARENA_TAKE(&run->arena, struct coupling, input->body_count);
    while (run->body_count < input->body_count) {
        const int b = run->body_count++;
        const struct origin origin = section_origin(input->bodies[b].section, NULL);
        TRY(status_locate(body_create_mesh(input, b, run->device, run->log, &run->bodies[b]),
                          origin));
        const struct room own = body_room(&run->bodies[b]);
        room = (struct room){room.total + own.total, fmax(room.largest, own.largest)};
        TRY(status_locate(device_check_room(run->device, room), origin));
    }
    TRY(meshes_compare_ranks(run));
    for (int b = 0; b < run->body_count; b++)
        TRY(status_locate(body_create_nodes(&run->bodies[b]),
                          section_origin(input->bodies[b].section, NULL)));
    return IBCL_OK;
}

static ibcl_status check_fluid(ibcl_run *run, struct room room)
{
    struct pace *pace = &run->pace;
    struct team *team = device_team(run->device);
    int widest = 0;
    for (int b = 0; b < run->input->body_count; b++)
        widest = int_max(widest, transfer_width(&run->input->bodies[b]));
    TRY(fluid_check_slabs(run->input, team, widest));
    TRY(status_locate(device_check_room(run->device, room),
                      section_origin(run->input->grid.section, "cells")));
    TRY(inflow_forecast(run->input, team, &pace->speeds, &pace->forces, &pace->others));
    pace->pressure_jump = inflow_pressure_jump(run->input);
    return inflow_check_balance(run->input, team, pace->speeds.peak);
}

static ibcl_status create_fluid(ibcl_run *run)
{
    TRY(fluid_create(run->input, run->device, &run->fluid));
    if (solving_gathers(&run->fluid->solving))
        log_warn(run->log, section_origin(run->input->fluid.section, "solver"),
                 "the solver %s takes only whole grids, so the first rank solves alone\n"
                 "  The built-in solvers divide their work and memory among the ranks.",
                 run->input->fluid.solver->plugin.name);
    run->territories = ARENA_TAKE(&run->arena, struct territory, run->body_count);
    for (int b = 0; b < run->body_count; b++)
        TRY(territory_create(run, b, &run->territories[b]));
    return gauge_create(run->fluid, &run->readout, &run->gauge);
}

static ibcl_status create_forces(ibcl_run *run)
{
    const struct case_file *input = run->input;
    const struct grid *grid = run->fluid != NULL ? &run->fluid->grid : NULL;
    for (int b = 0; b < run->body_count; b++) {
        TRY(parts_create(&run->bodies[b], run->log));
        TRY(network_add(&run->bodies[b], grid != NULL ? grid->finest : 1));
        TRY(inertia_create(&run->bodies[b], &run->pace.speeds, &run->pace.gravity));
    }
    for (const struct case_load *load = input->loads; load < input->loads + input->load_count;
         load++)
        TRY(load_add(&run->bodies[load->place.body], load, grid != NULL ? grid->finest : 1,
                     &run->pace.loads));
    TRY(tethers_add(input, grid, run->bodies, run->log, &run->pace.tethers));
    for (int b = 0; b < run->body_count; b++) {
        TRY(body_finish(&run->bodies[b]));
        TRY(inertia_start(&run->bodies[b]));
        if (grid != NULL)
            TRY(coupling_create(&run->fluid->boundary, &run->bodies[b], &run->deposits,
                                &run->couplings[b]));
    }
    return massive_start(run);
}

ibcl_status run_create(const struct case_file *input, ibcl_device *device, struct log *log,
                       ibcl_run **run)
{
    ibcl_run *self = *run = ALLOCATE(ibcl_run, 1);
    self->input = input;
    self->device = device;
    self->log = log;
    self->clock.end = input->time.end;
    struct pace *pace = &self->pace;
    pace->speeds = pace->forces = pace->loads = pace->gravity = pace->others =
        (struct forecast){.end = input->time.end};

    const struct room room = input->vacuum ? (struct room){0} : fluid_room(input, device);
    if (!input->vacuum)
        TRY(check_fluid(self, room));
    TRY(create_bodies(self, room));
    TRY(readout_create(device, &self->readout));
    if (!input->vacuum)
        TRY(create_fluid(self));
    TRY(monitors_create(self));
    TRY(create_forces(self));
    calm_start(self);
    return pace_start(self);
}

void run_destroy(ibcl_run *run)
{
    if (run == NULL)
        return;
    for (int b = 0; b < run->body_count; b++)
        body_destroy(&run->bodies[b]);
    fluid_destroy(run->fluid);
    image_destroy(&run->retry.fallback);
    arena_destroy(&run->arena);
    free(run);
}

static void describe_coupling(const struct coupling *coupling, double h, struct text *text)
{
    const struct body *body = coupling->body;
    const struct node_spacing spacing = geometry_spacing(body->mesh);
    if (spacing.most > 0)
        text_add(text, "; MFAC %.2g (%.2g to %.2g)", spacing.mean / h, spacing.least / h,
                 spacing.most / h);
    text_add(text, "; %s", body->input->delta->plugin.name);
    if (coupling->elemental != NULL)
        text_add(text, " at %ld points", coupling->elemental->roster.point_count);
}

static void describe_body(const ibcl_run *run, int index, struct text *text)
{
    const struct body *body = &run->bodies[index];
    text_add(text, "body %s: %d nodes", body->input->name, body->nodes.count);
    for (int element = 0; element < ELEMENT_COUNT; element++) {
        if (body->mesh->cells.of[element].count > 0)
            text_add(text, ", %d %s", body->mesh->cells.of[element].count, elements[element].name);
    }
    if (run->fluid != NULL)
        describe_coupling(&run->couplings[index], run->fluid->grid.finest, text);
    if (body->split != NULL)
        text_add(text, "; %s split", body->input->split->plugin.name);
    double mass = 0;
    for (int node = 0; node < body->nodes.count && body->inertia != NULL; node++)
        mass += body->inertia->mass[node];
    if (body->inertia != NULL)
        text_add(text, "; extra mass %.4g", mass);
    text_add(text, "\n");
    if (body->mesh->web != NULL)
        web_describe(body->mesh->web, body->input, text);
}

static void describe_grid(const struct grid *grid, struct text *text)
{
    text_add(text, "grid: %d", grid->cells[0]);
    for (int axis = 1; axis < grid->dimension; axis++)
        text_add(text, " x %d", grid->cells[axis]);
    text_add(text, " = %ld cells, h = %.6g", grid_cell_count(grid), grid->finest);
    if (grid->team != NULL)
        text_add(text, "; in %d slabs along %c", team_size(grid->team), "xyz"[grid->dimension - 1]);
    text_add(text, "\n");
}

void run_describe(const ibcl_run *run, struct text *text)
{
    const double step = run->clock.nominal;
    if (run->fluid != NULL)
        describe_grid(&run->fluid->grid, text);
    else
        text_add(text, "no grid: the bodies are in vacuum, in %dD\n", run->input->grid.dimension);
    for (int b = 0; b < run->body_count; b++)
        describe_body(run, b, text);
    text_add(text, "time step: %.4g, set by %s; about %.0f steps", step, run->pace.limit.cause,
             ceil(run->clock.end / step));
    if (run->fluid != NULL)
        text_add(text, "; %s viscosity", run->fluid->implicit ? "implicit" : "explicit");
    text_add(text, "\n");
    const double megabytes = 1e-6 * (double)device_usage(run->device).bytes;
    text_add(text, "memory: %.*g MB on %s device", megabytes < 999 ? 3 : 7,
             megabytes < 999 ? megabytes : round(megabytes),
             device_team(run->device) != NULL ? "the first rank's" : "the");
}

struct run_figures run_figures(const ibcl_run *run)
{
    const struct stopwatch *watch = &run->stopwatch;
    const double timed = fmax((double)watch->steps, 1);
    struct run_figures figures = {
        .time = run->clock.time,
        .step = run->clock.nominal,
        .steps = run->clock.steps,
        .steps_this_run = run->steps_taken,
        .profiled_steps = watch->profiled,
        .cells = run->fluid != NULL ? grid_cell_count(&run->fluid->grid) : 0,
        .step_seconds = watch->steps > 0 ? watch->seconds / timed : 0,
        .sent = {watch->traffic.bytes / timed, watch->traffic.messages / timed},
        .finished = run->clock.time >= run->clock.end || run->calm.reached,
        .steady = run->calm.reached,
    };
    for (int b = 0; b < run->body_count; b++)
        figures.nodes += run->bodies[b].nodes.count;
    return figures;
}
