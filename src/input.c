/* The files and lists of vertices that the command line names. */
#include <stdlib.h>
#include <string.h>

#include "session.h"

static bool takes_stdin(session_t *session, const char *path)
{
    if (strcmp(path, "-") != 0)
        return false;
    if (session->stdin_used)
        fail_usage(session, "only one file can come from standard input");
    return session->stdin_used = true;
}

void load_graph(session_t *session, bool tell)
{
    const char *const path = session->arguments.operands[0];
    const bool piped = takes_stdin(session, path);
    const tscd_read_options options = {
        .size = sizeof options,
        .name = piped ? "standard input" : path,
        .weight_column = option_text(session, "--weight-column"),
        .format = option_choice(session, "--format"),
        .directed = option_text(session, "--directed") != NULL,
        .unweighted = option_text(session, "--unweighted") != NULL,
        .max_vertices = option_int(session, "--max-vertices", 1),
    };
    if (options.weight_column && options.unweighted)
        fail_usage(session, "--weight-column and --unweighted contradict each other");
    session_check(session,
                  piped ? tscd_graph_read_stream(session->context, stdin, &options, &session->graph)
                        : tscd_graph_read(session->context, path, &options, &session->graph));
    if (!tell || session->quiet)
        return;
    tscd_graph_info info = {.size = sizeof info};
    session_check(session, tscd_graph_describe(session->context, session->graph, &info));
    for (const char *note = info.notes; *note; note = strchr(note, '\n') + 1)
        put(stderr, "%s: %.*s\n", options.name, (int)strcspn(note, "\n"), note);
}

/* Returns a copy of the values; the table stays in the session until the next is read. */
static int32_t *load_table(session_t *session, const char *path, tscd_table_kind kind,
                           int64_t *count)
{
    tscd_table_free(session->table);
    session->table = NULL;
    session_check(session, takes_stdin(session, path)
                               ? tscd_table_read_stream(session->context, session->graph, stdin,
                                                        (int32_t)kind, &session->table)
                               : tscd_table_read(session->context, session->graph, path,
                                                 (int32_t)kind, &session->table));
    const int32_t *values = tscd_table_values(session->table, count);
    const size_t length =
        (size_t)(kind == TSCD_TABLE_LINKS ? 2 * *count : tscd_graph_vertices(session->graph));
    return memcpy(session_allocate(session, length, sizeof *values), values,
                  length * sizeof *values);
}

/* The part that a label names by number, or -1. */
static int32_t numbered_part(const char *label, int32_t k)
{
    const long long number = is_integer(label) ? strtoll(label, NULL, 10) : -1;
    return number >= 0 && number < k ? (int32_t)number : -1;
}

parts_t load_parts(session_t *session, const char *path, int32_t k)
{
    const int32_t n = tscd_graph_vertices(session->graph);
    int64_t count;
    parts_t parts = {.part = load_table(session, path, TSCD_TABLE_PARTS, &count)};
    parts.k = k > 0 ? k : (int32_t)count;
    if (parts.k < count)
        fail_input(session,
                   "%s names %" PRId64 " parts, but k is %" PRId32 "; raise -k or leave it out",
                   path, count, k);
    if (parts.k > n) /* for the library to refuse */
        return parts;
    bool *taken = session_allocate(session, (size_t)parts.k, sizeof *taken), all_numbered = true;
    for (int32_t p = 0; p < count; p++) {
        const int32_t number = numbered_part(tscd_table_label(session->table, p), parts.k);
        all_numbered = all_numbered && number >= 0;
        if (number >= 0)
            taken[number] = true;
    }
    if (all_numbered) {
        for (int32_t v = 0; count < parts.k && v < n; v++)
            if (parts.part[v] != TSCD_FREE)
                parts.part[v] =
                    numbered_part(tscd_table_label(session->table, parts.part[v]), parts.k);
        return parts;
    }
    parts.label = session_allocate(session, (size_t)parts.k, sizeof *parts.label);
    for (int32_t p = 0, spare = 0; p < parts.k; p++) {
        char number[16] = "";
        if (p >= count) {
            while (taken[spare])
                spare++;
            (void)snprintf(number, sizeof number, "%" PRId32, spare++);
        }
        parts.label[p] =
            session_copy(session, p < count ? tscd_table_label(session->table, p) : number);
    }
    return parts;
}

parts_t load_partition(session_t *session, const char *path)
{
    const parts_t parts = load_parts(session, path, 0);
    for (int32_t v = 0; v < tscd_graph_vertices(session->graph); v++)
        if (parts.part[v] == TSCD_FREE)
            fail_input(session, "%s gives no part to vertex '%s'; list every vertex", path,
                       tscd_graph_name(session->graph, v));
    return parts;
}

const int32_t *load_links(session_t *session, const char *option, int64_t *count)
{
    const char *const path = option_text(session, option);
    *count = 0;
    return path ? load_table(session, path, TSCD_TABLE_LINKS, count) : NULL;
}

/* Takes the longest run of comma-separated pieces at `*list` that is a vertex's name, since names
 * may hold commas. A name in double quotes is taken as it is. */
static int32_t take_vertex(session_t *session, const char *option, char **list)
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
        const int32_t v = tscd_graph_find(session->graph, name);
        if (v >= 0) {
            *list = ends[count] + (ended != '\0');
            *list += **list == ',';
            return v;
        }
    }
    fail_input(session, "%s: the graph has no vertex '%s'; use the names that its file uses",
               option, name);
}

const int32_t *listed_vertices(session_t *session, const char *option, int32_t *count)
{
    const arguments_t *arguments = &session->arguments;
    size_t room = 0;
    for (int32_t i = 0; i < arguments->setting_count; i++)
        room += strlen(arguments->settings[i].value);
    int32_t *vertices = session_allocate(session, room + 1, sizeof *vertices);
    *count = 0;
    for (int32_t i = 0; i < arguments->setting_count; i++) {
        if (strcmp(arguments->settings[i].option->name, option) != 0)
            continue;
        for (char *list = session_copy(session, arguments->settings[i].value); *list;)
            vertices[(*count)++] = take_vertex(session, option, &list);
    }
    return vertices;
}
