/* The text of report.html. */
#ifndef REPORT_HTML_H
#define REPORT_HTML_H

#include "report/gallery.h"
#include "report/record.h"

struct subject {
    const struct folder *folder;
    const struct case_file *input; /* in outline */
    const struct record *record;
    const struct gallery *gallery;
};

void html_write(const struct subject *subject, struct text *page);

#endif
