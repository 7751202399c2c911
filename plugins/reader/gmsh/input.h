/* The words and numbers of a Gmsh file, as text or binary. After an error each of them is zero. */
#ifndef GMSH_INPUT_H
#define GMSH_INPUT_H

#include "../common/span.h"
#include "../common/task.h"

#pragma GCC visibility push(hidden)

enum { WORD_SIZE = 256 };

struct input {
    struct task task;
    struct span rest;
    bool binary, swapped;
    size_t size_width; /* bytes in a binary count or label */
    char section[WORD_SIZE];
};

static inline bool input_ok(const struct input *input)
{
    return task_ok(&input->task);
}

/* The next stretch of text without blanks; empty at the end of the file. */
struct span input_word(struct input *input);

/* What is left of the line, without its end. */
struct span input_line(struct input *input);

/* The same, and without its quotes. */
void input_name(struct input *input, char name[WORD_SIZE]);

/* A number that is text in a binary file too. */
int64_t input_text_integer(struct input *input);

int input_int(struct input *input);
int64_t input_size(struct input *input);
double input_real(struct input *input);

/* Returns a count of records if the rest of the file could hold them; else fails and returns 0. */
int64_t input_plausible(struct input *input, int64_t count, int numbers_each);

/* These two leave the present section: at its end, or from anywhere in it. */
void input_end_section(struct input *input);
void input_skip_section(struct input *input);

#pragma GCC visibility pop

#endif
