#include "mpi/shard.h"

#include "graph/contraction.h"

/* Where each rank's begin among rising numbers. */
static int64_t *first_of_each_rank(const ranks_t *ranks, const int64_t *numbers, int32_t count)
{
    int64_t *first = ZEROED(ranks->run, int64_t, (int64_t)ranks->count + 1);
    for (int32_t r = 0, i = 0; r < ranks->count; r++) {
        while (i < count && numbers[i] < ranks->ranges[r + 1])
            i++;
        first[r + 1] = i;
    }
    return first;
}

/* Tells the owners of some numbers, and returns the places of those that this rank is told of. */
static parcel_t places_asked_for(ranks_t *ranks, const shard_t *shard, const int64_t *numbers,
                                 const int64_t *first)
{
    const parcel_t asked =
        ranks_deliver(ranks, (parcel_t){(void *)numbers, first}, sizeof *numbers);
    int32_t *places = NEW(ranks->run, int32_t, asked.first[ranks->count]);
    for (int64_t i = 0; i < asked.first[ranks->count]; i++)
        places[i] = numbering_find(&shard->numbering, ((const int64_t *)asked.items)[i]);
    memory_drop(ranks->run, asked.items);
    return (parcel_t){places, asked.first};
}

static void link_ghosts(ranks_t *ranks, shard_t *shard)
{
    const int64_t *ghosts = shard->numbering.number + shard->graph.n;
    shard->ghost_first = first_of_each_rank(ranks, ghosts, shard->numbering.count - shard->graph.n);
    const parcel_t wanted = places_asked_for(ranks, shard, ghosts, shard->ghost_first);
    shard->wanted = wanted.items;
    shard->wanted_first = wanted.first;
}

static void take_vertices(run_t *run, shard_t *shard, rows_t rows, bool pinned)
{
    numbering_t *numbering = &shard->numbering;
    numbering->number = NEW(run, int64_t, 0);
    for (int64_t i = 0; i < rows.count; i++)
        numbering_place(run, numbering, rows.rows[i].number);
    if (numbering->consecutive < numbering->count)
        memory_drop(run, numbering_sort(run, numbering, 0));
    shard->weight = ZEROED(run, double, numbering->count);
    shard->pin = pinned ? NEW(run, int32_t, numbering->count) : NULL;
    for (int64_t i = 0; i < rows.count; i++) {
        const int32_t v = numbering_find(numbering, rows.rows[i].number);
        shard->weight[v] += rows.rows[i].weight;
        if (pinned)
            shard->pin[v] = rows.rows[i].pin;
    }
}

/* Merging rows is a contraction: of a graph whose vertices are the rows, and then all places. */
shard_t shard_of_rows(ranks_t *ranks, rows_t rows, bool pinned)
{
    run_t *const run = ranks->run;
    if (rows.count > MAX_VERTICES / 2)
        run_fail(run, TSCD_ERROR_LIMIT, "a rank is limited to 2^30 rows; use more ranks");
    shard_t shard = {0};
    numbering_t *numbering = &shard.numbering;
    take_vertices(run, &shard, rows, pinned);
    const int32_t own = numbering->count, count = (int32_t)rows.count;
    graph_t listed = {.n = count,
                      .first = ZEROED(run, int64_t, rows.count + 1),
                      .weight = (double *)rows.weights};
    for (int32_t i = 0; i < count; i++)
        listed.first[i + 1] = listed.first[i] + rows.rows[i].degree;
    listed.head = NEW(run, int32_t, arc_count(&listed) + 1);
    for (int64_t a = 0; a < arc_count(&listed); a++)
        listed.head[a] = count + numbering_place(run, numbering, rows.heads[a]);
    int32_t *moved = numbering_sort(run, numbering, own);
    int32_t *label = NEW(run, int32_t, rows.count + numbering->count);
    for (int32_t i = 0; i < count; i++)
        label[i] = numbering_find(numbering, rows.rows[i].number);
    COPY(label + count, moved, numbering->count);
    memory_drop(run, moved);
    shard.graph = graph_contract(run, &listed, label, numbering->count);
    shard.graph.n = own;
    memory_drop(run, label);
    memory_drop(run, listed.first);
    memory_drop(run, listed.head);
    link_ghosts(ranks, &shard);
    return shard;
}

