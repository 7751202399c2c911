/* A path is taken as it stands if there is such a file. Only then are other readings tried. */
#include "case/path.h"

#include "base/file.h"
#include "case/encoding.h"
#include "case/typography.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *with_slashes(struct arena *arena, const char *path)
{
    char *copy = text_format(arena, "%s", path);
    for (char *c = copy; (c = strchr(c, '\\')) != NULL;)
        *c = '/';
    return copy;
}

/* As a shell reads it: my\ meshes/a.msh. */
static const char *without_escapes(struct arena *arena, const char *path)
{
    char *copy = ARENA_TAKE(arena, char, strlen(path) + 1);
    for (char *next = copy; *path != '\0'; path++) {
        path += path[0] == '\\' && path[1] != '\0';
        *next++ = *path;
    }
    return copy;
}

static const char *from_folder(struct arena *arena, const char *case_path, const char *path)
{
    const char *home = getenv("HOME");
    const char *beside = path_beside(arena, case_path, path);
    if (home == NULL || !text_starts_with(path, "~/") || access(beside, F_OK) == 0)
        return beside;
    return text_format(arena, "%s%s", home, path + 1);
}

/* The first reading that names something; else the likeliest. */
static const char *choose(struct arena *arena, const char *case_path, const struct entry *entry)
{
    const char *typed = entry_as_typed(entry);
    const char *slashed = with_slashes(arena, typed);
    const char *const readings[] = {typed, slashed, without_escapes(arena, typed),
                                    typography_plain(arena, slashed),
                                    encoding_as_windows(arena, slashed)};
    for (int k = 0; k < COUNT(readings) && readings[k] != NULL; k++) {
        const char *path = from_folder(arena, case_path, readings[k]);
        if (access(path, F_OK) == 0)
            return path;
        if (entry->option > 0 && access(readings[k], F_OK) == 0)
            return readings[k];
    }
    return from_folder(arena, case_path, slashed);
}

/* How the folder that holds `path` spells its last part, if only letter case differs; or NULL. */
static const char *other_case(struct arena *arena, const char *path)
{
    DIR *folder = opendir(path_beside(arena, path, "."));
    if (folder == NULL)
        return NULL;
    const char *found = NULL;
    for (const struct dirent *item; found == NULL && (item = readdir(folder)) != NULL;) {
        if (text_same(item->d_name, path_name(path)))
            found = text_format(arena, "%s", item->d_name);
    }
    closedir(folder);
    return found;
}

static ibcl_status advise(ibcl_status error, struct arena *arena, const char *typed,
                          const char *path)
{
    if ((isalpha((unsigned char)typed[0]) && typed[1] == ':') || text_starts_with(typed, "\\\\"))
        return status_append(error, "\n  This names a drive of Windows. Give the path from the "
                                    "folder of the case file instead.");
    char *part = text_format(arena, "%s", path);
    while (access(part, F_OK) != 0 && errno == ENOENT) {
        const char *spelling = other_case(arena, part);
        if (spelling != NULL && strcmp(spelling, path_name(part)) != 0)
            return status_append(error, "\n  Paths keep their letter case. Did you mean \"%s\"?",
                                 spelling);
        char *slash = strrchr(part, '/');
        if (slash == NULL)
            break;
        *slash = '\0';
    }
    return status_append(error,
                         "\n  Check the path, which is relative to the folder of the case file.\n"
                         "  If it holds ; or #, put it in quotes.");
}

/* Only the folder is resolved, because a link's own name carries the extension. */
static const char *in_absolute_folder(struct arena *arena, const char *path)
{
    const char *folder = path_absolute(arena, path_beside(arena, path, "."));
    if (folder == NULL)
        return path;
    return text_format(arena, "%s/%s", folder[1] != '\0' ? folder : "", path_name(path));
}

ibcl_status path_find(struct arena *arena, const char *case_path, const struct entry *entry,
                      const char **path)
{
    const char *chosen = choose(arena, case_path, entry);
    const int fault = access(chosen, R_OK) != 0 ? errno : file_is_folder(chosen) ? EISDIR : 0;
    if (fault != 0)
        return advise(fail(IBCL_BAD_INPUT, "cannot read the file %s: %s", chosen, strerror(fault)),
                      arena, entry->text, chosen);
    *path = in_absolute_folder(arena, chosen);
    return IBCL_OK;
}
