/* Where a body's fibres and sheets come from: formulas, arrays, its shape or a rule. */
#ifndef CASE_FIBER_KEYS_H
#define CASE_FIBER_KEYS_H

#include "case/keys.h"

/* Before the section is read: writes out the rule that the shape implies, and its defaults. */
ibcl_status fiber_keys_imply(struct reading *reading, struct section *section,
                             const struct case_body *body);

ibcl_status fiber_keys_check(const struct case_body *body);

#endif
