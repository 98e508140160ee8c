#ifndef TSCD_COMMAND_LAYOUT_H
#define TSCD_COMMAND_LAYOUT_H

#include "core/job.h"

/* What the flags say of the table of that name, or for NULL, of the graph. */
tscd_table_options layout_given(job_t *job, const char *table);

/* Ends if such a flag names a table that is not read. */
void check_tables_named(job_t *job);

#endif
