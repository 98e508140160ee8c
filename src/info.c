/* tscd info: how a file was read. */
#include <string.h>

#include "commands.h"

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

void run_info(session_t *session)
{
    load_graph(session, false);
    tscd_graph_info info = {.size = sizeof info};
    session_check(session, tscd_graph_describe(session->context, session->graph, &info));
    const bool json = session->json;
    int length;
    const char *const format = choice_at(FORMAT_NAMES, info.format, &length);
    FILE *out = output_open(session, option_text(session, "-o"));
    put(out,
        json ? "{\n  \"format\": \"%.*s\",\n  \"directed\": %s"
             : "format        %.*s\ndirected      %s\n",
        length, format, info.directed ? "true" : "false");
    put_fact(out, json, "vertices", tscd_graph_vertices(session->graph));
    put_fact(out, json, "edges", (double)tscd_graph_edges(session->graph));
    put_fact(out, json, "total_weight", info.total_weight);
    put_fact(out, json, "components", info.components);
    put_fact(out, json, "loops_dropped", (double)info.loops);
    put_fact(out, json, "edges_merged", (double)info.merged);
    put_text(out, json ? ",\n  \"notes\": [" : "");
    char *const notes = session_copy(session, info.notes);
    for (char *note = notes, *end; (end = strchr(note, '\n')); note = end + 1) {
        *end = '\0';
        if (json) {
            put_text(out, note == notes ? "" : ", ");
            put_json(out, note);
        } else {
            put(out, "note          %s\n", note);
        }
    }
    put_text(out, json ? "]\n}\n" : "");
    output_close(session);
}
