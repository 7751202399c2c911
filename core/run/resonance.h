/* The highest frequency at which the bodies and the fluid can ring together.
 *
 * It comes from power iteration on the step's own operators: nudge the nodes, spread the change
 * of their forces, project, interpolate. So it holds for any mesh, law and delta kernel. */
#ifndef RUN_RESONANCE_H
#define RUN_RESONANCE_H

#include "run/run.h"

/* In radians per time, with the automatic tethers at their softest; a little low, as the iteration
 * is cut short. Costs some twenty steps, and may be called only just before one. */
ibcl_status resonance_measure(ibcl_run *run, double t, double *frequency);

#endif
