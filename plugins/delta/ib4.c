/* Four weights, fixed by the even-odd condition, the first moment and sum w^2 = 3/8. */
#include <ibcl/delta.h>

/* clang-format off */
static const char source[] = IBCL_OPENCL(
    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        const lanes q = R(0.125) * sqrt(1 + 4 * r * (1 - r));
        const lanes left = R(0.375) - R(0.25) * r;
        const lanes right = R(0.125) + R(0.25) * r;
        weight[0] = left - q;
        weight[1] = left + q;
        weight[2] = right + q;
        weight[3] = right - q;
    });
/* clang-format on */

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,      .plugin.name = "ib4",
    .plugin.alias = "IB_4", .plugin.summary = "The 4-point kernel from Peskin's conditions",
    .normal_width = 4,      .tangential_width = 4,
    .source = source,       .moments = 2,
    .smoothness = 2,        .even_odd = true,
    .sum_of_squares = true,
};
