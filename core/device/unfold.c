#include "device/unfold.h"

#include "base/file.h"

#include <ctype.h>
#include <string.h>

enum { MAX_FILE_BYTES = 1 << 24 };

static const char macro[] = "IBCL_OPENCL";

/* Past all that the preprocessor does not pass on as it is: blanks, comments and joined lines. */
static const char *skip_gaps(const char *at)
{
    for (;;) {
        const char *end = text_starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
        if (end != NULL)
            at = end + 2;
        else if (text_starts_with(at, "//"))
            at += strcspn(at, "\n");
        else if (isspace((unsigned char)*at) || text_starts_with(at, "\\\n"))
            at++;
        else
            return at;
    }
}

/* The bracket that closes the code, if this is the line `folded` but for gaps; else NULL. */
static const char *match(const char *code, const char *folded)
{
    for (code = skip_gaps(code); *folded != '\n' && *folded != '\0'; folded++) {
        if (*folded == ' ')
            continue;
        if (*code != *folded)
            return NULL;
        code = skip_gaps(code + 1);
    }
    return *code == ')' ? code : NULL;
}

static bool add_original(struct text *source, const char *content, const char *quoted_path,
                         const char *folded)
{
    for (const char *at = strstr(content, macro); at != NULL; at = strstr(at + 1, macro)) {
        const char *bracket = skip_gaps(at + strlen(macro));
        const char *end = *bracket == '(' ? match(bracket + 1, folded) : NULL;
        if (end == NULL)
            continue;
        int line = 1;
        int column = 0;
        for (const char *c = content; c <= bracket; c++) {
            line += *c == '\n';
            column = *c == '\n' ? 0 : column + 1;
        }
        text_add(source, "#line %d %.*s\n%*s%.*s\n", line, (int)strcspn(quoted_path, "\n"),
                 quoted_path, column, "", (int)(end - bracket - 1), bracket + 1);
        return true;
    }
    return false;
}

/* Whether `line` is the #line of an IBCL_OPENCL that has now been added in its unfolded form. */
static bool add_unfolded(struct text *source, const char *line, const char *next)
{
    const char *quote = memchr(line, '"', (size_t)(next - line));
    if (!text_starts_with(line, "#line ") || quote == NULL)
        return false;
    struct text path = {0};
    for (const char *c = quote + 1; c + 1 < next && *c != '"'; c++) {
        c += *c == '\\';
        text_add_bytes(&path, c, 1);
    }
    struct text content = {0};
    ibcl_status status = file_read(text_string(&path), MAX_FILE_BYTES, &content);
    const bool added = status == IBCL_OK && add_original(source, content.data, quote, next);
    status_destroy(status);
    text_destroy(&content);
    text_destroy(&path);
    return added;
}

static const char *next_line(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    return end + (*end == '\n');
}

const char *unfold_source(struct arena *arena, const char *source)
{
    struct text unfolded = {0};
    text_add(&unfolded, "%s", "");
    for (const char *line = source; *line != '\0'; line = next_line(line)) {
        const char *next = next_line(line);
        if (add_unfolded(&unfolded, line, next))
            line = next;
        else
            text_add_bytes(&unfolded, line, (size_t)(next - line));
    }
    return arena_adopt(arena, unfolded.data);
}
