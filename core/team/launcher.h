/* What mpirun or srun has told this process, which is known before MPI starts. */
#ifndef TEAM_LAUNCHER_H
#define TEAM_LAUNCHER_H

#include <stdbool.h>

/* Whether it is one of several ranks, and IBCL_MPI does not say that each runs alone. */
bool launcher_has_team(void);

#endif
