#include "report/report.h"

#include "base/file.h"
#include "report/html.h"

#include <unistd.h>

static void advise(struct folder *folder, const struct gallery *gallery, struct log *log,
                   struct arena *arena)
{
    const struct origin origin = {folder_path(folder, "pictures", arena), 0};
    if (gallery->fault != NULL)
        log_warn(log, origin, "some are missing, as %s", gallery->fault);
    if (gallery->unfinished)
        log_note(log, "There was no time to draw all the pictures; `ibcl report` draws the rest");
    if (!gallery_can_draw && gallery->count > 0)
        log_warn(log, origin,
                 "there are none, as ibcl was built without cairo\n"
                 "  Build it with ./bootstrap, or set pictures = no in [output].");
}

static ibcl_status build(struct folder *folder, const struct report_request *request,
                         const struct case_file *input, struct arena *arena)
{
    struct gallery gallery = {0};
    if (request->pictures)
        TRY(gallery_draw(folder, input, request->allowance, arena, &gallery));
    if (request->log != NULL)
        advise(folder, &gallery, request->log, arena);
    const char *path = folder_path(folder, REPORT_NAME, arena);
    if (access(path, F_OK) != 0)
        TRY(folder_add(folder, REPORT_NAME, arena, &path));
    struct record record;
    struct text page = {0};
    record_read(&record, folder);
    html_write(&(struct subject){folder, input, &record, &gallery}, &page);
    ibcl_status status = file_write(path, &page);
    text_destroy(&page);
    record_destroy(&record);
    return status;
}

ibcl_status report_build(struct folder *folder, struct report_request request)
{
    struct arena arena = {0};
    struct log silence = {.silent = true};
    struct case_file *input = NULL;
    ibcl_status status =
        case_read_outline(folder_path(folder, "case.ini", &arena), request.settings,
                          request.settings != NULL ? request.log : &silence, &input);
    if (status == IBCL_OK)
        status = build(folder, &request, input, &arena);
    case_destroy(input);
    log_destroy(&silence);
    arena_destroy(&arena);
    return status;
}
