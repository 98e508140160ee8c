/* Every graph can be divided, so a division proves nothing until it beats chance. */
#include "detect/modularity/significance.h"

#include "base/subsets.h"
#include "detect/modularity/anneal.h"
#include "detect/modularity/leiden.h"
#include "graph/shuffle.h"
#include "graph/tails.h"

/* Modularity must beat that of shuffled graphs by this share, and by this over the root of the
 * edges, which is about three times the noise between two of them. */
static const double LEAD = 0.03, NOISE = 0.5;

/* Shares of the edges that are effective. Exponential weights have 0.5, and uniform ones 0.75. */
static const double LITTLE = 0.4, MUCH = 0.75;

enum {
    SHUFFLES = 4,
    FEW_ARCS = 200,
    MANY_TESTED_ARCS = 1 << 17
};

static problem_t unconstrained(const problem_t *problem)
{
    return (problem_t){problem->graph, .k = 1, .dims = 1, .volume = problem->volume,
                       .total_volume = problem->total_volume};
}

/* Of the communities that one iteration of Leiden finds, without constraints. */
static quality_t plain_quality(run_t *run, const problem_t *problem, random_t *random)
{
    problem_t plain = unconstrained(problem);
    int32_t *label = NEW(run, int32_t, plain.graph.n);
    plain.k = leiden_anew(run, &plain, 1, random, label);
    const quality_t quality = quality_of(run, &plain, label);
    memory_drop(run, label);
    return quality;
}

static double evidence(run_t *run, const problem_t *problem, random_t *random)
{
    const quality_t quality = plain_quality(run, problem, random);
    return quotient_or_zero(effective_edges(&problem->graph) * quality.likelihood,
                            quality.size_entropy);
}

/* The weights may be the signal, or noise on it. So they are compressed a little or much, whichever
 * gives more evidence of communities. */
problem_t tame_weights(run_t *run, const problem_t *problem, random_t *random)
{
    const problem_t little = problem_compress_weights(run, problem, LITTLE);
    if (little.graph.weight == problem->graph.weight)
        return little;
    const problem_t much = problem_compress_weights(run, &little, MUCH);
    const double of_little = evidence(run, &little, random);
    return evidence(run, &much, random) > of_little ? much : little;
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
            if (part[u] == part[v])
                together++;
        FOR_ARCS (a, graph, v)
            if (graph->head[a] < v && part[graph->head[a]] == part[v])
                inside++;
    }
    const double pairs = graph->n * (graph->n - 1.0) / 2;
    return log_binomial(pairs, edges) - log_binomial(together, inside) -
           log_binomial(pairs - together, edges - inside) - log(edges + 1);
}

/* Parts that save more in describing the edges than it takes to name them are real (Peixoto, 2013).
 * That misses small and sparse graphs, which are set beside shuffled copies instead. */
bool is_significant(run_t *run, const problem_t *problem, const int32_t *part, double plain,
                    random_t *random)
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
        ours +=
            (i == 0 && plain > 0 ? plain : plain_quality(run, problem, random).modularity) / rounds;
        problem_t null = {graph_shuffled(run, graph, random), .k = 1};
        problem_add_volumes(run, &null);
        chance += plain_quality(run, &null, random).modularity / rounds;
        memory_release(run, mark);
    }
    return ours > (1 + LEAD) * chance + NOISE / sqrt(edges);
}

bool has_communities(run_t *run, const problem_t *problem, random_t *random)
{
    problem_t plain = unconstrained(problem);
    int32_t *label = NEW(run, int32_t, plain.graph.n);
    const int32_t count = leiden_anew(run, &plain, 1, random, label);
    const double modularity = modularity_of(run, &plain, label, count, 1);
    plain.k = anneal_open(run, &plain, USUAL_RESOLUTION, random, label, count);
    return is_significant(run, &plain, label, modularity, random);
}
