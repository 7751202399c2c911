/* Keeps a run's report and pictures up to date: in the background as it goes, and at its end. */
#ifndef CLI_HERALD_H
#define CLI_HERALD_H

#include "output/results.h"

struct herald {
    struct folder *folder;
    bool pictures;
    double next; /* on the wall clock */
};

/* `self` must outlive the results. */
void herald_start(struct herald *self, struct results *results);

/* Pictures that a signal or the deadline leaves no time for are left out. Only a failed write
 * is an error. */
ibcl_status herald_finish(const struct herald *self, double deadline, struct log *log);

#endif
