/* One point file: a count, and then a record on each line. */
#ifndef MESH_RECORDS_H
#define MESH_RECORDS_H

#include "case/case.h"

enum record_kind {
    RECORD_VERTEX,  /* x y z */
    RECORD_SPRING,  /* two vertices; the rest length and the exponent */
    RECORD_BEAM,    /* three in a row; their second difference at rest */
    RECORD_TORSION, /* likewise; their cross product at rest */
    RECORD_TARGET,  /* one vertex; the damping */
    RECORD_KIND_COUNT
};

enum { SPRING_REST, SPRING_EXPONENT, TORSION_REST = 0, TARGET_DAMPING = 0 };

struct record {
    int vertex[3]; /* from 0, in every dialect */
    int line;
    double stiffness, value[3];
};

struct records {
    const char *path; /* NULL if there is no such file */
    struct record *all;
    int count;
};

struct record_type {
    const char *singular, *plural;
    int width; /* its number of vertices */
};

extern const struct record_type record_types[RECORD_KIND_COUNT];

struct record_format {
    enum record_kind kind;
    enum dialect dialect;
    int space, vertex_count;
};

/* Set `path` first. The records belong to `arena`. */
ibcl_status records_read(struct record_format format, struct arena *arena, struct log *log,
                         struct records *records);

#endif
