#include "team/launcher.h"

#include "base/text.h"

#include <stdlib.h>

/* A launcher is known by its variable for the rank. Slurm's own are set without MPI too. */
static const struct launcher {
    const char *rank, *size;
} launchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"PMI_RANK", "PMI_SIZE"},
    {"PMI_RANK", "SLURM_STEP_NUM_TASKS"},
    {"PMIX_RANK", "SLURM_STEP_NUM_TASKS"},
};

static const struct launcher *find_launcher(void)
{
    for (int k = 0; k < COUNT(launchers); k++) {
        if (getenv(launchers[k].rank) != NULL && getenv(launchers[k].size) != NULL)
            return &launchers[k];
    }
    return NULL;
}

static int number_in(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL ? (int)strtol(value, NULL, 10) : 0;
}

bool launcher_has_team(void)
{
    const struct launcher *launcher = find_launcher();
    const char *wish = getenv("IBCL_MPI");
    return launcher != NULL && number_in(launcher->size) > 1 &&
           (wish == NULL || !text_same(wish, "no"));
}
