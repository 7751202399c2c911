/* A delta kernel gives the weights of `width` grid points in a row, from left to right, for a point
 * that lies r + width/2 - 1 cells to the right of the first. See <ibcl/delta.h>. */
#include <ibcl/delta.h>

/* OpenCL C. `lanes` holds several reals at once, so choose with ?: rather than with `if`, and write
 * a fraction as R(0.5) so that it suits either precision. */
/* clang-format off */
static const char source[] = IBCL_OPENCL(
    /* (1 + cos(pi d/2))/4 at the distances d = r + 1, r, r - 1 and r - 2. */
    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        const lanes s = R(0.25) * sin(R(1.5707963267948966) * r);
        const lanes c = R(0.25) * cos(R(1.5707963267948966) * r);
        weight[0] = R(0.25) - s;
        weight[1] = R(0.25) + c;
        weight[2] = R(0.25) + s;
        weight[3] = R(0.25) - c;
    });
/* clang-format on */

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "A raised cosine on 4 points",
    .normal_width = 4,
    .tangential_width = 4,
    .source = source,

    /* Claims, which `ibcl plugin test` checks. */
    .moments = 1,    /* the weights sum to 1, but the first moment is not 0 */
    .smoothness = 2, /* the kernel and its slope are continuous */
    .even_odd = true,
    .sum_of_squares = true,
    .divergence_free = false,
};
