#include "content.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* A larger file is mapped, so that one with a bad header costs nothing to refuse. */
enum { LARGEST_COPIED = 1 << 20 };

enum { MOST_GIB = 16 };

static bool load(struct task *task, int file, size_t size, struct content *content)
{
    if (size > LARGEST_COPIED) {
        void *block = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
        if (block == MAP_FAILED)
            return false;
        content->block = block;
        content->mapped_size = size;
    } else {
        content->block = task_allocate(task, size, 1);
        if (content->block == NULL || read(file, content->block, size) != (ssize_t)size)
            return false;
    }
    content->bytes = (struct span){content->block, (const char *)content->block + size};
    return true;
}

struct content content_open(struct task *task, const char *path)
{
    struct content content = {.bytes = span_of("")};
    if (!task_ok(task))
        return content;
    const bool is_first = task->path == NULL;
    task->path = path;
    task->line = 0;
    struct stat facts = {0};
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        task_fail(task, "this is not an ordinary file\n  Give the path of a mesh file.");
    if (facts.st_size > (int64_t)MOST_GIB << 30)
        task_fail(task,
                  "this file is larger than the limit of %d GiB\n"
                  "  Save the mesh alone, without results.",
                  MOST_GIB);
    if (!task_ok(task))
        return content;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 || !load(task, file, (size_t)facts.st_size, &content))
        task_fail(task, "cannot read this file: %s\n  Check its path.", strerror(errno));
    if (file >= 0)
        close(file);
    if (is_first && facts.st_size == 0)
        task_fail(task, "this file is empty\n  Copy it again, or save it again.");
    if (span_starts_with(content.bytes, "version https://git-lfs"))
        task_fail(task, "this file only points to one in Git LFS\n  Fetch it with: git lfs pull");
    return content;
}

/* Letters beyond the first 65536 can only be in comments and names, and become question marks. */
static char *put_utf8(char *to, unsigned code)
{
    if (code < 0x80 || (code >= 0xd800 && code < 0xe000)) {
        *to++ = (char)(code < 0x80 ? code : '?');
        return to;
    }
    if (code < 0x800) {
        *to++ = (char)(0xc0U | code >> 6U);
    } else {
        *to++ = (char)(0xe0U | code >> 12U);
        *to++ = (char)(0x80U | (code >> 6U & 0x3fU));
    }
    *to++ = (char)(0x80U | (code & 0x3fU));
    return to;
}

void content_as_text(struct task *task, struct content *content)
{
    const bool big_endian = span_starts_with(content->bytes, "\xfe\xff");
    if (span_starts_with(content->bytes, "\xef\xbb\xbf"))
        content->bytes.at += 3;
    else if (big_endian || span_starts_with(content->bytes, "\xff\xfe")) {
        const unsigned char *from = (const unsigned char *)content->bytes.at;
        const size_t count = span_length(content->bytes) / 2;
        char *text = task_allocate(task, count, 3);
        char *end = text;
        for (size_t k = 1; text != NULL && k < count; k++)
            end =
                put_utf8(end, from[2 * k + big_endian] | (unsigned)from[2 * k + !big_endian] << 8U);
        content_close(content);
        if (text != NULL)
            *content = (struct content){.bytes = {text, end}, .block = text};
    }
}

void content_close(struct content *content)
{
    if (content->mapped_size > 0)
        munmap(content->block, content->mapped_size);
    else
        free(content->block);
    *content = (struct content){.bytes = span_of("")};
}

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static const char *if_ordinary(struct task *task, const char *name)
{
    const int folder = name[0] == '/' ? 0 : (int)(last_part(task->path) - task->path);
    char path[FILENAME_MAX];
    const int length = snprintf(path, sizeof path, "%.*s%s", folder, task->path, name);
    struct stat facts = {0};
    if (length >= FILENAME_MAX || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return NULL;
    return task_copy(task, path, (size_t)length);
}

const char *content_find(struct task *task, struct span name)
{
    char *own = task_copy(task, name.at, span_length(name));
    if (own == NULL)
        return NULL;
    const char *path = if_ordinary(task, own);
    for (char *slash = strchr(own, '\\'); slash != NULL; slash = strchr(slash, '\\'))
        *slash = '/';
    path = path != NULL ? path : if_ordinary(task, own);
    path = path != NULL ? path : if_ordinary(task, last_part(own));
    if (path == NULL)
        task_fail(task,
                  "cannot find the file \"%.300s\", which this one needs\n"
                  "  Copy it into the same folder.",
                  own);
    return path;
}
