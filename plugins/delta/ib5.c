/* Five weights, fixed by the moments 0 to 3 and a constant sum w^2, which is a quadratic equation
 * for the middle one. The second moment K = (38 - sqrt 69)/60 gives three continuous
 * derivatives. */
#include <ibcl/delta.h>

/* clang-format off */
static const char source[] = IBCL_OPENCL(
    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        const real K = (38 - R(8.3066238629180748526)) / 60;
        const lanes x = r - R(0.5);
        const lanes x2 = x * x;
        const lanes a = K + x2;
        const lanes b = x * (x2 + 3 * K);
        const lanes Q = 3123 - 6840 * K + 3600 * K * K +
                        x2 * (-12440 + 25680 * K - 12600 * K * K +
                              x2 * (8080 - 8400 * K - 1400 * x2));
        const lanes middle = R(1.0) / 280 * (136 - 40 * a + sqrt(2 * Q));
        const lanes outer = R(1.0) / 6 * (middle - 1 + a);
        const lanes inner = R(1.0) / 6 * (4 - 4 * middle - a);
        weight[0] = outer + R(1.0) / 12 * (x - b);
        weight[1] = inner - R(1.0) / 6 * (4 * x - b);
        weight[2] = middle;
        weight[3] = inner + R(1.0) / 6 * (4 * x - b);
        weight[4] = outer - R(1.0) / 12 * (x - b);
    });
/* clang-format on */

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,      .plugin.name = "ib5",
    .plugin.alias = "IB_5", .plugin.summary = "The 5-point kernel from Peskin's conditions",
    .normal_width = 5,      .tangential_width = 5,
    .source = source,       .moments = 4,
    .smoothness = 4,        .sum_of_squares = true,
};
