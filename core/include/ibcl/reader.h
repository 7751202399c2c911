/* A reader plugin turns a mesh file into nodes, cells, groups and arrays.
 *
 * It reports what the file holds. ibcl drops unused nodes, merges repeated cells, turns inverted
 * ones and finds the dimension. */
#ifndef IBCL_READER_H
#define IBCL_READER_H

#include <ibcl/plugin.h>

#include <stdint.h>

typedef struct ibcl_mesh ibcl_mesh;

/* Cells list their nodes in VTK's order. */
typedef enum {
    IBCL_POINT1,
    IBCL_LINE2,
    IBCL_LINE3,
    IBCL_TRI3,
    IBCL_TRI6,
    IBCL_QUAD4,
    IBCL_QUAD9,
    IBCL_TET4,
    IBCL_TET10,
    IBCL_HEX8,
    IBCL_HEX27
} ibcl_element;

#define IBCL_MAX_CELL_NODES 27

/* The most that a mesh may have. Refuse a greater count before allocating for it. */
#define IBCL_MAX_NODES 20000000
#define IBCL_MAX_CELLS 50000000

/* Stands for those sides of a cell that no other cell of the body shares. */
#define IBCL_FREE_SIDES (-1)

typedef struct {
    const char *name;
    bool on_cells; /* or else on nodes */
    int width;     /* the numbers in each value: 1 for a scalar, 3 for a vector */
    bool integer;  /* whether the file stores them as such */
} ibcl_array;

typedef struct {
    /* Bad input at a line of a file; line 0 where lines mean nothing. Say what is wrong, and then
     * on a new, indented line what to do. */
    ibcl_status (*fail)(const char *path, int line, const char *format, ...) IBCL_PRINTF(3, 4);

    /* Adds "path:line: " to an error that one of the functions below has returned. */
    ibcl_status (*locate)(ibcl_status status, const char *path, int line);

    /* `label` is the file's own number for the node: any value, each once. */
    ibcl_status (*add_node)(ibcl_mesh *mesh, int64_t label, const double position[3]);

    /* Its nodes must have been added. Returns the cell's index among those of its element. */
    ibcl_status (*add_cell)(ibcl_mesh *mesh, ibcl_element element, const int64_t *labels,
                            int *cell);

    /* Returns a new group's index. A case may call it by `name`, which is copied and may be NULL,
     * or by `number` unless that is negative. */
    int (*add_group)(ibcl_mesh *mesh, const char *name, int64_t number);
    void (*add_to_group)(ibcl_mesh *mesh, int group, ibcl_element element, int cell);

    /* The rest came with version 2. */

    /* Makes the group a node set. If its nodes are just those of some sides on the body's
     * boundary, it stands for those sides. */
    ibcl_status (*add_node_to_group)(ibcl_mesh *mesh, int group, int64_t label);

    /* Adds a side of the cell that has these labels. By their corners, the sides from 0 on are
     *     line: 0, 1                   triangle: 01, 12, 20     quadrilateral: 01, 12, 23, 30
     *     tetrahedron: 013, 123, 203, 021        hexahedron: 0473, 1265, 0154, 3762, 0321, 4567 */
    ibcl_status (*add_side_to_group)(ibcl_mesh *mesh, int group, ibcl_element element,
                                     const int64_t *labels, int side);

    /* For a file in several pieces: forgets all labels. A node that is added from now on at exactly
     * the position of one in an earlier piece is that node. */
    void (*start_piece)(ibcl_mesh *mesh);

    /* Returns the array's index, which is the same each time that it is described alike; or -1 if
     * ibcl has no use for its values, which then need not be read. Whole numbers on cells make
     * groups. */
    int (*add_array)(ibcl_mesh *mesh, const ibcl_array *array);

    /* `value` has the array's width. A direction that is given twice keeps its first value. */
    ibcl_status (*set_node_value)(ibcl_mesh *mesh, int array, int64_t label, const double *value);
    void (*set_cell_value)(ibcl_mesh *mesh, int array, ibcl_element element, int cell,
                           const double *value);
} ibcl_reader_host;

typedef struct {
    ibcl_plugin plugin;
    const char *extensions; /* lower case, with their dots, parted by spaces: ".vtu .vtp" */
    ibcl_status (*read)(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh);
} ibcl_reader;

#define IBCL_READER_PLUGIN IBCL_PLUGIN(IBCL_READER, ibcl_reader)

#endif
