/* A body on the device: its nodes, and the terms that make up the force on them. */
#ifndef SOLID_BODY_H
#define SOLID_BODY_H

#include "device/ledger.h"
#include "solid/assembly.h"
#include "solid/deformation.h"

struct network;
struct part;
struct targets;

struct body {
    struct arena arena;
    const struct case_body *input;
    struct expr_pool *pool;
    ibcl_device *device;
    ibcl_mesh *mesh;
    struct nodes nodes;

    struct part *parts; /* its cells, by element and material */
    int part_count;

    struct assembly stresses, loads; /* tethers are among the second */
    ibcl_kernel *move, *meet;

    double cord_section;     /* over which the grid spreads a cord, across the body's other axes */
    double bending_modulus;  /* the greatest */
    double *link_stiffness;  /* [node] about the diagonal for bending, springs and beams; or NULL */
    struct network *network; /* the springs and beams of point files; or NULL */
    struct targets *targets; /* likewise */
    ibcl_field *split;       /* or NULL */
    ibcl_body *inertia;      /* NULL unless it has a mass of its own */

    /* What the nodes have given the fluid in this step; NULL if no monitor asks. */
    ibcl_buffer *impulse, *no_impulse;
    bool pushed;
};

/* Makes the mesh and the nodes. Then add terms, and call body_finish. */
ibcl_status body_create(const struct case_file *input, int index, ibcl_device *device,
                        struct log *log, struct body *body);
ibcl_status body_finish(struct body *body);
void body_destroy(struct body *body);

/* The two halves of body_create. Only the second allocates on the device, and the body will need at
 * least body_room there. */
ibcl_status body_create_mesh(const struct case_file *input, int index, ibcl_device *device,
                             struct log *log, struct body *body);
struct room body_room(const struct body *body);
ibcl_status body_create_nodes(struct body *body);

/* Whether it exerts no force. Known once all terms have been added. */
bool body_is_passive(const struct body *body);

/* Points have no cells to couple through. */
bool body_is_elemental(const struct body *body);

/* The mean distance between neighbouring nodes; 1 if it has only points. */
double body_spacing(const struct body *body);

/* For kernels that take a node in each lane. */
ibcl_items body_node_items(const struct body *body);

/* Room on the host for a vector on each node, and the reading of one, which waits for the device.
 */
double (*body_vectors(const struct body *body, struct arena *arena))[3];
ibcl_status body_read(const struct body *body, ibcl_buffer *buffer, double vectors[][3]);

struct deformation body_deformation(const struct body *body, const struct block *block);

/* A force per reference measure of the block's cells. */
ibcl_status body_add_source(struct body *body, struct block *block, struct vector force);

/* The force of a first Piola-Kirchhoff stress P: minus the integral of P : grad N. */
ibcl_status body_add_stress(struct body *body, struct block *block, struct matrix stress);

/* Sets the nodes' force. The second leaves a split's part of the pressure as it is, and the third
 * only brings that up to date. */
ibcl_status body_force(const struct body *body, struct moment moment);
ibcl_status body_probe_force(const struct body *body, struct moment moment);
ibcl_status body_update_split(const struct body *body, struct moment moment);

ibcl_status body_move(const struct body *body, ibcl_stage to, ibcl_stage from, double dt);

/* A massive body meets the fluid at HALF. With NOW, this puts that `lead` ahead of the nodes; with
 * NEXT, it moves it halfway to such a place. */
ibcl_status body_meet(const struct body *body, ibcl_stage stage, ibcl_buffer *lead);

/* The first has the impulse kept. The second adds the force times dt to it, or to zero unless
 * `pushed` is set, and sets that. */
ibcl_status body_keep_impulse(struct body *body);
ibcl_status body_add_impulse(struct body *body, double dt);

/* Makes the next positions the present ones. */
void body_advance(struct body *body);

/* Of a scalar or a vector on the nodes, with zeros in its padding. */
struct placing body_placing(const struct body *body, int components);

/* Its state, with that of its split and its mass. */
void body_declare(const struct body *body, struct ledger *ledger);

#endif
