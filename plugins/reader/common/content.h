/* The bytes of a file. */
#ifndef READER_CONTENT_H
#define READER_CONTENT_H

#include "span.h"
#include "task.h"

#pragma GCC visibility push(hidden)

struct content {
    struct span bytes; /* empty after an error */
    void *block;
    size_t mapped_size; /* 0 if the block is on the heap */
};

/* Makes `path`, which must outlive the task, the file at hand. Only one that another names may
 * be empty. */
struct content content_open(struct task *task, const char *path);

/* Drops a byte order mark, and turns UTF-16 into UTF-8. */
void content_as_text(struct task *task, struct content *content);

void content_close(struct content *content);

/* The path of a file that the one at hand names. One that is not there is also sought with its
 * backslashes turned, and then in the same folder, as it may have been saved on another machine.
 * Fails, and returns NULL, unless it is an ordinary file. */
const char *content_find(struct task *task, struct span name);

#pragma GCC visibility pop

#endif
