/* The option --set. */
#ifndef CASE_SETTINGS_H
#define CASE_SETTINGS_H

#include "base/log.h"
#include "case/document.h"

/* Each is SECTION.KEY=VALUE. The list ends with NULL, or is NULL. */
ibcl_status settings_apply(const char *const *settings, struct document *document, struct log *log);

#endif
