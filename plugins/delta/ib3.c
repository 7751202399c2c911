/* Three weights, fixed by the moments 0 and 1 and by sum w^2 = 1/2. */
#include <ibcl/delta.h>

/* clang-format off */
static const char source[] = IBCL_OPENCL(
    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        const lanes x = r - R(0.5);
        const lanes q = R(1.0) / 6 * sqrt(1 - 3 * x * x);
        weight[0] = R(1.0) / 3 - q - R(0.5) * x;
        weight[1] = R(1.0) / 3 + 2 * q;
        weight[2] = R(1.0) / 3 - q + R(0.5) * x;
    });
/* clang-format on */

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,      .plugin.name = "ib3",
    .plugin.alias = "IB_3", .plugin.summary = "The 3-point kernel from Peskin's conditions",
    .normal_width = 3,      .tangential_width = 3,
    .source = source,       .moments = 2,
    .smoothness = 2,        .sum_of_squares = true,
};
