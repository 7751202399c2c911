/* pictures/NAME_NNNNNN.png, for each snapshot in a results folder. */
#ifndef REPORT_GALLERY_H
#define REPORT_GALLERY_H

#include "case/case.h"
#include "output/folder.h"

#include <stdatomic.h>

/* How much work may be done. A series that is left unfinished is completed the next time. */
struct allowance {
    bool anew; /* even the pictures that are up to date are drawn */
    int threads;
    double deadline;          /* on the wall clock */
    const atomic_bool *hurry; /* it stops when this is set; may be NULL */
    int (*interrupted)(void); /* or when this is not 0; may be NULL */
};

struct gallery {
    int *numbers; /* of the snapshots, rising */
    int count;
    bool unfinished;
    const char *fault; /* the first snapshot that could not be read, as a message; or NULL */
};

/* False if ibcl was built without cairo. The list is then made, but no picture. */
extern const bool gallery_can_draw;

/* What is found belongs to `arena`. */
ibcl_status gallery_draw(struct folder *folder, const struct case_file *input,
                         struct allowance allowance, struct arena *arena, struct gallery *gallery);

const char *gallery_name(struct arena *arena, const struct case_picture *picture, int number);

#endif
