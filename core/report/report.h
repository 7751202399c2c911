/* report.html and the pictures, made from what a results folder holds and from nothing else. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/gallery.h"

#define REPORT_NAME "report.html"

struct report_request {
    const char *const *settings; /* for the stored case's [picture] sections; may be NULL */
    bool pictures;
    struct allowance allowance;
    struct log *log; /* NULL to say nothing */
};

ibcl_status report_build(struct folder *folder, struct report_request request);

#endif
