#ifndef TSCD_COMMAND_PARTS_H
#define TSCD_COMMAND_PARTS_H

#include "core/job.h"

/* A part for each vertex, or TSCD_FREE, and what the user calls each part. */
typedef struct {
    int32_t k;
    int32_t *part;
    const char **label; /* NULL if they are simply 0..k-1 */
} parts_t;

/* Reads a `name part` file. */
parts_t load_parts(job_t *job, const char *path, const char *role);

/* Reads one that must give every vertex a part. */
parts_t load_partition(job_t *job, const char *path);

/* Reads every file of --terminals, and a start with the same labels unless its path is NULL. With k
 * above the number of labels, the other parts get free numbers; 0 is that number. */
parts_t load_terminals(job_t *job, int32_t k, const char *start_path, const int32_t **start);

/* The same where k is open. The start may name vertices that are gone, and k counts the labels. */
parts_t load_former_parts(job_t *job, const char *start_path, const int32_t **start);

/* What the parts of the job's result are called then: as before, or by a number not yet used. */
parts_t label_by_origins(job_t *job, const parts_t *former);

/* Reads --costs, if it is given, and makes each terminal's part the number of its column. */
const double *load_costs(job_t *job, parts_t *terminals);

/* A part's label: as JSON, which makes an integer a number, or through a function that escapes it.
 */
void put_label(FILE *out, const parts_t *parts, int32_t part,
               void (*put_escaped)(FILE *, const char *));

#endif
