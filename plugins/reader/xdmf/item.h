/* The numbers in a DataItem: inline, in an HDF5 file, or in a binary one. */
#ifndef XDMF_ITEM_H
#define XDMF_ITEM_H

#include "../common/numbers.h"
#include "../common/xml.h"

#pragma GCC visibility push(hidden)

/* From its Dimensions: the product of them all, and the last if there are several. 0 if unknown. */
struct extent {
    size_t count, width;
};

struct extent item_extent(struct task *task, const struct xml_node *item);
bool item_is_integer(const struct xml_node *item);

/* `item` may be NULL, which is an error of `owner`. */
struct numbers item_read(struct task *task, const struct xml_node *owner,
                         const struct xml_node *item);

#pragma GCC visibility pop

#endif
