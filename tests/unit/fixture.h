/* A whole run for a test to reach into. */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include "harness.h"
#include "run/state.h"

struct fixture {
    struct arena arena; /* for the test's arrays too */
    struct log log;
    struct case_file *input;
    ibcl_device *device;
    ibcl_run *run;
    struct body *body; /* the first */
    int dimension;
};

/* From a case's text. */
struct fixture *fixture_create(bool gpu_shapes, enum precision precision, const char *format, ...)
    IBCL_PRINTF(3, 4);
void fixture_destroy(struct fixture *fixture);

/* Vectors on the first body's nodes. */
typedef double (*nodal_vectors)[3];

nodal_vectors fixture_zeros(struct fixture *fixture);
nodal_vectors fixture_noise(struct fixture *fixture, double size);
nodal_vectors fixture_read(struct fixture *fixture, ibcl_buffer *buffer);
void fixture_write(struct fixture *fixture, nodal_vectors values, ibcl_buffer *buffer);

/* The forces on the nodes when they are displaced so. */
nodal_vectors fixture_forces(struct fixture *fixture, nodal_vectors displacement);

/* Adds a force to total[0..2], and its moment about the origin to total[3..5]. */
void fixture_add_wrench(const double position[3], const double force[3], double total[6]);

#endif
