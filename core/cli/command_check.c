#include "cli/job.h"

static ibcl_status check(struct job *job, const struct request *request)
{
    TRY(job_read(job, request));
    TRY(job_prepare(job, request));
    struct text report = {0};
    job_describe(job, &report);
    if (team_leads(request->team))
        printf("%s\n%s is ready to run.\n", report.data, job->input->path);
    text_destroy(&report);
    return IBCL_OK;
}

ibcl_status command_check(struct request *request)
{
    struct job job = {0};
    ibcl_status status = check(&job, request);
    job_destroy(&job);
    return status;
}
