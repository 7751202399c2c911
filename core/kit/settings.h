/* Values for the parameters of a plugin under test. */
#ifndef KIT_SETTINGS_H
#define KIT_SETTINGS_H

#include "kit/trial.h"

/* The trial's settings as those of a section, after values for the required parameters that they
 * leave out; `energy` is the one for a formula in the strain. All are noted in the report. */
ibcl_status settings_choose(struct trial *trial, const char *section, const char *energy,
                            const char *const **settings);

#endif
