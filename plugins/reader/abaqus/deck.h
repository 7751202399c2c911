/* The lines of an Abaqus input file, with those of the files that it includes in their places. */
#ifndef ABAQUS_DECK_H
#define ABAQUS_DECK_H

#include "../common/content.h"

#pragma GCC visibility push(hidden)

enum { DEEPEST_INCLUDE = 16, MOST_PARAMETERS = 32, KEYWORD_SIZE = 64 };

/* Names are in lower case and have no blanks. A value is "" if there is none. */
struct keyword {
    char name[KEYWORD_SIZE];
    struct {
        char name[KEYWORD_SIZE];
        const char *value;
    } parameters[MOST_PARAMETERS];
    int count;
};

/* Start with the task alone, and include the first file. */
struct deck {
    struct task *task;
    struct {
        struct content content;
        const char *path;
        int line; /* the next */
    } files[DEEPEST_INCLUDE];
    int depth, file_count;
    size_t size;        /* of all files so far */
    struct span line;   /* what is left of the data line at hand */
    bool keyword_waits; /* `next` has been read */
    struct keyword next;
};

void deck_include(struct deck *deck, const char *path);
void deck_destroy(struct deck *deck);

/* Passes over data lines. False at the end. */
bool deck_next_keyword(struct deck *deck, struct keyword *keyword);

/* False at a keyword, and at the end. */
bool deck_next_line(struct deck *deck);

/* The next item of the data line, which may be empty. False if there is none. */
bool deck_next_field(struct deck *deck, struct span *field);

/* Reads up to `most` numbers, and returns how many there were. An empty one is 0. */
int deck_reals(struct deck *deck, double values[], int most);

/* The number of a node or an element. */
int deck_label(struct deck *deck, struct span field);

/* NULL if the keyword does not have it. */
const char *keyword_value(const struct keyword *keyword, const char *name);

#pragma GCC visibility pop

#endif
