/* Ma et al., arXiv 2503.22695, eq. 12, less its value at rest. With I4* = max(I4, 1),
 *
 *     W = a/(2 b) (exp(b (I1 - 3)) - 1) + afs/(2 bfs) (exp(bfs I8fs^2) - 1)
 *         + the sum over i = f, s of ai/(2 bi) (exp(bi (I4i* - 1)^2) - 1).
 *
 * The stress that is printed as eq. 13 is not the derivative of this. */
#ifndef HOLZAPFEL_OGDEN_H
#define HOLZAPFEL_OGDEN_H

#include <ibcl/material.h>

/* clang-format off */
#define HOLZAPFEL_OGDEN_PARAMETERS \
    {"a", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus of the matrix", 0}, \
    {"b", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the matrix stiffens", 0}, \
    {"af", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the fibres", 0}, \
    {"bf", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the fibres stiffen", 0}, \
    {"as", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the sheets", 0}, \
    {"bs", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the sheets stiffen", 0}, \
    {"afs", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of shear between fibres and sheets", 0}, \
    {"bfs", "1", NULL, IBCL_NOT_NEGATIVE, "how fast that shear stiffens", 0}

#define HOLZAPFEL_OGDEN_ENERGY \
    "a/2*exp_ratio(b, I1 - 3) + afs/2*exp_ratio(bfs, I8fs^2)" \
    " + af/2*exp_ratio(bf, max(I4f - 1, 0)^2) + as/2*exp_ratio(bs, max(I4s - 1, 0)^2)"
/* clang-format on */

#endif
