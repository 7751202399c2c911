/* Tables of keys, and the reading of a section by its table. */
#ifndef CASE_KEYS_H
#define CASE_KEYS_H

#include "case/parameters.h"

/* The state of reading one case. */
struct reading {
    struct case_file *file;
    struct arena *arena;
    struct parameters *parameters;
    const struct registry *registry;
    struct log *log;

    /* What the formulas of the section at hand may use. */
    int map_dimension;
    const ibcl_material *law;
};

/* A word that a key takes, and the value that it stands for. Lists end with a NULL name. */
struct word {
    const char *name;
    double value;
};

#define WORDS(...) ((const struct word[]){__VA_ARGS__, {NULL, 0}})

struct key;

struct value_type {
    const char *description;
    bool per_axis; /* a default has three items, of which a 2D case takes two */

    /* May rewrite the entry's text into one that means the same from any folder. */
    ibcl_status (*read)(struct reading *reading, const struct key *key, struct entry *entry,
                        void *target);
};

#define VARIANT(value) (1U << (unsigned)(value))

/* Keys are read in the order of their table, which ends with a NULL name. */
struct key {
    const char *name; /* one such as "material.GROUP" takes any name after its dot */
    const struct value_type *type;
    size_t offset;        /* of its value in the section's struct */
    const char *fallback; /* as a user would type it */
    bool required;
    ibcl_range range;  /* of a constant; any value if left out */
    unsigned uses;     /* USES() of the variables allowed */
    bool at_reference; /* x y z are read as x0 y0 z0 */
    const struct word *words;
    ibcl_kind kind;       /* of a plugin */
    unsigned variants;    /* VARIANT() of those that have this key; 0 for all */
    const char *excludes; /* other keys, parted by spaces; the relation holds both ways */
    const char *unit, *help;
};

/* A further plugin that a section names, whose parameters are keys with constant values. */
struct addition {
    const struct entry *chosen_by;
    const ibcl_plugin *plugin; /* may be NULL */
    expr *values;
};

struct addition addition_create(struct reading *reading, const struct entry *chosen_by,
                                const ibcl_plugin *plugin);

/* Once the section has been read. */
const double *addition_numbers(struct reading *reading, const struct addition *addition);

/* The form that a section takes, as chosen by its `type`, `shape` or `law`. */
struct variant {
    int number;
    const struct entry *chosen_by;

    /* A plugin's parameters are keys too. values[k] receives the formula of parameter k. */
    const ibcl_plugin *plugin;
    expr *values;
    unsigned uses;

    const struct addition *additions;
    int addition_count;
};

/* Reads the first key of a table alone, so that the variant can be told from it. */
ibcl_status keys_read_selector(struct reading *reading, struct section *section,
                               const struct key keys[], void *object);

/* Checks the section's keys, writes out their defaults and stores their values in `object`.
 * `variant` is NULL for a section that has only one form. */
ibcl_status keys_read(struct reading *reading, struct section *section, const struct key keys[],
                      const struct variant *variant, void *object);

#endif
