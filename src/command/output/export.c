/* A result's parts, as a table or with the graph. */
#include "output/export.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "input/parts.h"
#include "output/levels.h"
#include "output/output.h"

typedef enum {
    OUTPUT_TSV,
    OUTPUT_CSV,
    OUTPUT_METIS,
    OUTPUT_GRAPHML,
    OUTPUT_GEXF
} output_format_t;

typedef struct {
    job_t *job;
    FILE *out;
    output_format_t format;
    parts_t labels;
    bool numbered; /* every label is an integer that 32 bits hold */
    bool directed;
    const tscd_level *levels;
} export_t;

static const char *const LEVEL_NAMES[] = {"level1", "level2", "level3", "level4"};

static void write_table(const export_t *file)
{
    FILE *out = file->out;
    const tscd_graph *graph = file->job->graph;
    void (*const put_escaped)(FILE *, const char *) =
        file->format == OUTPUT_CSV ? put_csv : put_tsv;
    if (file->format == OUTPUT_CSV)
        put_text(out, "Id,Part\n");
    for (int32_t v = 0; v < tscd_graph_vertices(graph); v++) {
        if (file->format != OUTPUT_METIS) {
            put_escaped(out, tscd_graph_name(graph, v));
            put_text(out, file->format == OUTPUT_CSV ? "," : "\t");
        }
        put_label(out, &file->labels, tscd_result_parts(file->job->result)[v], put_escaped);
        put_text(out, "\n");
    }
}

static void put_markup(FILE *out, const char *text)
{
    put_xml(out, text, strlen(text));
}

static void put_vertex(const export_t *file, const char *attribute, int32_t v)
{
    put(file->out, " %s=\"", attribute);
    put_markup(file->out, tscd_graph_name(file->job->graph, v));
    put_text(file->out, "\"");
}

static void open_attribute(const export_t *file, const char *name)
{
    put(file->out,
        file->format == OUTPUT_GEXF ? "<attvalue for=\"%s\" value=\"" : "<data key=\"%s\">", name);
}

static void close_attribute(const export_t *file)
{
    put_text(file->out, file->format == OUTPUT_GEXF ? "\"/>" : "</data>");
}

static void write_node(const export_t *file, int32_t v)
{
    FILE *out = file->out;
    const tscd_result *result = file->job->result;
    const bool gexf = file->format == OUTPUT_GEXF;
    put_text(out, "<node");
    put_vertex(file, "id", v);
    if (gexf)
        put_vertex(file, "label", v);
    put_text(out, gexf ? "><attvalues>" : ">");
    open_attribute(file, "part");
    put_label(out, &file->labels, tscd_result_parts(result)[v], put_markup);
    close_attribute(file);
    if (tscd_result_confidence(result)) {
        open_attribute(file, "confidence");
        put(out, "%.4f", tscd_result_confidence(result)[v]);
        close_attribute(file);
    }
    for (int32_t i = 0; i < tscd_result_levels(result); i++) {
        open_attribute(file, LEVEL_NAMES[i]);
        put_level_label(out, &file->levels[i], &file->labels, v, put_markup);
        close_attribute(file);
    }
    put_text(out, gexf ? "</attvalues></node>\n" : "</node>\n");
}

static void write_edge(const export_t *file, int64_t id, tscd_edge edge)
{
    FILE *out = file->out;
    const bool gexf = file->format == OUTPUT_GEXF;
    put(out, gexf ? "<edge id=\"%" PRId64 "\"" : "<edge id=\"e%" PRId64 "\"", id);
    put_vertex(file, "source", edge.from);
    put_vertex(file, "target", edge.to);
    put_text(out, gexf ? " weight=\"" : "><data key=\"weight\">");
    if (isinf(edge.weight))
        put_text(out, "Infinity");
    else
        put_real(out, edge.weight);
    put_text(out, gexf ? "\"/>\n" : "</data></edge>\n");
}

static void write_edge_elements(const export_t *file)
{
    job_t *job = file->job;
    const int64_t count = tscd_graph_edges(job->graph);
    const tscd_edge *edges = job_edges(job);
    double *capacity = job_allocate(job, (size_t)count, 2 * sizeof *capacity);
    job_check(job, tscd_graph_copy_capacities(job->context, job->graph, capacity));
    for (int64_t i = 0, id = 0; i < count; i++, capacity += 2) {
        if (capacity[0] > 0 || capacity[1] == 0)
            write_edge(file, id++, (tscd_edge){edges[i].from, edges[i].to, capacity[0]});
        if (file->directed && capacity[1] > 0)
            write_edge(file, id++, (tscd_edge){edges[i].to, edges[i].from, capacity[1]});
    }
}

