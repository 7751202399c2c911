/* A split plugin chooses phi, the part of the pressure that lives on a body (Puelz and Griffith).
 *
 * ibcl takes phi I from the body's Cauchy stress before it assembles the force, and adds phi to the
 * grid's pressure inside the body for output. On the boundary it sets phi to the normal traction of
 * the stress, less that of the loads and tethers, so that the grid's part has no jump there. The
 * plugin extends phi to the inside. Any smooth extension gives the same physical pressure. */
#ifndef IBCL_SPLIT_H
#define IBCL_SPLIT_H

#include <ibcl/plugin.h>

/* One body's phi. */
typedef struct ibcl_field ibcl_field;

/* With L the Laplacian in the reference shape, and phi_old that of the update before:
 *
 *     (identity - laplacian L) phi = (old_identity + old_laplacian L) phi_old */
typedef struct {
    double identity, laplacian; /* neither negative, and not both zero */
    double old_identity, old_laplacian;
    double tolerance; /* of any node's residual over its diagonal, relative to the greatest phi */
    int most_iterations;
} ibcl_equation;

typedef struct {
    ibcl_status (*fail)(ibcl_failure failure, const char *format, ...) IBCL_PRINTF(2, 3);

    /* By matrix-free finite elements on the device, starting from the earlier answers. It fails if
     * it does not converge. */
    ibcl_status (*solve)(ibcl_field *phi, const ibcl_equation *equation);
} ibcl_split_host;

typedef struct {
    ibcl_plugin plugin;

    /* Called whenever the body's force is needed. `parameter` holds the values of the plugin's
     * parameters in the order of their table. `elapsed` is the time since phi_old; it is 0 at the
     * start, when there is none. */
    ibcl_status (*update)(const ibcl_split_host *host, ibcl_field *phi, const double parameter[],
                          double elapsed);
} ibcl_split;

#define IBCL_SPLIT_PLUGIN IBCL_PLUGIN(IBCL_SPLIT, ibcl_split)

#endif
