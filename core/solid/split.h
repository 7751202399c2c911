/* The part of the pressure that lives on a body: the host's side of the split plugins. It is kept
 * in the nodes' `field`. */
#ifndef SOLID_SPLIT_H
#define SOLID_SPLIT_H

#include "solid/conjugate.h"
#include "solid/skin.h"

struct ibcl_field {
    struct body *body;
    struct skin skin;
    struct assembly stiffness; /* of -L */
    struct conjugate solver;
    ibcl_buffer *integrals; /* the skin's */
    ibcl_buffer *weights;   /* [2][stride] lumped mass, and the diagonal of -L if free */
    ibcl_buffer *older[2];  /* phi at the two updates before the last */
    ibcl_kernel *start, *complete;
    double times[3]; /* of the last update, and of those two */
    int updates;     /* at different times, up to 3 */
    int iterations;  /* of the last solve */
};

/* Before the body's parts are made, so that their stresses see it; and then after. */
ibcl_status split_announce(struct body *body);
ibcl_status split_create(struct body *body);

/* For the positions and the time of `moment`. The nodes' force must be that of the loads and
 * tethers alone. Waits for the device. */
ibcl_status split_update(ibcl_field *split, struct moment moment);

/* At each node, carried on from the last update to time t. Waits for the device. */
ibcl_status split_read(const ibcl_field *split, double t, double phi[]);

void split_declare(ibcl_field *split, struct ledger *ledger);

#endif
