/* Snapshots as XDMF grids: the arrays go to an HDF5 file, and the XML that describes them to a
 * time series. The XML is labelled XDMF 3 but keeps to what readers of XDMF 2 understand. */
#ifndef OUTPUT_XDMF_H
#define OUTPUT_XDMF_H

#include "output/archive.h"
#include "output/journal.h"
#include "run/snapshot.h"

/* The fluid or one body, at one time. */
struct xdmf_grid {
    const char *name;
    const char *group; /* of its arrays in the archive */
    double time;
    struct archive *archive;  /* NULL if the arrays are in it already */
    const char *archive_name; /* relative to the series' file */
    struct text xml;          /* starts as {0} */
};

void xdmf_store_fluid(struct xdmf_grid *grid, const struct fluid_snapshot *fluid);
void xdmf_store_body(struct xdmf_grid *grid, const struct body_snapshot *body);

/* A series that has no file until its first grid is added. */
struct journal xdmf_series(const char *path);
ibcl_status xdmf_series_add(struct journal *series, const struct xdmf_grid *grid);

#endif
