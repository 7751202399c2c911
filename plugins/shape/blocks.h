/* Blocks that touch, and so must agree on their cells. */
#ifndef SHAPE_BLOCKS_H
#define SHAPE_BLOCKS_H

#include <ibcl/shape.h>

enum { MOST_COUNTS = 8 };

struct member {
    ibcl_block block;
    int shares[3]; /* coordinates that have the same number here get the same cells */
};

static inline double between(double from, double to, double share)
{
    return from + share * (to - from);
}

static inline ibcl_status add_members(const ibcl_shape_host *host, ibcl_model *model,
                                      struct member members[], int count)
{
    int cells[MOST_COUNTS] = {0};
    for (struct member *own = members; own < members + count; own++) {
        host->fit(model, &own->block);
        for (int r = 0; r < own->block.dimension; r++) {
            if (own->block.cells[r] > cells[own->shares[r]])
                cells[own->shares[r]] = own->block.cells[r];
        }
    }
    for (struct member *own = members; own < members + count; own++) {
        for (int r = 0; r < own->block.dimension; r++)
            own->block.cells[r] = cells[own->shares[r]];
        IBCL_TRY(host->add_block(model, &own->block));
    }
    return IBCL_OK;
}

#endif
