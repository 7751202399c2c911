/* Characters that come with text pasted from a paper, a web page or a word processor. */
#ifndef CASE_TYPOGRAPHY_H
#define CASE_TYPOGRAPHY_H

#include "base/text.h"

/* Passes the character at *at, and returns the ASCII one that it stands for: a blank for one that
 * cannot be seen, and NUL if there is no single one. */
char typography_take(const char **at);

/* Adds the string as it would be typed: 4 × 10⁻² becomes 4 * 10^-2. Other letters are kept. */
void typography_add_plain(struct text *text, const char *string);

/* Likewise, and without blanks at its ends. */
char *typography_plain(struct arena *arena, const char *string);

/* What follows any blanks, of whatever kind, on this line. */
const char *typography_skip_blanks(const char *at);

/* A copy of `length` bytes without such blanks at either end. */
char *typography_trimmed(struct arena *arena, const char *start, size_t length);

#endif
