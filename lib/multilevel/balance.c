/* Reaching the wanted sizes, and improving the cut while holding them. A chain takes a vertex out
 * of one part and puts one into another, and leaves those between as large as they were. */
#include "multilevel/offers.h"
#include "multilevel/split.h"

typedef struct {
    int32_t vertex, from, to;
} step_t;

/* The bins are the parts and one more, number k, that stands for any part with room. It lets a
 * vertex go to a part that it has no edge to. */
typedef struct {
    split_t *split;
    offers_t offers;
    step_t *steps;
    int32_t step_count;
    int32_t *moves; /* how often each vertex has been moved */
    int32_t roomy;  /* the part that bin k stands for */
    int32_t wanted; /* the goal of a search; or -1 for any part that has room or mass to spare */
    bool backwards;
    bool all_jump; /* every vertex is on offer to bin k, not only the loosely tied */
} balancer_t;

static double offered_gain(void *data, int32_t v, int32_t from, int32_t to)
{
    const balancer_t *balancer = data;
    split_t *split = balancer->split;
    if (split->part[v] != from || !split_allows(split, v, to))
        return -HUGE_VAL;
    /* A hub lies on every chain, and each of its moves costs its degree. */
    if (to < split->k && balancer->moves[v] > 1 &&
        (int64_t)balancer->moves[v] * degree(split->graph, v) > 2048)
        return -HUGE_VAL;
    const double gain = split_gain(split, v, to);
    return gain / (double)MAX(1, vertex_mass(split->graph, v));
}

static bool is_goal(void *data, int32_t p)
{
    const balancer_t *balancer = data;
    const split_t *split = balancer->split;
    if (balancer->wanted >= 0 || p == split->k)
        return p == balancer->wanted || (balancer->wanted < 0 && !balancer->backwards);
    return balancer->backwards ? split->load[p] > split->range[p].least
                               : split->load[p] < split->range[p].most;
}

static void offer(balancer_t *balancer, int32_t v, int32_t to)
{
    const int32_t from = balancer->split->part[v];
    const double gain = offered_gain(balancer, v, from, to);
    if (gain > -HUGE_VAL && vertex_mass(balancer->split->graph, v) > 0)
        offers_add(&balancer->offers, v, from, to, gain);
}

static void offer_everywhere(balancer_t *balancer, int32_t v)
{
    const split_t *split = balancer->split;
    const ties_t ties = split->ties[v];
    /* A vertex that touches many parts is of use only to those that it is well tied to. */
    for (int32_t i = ties.at; i < ties.at + ties.count; i++)
        if (ties.count <= 3 || 3 * split->links[i].weight > ties.inside * (ties.count <= 8 ? 1 : 2))
            offer(balancer, v, split->links[i].part);
    if (balancer->all_jump || degree(split->graph, v) <= 1)
        offer(balancer, v, split->k);
}

/* Returns what the misfit rose by. */
static double take_step(balancer_t *balancer, int32_t v, int32_t to)
{
    split_t *split = balancer->split;
    const double rise = misfit_rise(split, split->part[v], to, vertex_mass(split->graph, v));
    balancer->steps[balancer->step_count++] = (step_t){v, split->part[v], to};
    balancer->moves[v]++;
    split_move(split, v, to);
    return rise;
}

/* Moves along the chain that the last search found, and returns what the misfit rose by. */
static double take_chain(balancer_t *balancer, int32_t goal)
{
    offers_t *offers = &balancer->offers;
    double rise = 0;
    for (int32_t bin = goal; offers->via[bin] >= 0;) {
        const int32_t route = offers->via[bin], from = route_from(offers, route),
                      to = offers->routes[route].to;
        const int32_t part = to == balancer->split->k ? balancer->roomy : to;
        const offer_t *best = offers_best(offers, route);
        if (!best)
            return HUGE_VAL;
        const int32_t v = best->item;
        offers_drop_best(offers, route);
        if (!split_allows(balancer->split, v, part))
            return HUGE_VAL;
        rise += part != from ? take_step(balancer, v, part) : 0;
        bin = balancer->backwards ? to : from;
    }
    return rise;
}

