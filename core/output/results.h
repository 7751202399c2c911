/* Everything that a run writes. */
#ifndef OUTPUT_RESULTS_H
#define OUTPUT_RESULTS_H

#include "output/fields.h"
#include "output/summary.h"

/* Starts as {0}. */
struct results {
    struct arena arena;
    struct folder *folder;
    struct history history;
    struct fields *fields;
    const char *summary_path;
};

/* Takes the folder, stores the case in it, and sends the log there too. */
ibcl_status results_open(struct results *self, const char *path, bool overwrite,
                         const struct case_file *input, struct log *log);
void results_destroy(struct results *self);

#endif
