/* A circuit is a few differential equations, in its parameters, its states, the time t and the flow
 * q out through the face. ibcl integrates them on the device. */
#include <ibcl/circuit.h>

/* Keys of [boundary.FACE]: name, unit, default (NULL if required), range, help, flags. */
static const ibcl_parameter parameters[] = {
    {"r", "resistance", NULL, IBCL_POSITIVE, "through which the compliance drains", 0},
    {"c", "compliance", NULL, IBCL_POSITIVE, "the volume stored per pressure", 0},
    {0},
};

/* Name, value at t = 0, rate of change. */
static const ibcl_state states[] = {
    {"stored", "0", "(q - stored/r)/c"},
    {0},
};

IBCL_EXPORT const ibcl_circuit ibcl_descriptor = {
    IBCL_CIRCUIT_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "A resistance beside a compliance",
    .plugin.parameters = parameters,
    .states = states,
    .pressure = "stored",
};
