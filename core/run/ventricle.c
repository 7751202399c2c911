#include "run/ventricle.h"

#include "base/numbers.h"
#include "run/state.h"

/* The basal and the apical slice, in shares of the cavity's length from the base. */
static const double slices[2][2] = {{-0.05, 0.2}, {0.65, 0.85}};

static struct tape *sum_loads(ibcl_run *run, int body, const struct cell_set *lining)
{
    const struct case_file *input = run->input;
    expr sum = expr_number(input->pool, 0);
    for (const struct case_load *load = input->loads; load < input->loads + input->load_count;
         load++) {
        const struct mesh_group *group = NULL;
        if (load->type != LOAD_PRESSURE || load->place.body != body || load->place.on == NULL)
            continue;
        status_destroy(mesh_find_group(run->bodies[body].mesh, load->place.on, &group));
        if (group != NULL && &group->cells == lining)
            sum = expr_add(sum, load->value[0]);
    }
    return tape_create(&run->arena, &sum, 1);
}

static void find_axis(struct ventricle *self)
{
    const ibcl_mesh *mesh = self->cavity.body->mesh;
    const struct rims *rims = &self->cavity.rims;
    double length = 0, area[3] = {0}, depth = 0;
    for (const struct rim_edge *edge = rims->edges; edge < rims->edges + rims->edge_count; edge++) {
        const double *from = mesh->points[edge->from].initial, *to = mesh->points[edge->to].initial;
        double swept[3];
        vector_product(from, to, swept);
        length += vector_distance(from, to);
        for (int i = 0; i < 3; i++) {
            self->base[i] += vector_distance(from, to) * (from[i] + to[i]) / 2;
            area[i] += swept[i];
        }
    }
    for (int i = 0; i < 3; i++)
        self->base[i] /= length;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct cells *cells = &self->cavity.cells->of[e];
        for (int k = 0; k < cells->count * elements[e].node_count; k++) {
            const double own = vector_dot(mesh->points[cells->points[k]].initial, area) -
                               vector_dot(self->base, area);
            depth = fabs(own) > fabs(depth) ? own : depth;
        }
    }
    for (int i = 0; i < 3; i++)
        self->axis[i] = depth * area[i] / vector_dot(area, area);
}

ibcl_status ventricle_create(ibcl_run *run, const struct case_monitor *input,
                             struct ventricle *ventricle)
{
    TRY(cavity_create(&run->bodies[input->body], input, &ventricle->cavity));
    ventricle->load = sum_loads(run, input->body, ventricle->cavity.cells);
    if (run->input->grid.dimension == 3 && ventricle->cavity.rims.edge_count > 0)
        find_axis(ventricle);
    if (vector_length(ventricle->axis) > 0)
        return IBCL_OK;
    return fail_at(
        section_origin(input->section, "on"),
        "a ventricle's lining is a cup in 3D, which is open at its base, and this is not\n"
        "  Name another side with `on`, or use a monitor of type cavity.");
}

struct slice {
    double before[3], after[3]; /* its centroid */
    double angle;               /* by which it has turned about the axis */
};

static bool is_in_slice(const struct ventricle *self, int slice, const double position[3])
{
    const double depth = (vector_dot(position, self->axis) - vector_dot(self->base, self->axis)) /
                         vector_dot(self->axis, self->axis);
    return depth >= slices[slice][0] && depth <= slices[slice][1];
}

/* The rotation that fits the slice's nodes best. */
static struct slice follow_slice(const struct ventricle *self, int which, double moved[][3])
{
    const ibcl_mesh *mesh = self->cavity.body->mesh;
    const double length = vector_length(self->axis);
    struct slice slice = {0};
    double count = 0, sine = 0, cosine = 0;
    for (int node = 0; node < mesh->node_count; node++) {
        const double *start = mesh->points[node].initial;
        if (!is_in_slice(self, which, start))
            continue;
        count++;
        for (int i = 0; i < 3; i++) {
            slice.before[i] += (start[i] - slice.before[i]) / count;
            slice.after[i] += (start[i] + moved[node][i] - slice.after[i]) / count;
        }
    }
    for (int node = 0; node < mesh->node_count; node++) {
        const double *start = mesh->points[node].initial;
        if (!is_in_slice(self, which, start))
            continue;
        double from[3], to[3], turn[3];
        for (int i = 0; i < 3; i++) {
            from[i] = start[i] - slice.before[i];
            to[i] = start[i] + moved[node][i] - slice.after[i];
        }
        vector_product(from, to, turn);
        sine += vector_dot(turn, self->axis) / length;
        cosine += vector_dot(from, to) -
                  vector_dot(from, self->axis) * vector_dot(to, self->axis) / (length * length);
    }
    slice.angle = atan2(sine, cosine);
    return slice;
}

/* The pressure is taken halfway between the slices. */
ibcl_status ventricle_read(ibcl_run *run, const struct ventricle *ventricle, double columns[])
{
    const struct body *body = ventricle->cavity.body;
    struct arena scratch = {0};
    double(*moved)[3] = body_vectors(body, &scratch);
    ibcl_status status = body_read(body, body->nodes.displacement[IBCL_NOW], moved);
    const struct slice basal = follow_slice(ventricle, 0, moved);
    const struct slice apical = follow_slice(ventricle, 1, moved);
    columns[VENTRICLE_VOLUME] = cavity_volume(&ventricle->cavity, moved[0]);
    columns[VENTRICLE_TWIST] = (apical.angle - basal.angle) * 180 / M_PI;
    arena_destroy(&scratch);
    TRY(status);
    double middle[3], first[3], fluid[4] = {0};
    for (int i = 0; i < 3; i++) {
        middle[i] = ventricle->base[i] + ventricle->axis[i] / 2 +
                    (basal.after[i] - basal.before[i] + apical.after[i] - apical.before[i]) / 2;
        first[i] = ventricle->base[i] + ventricle->axis[i] / 2;
    }
    const struct bindings bindings = {{[FAMILY_TIME] = &run->clock.time,
                                       [FAMILY_POSITION] = middle,
                                       [FAMILY_REFERENCE] = first,
                                       [FAMILY_MAP] = fluid}};
    tape_evaluate(ventricle->load, &bindings, &columns[VENTRICLE_PRESSURE]);
    if (run->fluid != NULL)
        TRY(gauge_probe(&run->gauge, middle, fluid));
    columns[VENTRICLE_PRESSURE] += fluid[3] + run->pressure_level;
    return IBCL_OK;
}
