#include "case/scan.h"

#include "case/encoding.h"
#include "case/typography.h"

#include <string.h>

static const char comment_marks[] = ";#";

struct scanner {
    struct document *document;
    struct section *section;
    const char *at;
    int line, items;
};

static struct origin here(const struct scanner *scanner)
{
    return (struct origin){scanner->document->path, scanner->line};
}

static bool is_blank(const char *rest)
{
    return strchr(";#\r\n", *typography_skip_blanks(rest)) != NULL;
}

/* The next line that holds more than a comment, or NULL. */
static char *next_line(struct scanner *scanner)
{
    while (*scanner->at != '\0') {
        const char *start = scanner->at;
        const size_t length = strcspn(start, "\r\n");
        scanner->at = encoding_after_line(start + length);
        scanner->line++;
        if (!is_blank(start))
            return typography_trimmed(scanner->document->arena, start, length);
    }
    return NULL;
}

static char *without_comment(struct arena *arena, const char *text)
{
    return typography_trimmed(arena, text, strcspn(text, comment_marks));
}

/* Passes a quote of any style, and returns its straight form; or 0 if there is none. */
static char take_quote(const char **at)
{
    const char c = (char)(**at != '\0' ? typography_take(at) : '\0');
    return (char)(c == '"' || c == '\'' ? c : '\0');
}

static const char *in_straight_quotes(struct arena *arena, const char *value)
{
    char *inside = ARENA_TAKE(arena, char, strlen(value));
    size_t length = 0;
    for (const char *c = value + 1; *c != '\0'; c++) {
        if (*c == value[0] && *++c != value[0])
            return is_blank(c) ? inside : NULL;
        inside[length++] = *c;
    }
    return NULL;
}

/* A word processor may have curled either quote, or both. */
const char *scan_quoted(struct arena *arena, const char *value)
{
    const char *start = value;
    const char quote = take_quote(&start);
    if (quote == '\0')
        return NULL;
    if (value[0] == quote && strchr(start, quote) != NULL)
        return in_straight_quotes(arena, value);
    for (const char *at = start; *at != '\0';) {
        const char *end = at;
        if (take_quote(&at) == quote)
            return is_blank(at) ? text_format(arena, "%.*s", (int)(end - start), start) : NULL;
    }
    return NULL;
}

static bool needs_quotes(const char *value)
{
    struct arena scratch = {0};
    const size_t length = strlen(value);
    const bool changes = strlen(without_comment(&scratch, value)) != length;
    arena_destroy(&scratch);
    return length == 0 || changes || value[length - 1] == '\\' || take_quote(&value) != '\0';
}

void scan_write_value(struct text *text, const char *value)
{
    const bool quoted = needs_quotes(value);
    text_add(text, "%s", quoted ? "\"" : "");
    for (const char *c = value; *c != '\0'; c++) {
        if (*c == '"' && quoted)
            text_add(text, "\"");
        text_add_bytes(text, *c == '\n' || *c == '\r' ? " " : c, 1);
    }
    text_add(text, "%s", quoted ? "\"" : "");
}

static ibcl_status join_lines(struct scanner *scanner, const char *line, struct text *value)
{
    struct arena *arena = scanner->document->arena;
    for (;;) {
        const struct origin origin = here(scanner);
        const char *part = without_comment(arena, line);
        const size_t length = strlen(part);
        const bool goes_on = length > 0 && part[length - 1] == '\\';
        part = typography_trimmed(arena, part, length - goes_on);
        text_add(value, "%s%s", value->length > 0 && *part != '\0' ? " " : "", part);
        if (value->length > DOCUMENT_MAX_LINE)
            return fail_at(origin,
                           "this value is longer than the limit of %d bytes\n"
                           "  Name its parts in [parameters], or put its numbers in a table.",
                           DOCUMENT_MAX_LINE);
        if (!goes_on)
            return IBCL_OK;
        line = next_line(scanner);
        if (line == NULL || line[0] == '[')
            return fail_at(origin, "this line ends with \\, but nothing continues it\n"
                                   "  Remove the backslash, or put the value in quotes.");
    }
}

