/* tscd generate: a graph with known communities, as an edge list. */
#include "commands/generate.h"

#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "output/output.h"

static void put_pair(FILE *out, int32_t first, int32_t second)
{
    put_count(out, first);
    put_text(out, "\t");
    put_count(out, second);
    put_text(out, "\n");
}

/* An edge list can name an isolated vertex only by a loop, which readers drop. */
static void write_graph(job_t *job)
{
    const int32_t n = tscd_graph_vertices(job->graph);
    const int64_t m = tscd_graph_edges(job->graph);
    const tscd_edge *edges = job_edges(job);
    bool *named = job_allocate(job, (size_t)n, sizeof *named);
    FILE *out = output_open(job, option_text(job, "-o"));
    for (int64_t i = 0; i < m; i++) {
        put_pair(out, edges[i].from, edges[i].to);
        named[edges[i].from] = named[edges[i].to] = true;
    }
    for (int32_t v = 0; v < n; v++)
        if (!named[v])
            put_pair(out, v, v);
    output_close(job);
}

void run_generate(job_t *job)
{
    const char *const model = job->arguments.operands[0],
                      *const truth = option_text(job, "--truth"),
                      *const path = option_text(job, "-o");
    if (choice_index("gn|lfr|planted", model) < 0)
        fail_usage(job, "the model must be gn, lfr or planted, not '%s'", model);
    if (truth && strcmp(truth, path ? path : "-") == 0)
        fail_usage(job, "the graph and --truth need two different files");
    tscd_generate_options options = {
        .size = sizeof options,
        .model = strcmp(model, "lfr") == 0 ? TSCD_MODEL_LFR : TSCD_MODEL_PLANTED,
        .vertices = option_int(job, "-n", 1),
        .k = option_int(job, "-k", 1),
        .max_degree = option_int(job, "--max-degree", 1),
        .min_size = option_int(job, "--min-size", 1),
        .max_size = option_int(job, "--max-size", 1),
        .degree = option_real(job, "--degree"),
        .mixing = option_text(job, "--mixing") ? option_real(job, "--mixing") : 0.15,
        .degree_exponent = option_real(job, "--degree-exponent"),
        .size_exponent = option_real(job, "--size-exponent"),
    };
    if (option_text(job, "--degree") && options.degree == 0)
        fail_usage(job, "--degree must be above 0");
    if (strcmp(model, "planted") == 0 && options.vertices == 0)
        options.vertices = 1000;
    output_check(job, truth);
    job_check(job, tscd_generate(job->context, &options, &job->graph, &job->result));
    write_graph(job);
    if (truth) {
        FILE *out = output_open(job, truth);
        for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
            put_pair(out, v, tscd_result_parts(job->result)[v]);
        output_close(job);
    }
    if (!job->quiet)
        put(stderr, "%" PRId32 " vertices, %" PRId64 " edges, %.0f of them between communities\n",
            tscd_graph_vertices(job->graph), tscd_graph_edges(job->graph),
            tscd_result_cut(job->result));
}
