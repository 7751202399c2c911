/* A circuit of a user's own, as written for ABI 2. Later releases must build and load it as it is.
 */
#include <ibcl/circuit.h>

static const ibcl_parameter parameters[] = {
    {"rise", "1", NULL, IBCL_POSITIVE, "the pressure for each unit of volume held", 0},
    {0},
};

static const ibcl_state states[] = {{"held", "0", "q"}, {0}};

IBCL_EXPORT const ibcl_circuit ibcl_descriptor = {
    IBCL_CIRCUIT_PLUGIN,
    .plugin.name = "reservoir",
    .plugin.summary = "Holds all that leaves, at a pressure in proportion",
    .plugin.parameters = parameters,
    .states = states,
    .pressure = "rise*held",
};
