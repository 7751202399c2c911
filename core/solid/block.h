/* Cells of one element on the device, and kernels that evaluate formulas at their points.
 *
 * Stresses, loads, tethers and monitors are all such formulas. What they need of the reference
 * shape is tabulated when the first of them asks for it. */
#ifndef SOLID_BLOCK_H
#define SOLID_BLOCK_H

#include "device/device.h"
#include "expr/code.h"
#include "mesh/mesh.h"
#include "mesh/quadrature.h"

enum { CELL_VALUES = 2 };

/* A body's nodes. Each vector is [component][stride]; the padding starts where the last node does.
 */
struct nodes {
    int count, stride;
    ibcl_buffer *displacement[3]; /* from the initial position, at each ibcl_stage */
    ibcl_buffer *velocity, *force;
    ibcl_buffer *field; /* a scalar: the part of the pressure that a split keeps; or NULL */
};

struct block {
    struct arena *arena;
    ibcl_device *device;
    const ibcl_mesh *mesh;
    ibcl_element element;
    struct cells cells;
    struct range own; /* those that this rank's device has */
    int padded;       /* their count, up to whole batches */
    struct quadrature rule;
    const struct shapes *shapes; /* at each point */
    ibcl_buffer *nodes;

    /* Set these before a formula uses them. */
    const expr *directions; /* fibre and sheet, [6], as formulas in the material variables */
    const double *bearings; /* or the same as numbers: [cell][point][6] */
    const double *values;   /* [cell][point][CELL_VALUES] */

    struct {
        ibcl_buffer *buffer;
        int points; /* 1 if the points of each cell agree */
    } tables[FAMILY_COUNT];
    ibcl_buffer *outline; /* see tables.h */
};

/* The cells that a work group takes at once. */
int block_batch(const ibcl_device *device);

/* The block and `cells` live as long as `arena`. `degree` is as for quadrature_create. */
ibcl_status block_create(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                         ibcl_element element, struct cells cells, int degree,
                         struct block **block);

ibcl_status block_create_with(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                              ibcl_element element, struct cells cells, struct quadrature rule,
                              struct block **block);

/* This rank's part of some cells of `width` points. */
struct cells block_own_cells(const ibcl_device *device, struct cells cells, int width);

/* The nodes of that part, as [batch][width][cell in batch]. The padding repeats the
 * last cell. */
ibcl_status block_upload_nodes(ibcl_device *device, const ibcl_mesh *mesh, struct cells cells,
                               int width, ibcl_buffer **buffer);

/* A quadrature point's coordinates. Its node means nothing. */
struct mesh_point block_point(const struct block *block, int cell, int point);

/* The material variables of a point, and its initial position as x y z. */
struct bindings point_bindings(const struct mesh_point *point);

struct block_kernel {
    struct block *block;
    struct code *code;
    ibcl_kernel *kernel;
    unsigned tables; /* USES() of each that it reads */
};

/* `source` follows kernels/solid/cell.cl and defines the kernel `name`. */
ibcl_status block_compile(struct block *block, const expr outputs[], int count, const char *source,
                          const char *name, struct block_kernel *kernel);

/* When a kernel is run. */
struct moment {
    ibcl_stage stage;
    double time;
    double nominal_step; /* 0 turns automatic stiffnesses and dampings off */
    double easing; /* automatic tethers are as stiff as for a step that is longer by this part */
};

/* `more` are the arguments that follow CELL_PARAMETERS. */
ibcl_status block_launch(const struct block_kernel *kernel, const struct nodes *nodes,
                         struct moment moment, const ibcl_argument *more);

#endif
