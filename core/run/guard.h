/* Checks that a run is still sound. */
#ifndef RUN_GUARD_H
#define RUN_GUARD_H

#include "fluid/gauge.h"
#include "run/run.h"

/* Measures the flow, and fails if it is not finite or a body has left its territory. */
ibcl_status guard_check(ibcl_run *run, struct flow_figures *figures);

/* That, and every stress must be finite. */
ibcl_status guard_examine(ibcl_run *run, struct flow_figures *figures);

/* The error for a body whose stress is not. */
ibcl_status guard_fail_stress(const ibcl_run *run, int body) NEVER_OK;

/* The error for a run that cannot go on, with the time and the likely cause added. */
ibcl_status guard_fail(const ibcl_run *run, const char *format, ...) IBCL_PRINTF(2, 3) NEVER_OK;

/* Fails if the flow has gained so much speed that the last automatic steps were unstable. Shorter
 * ones could go on from there, but with a wrong flow. */
ibcl_status guard_check_pace(const ibcl_run *run, const struct flow_figures *figures);

/* Adds to an error about a velocity that is not finite, if seams between slabs can be the cause. */
ibcl_status guard_explain_seams(const ibcl_run *run, ibcl_status error);

#endif
