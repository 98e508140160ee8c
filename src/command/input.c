/* The files and lists of vertices that the command line names. */
#include <stdlib.h>
#include <string.h>

#include "job.h"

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

static int32_t separator_option(job_t *job)
{
    const char *const text = option_text(job, "--separator");
    if (!text)
        return 0;
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        return '\t';
    if (strcmp(text, "space") == 0)
        return ' ';
    if (strlen(text) != 1)
        fail_usage(job, "--separator takes one ASCII character, or tab or space, not '%s'", text);
    return *text;
}

static int32_t header_option(job_t *job)
{
    const bool present = option_text(job, "--header"), absent = option_text(job, "--no-header");
    if (present && absent)
        fail_usage(job, "--header and --no-header contradict each other");
    return present ? TSCD_HEADER_PRESENT : absent ? TSCD_HEADER_ABSENT : TSCD_HEADER_AUTO;
}

void load_graph(job_t *job, bool tell)
{
    const char *const path = job->arguments.operands[0];
    const char *const nodes = option_once(job, "--nodes");
    const bool piped = takes_stdin(job, path), nodes_piped = nodes && takes_stdin(job, nodes);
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
        .header = header_option(job),
        .separator = separator_option(job),
        .columns = option_text(job, "--columns"),
    };
    if (options.weight_column && options.unweighted)
        fail_usage(job, "--weight-column and --unweighted contradict each other");
    job_check(job, piped ? tscd_graph_read_stream(job->context, stdin, &options, &job->graph)
                         : tscd_graph_read(job->context, path, &options, &job->graph));
    if (tell && !job->quiet)
        repeat_notes(job, options.name, job_describe(job).notes);
}

void open_table(job_t *job, const char *path, tscd_table_kind kind)
{
    tscd_table_free(job->table);
    job->table = NULL;
    job_check(job, takes_stdin(job, path) ? tscd_table_read_stream(job->context, job->graph, stdin,
                                                                   (int32_t)kind, &job->table)
                                          : tscd_table_read(job->context, job->graph, path,
                                                            (int32_t)kind, &job->table));
    repeat_notes(job, path, tscd_table_notes(job->table));
}

int32_t *load_table(job_t *job, const char *path, tscd_table_kind kind, int64_t *count)
{
    open_table(job, path, kind);
    const int32_t *values = tscd_table_values(job->table, count);
    const size_t length =
        (size_t)(kind == TSCD_TABLE_LINKS ? 2 * *count : tscd_graph_vertices(job->graph));
    return memcpy(job_allocate(job, length, sizeof *values), values, length * sizeof *values);
}

const int32_t *load_links(job_t *job, const char *option, int64_t *count)
{
    int32_t *links = NULL, at = 0;
    *count = 0;
    for (const char *path; (path = option_next(job, option, &at));) {
        int64_t more;
        const int32_t *own = load_table(job, path, TSCD_TABLE_LINKS, &more);
        links = job_extend(job, links, (size_t)*count, (size_t)more, 2 * sizeof *links);
        memcpy(links + 2 * *count, own, (size_t)more * 2 * sizeof *links);
        *count += more;
    }
    return links;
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
        ends[count++] = closing;
    }
    for (char *at = name; !closing && count < MOST_COMMAS && (count == 0 || at[-1]); at++)
        at = ends[count++] = at + strcspn(at, ",");
    while (count-- > 0) {
        const char ended = *ends[count];
        *ends[count] = '\0';
        const int32_t v = tscd_graph_find(job->graph, name);
        if (v >= 0) {
            *list = ends[count] + (ended != '\0');
            *list += **list == ',';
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
    for (const char *text; (text = option_next(job, option, &at));) {
        vertices = job_extend(job, vertices, (size_t)*count, strlen(text), sizeof *vertices);
        for (char *list = job_copy(job, text); *list;)
            vertices[(*count)++] = take_vertex(job, option, &list);
    }
    return vertices;
}