static ibcl_status scan_value(struct scanner *scanner, const char *rest, const char **value)
{
    struct arena *arena = scanner->document->arena;
    *value = scan_quoted(arena, typography_skip_blanks(rest));
    if (*value != NULL)
        return IBCL_OK;
    struct text joined = {0};
    ibcl_status status = join_lines(scanner, rest, &joined);
    *value = arena_adopt(arena, joined.data);
    return status;
}

/* What follows a key's dot may be the name of a group in a mesh, and so keeps its characters. */
static char *plain_key(struct arena *arena, const char *start, size_t length)
{
    const char *typed = typography_trimmed(arena, start, length);
    const size_t stem = strcspn(typed, ".");
    return text_format(arena, "%s%s", typography_plain(arena, text_trimmed(arena, typed, stem)),
                       typed + stem);
}

static ibcl_status scan_name(struct scanner *scanner, char *plain, const char **name)
{
    *name = text_lower(plain);
    if (**name == '\0' || strlen(*name) > DOCUMENT_MAX_NAME)
        return fail_at(here(scanner),
                       "the name on this line is %s\n  Write one of 1 to %d characters.",
                       **name == '\0' ? "missing" : "too long", DOCUMENT_MAX_NAME);
    if (++scanner->items > DOCUMENT_MAX_ITEMS)
        return fail_at(here(scanner),
                       "the case has more than %d sections and keys\n"
                       "  Gather many small bodies in one mesh file.",
                       DOCUMENT_MAX_ITEMS);
    return IBCL_OK;
}

/* A section such as [parameters] may be taken up again; a named one is a slip of the pen. */
static ibcl_status scan_header(struct scanner *scanner, const char *line)
{
    const size_t end = strcspn(line, "];#");
    if (line[end] != ']' || !is_blank(line + end + 1))
        return fail_at(here(scanner),
                       "cannot read the header \"%.60s\"\n"
                       "  Write [section] or [section.name] on a line of its own.",
                       line);
    const char *name = NULL;
    struct arena *arena = scanner->document->arena;
    TRY(scan_name(scanner, typography_plain(arena, text_trimmed(arena, line + 1, end - 1)), &name));
    scanner->section = document_find(scanner->document, name);
    if (scanner->section == NULL)
        scanner->section = document_add(scanner->document, name, here(scanner));
    else if (section_label(scanner->section) != NULL)
        return fail_at(here(scanner),
                       "the section [%s] is given twice, first on line %d\n"
                       "  Rename one of them, or join the two.",
                       name, scanner->section->origin.line);
    return IBCL_OK;
}

static ibcl_status check_entry(const struct section *section, const struct entry *entry)
{
    if (section == NULL)
        return fail_at(entry->origin,
                       "\"%s\" stands before any section\n"
                       "  Put a header above it, such as [parameters].",
                       entry->key);
    const struct entry *first = section_find(section, entry->key);
    if (first != NULL)
        return fail_at(entry->origin,
                       "\"%s\" is given twice in [%s], first on line %d\n  Remove one of them.",
                       entry->key, section->name, first->origin.line);
    if (entry->text[0] == '\0')
        return fail_at(entry->origin, "\"%s\" has no value\n  Give it one, or remove the line.",
                       entry->key);
    return IBCL_OK;
}

static ibcl_status scan_entry(struct scanner *scanner, const char *line)
{
    struct entry entry = {.origin = here(scanner)};
    const size_t end = strcspn(line, "=;#");
    if (line[end] != '=')
        return fail_at(entry.origin,
                       "cannot read \"%.60s\"\n"
                       "  Write KEY = VALUE. To go on with the line above, end that with \\.\n"
                       "  A comment starts with ; or #.",
                       line);
    TRY(scan_name(scanner, plain_key(scanner->document->arena, line, end), &entry.key));
    TRY(scan_value(scanner, line + end + 1, &entry.text));
    TRY(check_entry(scanner->section, &entry));
    section_add(scanner->document->arena, scanner->section, entry);
    return IBCL_OK;
}

ibcl_status scan_document(const char *content, struct document *document)
{
    struct scanner scanner = {.document = document, .at = content};
    for (const char *line; (line = next_line(&scanner)) != NULL;)
        TRY(line[0] == '[' ? scan_header(&scanner, line) : scan_entry(&scanner, line));
    return IBCL_OK;
}
