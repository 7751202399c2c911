#include "fixture.h"

#include "base/numbers.h"

static const struct setting {
    int dimension;
    bool gpu_shapes;
    const char *delta;
} settings[] = {
    {2, false, "cbs32"}, {2, false, "cbs43"}, {2, false, "bs3"}, {2, false, "ib4"},
    {2, true, "cbs32"},  {3, false, "cbs32"}, {3, false, "ib6"}, {3, true, "cbs32"},
};

/* Cells of 0.125 x 0.25 x 0.25; periodic along x, with walls along y and slip along z. The nodes
 * lie on every face and centre of the cells between `lower` and `upper`. */
static struct fixture *create(const struct setting *setting, const char *lower, const char *upper,
                              const char *more)
{
    const bool deep = setting->dimension == 3;
    return fixture_create(setting->gpu_shapes, PRECISION_DOUBLE,
                          "[grid]\nlower = 0, 0%s\nupper = 1.625, 2.75%s\ncells = 13, 11%s\n"
                          "periodic = x\n%s"
                          "[fluid]\ndensity = 1\nviscosity = 1\n%s\n[time]\nend = 1\n"
                          "[body.b]\nshape = box\nlower = %s\nupper = %s\nmfac = 1\ndelta = %s\n"
                          "[tether.t]\nbody = b\n",
                          deep ? ", 0" : "", deep ? ", 2.5" : "", deep ? ", 10" : "",
                          deep ? "[boundary.zmin]\ntype = slip\n[boundary.zmax]\ntype = slip\n"
                               : "",
                          more, lower, upper, setting->delta);
}

static struct fixture *create_filled(const struct setting *setting, const char *more)
{
    const bool deep = setting->dimension == 3;
    return create(setting, deep ? "0, 0, 0" : "0, 0", deep ? "1.625, 2.75, 2.5" : "1.625, 2.75",
                  more);
}

/* The force per volume that nodal forces become, as [component][place in a field]. */
static double *spread(struct fixture *fixture, nodal_vectors forces)
{
    struct fluid *fluid = fixture->run->fluid;
    const size_t size = fluid->grid.size;
    double *fields = ARENA_TAKE(&fixture->arena, double, 3 * size);
    fixture_write(fixture, forces, fixture->body->nodes.force);
    ASSERT_OK(fluid_clear_next(fluid));
    ASSERT_OK(coupling_spread(fixture->run->couplings, IBCL_NOW, 1, fluid->next.velocity));
    for (int c = 0; c < fixture->dimension; c++)
        ASSERT_OK(device_read(fluid->next.velocity[c], 0, size, fields + (size_t)c * size));
    return fields;
}

static nodal_vectors interpolate(struct fixture *fixture, nodal_vectors displacement)
{
    fixture_write(fixture, displacement, fixture->body->nodes.displacement[IBCL_NOW]);
    ASSERT_OK(
        coupling_interpolate(fixture->run->couplings, IBCL_NOW, &fixture->run->fluid->now, NULL));
    return fixture_read(fixture, fixture->body->nodes.velocity);
}

/* Gives the fluid a random velocity, and returns it as `spread` does. */
static double *stir(struct fixture *fixture)
{
    struct fluid *fluid = fixture->run->fluid;
    const size_t size = fluid->grid.size;
    double *fields = ARENA_TAKE(&fixture->arena, double, 3 * size);
    for (size_t k = 0; k < 3 * size; k++)
        fields[k] = harness_random();
    for (int c = 0; c < fixture->dimension; c++)
        ASSERT_OK(device_write(fluid->now.velocity[c], 0, size, fields + (size_t)c * size));
    ASSERT_OK(boundary_fill(&fluid->boundary, &fluid->now, NULL));
    return fields;
}

static void assert_adjoint(struct fixture *fixture, nodal_vectors displacement)
{
    const struct grid *grid = &fixture->run->fluid->grid;
    const double *flow = stir(fixture);
    nodal_vectors velocity = interpolate(fixture, displacement);
    nodal_vectors forces = fixture_noise(fixture, 1);
    const double *density = spread(fixture, forces);
    double on_nodes = 0;
    double on_grid = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++)
        on_nodes += vector_dot(forces[node], velocity[node]);
    for (size_t k = 0; k < 3 * grid->size; k++)
        on_grid += flow[k] * density[k] * grid_cell_volume(grid);
    ck_assert_double_gt(fabs(on_nodes), 1e-3);
    ck_assert_double_eq_tol(on_grid, on_nodes, 1e-11);
}

