/* The fields of a run at one moment, on the host. */
#ifndef RUN_SNAPSHOT_H
#define RUN_SNAPSHOT_H

#include "mesh/mesh.h"
#include "run/run.h"

enum { MAX_FIELDS = 8 };

struct field {
    const char *name;
    int components; /* 1, 3 or 9, in 2D too */
    bool on_cells;
    const double *values; /* [place][component] */
};

/* All fields are on cells, x running fastest. They have only this rank's `layers`. */
struct fluid_snapshot {
    int dimension, cells[3];
    struct range layers;
    const double *faces[3]; /* cells + 1 coordinates along each of the case's axes */
    struct field fields[MAX_FIELDS];
    int field_count;
};

/* Fields are on the mesh's points, or on its cells in the order of their elements. */
struct body_snapshot {
    const ibcl_mesh *mesh;
    const double *positions; /* [point][3] */
    struct field fields[MAX_FIELDS];
    int field_count;
};

/* The arrays belong to `arena`. */
ibcl_status snapshot_fluid(ibcl_run *run, struct arena *arena, struct fluid_snapshot *snapshot);
ibcl_status snapshot_body(ibcl_run *run, int body, struct arena *arena,
                          struct body_snapshot *snapshot);

#endif
