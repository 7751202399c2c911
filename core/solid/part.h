/* The cells of a body that share an element and a material. */
#ifndef SOLID_PART_H
#define SOLID_PART_H

#include "device/readout.h"
#include "solid/body.h"
#include "solid/stress.h"

/* A kernel that gives some numbers for each cell. It is compiled when first needed. */
struct census {
    struct block_kernel kernel;
    struct tally tally;
};

struct part {
    struct block *block;
    const int *index;                     /* of each cell among the body's cells of that element */
    const struct case_material *material; /* or NULL */
    struct directions directions;
    struct census stiffness, figures, fields;
};

static inline bool part_is_cords(const struct part *part)
{
    return elements[part->block->element].dimension == 1 && part->block->mesh->cells.dimension > 1;
}

/* Divides the body among its materials, and adds their stresses to its force, with any bending
 * and any split. */
ibcl_status parts_create(struct body *body, struct log *log);

/* All zero for a part with no material. */
struct response part_response(const struct part *part, const struct deformation *state);

#endif
