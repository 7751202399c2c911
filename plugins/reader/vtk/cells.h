/* The cells of a piece of a VTK XML file. */
#ifndef VTK_CELLS_H
#define VTK_CELLS_H

#include "array.h"

#pragma GCC visibility push(hidden)

struct piece {
    struct task *task;
    const struct encoding *encoding;
    const struct xml_node *node;
    bool old_lagrange_order; /* files before version 2.1 exchange two edges of such a hexahedron */
    struct list cells;       /* of struct reported */
    size_t cell_count;       /* as the file counts them */
};

/* Of an unstructured grid, or of polygonal data. */
void piece_read_cells(struct piece *piece);

#pragma GCC visibility pop

#endif
