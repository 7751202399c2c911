/* A circuit plugin is a lumped model of what lies beyond an open face: differential equations that
 * the flow through the face drives, and the pressure that they put on it. It is only formulas,
 * written as in a case file, which ibcl differentiates and turns into device code.
 *
 * A formula may use the plugin's parameters, its states, the time `t`, and `q`: the flow out of the
 * grid through the face, per unit depth in 2D. A case may give any parameter as a formula in t. */
#ifndef IBCL_CIRCUIT_H
#define IBCL_CIRCUIT_H

#include <ibcl/plugin.h>

#define IBCL_MAX_STATES 8

typedef struct {
    const char *name;    /* lower case; neither t, q nor a parameter's */
    const char *initial; /* at t = 0; it may use the states before it, but not q */
    const char *rate;    /* its derivative in time */
} ibcl_state;

typedef struct {
    ibcl_plugin plugin;
    const ibcl_state *states; /* ends with a NULL name; NULL if there are none */
    const char *pressure;     /* on the face */
} ibcl_circuit;

#define IBCL_CIRCUIT_PLUGIN IBCL_PLUGIN(IBCL_CIRCUIT, ibcl_circuit)

#endif