TEST_EACH(spreading_is_the_adjoint_of_interpolation_at_every_kind_of_face, COUNT(settings))
{
    struct fixture *fixture = create_filled(&settings[_i], "");
    assert_adjoint(fixture, fixture_zeros(fixture));
    assert_adjoint(fixture, fixture_noise(fixture, 0.1));
    fixture_destroy(fixture);
}
END_TEST

static void add_grid_wrench(const struct grid *grid, const double *density, double total[6])
{
    const int *count = grid->layout.count;
    for (int k = 0; k < grid->dimension * grid_cell_count(grid); k++) {
        const int c = k % grid->dimension;
        const int cell = k / grid->dimension;
        const int at[3] = {cell % count[0], cell / count[0] % count[1], cell / count[0] / count[1]};
        double position[3];
        double force[3] = {0};
        for (int axis = 0; axis < 3; axis++)
            position[axis] = grid_metric(grid, grid_places(c, axis), axis)[at[axis]];
        force[c] =
            grid_cell_volume(grid) * density[(size_t)c * grid->size + (size_t)grid_index(grid, at)];
        fixture_add_wrench(position, force, total);
    }
}

static void assert_conserving(struct fixture *fixture)
{
    nodal_vectors forces = fixture_noise(fixture, 1);
    double on_nodes[6] = {0};
    double on_grid[6] = {0};
    for (int node = 0; node < fixture->body->nodes.count; node++)
        fixture_add_wrench(fixture->body->mesh->points[node].initial, forces[node], on_nodes);
    add_grid_wrench(&fixture->run->fluid->grid, spread(fixture, forces), on_grid);
    for (int k = 0; k < 6; k++)
        ck_assert_double_eq_tol(on_grid[k], on_nodes[k], 1e-12);
}

