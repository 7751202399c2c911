/* A descriptor that ends before its last member, as one built with older headers does. */
#include <ibcl/material.h>

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    .plugin.abi_version = 1,
    .plugin.size = offsetof(ibcl_material, active_tension),
    .plugin.kind = IBCL_MATERIAL,
    .plugin.name = "older",
    .plugin.summary = "Has no active tension",
    .family = IBCL_SOLID,
    .energy = "I1 - 3",
    .active_tension = "lies beyond the end",
};
