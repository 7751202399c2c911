/* A shape plugin builds a body's mesh from its parameters, out of blocks: smooth images of the unit
 * segment, square or cube.
 *
 * ibcl fills each block with the case's `element` and joins the nodes that coincide, so blocks that
 * touch must have the same cells along their contact. It then applies `scale`, `rotate` and
 * `shift`. Line blocks in a body of higher dimension are its cords. */
#ifndef IBCL_SHAPE_H
#define IBCL_SHAPE_H

#include <ibcl/plugin.h>

typedef struct ibcl_model ibcl_model;

/* The two directions may have any length. */
typedef struct {
    double position[3], fiber[3], sheet[3];
} ibcl_site;

typedef struct {
    int dimension;

    /* Fills in the site, which starts at zero, for coordinates from 0 to 1. */
    void (*map)(const void *context, const double s[3], ibcl_site *site);
    const void *context;

    /* Along each coordinate. Their corners lie at equal steps of it. */
    int cells[3];

    /* The groups that its cells join, and those for its sides s1min, s1max ... s3max. Each is NULL
     * or lower-case names parted by spaces. Blocks may share a group. */
    const char *regions, *sides[6];
} ibcl_block;

typedef struct {
    /* Bad input, at the line of one of the plugin's parameters. Say what is wrong, and then on a
     * new, indented line what to do. */
    ibcl_status (*fail)(const ibcl_model *model, const char *parameter, const char *format, ...)
        IBCL_PRINTF(3, 4);

    /* Raises the block's counts of cells until its nodes are as close as `mfac` asks. */
    void (*fit)(const ibcl_model *model, ibcl_block *block);

    /* The block and its context are not used after the call. */
    ibcl_status (*add_block)(ibcl_model *model, const ibcl_block *block);
} ibcl_shape_host;

/* Where a body's directions come from, unless its case gives others. */
typedef enum {
    IBCL_NO_FIBERS,
    IBCL_MAPPED_FIBERS,   /* each site's fibre and sheet */
    IBCL_VENTRICLE_FIBERS /* `fiber_rule = ventricle`, from the sides endo, epi and base */
} ibcl_fibers;

typedef struct {
    ibcl_plugin plugin;
    int space; /* the dimension of the cases that it suits */
    ibcl_fibers fibers;

    /* `parameter` is in the order of the plugin's table. */
    ibcl_status (*build)(const ibcl_shape_host *host, ibcl_model *model, const double parameter[]);

    /* For `ibcl plugin test`, if sizes near 1 will not do: a value for each parameter, or NULL. */
    const double *sample;
} ibcl_shape;

#define IBCL_SHAPE_PLUGIN IBCL_PLUGIN(IBCL_SHAPE, ibcl_shape)

#endif
