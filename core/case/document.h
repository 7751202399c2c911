/* A case as text: sections of entries, each with its place. All of it belongs to one arena. */
#ifndef CASE_DOCUMENT_H
#define CASE_DOCUMENT_H

#include "base/index.h"
#include "base/text.h"

enum {
    DOCUMENT_MAX_BYTES = 1 << 20,
    DOCUMENT_MAX_LINE = 1 << 17, /* also of a value that goes on over several */
    DOCUMENT_MAX_ITEMS = 10000,
    DOCUMENT_MAX_NAME = 120
};

struct entry {
    struct entry *next;
    const char *key;  /* lower case */
    const char *text; /* in plain characters; see typography.h */
    struct origin origin;
    int option;                /* which --set gave it, counting from 1; 0 if none did */
    bool replaces;             /* that option replaced a line of the file */
    bool implied;              /* a default that has been written out */
    const char *typed, *plain; /* what the user gave, and the text that was made of it */
};

struct section {
    struct section *next;
    const char *name; /* lower case, such as "body.beam" */
    struct origin origin;
    bool implied; /* the user did not write it */
    struct entry *entries, *last;
    struct index *index;
};

struct document {
    struct arena *arena;
    const char *path;
    struct section *sections, *last;
    struct index *index;
};

/* NULL if there is none. */
struct section *document_find(const struct document *document, const char *name);
struct entry *section_find(const struct section *section, const char *key);

struct section *document_add(struct document *document, const char *name, struct origin origin);
void document_remove(struct document *document, const struct section *section);

struct entry *section_add(struct arena *arena, struct section *section, struct entry entry);
void section_remove(struct arena *arena, struct section *section, const struct entry *entry);

/* Gives the key a default, unless it has a value. */
struct entry *section_imply(struct arena *arena, struct section *section, const char *key,
                            const char *text);

/* Gives the entry a user's text. */
void entry_give(struct arena *arena, struct entry *entry, const char *typed);

/* For a title, a path or a name in another file, where every character counts. A text that has
 * been rewritten is returned as it is. */
const char *entry_as_typed(const struct entry *entry);

/* What follows the first dot of the section's name, or NULL. */
const char *section_label(const struct section *section);

#endif
