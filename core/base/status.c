#include "base/status.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>

static ibcl_status make(ibcl_failure failure, const char *format, va_list arguments)
{
    struct text message = {0};
    text_add_v(&message, format, arguments);
    struct ibcl_error *error = ALLOCATE(struct ibcl_error, 1);
    *error = (struct ibcl_error){.failure = failure, .message = message.data};
    return error;
}

ibcl_status fail(ibcl_failure failure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_status status = make(failure, format, arguments);
    va_end(arguments);
    return status;
}

ibcl_status fail_at_v(struct origin origin, const char *format, va_list arguments)
{
    return status_locate(make(IBCL_BAD_INPUT, format, arguments), origin);
}

ibcl_status fail_at(struct origin origin, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_status status = fail_at_v(origin, format, arguments);
    va_end(arguments);
    return status;
}

ibcl_status status_locate(ibcl_status status, struct origin origin)
{
    if (status == IBCL_OK || status->located || origin.file == NULL)
        return status;
    struct text message = {0};
    text_add_origin(&message, origin);
    text_add(&message, "%s", status->message);
    free(status->message);
    status->message = message.data;
    status->located = true;
    return status;
}

ibcl_status status_append(ibcl_status status, const char *format, ...)
{
    if (status == IBCL_OK)
        return status;
    struct text message = {0};
    text_add(&message, "%s", status->message);
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&message, format, arguments);
    va_end(arguments);
    free(status->message);
    status->message = message.data;
    return status;
}

ibcl_status status_first(ibcl_status first, ibcl_status second)
{
    if (first == IBCL_OK)
        return second;
    status_destroy(second);
    return first;
}

void status_destroy(ibcl_status status)
{
    if (status != IBCL_OK)
        free(status->message);
    free(status);
}
