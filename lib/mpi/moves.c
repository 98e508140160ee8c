/* Each rank moves its own vertices one after another, against the ghosts' last parts, in batches
 * with an exchange after each. A move that loses a little is taken while the temperature is high,
 * which also absorbs the rare moves that two neighbours on different ranks spoil for each other. */
#include "mpi/moves.h"

#include "base/sort.h"

enum {
    MOVE_BATCHES = 4,
    LEAST_MOVE_SWEEPS = 3,
    MOST_MOVE_SWEEPS = 64,
    /* Vertices in a row that go in one batch, for the cache. */
    BATCH_STRETCH = 256,
    SHEDDING_PASSES = 64,
    /* So many passes move only vertices that have an edge to their new part. */
    NEIGHBOURLY_PASSES = 6
};

typedef struct {
    ranks_t *ranks;
    const shard_t *shard;
    goal_t goal;
    int32_t *part;
    double *load;         /* as last exchanged */
    double *change;       /* by this rank since then */
    double *room, *spare; /* what that may be at most, up and down */
    bool *near_border;
    tally_t tally;
    double unit; /* of the temperature: the mean weight of an arc */
} mover_t;

double *part_loads(ranks_t *ranks, const shard_t *shard, int32_t k, const int32_t *part)
{
    double *load = ZEROED(ranks->run, double, k);
    for (int32_t v = 0; v < shard->graph.n; v++)
        if (part[v] < k)
            load[part[v]] += shard->weight[v];
    ranks_reduce(ranks, load, k, MPI_DOUBLE, MPI_SUM);
    return load;
}

/* Half is shared evenly, and the rest goes to one rank in turn, so that heavy vertices move too. */
static double own_quota(const ranks_t *ranks, double amount, int64_t turn)
{
    const double each = floor(fmax(0, amount) / 2 / ranks->count);
    return turn % ranks->count == ranks->rank ? fmax(0, amount) - each * (ranks->count - 1) : each;
}

static void set_quotas(mover_t *work, int32_t batch)
{
    for (int32_t p = 0; p < work->goal.k; p++) {
        const int64_t turn = (int64_t)p + batch;
        work->room[p] = work->goal.most
                            ? own_quota(work->ranks, work->goal.most[p] - work->load[p], turn)
                            : HUGE_VAL;
        work->spare[p] =
            work->goal.most ? own_quota(work->ranks, floor(work->load[p] / 2), turn) : HUGE_VAL;
    }
}

static void exchange_moves(mover_t *work)
{
    ghosts_update(work->ranks, work->shard, work->part, sizeof *work->part);
    ranks_reduce(work->ranks, work->change, work->goal.k, MPI_DOUBLE, MPI_SUM);
    for (int32_t p = 0; p < work->goal.k; p++)
        work->load[p] += work->change[p];
    CLEAR(work->change, work->goal.k);
}

static bool may_move(const mover_t *work, int32_t v)
{
    const shard_t *shard = work->shard;
    return work->part[v] < work->goal.k && (!shard->pin || shard->pin[v] == TSCD_FREE);
}

static void move_vertex(mover_t *work, int32_t v, int32_t to)
{
    const graph_t *graph = &work->shard->graph;
    work->change[work->part[v]] -= work->shard->weight[v];
    work->change[to] += work->shard->weight[v];
    work->part[v] = to;
    FOR_ARCS (a, graph, v)
        work->near_border[graph->head[a]] = true;
}

