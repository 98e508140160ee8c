/* tscd info: how a file was read. */
#include "commands/info.h"

#include <math.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "input/input.h"
#include "output/output.h"

static void put_fact(FILE *out, bool json, const char *key, double value)
{
    if (json) {
        put_member(out, key, value);
        return;
    }
    put(out, "%-14s", key);
    put_real(out, value);
    put_text(out, "\n");
}

static void put_first_edges(FILE *out, const job_t *job, const tscd_graph_info *info)
{
    put_text(out, job->json ? ",\n  \"first_edges\": [" : "");
    for (int64_t i = 0; i < info->first_edge_count; i++) {
        const tscd_edge *edge = &info->first_edges[i];
        if (job->json)
            put_text(out, i == 0 ? "[" : ", [");
        else
            put(out, "%-14s", i == 0 ? "first_edges" : "");
        put_json(out, tscd_graph_name(job->graph, edge->from));
        const char *const arrow = info->directed ? " -> " : " -- ";
        put_text(out, job->json ? ", " : arrow);
        put_json(out, tscd_graph_name(job->graph, edge->to));
        put_text(out, job->json ? ", " : "  ");
        if (job->json && isinf(edge->weight))
            put_text(out, "null");
        else
            put_real(out, edge->weight);
        put_text(out, job->json ? "]" : "\n");
    }
    put_text(out, job->json ? "]" : "");
}

void run_info(job_t *job)
{
    load_graph(job, false);
    const tscd_graph_info info = job_describe(job);
    const bool json = job->json;
    int length;
    const char *const format = choice_at(FORMAT_NAMES, info.format, &length);
    FILE *out = output_open(job, option_text(job, "-o"));
    put(out,
        json ? "{\n  \"format\": \"%.*s\",\n  \"directed\": %s"
             : "format        %.*s\ndirected      %s\n",
        length, format, info.directed ? "true" : "false");
    put_fact(out, json, "vertices", tscd_graph_vertices(job->graph));
    put_fact(out, json, "edges", (double)tscd_graph_edges(job->graph));
    put_fact(out, json, "total_weight", info.total_weight);
    put_fact(out, json, "components", info.components);
    put_fact(out, json, "loops_dropped", (double)info.loops);
    put_fact(out, json, "edges_merged", (double)info.merged);
    if (json) {
        put_text(out, ",\n  \"layout\": ");
        put_json(out, info.layout);
    } else if (*info.layout) {
        put(out, "layout        %s\n", info.layout);
    }
    put_first_edges(out, job, &info);
    if (json) {
        put_notes_json(out, info.notes);
        put_text(out, "\n}\n");
    } else {
        for (const char *line = info.notes; strchr(line, '\n'); line = strchr(line, '\n') + 1)
            put(out, "note          %.*s\n", (int)strcspn(line, "\n"), line);
    }
    output_close(job);
}
