/* The names that a case adds to its expressions: [parameters], tables and h. */
#ifndef CASE_PARAMETERS_H
#define CASE_PARAMETERS_H

#include "base/log.h"
#include "case/case.h"
#include "case/document.h"

/* Of a whole case. Equal parts count once, so no use of parameters can multiply them. */
enum { CASE_MAX_OPERATIONS = 200000, CASE_MAX_ROWS = 20000000 };

struct parameters;

/* `count` is the true length, which may be more than is stored. */
struct list {
    expr item[3];
    struct dimension dimension[3];
    int count;
    const struct entry *vector; /* the parameter whose commas made it a list, or NULL */
};

/* h is file->grid.finest, once that is not zero. */
struct parameters *parameters_create(const struct case_file *file);
void parameters_destroy(struct parameters *parameters);

ibcl_status parameters_define(struct parameters *parameters, const struct entry *entry);

/* Gives the section's name to a waveform of the case's pool. */
ibcl_status parameters_define_table(struct parameters *parameters, const struct section *section,
                                    int waveform, struct dimension dimension);

/* Reads the parameters that `text` needs, and then `text`. One expression that holds a vector
 * parameter is a vector too. */
ibcl_status parameters_parse(struct parameters *parameters, const char *text, struct list *list);

/* Whether some text has used a parameter of this name. */
bool parameters_used(const struct parameters *parameters, const char *name);

/* Reads the parameters that nothing has needed. */
ibcl_status parameters_finish(struct parameters *parameters, struct log *log);

/* Fails if a constant part of the formula is infinite or not a number. */
ibcl_status formula_check_finite(expr formula, const char *name);

#endif
