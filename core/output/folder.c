#include "output/folder.h"

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MARKER ".ibcl"
#define MARKER_HEAD "# ibcl wrote these files, and --overwrite removes them.\n"
#define CHOOSE_ANOTHER "\n  Name a new or empty folder with --output."

enum { LONGEST_MARKER = 1 << 28 };

struct folder {
    struct arena arena;
    const char *path, *marker_path;
    FILE *marker;
};

const char *folder_default(struct arena *arena, const char *case_path)
{
    const char *name = path_name(case_path);
    const char *dot = strrchr(name, '.');
    const size_t length = dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name);
    return text_format(arena, "%.*s.out", (int)length, name);
}

static ibcl_status refuse(const char *path, const char *doing)
{
    return fail_at((struct origin){path, 0}, "cannot %s: %s" CHOOSE_ANOTHER, doing,
                   strerror(errno));
}

static const char *join(struct arena *arena, const char *folder, const char *name)
{
    return text_format(arena, "%s/%s", folder, name);
}

static const char *without_last_slashes(struct arena *arena, const char *path)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    return text_format(arena, "%.*s", (int)length, path);
}

static bool is_dots(const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
}

static bool is_link(const char *path)
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode);
}

static ibcl_status check_empty(const char *path)
{
    DIR *listing = opendir(path);
    if (listing == NULL)
        return refuse(path, "read this folder");
    const struct dirent *entry = readdir(listing);
    while (entry != NULL && is_dots(entry->d_name))
        entry = readdir(listing);
    const bool empty = entry == NULL;
    closedir(listing);
    if (empty)
        return IBCL_OK;
    return fail_at((struct origin){path, 0},
                   "this folder is not empty, and holds no results of ibcl's" CHOOSE_ANOTHER);
}

