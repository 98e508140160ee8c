/* The arguments of METIS's graph calls for a sample, and plain code that looks at the answer. */
#ifndef TSCD_TESTS_METIS_JOB_H
#define TSCD_TESTS_METIS_JOB_H

#include "metis.h"
#include "support/support.h"

/* The job owns the first three arrays; the others are NULL until a test sets them. */
typedef struct {
    idx_t *xadj, *adjncy, *part;
    idx_t *vwgt, *vsize, *adjwgt;
    real_t *tpwgts, *ubvec;
    idx_t n, ncon, k, value, options[METIS_NOPTIONS];
    bool recursive;
} job_t;

job_t job_new(const sample_t *sample, idx_t k);
void job_free(job_t *job);

/* Returns the status. */
int job_run(job_t *job);

idx_t job_cut(const job_t *job);

/* Of weight c in part p. */
double job_load(const job_t *job, idx_t p, idx_t c);

/* Every part has from `least` to `most` of weight c. */
void check_loads(const job_t *job, idx_t c, double least, double most);

#endif
