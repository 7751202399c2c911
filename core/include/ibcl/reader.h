/* A reader plugin turns a mesh file into nodes, cells and groups.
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
} ibcl_reader_host;

typedef struct {
    ibcl_plugin plugin;
    const char *extensions; /* lower case, with their dots, parted by spaces: ".vtu .vtp" */
    ibcl_status (*read)(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh);
} ibcl_reader;

#define IBCL_READER_PLUGIN IBCL_PLUGIN(IBCL_READER, ibcl_reader)

#endif
