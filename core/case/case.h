/* A case, checked and typed.
 *
 * A formula is an `expr` that uses only the variables named beside it, and NULL if its key is
 * absent and has no default. A vector has three components, the last of them zero in 2D. "Material
 * variables" are x0 y0 z0, and s1 s2 s3 on a mapped body. */
#ifndef CASE_CASE_H
#define CASE_CASE_H

#include "case/clinical.h"
#include "case/picture.h"
#include "device/survey.h"
#include "expr/dimension.h"
#include "expr/expr.h"
#include "plugin/registry.h"

#include <ibcl/circuit.h>
#include <ibcl/delta.h>
#include <ibcl/inertia.h>
#include <ibcl/integrator.h>
#include <ibcl/material.h>
#include <ibcl/reader.h>
#include <ibcl/shape.h>
#include <ibcl/solver.h>
#include <ibcl/split.h>

/* Where a part of the case came from, for errors that show only later. */
struct document;
struct section;

/* The place of a key; of the section, if `key` is NULL or was not given. */
struct origin section_origin(const struct section *section, const char *key);

struct case_grid {
    const struct section *section;
    int dimension;
    double lower[3], upper[3];
    int cells[3];           /* in all; 1 along z in 2D */
    const double *faces[3]; /* [cells + 1] coordinates, from lower to upper exactly */
    bool periodic[3];

    /* The uniform core, which is all of an axis that is not stretched. Outside it, each cell is at
     * most `growth` times as wide as the one before; in a thin margin they shrink instead. */
    double core_lower[3], core_upper[3], spacing[3];
    int core_first[3], core_cells[3];
    bool stretched[3];
    double growth;
    double finest; /* h: the core's shortest edge */
};

enum convection {
    CONVECTION_CENTERED,
    CONVECTION_NONE,
    CONVECTION_PPM,
    CONVECTION_SEMI_LAGRANGIAN
};

struct case_fluid {
    const struct section *section;
    double density, viscosity;
    expr velocity[3]; /* x y z; a formula in t is taken at t = 0 */
    expr force[3];    /* t x y z */
    expr source;      /* t x y z */
    enum convection convection;
    const ibcl_solver *solver;
};

enum boundary_type {
    BOUNDARY_WALL,
    BOUNDARY_SLIP,
    BOUNDARY_VELOCITY,
    BOUNDARY_PERIODIC,
    BOUNDARY_PRESSURE,
    BOUNDARY_OUTFLOW,
    BOUNDARY_CIRCUIT
};

/* With the parameters put in. The formulas use t and FAMILY_CIRCUIT. */
struct case_circuit {
    const ibcl_circuit *plugin;
    int state_count;
    double initial[IBCL_MAX_STATES];
    expr rate[IBCL_MAX_STATES];
    expr pressure;
};

/* A face, or a patch of one. */
struct case_boundary {
    const struct section *section;
    const char *name; /* such as "zmin" or "zmin.inlet" */
    int face;         /* 2 axis + side */
    enum boundary_type type;
    expr velocity[3], pressure; /* t x y z; zero for the other types */
    struct case_circuit circuit;
    expr where;                          /* x y z; of a patch */
    const struct case_boundary *patches; /* of a face; a later one covers an earlier one */
    int patch_count;
};

struct case_time {
    const struct section *section;
    double end;
    double step;   /* 0 for auto */
    double steady; /* the speed below which the run may stop; 0 if it may not */
    const ibcl_integrator *integrator;
};

enum invariants { INVARIANTS_MODIFIED, INVARIANTS_UNMODIFIED, INVARIANTS_SHIFTED };
enum bending_rest { BENDING_REFERENCE, BENDING_FLAT };
enum volumetric { VOLUMETRIC_LOG_SQUARED, VOLUMETRIC_J_LOG_J };

/* clang-format off */
#define POISSON_RANGE {-1, 0.499999}
/* clang-format on */

/* Its formulas may use t, x y z and the material variables. */
struct case_material {
    const struct section *section;
    const char *name;
    const ibcl_material *law;
    const expr *parameters; /* in the order of the law's table */
    expr energy;         /* the law's, with the parameters put in; uses the strain too; 0 if none */
    expr active_tension; /* the law's plus the key's; uses the strain too; 0 if neither */
    expr shear_modulus;  /* at rest; NULL if it is to be found from the energy */
    expr dependence;     /* has every variable that the stress depends on; its value is idle */
    enum invariants invariants;
    enum volumetric volumetric;
    expr poisson, bulk_modulus; /* one is NULL; both are for a law that is not a solid's */
    expr bending_modulus;       /* material variables; NULL for a solid */
    double bending_poisson;
    enum bending_rest bending_rest;
};

enum shape {
    SHAPE_FILE,
    SHAPE_POINTS,
    SHAPE_BOX,
    SHAPE_MAPPED,
    SHAPE_DISK,
    SHAPE_BALL,
    SHAPE_CIRCLE,
    SHAPE_SPHERE,
    SHAPE_RING,
    SHAPE_PLUGIN,
    SHAPE_COUNT
};

