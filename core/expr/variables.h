/* The variables of expressions. Each is a family and an index within it. */
#ifndef EXPR_VARIABLES_H
#define EXPR_VARIABLES_H

enum family {
    /* Those that have names in a case file. */
    FAMILY_TIME,      /* t */
    FAMILY_POSITION,  /* x y z */
    FAMILY_REFERENCE, /* x0 y0 z0 */
    FAMILY_MAP,       /* s1 s2 s3 */
    FAMILY_STRAIN,    /* enum strain */

    /* Those of generated code. m is a cell's dimension, i an axis, r and j are below m. */
    FAMILY_STEP,           /* the nominal time step, and the tethers' easing */
    FAMILY_DISPLACEMENT,   /* [i] from the initial position */
    FAMILY_VELOCITY,       /* [i] */
    FAMILY_GRADIENT,       /* [3i + r] of the displacement, along the element's own axes */
    FAMILY_FIELD,          /* a scalar on the nodes */
    FAMILY_FIELD_GRADIENT, /* [r] */
    FAMILY_NUDGE,          /* [3i + k] a small extra deformation, to probe the stiffness */
    FAMILY_WEIGHT,         /* of the quadrature point */
    FAMILY_MEASURE,        /* reference volume per volume of the element */
    FAMILY_METRIC,         /* [mr + j] element coordinate r per reference length j */
    FAMILY_FRAME,          /* [mi + j] reference direction j in space, for curves and surfaces */
    FAMILY_PRESTRAIN,      /* [mi + j] gradient of the initial position less the reference */
    FAMILY_INITIAL,        /* [i] initial position */
    FAMILY_FIBER,          /* [i], of unit length */
    FAMILY_SHEET,          /* [i], of unit length and normal to the fibre */
    FAMILY_CELL_VALUE,     /* [0 .. 1] whatever a force term stores for each cell */
    FAMILY_ROUTINE,        /* stands for OpenCL C that is called; see routine.h */
    FAMILY_CIRCUIT,        /* [0] the outward flow, [1 + k] state k */
    FAMILY_COUNT
};

#define USES(family) (1U << (unsigned)(family))

enum strain {
    STRAIN_I1,
    STRAIN_I2,
    STRAIN_J,
    STRAIN_ISOCHORIC,
    STRAIN_I4F,
    STRAIN_I4S,
    STRAIN_I5F,
    STRAIN_I8FS,
    STRAIN_EFF,
    STRAIN_ESS,
    STRAIN_ENN,
    STRAIN_EFS,
    STRAIN_EFN,
    STRAIN_ESN,
    STRAIN_STRETCH,
    STRAIN_COUNT
};

struct variable_name {
    const char *name;
    enum family family;
    int index;
    const char *meaning;
};

/* Ends with a NULL name. */
extern const struct variable_name variable_names[];

/* Ignores letter case. NULL if there is none. */
const struct variable_name *variable_find(const char *name);

#endif
