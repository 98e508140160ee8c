/* The files and lists of vertices that the command line names. */
#include "input/input.h"

#include <stdlib.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "input/layout.h"

static bool takes_stdin(job_t *job, const char *path)
{
    if (strcmp(path, "-") != 0)
        return false;
    if (job->stdin_used)
        fail_usage(job, "only one file can come from standard input");
    return job->stdin_used = true;
}

static void repeat_notes(const job_t *job, const char *name, const char *notes)
{
    for (const char *line = notes; *line && !job->quiet; line = strchr(line, '\n') + 1)
        put(stderr, "%s: %.*s\n", name, (int)strcspn(line, "\n"), line);
}

void load_graph(job_t *job, bool tell)
{
    const char *const path = job->arguments.operands[0];
    check_tables_named(job);
    const char *const nodes = option_once(job, "--nodes");
    const bool piped = takes_stdin(job, path), nodes_piped = nodes && takes_stdin(job, nodes);
    const tscd_table_options layout = layout_given(job, NULL), roster = layout_given(job, "nodes");
    const tscd_read_options options = {
        .size = sizeof options,
        .name = piped ? "standard input" : path,
        .weight_column = option_text(job, "--weight-column"),
        .format = option_choice(job, "--format"),
        .directed = option_text(job, "--directed") != NULL,
        .unweighted = option_text(job, "--unweighted") != NULL,
        .max_vertices = option_int(job, "--max-vertices", 1),
        .nodes = nodes_piped ? "standard input" : nodes,
        .nodes_stream = nodes_piped ? stdin : NULL,
        .infinite = !tell || command_takes(job->arguments.command, "--flows"),
        .header = layout.header,
        .separator = layout.separator,
        .columns = layout.columns,
        .nodes_options = &roster,
        .shared_nodes = option_int(job, "--shared-nodes", 1),
        .nodal = option_text(job, "--nodal") != NULL,
    };
    if (options.shared_nodes && options.nodal)
        fail_usage(job,
                   "--shared-nodes joins elements, but with --nodal the nodes are the vertices");
    if (options.weight_column && options.unweighted)
        fail_usage(job, "--weight-column and --unweighted contradict each other");
    job_check(job, piped ? tscd_graph_read_stream(job->context, stdin, &options, &job->graph)
                         : tscd_graph_read(job->context, path, &options, &job->graph));
    if (tell && !job->quiet)
        repeat_notes(job, options.name, job_describe(job).notes);
}

void open_table(job_t *job, const char *path, const char *role, tscd_table_kind kind)
{
    tscd_table_options options = layout_given(job, role);
    if (takes_stdin(job, path)) {
        options.stream = stdin;
        path = "standard input";
    }
    tscd_table_free(job->table);
    job->table = NULL;
    job_check(job, tscd_table_read_with(job->context, job->graph, path, (int32_t)kind, &options,
                                        &job->table));
    repeat_notes(job, path, tscd_table_notes(job->table));
}

int32_t *load_table(job_t *job, const char *path, const char *role, tscd_table_kind kind,
                    int64_t *count)
{
    open_table(job, path, role, kind);
    const int32_t *values = tscd_table_values(job->table, count);
    const int64_t length = kind == TSCD_TABLE_GROUPS ? *count : tscd_graph_vertices(job->graph);
    return job_extend(job, values, (size_t)length, 0, sizeof *values);
}

/* Takes the longest run of comma-separated pieces at `*list` that is a vertex's name, since names
 * may hold commas. A name in double quotes is taken as it is. */
static int32_t take_vertex(job_t *job, const char *option, char **list)
{
    enum {
        MOST_COMMAS = 8
    };
    char *name = *list + strspn(*list, " "), *ends[MOST_COMMAS];
    char *const closing = *name == '"' ? strchr(name + 1, '"') : NULL;
    int32_t count = 0;
    if (closing) {
        name++;
        ends[count] = closing;
        count++;
    }
    for (char *at = name; !closing && count < MOST_COMMAS && (count == 0 || at[-1]); at++) {
        at = ends[count] = at + strcspn(at, ",");
        count++;
    }
    while (count > 0) {
        count--;
        const char ended = *ends[count];
        *ends[count] = '\0';
        const int32_t v = tscd_graph_find(job->graph, name);
        if (v >= 0) {
            *list = ended ? ends[count] + 1 : ends[count];
            if (**list == ',')
                (*list)++;
            return v;
        }
    }
    fail_input(job, "%s: the graph has no vertex '%s'; use the names that its file uses", option,
               name);
}

const int32_t *listed_vertices(job_t *job, const char *option, int32_t *count)
{
    int32_t *vertices = NULL, at = 0;
    *count = 0;
    FOR_VALUES (text, job, option, at) {
        vertices = job_extend(job, vertices, (size_t)*count, strlen(text), sizeof *vertices);
        for (char *list = job_copy(job, text); *list;) {
            vertices[(*count)] = take_vertex(job, option, &list);
            (*count)++;
        }
    }
    return vertices;
}