enum { ELEMENT_DEFAULT = -1, REFINE_AUTO = -1 };
enum direction { DIRECTION_FIBER, DIRECTION_SHEET, DIRECTION_COUNT };

struct case_source {
    const char *path; /* absolute */
    const ibcl_reader *reader;
};

struct case_array {
    const char *name;        /* NULL if there is none */
    struct case_source file; /* its path is NULL for the mesh's own file */
};

enum dialect { DIALECT_IBAMR, DIALECT_IB2D, DIALECT_PYIB2D };

const char *dialect_name(enum dialect dialect);

/* What a case may set for all records of a point file. UNIFORM_NONE leaves each its own. */
enum uniform {
    UNIFORM_NONE = -1,
    UNIFORM_SPRING_STIFFNESS,
    UNIFORM_REST_LENGTH,
    UNIFORM_BEAM_STIFFNESS,
    UNIFORM_TARGET_STIFFNESS,
    UNIFORM_TARGET_DAMPING,
    UNIFORM_COUNT
};

struct case_points {
    const char *stem; /* the path of the .vertex file without that ending */
    enum dialect dialect;
    double force_factor;
    double uniform[UNIFORM_COUNT];
};

struct case_geometry {
    enum shape shape;
    const ibcl_shape *plugin;
    const double *parameters; /* the plugin's */

    struct case_source file;           /* the mesh; or the .vertex file, which has no reader */
    double scale, rotate[3], shift[3]; /* in this order; degrees about x, then y, then z */
    int refine;                        /* how often cells are halved, or REFINE_AUTO */
    const struct case_source *faces;
    int face_count;
    struct case_array arrays[DIRECTION_COUNT];
    struct case_points points;

    int element;        /* an ibcl_element, or ELEMENT_DEFAULT */
    int division_count; /* as typed; 0 where `mfac` decides. The mesh checks it against the shape */
    int divisions[3];
    double mfac;
    double lower[3], upper[3];
    expr map[3];       /* s1 s2 s3 */
    int map_dimension; /* the highest of them that it uses */
    bool wrap[3];
    double center[3], radius, inner_radius, outer_radius;
};

/* The key that gives a body its geometry: mesh, points or shape. */
const char *case_geometry_key(const struct case_geometry *geometry);
bool case_is_from_file(const struct case_geometry *geometry);

struct case_region {
    const char *group; /* NULL for all cells that no other region has */
    const struct case_material *material;
    struct origin origin;
};

enum { QUADRATURE_NODAL = -1, QUADRATURE_DEFAULT = 0, QUADRATURE_MAX_DEGREE = 9 };

enum coupling_scheme { COUPLING_NODAL, COUPLING_ELEMENTAL };

struct case_mass {
    const ibcl_inertia *plugin; /* NULL for a body that has none of its own */
    const double *parameters;
    expr density, damping, velocity[3]; /* material variables */
    expr gravity[3];                    /* t, x y z and the material variables */
};

enum fiber_rule { RULE_NONE, RULE_VENTRICLE };
enum wall_side { WALL_ENDO, WALL_RIGHT_ENDO, WALL_EPI, WALL_BASE, WALL_SIDE_COUNT };

extern const char *const wall_side_keys[WALL_SIDE_COUNT];

struct case_rule {
    enum fiber_rule kind;
    const char *sides[WALL_SIDE_COUNT]; /* groups; the right cavity's may be NULL */
    double helix_endo, helix_epi;       /* in degrees */
};

struct case_body {
    const struct section *section;
    const char *name;
    struct case_geometry geometry;
    const struct case_region *regions;
    int region_count;        /* 0 for a body with no material */
    expr position[3];        /* material variables; x y z have been read as x0 y0 z0 */
    expr fiber[3], sheet[3]; /* likewise */
    struct case_rule rule;
    const ibcl_delta *delta;
    int quadrature; /* a degree, or one of the two above */
    enum coupling_scheme coupling;
    const ibcl_split *split; /* or NULL */
    const double *split_parameters;
    struct case_mass mass;
};

/* Whether the body has that direction at all, and whether it is the mesh that holds it. */
bool case_has_direction(const struct case_body *body, enum direction direction);
bool case_has_bearings(const struct case_body *body, enum direction direction);

/* The key that gives it. */
const char *case_direction_key(const struct case_body *body, enum direction direction);

bool case_needs_fibers(const struct case_material *material);

/* The part of a body that a tether or a load acts on. */
struct case_place {
    int body;       /* its index */
    const char *on; /* a side or group, or NULL */
    expr where;     /* t, x y z and the material variables */
};

struct case_tether {
    const struct section *section;
    const char *name;
    struct case_place place;
    bool axes[3];            /* all that the case has, if there is a direction */
    expr direction[2][3];    /* t and the material variables; not normalised */
    expr target[3];          /* t and the material variables */
    expr stiffness, damping; /* likewise; NULL for auto */
};

