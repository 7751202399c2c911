/* The layout of the unknowns on mixed faces, which mixed.h defines. Like plan.cl, this is C as well
 * as OpenCL C. */

enum {
    MAX_FACES = 6,
    ELSEWHERE = -1,
    RUN = 8,   /* vectors of slots, or rows of the inverse, that are taken together */
    STRIPE = 8 /* rows of a face that a group transforms */
};

/* Of each slot. All are zero for one that is not an even point. */
enum { GAIN, INVERSE_GAIN, SOURCE, SLOT_WEIGHTS };

/* Point or mode (i, j) is in slot first + j pitch + i. A 2D grid has a third axis of one cell. */
typedef struct {
    int normal, side;
    int axis[2], count[2];
    int first, pitch, rows; /* in pairs of vectors, and in stripes */
    int opposite;           /* the face across the box, or this one if that is not mixed */

    /* Where its tables start. */
    int symbols; /* [2][rows][pitch] what a mode takes from itself, and from the opposite face */
    int trace;   /* each mode of the normal axis at this face, times sqrt(leak) */
} face;

/* The orthonormal modes of an axis that lies in a mixed face. */
typedef struct {
    int count, pitch;
    int eigenvalues; /* [pitch] */
    int matrix[2];   /* [mode][point] and [point][mode] */
} basis;

typedef struct {
    int count, slots;
    face face[MAX_FACES];
    basis basis[3];
} face_set;

/* The scalars of conjugate gradients. UNIT keeps their products from overflow and underflow. */
enum { DONE, UNIT, ALIGNMENT, SCALARS };
