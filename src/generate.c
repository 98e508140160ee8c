/* tscd generate: a graph with known communities, as an edge list. */
#include <string.h>

#include "commands.h"

static void put_pair(FILE *out, int32_t first, int32_t second)
{
    put_count(out, first);
    put_text(out, "\t");
    put_count(out, second);
    put_text(out, "\n");
}

/* An edge list can name an isolated vertex only by a loop, which readers drop. */
static void write_graph(session_t *session)
{
    const int32_t n = tscd_graph_vertices(session->graph);
    const int64_t m = tscd_graph_edges(session->graph);
    tscd_edge *edges = session_allocate(session, (size_t)m, sizeof *edges);
    bool *named = session_allocate(session, (size_t)n, sizeof *named);
    session_check(session, tscd_graph_copy_edges(session->context, session->graph, edges));
    FILE *out = output_open(session, option_text(session, "-o"));
    for (int64_t i = 0; i < m; i++) {
        put_pair(out, edges[i].from, edges[i].to);
        named[edges[i].from] = named[edges[i].to] = true;
    }
    for (int32_t v = 0; v < n; v++)
        if (!named[v])
            put_pair(out, v, v);
    output_close(session);
}

void run_generate(session_t *session)
{
    const char *const model = session->arguments.operands[0],
                      *const truth = option_text(session, "--truth"),
                      *const path = option_text(session, "-o");
    if (choice_index("gn|lfr|planted", model) < 0)
        fail_usage(session, "the model must be gn, lfr or planted, not '%s'", model);
    if (truth && strcmp(truth, path ? path : "-") == 0)
        fail_usage(session, "the graph and --truth need two different files");
    tscd_generate_options options = {
        .size = sizeof options,
        .model = strcmp(model, "lfr") == 0 ? TSCD_MODEL_LFR : TSCD_MODEL_PLANTED,
        .vertices = option_int(session, "-n", 1),
        .k = option_int(session, "-k", 1),
        .max_degree = option_int(session, "--max-degree", 1),
        .min_size = option_int(session, "--min-size", 1),
        .max_size = option_int(session, "--max-size", 1),
        .degree = option_real(session, "--degree"),
        .mixing = option_text(session, "--mixing") ? option_real(session, "--mixing") : 0.15,
        .degree_exponent = option_real(session, "--degree-exponent"),
        .size_exponent = option_real(session, "--size-exponent"),
    };
    if (option_text(session, "--degree") && options.degree == 0)
        fail_usage(session, "--degree must be above 0");
    if (strcmp(model, "planted") == 0 && options.vertices == 0)
        options.vertices = 1000;
    output_check(session, truth);
    session_check(session,
                  tscd_generate(session->context, &options, &session->graph, &session->result));
    write_graph(session);
    if (truth) {
        FILE *out = output_open(session, truth);
        for (int32_t v = 0; v < tscd_graph_vertices(session->graph); v++)
            put_pair(out, v, tscd_result_parts(session->result)[v]);
        output_close(session);
    }
    if (!session->quiet)
        put(stderr, "%" PRId32 " vertices, %" PRId64 " edges, %.0f of them between communities\n",
            tscd_graph_vertices(session->graph), tscd_graph_edges(session->graph),
            tscd_result_cut(session->result));
}
