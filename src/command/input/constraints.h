#ifndef TSCD_COMMAND_CONSTRAINTS_H
#define TSCD_COMMAND_CONSTRAINTS_H

#include "input/parts.h"

/* Whether the options leave the number of communities to the search. */
bool leaves_k_open(const job_t *job);

/* Reads the graph and all that constrains a search of it. Returns k and the parts' labels. Only a
 * search that `chooses` may have k left open. */
parts_t load_constraints(job_t *job, bool chooses, tscd_constraints *constraints);

#endif
