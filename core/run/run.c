#include "run/run.h"

#include "fluid/inflow.h"
#include "mesh/geometry.h"
#include "run/monitors.h"
#include "run/state.h"
#include "solid/load.h"
#include "solid/part.h"

#include <stdlib.h>

static ibcl_status create_meshes(ibcl_run *run)
{
    const struct case_file *input = run->input;
    run->bodies = ARENA_TAKE(&run->arena, struct body, input->body_count);
    run->couplings = ARENA_TAKE(&run->arena, struct coupling, input->body_count);
    while (run->body_count < input->body_count) {
        const int b = run->body_count++;
        TRY(status_locate(body_create(input, b, run->device, run->log, &run->bodies[b]),
                          section_origin(input->bodies[b].section, NULL)));
    }
    return IBCL_OK;
}

static ibcl_status create_territories(ibcl_run *run)
{
    run->territories = ARENA_TAKE(&run->arena, struct territory, run->body_count);
    for (int b = 0; b < run->body_count; b++)
        TRY(territory_create(run, b, &run->territories[b]));
    return IBCL_OK;
}

static ibcl_status create_forces(ibcl_run *run)
{
    const struct case_file *input = run->input;
    for (int b = 0; b < run->body_count; b++)
        TRY(parts_create(&run->bodies[b], run->log));
    for (const struct case_load *load = input->loads; load < input->loads + input->load_count;
         load++)
        TRY(load_add(&run->bodies[load->place.body], load, input->grid.finest, &run->pace.loads));
    TRY(tethers_add(input, &run->fluid->grid, run->bodies, run->log, &run->pace.tethers));
    for (int b = 0; b < run->body_count; b++) {
        TRY(body_finish(&run->bodies[b]));
        TRY(coupling_create(&run->fluid->boundary, &run->bodies[b], &run->deposits,
                            &run->couplings[b]));
    }
    return IBCL_OK;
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
    pace->speeds = pace->forces = pace->loads = pace->others =
        (struct forecast){.end = input->time.end};

    TRY(fluid_check_room(input, device));
    TRY(inflow_forecast(input, &pace->speeds, &pace->forces, &pace->others));
    TRY(inflow_check_balance(input, pace->speeds.peak));
    TRY(create_meshes(self));
    TRY(readout_create(device, &self->readout));
    TRY(fluid_create(input, device, &self->fluid));
    TRY(create_territories(self));
    TRY(gauge_create(self->fluid, &self->readout, &self->gauge));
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
    arena_destroy(&run->arena);
    free(run);
}

static void describe_body(const struct coupling *coupling, double h, struct text *text)
{
    const struct body *body = coupling->body;
    const struct node_spacing spacing = geometry_spacing(body->mesh);
    text_add(text, "body %s: %d nodes", body->input->name, body->nodes.count);
    for (int element = 0; element < ELEMENT_COUNT; element++) {
        if (body->mesh->cells.of[element].count > 0)
            text_add(text, ", %d %s", body->mesh->cells.of[element].count, elements[element].name);
    }
    text_add(text, "; MFAC %.2g (%.2g to %.2g); %s", spacing.mean / h, spacing.least / h,
             spacing.most / h, body->input->delta->plugin.name);
    if (coupling->elemental != NULL)
        text_add(text, " at %ld points", coupling->elemental->roster.point_count);
    text_add(text, "\n");
}

void run_describe(const ibcl_run *run, struct text *text)
{
    const struct grid *grid = &run->fluid->grid;
    const double step = run->clock.nominal;
    text_add(text, "grid: %d", grid->layout.count[0]);
    for (int axis = 1; axis < grid->dimension; axis++)
        text_add(text, " x %d", grid->layout.count[axis]);
    text_add(text, " = %ld cells, h = %.6g\n", grid_cell_count(grid), grid->finest);
    for (int b = 0; b < run->body_count; b++)
        describe_body(&run->couplings[b], grid->finest, text);
    text_add(text, "time step: %.4g, set by %s; about %.0f steps; %s viscosity\n", step,
             run->pace.limit.cause, ceil(run->clock.end / step),
             run->fluid->implicit ? "implicit" : "explicit");
    text_add(text, "memory: %.3g MB on the device", 1e-6 * (double)device_usage(run->device).bytes);
}

struct run_figures run_figures(const ibcl_run *run)
{
    const struct stopwatch *watch = &run->stopwatch;
    struct run_figures figures = {
        .time = run->clock.time,
        .step = run->clock.nominal,
        .steps = run->clock.steps,
        .steps_this_run = run->clock.steps,
        .cells = grid_cell_count(&run->fluid->grid),
        .step_seconds = watch->steps > 0 ? watch->seconds / (double)watch->steps : 0,
        .finished = run->clock.time >= run->clock.end || run->calm.reached,
        .steady = run->calm.reached,
    };
    for (int b = 0; b < run->body_count; b++)
        figures.nodes += run->bodies[b].nodes.count;
    return figures;
}
