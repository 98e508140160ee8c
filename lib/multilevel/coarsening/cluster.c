#include "multilevel/coarsening/cluster.h"

#include "result/result.h"

/* Noise in a vertex's appeal as a mate: more varies the matchings, and follows heavy edges less. */
static const double MATCHING_NOISE = 0.1;

/* An edge is too slight to match along if its vertex has one that is so many times heavier: the
 * pair would straddle a cheap cut for good. Less leaves more vertices single on every level. */
static const double SLIGHT = 32;

static inline bool may_join(const assignment_t *state, const int32_t *block, int32_t v, int32_t c)
{
    return has_room(state, v, c) && (!block || block[c] == block[v]) && move_allowed(state, v, c);
}

/* The neighbour of most weight times appeal, among those that v may join if `careful`; or -1. */
static inline int32_t best_mate(const assignment_t *state, const int32_t *block,
                                const float *appeal, int32_t v, bool careful)
{
    const graph_t *graph = &state->problem->graph;
    int32_t mate = -1;
    double best = 0, chosen = 0, heaviest = 0;
    FOR_ARCS (a, graph, v) {
        const int32_t u = graph->head[a];
        heaviest = MAX(heaviest, arc_weight(graph, a));
        const double rating = !block || block[u] == block[v] ? arc_weight(graph, a) * appeal[u] : 0;
        const bool better = rating > best && (!careful || may_join(state, block, v, u));
        mate = better ? u : mate;
        best = better ? rating : best;
        chosen = better ? arc_weight(graph, a) : chosen;
    }
    return chosen * SLIGHT > heaviest ? mate : -1;
}

/* Pairs each vertex with the free neighbour that it has most edge weight to, for its own weight. */
static void match(run_t *run, assignment_t *state, const int32_t *block, random_t *random)
{
    const problem_t *problem = state->problem;
    const graph_t *graph = &problem->graph;
    int32_t *order = ints_counting(run, graph->n);
    shuffle_sweep(run, graph, random, order, graph->n);
    float *appeal = NEW(run, float, graph->n); /* 0 once taken */
    for (int32_t v = 0; v < graph->n; v++)
        appeal[v] = is_pinned(problem, v) ? 0
                                          : (float)((1 + MATCHING_NOISE * random_unit(random)) /
                                                    sqrt(MAX(1, vertex_bulk(problem, v))));
    for (int32_t i = 0; i < graph->n; i++) {
        const int32_t v = order[i];
        if (appeal[v] == 0)
            continue;
        int32_t mate = best_mate(state, block, appeal, v, false);
        if (mate >= 0 && !may_join(state, block, v, mate))
            mate = best_mate(state, block, appeal, v, true);
        if (mate >= 0) {
            assignment_move(state, v, mate);
            appeal[v] = appeal[mate] = 0;
        }
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

/* The cluster at the end of v's heaviest edge, or -1. */
static int32_t favourite(const assignment_t *state, int32_t v)
{
    const graph_t *graph = &state->problem->graph;
    int64_t heaviest = graph->first[v];
    if (graph->weight)
        FOR_ARCS (a, graph, v)
            heaviest = graph->weight[a] > graph->weight[heaviest] ? a : heaviest;
    return degree(graph, v) > 0 ? state->part[graph->head[heaviest]] : -1;
}

/* The leaves of a full hub, and isolated vertices, would never merge: merge them with their like.
 */
static void gather_leftovers(run_t *run, assignment_t *state, const clustering_t *rule)
{
    const problem_t *problem = state->problem;
    const int32_t n = problem->graph.n, enough = n - n / (rule->pairs ? 3 : 2);
    if (state->spare + problem->k <= enough)
        return;
    int32_t *open = ints_filled(run, n + 1, -1);
    for (int32_t v = 0; v < n && state->spare + problem->k > enough; v++) {
        if (state->part[v] != v || state->size[v] > 1 || is_pinned(problem, v))
            continue;
        int32_t *const waiting = &open[favourite(state, v) + 1];
        if (*waiting >= 0 && may_join(state, rule->block, v, *waiting)) {
            assignment_move(state, v, *waiting);
            *waiting = rule->pairs ? -1 : *waiting;
        } else {
            *waiting = v;
        }
    }
}

int32_t cluster(run_t *run, const problem_t *problem, const clustering_t *rule, random_t *random,
                int32_t *label)
{
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    const bool for_cut = rule->resolution == 0;
    for (int32_t v = 0; v < n; v++)
        label[v] = v;
    if (problem->pin && !for_cut)
        COPY(label, terminals_merged(run, problem->pin, n, problem->k), n);
    assignment_t state = assignment_of_clusters(run, problem, rule->heaviest, label);
    if (rule->below_k)
        state.spare++;
    if (rule->pairs)
        match(run, &state, rule->block, random);
    else
        propagate(run, &state,
                  &(propagation_t){rule->resolution, rule->sweeps, .clusters = true,
                                   .block = rule->block},
                  random);
    if (for_cut && !problem->connected)
        gather_leftovers(run, &state, rule);
    memory_release(run, mark);
    run_checkpoint(run, n);
    if (!problem->connected || rule->pairs)
        return labels_compact(run, label, n, n);
    const int32_t *joined = CLONE(run, int32_t, label, n);
    const int32_t count = graph_pieces(run, &problem->graph, joined, label);
    memory_release(run, mark);
    return count;
}
