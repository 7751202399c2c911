/* Passive myocardium; holzapfel_ogden.h has the energy. */
#include "holzapfel_ogden.h"

static const ibcl_parameter parameters[] = {
    HOLZAPFEL_OGDEN_PARAMETERS,
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "holzapfel_ogden",
    .plugin.summary = "Orthotropic myocardium, with fibres and sheets",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = HOLZAPFEL_OGDEN_ENERGY,
};
