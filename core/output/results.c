#include "output/results.h"

#include "base/file.h"
#include "case/fingerprint.h"
#include "run/keep.h"

#include <unistd.h>

static ibcl_status store_case(struct results *self, const struct case_file *input)
{
    const char *path = NULL;
    TRY(folder_add(self->folder, "case.ini", &self->arena, &path));
    struct text content = {0};
    text_add(&content, "%s", input->as_run);
    ibcl_status status = file_write(path, &content);
    text_destroy(&content);
    return status;
}

static ibcl_status start_files(struct results *self, const struct case_file *input, struct log *log)
{
    const char *log_path = NULL;
    self->history = (struct history){.input = input, .file.tail = ""};
    self->fields = fields_create(input, self->team, self->folder);
    if (!team_leads(self->team))
        return IBCL_OK;
    TRY(folder_add(self->folder, "run.log", &self->arena, &log_path));
    TRY(log_open(log, log_path));
    TRY(store_case(self, input));
    TRY(folder_add(self->folder, "monitors.csv", &self->arena, &self->history.file.path));
    return folder_add(self->folder, "summary.json", &self->arena, &self->summary_path);
}

ibcl_status results_open(struct results *self, const char *path, bool overwrite,
                         const struct case_file *input, struct log *log)
{
    folder_destroy(self->folder);
    if (team_leads(self->team))
        TRY(folder_open(path, overwrite, log, &self->folder));
    self->checkpoints = (struct checkpoints){self->team, .folder = self->folder};
    return start_files(self, input, log);
}

void results_destroy(struct results *self)
{
    fields_destroy(self->fields);
    history_destroy(&self->history);
    folder_destroy(self->folder);
    arena_destroy(&self->arena);
    *self = (struct results){0};
}

ibcl_status results_reopen(struct results *self, const char *path, const struct case_file *input,
                           struct log *log, struct image *image)
{
    if (team_leads(self->team))
        TRY(folder_reopen(path, CHECKPOINT_NAME, &self->folder));
    self->checkpoints = (struct checkpoints){self->team, .folder = self->folder};
    TRY(checkpoint_read(&self->checkpoints, path, keep_window(input, self->team), log, image));
    if (!team_leads(self->team))
        return IBCL_OK;
    if (image->count > 0)
        return fingerprint_check(input, image_text(image, "case/fingerprint"));
    if (access(folder_path(self->folder, "summary.json", &self->arena), F_OK) == 0)
        return fail_at((struct origin){path, 0},
                       "cannot resume, as these results have no checkpoint\n"
                       "  Start afresh, without --resume.");
    log_warn(log, (struct origin){path, 0},
             "there is no checkpoint here yet, so the run starts from t = 0");
    return IBCL_OK;
}

/* So that the columns of a monitor that has been removed are not lost. */
static ibcl_status keep_old_rows(struct results *self, long steps, struct log *log)
{
    const char *path = NULL;
    TRY(folder_add(self->folder, text_format(&self->arena, "monitors.%ld.csv", steps), &self->arena,
                   &path));
    if (access(path, F_OK) != 0 && rename(self->history.file.path, path) == 0)
        log_note(log, "The case has lost a monitor, so the earlier rows are also kept in %s", path);
    return IBCL_OK;
}

ibcl_status results_resume(struct results *self, const struct case_file *input, ibcl_run *run,
                           struct log *log, const struct image *image)
{
    TRY(start_files(self, input, log));
    if (self->folder != NULL)
        remove(self->summary_path);
    if (!history_load(&self->history, image) && self->folder != NULL)
        TRY(keep_old_rows(self, run_figures(run).steps, log));
    fields_load(self->fields, image);
    return results_rewind(self, run);
}

ibcl_status results_save(struct results *self, ibcl_run *run, const char *device)
{
    const struct case_file *input = self->history.input;
    struct image image = {0};
    image_add_text(&image, "device", device);
    image_add_text(&image, "case/text", input->as_run);
    image_add_text(&image, "case/fingerprint", input->fingerprint);
    history_save(&self->history, &image);
    ibcl_status status = fields_save(self->fields, &image);
    if (status == IBCL_OK)
        status = keep_save(run, &image);
    if (status == IBCL_OK)
        status = checkpoint_write(&self->checkpoints, &image);
    image_destroy(&image);
    return status;
}

ibcl_status results_rewind(struct results *self, ibcl_run *run)
{
    TRY(history_rewind(&self->history, run_figures(run).time));
    return fields_rewind(self->fields, run);
}