static ibcl_status check_folder(const char *path, const char *marker_path)
{
    struct stat facts;
    if (lstat(path, &facts) != 0)
        return errno == ENOENT ? IBCL_OK : refuse(path, "put results here");
    if (!file_is_folder(path))
        return fail_at((struct origin){path, 0}, "this is a file, not a folder" CHOOSE_ANOTHER);
    const int marker = open(marker_path, O_RDONLY | O_CLOEXEC);
    if (marker < 0)
        return check_empty(path);
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    const bool busy = fcntl(marker, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(marker);
    if (!busy)
        return IBCL_OK;
    return fail_at((struct origin){path, 0},
                   "another run, process %ld, is writing to this folder" CHOOSE_ANOTHER,
                   (long)lock.l_pid);
}

ibcl_status folder_check(const char *path)
{
    struct arena scratch = {0};
    ibcl_status status =
        check_folder(without_last_slashes(&scratch, path), join(&scratch, path, MARKER));
    arena_destroy(&scratch);
    return status;
}

/* Creates the folders on the way to a file. Sets errno if it fails. */
static bool make_parents(struct arena *arena, const char *file)
{
    for (const char *slash = strchr(file + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        const char *parent = text_format(arena, "%.*s", (int)(slash - file), file);
        if (!file_is_folder(parent) && mkdir(parent, 0777) != 0 && errno != EEXIST)
            return false;
    }
    return true;
}

/* Removes one listed file, or moves it to the folder `to`. The marker may have been edited, so a
 * name counts only if it stays inside the folder. */
static ibcl_status clear_file(struct folder *self, const char *name, const char *to)
{
    struct arena *arena = &self->arena;
    const char *slash = strchr(name, '/');
    const char *top = text_format(arena, "%.*s", (int)strcspn(name, "/"), name);
    const char *subfolder = join(arena, self->path, top);
    if (slash != NULL && (is_dots(top) || strchr(slash + 1, '/') != NULL || is_link(subfolder)))
        return IBCL_OK;
    const char *path = join(arena, self->path, name);
    const char *target = to != NULL ? join(arena, to, name) : NULL;
    const bool done = target == NULL ? unlink(path) == 0
                                     : make_parents(arena, target) && rename(path, target) == 0;
    if (!done && errno != ENOENT)
        return refuse(path, "clear this earlier result away");
    unlink(text_format(arena, "%s.part", path));
    if (slash != NULL)
        rmdir(subfolder);
    return IBCL_OK;
}

static ibcl_status clear_files(struct folder *self, const char *to)
{
    struct text list = {0};
    ibcl_status status = file_read(self->marker_path, LONGEST_MARKER, &list);
    text_add(&list, "\n" MARKER);
    char *rest = NULL;
    for (const char *name = strtok_r(list.data, "\n", &rest); name != NULL && status == IBCL_OK;
         name = strtok_r(NULL, "\n", &rest)) {
        if (name[0] != '#')
            status = clear_file(self, name, to);
    }
    text_destroy(&list);
    return status;
}

static const char *first_free_name(struct arena *arena, const char *path)
{
    for (int number = 1;; number++) {
        const char *name = text_format(arena, "%s.%d", path, number);
        struct stat facts;
        if (lstat(name, &facts) != 0)
            return name;
    }
}

/* The folder that the user stands in keeps its name, and only the results move out of it. */
static ibcl_status set_aside(struct folder *self, struct log *log)
{
    struct arena *arena = &self->arena;
    const char *real = path_absolute(arena, self->path);
    if (real == NULL)
        return refuse(self->path, "find this folder");
    const bool plain = !is_dots(path_name(self->path)) && !is_link(self->path);
    const char *from = plain ? self->path : real;
    const char *to = first_free_name(arena, from);
    const char *here = path_absolute(arena, ".");
    if (here != NULL && text_starts_with(join(arena, here, ""), join(arena, real, "")))
        TRY(clear_files(self, to));
    else if (rename(from, to) != 0 || mkdir(from, 0777) != 0)
        return fail_at((struct origin){self->path, 0},
                       "cannot rename the earlier results to %s: %s\n"
                       "  Give --overwrite, or another folder with --output.",
                       to, strerror(errno));
    log_note(log, "The earlier results are now in %s", to);
    return IBCL_OK;
}

static ibcl_status add_line(struct folder *self, const char *line)
{
    if (self->marker != NULL && (fputs(line, self->marker) == EOF || fflush(self->marker) != 0))
        return file_write_failed(self->marker_path);
    return IBCL_OK;
}

/* Some network file systems have no locks, which is no reason not to run. */
static ibcl_status lock_marker(const struct folder *self)
{
    const struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(fileno(self->marker), F_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES))
        return IBCL_OK;
    return fail_at((struct origin){self->path, 0},
                   "another run is writing to this folder" CHOOSE_ANOTHER);
}

static ibcl_status create_marker(struct folder *self)
{
    if (make_parents(&self->arena, self->marker_path))
        self->marker = fopen(self->marker_path, "ax");
    if (self->marker == NULL)
        return refuse(self->path, "put results here");
    TRY(lock_marker(self));
    return add_line(self, MARKER_HEAD);
}

static struct folder *name_folder(const char *path)
{
    struct folder *self = ALLOCATE(struct folder, 1);
    self->path = without_last_slashes(&self->arena, path);
    self->marker_path = join(&self->arena, self->path, MARKER);
    return self;
}

struct folder *folder_visit(const char *path)
{
    struct folder *self = name_folder(path);
    if (access(self->marker_path, F_OK) == 0)
        self->marker = fopen(self->marker_path, "a");
    return self;
}

/* A checkpoint that was copied to a folder of its own has no marker beside it. */
ibcl_status folder_reopen(const char *path, const char *sign, struct folder **folder)
{
    struct folder *self = *folder = name_folder(path);
    const bool marked = access(self->marker_path, F_OK) == 0;
    if (!marked && access(join(&self->arena, self->path, sign), F_OK) == 0)
        return create_marker(self);
    TRY(check_folder(self->path, self->marker_path));
    if (!marked)
        return IBCL_OK;
    self->marker = fopen(self->marker_path, "a");
    return self->marker != NULL ? lock_marker(self) : refuse(self->path, "put results here");
}

ibcl_status folder_open(const char *path, bool overwrite, struct log *log, struct folder **folder)
{
    struct folder *self = *folder = name_folder(path);
    TRY(check_folder(self->path, self->marker_path));
    if (access(self->marker_path, F_OK) == 0)
        TRY(overwrite ? clear_files(self, NULL) : set_aside(self, log));
    return create_marker(self);
}

void folder_destroy(struct folder *self)
{
    if (self == NULL)
        return;
    if (self->marker != NULL)
        fclose(self->marker);
    arena_destroy(&self->arena);
    free(self);
}

const char *folder_path(const struct folder *self, const char *name, struct arena *arena)
{
    return join(arena, self->path, name);
}

ibcl_status folder_add(struct folder *self, const char *name, struct arena *arena,
                       const char **path)
{
    *path = join(arena, self->path, name);
    TRY(add_line(self, text_format(arena, "%s\n", name)));
    return make_parents(arena, *path) ? IBCL_OK : file_write_failed(*path);
}
