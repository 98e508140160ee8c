/* Multiway cut: the lightest set of edges that separates k sets of terminals. NP-hard for k > 2.
 *
 * Isolating cuts (Dahlhaus, Johnson, Papadimitriou, Seymour and Yannakakis, 1994) give a cut within
 * 2 - 2/k of the least, half their sum as a bound, and vertices that are safe to fix. What is left
 * is shrunk, improved by expansion moves and bounded by message passing. */
#include "cut/multiway.h"

#include "base/call.h"
#include "base/protect.h"
#include "cut/expand.h"
#include "cut/instance.h"
#include "cut/isolate.h"
#include "cut/pieces.h"
#include "cut/presets.h"
#include "flow/costs.h"

/* Merges the terminals away. Vertex v of `whole` becomes (*place)[v]. */
static instance_t without_terminals(run_t *run, const instance_t *whole, const int32_t *terminals,
                                    int32_t **place)
{
    *place = ints_counting(run, whole->n + whole->k);
    for (int32_t v = 0; v < whole->n; v++)
        (*place)[v] = terminals[v] == TSCD_FREE ? v : whole->n + terminals[v];
    return instance_merge(run, whole, *place);
}

/* Grows each set of terminals to the near side of its isolating cut. */
static void grow_terminals(run_t *run, const instance_t *whole, int32_t *terminals)
{
    const int64_t mark = memory_mark(run);
    int32_t *place;
    const instance_t instance = without_terminals(run, whole, terminals, &place);
    int32_t *label = labelling_new(run, &instance, 0);
    isolate(run, &instance, label);
    for (int32_t v = 0; v < whole->n; v++)
        terminals[v] = label[place[v]];
    memory_release(run, mark);
}

/* Gives all free vertices to the set with the heaviest boundary, which so drops out of the cut.
 * Returns the sum of the boundaries. */
static int64_t give_rest_to_heaviest(run_t *run, const instance_t *whole, const int32_t *terminals,
                                     int32_t *part)
{
    int64_t *boundary = ZEROED(run, int64_t, whole->k), sum = 0;
    for (int32_t v = 0; v < whole->n; v++)
        if (terminals[v] != TSCD_FREE)
            FOR_ARCS (a, whole, v)
                boundary[terminals[v]] +=
                    terminals[whole->head[a]] != terminals[v] ? whole->weight[a] : 0;
    int32_t heaviest = 0;
    for (int32_t l = 0; l < whole->k; l++) {
        sum += boundary[l];
        heaviest = boundary[l] > boundary[heaviest] ? l : heaviest;
    }
    for (int32_t v = 0; v < whole->n; v++)
        part[v] = terminals[v] == TSCD_FREE ? heaviest : terminals[v];
    memory_drop(run, boundary);
    return sum;
}

/* Improves `part` by expansion alone, or given an effort by all means. Returns the gap. */
static int64_t improve_labelling(run_t *run, const instance_t *whole, const int32_t *terminals,
                                 const proof_effort_t *effort, int32_t *part)
{
    int32_t *place;
    const instance_t instance = without_terminals(run, whole, terminals, &place);
    int32_t *label = labelling_new(run, &instance, 0);
    for (int32_t v = 0; v < whole->n; v++)
        label[place[v]] = part[v];
    int64_t gap = INT64_MAX;
    if (effort)
        gap = solve_in_pieces(run, &instance, effort, label);
    else
        expand(run, &instance, label, 1);
    for (int32_t v = 0; v < whole->n; v++)
        part[v] = label[place[v]];
    return gap;
}

scale_t multiway_scale(const graph_t *graph)
{
    const weight_survey_t survey = survey_weights(graph->weight, arc_count(graph));
    return instance_scale(graph, &survey, survey.total);
}

void multiway_isolate(run_t *run, const graph_t *graph, const scale_t *scale, int32_t k,
                      const int32_t *terminals, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    const instance_t whole = instance_of_graph(run, graph, k, scale);
    int32_t *grown = CLONE(run, int32_t, terminals, graph->n);
    grow_terminals(run, &whole, grown);
    give_rest_to_heaviest(run, &whole, grown, part);
    memory_release(run, mark);
}

void multiway_expand(run_t *run, const graph_t *graph, const scale_t *scale, int32_t k,
                     const int32_t *terminals, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    const instance_t whole = instance_of_graph(run, graph, k, scale);
    improve_labelling(run, &whole, terminals, NULL, part);
    memory_release(run, mark);
}

typedef struct {
    const tscd_graph *graph;
    const int32_t *terminals;
    tscd_multiway_options options;
    int32_t k;
    int64_t given_arcs; /* without those that stand for costs */
    int32_t *part;      /* valid at every checkpoint, as are the next two */
    double lower_bound;
    bool optimal;
} job_t;

static void record_bound(job_t *job, const instance_t *whole, const scale_t *scale, int64_t bound)
{
    job->optimal = bound >= labelling_cost(whole, job->part);
    /* An inexact scale may have rounded each edge up to one unit, and the division rounds too. */
    const double weight = scale_weight(scale, bound - (scale->exact ? 0 : whole->first[whole->n]));
    job->lower_bound = fmax(
        0, scale->exact && scale->factor == 1 && weight < 0x1p53 ? weight : weight * (1 - 0x1p-40));
}

