/* The commands that divide a graph. Each turns its options into one library call. */
#include "commands/cut.h"

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "core/progress.h"
#include "input/constraints.h"
#include "input/input.h"
#include "input/parts.h"
#include "output/levels.h"
#include "output/output.h"
#include "output/report.h"

/* The options that every search has. */
#define SEARCH_OPTIONS(job)                                                                        \
    .size = sizeof options, .effort = option_choice(job, "--effort"),                              \
    .trials = option_int(job, "--trials", 1), .first_trial = option_int(job, "--first-trial", 0),  \
    .no_refine = option_text(job, "--no-refine") != NULL, .constraints = &constraints

static void write_confidence(job_t *job, const char *path)
{
    FILE *out = output_open(job, path);
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++) {
        put_tsv(out, tscd_graph_name(job->graph, v));
        put(out, "\t%.4f\n", tscd_result_confidence(job->result)[v]);
    }
    output_close(job);
}

void run_detect(job_t *job)
{
    tscd_constraints constraints;
    const tscd_detect_options options = {
        SEARCH_OPTIONS(job),
        .candidates = option_choice(job, "--candidates"),
        .candidate_count = option_int(job, "-p", 1),
        .area_size = option_text(job, "-l") ? option_int(job, "-l", 0) + 1 : 0,
        .nearest = option_int(job, "--nearest", 1),
        .locality = option_choice(job, "--locality"),
        .select = option_choice(job, "--select"),
        .resolution = option_positive(job, "--resolution"),
    };
    const char *const confidence = option_text(job, "--confidence");
    const char *const levels = option_text(job, "--levels");
    const bool open = leaves_k_open(job);
    if (options.resolution > 0 && !open)
        fail_usage(job, "--resolution decides the number of communities; leave out -k and --sizes");
    if (levels && !open)
        fail_usage(job, "--levels needs the number of communities left open, but -k, --sizes or "
                        "--terminals gives it");
    output_check(job, confidence);
    output_check(job, levels);
    parts_t parts = load_constraints(job, true, &constraints);
    if (!job->quiet && job_describe(job).directed)
        note(job, "the graph is directed, but communities ignore direction: the arcs between two "
                  "vertices count as one edge");
    search_begin(job);
    search_end(job,
               tscd_detect(job->context, job->graph, open ? 0 : parts.k, &options, &job->result));
    if (open)
        parts = label_by_origins(job, &parts);
    if (confidence)
        write_confidence(job, confidence);
    if (levels)
        write_levels(job, levels, &parts);
    report_result(job, &parts, &constraints, 0);
}

void run_partition(job_t *job)
{
    tscd_constraints constraints;
    const tscd_partition_options options = {SEARCH_OPTIONS(job),
                                            .objective = option_choice(job, "--objective")};
    const parts_t parts = load_constraints(job, false, &constraints);
    search_begin(job);
    search_end(job, tscd_partition(job->context, job->graph, parts.k, &options, &job->result));
    report_result(job, &parts, &constraints, REPORT_BALANCE | REPORT_VOLUME);
}

void run_contract(job_t *job)
{
    tscd_constraints constraints;
    const tscd_contract_options options = {SEARCH_OPTIONS(job),
                                           .merge = option_choice(job, "--merge")};
    const parts_t parts = load_constraints(job, false, &constraints);
    search_begin(job);
    search_end(job, tscd_contract(job->context, job->graph, parts.k, &options, &job->result));
    report_result(job, &parts, &constraints, 0);
}

void run_kcut(job_t *job)
{
    const parts_t parts = {.k = option_int(job, "-k", INT32_MIN)};
    if (!option_text(job, "-k"))
        fail_usage(job, "say how many parts to find, with -k K");
    load_graph(job, true);
    search_begin(job);
    search_end(job, tscd_kcut(job->context, job->graph, parts.k, NULL, &job->result));
    report_result(job, &parts, NULL, REPORT_BOUND);
}

