/* Reaching the wanted sizes, and improving the cut while holding them. A chain takes a vertex out
 * of one part and puts one into another, and leaves those between as large as they were. */
#include "multilevel/balancing/chains.h"

#include "multilevel/balancing/candidates.h"

/* A hub lies on every chain, and each of its moves costs its degree: this much in all. */
enum {
    ARCS_PER_HUB = 2048
};

typedef struct {
    int32_t vertex, from, to;
} chain_step_t;

/* The bins are the parts and one more, number k, that stands for any part with room. It lets a
 * vertex go to a part that it has no edge to. */
typedef struct {
    split_t *split;
    candidates_t candidates;
    int32_t d;        /* the dimension */
    int64_t heaviest; /* of the vertices that may move */
    chain_step_t *steps;
    int32_t step_count;
    int32_t *moves; /* how often each vertex has been moved */
    int32_t roomy;  /* the part that bin k stands for */
    int32_t wanted; /* the goal of a search; or -1 for any part that has room or weight to spare */
    bool backwards;
    bool all_jump; /* every vertex may jump to bin k, not only the loosely tied */
} chainer_t;

static int64_t weight_of(const chainer_t *balancer, int32_t v)
{
    return vertex_weight(balancer->split->problem, v, balancer->d);
}

/* Below 0 if the part lacks weight, and above if it has too much. */
static int64_t surplus(const chainer_t *balancer, int32_t p)
{
    const range_t range = range_of(&balancer->split->state, p, balancer->d);
    const int64_t load = load_of(&balancer->split->state, p, balancer->d);
    return load < range.least ? load - range.least : MAX(0, load - range.most);
}

/* What the move gains for each unit of weight, whether or not it keeps the parts connected. */
static double listed_gain(const chainer_t *balancer, int32_t v, int32_t to)
{
    split_t *split = balancer->split;
    if (!move_keeps_links(&split->state, v, to))
        return -HUGE_VAL;
    if (to < split->k && balancer->moves[v] > 1 &&
        (int64_t)balancer->moves[v] * degree(split->graph, v) > ARCS_PER_HUB)
        return -HUGE_VAL;
    const double gain = split_gain(split, v, to);
    return gain / (double)MAX(1, weight_of(balancer, v));
}

/* Connection is dear to test, so that waits until a move is the best of its route. */
static double candidate_gain(void *data, int32_t v, int32_t from, int32_t to)
{
    const chainer_t *balancer = data;
    const assignment_t *state = &balancer->split->state;
    if (state->part[v] != from || (state->detour && !move_keeps_connected(state, v, to)))
        return -HUGE_VAL;
    return listed_gain(balancer, v, to);
}

static bool is_goal(void *data, int32_t p)
{
    const chainer_t *balancer = data;
    const split_t *split = balancer->split;
    if (balancer->wanted >= 0 || p == split->k)
        return p == balancer->wanted || (balancer->wanted < 0 && !balancer->backwards);
    const range_t range = range_of(&split->state, p, balancer->d);
    const int64_t load = load_of(&split->state, p, balancer->d);
    return balancer->backwards ? load > range.least : load < range.most;
}

static void list_move(chainer_t *balancer, int32_t v, int32_t to)
{
    const int32_t from = balancer->split->part[v];
    const double gain = listed_gain(balancer, v, to);
    if (gain > -HUGE_VAL && weight_of(balancer, v) > 0 &&
        weight_of(balancer, v) <= balancer->heaviest)
        candidates_add(&balancer->candidates, v, from, to, gain);
}

static void list_moves(chainer_t *balancer, int32_t v)
{
    const split_t *split = balancer->split;
    const ties_t ties = split->ties[v];
    /* A vertex that touches many parts is of use only to those that it is well tied to. */
    for (int32_t i = ties.at; i < ties.at + ties.count; i++)
        if (ties.count <= 3 || 3 * split->links[i].weight > ties.inside * (ties.count <= 8 ? 1 : 2))
            list_move(balancer, v, split->links[i].part);
    if (!split->problem->connected && (balancer->all_jump || degree(split->graph, v) <= 1))
        list_move(balancer, v, split->k);
}

/* Returns what the violation rose by. */
static double take_chain_step(chainer_t *balancer, int32_t v, int32_t to)
{
    split_t *split = balancer->split;
    const double rise = move_rise(&split->state, v, to);
    balancer->steps[balancer->step_count] = (chain_step_t){v, split->part[v], to};
    balancer->step_count++;
    balancer->moves[v]++;
    split_move(split, v, to);
    return rise;
}

/* Moves along the chain that the last search found, and returns what the violation rose by. */
static double take_chain(chainer_t *balancer, int32_t goal)
{
    candidates_t *candidates = &balancer->candidates;
    double rise = 0;
    for (int32_t bin = goal; candidates->via[bin] >= 0;) {
        const int32_t route = candidates->via[bin], from = route_from(candidates, route),
                      to = candidates->routes[route].to;
        const int32_t part = to == balancer->split->k ? balancer->roomy : to;
        const candidate_t *best = candidates_best(candidates, route);
        if (!best)
            return HUGE_VAL;
        const int32_t v = best->item;
        candidates_drop_best(candidates, route);
        if (!move_allowed(&balancer->split->state, v, part))
            return HUGE_VAL;
        rise += part != from ? take_chain_step(balancer, v, part) : 0;
        bin = balancer->backwards ? to : from;
    }
    return rise;
}

