#include "cli/job.h"

#include "cli/roll.h"

ibcl_status job_read(struct job *self, const struct request *request)
{
    self->registry = registry_open(request->log);
    return case_read(request->operands[0], request->options->settings, self->registry, request->log,
                     &self->input);
}

ibcl_status job_prepare(struct job *self, const struct request *request)
{
    const struct device_request wanted = {.spec = request->options->device,
                                          .precision = self->input->precision,
                                          .profile = request->options->profile,
                                          .team = request->team};
    TRY(device_open(wanted, request->log, &self->device));
    TRY(roll_call(self->input, self->device, &self->ranks));
    TRY(run_create(self->input, self->device, request->log, &self->run));
    run_advise(self->run);
    return IBCL_OK;
}

void job_destroy(struct job *self)
{
    run_destroy(self->run);
    device_destroy(self->device);
    case_destroy(self->input);
    registry_destroy(self->registry);
    text_destroy(&self->ranks);
    *self = (struct job){0};
}

void job_describe_device(const struct job *self, struct text *text)
{
    text_add(text, "%s, in %s precision", device_facts(self->device)->name,
             device_uses_doubles(self->device) ? "double" : "single");
}

void job_describe(const struct job *self, struct text *text)
{
    const char *title = self->input->title;
    text_add(text, "%s\n", title != NULL && title[0] != '\0' ? title : self->input->path);
    run_describe(self->run, text);
    text_add(text, "\ndevice: ");
    job_describe_device(self, text);
    text_add(text, "%s", text_string(&self->ranks));
}