/* Keeps or undoes the steps taken. The offers of those undone are not made again. */
static bool conclude(balancer_t *balancer, bool keep)
{
    split_t *split = balancer->split;
    while (balancer->step_count > 0) {
        const step_t step = balancer->steps[--balancer->step_count];
        if (!keep) {
            split_move(split, step.vertex, step.from);
            continue;
        }
        offer_everywhere(balancer, step.vertex);
        FOR_ARCS (a, split->graph, step.vertex) {
            const int32_t u = split->graph->head[a];
            if (split->part[u] == step.from)
                offer_everywhere(balancer, u);
            else if (split->part[u] != step.to)
                offer(balancer, u, step.to);
        }
        run_checkpoint(split->run, 16 * (int64_t)degree(split->graph, step.vertex));
    }
    return keep;
}

static void let_all_jump(balancer_t *balancer)
{
    const split_t *split = balancer->split;
    balancer->all_jump = true;
    for (int32_t v = 0; v < split->graph->n; v++) {
        offer(balancer, v, split->k);
        run_checkpoint(split->run, 8);
    }
}

/* The next part from `p` on, in a circle, that could take or spare mass; -1 if there is none. */
static int32_t next_able(balancer_t *balancer, int32_t p)
{
    for (int32_t i = 0; i < balancer->split->k; i++, p = (p + 1) % balancer->split->k)
        if (is_goal(balancer, p))
            return p;
    return -1;
}

/* One chain out of or into part p. Returns 1 if it helped, 0 if not, and -1 if there is none. */
static int32_t relieve(balancer_t *balancer, int32_t p, int32_t *cursor)
{
    const split_t *split = balancer->split;
    const bool starved = balancer->backwards = split->load[p] < split->range[p].least;
    balancer->wanted = -1;
    const int32_t able = next_able(balancer, cursor[starved]);
    if (able < 0)
        return -1;
    balancer->roomy = cursor[starved] = able;
    int32_t goal = offers_search(&balancer->offers, p, starved, HUGE_VAL);
    if (goal < 0 && !balancer->all_jump) {
        let_all_jump(balancer);
        return 0;
    }
    if (goal < 0 && starved) {
        balancer->backwards = false;
        balancer->wanted = split->k;
        balancer->roomy = p;
        goal = offers_search(&balancer->offers, able, false, HUGE_VAL);
    }
    return goal < 0 ? -1 : conclude(balancer, take_chain(balancer, goal) < 0);
}

static void reach_ranges(balancer_t *balancer)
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
            const int32_t outcome =
                misfit(split, p, split->load[p]) > 0 ? relieve(balancer, p, cursor) : -1;
            failures[p] = outcome > 0 ? 0 : failures[p] + 1;
            if (outcome >= 0 && failures[p] < MOST_FAILURES)
                queue[kept++] = p;
        }
}

static void close_cycles(balancer_t *balancer)
{
    split_t *split = balancer->split;
    offers_t *offers = &balancer->offers;
    balancer->backwards = false;
    for (int32_t route = 0; route < offers->route_count; route++)
        for (const offer_t *best; (best = offers_best(offers, route)) && best->gain > 0;) {
            const int32_t v = best->item, to = offers->routes[route].to;
            if (to == split->k) /* a gain by rounding */
                break;
            const double before = split->cut, gain = best->gain;
            balancer->wanted = split->part[v];
            double rise = take_step(balancer, v, to);
            if (rise > 0 && offers_search(offers, to, false, gain) >= 0)
                rise += take_chain(balancer, balancer->wanted);
            if (!conclude(balancer, rise <= 0 && split->cut < before - 1e-9 * gain))
                break;
        }
}

void balance_by_chains(split_t *split, bool cycles)
{
    run_t *const run = split->run;
    if (!cycles && split_cost(split).misfit == 0)
        return;
    const int64_t mark = memory_mark(run);
    balancer_t balancer = {.split = split, .offers = offers_new(run, split->k + 1)};
    balancer.steps = NEW(run, step_t, split->k + 2);
    balancer.moves = ZEROED(run, int32_t, split->graph->n);
    balancer.offers.data = &balancer;
    balancer.offers.gain = offered_gain;
    balancer.offers.is_goal = is_goal;
    int64_t boundary = 0;
    for (int32_t v = 0; v < split->graph->n; v++) {
        offer_everywhere(&balancer, v);
        boundary += split->ties[v].count > 0 ? vertex_mass(split->graph, v) : 0;
        run_checkpoint(run, 16 * (int64_t)split->ties[v].count + 1);
    }
    /* Short chains disturb less. The running cut can round to below zero, which a toll may not. */
    balancer.offers.toll = 0.05 * quotient_or_zero(fmax(0, split->cut), (double)boundary);
    reach_ranges(&balancer);
    if (cycles)
        close_cycles(&balancer);
    memory_release(run, mark);
}
