#include "parse.h"

#include <stdlib.h>
#include <string.h>

#include "slices.h"

typedef struct {
    team_t *team;
    const char *path;
    int64_t line;
    const char *next; /* line */
    const char *at;   /* in this one */
} cursor_t;

static cursor_t cursor_new(team_t *team, const char *path, int64_t lines_before)
{
    return (cursor_t){team, path, lines_before, team->text.items, ""};
}

static bool has_word(cursor_t *cursor)
{
    while (*cursor->at == ' ' || *cursor->at == '\t' || *cursor->at == '\r' || *cursor->at == ',')
        cursor->at++;
    return *cursor->at && *cursor->at != '%' && *cursor->at != '#';
}

/* Goes to the next line that is no comment; it may be empty. */
static bool next_line(cursor_t *cursor)
{
    const array_t *text = &cursor->team->text;
    while (cursor->next < (const char *)text->items + text->count) {
        cursor->at = cursor->next;
        cursor->next += strlen(cursor->next) + 1;
        cursor->line++;
        if (has_word(cursor) || !*cursor->at)
            return true;
    }
    return false;
}

static void require_word(const cursor_t *cursor, const char *end, const char *wanted)
{
    if (end == cursor->at || (*end && !strchr(" \t\r,", *end)))
        team_fail(cursor->team, EXIT_FAILURE, "%s, line %" PRId64 ": %s is missing or malformed",
                  cursor->path, cursor->line, wanted);
}

static int64_t take_whole(cursor_t *cursor)
{
    has_word(cursor);
    int64_t value = 0;
    const char *end = cursor->at;
    for (; *end >= '0' && *end <= '9' && value < INT64_MAX / 10 - 1; end++)
        value = 10 * value + (*end - '0');
    require_word(cursor, end, "a whole number");
    cursor->at = end;
    return value;
}

static double take_weight(cursor_t *cursor)
{
    has_word(cursor);
    char *end = NULL;
    const double value = strtod(cursor->at, &end);
    require_word(cursor, end, "a weight");
    cursor->at = end;
    return value;
}

static void add_whole(team_t *team, array_t *array, int64_t value)
{
    *(int64_t *)array_extend(team, array, 1, sizeof value) = value;
}

static void add_weight(team_t *team, double value)
{
    *(double *)array_extend(team, &team->weights, 1, sizeof value) = value;
}

static void free_input(team_t *team)
{
    array_free(&team->ends);
    array_free(&team->heads);
    array_free(&team->weights);
    array_free(&team->vertex_weights);
}

typedef struct {
    int64_t vertices, edges;
    bool sizes, vertex_weights, edge_weights;
} header_t;

static header_t parse_header(cursor_t cursor)
{
    header_t header = {.vertices = take_whole(&cursor)};
    header.edges = take_whole(&cursor);
    const int64_t code = has_word(&cursor) ? take_whole(&cursor) : 0;
    const int64_t weights = has_word(&cursor) ? take_whole(&cursor) : 1;
    if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1 || weights > 1 || has_word(&cursor))
        team_fail(cursor.team, EXIT_FAILURE,
                  "%s: the header must be two counts and perhaps a code of 0s and 1s, for at most "
                  "one weight on a vertex",
                  cursor.path);
    header.sizes = code / 100;
    header.vertex_weights = code / 10 % 10;
    header.edge_weights = code % 10;
    return header;
}

static void parse_row(cursor_t *cursor, header_t header)
{
    team_t *team = cursor->team;
    if (header.sizes)
        take_whole(cursor);
    if (header.vertex_weights)
        add_whole(team, &team->vertex_weights, take_whole(cursor));
    while (has_word(cursor)) {
        add_whole(team, &team->heads, take_whole(cursor));
        if (header.edge_weights)
            add_weight(team, take_weight(cursor));
    }
    add_whole(team, &team->ends, team->heads.count);
}

void load_metis(team_t *team, const char *path)
{
    char first_line[256] = "";
    int64_t lines = 0, rows = 0;
    const int64_t start = slice_header(team, path, first_line, sizeof first_line, &lines);
    const header_t header = parse_header((cursor_t){team, path, lines, NULL, first_line});
    lines += slice_read(team, path, start);
    for (cursor_t cursor = cursor_new(team, path, lines); next_line(&cursor);)
        rows++;
    int64_t vertex = team_sum_below(team, rows);
    add_whole(team, &team->ends, 0);
    for (cursor_t cursor = cursor_new(team, path, lines); next_line(&cursor); vertex++)
        if (vertex < header.vertices)
            parse_row(&cursor, header);
        else if (has_word(&cursor))
            team_fail(team, EXIT_FAILURE,
                      "%s, line %" PRId64 ": the header declares only %" PRId64 " vertices", path,
                      cursor.line, header.vertices);
    array_free(&team->text);
    int64_t *ranges = array_extend(team, &team->ranges, team->count + 1, sizeof *ranges);
    int64_t own = team->ends.count - 1, arcs = team->heads.count;
    team_agree(team);
    MPI_Allgather(&own, 1, MPI_INT64_T, ranges + 1, 1, MPI_INT64_T, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &arcs, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
    ranges[0] = 1;
    for (int r = 0; r < team->count; r++)
        ranges[r + 1] += ranges[r];
    if (ranges[team->count] - 1 != header.vertices)
        team_fail(team, EXIT_FAILURE,
                  "%s: the header declares %" PRId64 " vertices, but there are lines for %" PRId64
                  "; the file may be cut short",
                  path, header.vertices, ranges[team->count] - 1);
    const tscd_mpi_graph_options options = {.size = sizeof options,
                                            .vertex_weights = team->vertex_weights.items};
    team_check(team, tscd_mpi_graph_from_csr(team->context, MPI_COMM_WORLD, ranges,
                                             team->ends.items, team->heads.items,
                                             team->weights.items, &options, &team->graph));
    if (arcs / 2 != header.edges)
        team_fail(team, EXIT_FAILURE,
                  "%s: the header declares %" PRId64 " edges, but %" PRId64 " are listed", path,
                  header.edges, arcs / 2);
    free_input(team);
}

void load_edge_list(team_t *team, const char *path)
{
    const int64_t lines = slice_read(team, path, 0);
    for (cursor_t cursor = cursor_new(team, path, lines); next_line(&cursor);) {
        if (!has_word(&cursor))
            continue;
        add_whole(team, &team->ends, take_whole(&cursor));
        add_whole(team, &team->heads, take_whole(&cursor));
        add_weight(team, has_word(&cursor) ? take_weight(&cursor) : 1);
        if (has_word(&cursor))
            team_fail(team, EXIT_FAILURE,
                      "%s, line %" PRId64 ": an edge is two whole numbers and perhaps a weight; "
                      "for METIS's format give --format metis",
                      path, cursor.line);
    }
    array_free(&team->text);
    team_agree(team);
    team_check(team, tscd_mpi_graph_from_edges(team->context, MPI_COMM_WORLD, team->ends.count,
                                               team->ends.items, team->heads.items,
                                               team->weights.items, NULL, &team->graph));
    free_input(team);
}
