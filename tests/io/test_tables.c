/* Random graphs and side tables, written in random layouts and compared with what is read. A file
 * is read rightly, or a note or refusal names a flag; with the flags, it is read rightly in
 * silence. */
#include "support/support.h"

enum {
    SEEDS = 4000,
    MOST_FIELDS = 6,
    MOST_ROWS = 200,
    NAMINGS = 6
};

typedef struct {
    uint64_t dice;
    int32_t naming;
    char separator;
    bool titled;
    int32_t rows, width; /* row 0 has the titles */
    char cell[MOST_ROWS][MOST_FIELDS][32];
    char text[MOST_ROWS * MOST_FIELDS * 32];
} sheet_t;

#define PICK(sheet, list) ((list)[dice(&(sheet)->dice, COUNT(list))])
#define SET(sheet, row, column, ...) (void)snprintf((sheet)->cell[row][column], 32, __VA_ARGS__)

static const char *name_of(const sheet_t *sheet, int32_t v)
{
    static const char *const words[] = {"ann", "bo", "cy",  "proxy", "cache", "TP53", "ATM", "oslo",
                                        "kim", "lu", "rex", "sue",   "uma",   "wes",  "yul", "zed"};
    static char name[32];
    if (sheet->naming < 3)
        (void)snprintf(name, sizeof name, "%d",
                       sheet->naming < 2 ? v + sheet->naming : 100 + v * 37);
    else if (sheet->naming == 3)
        (void)snprintf(name, sizeof name, "user_%d", v + 7);
    else
        (void)snprintf(name, sizeof name,
                       sheet->naming == 4 || sheet->separator == ' ' ? "%s" : "%s Lee", words[v]);
    return name;
}

static sheet_t *sheet_new(uint64_t seed)
{
    sheet_t *sheet = ARRAY(sheet_t, 1);
    sheet->dice = seed;
    sheet->naming = dice(&sheet->dice, NAMINGS);
    sheet->separator = ",;\t |"[dice(&sheet->dice, 5)];
    sheet->titled = dice(&sheet->dice, 2);
    sheet->rows = 1;
    return sheet;
}

/* Up to two columns that the reader has no use for. */
static void add_extras(sheet_t *sheet)
{
    static const char *const titles[][2] = {
        {"q1", "q2"}, {"age1", "age2"}, {"year", "rank"}, {"note", "kind"}};
    const int32_t kind = dice(&sheet->dice, COUNT(titles));
    for (int32_t i = 0, count = dice(&sheet->dice, 3); i < count && i < 2; i++, sheet->width++) {
        SET(sheet, 0, sheet->width, "%s", titles[kind][i]);
        for (int32_t row = 1; row < sheet->rows; row++)
            SET(sheet, row, sheet->width, kind == 3 ? "tag%dx" : "%d", 20 + dice(&sheet->dice, 9));
    }
}

static size_t write_sheet(sheet_t *sheet)
{
    char *end = sheet->text;
    for (int32_t row = !sheet->titled; row < sheet->rows; row++)
        for (int32_t c = 0; c < sheet->width; c++) {
            end = stpcpy(end, sheet->cell[row][c]);
            *end++ = (char)(c + 1 < sheet->width ? sheet->separator : '\n');
        }
    *end = '\0';
    return (size_t)(end - sheet->text);
}

static const char *notes_of(const tscd_graph *graph)
{
    tscd_graph_info info = {.size = sizeof info};
    assert_ok(tscd_graph_describe(NULL, graph, &info));
    return info.notes;
}

static void require_right_or_said(const sheet_t *sheet, bool right, const char *said)
{
    if (!right && !strstr(said, " --"))
        fail_msg("misread, with the words '%s':\n%.300s", said, sheet->text);
}

static bool holds_edges(const tscd_graph *graph, const sheet_t *sheet, bool weighted)
{
    const int64_t m = tscd_graph_edges(graph);
    tscd_edge *edges = ARRAY(tscd_edge, m);
    int32_t found = 0;
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    for (int32_t row = 1; row < sheet->rows; row++) {
        const int32_t u = tscd_graph_find(graph, sheet->cell[row][0]),
                      v = tscd_graph_find(graph, sheet->cell[row][1]);
        const double weight = weighted ? strtod(sheet->cell[row][2], NULL) : 1;
        for (const tscd_edge *edge = edges; edge < edges + m; edge++)
            found += edge->from + edge->to == u + v && (edge->from == u || edge->from == v) &&
                     edge->weight == weight;
    }
    free(edges);
    return found == m && m == sheet->rows - 1;
}

