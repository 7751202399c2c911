#include "kit/scaffold.h"

#include "base/file.h"
#include "plugin/folders.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_NAME = 64 };

static const struct {
    const char *name, *content;
} templates[] = {
#include "core/kit/templates.inc"
};

/* What takes the place of @NAME@ and @HEADERS@. */
struct blanks {
    const char *name, *headers;
};

static ibcl_status check_name(const struct registry *registry, const char *name)
{
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (name[0] < 'a' || name[length] != '\0' || length > MAX_NAME)
        return fail(IBCL_BAD_INPUT,
                    "a plugin cannot be called \"%s\"\n"
                    "  Begin with a lower-case letter, and go on with those, digits and _, "
                    "up to %d in all.",
                    name, MAX_NAME);
    struct registry_entry other = {0};
    if (registry_next_called(registry, name, &other))
        return fail(IBCL_BAD_INPUT, "the %s plugin in %s is called \"%s\"\n  Choose another name.",
                    registry_kind_name(other.plugin->kind), other.path, name);
    return IBCL_OK;
}

/* As the value of a variable of make, which a recipe then hands to the shell as one word. */
static const char *quote_for_make(struct arena *arena, const char *path)
{
    struct text quoted = {0};
    text_add(&quoted, "'");
    for (const char *c = path; *c != '\0'; c++) {
        if (*c == '\'' || *c == '\\')
            text_add(&quoted, "'\\%c'", *c);
        else
            text_add(&quoted, "%s%c", *c == '$' ? "$" : *c == '#' ? "\\" : "", *c);
    }
    text_add(&quoted, "'");
    return arena_adopt(arena, quoted.data);
}

static ibcl_status find_headers(struct arena *arena, const char **quoted)
{
    const char *expected = plugin_headers(arena);
    const char *folder = path_absolute(arena, expected);
    if (folder == NULL || !file_is_folder(text_format(arena, "%s/ibcl", folder)))
        return fail(IBCL_BAD_INPUT,
                    "the headers for plugins are not in %s/ibcl\n"
                    "  Install ibcl again, or move its whole prefix rather than the program alone.",
                    expected);
    *quoted = quote_for_make(arena, folder);
    return IBCL_OK;
}

static void fill_in(struct text *text, const char *content, const struct blanks *blanks)
{
    for (const char *at = content; *at != '\0'; at++) {
        const char *filling = text_starts_with(at, "@NAME@")      ? blanks->name
                              : text_starts_with(at, "@HEADERS@") ? blanks->headers
                                                                  : NULL;
        if (filling == NULL) {
            text_add_bytes(text, at, 1);
            continue;
        }
        text_add(text, "%s", filling);
        at += 1 + strcspn(at + 1, "@");
    }
}

static ibcl_status write_template(const char *template, const struct blanks *blanks,
                                  const char *path)
{
    struct text text = {0};
    for (int k = 0; k < COUNT(templates); k++) {
        if (strcmp(templates[k].name, template) == 0)
            fill_in(&text, templates[k].content, blanks);
    }
    ibcl_status status = file_write(path, &text);
    text_destroy(&text);
    return status;
}

static ibcl_status write_folder(struct arena *arena, ibcl_kind kind, const char *name)
{
    struct blanks blanks = {name, NULL};
    TRY(find_headers(arena, &blanks.headers));
    if (mkdir(name, 0777) != 0)
        return errno != EEXIST
                   ? file_write_failed(name)
                   : fail(IBCL_BAD_INPUT,
                          "./%s exists already\n  Choose another name, or move it away.", name);
    const char *source = text_format(arena, "%s/%s.c", name, name);
    ibcl_status status =
        write_template(text_format(arena, "%s.c", registry_kind_name(kind)), &blanks, source);
    if (status == IBCL_OK)
        status = write_template("plugin.mk", &blanks, text_format(arena, "%s/Makefile", name));
    if (status != IBCL_OK) {
        remove(source);
        remove(name);
    }
    return status;
}

ibcl_status scaffold_write(const struct registry *registry, ibcl_kind kind, const char *name)
{
    TRY(check_name(registry, name));
    struct arena arena = {0};
    ibcl_status status = write_folder(&arena, kind, name);
    arena_destroy(&arena);
    return status;
}
