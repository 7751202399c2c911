/* Each file is read in a process of its own, so that a crash or a hang is a finding. */
#include "base/file.h"
#include "kit/kinds.h"
#include "mesh/import.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 30, NOISE_BYTES = 4096, MOST_CUTS = 200 };

/* The first three are a child's exit statuses, away from those that a stray exit() would give. */
enum outcome { ACCEPTED = 70, REFUSED, REFUSED_BADLY, CRASHED, HUNG };

static const char *describe(enum outcome outcome)
{
    static const char *const words[] = {"accepted", "refused with a message",
                                        "refused without a message, or not as bad input",
                                        "the reader crashed", "the reader hung"};
    return words[outcome - ACCEPTED];
}

static ibcl_status read_draft(const struct trial *trial, const char *path, struct draft *draft)
{
    const struct case_source file = {path, (const ibcl_reader *)trial->plugin};
    return import_read(&file, &(struct import_wishes){.all_arrays = true}, draft);
}

static enum outcome read_here(const struct trial *trial, const char *path)
{
    struct draft draft = {0};
    ibcl_status status = read_draft(trial, path, &draft);
    draft_destroy(&draft);
    if (status == IBCL_OK)
        return ACCEPTED;
    const char *end = status->message + strlen(status->message);
    const bool worded = end - status->message > 2 && strcmp(end - 2, ": ") != 0;
    const bool sound = status->failure == IBCL_BAD_INPUT && worded;
    status_destroy(status);
    return sound ? REFUSED : REFUSED_BADLY;
}

static ibcl_status read_apart(const struct trial *trial, const char *path, enum outcome *outcome)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        _exit((int)read_here(trial, path));
    }
    int result = 0;
    if (child < 0 || waitpid(child, &result, 0) < 0)
        return fail(IBCL_RUN_FAILED, "cannot run the reader in a process of its own: %s",
                    strerror(errno));
    *outcome = WIFSIGNALED(result) && WTERMSIG(result) == SIGALRM ? HUNG : CRASHED;
    if (WIFEXITED(result) && WEXITSTATUS(result) >= ACCEPTED && WEXITSTATUS(result) < CRASHED)
        *outcome = (enum outcome)WEXITSTATUS(result);
    return IBCL_OK;
}

/* With `content` NULL, there is no such file. */
static ibcl_status read_content(const struct trial *trial, const char *path,
                                const struct text *content, enum outcome *outcome)
{
    if (content != NULL)
        TRY(file_write(path, content));
    ibcl_status status = read_apart(trial, path, outcome);
    remove(path);
    return status;
}

static ibcl_status check_refusals(struct trial *trial, const char *path)
{
    char bytes[NOISE_BYTES];
    for (int k = 0; k < NOISE_BYTES; k++)
        bytes[k] = (char)(127 * trial_random(trial));
    const struct {
        const char *claim;
        const struct text *content;
    } files[] = {{"a missing file is refused", NULL},
                 {"an empty file is refused", &(struct text){0}},
                 {"noise is refused", &(struct text){bytes, sizeof bytes, sizeof bytes}}};
    for (int k = 0; k < COUNT(files); k++) {
        enum outcome outcome = CRASHED;
        TRY(read_content(trial, path, files[k].content, &outcome));
        trial_judge(trial, files[k].claim, outcome == REFUSED, "%s", describe(outcome));
    }
    return IBCL_OK;
}

static ibcl_status check_whole(struct trial *trial, const char *claim)
{
    enum outcome outcome = CRASHED;
    TRY(read_apart(trial, trial->sample, &outcome));
    if (outcome >= CRASHED) {
        trial_judge(trial, claim, false, "%s", describe(outcome));
        return IBCL_OK;
    }
    struct draft draft = {0};
    ibcl_status status = read_draft(trial, trial->sample, &draft);
    int cells = 0;
    for (int e = 0; e < ELEMENT_COUNT; e++)
        cells += draft.cells.of[e].count;
    if (status != IBCL_OK)
        trial_judge(trial, claim, false, "%s", status->message);
    else
        trial_judge(trial, claim, cells > 0, "%d nodes, %d cells, %d groups, %d arrays",
                    draft.point_count, cells, draft.group_count, draft.array_count);
    status_destroy(status);
    draft_destroy(&draft);
    return IBCL_OK;
}

/* What is left of a file may be a sound one, so it may be accepted. */
static ibcl_status check_cuts(struct trial *trial, const char *claim, const char *path,
                              const struct text *content)
{
    const size_t cuts = content->length < MOST_CUTS ? content->length : MOST_CUTS;
    int refused = 0;
    for (size_t k = 0; k < cuts; k++) {
        const struct text part = {content->data, k * content->length / cuts, 0};
        enum outcome outcome = CRASHED;
        TRY(read_content(trial, path, &part, &outcome));
        refused += outcome == REFUSED;
        if (outcome > REFUSED) {
            trial_judge(trial, claim, false, "at %zu bytes, %s", part.length, describe(outcome));
            return IBCL_OK;
        }
    }
    trial_judge(trial, claim, true, "%zu cuts, %d of them refused", cuts, refused);
    return IBCL_OK;
}

static ibcl_status check_sample(struct trial *trial, const char *folder)
{
    static const char whole_claim[] = "the sample is read";
    static const char cut_claim[] = "cutting the sample short does no harm";
    if (trial->sample == NULL) {
        trial_skip(trial, whole_claim, "name a file after the plugin");
        trial_skip(trial, cut_claim, "likewise");
        return IBCL_OK;
    }
    const char *path = text_format(&trial->arena, "%s/%s", folder, path_name(trial->sample));
    struct text content = {0};
    ibcl_status status = file_read(trial->sample, INT_MAX, &content);
    if (status == IBCL_OK)
        status = check_whole(trial, whole_claim);
    if (status == IBCL_OK)
        status = check_cuts(trial, cut_claim, path, &content);
    text_destroy(&content);
    return status;
}

ibcl_status check_reader_plugin(struct trial *trial)
{
    const char *temporary = getenv("TMPDIR");
    char *folder = text_format(&trial->arena, "%s/ibcl-XXXXXX",
                               temporary != NULL && file_is_folder(temporary) ? temporary : "/tmp");
    if (mkdtemp(folder) == NULL)
        return file_write_failed(folder);
    const char *extensions = ((const ibcl_reader *)trial->plugin)->extensions;
    ibcl_status status =
        check_refusals(trial, text_format(&trial->arena, "%s/mesh%.*s", folder,
                                          (int)strcspn(extensions, " "), extensions));
    if (status == IBCL_OK)
        status = check_sample(trial, folder);
    remove(folder);
    return status;
}
