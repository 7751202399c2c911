/* Six weights, fixed by the even-odd condition, the moments 1 to 3 and a constant sum w^2, which
 * is the equation 28 w^2 + B w + g = 0 for the last one. The second moment
 * K = 59/60 - sqrt(29)/20 gives three continuous derivatives. */
#include <ibcl/delta.h>

/* clang-format off */
static const char source[] = IBCL_OPENCL(
    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        const real K = R(59.0) / 60 - R(5.3851648071345040313) / 20;
        const lanes r2 = r * r;
        const lanes a = K + r2;
        const lanes b = r * (r2 + 3 * K);
        const lanes B = R(2.25) - R(1.5) * a + r * (R(22.0) / 3 - 7 * K - R(7.0) / 3 * r2);
        const lanes g = r2 * (R(161.0) / 288 - 59 * K / 48 + 5 * K * K / 8 +
                              r2 * (5 * K / 12 - R(109.0) / 288 + R(5.0) / 72 * r2));
        const lanes last = R(1.0) / 56 * (sqrt(B * B - 112 * g) - B);
        const lanes even = R(0.125) * a - R(0.0625);
        weight[0] = last + even + R(1.0) / 12 * (r - b);
        weight[1] = R(0.25) - 3 * last + R(1.0) / 6 * (b - 4 * r);
        weight[2] = R(0.625) + 2 * last - R(0.25) * a;
        weight[3] = R(0.25) + 2 * last - R(1.0) / 6 * (b - 4 * r);
        weight[4] = even - 3 * last - R(1.0) / 12 * (r - b);
        weight[5] = last;
    });
/* clang-format on */

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,      .plugin.name = "ib6",
    .plugin.alias = "IB_6", .plugin.summary = "The 6-point kernel from Peskin's conditions",
    .normal_width = 6,      .tangential_width = 6,
    .source = source,       .moments = 4,
    .smoothness = 4,        .even_odd = true,
    .sum_of_squares = true,
};
