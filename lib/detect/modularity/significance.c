/* Every graph can be divided, so a division proves nothing until it beats chance. */
#include "detect/choose.h"
#include "graph/edges.h"

/* Modularity must beat that of shuffled graphs by this share, and by this over the root of the
 * edges, which is about three times the noise between two of them. */
static const double LEAD = 0.03, NOISE = 0.5;

enum {
    SHUFFLES = 4,
    FEW_ARCS = 200,
    MANY_TESTED_ARCS = 1 << 17
};

double effective_edges(const graph_t *graph)
{
    double heaviest = 0, sum = 0, squares = 0;
    if (!graph->weight)
        return (double)arc_count(graph) / 2;
    for (int64_t a = 0; a < arc_count(graph); a++)
        heaviest = MAX(heaviest, graph->weight[a]);
    for (int64_t a = 0; heaviest > 0 && a < arc_count(graph); a++) {
        sum += graph->weight[a] / heaviest;
        squares += graph->weight[a] / heaviest * (graph->weight[a] / heaviest);
    }
    return quotient_or_zero(sum * sum, 2 * squares);
}

/* The edges keep their weights, and their ends are dealt anew. */
static problem_t shuffled(run_t *run, const graph_t *graph, random_t *random)
{
    edges_t edges = {0};
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (v < graph->head[a])
                edges_add(run, &edges, v, graph->head[a], arc_weight(graph, a));
    for (int64_t i = 2 * edges.count - 1; i > 0; i--) {
        const int64_t j = (int64_t)(random_bits(random) % (uint64_t)(i + 1));
        int32_t *const one = &(i % 2 ? edges.to : edges.from)[i / 2],
                       *const other = &(j % 2 ? edges.to : edges.from)[j / 2], end = *one;
        *one = *other;
        *other = end;
    }
    problem_t null = {edges_to_graph(run, &edges, graph->n, false, !graph->weight)->plain, .k = 1,
                      .dims = 1};
    problem_add_volumes(run, &null);
    return null;
}

static double best_modularity(run_t *run, problem_t problem, random_t *random)
{
    int32_t *label = NEW(run, int32_t, problem.graph.n);
    problem.k = 1;
    problem.pin = NULL;
    problem.k = find_clusters(run, &problem, 1, random, label);
    return quality_of(run, &problem, label).modularity;
}

static double log_binomial(double from, int32_t count)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += log((from - i) / (i + 1));
    return sum;
}

/* What the parts save in saying which pairs are joined, counted exactly. In a tiny graph it matters
 * that a pair is joined only once, as the likelihood does not know. */
static double exact_saving(const graph_t *graph, const int32_t *part)
{
    const int32_t edges = (int32_t)(arc_count(graph) / 2);
    int32_t inside = 0;
    double together = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        for (int32_t u = 0; u < v; u++)
            together += part[u] == part[v];
        FOR_ARCS (a, graph, v)
            inside += graph->head[a] < v && part[graph->head[a]] == part[v];
    }
    const double pairs = graph->n * (graph->n - 1.0) / 2;
    return log_binomial(pairs, edges) - log_binomial(together, inside) -
           log_binomial(pairs - together, edges - inside) - log(edges + 1);
}

/* Parts that save more in describing the edges than it takes to name them are real (Peixoto, 2013).
 * That misses small and sparse graphs, which are set beside shuffled copies instead. */
bool is_significant(run_t *run, const problem_t *problem, const int32_t *part, random_t *random)
{
    const graph_t *graph = &problem->graph;
    const quality_t quality = quality_of(run, problem, part);
    const double edges = effective_edges(graph);
    const bool tiny = arc_count(graph) <= FEW_ARCS && graph->n <= FEW_ARCS;
    const double saving = fmax(edges * quality.likelihood, tiny ? exact_saving(graph, part) : 0);
    if (edges == 0 || quality.size_entropy == 0)
        return false;
    if (saving > graph->n * quality.size_entropy * (1 + 1e-9))
        return true;
    const int32_t rounds = arc_count(graph) > MANY_TESTED_ARCS ? 1 : SHUFFLES;
    double ours = 0, chance = 0;
    for (int32_t i = 0; i < rounds; i++) {
        const int64_t mark = memory_mark(run);
        ours += best_modularity(run, *problem, random) / rounds;
        chance += best_modularity(run, shuffled(run, graph, random), random) / rounds;
        memory_release(run, mark);
    }
    return ours > (1 + LEAD) * chance + NOISE / sqrt(edges);
}
