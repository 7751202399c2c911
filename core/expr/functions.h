/* The functions that a formula may call. */
#ifndef EXPR_FUNCTIONS_H
#define EXPR_FUNCTIONS_H

#include "base/status.h"
#include "expr/expr.h"

ibcl_status function_call(const char *name, const expr arguments[], int count, expr *value);

/* Whether users are barred from giving this name to a parameter. */
bool function_is_reserved(const char *name);

#endif
