#include "base/log.h"

#include "base/file.h"

static void erase_bar(struct log *log)
{
    if (log->bar_shown)
        fputs("\r\033[K", stderr);
    log->bar_shown = false;
}

static void record(struct log *log, const char *message)
{
    if (log->file == NULL) {
        text_add(&log->backlog, "%s\n", message);
        return;
    }
    fprintf(log->file, "%s\n", message);
    fflush(log->file);
}

void log_say(struct log *log, const char *message)
{
    erase_bar(log);
    if (!log->silent)
        fprintf(stderr, "%s\n", message);
    record(log, message);
}

void log_note(struct log *log, const char *format, ...)
{
    struct text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&message, format, arguments);
    va_end(arguments);
    (log->quiet ? record : log_say)(log, message.data);
    text_destroy(&message);
}

void log_warn(struct log *log, struct origin origin, const char *format, ...)
{
    struct text message = {0};
    text_add_origin(&message, origin);
    text_add(&message, "warning: ");
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&message, format, arguments);
    va_end(arguments);
    log_say(log, message.data);
    text_destroy(&message);
}

void log_error(struct log *log, const struct ibcl_error *error)
{
    struct text message = {0};
    text_add(&message, "%s%s", error->located ? "" : "ibcl: ", error->message);
    log_say(log, message.data);
    text_destroy(&message);
}

void log_bar(struct log *log, const char *bar)
{
    fprintf(stderr, "\r%s\033[K", bar);
    log->bar_shown = true;
}

ibcl_status log_open(struct log *log, const char *path)
{
    log->file = fopen(path, "a");
    if (log->file == NULL)
        return file_write_failed(path);
    fputs(text_string(&log->backlog), log->file);
    fflush(log->file);
    text_destroy(&log->backlog);
    return IBCL_OK;
}

void log_destroy(struct log *log)
{
    erase_bar(log);
    if (log->file != NULL)
        fclose(log->file);
    text_destroy(&log->backlog);
    *log = (struct log){0};
}
