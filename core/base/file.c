#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static ibcl_status read_failed(const char *path)
{
    return fail_at((struct origin){path, 0}, "cannot read this file: %s\n  Check its path.",
                   strerror(errno));
}

static ibcl_status too_large(const char *path, size_t limit)
{
    return fail_at((struct origin){path, 0},
                   "this file is larger than the limit of %zu bytes\n"
                   "  Check that it is the file you mean.",
                   limit);
}

ibcl_status file_read(const char *path, size_t limit, struct text *content)
{
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && (size_t)facts.st_size > limit)
        return too_large(path, limit);
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return read_failed(path);
    char block[1 << 14];
    size_t count = 0;
    do {
        count = fread(block, 1, sizeof block, file);
        text_add_bytes(content, block, count);
    } while (count > 0 && content->length <= limit);
    ibcl_status status = ferror(file) ? read_failed(path) : IBCL_OK;
    fclose(file);
    return status == IBCL_OK && content->length > limit ? too_large(path, limit) : status;
}

ibcl_status file_write_failed(const char *path)
{
    return fail(IBCL_RUN_FAILED,
                "cannot write %s: %s\n  Check the folder's permissions and free space.", path,
                strerror(errno));
}

static bool write_whole(const char *path, const struct text *content)
{
    FILE *file = fopen(path, "wb");
    if (file == NULL)
        return false;
    const bool written = fwrite(text_string(content), 1, content->length, file) == content->length;
    return fclose(file) == 0 && written;
}

ibcl_status file_write(const char *path, const struct text *content)
{
    struct text draft = {0};
    text_add(&draft, "%s.part", path);
    ibcl_status status = IBCL_OK;
    if (!write_whole(draft.data, content) || rename(draft.data, path) != 0) {
        status = file_write_failed(path);
        remove(draft.data);
    }
    text_destroy(&draft);
    return status;
}

bool file_sync(const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return errno == ENOENT || errno == EACCES;
    const bool synced = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
    return close(file) == 0 && synced;
}

bool file_is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *path_beside(struct arena *arena, const char *beside, const char *path)
{
    const int folder_length = path[0] == '/' ? 0 : (int)(path_name(beside) - beside);
    return text_format(arena, "%.*s%s", folder_length, beside, path);
}

const char *path_absolute(struct arena *arena, const char *path)
{
    char *absolute = realpath(path, NULL);
    return absolute != NULL ? arena_adopt(arena, absolute) : NULL;
}
