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

void load_graph(job_t *job, bool tell)
{
    const char *const path = job->arguments.operands[0];
    const bool piped = takes_stdin(job, path);
    const tscd_read_options options = {
        .size = sizeof options,
        .name = piped ? "standard input" : path,
        .weight_column = option_text(job, "--weight-column"),
        .format = option_choice(job, "--format"),
        .directed = option_text(job, "--directed") != NULL,
        .unweighted = option_text(job, "--unweighted") != NULL,
        .max_vertices = option_int(job, "--max-vertices", 1),
    };
    if (options.weight_column && options.unweighted)
        fail_usage(job, "--weight-column and --unweighted contradict each other");
    job_check(job, piped ? tscd_graph_read_stream(job->context, stdin, &options, &job->graph)
                         : tscd_graph_read(job->context, path, &options, &job->graph));
    if (!tell || job->quiet)
        return;
    tscd_graph_info info = {.size = sizeof info};
    job_check(job, tscd_graph_describe(job->context, job->graph, &info));
    for (const char *note = info.notes; *note; note = strchr(note, '\n') + 1)
        put(stderr, "%s: %.*s\n", options.name, (int)strcspn(note, "\n"), note);
}

/* Returns a copy of the values; the table stays in the job until the next is read. */
static int32_t *load_table(job_t *job, const char *path, tscd_table_kind kind, int64_t *count)
{
    tscd_table_free(job->table);
    job->table = NULL;
    job_check(job, takes_stdin(job, path) ? tscd_table_read_stream(job->context, job->graph, stdin,
                                                                   (int32_t)kind, &job->table)
                                          : tscd_table_read(job->context, job->graph, path,
                                                            (int32_t)kind, &job->table));
    const int32_t *values = tscd_table_values(job->table, count);
    const size_t length =
        (size_t)(kind == TSCD_TABLE_LINKS ? 2 * *count : tscd_graph_vertices(job->graph));
    return memcpy(job_allocate(job, length, sizeof *values), values, length * sizeof *values);
}

/* The part that a label names by number, or -1. */
static int32_t numbered_part(const char *label, int32_t k)
{
    const long long number = is_integer(label) ? strtoll(label, NULL, 10) : -1;
    return number >= 0 && number < k ? (int32_t)number : -1;
}

parts_t load_parts(job_t *job, const char *path, int32_t k)
{
    const int32_t n = tscd_graph_vertices(job->graph);
    int64_t count;
    parts_t parts = {.part = load_table(job, path, TSCD_TABLE_PARTS, &count)};
    parts.k = k > 0 ? k : (int32_t)count;
    if (parts.k < count)
        fail_input(job,
                   "%s names %" PRId64 " parts, but k is %" PRId32 "; raise -k or leave it out",
                   path, count, k);
    if (parts.k > n) /* for the library to refuse */
        return parts;
    bool *taken = job_allocate(job, (size_t)parts.k, sizeof *taken), all_numbered = true;
    for (int32_t p = 0; p < count; p++) {
        const int32_t number = numbered_part(tscd_table_label(job->table, p), parts.k);
        all_numbered = all_numbered && number >= 0;
        if (number >= 0)
            taken[number] = true;
    }
    if (all_numbered) {
        for (int32_t v = 0; count < parts.k && v < n; v++)
            if (parts.part[v] != TSCD_FREE)
                parts.part[v] = numbered_part(tscd_table_label(job->table, parts.part[v]), parts.k);
        return parts;
    }
    parts.label = job_allocate(job, (size_t)parts.k, sizeof *parts.label);
    for (int32_t p = 0, spare = 0; p < parts.k; p++) {
        char number[16] = "";
        if (p >= count) {
            while (taken[spare])
                spare++;
            (void)snprintf(number, sizeof number, "%" PRId32, spare++);
        }
        parts.label[p] = job_copy(job, p < count ? tscd_table_label(job->table, p) : number);
    }
    return parts;
}

parts_t load_partition(job_t *job, const char *path)
{
    const parts_t parts = load_parts(job, path, 0);
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
        if (parts.part[v] == TSCD_FREE)
            fail_input(job, "%s gives no part to vertex '%s'; list every vertex", path,
                       tscd_graph_name(job->graph, v));
    return parts;
}

const int32_t *load_links(job_t *job, const char *option, int64_t *count)
{
    const char *const path = option_text(job, option);
    *count = 0;
    return path ? load_table(job, path, TSCD_TABLE_LINKS, count) : NULL;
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
    const arguments_t *arguments = &job->arguments;
    size_t room = 0;
    for (int32_t i = 0; i < arguments->setting_count; i++)
        room += strlen(arguments->settings[i].value);
    int32_t *vertices = job_allocate(job, room + 1, sizeof *vertices);
    *count = 0;
    for (int32_t i = 0; i < arguments->setting_count; i++) {
        if (strcmp(arguments->settings[i].option->name, option) != 0)
            continue;
        for (char *list = job_copy(job, arguments->settings[i].value); *list;)
            vertices[(*count)++] = take_vertex(job, option, &list);
    }
    return vertices;
}
