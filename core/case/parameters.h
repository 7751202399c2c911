/* The names that a case adds to its expressions: [parameters], and h. */
#ifndef CASE_PARAMETERS_H
#define CASE_PARAMETERS_H

#include "base/log.h"
#include "case/case.h"
#include "case/document.h"

struct parameters;

/* `count` is the true length, which may be more than is stored. */
struct list {
    expr item[3];
    int count;
};

/* h is grid->finest, once that is not zero. */
struct parameters *parameters_create(struct expr_pool *pool, const struct case_grid *grid);
void parameters_destroy(struct parameters *parameters);

ibcl_status parameters_define(struct parameters *parameters, const struct entry *entry);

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