shard_t shard_by_sending(ranks_t *ranks, graph_t graph, const int64_t *number, const double *weight,
                         const int32_t *pin)
{
    run_t *const run = ranks->run;
    const int64_t *first = first_of_each_rank(ranks, number, graph.n);
    int64_t *first_row = ZEROED(run, int64_t, (int64_t)ranks->count + 1);
    int64_t *first_arc = ZEROED(run, int64_t, (int64_t)ranks->count + 1), count = 0;
    row_t *rows = NEW(run, row_t, graph.n);
    for (int32_t r = 0; r < ranks->count; r++) {
        for (int32_t v = (int32_t)first[r]; v < first[r + 1]; v++)
            if (weight[v] >= 0) {
                rows[count] =
                    (row_t){number[v], weight[v], degree(&graph, v), pin ? pin[v] : TSCD_FREE};
                count++;
            }
        first_row[r + 1] = count;
        first_arc[r + 1] = graph.first[first[r + 1]];
    }
    int64_t *heads = NEW(run, int64_t, arc_count(&graph));
    for (int64_t a = 0; a < arc_count(&graph); a++)
        heads[a] = number[graph.head[a]];
    const parcel_t own_rows = ranks_deliver(ranks, (parcel_t){rows, first_row}, sizeof *rows);
    memory_drop(run, rows);
    const parcel_t own_heads = ranks_deliver(ranks, (parcel_t){heads, first_arc}, sizeof *heads);
    memory_drop(run, heads);
    const parcel_t own_weights =
        ranks_deliver(ranks, (parcel_t){graph.weight, first_arc}, sizeof *graph.weight);
    graph_drop(run, &graph);
    const shard_t shard = shard_of_rows(
        ranks,
        (rows_t){own_rows.items, own_rows.first[ranks->count], own_heads.items, own_weights.items},
        pin);
    memory_drop(run, own_rows.items);
    memory_drop(run, own_heads.items);
    memory_drop(run, own_weights.items);
    return shard;
}

/* Hands the blocks to the owner, or frees them if that is NULL. */
static void dispose(run_t *run, owner_t *owner, const shard_t *shard)
{
    void *const blocks[] = {shard->graph.first,
                            shard->graph.head,
                            shard->graph.weight,
                            shard->numbering.number,
                            shard->numbering.slots,
                            shard->weight,
                            shard->pin,
                            shard->ghost_first,
                            shard->wanted,
                            (void *)shard->wanted_first};
    for (int32_t i = 0; i < LENGTH(blocks); i++)
        if (owner)
            memory_hand_over(run, owner, blocks[i]);
        else
            memory_drop(run, blocks[i]);
}

void shard_drop(run_t *run, const shard_t *shard)
{
    dispose(run, NULL, shard);
}

void shard_hand_over(run_t *run, owner_t *owner, const shard_t *shard)
{
    dispose(run, owner, shard);
}

void ghosts_update(ranks_t *ranks, const shard_t *shard, void *values, size_t size)
{
    const int64_t count = shard->wanted_first[ranks->count];
    char *const bytes = values, *const out = memory_new(ranks->run, count, size);
    for (int64_t i = 0; i < count; i++)
        if (size == 4)
            memcpy(out + 4 * i, bytes + 4 * (int64_t)shard->wanted[i], 4);
        else
            memcpy(out + 8 * i, bytes + 8 * (int64_t)shard->wanted[i], 8);
    ranks_swap(ranks, (parcel_t){out, shard->wanted_first},
               (parcel_t){bytes + size * (size_t)shard->graph.n, shard->ghost_first}, size);
    memory_drop(ranks->run, out);
}

void ghosts_sum(ranks_t *ranks, const shard_t *shard, double *values)
{
    const int64_t count = shard->wanted_first[ranks->count];
    double *terms = NEW(ranks->run, double, count);
    ranks_swap(ranks, (parcel_t){values + shard->graph.n, shard->ghost_first},
               (parcel_t){terms, shard->wanted_first}, sizeof *terms);
    for (int64_t i = 0; i < count; i++)
        values[shard->wanted[i]] += terms[i];
    memory_drop(ranks->run, terms);
    ghosts_update(ranks, shard, values, sizeof *values);
}

int32_t *shard_ask(ranks_t *ranks, const shard_t *shard, const int32_t *values,
                   const int64_t *numbers, int32_t count)
{
    int32_t *answers = NEW(ranks->run, int32_t, count);
    const int64_t mark = memory_mark(ranks->run);
    const int64_t *first = first_of_each_rank(ranks, numbers, count);
    const parcel_t asked = places_asked_for(ranks, shard, numbers, first);
    int32_t *const items = asked.items;
    for (int64_t i = 0; i < asked.first[ranks->count]; i++)
        items[i] = values[items[i]];
    ranks_swap(ranks, asked, (parcel_t){answers, first}, sizeof *answers);
    memory_release(ranks->run, mark);
    return answers;
}
