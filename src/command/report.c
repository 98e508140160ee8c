/* A result, for programs and for people. */
#include <string.h>

#include "job.h"

enum {
    OUTPUT_TSV,
    OUTPUT_CSV,
    OUTPUT_METIS
};
enum {
    SIZES_IN_SUMMARY = 12
};

typedef struct {
    const tscd_graph *graph;
    const parts_t *labels;
    const int32_t *part, *sizes;
    tscd_result_info info;
    double cut, conductance, seconds;
    int32_t extras;
} report_t;

static void write_parts(FILE *out, const report_t *report, int32_t format)
{
    parts_t labels = *report->labels;
    for (int32_t p = 0; format == OUTPUT_METIS && labels.label && p < report->info.k; p++)
        if (!is_integer(labels.label[p]) || *labels.label[p] == '-')
            labels.label = NULL;
    void (*const put_escaped)(FILE *, const char *) = format == OUTPUT_CSV ? put_csv : put_tsv;
    if (format == OUTPUT_CSV)
        put_text(out, "Id,Part\n");
    for (int32_t v = 0; v < tscd_graph_vertices(report->graph); v++) {
        if (format != OUTPUT_METIS) {
            put_escaped(out, tscd_graph_name(report->graph, v));
            put_text(out, format == OUTPUT_CSV ? "," : "\t");
        }
        put_label(out, &labels, report->part[v], put_escaped);
        put_text(out, "\n");
    }
}

static void write_json(FILE *out, const report_t *report, bool with_assignment)
{
    const tscd_result_info *info = &report->info;
    put(out, "{\n  \"vertices\": %" PRId32, tscd_graph_vertices(report->graph));
    put_member(out, "edges", (double)tscd_graph_edges(report->graph));
    put_member(out, "k", info->k);
    put_member(out, "cut", report->cut);
    if (report->extras & REPORT_BOUND) {
        put_member(out, "lower_bound", info->lower_bound);
        put(out, ",\n  \"optimal\": %s", info->optimal ? "true" : "false");
    }
    for (int32_t p = 0; p < info->k; p++)
        put(out, "%s%" PRId32, p == 0 ? ",\n  \"sizes\": [" : ", ", report->sizes[p]);
    for (int32_t p = 0; p < info->k; p++) {
        put_text(out, p == 0 ? "],\n  \"labels\": [" : ", ");
        put_label(out, report->labels, p, put_json);
    }
    put_text(out, "]");
    put_member(out, "conductance", report->conductance);
    if (report->extras & REPORT_BALANCE)
        put_member(out, "imbalance", info->imbalance);
    if (report->extras & REPORT_TRIAL) {
        put_member(out, "objective", info->objective);
        put_member(out, "trial", info->trial);
    }
    put(out, ",\n  \"seconds\": %.6f,\n  \"stopped\": %s", report->seconds,
        info->stopped ? "true" : "false");
    for (int32_t v = 0; with_assignment && v < tscd_graph_vertices(report->graph); v++) {
        put_text(out, v == 0 ? ",\n  \"assignment\": {\n    " : ",\n    ");
        put_json(out, tscd_graph_name(report->graph, v));
        put_text(out, ": ");
        put_label(out, report->labels, report->part[v], put_json);
    }
    put_text(out, with_assignment ? "\n  }\n}\n" : "\n}\n");
}

static void write_summary(FILE *out, const report_t *report)
{
    const tscd_result_info *info = &report->info;
    put(out, "%" PRId32 " vertices, %" PRId64 " edges: %" PRId32 " part%s of",
        tscd_graph_vertices(report->graph), tscd_graph_edges(report->graph), info->k,
        info->k == 1 ? "" : "s");
    for (int32_t p = 0; p < info->k && p < SIZES_IN_SUMMARY; p++)
        put(out, "%s %" PRId32, p > 0 ? "," : "", report->sizes[p]);
    put(out, "%s\n%s %.15g", info->k > SIZES_IN_SUMMARY ? ", ..." : "",
        report->extras & REPORT_FLOW ? "maximum flow and minimum cut" : "cut", report->cut);
    if (report->extras & REPORT_BOUND)
        put(out, info->optimal ? " (proven optimal)" : " (lower bound %.15g)", info->lower_bound);
    if (report->extras & REPORT_BALANCE)
        put(out, ", heaviest part %.2f%% above the mean", 100 * info->imbalance);
    put(out, ", conductance %.4f, %.3f s\n", report->conductance, report->seconds);
    if (info->stopped)
        put(out, "stopped early: this is the best result so far\n");
}

void report_result(job_t *job, const parts_t *labels, int32_t extras)
{
    const tscd_result *result = job->result;
    report_t report = {job->graph,
                       labels,
                       tscd_result_parts(result),
                       tscd_result_sizes(result),
                       {.size = sizeof report.info},
                       tscd_result_cut(result),
                       0,
                       job->seconds,
                       extras};
    job_check(job, tscd_result_describe(job->context, result, &report.info));
    if (job->json || !job->quiet)
        job_check(job, tscd_score(job->context, job->graph, report.info.k, report.part,
                                  TSCD_MEASURE_CONDUCTANCE, &report.conductance, NULL));
    const char *const path = option_text(job, "-o");
    const bool to_file = path && strcmp(path, "-") != 0;
    if (to_file || !job->json) {
        write_parts(output_open(job, path), &report, option_choice(job, "--output-format"));
        output_close(job);
    }
    if (job->json) {
        write_json(output_open(job, NULL), &report, !to_file);
        output_close(job);
    } else if (!job->quiet) {
        write_summary(stderr, &report);
    }
}
