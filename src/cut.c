/* The commands that divide a graph. Each turns its options into one library call. */
#include "commands.h"

/* The options that every search begins with. */
#define SEARCH_OPTIONS(session)                                                                    \
    .size = sizeof options, .effort = option_choice(session, "--effort"),                          \
    .trials = option_int(session, "--trials", 1),                                                  \
    .first_trial = option_int(session, "--first-trial", 0),                                        \
    .no_refine = option_text(session, "--no-refine") != NULL

/* Reads the graph, and k and the terminals, of which one must be given. */
static parts_t load_problem(session_t *session)
{
    const char *const path = option_text(session, "--terminals");
    const bool has_k = option_text(session, "-k");
    const int32_t k = option_int(session, "-k", INT32_MIN);
    if (!path && !has_k)
        fail_usage(session, command_takes(session->arguments.command, "-k")
                                ? "say how many parts to find, with -k K"
                                : "name the terminals, with --terminals FILE");
    load_graph(session, true);
    return path && (k > 0 || !has_k) ? load_parts(session, path, k) : (parts_t){.k = k};
}

void run_detect(session_t *session)
{
    tscd_detect_options options = {
        SEARCH_OPTIONS(session),
        .candidates = option_choice(session, "--candidates"),
        .candidate_count = option_int(session, "-p", 1),
        .area_size = option_text(session, "-l") ? option_int(session, "-l", 0) + 1 : 0,
        .nearest = option_int(session, "--nearest", 1),
        .locality = option_choice(session, "--locality"),
        .select = option_choice(session, "--select"),
    };
    const parts_t terminals = load_problem(session);
    options.terminals = terminals.part;
    search_begin(session);
    search_end(session, tscd_detect(session->context, session->graph, terminals.k, &options,
                                    &session->result));
    report_result(session, &terminals, REPORT_TRIAL);
}

void run_partition(session_t *session)
{
    tscd_partition_options options = {SEARCH_OPTIONS(session),
                                      .imbalance = option_real(session, "--imbalance")};
    const parts_t terminals = load_problem(session);
    options.terminals = terminals.part;
    search_begin(session);
    search_end(session, tscd_partition(session->context, session->graph, terminals.k, &options,
                                       &session->result));
    report_result(session, &terminals, REPORT_TRIAL | REPORT_BALANCE);
}

void run_contract(session_t *session)
{
    tscd_contract_options options = {
        SEARCH_OPTIONS(session),
        .apart_top = option_int(session, "--apart-top", 0),
        .min_size = option_int(session, "--min-size", 0),
        .max_size = option_int(session, "--max-size", 1),
        .merge = option_choice(session, "--merge"),
    };
    const parts_t terminals = load_problem(session);
    options.terminals = terminals.part;
    options.apart = listed_vertices(session, "--apart", &options.apart_count);
    options.must_link = load_links(session, "--must-link", &options.must_link_count);
    options.cannot_link = load_links(session, "--cannot-link", &options.cannot_link_count);
    search_begin(session);
    search_end(session, tscd_contract(session->context, session->graph, terminals.k, &options,
                                      &session->result));
    report_result(session, &terminals, REPORT_TRIAL);
}

void run_kcut(session_t *session)
{
    const parts_t parts = load_problem(session);
    search_begin(session);
    search_end(session,
               tscd_kcut(session->context, session->graph, parts.k, NULL, &session->result));
    report_result(session, &parts, REPORT_BOUND);
}

static parts_t load_sides(session_t *session)
{
    const char *const names[] = {"--source", "--sink"};
    const char *const path = option_text(session, "--terminals");
    const bool listed = option_text(session, names[0]);
    if (listed != (option_text(session, names[1]) != NULL) || (listed && path))
        fail_usage(session, "give both --source and --sink, or --terminals, or neither");
    load_graph(session, true);
    if (path)
        return load_parts(session, path, 2);
    parts_t sides = {.k = 2};
    if (!listed) {
        tscd_graph_info info = {.size = sizeof info};
        session_check(session, tscd_graph_describe(session->context, session->graph, &info));
        if (info.source < 0 || info.sink < 0)
            fail_usage(session,
                       "the file names no source and sink; give --source A,B and --sink C,D");
        return sides;
    }
    const int32_t n = tscd_graph_vertices(session->graph);
    sides.part = session_allocate(session, (size_t)n, sizeof *sides.part);
    for (int32_t v = 0; v < n; v++)
        sides.part[v] = TSCD_FREE;
    for (int32_t side = 0, count; side < 2; side++) {
        const int32_t *vertices = listed_vertices(session, names[side], &count);
        for (int32_t i = 0; i < count; i++) {
            if (sides.part[vertices[i]] == 1 - side)
                fail_input(session,
                           "vertex '%s' is both a source and a sink; the sets may not overlap",
                           tscd_graph_name(session->graph, vertices[i]));
            sides.part[vertices[i]] = side;
        }
    }
    return sides;
}

static void write_edges(session_t *session, const char *path,
                        const tscd_edge *(*get)(const tscd_result *, int64_t *))
{
    if (!path)
        return;
    int64_t count;
    const tscd_edge *edges = get(session->result, &count);
    FILE *out = output_open(session, path);
    for (int64_t i = 0; i < count; i++) {
        put_tsv(out, tscd_graph_name(session->graph, edges[i].from));
        put_text(out, "\t");
        put_tsv(out, tscd_graph_name(session->graph, edges[i].to));
        put_text(out, "\t");
        put_real(out, edges[i].weight);
        put_text(out, "\n");
    }
    output_close(session);
}

void run_maxflow(session_t *session)
{
    const char *const flows = option_text(session, "--flows"), *const cut_edges = option_text(
                                                                   session, "--cut-edges");
    const tscd_maxflow_options options = {sizeof options, cut_edges != NULL, flows != NULL};
    output_check(session, flows);
    output_check(session, cut_edges);
    const parts_t sides = load_sides(session);
    search_begin(session);
    search_end(session, tscd_maxflow(session->context, session->graph, sides.part, &options,
                                     &session->result));
    write_edges(session, flows, tscd_result_flows);
    write_edges(session, cut_edges, tscd_result_cut_edges);
    report_result(session, &sides, REPORT_FLOW);
}

void run_multiway(session_t *session)
{
    const tscd_multiway_options options = {
        .size = sizeof options,
        .effort = option_choice(session, "--effort"),
        .no_refine = option_text(session, "--no-refine") != NULL,
        .exact = option_text(session, "--exact") != NULL,
    };
    if (options.exact && options.no_refine)
        fail_usage(session, "--exact and --no-refine contradict each other");
    const parts_t terminals = load_problem(session);
    search_begin(session);
    search_end(session, tscd_multiway(session->context, session->graph, terminals.part, &options,
                                      &session->result));
    report_result(session, &terminals, REPORT_BOUND);
}
