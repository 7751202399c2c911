#include "run/valve.h"

#include "base/numbers.h"
#include "run/state.h"

/* Of the radius: pressures are taken clear of the wall, across which they are smeared. */
static const double catheter_share = 0.5;

ibcl_status valve_create(ibcl_run *run, const struct case_monitor *input, struct valve *valve)
{
    const struct gauge *gauge = &run->gauge;
    const struct origin origin = section_origin(input->section, "radius");
    const double *normal = valve->beam.normal;
    valve->input = input;
    TRY(status_locate(
        beam_create(gauge, input->stations[0], input->stations[1], input->radius, &valve->beam),
        origin));
    for (int k = 0; k < 2; k++)
        TRY(status_locate(meter_on_plane(gauge, input->stations[k], normal,
                                         catheter_share * input->radius, &valve->catheters[k]),
                          origin));
    return status_locate(
        meter_on_plane(gauge, input->stations[0], normal, input->radius, &valve->flow), origin);
}

/* How much further upstream the body reaches than it did at the start. */
static ibcl_status read_billow(const struct body *body, const double normal[3], double *billow)
{
    struct arena scratch = {0};
    double(*moved)[3] = body_vectors(body, &scratch);
    ibcl_status status = body_read(body, body->nodes.displacement[IBCL_NOW], moved);
    double first = INFINITY, now = INFINITY;
    for (int node = 0; node < body->nodes.count; node++) {
        const double start = vector_dot(body->mesh->points[node].initial, normal);
        first = fmin(first, start);
        now = fmin(now, start + vector_dot(moved[node], normal));
    }
    *billow = first - now;
    arena_destroy(&scratch);
    return status;
}

ibcl_status valve_read(ibcl_run *run, const struct valve *valve, double columns[])
{
    double pressures[2], unused = 0;
    TRY(meter_read(&run->gauge, &valve->flow, &columns[VALVE_FLOW], &unused));
    for (int k = 0; k < 2; k++)
        TRY(meter_read(&run->gauge, &valve->catheters[k], &unused, &pressures[k]));
    columns[VALVE_GRADIENT] = pressures[0] - pressures[1];
    TRY(beam_read(&run->gauge, &valve->beam, &columns[VALVE_VELOCITY]));
    if (valve->input->body == NO_BODY)
        return IBCL_OK;
    return read_billow(&run->bodies[valve->input->body], valve->beam.normal,
                       &columns[VALVE_BILLOW]);
}
