#include "output/results.h"

#include "base/file.h"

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

ibcl_status results_open(struct results *self, const char *path, bool overwrite,
                         const struct case_file *input, struct log *log)
{
    TRY(folder_open(path, overwrite, log, &self->folder));
    const char *log_path = NULL;
    TRY(folder_add(self->folder, "run.log", &self->arena, &log_path));
    TRY(log_open(log, log_path));
    TRY(store_case(self, input));
    self->history = (struct history){.input = input, .file.tail = ""};
    self->fields = fields_create(input, self->folder);
    TRY(folder_add(self->folder, "monitors.csv", &self->arena, &self->history.file.path));
    return folder_add(self->folder, "summary.json", &self->arena, &self->summary_path);
}

void results_destroy(struct results *self)
{
    fields_destroy(self->fields);
    history_destroy(&self->history);
    folder_destroy(self->folder);
    arena_destroy(&self->arena);
    *self = (struct results){0};
}
