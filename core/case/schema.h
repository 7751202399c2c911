/* The kinds of section that a case may have. */
#ifndef CASE_SCHEMA_H
#define CASE_SCHEMA_H

#include "case/keys.h"

struct section_kind {
    const char *name;
    const char *label;         /* what follows the dot, such as "NAME"; NULL if nothing does */
    const struct word *labels; /* if fixed: each has a section, and may have LABEL.NAME too */
    const struct key *keys;    /* NULL where the user chooses them */
    ibcl_status (*read)(struct reading *reading, struct section *section);
    const char *help;
    const struct word *forms; /* names for the variants that no word of the first key stands for */
};

extern const struct section_kind parameters_kind, case_kind, table_kind, grid_kind, fluid_kind,
    boundary_kind, time_kind, output_kind, material_kind, body_kind, tether_kind, load_kind,
    monitor_kind, picture_kind, expect_kind;

/* Each may refer to those before it. Ends with NULL. */
extern const struct section_kind *const section_kinds[];

/* The kind that the part of `name` before any dot stands for, or NULL. */
const struct section_kind *schema_kind(const char *name);

/* Checks the names of the sections, and adds those that every case has. */
ibcl_status schema_complete(struct document *document);

/* Gives a case that has no [picture] the default ones. */
ibcl_status pictures_complete(struct reading *reading);

#endif
