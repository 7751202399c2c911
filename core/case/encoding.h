/* Text files as editors and spreadsheets save them. */
#ifndef CASE_ENCODING_H
#define CASE_ENCODING_H

#include "base/text.h"

/* In bytes: of the file as it is saved, and of a line in UTF-8. */
struct text_limits {
    size_t file, line;
};

/* Reads UTF-8, UTF-16, UTF-32 or Windows-1252 as UTF-8 without a byte order mark or a NUL. Lines
 * end with LF, CRLF or CR. *foreign_line becomes the first line that looks like text in some other
 * code page, or 0. The caller destroys `content` even if this fails. */
ibcl_status encoding_read(const char *path, struct text_limits limits, struct text *content,
                          int *foreign_line);

/* Passes the character at *at, which is not the string's end. A byte that is not part of any UTF-8
 * sequence is taken for Windows-1252. */
unsigned encoding_take(const char **at);

/* A name from a file of any encoding, in UTF-8. A terminal obeys control characters, so they become
 * question marks. */
const char *encoding_as_name(struct arena *arena, const char *string);

/* The string in Windows-1252, or NULL if that lacks one of its characters. */
const char *encoding_as_windows(struct arena *arena, const char *string);

/* What follows the line ending at `end`, if there is one. */
const char *encoding_after_line(const char *end);

#endif
