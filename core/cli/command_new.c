#include "base/file.h"
#include "base/spelling.h"
#include "cli/commands.h"
#include "plugin/folders.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEFAULT_EXAMPLE "flap"
#define ENDING ".ini"

enum { LONGEST_FILE = 1 << 28 };

static bool has_ending(const char *name)
{
    return strlen(name) > strlen(ENDING) && text_same(name + strlen(name) - strlen(ENDING), ENDING);
}

static const char *without_ending(struct arena *arena, const char *name)
{
    return text_format(arena, "%.*s", (int)(strlen(name) - has_ending(name) * strlen(ENDING)),
                       name);
}

/* In order, and then NULL. */
static const char **list_folder(struct arena *arena, const char *folder)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    const char **names = ARENA_TAKE(arena, const char *, count + 2), **next = names;
    for (int k = 0; k < count; k++) {
        if (entries[k]->d_name[0] != '.')
            *next++ = text_format(arena, "%s", entries[k]->d_name);
        free(entries[k]);
    }
    free((void *)entries);
    return names;
}

/* Those in the folder, and then those like heart/aortic.ini that are no results; then NULL. */
static const char **list_cases(struct arena *arena, const char *folder)
{
    const char **own = list_folder(arena, folder), **names = NULL;
    int count = 0;
    for (const char **name = own; *name != NULL; name++) {
        if (has_ending(*name))
            *APPEND(const char *, names, count) = *name;
    }
    for (const char **name = own; *name != NULL; name++) {
        const char **inner = list_folder(arena, text_format(arena, "%s/%s", folder, *name));
        for (; *inner != NULL && strstr(*name, ".out") == NULL; inner++) {
            if (has_ending(*inner))
                *APPEND(const char *, names, count) = text_format(arena, "%s/%s", *name, *inner);
        }
    }
    *APPEND(const char *, names, count) = NULL;
    return (const char **)arena_adopt(arena, (void *)names);
}

static ibcl_status read_file(struct arena *arena, const char *folder, const char *name,
                             struct text *content)
{
    ibcl_status status =
        file_read(text_format(arena, "%s/%s", folder, name), LONGEST_FILE, content);
    text_add(content, "%s", "");
    arena_adopt(arena, content->data);
    return status;
}

static ibcl_status list_examples(struct arena *arena, const char *folder)
{
    printf("ibcl new NAME --from EXAMPLE writes NAME.ini. The default is " DEFAULT_EXAMPLE ".\n\n");
    for (const char **name = list_cases(arena, folder); *name != NULL; name++) {
        struct text content = {0};
        TRY(read_file(arena, folder, *name, &content));
        const char *line = strstr(content.data, "\ntitle = ");
        const char *title = line != NULL ? line + strlen("\ntitle = ") : "";
        printf("  %-18s %.*s\n", without_ending(arena, *name), (int)strcspn(title, "\n"), title);
    }
    return IBCL_OK;
}

static ibcl_status find_example(struct arena *arena, const char *folder, const char **example)
{
    struct spelling spelling = {.wanted = without_ending(arena, *example)};
    const char **names = list_cases(arena, folder);
    if (*names == NULL)
        return fail_at((struct origin){folder, 0},
                       "the examples are missing\n  Install ibcl again, with `make install`.");
    for (const char **name = names; *name != NULL; name++) {
        *example = without_ending(arena, *name);
        if (text_same(*example, spelling.wanted))
            return IBCL_OK;
    }
    for (const char **name = names; *name != NULL; name++)
        spelling_offer(&spelling, without_ending(arena, *name));
    return status_append(
        spelling_advise(&spelling,
                        fail(IBCL_BAD_INPUT, "there is no example \"%s\"", spelling.wanted)),
        "\n  `ibcl new` lists them.");
}

/* The title goes, so that the file's name stands for it; and [expect], which will soon be untrue,
 * becomes a comment. */
static void adapt(const char *example, struct text *text)
{
    bool expecting = false;
    for (const char *line = example; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        expecting = *line == '[' ? text_starts_with(line, "[expect]") : expecting;
        const bool muted =
            text_starts_with(line, "title = ") || (expecting && length > 0 && *line != '#');
        text_add(text, "%s%.*s\n", muted ? "# " : "", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

/* An example's other files are in a folder of its name. None that is there already is replaced. */
static ibcl_status copy_companions(struct arena *arena, const char *from, const char *to)
{
    for (const char **name = list_folder(arena, from); *name != NULL; name++) {
        const char *path = text_format(arena, "%s/%s", to, *name);
        struct text content = {0};
        if (access(path, F_OK) == 0)
            continue;
        TRY(read_file(arena, from, *name, &content));
        if (!file_is_folder(to) && mkdir(to, 0777) != 0)
            return file_write_failed(to);
        TRY(file_write(path, &content));
        printf("Wrote %s\n", path);
    }
    return IBCL_OK;
}

static ibcl_status start_case(struct arena *arena, const char *folder, const char *name,
                              const char *example)
{
    const char *file = has_ending(name) ? name : text_format(arena, "%s" ENDING, name);
    struct stat facts;
    TRY(find_example(arena, folder, &example));
    if (path_name(name)[0] == '\0' || !file_is_folder(path_beside(arena, file, ".")))
        return fail(IBCL_BAD_INPUT,
                    "\"%s\" cannot be the name of a new case\n"
                    "  Give a name such as valve, or one in a folder that exists.",
                    name);
    if (lstat(file, &facts) == 0)
        return fail_at((struct origin){file, 0},
                       "this file exists already\n  Choose another name, or move it away.");
    struct text original = {0}, adapted = {0};
    TRY(read_file(arena, folder, text_format(arena, "%s" ENDING, example), &original));
    TRY(copy_companions(arena, text_format(arena, "%s/%s", folder, example),
                        path_beside(arena, file, example)));
    adapt(original.data, &adapted);
    arena_adopt(arena, adapted.data);
    TRY(file_write(file, &adapted));
    printf("Wrote %s, from the example %s. Edit it, and run it with ibcl.\n", file, example);
    return IBCL_OK;
}

ibcl_status command_new(struct request *request)
{
    struct arena arena = {0};
    const char *folder = example_cases(&arena), *example = request->options->example;
    const char *name = request->operands[0];
    ibcl_status status =
        name == NULL && example != NULL
            ? fail(IBCL_BAD_INPUT, "new needs a NAME\n  Usage: ibcl new NAME --from EXAMPLE")
        : name == NULL ? list_examples(&arena, folder)
                       : start_case(&arena, folder, name, example ? example : DEFAULT_EXAMPLE);
    arena_destroy(&arena);
    return status;
}
