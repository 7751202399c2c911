/* The bending of curves and surfaces, with no unknowns but the nodes' positions.
 *
 * A curve has the energy B/2 a^2/l at each node, where its two pieces of mean length l turn by a. A
 * triangle has the curvature K = sum of 2a/(h + h') m (x) m over its edges, where m is normal to
 * the edge and h, h' are the heights of the two triangles on it; its energy per area is B/2 ((1 -
 * nu) K:K + nu (tr K)^2). Ends and edges that are free, or that more than two pieces share, bear no
 * moment. */
#ifndef SOLID_BENDING_H
#define SOLID_BENDING_H

#include "solid/body.h"

/* Adds it to the body's stresses if any of its materials has a bending modulus. */
ibcl_status bending_add(struct body *body);

#endif
