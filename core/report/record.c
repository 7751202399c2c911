#include "report/record.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

static char *read_whole(struct record *self, const struct folder *folder, const char *name)
{
    struct text content = {0};
    status_destroy(file_read(folder_path(folder, name, &self->arena), (size_t)1 << 33U, &content));
    text_add(&content, "%s", "");
    return arena_adopt(&self->arena, content.data);
}

/* A string as json.c writes it, in place. *at is at its opening quote, and ends after the other. */
static const char *unquote(char **at)
{
    char *start = ++*at, *to = start;
    for (; **at != '"' && **at != '\0'; ++*at) {
        const bool escaped = **at == '\\' && (*at)[1] != '\0';
        *at += escaped;
        if (!escaped || **at != 'u' || strspn(*at + 1, "0123456789abcdef") < 4) {
            *to++ = **at;
            continue;
        }
        const char digits[] = {(*at)[1], (*at)[2], (*at)[3], (*at)[4], '\0'};
        const long code = strtol(digits, NULL, 16);
        *to++ = (char)(code > 0 && code < 128 ? code : '?');
        *at += 4;
    }
    *at += **at != '\0';
    *to = '\0';
    return start;
}

/* The file has one member, or one closing brace, in each line. */
static void read_summary(struct record *self, char *text)
{
    struct member member = {0};
    int depth = 0;
    char *rest = NULL;
    for (char *at = strtok_r(text, "\n", &rest); at != NULL; at = strtok_r(NULL, "\n", &rest)) {
        at += strspn(at, " ");
        depth -= *at == '}' && depth > 0;
        if (*at != '"')
            continue;
        for (int k = depth; k < COUNT(member.path); k++)
            member.path[k] = k == depth ? unquote(&at) : NULL;
        at += strspn(at, ": ");
        if (*at == '{') {
            depth += at[1] != '}' && depth < COUNT(member.path) - 1;
            continue;
        }
        member.value = *at == '"' ? unquote(&at) : text_trimmed(&self->arena, at, strcspn(at, ","));
        *APPEND(struct member, self->members, self->member_count) = member;
    }
}

/* A row that is being written has no newline yet. */
static void read_rows(struct record *self, char *text)
{
    char *end = strchr(text, '\n');
    if (end == NULL)
        return;
    for (const char *at = text; at < end; at += strcspn(at, ",\n") + 1)
        *APPEND(const char *, self->columns, self->column_count) =
            text_trimmed(&self->arena, at, strcspn(at, ",\r\n"));
    const size_t width = (size_t)self->column_count;
    for (char *at = end; width > 0 && (end = strchr(at + 1, '\n')) != NULL; at = end) {
        self->rows = memory_grow(self->rows, self->row_count, width * sizeof(double));
        for (size_t k = 0; k < width && at < end; k++)
            self->rows[self->row_count * width + k] = strtod(at + 1, &at);
        self->row_count++;
    }
}

/* Lines of progress are indented too, but begin with a number. */
static void read_messages(struct record *self, const char *text)
{
    for (const char *at = text; *at != '\0'; at += *at == '\n') {
        const char *end = at + strcspn(at, "\n");
        while (end[0] == '\n' && end[1] == ' ' && end[1 + strspn(end + 1, " 0123456789")] != '%')
            end += 1 + strcspn(end + 1, "\n");
        if (*at != ' ')
            *APPEND(const char *, self->messages, self->message_count) =
                text_trimmed(&self->arena, at, (size_t)(end - at));
        at = end;
    }
}

void record_read(struct record *self, const struct folder *folder)
{
    *self = (struct record){0};
    read_summary(self, read_whole(self, folder, "summary.json"));
    read_rows(self, read_whole(self, folder, "monitors.csv"));
    read_messages(self, read_whole(self, folder, "run.log"));
    self->case_text = read_whole(self, folder, "case.ini");
}

void record_destroy(struct record *self)
{
    free(self->members);
    free((void *)self->columns);
    free(self->rows);
    free((void *)self->messages);
    arena_destroy(&self->arena);
}

const char *record_value(const struct record *self, const char *key)
{
    for (int k = 0; k < self->member_count; k++) {
        if (self->members[k].path[1] == NULL && strcmp(self->members[k].path[0], key) == 0)
            return self->members[k].value;
    }
    return NULL;
}
