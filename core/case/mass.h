/* The keys of [body.NAME] that choose a split, or give the body a mass. */
#ifndef CASE_MASS_H
#define CASE_MASS_H

#include "case/keys.h"

/* Finds the plugins that the section names, whose parameters are further keys. Each of the two is
 * left empty if there is none. */
ibcl_status mass_choose_plugins(struct reading *reading, struct section *section,
                                struct case_body *body, struct addition additions[2]);

/* Once all keys have been read. */
ibcl_status mass_complete(struct reading *reading, const struct addition additions[2],
                          struct case_body *body);

#endif
