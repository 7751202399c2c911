#include "fixture.h"

#include <stdlib.h>

struct fixture *fixture_create(bool gpu_shapes, enum precision precision, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&text, format, arguments);
    va_end(arguments);
    struct fixture *fixture = ALLOCATE(struct fixture, 1);
    fixture->log.quiet = true;
    harness_silence(); /* bodies this small draw advice */
    fixture->input = harness_case(text.data);
    text_destroy(&text);
    fixture->device = harness_device(gpu_shapes, precision);
    ASSERT_OK(run_create(fixture->input, fixture->device, &fixture->log, &fixture->run));
    fixture->body = fixture->run->bodies;
    fixture->dimension = fixture->input->grid.dimension;
    return fixture;
}

void fixture_destroy(struct fixture *fixture)
{
    run_destroy(fixture->run);
    device_destroy(fixture->device);
    case_destroy(fixture->input);
    log_destroy(&fixture->log);
    arena_destroy(&fixture->arena);
    free(fixture);
}

nodal_vectors fixture_zeros(struct fixture *fixture)
{
    return (nodal_vectors)ARENA_TAKE(&fixture->arena, double, 3 * fixture->body->nodes.count);
}

nodal_vectors fixture_noise(struct fixture *fixture, double size)
{
    nodal_vectors values = fixture_zeros(fixture);
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        for (int i = 0; i < fixture->dimension; i++)
            values[node][i] = size * harness_random();
    }
    return values;
}

nodal_vectors fixture_read(struct fixture *fixture, ibcl_buffer *buffer)
{
    const struct nodes *nodes = &fixture->body->nodes;
    const int size = fixture->dimension * nodes->stride;
    double *flat = ARENA_TAKE(&fixture->arena, double, size);
    ASSERT_OK(device_read(buffer, 0, (size_t)size, flat));
    nodal_vectors values = fixture_zeros(fixture);
    for (int node = 0; node < nodes->count; node++) {
        for (int i = 0; i < fixture->dimension; i++)
            values[node][i] = flat[i * nodes->stride + node];
    }
    return values;
}

void fixture_write(struct fixture *fixture, nodal_vectors values, ibcl_buffer *buffer)
{
    const struct nodes *nodes = &fixture->body->nodes;
    const int size = fixture->dimension * nodes->stride;
    double *flat = ARENA_TAKE(&fixture->arena, double, size);
    for (int node = 0; node < nodes->count; node++) {
        for (int i = 0; i < fixture->dimension; i++)
            flat[i * nodes->stride + node] = values[node][i];
    }
    ASSERT_OK(device_write(buffer, 0, (size_t)size, flat));
}

nodal_vectors fixture_forces(struct fixture *fixture, nodal_vectors displacement)
{
    const struct body *body = fixture->body;
    fixture_write(fixture, displacement, body->nodes.displacement[IBCL_NOW]);
    ASSERT_OK(body_force(body, (struct moment){IBCL_NOW, 0, 1, 0}));
    return fixture_read(fixture, body->nodes.force);
}

void fixture_add_wrench(const double position[3], const double force[3], double total[6])
{
    for (int i = 0; i < 3; i++) {
        total[i] += force[i];
        total[3 + i] +=
            position[(i + 1) % 3] * force[(i + 2) % 3] - position[(i + 2) % 3] * force[(i + 1) % 3];
    }
}
