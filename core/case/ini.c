/* iniparser keeps no line numbers, loads only from a path and misreads some ordinary lines. So the
 * scanner indexes the file first, and iniparser is given a normal form of it: bytes other than
 * lower-case letters and digits are written as %XX, and a long value is cut into numbered pieces.
 */
#include "case/ini.h"

#include "case/encoding.h"
#include "case/scan.h"
#include "config.h"

#ifdef HAVE_INIPARSER_INIPARSER_H
#include <iniparser/iniparser.h>
#else
#include <iniparser.h>
#endif

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Three times a name and a piece stay below iniparser's 1022 bytes a line. */
enum { PIECE_BYTES = 200 };

/* iniparser looks through all its keys for each one, so it is given this many at a time. */
enum { BATCH_PIECES = 256 };

struct place {
    const struct section *section;
    struct entry *entry; /* NULL after the last */
};

static struct place first_from(const struct section *section)
{
    while (section != NULL && section->entries == NULL)
        section = section->next;
    return (struct place){section, section != NULL ? section->entries : NULL};
}

static struct place next_place(struct place place)
{
    place.entry = place.entry->next;
    return place.entry != NULL ? place : first_from(place.section->next);
}

static void add_encoded(struct text *text, const char *bytes, size_t limit)
{
    for (const char *c = bytes; *c != '\0' && (size_t)(c - bytes) < limit; c++) {
        if ((*c >= 'a' && *c <= 'z') || (*c >= '0' && *c <= '9'))
            text_add_bytes(text, c, 1);
        else
            text_add(text, "%%%02x", (unsigned char)*c);
    }
}

static void add_decoded(struct text *text, const char *encoded)
{
    for (const char *c = encoded; *c != '\0'; c += *c == '%' ? 3 : 1) {
        char byte = *c;
        if (byte == '%')
            byte = (char)strtol((const char[]){c[1], c[2], '\0'}, NULL, 16);
        text_add_bytes(text, &byte, 1);
    }
}

static void add_piece_name(struct text *text, const struct entry *entry, size_t start)
{
    add_encoded(text, entry->key, DOCUMENT_MAX_NAME);
    text_add(text, ".%zu", start);
}

/* Returns where the next batch starts. */
static struct place write_batch(struct place place, struct text *text)
{
    for (int pieces = 0; place.entry != NULL && pieces < BATCH_PIECES; place = next_place(place)) {
        if (pieces == 0 || place.entry == place.section->entries) {
            text_add(text, "[");
            add_encoded(text, place.section->name, DOCUMENT_MAX_NAME);
            text_add(text, "]\n");
        }
        const size_t length = strlen(place.entry->text);
        for (size_t start = 0; start < length; start += PIECE_BYTES, pieces++) {
            add_piece_name(text, place.entry, start);
            text_add(text, " = ");
            add_encoded(text, place.entry->text + start, PIECE_BYTES);
            text_add(text, "\n");
        }
    }
    return place;
}

static dictionary *parse_in(const char *folder, const struct text *normal)
{
    struct text path = {0};
    text_add(&path, "%s/ibcl-XXXXXX", folder);
    dictionary *parsed = NULL;
    const int file = mkstemp(path.data);
    if (file >= 0) {
        if (write(file, text_string(normal), normal->length) == (ssize_t)normal->length)
            parsed = iniparser_load(path.data);
        close(file);
        unlink(path.data);
    }
    text_destroy(&path);
    return parsed;
}

static ibcl_status parse(const struct text *normal, dictionary **parsed)
{
    const char *const folders[] = {getenv("TMPDIR"), "/tmp", "/dev/shm"};
    for (int k = 0; k < COUNT(folders) && *parsed == NULL; k++) {
        if (folders[k] != NULL && folders[k][0] != '\0')
            *parsed = parse_in(folders[k], normal);
    }
    if (*parsed != NULL)
        return IBCL_OK;
    return fail(IBCL_RUN_FAILED,
                "cannot write the temporary file that reading a case needs: %s\n"
                "  Set TMPDIR to a folder that you can write to.",
                strerror(errno));
}

static const char *value_of(struct arena *arena, const dictionary *parsed,
                            const struct section *section, const struct entry *entry)
{
    struct text value = {0};
    for (size_t start = 0; value.length == start; start += PIECE_BYTES) {
        struct text name = {0};
        add_encoded(&name, section->name, DOCUMENT_MAX_NAME);
        text_add(&name, ":");
        add_piece_name(&name, entry, start);
        add_decoded(&value, iniparser_getstring(parsed, name.data, ""));
        text_destroy(&name);
    }
    return value.data != NULL ? arena_adopt(arena, value.data) : "";
}

static ibcl_status take_batch(struct arena *arena, struct place *place)
{
    struct text normal = {0};
    const struct place end = write_batch(*place, &normal);
    dictionary *parsed = NULL;
    ibcl_status status = parse(&normal, &parsed);
    text_destroy(&normal);
    TRY(status);
    for (; place->entry != NULL && place->entry != end.entry; *place = next_place(*place))
        entry_give(arena, place->entry, value_of(arena, parsed, place->section, place->entry));
    iniparser_freedict(parsed);
    return IBCL_OK;
}

static ibcl_status scan_file(struct document *document, struct log *log)
{
    const struct text_limits limits = {DOCUMENT_MAX_BYTES, DOCUMENT_MAX_LINE};
    struct text content = {0};
    struct origin foreign = {document->path, 0};
    ibcl_status status = encoding_read(document->path, limits, &content, &foreign.line);
    if (status == IBCL_OK && foreign.line > 0)
        log_warn(log, foreign,
                 "this line is not UTF-8, and is read as Windows-1252, which it may not be\n"
                 "  Save the file as UTF-8, so that its titles and paths keep their letters.");
    if (status == IBCL_OK)
        status = scan_document(content.data, document);
    text_destroy(&content);
    return status;
}

ibcl_status ini_load(struct document *document, const char *text, struct log *log)
{
    TRY(text != NULL ? scan_document(text, document) : scan_file(document, log));
    for (struct place place = first_from(document->sections); place.entry != NULL;)
        TRY(take_batch(document->arena, &place));
    return IBCL_OK;
}
