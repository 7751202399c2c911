/* Strings that grow, and ways to write a user's text so that it stays text. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/memory.h"
#include "base/status.h"

/* Starts as {0}. `data` is NUL-terminated once anything, even "", has been added. */
struct text {
    char *data;
    size_t length, capacity;
};

void text_add(struct text *text, const char *format, ...) IBCL_PRINTF(2, 3);
void text_add_v(struct text *text, const char *format, va_list arguments);
void text_add_bytes(struct text *text, const char *bytes, size_t count);
void text_add_origin(struct text *text, struct origin origin);
void text_add_xml(struct text *text, const char *content);

/* With its quotes. */
void text_add_json(struct text *text, const char *content);

const char *text_string(const struct text *text);
void text_destroy(struct text *text);

char *text_format(struct arena *arena, const char *format, ...) IBCL_PRINTF(2, 3);

/* A copy of `length` bytes without the blanks at either end. */
char *text_trimmed(struct arena *arena, const char *start, size_t length);

/* In place; ASCII letters only, whatever the locale. */
char *text_lower(char *string);

/* Whether two names are the same but for letter case. */
bool text_same(const char *a, const char *b);
bool text_starts_with(const char *string, const char *prefix);

#endif
