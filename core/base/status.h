/* Errors. A message says what is wrong and then, on indented lines, what to do. */
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

#include <ibcl/plugin.h>

#include <stdarg.h>

#define TRY IBCL_TRY

/* A place in the user's input. Line 0 stands for the whole file, or for a command-line option. */
struct origin {
    const char *file;
    int line;
};

struct ibcl_error {
    ibcl_failure failure;
    bool located;
    char *message;
};

#define NEVER_OK __attribute__((returns_nonnull, warn_unused_result))

ibcl_status fail(ibcl_failure failure, const char *format, ...) IBCL_PRINTF(2, 3) NEVER_OK;

/* Bad input, as "FILE:LINE: message". */
ibcl_status fail_at(struct origin origin, const char *format, ...) IBCL_PRINTF(2, 3) NEVER_OK;
ibcl_status fail_at_v(struct origin origin, const char *format, va_list arguments) NEVER_OK;

/* Gives an error its place, unless it has one. These three pass IBCL_OK through. */
ibcl_status status_locate(ibcl_status status, struct origin origin);
ibcl_status status_append(ibcl_status status, const char *format, ...) IBCL_PRINTF(2, 3);

/* The first of two results that is an error. The other is dropped. */
ibcl_status status_first(ibcl_status first, ibcl_status second);

void status_destroy(ibcl_status status);

#endif
