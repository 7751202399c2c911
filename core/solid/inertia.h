/* A body's own mass: the host's side of the inertia plugins. */
#ifndef SOLID_INERTIA_H
#define SOLID_INERTIA_H

#include "fluid/forecast.h"
#include "solid/balance.h"

struct memento;

struct ibcl_body {
    struct body *body;
    ibcl_nodes view;
    void *state; /* the plugin's */
    struct memento *mementos;
    bool started; /* the plugin has been created, and can ask for no further memento */
    struct balance balance;

    /* [stride] each. The tethers fill in the second. */
    double *mass, *fluid_mass;
    double *stiffness; /* the diagonal of that of a material of unit modulus */
};

/* Once the body's parts are made; it adds gravity to the loads. Then add the tethers, finish the
 * body, and call inertia_start. Both do nothing to a body without a mass. */
ibcl_status inertia_create(struct body *body, struct forecast *speeds,
                           struct forecast *accelerations);
ibcl_status inertia_start(struct body *body);
void inertia_destroy(ibcl_body *inertia);
void inertia_declare(ibcl_body *inertia, struct ledger *ledger);

/* Sets the nodes' HALF and NEXT, their velocity, and their force on the fluid. The fluid's velocity
 * at HALF, as body_meet sets it, must be in view.flow. Waits for the device. */
ibcl_status inertia_step(ibcl_body *inertia, const ibcl_step *step);

/* Of the fastest vibration that the mesh has, with the material at this modulus. */
double inertia_frequency(const ibcl_body *inertia, double modulus);

struct inertia_figures {
    double kinetic_energy, max_speed;
    double push; /* the root mean square of the acceleration that the nodes give their fluid */
};

/* Waits for the device. */
ibcl_status inertia_measure(const ibcl_body *inertia, struct inertia_figures *figures);

#endif
