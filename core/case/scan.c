#include "case/scan.h"

#include <string.h>

static const char byte_order_mark[] = "\xEF\xBB\xBF";
static const char comment_marks[] = ";#";
static const char blanks[] = " \t\f\v";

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
    return strcspn(rest + strspn(rest, blanks), ";#\r\n") == 0;
}

/* The next line that holds more than a comment, or NULL. Lines end with LF, CRLF or CR. */
static char *next_line(struct scanner *scanner)
{
    while (*scanner->at != '\0') {
        const char *start = scanner->at;
        const size_t length = strcspn(start, "\r\n");
        scanner->at += length;
        scanner->at += *scanner->at == '\r';
        scanner->at += *scanner->at == '\n';
        scanner->line++;
        if (!is_blank(start))
            return text_trimmed(scanner->document->arena, start, length);
    }
    return NULL;
}

static char *without_comment(struct arena *arena, const char *text)
{
    return text_trimmed(arena, text, strcspn(text, comment_marks));
}

const char *scan_quoted(struct arena *arena, const char *value)
{
    const char quote = value[0];
    if (quote != '"' && quote != '\'')
        return NULL;
    char *inside = ARENA_TAKE(arena, char, strlen(value));
    size_t length = 0;
    for (const char *c = value + 1; *c != '\0'; c++) {
        if (*c == quote && *++c != quote)
            return is_blank(c) ? inside : NULL;
        inside[length++] = *c;
    }
    return NULL;
}

void scan_write_value(struct text *text, const char *value)
{
    const size_t length = strlen(value);
    const bool plain = length > 0 && strpbrk(value, comment_marks) == NULL &&
                       strchr("\"' \t", value[0]) == NULL &&
                       strchr("\\ \t", value[length - 1]) == NULL;
    text_add(text, "%s", plain ? "" : "\"");
    for (const char *c = value; *c != '\0'; c++) {
        if (*c == '"' && !plain)
            text_add(text, "\"");
        text_add_bytes(text, *c == '\n' || *c == '\r' ? " " : c, 1);
    }
    text_add(text, "%s", plain ? "" : "\"");
}

static ibcl_status join_lines(struct scanner *scanner, const char *first, struct text *value)
{
    struct arena *arena = scanner->document->arena;
    text_add(value, "%s", without_comment(arena, first));
    while (value->length > 0 && value->data[value->length - 1] == '\\') {
        const struct origin origin = here(scanner);
        const char *line = next_line(scanner);
        if (line == NULL || line[0] == '[')
            return fail_at(origin, "this line ends with \\, but nothing continues it\n"
                                   "  Remove the backslash, or put the value in quotes.");
        value->length--;
        while (value->length > 0 && strchr(blanks, value->data[value->length - 1]) != NULL)
            value->length--;
        text_add(value, "%s%s", value->length > 0 ? " " : "", without_comment(arena, line));
    }
    return IBCL_OK;
}

static ibcl_status scan_value(struct scanner *scanner, const char *rest, const char **value)
{
    struct arena *arena = scanner->document->arena;
    *value = scan_quoted(arena, rest + strspn(rest, blanks));
    if (*value != NULL)
        return IBCL_OK;
    struct text joined = {0};
    ibcl_status status = join_lines(scanner, rest, &joined);
    *value = arena_adopt(arena, joined.data);
    return status;
}

static ibcl_status scan_name(struct scanner *scanner, const char *start, size_t length,
                             const char **name)
{
    *name = text_lower(text_trimmed(scanner->document->arena, start, length));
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
    TRY(scan_name(scanner, line + 1, end - 1, &name));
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
                       "  Write KEY = VALUE. To go on with the line above, end that with \\.",
                       line);
    TRY(scan_name(scanner, line, end, &entry.key));
    TRY(scan_value(scanner, line + end + 1, &entry.text));
    TRY(check_entry(scanner->section, &entry));
    section_add(scanner->document->arena, scanner->section, entry);
    return IBCL_OK;
}

ibcl_status scan_document(const struct text *content, struct document *document)
{
    struct scanner scanner = {.document = document, .at = text_string(content)};
    if (strlen(scanner.at) != content->length)
        return fail_at(here(&scanner), "this is not a plain text file\n"
                                       "  If it is the case that you mean, save it as UTF-8.");
    if (text_starts_with(scanner.at, byte_order_mark))
        scanner.at += strlen(byte_order_mark);
    for (const char *line; (line = next_line(&scanner)) != NULL;)
        TRY(line[0] == '[' ? scan_header(&scanner, line) : scan_entry(&scanner, line));
    return IBCL_OK;
}
