#include "base/file.h"
#include "cli/commands.h"
#include "report/report.h"

#include <math.h>
#include <unistd.h>

static ibcl_status rebuild(struct request *request, struct arena *arena, struct folder **folder)
{
    const char *path = request->operands[0];
    if (!file_is_folder(path) && file_is_folder(folder_default(arena, path)))
        path = folder_default(arena, path);
    if (access(text_format(arena, "%s/case.ini", path), F_OK) != 0 ||
        (access(text_format(arena, "%s/run.log", path), F_OK) != 0 &&
         access(text_format(arena, "%s/monitors.csv", path), F_OK) != 0))
        return fail_at((struct origin){path, 0},
                       "this is no folder of ibcl's results\n"
                       "  Name one that a run has written, such as CASE.out.");
    *folder = folder_visit(path);
    const struct allowance allowance = {
        .anew = true, .threads = (int)sysconf(_SC_NPROCESSORS_ONLN), .deadline = INFINITY};
    TRY(report_build(*folder, (struct report_request){request->options->settings, true, allowance,
                                                      request->log}));
    log_note(request->log, "Wrote %s", folder_path(*folder, REPORT_NAME, arena));
    return IBCL_OK;
}

ibcl_status command_report(struct request *request)
{
    struct arena arena = {0};
    struct folder *folder = NULL;
    ibcl_status status = rebuild(request, &arena, &folder);
    folder_destroy(folder);
    arena_destroy(&arena);
    return status;
}