static void fill_with_edges(sheet_t *sheet, bool weighted)
{
    static const char *const ends[][2] = {
        {"source", "target"}, {"From", "To"}, {"id", "friend_id"}, {"id", "parent"},
        {"index", "nearest"}, {"a", "b"},     {"ego", "alter"},    {"gene1", "gene2"},
        {"supplier", "shop"}, {"V1", "V2"},   {"t", "h"}};
    static const char *const weights[] = {"weight", "years", "length", "time", "count", "km"};
    const int32_t n = 5 + dice(&sheet->dice, 12), titles = dice(&sheet->dice, COUNT(ends));
    const double unit = dice(&sheet->dice, 2) ? 1 : 0.25;
    SET(sheet, 0, 0, "%s", ends[titles][0]);
    SET(sheet, 0, 1, "%s", ends[titles][1]);
    SET(sheet, 0, 2, "%s", PICK(sheet, weights));
    for (int32_t u = 1; u < n; u++)
        for (int32_t v = 0, parent = dice(&sheet->dice, u); v < u; v++) {
            if (v != parent && dice(&sheet->dice, 2 * n) > 0)
                continue;
            SET(sheet, sheet->rows, 0, "%s", name_of(sheet, u));
            SET(sheet, sheet->rows, 1, "%s", name_of(sheet, v));
            SET(sheet, sheet->rows, 2, "%g", unit * (1 + dice(&sheet->dice, 30)));
            sheet->rows++;
        }
    sheet->width = 2 + weighted;
}

/* Whether a name of the first edge is used again, so that it is surely no header. */
static bool first_edge_is_tied(const sheet_t *sheet)
{
    for (int32_t i = 4; i < 2 * sheet->rows; i++)
        if (strcmp(sheet->cell[i / 2][i % 2], sheet->cell[1][0]) == 0 ||
            strcmp(sheet->cell[i / 2][i % 2], sheet->cell[1][1]) == 0)
            return true;
    return false;
}

TEST(edge_lists)
{
    int32_t clean = 0, noisy = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        sheet_t *sheet = sheet_new(seed);
        const bool weighted = dice(&sheet->dice, 2);
        fill_with_edges(sheet, weighted);
        if (weighted)
            add_extras(sheet);
        const size_t bytes = write_sheet(sheet);
        tscd_graph *graph;
        if (tscd_graph_read_memory(test_context(), sheet->text, bytes, NULL, &graph) != TSCD_OK)
            fail_msg("%s:\n%.300s", tscd_context_error(test_context()), sheet->text);
        const bool right = holds_edges(graph, sheet, weighted);
        if (!sheet->titled && !right)
            fail_msg("a plain list is misread:\n%.300s", sheet->text);
        require_right_or_said(sheet, right, notes_of(graph));
        if (!sheet->titled && sheet->width == 2 + weighted && first_edge_is_tied(sheet)) {
            clean++;
            noisy += *notes_of(graph) != '\0';
        }
        tscd_graph_free(graph);

        const tscd_read_options told = {.size = sizeof told,
                                        .separator = sheet->separator,
                                        .header = sheet->titled ? TSCD_HEADER_PRESENT
                                                                : TSCD_HEADER_ABSENT,
                                        .columns = weighted ? "1,2,3" : "1,2"};
        assert_ok(tscd_graph_read_memory(NULL, sheet->text, bytes, &told, &graph));
        assert_true(holds_edges(graph, sheet, weighted));
        assert_string_equal(notes_of(graph), "");
        tscd_graph_free(graph);
        free(sheet);
    }
    /* A tree whose first column counts its rows may as well be edges with row numbers. */
    assert_at_least(clean, SEEDS / 5.0);
    assert_at_most(noisy, clean / 100.0);
}

/* A path through 16 vertices, perhaps with a roster. */
static tscd_status read_path(const sheet_t *sheet, const tscd_read_options *options,
                             tscd_graph **graph)
{
    char text[1024] = "source,target\n", *end = strchr(text, '\0');
    for (int32_t v = 0; v < 15; v++) {
        end = stpcpy(stpcpy(end, name_of(sheet, v)), ",");
        end = stpcpy(stpcpy(end, name_of(sheet, v + 1)), "\n");
    }
    return tscd_graph_read_memory(test_context(), text, strlen(text), options, graph);
}

/* Rows about some of the path's vertices: a part, another vertex, or two costs. */
static void fill_with_values(sheet_t *sheet, int32_t kind)
{
    static const char *const names[] = {"name", "id", "vertex", "who", "site", "person"};
    static const char *const values[] = {"part", "zone", "depot", "label", "colour", "team"};
    static const char *const labels[] = {"red", "green", "blue"};
    const bool words = dice(&sheet->dice, 2), all = dice(&sheet->dice, 2);
    SET(sheet, 0, 0, "%s", PICK(sheet, names));
    SET(sheet, 0, 1, "%s", kind == TSCD_TABLE_LINKS ? "partner" : PICK(sheet, values));
    SET(sheet, 0, 2, "other");
    for (int32_t v = 0; v < 16; v++) {
        const int32_t row = sheet->rows, value = row < 3 ? row : dice(&sheet->dice, 3);
        if (!all && v % 5 != 0)
            continue;
        SET(sheet, row, 0, "%s", name_of(sheet, v));
        SET(sheet, row, 1, "%d", value);
        SET(sheet, row, 2, "%d", dice(&sheet->dice, 9));
        if (kind == TSCD_TABLE_LINKS)
            SET(sheet, row, 1, "%s", name_of(sheet, (v + 2 + value) % 16));
        else if (kind == TSCD_TABLE_PARTS && words)
            SET(sheet, row, 1, "%s", labels[value]);
        sheet->rows++;
    }
    sheet->width = kind == TSCD_TABLE_COSTS ? 3 : 2 + dice(&sheet->dice, 2);
    if (kind != TSCD_TABLE_COSTS)
        add_extras(sheet);
}