static parts_t load_sides(job_t *job)
{
    const char *const names[] = {"--source", "--sink"};
    const char *const path = option_text(job, "--terminals");
    const bool costs = option_text(job, "--costs");
    int32_t listed = 0;
    for (int32_t i = 0; i < 2; i++)
        if (option_text(job, names[i]))
            listed++;
    if ((listed == 1 && !costs) || (listed && path))
        fail_usage(job, "give both --source and --sink, or --terminals, or neither");
    load_graph(job, true);
    if (path)
        return load_terminals(job, costs ? 0 : 2, NULL, NULL);
    parts_t sides = {.k = listed || !costs ? 2 : 0};
    if (!listed) {
        const tscd_graph_info info = job_describe(job);
        if ((info.source < 0 || info.sink < 0) && !costs)
            fail_usage(job, "the file names no source and sink; give --source A,B and --sink C,D");
        return sides;
    }
    const int32_t n = tscd_graph_vertices(job->graph);
    sides.part = job_allocate(job, (size_t)n, sizeof *sides.part);
    for (int32_t v = 0; v < n; v++)
        sides.part[v] = TSCD_FREE;
    for (int32_t side = 0, count; side < 2; side++) {
        const int32_t *vertices = listed_vertices(job, names[side], &count);
        for (int32_t i = 0; i < count; i++) {
            if (sides.part[vertices[i]] == 1 - side)
                fail_input(job, "vertex '%s' is both a source and a sink; the sets may not overlap",
                           tscd_graph_name(job->graph, vertices[i]));
            sides.part[vertices[i]] = side;
        }
    }
    return sides;
}

static void write_edges(job_t *job, const char *path,
                        const tscd_edge *(*get)(const tscd_result *, int64_t *))
{
    if (!path)
        return;
    int64_t count;
    const tscd_edge *edges = get(job->result, &count);
    FILE *out = output_open(job, path);
    for (int64_t i = 0; i < count; i++) {
        put_edge_end(out, tscd_graph_name(job->graph, edges[i].from));
        put_text(out, "\t");
        put_tsv(out, tscd_graph_name(job->graph, edges[i].to));
        put_text(out, "\t");
        put_real(out, edges[i].weight);
        put_text(out, "\n");
    }
    output_close(job);
}

void run_maxflow(job_t *job)
{
    const char *const flows = option_text(job, "--flows"), *const cut_edges =
                                                               option_text(job, "--cut-edges");
    tscd_maxflow_options options = {sizeof options, cut_edges != NULL, flows != NULL, NULL};
    output_check(job, flows);
    output_check(job, cut_edges);
    parts_t sides = load_sides(job);
    options.costs = load_costs(job, &sides);
    if (sides.k != 2)
        fail_input(job, "a flow has 2 parts, but there are costs for %" PRId32 "%s", sides.k,
                   sides.k > 2 ? "; 'tscd multiway' takes more" : "");
    search_begin(job);
    search_end(job, tscd_maxflow(job->context, job->graph, sides.part, &options, &job->result));
    write_edges(job, flows, tscd_result_flows);
    write_edges(job, cut_edges, tscd_result_cut_edges);
    report_result(job, &sides, NULL, options.costs ? REPORT_BOUND | REPORT_TOTAL : REPORT_FLOW);
}

void run_multiway(job_t *job)
{
    tscd_multiway_options options = {
        .size = sizeof options,
        .effort = option_choice(job, "--effort"),
        .no_refine = option_text(job, "--no-refine") != NULL,
        .exact = option_text(job, "--exact") != NULL,
    };
    if (options.exact && options.no_refine)
        fail_usage(job, "--exact and --no-refine contradict each other");
    if (!option_text(job, "--terminals") && !option_text(job, "--costs"))
        fail_usage(job, "name the terminals, with --terminals FILE, or give --costs FILE");
    load_graph(job, true);
    parts_t terminals = load_terminals(job, 0, NULL, NULL);
    options.costs = load_costs(job, &terminals);
    options.parts = options.costs ? (size_t)terminals.k : 0;
    search_begin(job);
    search_end(job,
               tscd_multiway(job->context, job->graph, terminals.part, &options, &job->result));
    report_result(job, &terminals, NULL, REPORT_BOUND | (options.costs ? REPORT_TOTAL : 0));
}
