/* From a case file to a document, by way of iniparser. */
#ifndef CASE_INI_H
#define CASE_INI_H

#include "base/log.h"
#include "case/document.h"

/* Reads `text`, or document->path if that is NULL. */
ibcl_status ini_load(struct document *document, const char *text, struct log *log);

#endif
