#include "plugin/folders.h"

#include "base/file.h"
#include "plugin/registry.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* How far below the top of the build tree its test programs lie. */
enum { TEST_DEPTH = 2 };

struct folders {
    const char **paths;
    int count;
};

static void add(struct folders *folders, const char *path)
{
    *APPEND(const char *, folders->paths, folders->count) = path;
}

static void add_listed(struct arena *arena, const char *list, struct folders *folders)
{
    while (list != NULL && *list != '\0') {
        const size_t length = strcspn(list, ":");
        if (length > 0)
            add(folders, text_format(arena, "%.*s", (int)length, list));
        list += length + (list[length] == ':');
    }
}

static const char *parent(struct arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    return text_format(arena, "%.*s", slash != NULL ? (int)(slash - path) : 0, path);
}

/* Retraces the way from bindir to another folder of the prefix, so that a prefix can be moved. */
static const char *installed_folder(struct arena *arena, const char *program_folder,
                                    const char *configured)
{
    const char *shared = INSTALLED_PROGRAMS;
    while (*shared != '\0' && !text_starts_with(configured, text_format(arena, "%s/", shared))) {
        if (*path_name(shared) != '\0')
            program_folder = parent(arena, program_folder);
        shared = parent(arena, shared);
    }
    return text_format(arena, "%s%s", program_folder, &configured[strlen(shared)]);
}

static bool is_build_tree(struct arena *arena, const char *folder)
{
    return access(text_format(arena, "%s/libcore.a", folder), F_OK) == 0;
}

static bool add_build_tree(struct arena *arena, const char *top, struct folders *folders)
{
    if (!is_build_tree(arena, top))
        return false;
    for (ibcl_kind kind = IBCL_MATERIAL; registry_kind_name(kind) != NULL; kind++)
        add(folders, text_format(arena, "%s/plugins/%s/.libs", top, registry_kind_name(kind)));
    return true;
}

static void add_own(struct arena *arena, struct folders *folders)
{
    const char *program = path_absolute(arena, "/proc/self/exe");
    if (program == NULL) {
        add(folders, INSTALLED_PLUGINS);
        return;
    }
    const char *folder = parent(arena, program);
    const char *installed = installed_folder(arena, folder, INSTALLED_PLUGINS);
    for (int up = file_is_folder(installed) ? 0 : TEST_DEPTH; up >= 0; up--) {
        if (add_build_tree(arena, folder, folders))
            return;
        folder = parent(arena, folder);
    }
    add(folders, installed);
}

const char **plugin_folders(struct arena *arena)
{
    struct folders folders = {0};
    add_listed(arena, getenv("IBCL_PLUGIN_PATH"), &folders);
    add_own(arena, &folders);
    add(&folders, NULL);
    return (const char **)arena_adopt(arena, (void *)folders.paths);
}

static const char *find_own(struct arena *arena, const char *installed, const char *in_source)
{
    const char *program = path_absolute(arena, "/proc/self/exe");
    if (program == NULL)
        return installed;
    const char *folder = parent(arena, program);
    if (is_build_tree(arena, folder))
        return path_beside(arena, program, in_source);
    return installed_folder(arena, folder, installed);
}

const char *plugin_headers(struct arena *arena)
{
    return find_own(arena, INSTALLED_HEADERS, SOURCE_TOP "/core/include");
}

const char *example_cases(struct arena *arena)
{
    return find_own(arena, INSTALLED_DATA "/cases", SOURCE_TOP "/cases");
}
