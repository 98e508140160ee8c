#ifndef TSCD_COMMAND_LINKS_H
#define TSCD_COMMAND_LINKS_H

#include "core/job.h"

/* Read every file of --must-link, or of --cannot-link once `apart` is set. k is 0 if it is open. */
void load_must_links(job_t *job, tscd_constraints *constraints);
void load_cannot_links(job_t *job, int32_t k, tscd_constraints *constraints);

#endif
