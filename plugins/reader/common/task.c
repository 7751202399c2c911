#include "task.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Messages quote the file, and a terminal obeys control characters. */
void task_fail(struct task *task, const char *format, ...)
{
    if (!task_ok(task))
        return;
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *at = message; *at != '\0'; at++)
        if ((unsigned char)*at < ' ' && strncmp(at, "\n  ", 3) != 0)
            *at = '?';
    task->status = task->host->fail(task->path, task->line, "%s", message);
}

void task_keep(struct task *task, ibcl_status status)
{
    if (status != IBCL_OK)
        task->status = task->host->locate(status, task->path, task->line);
}

void task_check_limit(struct task *task, uint64_t count, const char *things, int limit)
{
    if (count > (uint64_t)limit)
        task_fail(task,
                  "the file has a count of %" PRIu64 " %s, and the limit is %d\n"
                  "  If it is not damaged, use a coarser mesh.",
                  count, things, limit);
}

static void *granted(struct task *task, void *block)
{
    if (block == NULL)
        task_fail(task, "there is not enough memory to read this file\n  Use a coarser mesh.");
    return block;
}

void *task_allocate(struct task *task, size_t count, size_t size)
{
    return task_ok(task) ? granted(task, calloc(count > 0 ? count : 1, size)) : NULL;
}

void *task_take(struct task *task, size_t count, size_t size)
{
    void **owner = task_extend(task, &task->blocks, 1, sizeof *owner);
    if (owner == NULL)
        return NULL;
    *owner = task_allocate(task, count, size);
    return *owner;
}

char *task_copy(struct task *task, const char *text, size_t length)
{
    char *copy = task_take(task, length + 1, 1);
    return copy != NULL ? memcpy(copy, text, length) : NULL;
}

void *task_extend(struct task *task, struct list *list, size_t count, size_t size)
{
    if (!task_ok(task))
        return NULL;
    if (list->items == NULL || count > list->capacity - list->count) {
        const size_t capacity = list->count + list->count / 2 + count + 1;
        void *items = granted(task, realloc(list->items, capacity * size));
        if (items == NULL)
            return NULL;
        list->items = items;
        list->capacity = capacity;
    }
    list->count += count;
    return (char *)list->items + (list->count - count) * size;
}

void task_append(struct task *task, struct list *list, const void *item, size_t size)
{
    void *added = task_extend(task, list, 1, size);
    if (added != NULL)
        memcpy(added, item, size);
}

ibcl_status task_finish(struct task *task)
{
    void **blocks = task->blocks.items;
    for (size_t k = 0; k < task->blocks.count; k++)
        free(blocks[k]);
    free((void *)blocks);
    return task->status;
}
