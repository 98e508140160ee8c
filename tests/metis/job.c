#include "job.h"

job_t job_new(const sample_t *sample, idx_t k)
{
    job_t job = {.n = sample->n, .ncon = 1, .k = k};
    METIS_SetDefaultOptions(job.options);
    job.xadj = ARRAY(idx_t, sample->n + 2);
    job.adjncy = ARRAY(idx_t, 2 * sample->m);
    job.part = ARRAY(idx_t, sample->n);
    for (int64_t i = 0; i < sample->m; i++) {
        job.xadj[sample->from[i] + 2]++;
        job.xadj[sample->to[i] + 2]++;
    }
    for (idx_t v = 0; v < job.n; v++)
        job.xadj[v + 2] += job.xadj[v + 1];
    for (int64_t i = 0; i < sample->m; i++) {
        job.adjncy[job.xadj[sample->from[i] + 1]++] = sample->to[i];
        job.adjncy[job.xadj[sample->to[i] + 1]++] = sample->from[i];
    }
    return job;
}

void job_free(job_t *job)
{
    free(job->xadj);
    free(job->adjncy);
    free(job->part);
}

int job_run(job_t *job)
{
    return (job->recursive ? METIS_PartGraphRecursive : METIS_PartGraphKway)(
        &job->n, &job->ncon, job->xadj, job->adjncy, job->vwgt, job->vsize, job->adjwgt, &job->k,
        job->tpwgts, job->ubvec, job->options, &job->value, job->part);
}

idx_t job_cut(const job_t *job)
{
    idx_t twice = 0;
    for (idx_t v = 0; v < job->n; v++)
        for (idx_t a = job->xadj[v]; a < job->xadj[v + 1]; a++)
            if (job->part[v] != job->part[job->adjncy[a]])
                twice += job->adjwgt ? job->adjwgt[a] : 1;
    return twice / 2;
}

double job_load(const job_t *job, idx_t p, idx_t c)
{
    double load = 0;
    for (idx_t v = 0; v < job->n; v++)
        if (job->part[v] == p)
            load += job->vwgt ? job->vwgt[v * job->ncon + c] : 1;
    return load;
}

void check_loads(const job_t *job, idx_t c, double least, double most)
{
    for (idx_t p = 0; p < job->k; p++) {
        assert_at_least(job_load(job, p, c), least);
        assert_at_most(job_load(job, p, c), most);
    }
}