/* The best other part that has room for v, or -1, and what the move gains. */
static sum_t best_other_part(mover_t *work, int32_t v)
{
    const int32_t own = work->part[v];
    const double weight = work->shard->weight[v], price = work->goal.price * weight;
    tally_neighbours(&work->tally, &work->shard->graph, work->part, v);
    const double here =
        tally_sum(&work->tally, own) - price * (work->load[own] + work->change[own] - weight);
    sum_t best = {-HUGE_VAL, -1};
    for (int32_t i = 0; i < work->tally.count; i++) {
        const sum_t tie = tally_at(&work->tally, i);
        const int32_t p = tie.key;
        const double gain = tie.sum - price * (work->load[p] + work->change[p]) - here;
        const bool better =
            gain > best.sum || (gain == best.sum && work->load[p] < work->load[best.key]);
        if (better && p != own && work->change[p] + weight <= work->room[p])
            best = (sum_t){gain, p};
    }
    return best;
}

static void visit_vertex(mover_t *work, int32_t v, double warmth, random_t *random)
{
    const graph_t *graph = &work->shard->graph;
    const int32_t own = work->part[v];
    const sum_t best = best_other_part(work, v);
    run_checkpoint(work->ranks->run, degree(graph, v) + 1);
    if (best.key < 0) {
        const bool inside = work->tally.count == 0 ||
                            (work->tally.count == 1 && tally_at(&work->tally, 0).key == own);
        work->near_border[v] = !inside || has_ghost(graph, v);
        return;
    }
    /* A part that has only weightless vertices keeps them. */
    if (work->shard->weight[v] - work->change[own] > work->spare[own] || work->load[own] == 0)
        return;
    const double temperature = warmth * work->unit;
    if (best.sum >= 0 ||
        (best.sum > -8 * temperature && best.sum > temperature * log(random_unit(random))))
        move_vertex(work, v, best.key);
}

static mover_t mover_new(ranks_t *ranks, const shard_t *shard, goal_t goal, int32_t *part)
{
    run_t *const run = ranks->run;
    mover_t work = {ranks, shard, goal, .load = part_loads(ranks, shard, goal.k, part)};
    work.part = part;
    work.change = ZEROED(run, double, goal.k);
    work.room = NEW(run, double, goal.k);
    work.spare = NEW(run, double, goal.k);
    work.near_border =
        memset(NEW(run, bool, shard->numbering.count), true, (size_t)shard->numbering.count);
    work.tally = tally_new(run, goal.k, goal.k);
    return work;
}

static void sweep_parts(mover_t *work, int32_t sweep, double warmth, random_t *random)
{
    const int32_t n = work->shard->graph.n, offset = random_below(random, MOVE_BATCHES);
    for (int32_t batch = 0; batch < MOVE_BATCHES; batch++) {
        set_quotas(work, sweep * MOVE_BATCHES + batch);
        const int32_t stretch = MIN(BATCH_STRETCH, 1 + n / 256);
        for (int64_t start = (int64_t)stretch * ((batch + offset) % MOVE_BATCHES); start < n;
             start += (int64_t)stretch * MOVE_BATCHES)
            for (int32_t v = (int32_t)start; v < MIN(n, start + stretch); v++)
                if (work->near_border[v] && may_move(work, v))
                    visit_vertex(work, v, warmth, random);
        exchange_moves(work);
    }
}

/* The mean weight of an arc. */
static double mean_arc(ranks_t *ranks, const graph_t *graph)
{
    double sums[] = {0, (double)arc_count(graph)};
    for (int64_t a = 0; a < arc_count(graph); a++)
        sums[0] += arc_weight(graph, a);
    ranks_reduce(ranks, sums, 2, MPI_DOUBLE, MPI_SUM);
    return quotient_or_zero(sums[0], sums[1]);
}

void anneal_parts(ranks_t *ranks, const shard_t *shard, goal_t goal, double arcs, double warmth,
                  random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(ranks->run);
    mover_t work = mover_new(ranks, shard, goal, part);
    work.unit = mean_arc(ranks, &shard->graph);
    sweep_parts(&work, 0, 0, random);
    int64_t border = 1;
    for (int32_t v = 0; v < shard->graph.n; v++)
        border += work.near_border[v] ? degree(&shard->graph, v) : 0;
    const double afforded = arcs / (double)ranks_sum(ranks, border);
    const int32_t sweeps = (int32_t)fmax(LEAST_MOVE_SWEEPS, fmin(MOST_MOVE_SWEEPS, afforded));
    for (int32_t sweep = 1; sweep <= sweeps; sweep++)
        sweep_parts(&work, sweep, warmth * fmax(0, sweeps - 2 - sweep) / sweeps, random);
    memory_release(ranks->run, mark);
}

