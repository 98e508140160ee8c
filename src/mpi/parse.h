/* From each rank's slice of a file to the team's graph. */
#ifndef TSCD_MPI_COMMAND_PARSE_H
#define TSCD_MPI_COMMAND_PARSE_H

#include "team.h"

void load_metis(team_t *team, const char *path);
void load_edge_list(team_t *team, const char *path);

#endif
