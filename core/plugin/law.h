/* The formulas of a material plugin, as expressions. */
#ifndef PLUGIN_LAW_H
#define PLUGIN_LAW_H

#include "base/status.h"
#include "expr/expr.h"

#include <ibcl/material.h>

/* Whether the formulas of this law may use a measure of strain. */
bool law_has_measure(const ibcl_material *law, enum strain measure);

/* `parameters` holds a value for each row of the law's table. */
ibcl_status law_parse(const ibcl_material *law, struct expr_pool *pool, const expr parameters[],
                      const char *formula, expr *value);

#endif
