/* Elemental coupling (Lee and Griffith, section 2.3): quadrature points in a body's cells meet the
 * fluid, and the mass matrix stands between them and the nodes.
 *
 * The velocity is projected cell by cell and averaged at the nodes, which is exact for any field of
 * the elements. A few sweeps then take it towards the global projection. Spreading is the adjoint
 * of those very operations, so nothing that it conserves depends on their number. */
#ifndef COUPLING_ELEMENTAL_H
#define COUPLING_ELEMENTAL_H

#include "coupling/roster.h"
#include "coupling/transfer.h"

struct elemental {
    const struct transfer *transfer;
    const struct body *body;
    struct mass mass;
    struct covering *coverings[ELEMENT_COUNT]; /* of each cell */
    struct roster roster;
    ibcl_kernel *place[ELEMENT_COUNT], *test[ELEMENT_COUNT];
};

/* *elemental belongs to the body's arena. The others are as in coupling.h. */
ibcl_status elemental_create(const struct transfer *transfer, struct body *body,
                             struct elemental **elemental);
ibcl_status elemental_revise(struct elemental *self, double ahead);
void elemental_declare(struct elemental *self, struct ledger *ledger);
ibcl_status elemental_interpolate(const struct elemental *self, ibcl_stage where,
                                  const struct flow *flow, const struct flow *other,
                                  ibcl_buffer *velocity);
ibcl_status elemental_spread(const struct elemental *self, ibcl_stage where, double factor,
                             ibcl_buffer *const velocity[3]);

#endif
