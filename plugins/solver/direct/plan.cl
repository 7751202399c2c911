/* The shape of one problem. The host includes this file too, so it is C as well as OpenCL C, and
 * its structs hold nothing but ints. A member that names a table is where that starts in the
 * problem's one buffer of tables. */

enum {
    PANEL = 8,      /* rows of a dense matrix that are stored and multiplied together */
    TILE = 32,      /* on a GPU, a group makes TILE outputs of each block for TILE lines */
    MAX_STAGES = 16 /* of a factored transform */
};

/* Between the values along one axis and the amplitudes of its eigenvectors, which are called
 * modes. The modes come in any order, but a constant one is first. */
typedef struct {
    int count;
    int eigenvalues; /* [count] */
    int points;      /* of the FFT; 0 if the transform is dense */

    /* Dense: diagonal blocks of `split` and count - split rows. If there are two, the axis is
     * folded. */
    int split;
    int matrix[4]; /* [2 backward + block] */

    /* Factored: see factored.cl. */
    int radix[MAX_STAGES]; /* ends with 0 */
    int pack, roots, unpack;
} transform;

static inline int block_size(const transform *t, const int block)
{
    return block == 0 ? t->split : t->count - t->split;
}

/* A block is laid out as [row / PANEL][column][row % PANEL]. */
static inline int matrix_entry(const int size, const int row, const int column)
{
    return (row / PANEL * size + column) * PANEL + row % PANEL;
}

/* The vector that starts at point (i, j, k) is at origin + i column + j row + k plane. If `column`
 * is not 1, i must be a multiple of the lanes; or the field is turned, with `row` 1, and its
 * vectors run along j. */
typedef struct {
    int origin, column, row, plane;
} layout;

/* The tridiagonal systems along the last axis. Unknown k of system s is modes[s + k * count]. */
typedef struct {
    int count;       /* with padding, whose values are solved for like any other and never used */
    int length;      /* of the axis, or of a slab of it */
    int periodic;    /* never, for a slab */
    int eigenvalues; /* [count] */
    int rows;        /* [length][ROW_SIZE] */
} systems;

/* Row k of the system for eigenvalue lambda, with indices taken round the ends, is
 *
 *     (WIDTH (shift + lambda) + LEAK) x[k] + LINK[k] (x[k] - x[k+1]) + LINK[k-1] (x[k] - x[k-1])
 *         = WIDTH scale b[k]
 *
 * The axis's last LINK is zero unless it is periodic. SHARE is WIDTH over the sum of widths. */
enum { WIDTH, LEAK, LINK, SHARE, ROW_SIZE };

/* Of slabs.h. Each slab is dealt a `share` of the systems. */
typedef struct {
    int slabs, share;
} joints;

/* A slab has a value for its own joint and for the one below, and the link between the two. */
enum { OWN_JOINT, JOINT_BELOW, JOINT_VALUES, JOINT_LINK = JOINT_VALUES, JOINT_TERMS };

/* The sizes of the records in a factored transform's tables. */
enum { PACK_SIZE = 6, UNPACK_SIZE = 16 };

typedef struct {
    int dimension;
    int count[3]; /* the third is 1 in 2D */
    layout field, modes;
    transform along[2];
    systems last;
} plan;
