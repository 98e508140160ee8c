/* A result, for programs and for people. */
#include "output/report.h"

#include <math.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "input/parts.h"
#include "output/export.h"
#include "output/levels.h"
#include "output/output.h"

enum {
    SIZES_IN_SUMMARY = 12
};

/* Without --imbalance, vertex weights that miss by less than this get no warning. */
static const double NEARLY_EQUAL = 0.01;

typedef struct {
    const tscd_graph *graph;
    const parts_t *labels;
    const int32_t *part, *sizes;
    tscd_result_info info;
    double cut, conductance, seconds;
    int32_t extras;
    const tscd_constraints *constraints; /* NULL unless it is a search's */
    const int32_t *choices;              /* of k, if it was chosen */
    int64_t choice_count;
    const tscd_level *levels;
    int32_t level_count;
    const char *notes;
    double volume; /* NaN unless it is to be shown */
} report_t;

static void write_json(FILE *out, const report_t *report, bool with_assignment)
{
    const tscd_result_info *info = &report->info;
    put(out, "{\n  \"vertices\": %" PRId32, tscd_graph_vertices(report->graph));
    put_member(out, "edges", (double)tscd_graph_edges(report->graph));
    put_member(out, "k", info->k);
    for (int64_t i = 0; i < report->choice_count; i++)
        put(out, "%s%" PRId32 "%s", i == 0 ? ",\n  \"k_candidates\": [" : ", ", report->choices[i],
            i + 1 == report->choice_count ? "]" : "");
    put_levels_json(out, report->levels, report->level_count);
    if (report->level_count > 0)
        put_notes_json(out, report->notes);
    put_member(out, "cut", report->cut);
    if (!isnan(report->volume))
        put_member(out, "volume", report->volume);
    if (report->extras & REPORT_TOTAL)
        put_member(out, "total", info->objective);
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
    if (report->constraints && report->constraints->start)
        put_member(out, "moved", (double)info->moved);
    if (report->constraints) {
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
    if (!isnan(report->volume))
        put(out, ", volume %.15g", report->volume);
    if (report->extras & REPORT_TOTAL)
        put(out, ", total with costs %.15g", info->objective);
    if (report->extras & REPORT_BOUND)
        put(out, info->optimal ? " (proven optimal)" : " (lower bound %.15g)", info->lower_bound);
    if (report->extras & REPORT_BALANCE)
        put(out, ", heaviest part %.2f%% above %s", 100 * info->imbalance,
            report->constraints->shares ? "its share" : "the mean");
    if (report->constraints && report->constraints->start)
        put(out, ", %" PRId64 " moved", info->moved);
    if (!isnan(report->conductance))
        put(out, ", summed conductance %.4f", report->conductance);
    put(out, ", %.3f s\n", report->seconds);
    put_levels_summary(out, report->levels, report->level_count);
    put_text(out, report->notes);
    if (info->stopped)
        put(out, "stopped early: this is the best result so far\n");
}

/* Balance tends to break parts up, and the more so the closer it is. */
static void advise(job_t *job, const report_t *report)
{
    const tscd_constraints *constraints = report->constraints;
    const int32_t k = report->info.k;
    double *pieces = job_allocate(job, (size_t)k, sizeof *pieces);
    int32_t broken = 0;
    job_check(job, tscd_score(job->context, job->graph, k, report->part, TSCD_MEASURE_PIECES, NULL,
                              pieces));
    for (int32_t p = 0; p < k; p++)
        if (pieces[p] > 1)
            broken++;
    if (broken > 0) {
        const tscd_graph_info graph = job_describe(job);
        put(stderr, "%" PRId32 " part%s in several pieces%s%s\n", broken,
            broken > 1 ? "s are" : " is",
            graph.has_vertex_weights && constraints->imbalance == 0
                ? "; such close balance costs cut, so try --imbalance 1%"
                : "",
            graph.components <= k ? "; --connected keeps each part whole" : "");
    }
    if (constraints->imbalance == 0 && (constraints->min_size > 0 || constraints->max_size > 0 ||
                                        constraints->min_weight > 0 || constraints->max_weight > 0))
        put(stderr, "the parts are balanced besides their bounds; for bounds alone, use 'tscd "
                    "contract' without --sizes\n");
}

/* Even a quiet job says that it did not do what was asked. */
static void warn_of_imbalance(job_t *job, const report_t *report)
{
    const double asked = report->constraints->imbalance, found = report->info.imbalance;
    if (found > (asked > 0 ? asked * (1 + 1e-9) + 1e-15 : NEARLY_EQUAL) &&
        job_describe(job).has_vertex_weights)
        put(stderr,
            "tscd: warning: a part weighs %.2f%% more than its share, and the imbalance asked for "
            "is "
            "%g%%; no closer balance of these vertex weights was found\n",
            100 * found, 100 * asked);
}

/* NaN where it has no meaning: with infinite weights, or more parts than vertices. */
static double summed_conductance(job_t *job, const report_t *report)
{
    double sum;
    const tscd_status status = tscd_score(job->context, job->graph, report->info.k, report->part,
                                          TSCD_MEASURE_CONDUCTANCE, &sum, NULL);
    if (status == TSCD_ERROR_ARGUMENT)
        return NAN;
    job_check(job, status);
    return sum;
}

void report_result(job_t *job, const parts_t *labels, const tscd_constraints *constraints,
                   int32_t extras)
{
    if (constraints && (constraints->shares || constraints->imbalance > 0))
        extras |= REPORT_BALANCE;
    const tscd_result *result = job->result;
    report_t report = {job->graph,
                       labels,
                       tscd_result_parts(result),
                       tscd_result_sizes(result),
                       {.size = sizeof report.info},
                       tscd_result_cut(result),
                       0,
                       job->seconds,
                       extras,
                       constraints,
                       .levels = job_levels(job),
                       .level_count = tscd_result_levels(result),
                       .notes = tscd_result_notes(result),
                       .volume = NAN};
    report.choices = tscd_result_k_candidates(result, &report.choice_count);
    job_check(job, tscd_result_describe(job->context, result, &report.info));
    if (job->json || !job->quiet)
        report.conductance = summed_conductance(job, &report);
    if (extras & REPORT_VOLUME && (job->json || option_text(job, "--objective")))
        job_check(job, tscd_score(job->context, job->graph, report.info.k, report.part,
                                  TSCD_MEASURE_VOLUME, &report.volume, NULL));
    const char *const path = option_text(job, "-o");
    const bool to_file = path && strcmp(path, "-") != 0;
    if (to_file || !job->json)
        export_parts(job, labels, report.info.k);
    if (job->json) {
        write_json(output_open(job, NULL), &report, !to_file);
        output_close(job);
    } else if (!job->quiet) {
        write_summary(stderr, &report);
        if (extras & REPORT_BALANCE)
            advise(job, &report);
    }
    if (report.level_count == 1 && report.levels->resolution == 0)
        note(job,
             "no communities were found that chance does not explain, so %s; --resolution R or -k "
             "K divides the graph all the same",
             report.info.k == 1 ? "k is 1" : "only components and constraints make the parts");
    if (extras & REPORT_BALANCE)
        warn_of_imbalance(job, &report);
}