static proof_effort_t proof_effort(const job_t *job, const scale_t *scale)
{
    const multiway_preset_t *preset = multiway_preset(job->options.effort);
    return (proof_effort_t){preset->sweeps, preset->steps / (double)(job->given_arcs + 1),
                            job->options.bound_bytes > 0 ? job->options.bound_bytes
                                                         : (size_t)1 << 30,
                            job->options.exact, !scale->exact};
}

static void solve(run_t *run, void *data)
{
    job_t *job = data;
    const tscd_graph *graph = job->graph;
    /* As for a flow: a cut far below the ceiling allows a finer scale. */
    for (double ceiling = graph->survey.total;;) {
        const int64_t mark = memory_mark(run);
        const scale_t scale = instance_scale(&graph->plain, &graph->survey, ceiling);
        instance_t whole = instance_of_graph(run, &graph->plain, job->k, &scale);
        whole.has_costs = job->options.costs;
        int32_t *grown = CLONE(run, int32_t, job->terminals, whole.n);
        give_rest_to_heaviest(run, &whole, grown, job->part);
        grow_terminals(run, &whole, grown);
        const int64_t bound = (give_rest_to_heaviest(run, &whole, grown, job->part) + 1) / 2;
        const double cut = graph_cut(&graph->plain, job->part);
        if (!scale.exact && cut > 0 && cut < ceiling / 4 && 2 * cut < graph->survey.largest) {
            ceiling = cut;
            memory_release(run, mark);
            continue;
        }
        record_bound(job, &whole, &scale, bound);
        if (!job->optimal && !job->options.no_refine) {
            const proof_effort_t effort = proof_effort(job, &scale);
            const int64_t gap = improve_labelling(run, &whole, grown, &effort, job->part);
            const int64_t proven = labelling_cost(&whole, job->part) - gap;
            record_bound(job, &whole, &scale, MAX(bound, proven));
        }
        return;
    }
}

static int32_t count_sets(run_t *run, const request_t *request)
{
    const int32_t n = request->graph->plain.n;
    int32_t last = TSCD_FREE;
    for (int32_t v = 0; request->terminals && v < n; v++)
        last = MAX(last, MIN(request->terminals[v], n - 1));
    if (last == TSCD_FREE)
        run_fail(run, TSCD_ERROR_ARGUMENT, "a multiway cut needs terminals, and there are none");
    const int32_t *count = terminals_check(run, request->graph, request->terminals, last + 1);
    for (int32_t l = 0; l < last; l++)
        if (count[l] == 0)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "part %" PRId32 " has a terminal but part %" PRId32
                     " has none; number the parts from 0 without gaps",
                     last, l);
    return last + 1;
}

static void multiway(run_t *run, void *data)
{
    const request_t *request = data;
    job_t job = {.graph = request->graph, .terminals = request->terminals};
    request_open(run, request, &job.options, sizeof job.options);
    run_require_range(run, "the effort", job.options.effort, TSCD_EFFORT_DEFAULT,
                      TSCD_EFFORT_STRONG);
    run_require_range(run, "reserved", job.options.reserved, 0, 0);
    if (job.options.exact && job.options.no_refine)
        run_fail(run, TSCD_ERROR_ARGUMENT, "exact and no_refine contradict each other");
    if (!job.options.costs != !job.options.parts)
        run_fail(run, TSCD_ERROR_ARGUMENT, "give both costs and their number of parts, or neither");
    job.given_arcs = arc_count(&job.graph->plain);
    costed_t costed = {0};
    if (job.options.costs) {
        job.k = (int32_t)MIN(job.options.parts, INT32_MAX);
        costed = costs_attach(run, job.graph, job.k, job.options.costs, job.terminals, false);
        job.graph = &costed.graph;
        job.terminals = costed.terminals;
    } else {
        job.k = count_sets(run, request);
    }
    const graph_t *graph = &job.graph->plain;
    job.part = NEW(run, int32_t, graph->n);
    run_until_stopped(run, solve, &job);
    if (job.options.costs) {
        costs_repair(&costed, job.part);
        costs_try_cheapest(run, &costed, job.part);
    }

    tscd_result *result = result_new(run, request->graph, job.k, job.part);
    result->cut = result->info.objective = graph_cut(graph, job.part);
    result->info.lower_bound = fmin(job.lower_bound, result->cut);
    result->info.optimal = job.optimal || result->cut == 0;
    if (job.options.costs)
        costs_settle(&costed, result->cut - result->info.lower_bound, result);
    result_publish(run, request, result);
}

tscd_status tscd_multiway(tscd_context *context, const tscd_graph *graph, const int32_t *terminals,
                          const tscd_multiway_options *options, tscd_result **result)
{
    return run_call(context, multiway, &(request_t){graph, 0, terminals, options, result});
}
