/* Arrays of numbers, in the form in which a file has them. */
#ifndef READER_NUMBERS_H
#define READER_NUMBERS_H

#include "span.h"
#include "task.h"

#pragma GCC visibility push(hidden)

/* Deflate packs at most this many bytes into one. */
enum { BEST_COMPRESSION = 1032 };

enum number_kind { NUMBER_SIGNED, NUMBER_UNSIGNED, NUMBER_REAL };

struct number_type {
    enum number_kind kind;
    size_t size;  /* 1, 2, 4 or 8 bytes; 4 or 8 for a real */
    bool swapped; /* its bytes are not in this machine's order */
};

/* Starts as {0}, and is that again after an error. */
struct numbers {
    struct number_type type;
    void *data;
    size_t count;
};

bool machine_is_big_endian(void);

/* One that is not whole, or is too large, gives -1 as an integer. */
double number_real(struct number_type type, const void *bytes);
int64_t number_integer(struct number_type type, const void *bytes);

static inline double numbers_real(const struct numbers *numbers, size_t k)
{
    return number_real(numbers->type, (const char *)numbers->data + k * numbers->type.size);
}

static inline int64_t numbers_integer(const struct numbers *numbers, size_t k)
{
    return number_integer(numbers->type, (const char *)numbers->data + k * numbers->type.size);
}

/* All zeros. */
struct numbers numbers_create(struct task *task, struct number_type type, size_t count);

/* All the words of a text that begins at the task's line. */
struct numbers numbers_parse(struct task *task, struct span text);

/* Fails unless there are just so many of them. Returns whether the task is still sound. */
bool numbers_expect(struct task *task, const struct numbers *numbers, size_t count,
                    const char *name);

void numbers_destroy(struct numbers *numbers);

#pragma GCC visibility pop

#endif
