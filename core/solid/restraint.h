/* The formulas of a tether on its body. In them x y z is the initial position. */
#ifndef SOLID_RESTRAINT_H
#define SOLID_RESTRAINT_H

#include "solid/body.h"

/* A point's two values in a tether's block: in all for a node, and per measure in a cell. The
 * second is the mass of the fluid that it has to itself. */
enum { RESTRAINT_WEIGHT, RESTRAINT_MASS };

struct restraint {
    const struct case_tether *input;
    struct body *body;
};

/* The part of a vector that the tether resists. */
struct vector restraint_part(struct restraint self, struct vector full);

struct vector restraint_target_velocity(struct restraint self);

/* From the target to the initial position, and to the point. */
struct vector restraint_offset(struct restraint self);
struct vector restraint_stretch(struct restraint self);

/* A formula for a kernel, which is 0 while the tether lets go. */
expr restraint_while_held(struct restraint self, expr formula);

/* Of its spring and its damper, for a kernel. */
struct vector restraint_force(struct restraint self);

/* What it adds to the anchors of a massive body; see balance.h. */
void restraint_anchor(struct restraint self, expr outputs[21]);

#endif
