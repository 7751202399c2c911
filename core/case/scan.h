/* The lines of a case file: comments, quotes, continuations and line numbers. */
#ifndef CASE_SCAN_H
#define CASE_SCAN_H

#include "case/document.h"

/* Adds the sections and entries of `content` to the document. */
ibcl_status scan_document(const char *content, struct document *document);

/* What is inside the quotes, if `value` is a quoted value and at most a comment; else NULL. */
const char *scan_quoted(struct arena *arena, const char *value);

/* Writes a value so that it is scanned back unchanged. */
void scan_write_value(struct text *text, const char *value);

#endif
