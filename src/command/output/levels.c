/* The scales of communities, for files, programs and people. */
#include "output/levels.h"

#include "core/format.h"
#include "core/job.h"
#include "input/parts.h"
#include "output/output.h"

void put_level_label(FILE *out, const tscd_level *level, const parts_t *labels, int32_t v,
                     void (*put_escaped)(FILE *, const char *))
{
    if (level->chosen)
        put_label(out, labels, level->parts[v], put_escaped);
    else
        put_count(out, level->parts[v]);
}

const tscd_level *job_levels(job_t *job)
{
    const int32_t count = tscd_result_levels(job->result);
    tscd_level *levels = job_allocate(job, (size_t)count, sizeof *levels);
    for (int32_t i = 0; i < count; i++) {
        levels[i].size = sizeof *levels;
        job_check(job, tscd_result_level(job->context, job->result, i, &levels[i]));
    }
    return levels;
}

void write_levels(job_t *job, const char *path, const parts_t *labels)
{
    const tscd_level *levels = job_levels(job);
    FILE *out = output_open(job, path);
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++) {
        put_tsv(out, tscd_graph_name(job->graph, v));
        for (int32_t i = 0; i < tscd_result_levels(job->result); i++) {
            put_text(out, "\t");
            put_level_label(out, &levels[i], labels, v, put_tsv);
        }
        put_text(out, "\n");
    }
    output_close(job);
}

void put_levels_json(FILE *out, const tscd_level *levels, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (levels[i].chosen)
            put_member(out, "resolution", levels[i].resolution);
    for (int32_t i = 0; i < count; i++) {
        put_text(out, i == 0 ? ",\n  \"levels\": [\n" : ",\n");
        put(out, "    {\"k\": %" PRId32 ", \"resolution\": ", levels[i].k);
        put_real(out, levels[i].resolution);
        put_text(out, ", \"modularity\": ");
        put_real(out, levels[i].modularity);
        put(out, ", \"chosen\": %s}", levels[i].chosen ? "true" : "false");
    }
    if (count > 0)
        put_text(out, "\n  ]");
}

void put_levels_summary(FILE *out, const tscd_level *levels, int32_t count)
{
    if (count == 1) {
        put(out, "chose k = %" PRId32 ", at resolution %.3g; modularity %.4f\n", levels->k,
            levels->resolution, levels->modularity);
        return;
    }
    for (int32_t i = 0; i < count; i++)
        if (levels[i].chosen)
            put(out,
                "chose k = %" PRId32 ", of %" PRId32
                " nested levels; --levels FILE writes them all\n",
                levels[i].k, count);
    for (int32_t i = 0; i < count; i++)
        put(out, "%s level %" PRId32 ": k = %" PRId32 ", resolution %.3g, modularity %.4f\n",
            levels[i].chosen ? "*" : " ", i + 1, levels[i].k, levels[i].resolution,
            levels[i].modularity);
}
