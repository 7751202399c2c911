/* What the tests of meshes, shapes and mesh files share. */
#ifndef TESTS_TEST_MESH_H
#define TESTS_TEST_MESH_H

#include "harness.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "mesh/geometry.h"

/* Grids from -4 to 4 with h = 1/4, and then the keys of a body. */
#define GRID_2D "[grid]\nlower = -4, -4\nupper = 4, 4\ncells = 32, 32\n"
#define IN_2D GRID_2D "[body.b]\n"
#define PERIODIC_IN_X GRID_2D "periodic = x\n[body.b]\n"
#define IN_3D "[grid]\nlower = -4, -4, -4\nupper = 4, 4, 4\ncells = 32, 32, 32\n[body.b]\n"
#define MESHES SOURCE_FOLDER "/tests/meshes/"
#define FLUID_AND_TIME "\n[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n"

/* The mesh of the body in a case that lacks only FLUID_AND_TIME; and the error instead. */
ibcl_mesh *mesh_of(const char *format, ...) IBCL_PRINTF(1, 2);
ibcl_status mesh_error(const char *format, ...) IBCL_PRINTF(1, 2);

const struct cell_set *cells_named(const ibcl_mesh *mesh, const char *name);
int count_cells(const struct cell_set *cells);

/* The integrals of n and of x.n / space over cells that have a normal, in the initial position.
 * The second is the volume inside, if they are closed and face outwards. */
struct flux {
    double normal[3], volume;
};

struct flux flux_through(const ibcl_mesh *mesh, const struct cell_set *cells);

/* Asserts that the integral of the normal over a group is that vector. */
void assert_facing(const ibcl_mesh *mesh, const char *group, double x, double y, double z);

/* Asserts that the fibre at each point lies along (4, x, 0), as in the files in MESHES. */
void assert_fibers(const ibcl_mesh *mesh, double tolerance);

#endif
