/* Numbers as they are written in an expression, and the commas that may be meant as part of one. */
#ifndef EXPR_NUMERAL_H
#define EXPR_NUMERAL_H

#include "base/status.h"

/* Passes a number such as 12, .5, 1e-3 or 4.0d-2. */
ibcl_status numeral_take(const char **at, double *number);

/* Whether, outside any parentheses in it, the list parts some items as in "1, 2" and others as in
 * "1,2". It ends with the text, or with a parenthesis that it did not open. */
bool numeral_commas_differ(const char *list);

/* Adds a remedy to the error if a comma in the text could be a part of a number. */
ibcl_status numeral_advise(ibcl_status error, const char *text);

#endif