/* The vertices that could leave a part that is too heavy, the cheapest first, and their targets. */
static int32_t list_leavers(mover_t *work, int32_t pass, keyed_t *leavers, int32_t *target)
{
    const shard_t *shard = work->shard;
    int32_t roomiest = 0, count = 0;
    for (int32_t p = 0; p < work->goal.k; p++) {
        work->room[p] = work->goal.most[p] - work->load[p];
        roomiest = work->room[p] > work->room[roomiest] ? p : roomiest;
    }
    for (int32_t v = 0, fallback = roomiest; v < shard->graph.n; v++) {
        if (work->room[work->part[v]] >= 0 || !may_move(work, v) || shard->weight[v] == 0)
            continue;
        sum_t best = best_other_part(work, v);
        if (best.key < 0 && pass >= NEIGHBOURLY_PASSES) {
            const int32_t next = (int32_t)(((int64_t)v + pass) % work->goal.k);
            fallback = work->room[next] >= shard->weight[v] ? next : fallback;
            best = (sum_t){-tally_sum(&work->tally, work->part[v]), fallback};
        }
        if (best.key < 0)
            continue;
        target[v] = best.key;
        leavers[count] = (keyed_t){-best.sum / shard->weight[v], v};
        count++;
    }
    sort_keyed(work->ranks->run, leavers, count);
    return count;
}

/* Keeps the first leavers of each part in `side` that its `allowed` weight covers; lower ranks come
 * first. With `beyond`, the last may go past it. Returns how many. */
static int32_t ration(mover_t *work, keyed_t *leavers, int32_t count, const int32_t *side,
                      const double *allowed, bool beyond)
{
    const double *weight = work->shard->weight;
    double *taken = ZEROED(work->ranks->run, double, work->goal.k);
    for (int32_t i = 0; i < count; i++)
        taken[side[leavers[i].item]] += weight[leavers[i].item];
    ranks_sum_below(work->ranks, taken, work->goal.k);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = leavers[i].item, p = side[v];
        if (beyond ? taken[p] >= allowed[p] : taken[p] + weight[v] > allowed[p])
            continue;
        taken[p] += weight[v];
        leavers[kept] = leavers[i];
        kept++;
    }
    memory_drop(work->ranks->run, taken);
    return kept;
}

void shed_excess(ranks_t *ranks, const shard_t *shard, goal_t goal, int32_t *part)
{
    run_t *const run = ranks->run;
    const int64_t mark = memory_mark(run);
    mover_t work = mover_new(ranks, shard, goal, part);
    keyed_t *leavers = NEW(run, keyed_t, shard->graph.n);
    int32_t *target = NEW(run, int32_t, shard->graph.n);
    double *excess = NEW(run, double, goal.k);
    for (int32_t pass = 0; pass < SHEDDING_PASSES; pass++) {
        bool too_heavy = false;
        for (int32_t p = 0; p < goal.k; p++) {
            excess[p] = work.load[p] - goal.most[p];
            too_heavy = too_heavy || excess[p] > 0;
        }
        if (!too_heavy)
            break;
        int32_t count = list_leavers(&work, pass, leavers, target);
        count = ration(&work, leavers, count, part, excess, true);
        count = ration(&work, leavers, count, target, work.room, false);
        for (int32_t i = 0; i < count; i++)
            move_vertex(&work, leavers[i].item, target[leavers[i].item]);
        exchange_moves(&work);
    }
    memory_release(run, mark);
}
