/* tscd score: the measures of a partition. */
#include "commands/score.h"

#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "core/progress.h"
#include "input/input.h"
#include "input/parts.h"
#include "output/output.h"

/* In the order of tscd_measure, but for the pieces. */
static const char *const MEASURES[] = {
    "cut",         "conductance",      "expansion",  "cut_ratio", "normalized_cut",
    "average_odf", "internal_density", "modularity", "volume"};

typedef struct {
    parts_t parts;
    int32_t *sizes;
    double total[LENGTH(MEASURES)], *each[LENGTH(MEASURES)];
    double resolution; /* 0 unless it was given */
    bool compared;
    tscd_agreement agreement;
} scores_t;

static void write_json(FILE *out, const job_t *job, const scores_t *scores)
{
    const int32_t k = scores->parts.k;
    put(out, "{\n  \"vertices\": %" PRId32, tscd_graph_vertices(job->graph));
    put_member(out, "edges", (double)tscd_graph_edges(job->graph));
    put_member(out, "k", k);
    for (int32_t p = 0; p < k; p++)
        put(out, "%s%" PRId32 "%s", p == 0 ? ",\n  \"sizes\": [" : ", ", scores->sizes[p],
            p == k - 1 ? "]" : "");
    for (int32_t m = 0; m < LENGTH(MEASURES); m++)
        put_member(out, MEASURES[m], scores->total[m]);
    if (scores->resolution > 0)
        put_member(out, "resolution", scores->resolution);
    if (scores->compared) {
        put_member(out, "nmi", scores->agreement.nmi);
        put_member(out, "ari", scores->agreement.ari);
        put_member(out, "misplaced", (double)scores->agreement.misplaced);
    }
    put(out, ",\n  \"seconds\": %.6f,\n  \"parts\": [", job->seconds);
    for (int32_t p = 0; p < k; p++) {
        put(out, "%s\n    {\"part\": ", p > 0 ? "," : "");
        put_label(out, &scores->parts, p, put_json);
        put(out, ", \"size\": %" PRId32, scores->sizes[p]);
        for (int32_t m = 0; m < LENGTH(MEASURES); m++) {
            put(out, ", \"%s\": ", MEASURES[m]);
            put_real(out, scores->each[m][p]);
        }
        put_text(out, "}");
    }
    put_text(out, "\n  ]\n}\n");
}

static int column_width(int32_t measure)
{
    const int narrowest = 11, title = (int)strlen(MEASURES[measure]);
    return title > narrowest ? title : narrowest;
}

static void write_table(FILE *out, const job_t *job, const scores_t *scores)
{
    const int32_t k = scores->parts.k;
    put(out, "%10s", "size");
    for (int32_t m = 0; m < LENGTH(MEASURES); m++)
        put(out, " %*s", column_width(m), MEASURES[m]);
    put_text(out, "  part\n");
    for (int32_t p = 0; p <= k; p++) {
        put(out, "%10" PRId32, p < k ? scores->sizes[p] : tscd_graph_vertices(job->graph));
        for (int32_t m = 0; m < LENGTH(MEASURES); m++)
            put(out, " %*.*g", column_width(m),
                m == TSCD_MEASURE_CUT || m > TSCD_MEASURE_MODULARITY ? 10 : 4,
                p < k ? scores->each[m][p] : scores->total[m]);
        put_text(out, "  ");
        if (p < k)
            put_label(out, &scores->parts, p, put_tsv);
        put_text(out, p < k ? "\n" : "(all)\n");
    }
    if (scores->compared)
        put(out, "\nnmi %.4f\nari %.4f\nmisplaced %" PRId64 "\n", scores->agreement.nmi,
            scores->agreement.ari, scores->agreement.misplaced);
}

void run_score(job_t *job)
{
    const double resolution = option_positive(job, "--resolution");
    load_graph(job, true);
    const int32_t n = tscd_graph_vertices(job->graph);
    const char *const truth_path = option_text(job, "--truth");
    scores_t scores = {.parts = load_partition(job, job->arguments.operands[1]),
                       .resolution = resolution,
                       .compared = truth_path,
                       .agreement.size = sizeof scores.agreement};
    const int32_t *truth = truth_path ? load_parts(job, truth_path, "truth").part : NULL,
                  *part = scores.parts.part;
    const int32_t k = scores.parts.k;
    scores.sizes = job_allocate(job, (size_t)k, sizeof *scores.sizes);
    for (int32_t v = 0; v < n; v++)
        scores.sizes[part[v]]++;

    search_begin(job);
    for (int32_t m = 0; m < LENGTH(MEASURES); m++) {
        scores.each[m] = job_allocate(job, (size_t)k, sizeof(double));
        const int32_t measure = m < TSCD_MEASURE_PIECES ? m : m + 1;
        job_check(job, tscd_score(job->context, job->graph, k, part, measure, &scores.total[m],
                                  scores.each[m]));
    }
    if (resolution > 0)
        job_check(job, tscd_modularity(job->context, job->graph, k, part, resolution,
                                       &scores.total[TSCD_MEASURE_MODULARITY],
                                       scores.each[TSCD_MEASURE_MODULARITY]));
    search_end(job,
               truth ? tscd_compare(job->context, n, part, truth, &scores.agreement) : TSCD_OK);
    (job->json ? write_json : write_table)(output_open(job, option_text(job, "-o")), job, &scores);
    output_close(job);
    if (!job->json)
        note(job, "the row (all) is the sum over the parts; its cut counts each edge once");
}
