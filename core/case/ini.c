/* iniparser keeps no line numbers, loads only from a path and misreads some ordinary lines. So the
 * scanner indexes the file first, and iniparser is given a normal form of it: bytes other than
 * lower-case letters and digits are written as %XX, and a long value is cut into numbered pieces.
 */
#include "case/ini.h"

#include "base/file.h"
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

static void add_encoded(struct text *text, const char *bytes, size_t limit)
{
    for (const char *c = bytes; c < bytes + strnlen(bytes, limit); c++) {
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

static void write_normal_form(const struct document *document, struct text *text)
{
    for (const struct section *section = document->sections; section; section = section->next) {
        text_add(text, "[");
        add_encoded(text, section->name, DOCUMENT_MAX_NAME);
        text_add(text, "]\n");
        for (const struct entry *entry = section->entries; entry; entry = entry->next) {
            const size_t length = strlen(entry->text);
            for (size_t start = 0; start < length; start += PIECE_BYTES) {
                add_piece_name(text, entry, start);
                text_add(text, " = ");
                add_encoded(text, entry->text + start, PIECE_BYTES);
                text_add(text, "\n");
            }
        }
    }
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

static ibcl_status take_values(struct document *document)
{
    struct text normal = {0};
    write_normal_form(document, &normal);
    dictionary *parsed = NULL;
    ibcl_status status = parse(&normal, &parsed);
    text_destroy(&normal);
    TRY(status);
    for (const struct section *section = document->sections; section; section = section->next) {
        for (struct entry *entry = section->entries; entry; entry = entry->next)
            entry->text = value_of(document->arena, parsed, section, entry);
    }
    iniparser_freedict(parsed);
    return IBCL_OK;
}

ibcl_status ini_load(struct document *document, const char *text)
{
    struct text content = {0};
    ibcl_status status = IBCL_OK;
    if (text != NULL)
        text_add(&content, "%s", text);
    else
        status = file_read(document->path, DOCUMENT_MAX_BYTES, &content);
    if (status == IBCL_OK)
        status = scan_document(&content, document);
    text_destroy(&content);
    TRY(status);
    return take_values(document);
}
