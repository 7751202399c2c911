/* The staggered grid, and how a field is laid out on it.
 *
 * Cell (i, j, k) has the pressure at its centre and each velocity component on its lower face
 * along that component's axis. Layers of ghosts lie below index 0 and from the count of cells
 * on. Index 0 of each row is aligned, and a row can be swept in whole vectors without touching
 * the next. kernels/fluid/grid.cl is the device's side of this file.
 *
 * Several ranks each have a slab of the last axis, whose ghosts at a seam are the next slab's
 * cells. The host counts from the corner of the whole grid, and kernels from that of the slab. */
#ifndef FLUID_GRID_H
#define FLUID_GRID_H

#include "case/case.h"
#include "device/ledger.h"

/* The components of a field are 0, 1 and 2; this stands for what lies at cell centres. */
enum { CENTERED = 3 };

/* Tables along each axis, from index -1. A gap is the distance from a centre to the one before it,
 * and a share is the part of that gap which lies in the later cell. */
enum metric {
    METRIC_FACE,
    METRIC_CENTER,
    METRIC_PER_WIDTH,
    METRIC_PER_GAP,
    METRIC_SHARE,
    METRIC_COUNT
};

/* Of a slab. */
struct layout {
    int count[3], stride[3];
    int first[3]; /* the first face between two cells: 1 after a face of the box, else 0 */
    int origin;   /* of its first cell in a field */
    int table;    /* the length of each table of metrics */

    /* Along the last axis: the cells before the slab, and those of the grid; whether the slab has a
     * seam below and above; and whether the axis is periodic. */
    int start, whole;
    int seam[2];
    int ring;
};

struct grid {
    ibcl_device *device;
    struct team *team;
    int dimension, cells[3];
    int ghosts, seam_ghosts; /* layers */
    struct layout layout;
    size_t size; /* of a field */
    double lower[3], upper[3];
    bool periodic[3], stretched[3];
    int core_first[3], core_end[3]; /* the cells that are uniform */
    double spacing[3], finest;      /* of those */
    double *tables;
    ibcl_buffer *metrics; /* the same tables */
    const char *source;   /* to start every program that works on this grid */
};

/* The tables belong to `arena`. A seam has as many ghosts as a face, or `reach` if that is more and
 * the slabs are thick enough. */
ibcl_status grid_create(struct arena *arena, ibcl_device *device, const struct case_grid *input,
                        int ghosts, int reach, struct grid *grid);

/* Of a cell of this slab, or of its ghosts. */
int grid_index(const struct grid *grid, const int at[3]);
long grid_cell_count(const struct grid *grid);

/* How many values a component has along an axis, with those on the faces of the box. */
int grid_extent(const struct grid *grid, int component, int axis);

/* In the core: a cell's volume, and a coordinate as an index. */
double grid_cell_volume(const struct grid *grid);
double grid_in_cells(const struct grid *grid, int axis, double coordinate);

/* Where index 0 of a table is among the metrics. */
int grid_table(const struct grid *grid, enum metric metric, int axis);
const double *grid_metric(const struct grid *grid, enum metric metric, int axis);

/* The coordinates along `axis` of a component's values. */
enum metric grid_places(int component, int axis);

/* Work items for kernels that use EACH_IN_ROW on rows of this length. */
int grid_row_items(const struct grid *grid, int length);

/* Those for all cells of a slab. */
ibcl_items grid_items(const struct grid *grid, const struct layout *slab);

#define SLAB_ARGUMENTS(grid, slab) IBCL_INTS(slab), IBCL_BUFFER((grid)->metrics)
#define GRID_ARGUMENTS(grid) SLAB_ARGUMENTS(grid, &(grid)->layout)
#define VECTOR_ARGUMENTS(v) IBCL_BUFFER((v)[0]), IBCL_BUFFER((v)[1]), IBCL_BUFFER((v)[2])

#endif