/* Keeps or undoes the steps taken. Those undone are not listed again. */
static bool conclude_chain(chainer_t *balancer, bool keep)
{
    split_t *split = balancer->split;
    while (balancer->step_count > 0) {
        balancer->step_count--;
        const chain_step_t step = balancer->steps[balancer->step_count];
        if (!keep) {
            split_move(split, step.vertex, step.from);
            continue;
        }
        list_moves(balancer, step.vertex);
        FOR_ARCS (a, split->graph, step.vertex) {
            const int32_t u = split->graph->head[a];
            if (split->part[u] == step.from)
                list_moves(balancer, u);
            else if (split->part[u] != step.to)
                list_move(balancer, u, step.to);
        }
        run_checkpoint(split->run, 16 * (int64_t)degree(split->graph, step.vertex));
    }
    return keep;
}

static void let_all_jump(chainer_t *balancer)
{
    const split_t *split = balancer->split;
    balancer->all_jump = true;
    for (int32_t v = 0; v < split->graph->n; v++) {
        list_move(balancer, v, split->k);
        run_checkpoint(split->run, 8);
    }
}

/* The next part from `p` on, in a circle, that could take or spare weight; -1 if there is none. */
static int32_t next_able(chainer_t *balancer, int32_t p)
{
    for (int32_t i = 0; i < balancer->split->k; i++, p = (p + 1) % balancer->split->k)
        if (is_goal(balancer, p))
            return p;
    return -1;
}

/* One chain out of or into part p. Returns 1 if it helped, 0 if not, and -1 if there is none. */
static int32_t relieve(chainer_t *balancer, int32_t p, int32_t *cursor)
{
    const split_t *split = balancer->split;
    const bool lacking = balancer->backwards = surplus(balancer, p) < 0;
    balancer->wanted = -1;
    const int32_t able = next_able(balancer, cursor[lacking]);
    if (able < 0)
        return -1;
    balancer->roomy = cursor[lacking] = able;
    int32_t goal = candidates_search(&balancer->candidates, p, lacking, HUGE_VAL);
    if (goal < 0 && split->problem->connected)
        return -1;
    if (goal < 0 && !balancer->all_jump) {
        let_all_jump(balancer);
        return 0;
    }
    if (goal < 0 && lacking) {
        balancer->backwards = false;
        balancer->wanted = split->k;
        balancer->roomy = p;
        goal = candidates_search(&balancer->candidates, able, false, HUGE_VAL);
    }
    return goal < 0 ? -1 : conclude_chain(balancer, take_chain(balancer, goal) < 0);
}

static void reach_ranges(chainer_t *balancer)
{
    enum {
        MOST_FAILURES = 8
    };
    const split_t *split = balancer->split;
    int32_t *queue = ints_counting(split->run, split->k),
            *failures = ZEROED(split->run, int32_t, split->k), cursor[2] = {0, 0};
    for (int32_t count = split->k, kept = 0; count > 0; count = kept, kept = 0)
        for (int32_t i = 0; i < count; i++) {
            const int32_t p = queue[i];
            const int32_t outcome = surplus(balancer, p) != 0 ? relieve(balancer, p, cursor) : -1;
            failures[p] = outcome > 0 ? 0 : failures[p] + 1;
            if (outcome >= 0 && failures[p] < MOST_FAILURES) {
                queue[kept] = p;
                kept++;
            }
        }
}

static void close_cycles(chainer_t *balancer)
{
    split_t *split = balancer->split;
    candidates_t *candidates = &balancer->candidates;
    balancer->backwards = false;
    for (int32_t route = 0; route < candidates->route_count; route++)
        for (;;) {
            const candidate_t *best = candidates_best(candidates, route);
            if (!best || best->gain <= 0)
                break;
            const int32_t v = best->item, to = candidates->routes[route].to;
            if (to == split->k || !move_allowed(&split->state, v, to)) /* k gains by rounding */
                break;
            const double before = split->cut, gain = best->gain;
            balancer->wanted = split->part[v];
            double rise = take_chain_step(balancer, v, to);
            if (rise > 0 && candidates_search(candidates, to, false, gain) >= 0)
                rise += take_chain(balancer, balancer->wanted);
            if (!conclude_chain(balancer, rise <= 0 && split->cut < before - 1e-9 * gain))
                break;
        }
}

static void run_chains(split_t *split, int32_t d, int64_t heaviest, bool cycles)
{
    run_t *const run = split->run;
    chainer_t balancer = {.split = split, .d = d, .heaviest = heaviest};
    bool needed = cycles;
    for (int32_t p = 0; p < split->k; p++)
        needed = needed || surplus(&balancer, p) != 0;
    if (!needed)
        return;
    const int64_t mark = memory_mark(run);
    balancer.candidates = candidates_new(run, split->k + 1);
    balancer.steps = NEW(run, chain_step_t, split->k + 2);
    balancer.moves = ZEROED(run, int32_t, split->graph->n);
    balancer.candidates.data = &balancer;
    balancer.candidates.gain = candidate_gain;
    balancer.candidates.is_goal = is_goal;
    for (int32_t v = 0; v < split->graph->n; v++) {
        list_moves(&balancer, v);

        run_checkpoint(run, 16 * (int64_t)split->ties[v].count + 1);
    }
    reach_ranges(&balancer);
    if (cycles)
        close_cycles(&balancer);
    memory_release(run, mark);
}

void balance_by_chains(split_t *split, int32_t d, bool cycles)
{
    run_chains(split, d, INT64_MAX, cycles);
}

void balance_by_light_chains(split_t *split, int64_t heaviest)
{
    run_chains(split, 0, heaviest, false);
}
