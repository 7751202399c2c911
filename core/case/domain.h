/* Checks that the grid shares with shapes. */
#ifndef CASE_DOMAIN_H
#define CASE_DOMAIN_H

#include "case/document.h"

/* Fails at the key `upper` unless the box has a positive, finite length along each axis. */
ibcl_status domain_check_box(const struct section *section, const double lower[3],
                             const double upper[3], int dimension);

#endif
