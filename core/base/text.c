#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *extend(struct text *text, size_t count)
{
    if (text->data == NULL || text->length + count >= text->capacity) {
        text->capacity = 2 * (text->length + count) + 64;
        text->data = memory_resize(text->data, text->capacity, 1);
    }
    char *end = text->data + text->length;
    text->length += count;
    end[count] = '\0';
    return end;
}

void text_add_v(struct text *text, const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    const int needed = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    const size_t count = needed > 0 ? (size_t)needed : 0;
    vsnprintf(extend(text, count), count + 1, format, arguments);
}

void text_add(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_v(text, format, arguments);
    va_end(arguments);
}

void text_add_bytes(struct text *text, const char *bytes, size_t count)
{
    memcpy(extend(text, count), bytes, count);
}

void text_add_origin(struct text *text, struct origin origin)
{
    if (origin.line > 0)
        text_add(text, "%s:%d: ", origin.file, origin.line);
    else if (origin.file != NULL)
        text_add(text, "%s: ", origin.file);
}

void text_add_xml(struct text *text, const char *content)
{
    for (const char *c = content; *c != '\0'; c++) {
        if (strchr("<>&\"'", *c) != NULL)
            text_add(text, "&#%d;", *c);
        else
            text_add_bytes(text, (unsigned char)*c < ' ' ? " " : c, 1);
    }
}

void text_add_json(struct text *text, const char *content)
{
    text_add(text, "\"");
    for (const char *c = content; *c != '\0'; c++) {
        if (*c == '"' || *c == '\\')
            text_add(text, "\\%c", *c);
        else if ((unsigned char)*c < ' ')
            text_add(text, "\\u%04x", (unsigned)*c);
        else
            text_add_bytes(text, c, 1);
    }
    text_add(text, "\"");
}

const char *text_string(const struct text *text)
{
    return text->data != NULL ? text->data : "";
}

void text_destroy(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}

char *text_format(struct arena *arena, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&text, format, arguments);
    va_end(arguments);
    return arena_adopt(arena, text.data);
}

char *text_trimmed(struct arena *arena, const char *start, size_t length)
{
    for (; length > 0 && isspace((unsigned char)*start); length--)
        start++;
    while (length > 0 && isspace((unsigned char)start[length - 1]))
        length--;
    return memcpy(ARENA_TAKE(arena, char, length + 1), start, length);
}

char *text_lower(char *string)
{
    for (char *c = string; *c != '\0'; c++) {
        if (*c >= 'A' && *c <= 'Z')
            *c = (char)(*c - 'A' + 'a');
    }
    return string;
}

bool text_same(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool text_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}
