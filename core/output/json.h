/* A JSON object, written member by member. */
#ifndef OUTPUT_JSON_H
#define OUTPUT_JSON_H

#include "base/text.h"

/* Starts as {0}. Its owner destroys `text`. */
struct json {
    struct text text;
    int depth;
    bool has_members; /* the innermost open object */
};

/* The outermost object has a NULL key. */
void json_open(struct json *self, const char *key);
void json_close(struct json *self);

/* JSON has no NaN or infinity, so they become null. */
void json_number(struct json *self, const char *key, double value);
void json_boolean(struct json *self, const char *key, bool value);

/* Bytes that are not UTF-8 become U+FFFD. */
void json_string(struct json *self, const char *key, const char *value);

#endif