static void declare_attribute(const export_t *file, const char *domain, const char *name,
                              const char *type)
{
    if (file->format == OUTPUT_GEXF)
        put(file->out, "<attribute id=\"%s\" title=\"%s\" type=\"%s\"/>\n", name, name, type);
    else
        put(file->out, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", name,
            domain, name, type);
}

static void write_graph(const export_t *file)
{
    FILE *out = file->out;
    const bool gexf = file->format == OUTPUT_GEXF;
    const char *const direction = file->directed ? "directed" : "undirected";
    put_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    if (gexf)
        put(out,
            "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n<graph mode=\"static\" "
            "defaultedgetype=\"%s\">\n<attributes class=\"node\" mode=\"static\">\n",
            direction);
    else
        put_text(out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    const char *const integer = gexf ? "integer" : "int";
    const char *const label = file->numbered ? integer : "string";
    declare_attribute(file, "node", "part", label);
    if (tscd_result_confidence(file->job->result))
        declare_attribute(file, "node", "confidence", "double");
    for (int32_t i = 0; i < tscd_result_levels(file->job->result); i++)
        declare_attribute(file, "node", LEVEL_NAMES[i], file->levels[i].chosen ? label : integer);
    if (gexf) {
        put_text(out, "</attributes>\n<nodes>\n");
    } else {
        declare_attribute(file, "edge", "weight", "double");
        put(out, "<graph edgedefault=\"%s\">\n", direction);
    }
    for (int32_t v = 0; v < tscd_graph_vertices(file->job->graph); v++)
        write_node(file, v);
    put_text(out, gexf ? "</nodes>\n<edges>\n" : "");
    write_edge_elements(file);
    put_text(out, gexf ? "</edges>\n</graph>\n</gexf>\n" : "</graph>\n</graphml>\n");
}

static void refuse_control_characters(job_t *job)
{
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
        for (const char *at = tscd_graph_name(job->graph, v); *at; at++)
            if ((unsigned char)*at < ' ' && !strchr("\t\n\r", *at))
                fail_input(
                    job,
                    "the name of vertex %" PRId32
                    " has the control character %d, which XML cannot hold; remove it, or write TSV",
                    v + 1, *at);
}

static void note_other_extension(job_t *job, const char *path, output_format_t format)
{
    const char *const dot = path ? strrchr(path, '.') : NULL;
    char *const extension = job_copy(job, dot ? dot + 1 : "");
    for (char *at = extension; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    const int32_t named = choice_index(OUTPUT_NAMES, extension);
    int length;
    const char *const written = choice_at(OUTPUT_NAMES, (int32_t)format, &length);
    if (named >= 0 && named != (int32_t)format)
        note(job, "%s was written as %.*s, whatever its name; --output-format %s writes that", path,
             length, written, extension);
    else if (strcmp(extension, "json") == 0)
        note(job, "%s was written as %.*s, whatever its name; --json without -o prints JSON", path,
             length, written);
}

/* METIS's lines have no names, so a reader will take line i for vertex i. */
static void note_other_order(const job_t *job)
{
    bool rising = true;
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++) {
        if (!is_integer(tscd_graph_name(job->graph, v)))
            return;
        rising = rising && (v == 0 || strtod(tscd_graph_name(job->graph, v - 1), NULL) <
                                          strtod(tscd_graph_name(job->graph, v), NULL));
    }
    if (!rising)
        note(job, "the lines are in the order in which the vertices first appear in the graph's "
                  "file, not that of their numbers; --output-format tsv names each");
}

void export_parts(job_t *job, const parts_t *labels, int32_t k)
{
    const char *const path = option_text(job, "-o");
    export_t file = {job,
                     NULL,
                     (output_format_t)option_choice(job, "--output-format"),
                     *labels,
                     true,
                     false,
                     job_levels(job)};
    for (int32_t p = 0; labels->label && p < k; p++) {
        const char *const label = labels->label[p];
        file.numbered = file.numbered && is_integer(label) && strlen(label) < 10;
        if (file.format == OUTPUT_METIS && (!is_integer(label) || *label == '-'))
            file.labels.label = NULL;
    }
    if (file.format >= OUTPUT_GRAPHML) {
        file.directed = job_describe(job).directed;
        refuse_control_characters(job);
    }
    file.out = output_open(job, path);
    (file.format >= OUTPUT_GRAPHML ? write_graph : write_table)(&file);
    output_close(job);
    note_other_extension(job, path, file.format);
    if (file.format == OUTPUT_METIS)
        note_other_order(job);
}
