#include <ibcl/plugin.h>

IBCL_EXPORT const ibcl_plugin ibcl_descriptor = {
    .abi_version = IBCL_ABI_VERSION + 1,
    .size = sizeof(ibcl_plugin),
    .kind = IBCL_MATERIAL,
    .name = "newer",
};
