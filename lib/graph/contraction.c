/* Contraction. Coarse vertices are taken in chunks, a wave of them at a time. Each chunk writes its
 * arcs where there is certainly room, and the wave then closes the gaps; so the threads need no
 * buffers, and the graph is the same for any number of them. */
#include "graph/contraction.h"

#include "base/sort.h"
#include "base/threads.h"

/* Smaller chunks pay more for their tallies; larger ones leave the cache before they are moved. */
enum {
    CHUNK_ARCS = 1 << 16,
    CHUNKS_PER_THREAD = 4
};

typedef struct {
    int32_t first, end;  /* coarse vertices */
    int64_t start, arcs; /* where it writes, and how many it has written */
    int64_t widest;      /* the most labels that one of its vertices can touch */
} chunk_t;

typedef struct {
    const graph_t *fine;
    const int32_t *label;
    groups_t groups;
    graph_t coarse;
    chunk_t *chunks;
} contraction_t;

static void contract_chunk(run_t *run, void *data, int32_t task)
{
    const contraction_t work = *(const contraction_t *)data;
    const graph_t fine = *work.fine;
    const chunk_t chunk = work.chunks[task];
    const int32_t *const members = work.groups.members, last = work.groups.first[chunk.end];
    tally_t tally = tally_new(run, work.coarse.n, chunk.widest);
    int64_t arcs = chunk.start;
    for (int32_t c = chunk.first; c < chunk.end; c++) {
        for (int32_t i = work.groups.first[c]; i < work.groups.first[c + 1]; i++) {
            if (i + LOOK_AHEAD < last)
                prefetch_visits(&fine, members + i, work.label);
            tally_arcs(&tally, &fine, work.label, members[i]);
            run_checkpoint(run, degree(&fine, members[i]) + 1);
        }
        for (int32_t i = 0; i < tally.count; i++) {
            const sum_t entry = tally_at(&tally, i);
            work.coarse.head[arcs] = entry.key;
            work.coarse.weight[arcs] = entry.sum;
            if (entry.key != c && entry.sum != 0)
                arcs++;
        }
        tally_clear(&tally);
        work.coarse.first[c + 1] = arcs;
    }
    work.chunks[task].arcs = arcs - chunk.start;
}

/* Takes coarse vertices from `first` on. Until its chunk has run, a vertex's entry in
 * `coarse.first` holds the arcs of its members; `arcs` is for now the room that the chunk needs. */
static chunk_t next_chunk(const graph_t *coarse, int32_t first, int64_t start)
{
    chunk_t chunk = {first, first, start, 0, 0};
    for (int64_t work = 0; chunk.end < coarse->n && work < CHUNK_ARCS; chunk.end++) {
        const int64_t arcs = coarse->first[chunk.end + 1];
        chunk.widest = MAX(chunk.widest, arcs);
        chunk.arcs += MIN(arcs, coarse->n);
        work += arcs + 1;
    }
    return chunk;
}

static void close_gap(const graph_t *coarse, const chunk_t *chunk)
{
    const int64_t to = coarse->first[chunk->first];
    if (to == chunk->start)
        return;
    MOVE(coarse->head + to, coarse->head + chunk->start, chunk->arcs);
    MOVE(coarse->weight + to, coarse->weight + chunk->start, chunk->arcs);
    for (int32_t c = chunk->first; c < chunk->end; c++)
        coarse->first[c + 1] -= chunk->start - to;
}

graph_t graph_contract(run_t *run, const graph_t *graph, const int32_t *label, int32_t count)
{
    const int64_t room = MIN(arc_count(graph), (int64_t)count * count);
    graph_t coarse = graph_with_room(run, count, room, true);
    const int64_t mark = memory_mark(run);
    const int32_t threads = parallel_width(run),
                  wave = threads > 1 ? CHUNKS_PER_THREAD * threads : 1;
    contraction_t work = {graph, label, groups_new(run, label, graph->n, count), coarse, NULL};
    work.chunks = NEW(run, chunk_t, wave);
    CLEAR(coarse.first + 1, count);
    for (int32_t v = 0; v < graph->n; v++)
        coarse.first[label[v] + 1] += degree(graph, v);
    for (int32_t next = 0; next < count;) {
        int32_t tasks = 0;
        for (int64_t start = coarse.first[next]; tasks < wave && next < count; tasks++) {
            work.chunks[tasks] = next_chunk(&coarse, next, start);
            start += work.chunks[tasks].arcs;
            next = work.chunks[tasks].end;
        }
        parallel_for(run, tasks, contract_chunk, &work);
        for (int32_t i = 0; i < tasks; i++)
            close_gap(&coarse, &work.chunks[i]);
    }
    memory_release(run, mark);
    RESIZE(run, coarse.head, arc_count(&coarse));
    RESIZE(run, coarse.weight, arc_count(&coarse));
    return coarse;
}
