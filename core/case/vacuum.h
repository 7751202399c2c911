/* A case with bodies, but with neither [grid] nor [fluid]. */
#ifndef CASE_VACUUM_H
#define CASE_VACUUM_H

#include "case/schema.h"

bool vacuum_is_meant(const struct document *document);

/* Whether sections of this kind describe the fluid. */
bool vacuum_lacks(const struct section_kind *kind);

/* Stands in for reading such a section. In place of the grid, the case gets a dimension and a box
 * without bounds. */
ibcl_status vacuum_read(struct reading *reading, const struct document *document,
                        const struct section *section);

#endif
