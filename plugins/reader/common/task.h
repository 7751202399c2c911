/* The reading of one mesh: where it has got to, its first error, and the memory that it owns.
 *
 * After an error every function that takes a task does nothing and gives zero or NULL, so a caller
 * need only check `task_ok` in its loops and before it follows a pointer. */
#ifndef READER_TASK_H
#define READER_TASK_H

#include <ibcl/reader.h>

#pragma GCC visibility push(hidden)

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define DAMAGED "\n  The file is damaged. Save it again from the program that made it."
#define CUT_SHORT "\n  It is cut short or damaged. Copy it again, or save it again."

/* Starts as {0}. Its owner frees `items`. */
struct list {
    void *items;
    size_t count, capacity;
};

struct task {
    const ibcl_reader_host *host;
    ibcl_mesh *mesh;
    const char *path; /* of the file at hand */
    int line;         /* in that file; 0 where lines mean nothing */
    ibcl_status status;
    struct list blocks;
};

static inline bool task_ok(const struct task *task)
{
    return task->status == IBCL_OK;
}

/* These keep an error, if it is the first, with the present place. */
void task_fail(struct task *task, const char *format, ...) IBCL_PRINTF(2, 3);
void task_keep(struct task *task, ibcl_status status);

/* Fails if a header's count of nodes or cells is over ibcl's limit. */
void task_check_limit(struct task *task, uint64_t count, const char *things, int limit);

/* Zeroed memory, for the caller to free. */
void *task_allocate(struct task *task, size_t count, size_t size);

/* Zeroed memory, and a string with an end, that last until task_finish. */
void *task_take(struct task *task, size_t count, size_t size);
char *task_copy(struct task *task, const char *text, size_t length);

/* Lengthens a list by `count` items that are not yet set, and returns the first of them. */
void *task_extend(struct task *task, struct list *list, size_t count, size_t size);
void task_append(struct task *task, struct list *list, const void *item, size_t size);

ibcl_status task_finish(struct task *task);

#pragma GCC visibility pop

#endif
