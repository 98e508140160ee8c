#include "mpi/ranks.h"

#include "base/call.h"
#include "base/random.h"

typedef struct {
    ranks_t ranks;
    ranks_body body;
    void *data;
} collective_t;

static void vote_on_failure(ranks_t *ranks, bool failed)
{
    ranks->failed = failed ? ranks->rank : ranks->count;
    MPI_Allreduce(MPI_IN_PLACE, &ranks->failed, 1, MPI_INT, MPI_MIN, ranks->communicator);
    ranks->rounds++;
}

void ranks_agree(ranks_t *ranks)
{
    vote_on_failure(ranks, false);
    if (ranks->failed < ranks->count)
        run_fail(ranks->run, TSCD_ERROR_STOPPED, "another rank failed");
}

static void run_own_share(run_t *run, void *data)
{
    collective_t *call = data;
    ranks_t *ranks = &call->ranks;
    ranks->requests = NEW(run, MPI_Request, 2 * (int64_t)ranks->count);
    ranks_require_alike(ranks, "the seed", &run->call->context->seed, sizeof(uint64_t));
    call->body(ranks, call->data);
}

static void run_together(run_t *run, void *data)
{
    collective_t *call = data;
    ranks_t *ranks = &call->ranks;
    ranks->run = run;
    int status = (int)run_protected(run, run_own_share, call);
    if (status == TSCD_OK)
        return;
    if (ranks->failed == ranks->count)
        vote_on_failure(ranks, true);
    MPI_Bcast(&status, 1, MPI_INT, ranks->failed, ranks->communicator);
    MPI_Bcast(run->message, MESSAGE_BYTES, MPI_CHAR, ranks->failed, ranks->communicator);
    run->status = (tscd_status)status;
    run_escape(run);
}

tscd_status ranks_call(tscd_context *context, ranks_t ranks, ranks_body body, void *data)
{
    MPI_Comm_rank(ranks.communicator, &ranks.rank);
    MPI_Comm_size(ranks.communicator, &ranks.count);
    ranks.failed = ranks.count;
    return run_call(context, run_together, &(collective_t){ranks, body, data});
}

void ranks_require_alike(ranks_t *ranks, const char *what, const void *data, size_t bytes)
{
    uint64_t hash = 1;
    for (size_t i = 0; i < bytes; i++)
        hash = scramble(hash + ((const unsigned char *)data)[i]);
    int64_t extremes[] = {(int64_t)(hash >> 1), -(int64_t)(hash >> 1)};
    ranks_reduce(ranks, extremes, 2, MPI_INT64_T, MPI_MAX);
    if (extremes[0] != -extremes[1])
        run_fail(ranks->run, TSCD_ERROR_ARGUMENT, "the ranks differ in %s", what);
}

void ranks_reduce(ranks_t *ranks, void *values, int32_t count, MPI_Datatype type, MPI_Op how)
{
    ranks_agree(ranks);
    MPI_Allreduce(MPI_IN_PLACE, values, count, type, how, ranks->communicator);
    ranks->bytes_sent += 8 * (int64_t)count;
    ranks->rounds++;
}

int64_t ranks_sum(ranks_t *ranks, int64_t value)
{
    ranks_reduce(ranks, &value, 1, MPI_INT64_T, MPI_SUM);
    return value;
}

void ranks_sum_below(ranks_t *ranks, double *values, int32_t count)
{
    double *own = CLONE(ranks->run, double, values, count);
    ranks_agree(ranks);
    MPI_Exscan(own, values, count, MPI_DOUBLE, MPI_SUM, ranks->communicator);
    if (ranks->rank == 0)
        CLEAR(values, count);
    ranks->bytes_sent += 8 * (int64_t)count;
    ranks->rounds++;
    memory_drop(ranks->run, own);
}

typedef struct {
    char *at;
    int64_t bytes;
} stretch_t;

static stretch_t stretch_of(parcel_t parcel, int r, size_t size)
{
    return (stretch_t){(char *)parcel.items + parcel.first[r] * (int64_t)size,
                       (parcel.first[r + 1] - parcel.first[r]) * (int64_t)size};
}

/* With `to_all`, every rank gets the first stretch of `out`. */
static void transfer(ranks_t *ranks, parcel_t out, parcel_t in, size_t size, bool to_all)
{
    ranks_agree(ranks);
    for (int64_t done = 0;; done += ranks->piece) {
        int posted = 0;
        for (int r = 0; r < ranks->count; r++) {
            const stretch_t sent = stretch_of(out, to_all ? 0 : r, size),
                            taken = stretch_of(in, r, size);
            if (taken.bytes > done) {
                MPI_Irecv(taken.at + done, (int)MIN(ranks->piece, taken.bytes - done), MPI_BYTE, r,
                          0, ranks->communicator, &ranks->requests[posted]);
                posted++;
            }
            if (sent.bytes > done) {
                const int bytes = (int)MIN(ranks->piece, sent.bytes - done);
                MPI_Isend(sent.at + done, bytes, MPI_BYTE, r, 0, ranks->communicator,
                          &ranks->requests[posted]);
                posted++;
                ranks->bytes_sent += r == ranks->rank ? 0 : bytes;
            }
        }
        if (posted == 0)
            return;
        MPI_Waitall(posted, ranks->requests, MPI_STATUSES_IGNORE);
        ranks->rounds++;
    }
}

void ranks_swap(ranks_t *ranks, parcel_t out, parcel_t in, size_t size)
{
    transfer(ranks, out, in, size, false);
}

static parcel_t announce_and_transfer(ranks_t *ranks, parcel_t out, size_t size, bool to_all)
{
    int64_t *counts = NEW(ranks->run, int64_t, ranks->count);
    int64_t *first = ZEROED(ranks->run, int64_t, (int64_t)ranks->count + 1);
    for (int r = 0; r < ranks->count; r++)
        counts[r] = stretch_of(out, to_all ? 0 : r, size).bytes / (int64_t)size;
    ranks_agree(ranks);
    MPI_Alltoall(counts, 1, MPI_INT64_T, first + 1, 1, MPI_INT64_T, ranks->communicator);
    ranks->rounds++;
    for (int r = 0; r < ranks->count; r++)
        first[r + 1] += first[r];
    memory_drop(ranks->run, counts);
    const parcel_t in = {memory_new(ranks->run, first[ranks->count], size), first};
    transfer(ranks, out, in, size, to_all);
    return in;
}

parcel_t ranks_deliver(ranks_t *ranks, parcel_t out, size_t size)
{
    return announce_and_transfer(ranks, out, size, false);
}

parcel_t ranks_gather(ranks_t *ranks, const void *items, int64_t count, size_t size)
{
    return announce_and_transfer(ranks, (parcel_t){(void *)items, (const int64_t[]){0, count}},
                                 size, true);
}

int32_t ranks_owner(const ranks_t *ranks, int64_t number)
{
    int32_t low = 0, high = ranks->count - 1;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (number < ranks->ranges[middle + 1])
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}