TEST_EACH(spreading_conserves_force_and_torque, COUNT(settings))
{
    const bool deep = settings[_i].dimension == 3;
    struct fixture *fixture = create(&settings[_i], deep ? "0.55, 1, 1" : "0.55, 1",
                                     deep ? "1.03, 1.7, 1.4" : "1.03, 1.7", "");
    assert_conserving(fixture);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(a_shear_is_read_exactly_on_cell_faces_and_beside_moving_walls, COUNT(settings))
{
    struct fixture *fixture = create_filled(
        &settings[_i], settings[_i].dimension == 3
                           ? "velocity = 1 + 2*y, 0, 0\n[boundary.ymin]\nvelocity = 1, 0, 0\n"
                             "[boundary.ymax]\nvelocity = 6.5, 0, 0"
                           : "velocity = 1 + 2*y, 0\n[boundary.ymin]\nvelocity = 1, 0\n"
                             "[boundary.ymax]\nvelocity = 6.5, 0");
    for (int shaken = 0; shaken < 2; shaken++) {
        nodal_vectors displacement = fixture_noise(fixture, 0.1 * shaken);
        nodal_vectors velocity = interpolate(fixture, displacement);
        for (int node = 0; node < fixture->body->nodes.count; node++) {
            const double y = fixture->body->mesh->points[node].initial[1] + displacement[node][1];
            ck_assert_double_lt(vector_distance(velocity[node], (double[]){1 + 2 * y, 0, 0}),
                                1e-13);
        }
    }
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(a_node_on_a_wall_stays_there_and_one_on_a_slip_face_slides, COUNT(settings))
{
    struct fixture *fixture = create_filled(&settings[_i], "");
    stir(fixture);
    nodal_vectors velocity = interpolate(fixture, fixture_zeros(fixture));
    double sliding = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        const double *at = fixture->body->mesh->points[node].initial;
        if (at[1] == 0 || at[1] == 2.75)
            ck_assert_double_lt(sqrt(vector_dot(velocity[node], velocity[node])), 1e-14);
        if (at[2] == 0 || at[2] == 2.5) {
            ck_assert_double_lt(fabs(velocity[node][2]), 1e-14);
            sliding = fmax(sliding, fabs(velocity[node][0]));
        }
    }
    ck_assert_double_gt(sliding, 0.05);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(whole_periods_make_no_difference_to_a_node, COUNT(settings))
{
    struct fixture *fixture = create_filled(&settings[_i], "");
    const struct grid *grid = &fixture->run->fluid->grid;
    stir(fixture);
    nodal_vectors displacement = fixture_noise(fixture, 0.1);
    nodal_vectors forces = fixture_noise(fixture, grid_cell_volume(grid));
    nodal_vectors near = interpolate(fixture, displacement);
    const double *from_near = spread(fixture, forces);
    for (int node = 0; node < fixture->body->nodes.count; node++)
        displacement[node][0] += 1.625 * round(3 * harness_random());
    nodal_vectors far = interpolate(fixture, displacement);
    const double *from_far = spread(fixture, forces);
    double difference = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++)
        difference = fmax(difference, vector_distance(near[node], far[node]));
    for (size_t k = 0; k < 3 * grid->size; k++)
        difference = fmax(difference, fabs(from_near[k] - from_far[k]));
    ck_assert_double_lt(difference, 1e-12);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(a_node_that_is_lost_is_noticed_and_touches_no_other_memory, 2)
{
    struct fixture *fixture = create_filled(&(struct setting){2, _i, "cbs32"}, "");
    const double lost[] = {1e30, -1e30, NAN};
    for (int k = 0; k < COUNT(lost); k++) {
        nodal_vectors displacement = fixture_zeros(fixture);
        displacement[5][0] = displacement[5][1] = lost[k];
        interpolate(fixture, displacement);
        spread(fixture, fixture_noise(fixture, 1));
        struct bounds bounds;
        ASSERT_OK(coupling_bounds(fixture->run->couplings, &fixture->run->readout, &bounds));
        ck_assert(!(bounds.upper[1] - bounds.lower[1] < 1e20));
    }
    fixture_destroy(fixture);
}
END_TEST

static const struct {
    int dimension;
    bool gpu_shapes;
    const char *shape;
} coarse[] = {
    {2, false, "map = 0.4 + 0.8*s1^2, 0.8 + s2 + 0.2*s1*s2\ndivisions = 4, 3"},
    {2, true, "map = 0.4 + 0.8*s1^2, 0.8 + s2 + 0.2*s1*s2\ndivisions = 4, 3"},
    {2, false, "map = 0.4 + 0.8*s1^2, 0.8 + s2\ndivisions = 3, 3\nelement = tri6"},
    {2, false, "map = 0.8 + 0.4*cos(5*s1), 1.4 + 0.6*sin(5*s1)\ndivisions = 5"},
    {3, false, "map = 0.4 + 0.8*s1^2, 0.8 + s2, 0.8 + s1*s2\ndivisions = 3, 2"},
    {3, false, "map = 0.4 + 0.5*s1^2, 1 + s2/2, 1 + s3/2\ndivisions = 2, 1, 1\nelement = tet10"},
};

/* On the grid of the other tests, in the flow u = 1 + 2y. */
static struct fixture *create_coarse(int which)
{
    const bool deep = coarse[which].dimension == 3;
    const char *third = deep ? ", 0" : "";
    return fixture_create(
        coarse[which].gpu_shapes, PRECISION_DOUBLE,
        "[grid]\nlower = 0, 0%s\nupper = 1.625, 2.75%s\ncells = 13, 11%s\nperiodic = x\n"
        "[fluid]\ndensity = 1\nviscosity = 1\nvelocity = 1 + 2*y, 0%s\nconvection = centered\n"
        "[time]\nend = 1\n[body.b]\nshape = mapped\n%s\ncoupling = elemental\n[tether.t]\nbody = "
        "b\n",
        third, deep ? ", 2.5" : "", deep ? ", 10" : "", third, coarse[which].shape);
}

TEST_EACH(elemental_coupling_is_conserving_adjoint_and_exact_for_a_shear, COUNT(coarse))
{
    struct fixture *fixture = create_coarse(_i);
    const struct coupling *coupling = fixture->run->couplings;
    const struct mesh_point *points = fixture->body->mesh->points;
    const long at_rest = coupling->elemental->roster.point_count;
    assert_conserving(fixture);

    nodal_vectors displacement = fixture_noise(fixture, 0.02);
    for (int node = 0; node < fixture->body->nodes.count; node++)
        displacement[node][0] += 2 * points[node].initial[0];
    fixture_write(fixture, displacement, fixture->body->nodes.displacement[IBCL_NOW]);
    ASSERT_OK(coupling_revise(coupling, 0));
    ck_assert_int_gt(coupling->elemental->roster.point_count, 3 * at_rest / 2);

    nodal_vectors velocity = interpolate(fixture, displacement);
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        const double y = points[node].initial[1] + displacement[node][1];
        ck_assert_double_lt(vector_distance(velocity[node], (double[]){1 + 2 * y, 0, 0}), 1e-11);
    }
    assert_adjoint(fixture, displacement);
    fixture_destroy(fixture);
}
END_TEST