static bool holds_values(const tscd_table *table, const tscd_graph *graph, const sheet_t *sheet,
                         int32_t kind)
{
    int64_t count;
    int32_t k;
    const int32_t *values = tscd_table_values(table, &count);
    const double *costs = tscd_table_costs(table, &k);
    bool right =
        kind == TSCD_TABLE_LINKS ? count == sheet->rows - 1 : kind == TSCD_TABLE_PARTS || k == 2;
    for (int64_t row = 1; right && row < sheet->rows; row++) {
        const int64_t v = tscd_graph_find(graph, sheet->cell[row][0]);
        const char *const value = sheet->cell[row][1];
        if (kind == TSCD_TABLE_LINKS)
            right =
                values[2 * row - 2] == v && values[2 * row - 1] == tscd_graph_find(graph, value);
        else if (kind == TSCD_TABLE_COSTS)
            right = costs[2 * v] == strtod(value, NULL) &&
                    costs[2 * v + 1] == strtod(sheet->cell[row][2], NULL);
        else
            right =
                values[v] != TSCD_FREE && strcmp(tscd_table_label(table, values[v]), value) == 0;
    }
    return right;
}

TEST(side_tables)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const int32_t kind = (int32_t)(seed % 3);
        sheet_t *sheet = sheet_new(seed);
        tscd_graph *graph;
        tscd_table *table;
        assert_ok(read_path(sheet, NULL, &graph));
        fill_with_values(sheet, kind);
        const size_t bytes = write_sheet(sheet);
        const bool read = tscd_table_read_memory(test_context(), graph, sheet->text, bytes, kind,
                                                 &table) == TSCD_OK;
        const bool right = read && holds_values(table, graph, sheet, kind);
        if (!sheet->titled && !right)
            fail_msg("a plain table is misread:\n%.300s", sheet->text);
        require_right_or_said(sheet, right,
                              read ? tscd_table_notes(table) : tscd_context_error(test_context()));
        if (!sheet->titled && sheet->width == 2)
            assert_string_equal(tscd_table_notes(table), "");
        tscd_table_free(table);

        const tscd_table_options told = {.size = sizeof told,
                                         .columns = kind == TSCD_TABLE_COSTS ? "1,2,3" : "1,2",
                                         .stream = fmemopen(sheet->text, bytes, "r"),
                                         .header = sheet->titled ? TSCD_HEADER_PRESENT
                                                                 : TSCD_HEADER_ABSENT,
                                         .separator = sheet->separator};
        assert_ok(tscd_table_read_with(NULL, graph, NULL, kind, &told, &table));
        assert_true(holds_values(table, graph, sheet, kind));
        assert_null(strstr(tscd_table_notes(table), "--"));
        assert_int_equal(fclose(told.stream), 0);
        tscd_table_free(table);
        tscd_graph_free(graph);
        free(sheet);
    }
}

TEST(a_long_row_of_links_takes_little_memory)
{
    enum {
        N = 100000
    };
    char *const text = ARRAY(char, 16 * N), *end = text;
    tscd_graph *graph;
    tscd_table *table;
    for (int32_t v = 0; v < N; v += 2)
        end += sprintf(end, "v%d v%d\n", v, v + 1);
    assert_ok(tscd_graph_read_memory(NULL, text, strlen(text), NULL, &graph));
    for (char *at = text; (at = strchr(at, '\n'));)
        *at = ' ';
    meter_t meter = {0};
    tscd_context *context = metered_context(&meter);
    int64_t count;
    assert_ok(
        tscd_table_read_memory(context, graph, text, strlen(text), TSCD_TABLE_GROUPS, &table));
    const int32_t *values = tscd_table_values(table, &count);
    assert_int_equal(count, N + 1);
    for (int32_t v = 0; v <= N; v++)
        assert_int_equal(values[v], v < N ? v : TSCD_FREE);
    assert_at_most((double)meter.peak, 400.0 * N);
    tscd_table_free(table);
    tscd_context_free(context);
    tscd_graph_free(graph);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edge_lists),
        cmocka_unit_test(side_tables),
        cmocka_unit_test(a_long_row_of_links_takes_little_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
