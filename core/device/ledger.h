/* Moves the state of a run into an image, or back out of one.
 *
 * Each module declares its state once, in a function that takes a ledger, and so serves checkpoints
 * and retries in both directions. The names and shapes are the checkpoint's format, which
 * docs/checkpoints.md lists. What a later release adds must be `optional`. */
#ifndef DEVICE_LEDGER_H
#define DEVICE_LEDGER_H

#include "base/image.h"
#include "device/device.h"

/* Set one of `to` and `from`, and `root`. */
struct ledger {
    struct image *to;
    const struct image *from;
    const char *root;
    bool optional;      /* while it is set, what the image lacks keeps its value */
    ibcl_status status; /* the first failure, after which nothing is moved */
    struct arena arena;
    const char *group;
};

/* Names the group, below the root, of the entries that follow. */
void ledger_group(struct ledger *self, const char *format, ...) IBCL_PRINTF(2, 3);

/* Whether entries are being restored, and all so far have been. */
bool ledger_restores(const struct ledger *self);

/* Keeps a failure of the module's own. */
void ledger_check(struct ledger *self, ibcl_status status);

/* Destroys `self`. */
ibcl_status ledger_finish(struct ledger *self);

void ledger_doubles(struct ledger *self, const char *name, struct shape_of_array shape,
                    double values[]);
void ledger_ints(struct ledger *self, const char *name, struct shape_of_array shape, int values[]);
void ledger_double(struct ledger *self, const char *name, double *value);
void ledger_long(struct ledger *self, const char *name, long *value);
void ledger_int(struct ledger *self, const char *name, int *value);
void ledger_bool(struct ledger *self, const char *name, bool *value);

/* Where an array lies in a buffer. The image has it without padding. */
struct placing {
    struct shape_of_array shape;
    size_t first, span;  /* the part of the buffer that restoring overwrites */
    size_t origin;       /* of the first value, within that part */
    size_t row, plane;   /* strides */
    bool repeats;        /* the padding of a row is its last value, rather than zero */
    bool divided;        /* among the ranks */
    struct range layers; /* of a divided array, what the buffer has */
};

/* Waits for the device. */
void ledger_buffer(struct ledger *self, const char *name, ibcl_buffer *buffer,
                   struct placing placing);

#endif
