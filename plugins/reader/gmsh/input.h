/* The words and numbers of a Gmsh file, as text or binary.
 *
 * The first error is kept in `status`. From then on every read gives zero, so a caller need only
 * check it in its loops. */
#ifndef GMSH_INPUT_H
#define GMSH_INPUT_H

#include <ibcl/reader.h>

#include <stdio.h>

#pragma GCC visibility push(hidden)

enum { WORD_SIZE = 256 };

struct input {
    const ibcl_reader_host *host;
    const char *path;
    FILE *file;
    int64_t bytes_left;
    int line;
    bool binary, swapped;
    size_t size_width; /* bytes in a binary count or label */
    char section[WORD_SIZE];
    ibcl_status status;
};

void input_open(struct input *input);

static inline bool input_ok(const struct input *input)
{
    return input->status == IBCL_OK;
}

/* Keeps an error, if it is the first, with the present line. */
void input_fail(struct input *input, const char *format, ...) IBCL_PRINTF(2, 3);
void input_keep(struct input *input, ibcl_status status);

/* The next stretch of text without blanks; false at the end of the file. */
bool input_word(struct input *input, char word[WORD_SIZE]);

/* What is left of the line, without its end. */
void input_line(struct input *input, char line[WORD_SIZE]);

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