enum load_type { LOAD_TRACTION, LOAD_PRESSURE, LOAD_FORCE };

struct case_load {
    const struct section *section;
    const char *name;
    struct case_place place;
    enum load_type type;
    expr value[3]; /* t, x y z and the material variables; a pressure is value[0] */
};

/* Each type's columns, in order. */
enum monitor_type {
    MONITOR_POINT,  /* dx dy dz */
    MONITOR_PROBE,  /* u v w p; and p_grid p_body if the case has a split */
    MONITOR_BODY,   /* volume cx cy cz jmin jmax jrms energy deformation; and iterations if it has a
                       solve */
    MONITOR_ERROR,  /* u_l1 u_l2 u_linf if it has a velocity; p_l1 p_l2 p_linf if a pressure */
    MONITOR_FORCE,  /* fx fy fz */
    MONITOR_CAVITY, /* volume */
    MONITOR_FLOW,   /* q p */
    MONITOR_VENTRICLE, /* volume p twist */
    MONITOR_VALVE,     /* q p_drop velocity; and billow if it has a body */
    MONITOR_TYPE_COUNT
};

enum { NO_BODY = -1 };

enum flow_form { FLOW_BOUNDARY, FLOW_PLANE, FLOW_RING };

struct case_monitor {
    const struct section *section;
    const char *name;
    enum monitor_type type;
    int first_column;
    int body; /* or NO_BODY */
    double at[3];
    double stations[2][3];              /* upstream and downstream of a valve */
    expr velocity[3], pressure, within; /* t x y z */
    const char *on;                     /* the side or group of a cavity or a ring, or NULL */

    enum flow_form form;
    int face, patch;  /* the patch is -1 for the whole face */
    double normal[3]; /* of unit length; zero for a ring that has none */
    double radius;    /* of a plane about `at`; 0 for the whole section of the grid */
    expr where;       /* of a ring: the material variables */
};

/* Whether the figure is one of that monitor's. */
bool case_has_figure(const struct case_monitor *monitor, enum clinical figure);

/* The columns that every case has. Those of the monitors follow. */
enum {
    COLUMN_TIME,
    COLUMN_DT,
    COLUMN_KINETIC_ENERGY,
    COLUMN_MAX_SPEED,
    COLUMN_MAX_DIVERGENCE,
    COLUMN_FIRST_MONITOR
};

struct case_output {
    const struct section *section;
    double interval;         /* INFINITY for none */
    double monitor_interval; /* 0 for every step */
    double statistics_from;
    double checkpoint_interval; /* seconds on the wall clock; INFINITY for none */
    int pictures;
};

enum statistic {
    STATISTIC_FINAL,
    STATISTIC_MEAN,
    STATISTIC_AMPLITUDE,
    STATISTIC_FREQUENCY,
    STATISTIC_MIN,
    STATISTIC_MAX
};
enum relation { RELATION_NEAR, RELATION_BELOW, RELATION_ABOVE };

struct case_expectation {
    struct origin origin;
    const char *key, *text; /* the two sides of the line */
    int column;
    enum statistic statistic;
    const struct case_monitor *monitor; /* if it is a clinical figure, in place of those two */
    enum clinical figure;
    enum relation relation;
    double value, tolerance; /* the tolerance is absolute */
};

struct case_file {
    struct arena arena;
    struct expr_pool *pool;
    const char *path; /* as typed */
    const char *title;
    enum precision precision;
    enum unit_system units; /* that all values have been converted to */
    bool vacuum; /* there is no fluid, and of the grid only a dimension and a box without bounds */
    bool has_split;
    struct case_grid grid;
    struct case_fluid fluid;
    struct case_boundary boundaries[6]; /* [2 axis + side] */
    struct case_time time;
    struct case_output output;
    struct case_material *materials;
    struct case_body *bodies;
    struct case_tether *tethers;
    struct case_load *loads;
    struct case_monitor *monitors;
    struct case_expectation *expectations;
    struct case_picture *pictures;
    const char **columns;
    int material_count, body_count, tether_count, load_count, monitor_count, expectation_count;
    int picture_count, column_count;
    const char *as_run;      /* a case file with every default and override written out */
    const char *fingerprint; /* see fingerprint.h */
    const struct document *document;
};

/* Each of the `settings` is SECTION.KEY=VALUE, and the list ends with NULL. The registry must
 * outlive the case. Destroy *read even if this fails. */
ibcl_status case_read(const char *path, const char *const *settings,
                      const struct registry *registry, struct log *log, struct case_file **read);

/* The same, with `text` in place of the file's content unless it is NULL. */
ibcl_status case_read_text(const char *path, const char *text, const char *const *settings,
                           const struct registry *registry, struct log *log,
                           struct case_file **read);

/* Reads only the title, the units, the grid and the pictures, which need no plugin or other file.
 */
ibcl_status case_read_outline(const char *path, const char *const *settings, struct log *log,
                              struct case_file **read);

void case_destroy(struct case_file *self);

#endif
