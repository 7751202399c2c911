/*  face --- rc ---+--- rp --- driving_pressure
 *                 |
 *                 c, at the pressure pc */
#include <ibcl/circuit.h>

static const ibcl_parameter parameters[] = {
    {"rc", "resistance", NULL, IBCL_NOT_NEGATIVE, "the resistance next to the face", 0},
    {"rp", "resistance", NULL, IBCL_POSITIVE, "the peripheral resistance", 0},
    {"c", "compliance", NULL, IBCL_POSITIVE, "the volume stored between them, per pressure", 0},
    {"initial_pressure", "pressure", "0", IBCL_ANY_VALUE, "that of the compliance at t = 0", 0},
    {"driving_pressure", "pressure", "0", IBCL_ANY_VALUE, "the pressure beyond rp", 0},
    {0},
};

static const ibcl_state states[] = {
    {"pc", "initial_pressure", "(q - (pc - driving_pressure)/rp)/c"},
    {0},
};

IBCL_EXPORT const ibcl_circuit ibcl_descriptor = {
    IBCL_CIRCUIT_PLUGIN,
    .plugin.name = "windkessel",
    .plugin.summary = "Three elements: a resistance, then a compliance and a second resistance",
    .plugin.parameters = parameters,
    .states = states,
    .pressure = "rc*q + pc",
};
