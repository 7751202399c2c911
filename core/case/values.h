/* The types of value that many keys share. Each names the C type that it stores. */
#ifndef CASE_VALUES_H
#define CASE_VALUES_H

#include "case/keys.h"

#define IN_SPACE_AND_TIME (USES(FAMILY_TIME) | USES(FAMILY_POSITION))
#define IN_MATERIAL (USES(FAMILY_REFERENCE) | USES(FAMILY_MAP))
#define ANYWHERE (IN_SPACE_AND_TIME | IN_MATERIAL)

/* Values made of expressions. A key's words stand for their values; in a formula, for NULL. */
extern const struct value_type number_type;    /* double */
extern const struct value_type whole_type;     /* int */
extern const struct value_type point_type;     /* double[3] */
extern const struct value_type formula_type;   /* expr */
extern const struct value_type vector_type;    /* expr[3] */
extern const struct value_type direction_type; /* expr[3], not all zero */

/* Values made of names. */
extern const struct value_type choice_type; /* an enum */
extern const struct value_type axes_type;   /* bool[3], from a list of the key's words */
extern const struct value_type plugin_type; /* a descriptor of the key's kind; NULL for a word */
extern const struct value_type body_type;   /* int: its index */
extern const struct value_type name_type;   /* const char *, in lower case */
extern const struct value_type text_type;   /* const char * */
extern const struct value_type path_type;   /* const char *: absolute, of a file that exists */

extern const struct word axis_words[], yes_or_no[];

/* The key's word of that name, or NULL. */
const struct word *word_find(const struct key *key, const char *name);

/* Sets the enum `choice` for one of the key's words, or else the descriptor `plugin`. */
ibcl_status values_read_word_or_plugin(struct reading *reading, const struct key *key,
                                       struct entry *entry, void *choice, void *plugin);

/* Up to three whole numbers. *count is how many were typed. */
ibcl_status values_read_counts(struct reading *reading, const struct key *key,
                               const struct entry *entry, int counts[3], int *count);

/* Fails if any of them is known not to be that of the key's unit. */
ibcl_status values_check_dimension(const struct reading *reading, const struct key *key,
                                   const struct entry *entry, const struct dimension given[],
                                   int count);

/* The shortest text that reads back as the same number. */
const char *number_text(struct arena *arena, double value);

#endif
