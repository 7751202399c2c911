#include "cli/roll.h"

#include "base/checksum.h"
#include "team/collective.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 160 };

struct answer {
    uint32_t case_sum;
    int device;
    char host[HOST_NAME_SIZE], name[LONGEST_TEXT], kind[LONGEST_TEXT];
};

static struct answer answer_for(const struct case_file *input, const ibcl_device *device)
{
    const struct device_facts *facts = device_facts(device);
    const ibcl_tuning *tuning = device_tuning(device);
    struct answer answer = {.case_sum =
                                checksum_text(checksum_text(0, input->as_run), input->fingerprint),
                            .device = facts->index};
    memcpy(answer.host, team_seat(device_team(device)).host, sizeof answer.host);
    snprintf(answer.name, sizeof answer.name, "%s", facts->name);
    snprintf(answer.kind, sizeof answer.kind, "%.60s, %s precision, %d lanes, groups of %d",
             facts->platform, device_uses_doubles(device) ? "double" : "single", tuning->lanes,
             tuning->group);
    return answer;
}

static ibcl_status compare(const struct case_file *input, const struct answer all[], int rank)
{
    if (all[rank].case_sum != all[0].case_sum)
        return fail_at((struct origin){input->path, 0},
                       "rank %d has another case than rank 0\n"
                       "  Give all ranks the same files, at the same paths, and the same options.\n"
                       "  If each is to run a case of its own, set IBCL_MPI=no.",
                       rank);
    if (strcmp(all[rank].kind, all[0].kind) == 0)
        return IBCL_OK;
    return fail(IBCL_NO_DEVICE,
                "the ranks' devices are not of one kind\n"
                "  rank 0: %s; %s\n  rank %d: %s; %s\n"
                "  Choose others with --device, or give all the same IBCL_TUNING and --precision.",
                all[0].name, all[0].kind, rank, all[rank].name, all[rank].kind);
}

ibcl_status roll_call(const struct case_file *input, const ibcl_device *device, struct text *lines)
{
    struct team *team = device_team(device);
    if (team == NULL)
        return IBCL_OK;
    const struct answer own = answer_for(input, device);
    struct answer *all = ALLOCATE(struct answer, team_size(team));
    ibcl_status status = team_gather(team, &own, sizeof own, all);
    for (int rank = 0; rank < team_size(team) && status == IBCL_OK; rank++) {
        status = compare(input, all, rank);
        text_add(lines, "\n  rank %d: device %d of %s", rank, all[rank].device, all[rank].host);
        if (strcmp(all[rank].name, all[0].name) != 0)
            text_add(lines, ", %s", all[rank].name);
    }
    free(all);
    return status;
}
