/* Calls of OpenCL C that was written by hand. Such a call has a value only in generated code: it
 * cannot be evaluated on the host or differentiated. */
#ifndef EXPR_ROUTINE_H
#define EXPR_ROUTINE_H

#include "expr/expr.h"

enum { ROUTINE_MAX_RESULTS = 9 };

/* `source` defines INLINE void routine(const lanes in[], lanes out[]), so the outputs of one piece
 * of code may call only one routine. There is at least one argument. */
void routine_call(const char *source, const expr arguments[], int argument_count, expr results[],
                  int result_count);

/* Of a variable of FAMILY_ROUTINE. */
const char *routine_source(expr routine);

#endif
