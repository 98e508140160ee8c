/* Tables as programs and people write them. Run from the project's root, for tests/cases. */
#include "support/support.h"

static tscd_graph_info info_about(const tscd_graph *graph)
{
    tscd_graph_info info = {.size = sizeof info};
    assert_ok(tscd_graph_describe(NULL, graph, &info));
    return info;
}

/* Each file gives its known counts, or where a word is listed, may instead say that. */
static int32_t check_known_cases(const char *folder)
{
    char line[256];
    (void)snprintf(line, sizeof line, "%s/answers.tsv", folder);
    FILE *answers = fopen(line, "r");
    int32_t count = 0;
    assert_non_null(answers);
    assert_non_null(fgets(line, sizeof line, answers));
    for (; fgets(line, sizeof line, answers); count++) {
        char *field[5] = {line}, path[400];
        for (int32_t i = 0; i < COUNT(field); i++) {
            char *const end = field[i] + strcspn(field[i], "\t\r\n");
            *end = '\0';
            if (i + 1 < COUNT(field))
                field[i + 1] = end + 1;
        }
        (void)snprintf(path, sizeof path, "%s/%s", folder, field[0]);
        tscd_graph *graph;
        const bool read = tscd_graph_read(test_context(), path, NULL, &graph) == TSCD_OK;
        const char *const said =
            read ? info_about(graph).notes : strstr(tscd_context_error(test_context()), ": ");
        const bool right = read && tscd_graph_vertices(graph) == strtol(field[1], NULL, 10) &&
                           tscd_graph_edges(graph) == strtol(field[2], NULL, 10) &&
                           info_about(graph).total_weight == strtod(field[3], NULL);
        if (!right && !(*field[4] && strstr(said, field[4])))
            fail_msg("%s is misread: %s", path, said);
        tscd_graph_free(graph);
    }
    assert_int_equal(fclose(answers), 0);
    return count;
}

TEST(known_cases)
{
    assert_int_equal(check_known_cases("tests/cases"), 32);
    assert_int_equal(check_known_cases("tests/cases-promised"), 15);
}

enum {
    NO_HEADER,
    USUAL_TITLES,
    R_TITLES,
    NUMBERED_TITLES,
    OWN_TITLES,
    HEADERS
};
enum {
    NO_INDEX,
    BLANK_CORNER,
    NO_CORNER,
    INDEXES
};

typedef struct {
    char separator;
    int32_t header, index, names; /* numbers, words, or words with a space */
    bool quoted, weighted, matrix;
} habits_t;

static void put_word(FILE *out, const habits_t *habits, const char *word)
{
    const bool quoted = habits->quoted || strchr(word, habits->separator);
    assert_true(fprintf(out, quoted ? "\"%s\"" : "%s", word) >= 0);
}

static const char *name_of(const habits_t *habits, int32_t v)
{
    static char name[32];
    (void)snprintf(name, sizeof name,
                   habits->names == 0   ? "%d"
                   : habits->names == 1 ? "n%dx"
                                        : "Ann %dson",
                   v);
    return name;
}

static void put_name(FILE *out, const habits_t *habits, int32_t v)
{
    habits_t own = *habits;
    own.quoted = own.quoted && (own.names > 0 || own.matrix);
    put_word(out, &own, name_of(habits, v));
}

static void write_edge_table(FILE *out, const sample_t *sample, const habits_t *habits)
{
    static const char *const titles[HEADERS][3] = {{NULL},
                                                   {"from", "to", "weight"},
                                                   {"V1", "V2", "V3"},
                                                   {"0", "1", "2"},
                                                   {"gene", "drug", "score"}};
    const char gap[] = {habits->separator, '\0'};
    if (habits->header && habits->index == BLANK_CORNER)
        (void)fprintf(out, "%s%s", habits->quoted ? "\"\"" : "", gap);
    for (int32_t c = 0; habits->header && c < 2 + habits->weighted; c++) {
        put_word(out, habits, titles[habits->header][c]);
        (void)fputs(c < 1 + habits->weighted ? gap : "\n", out);
    }
    for (int32_t e = 0; e < sample->m; e++) {
        if (habits->index)
            (void)fprintf(out, habits->quoted ? "\"%d\"%s" : "%d%s", e + habits->quoted, gap);
        put_name(out, habits, sample->from[e]);
        (void)fputs(gap, out);
        put_name(out, habits, sample->to[e]);
        (void)fprintf(out, habits->weighted ? "%s%.1f\n" : "\n", gap, sample->weight[e]);
    }
}

static void write_matrix(FILE *out, const sample_t *sample, const habits_t *habits)
{
    const char gap[] = {habits->separator, '\0'};
    if (habits->header && habits->index == BLANK_CORNER)
        (void)fprintf(out, "%s%s", habits->quoted ? "\"\"" : "", gap);
    for (int32_t v = 0; habits->header && v < sample->n; v++) {
        put_name(out, habits, v);
        (void)fputs(v + 1 < sample->n ? gap : "\n", out);
    }
    for (int32_t u = 0; u < sample->n; u++) {
        if (habits->index)
            put_name(out, habits, u);
        for (int32_t v = 0; v < sample->n; v++) {
            double weight = 0;
            for (int64_t e = 0; e < sample->m; e++)
                if (sample->from[e] + sample->to[e] == u + v &&
                    (sample->from[e] == u || sample->from[e] == v))
                    weight = habits->weighted ? sample->weight[e] : 1;
            (void)fprintf(out, "%s%g", v > 0 || habits->index ? gap : "", weight);
        }
        (void)fputs("\n", out);
    }
}

static bool is_the_sample(const tscd_graph *graph, const sample_t *sample, const habits_t *habits)
{
    const bool nameless = habits->matrix && !habits->header && !habits->index;
    if (tscd_graph_vertices(graph) != sample->n || tscd_graph_edges(graph) != sample->m)
        return false;
    tscd_edge *edges = ARRAY(tscd_edge, sample->m);
    int64_t found = 0;
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    for (int64_t e = 0; e < sample->m; e++) {
        const int32_t u =
            nameless ? sample->from[e] : tscd_graph_find(graph, name_of(habits, sample->from[e]));
        const int32_t v =
            nameless ? sample->to[e] : tscd_graph_find(graph, name_of(habits, sample->to[e]));
        for (const tscd_edge *edge = edges; edge < edges + sample->m; edge++)
            found += edge->from + edge->to == u + v && (edge->from == u || edge->from == v) &&
                     edge->weight == (habits->weighted ? sample->weight[e] : 1);
    }
    free(edges);
    return found == sample->m;
}

/* Only these leave the layout in real doubt: they must be read rightly, or say which flag helps. */
static bool is_doubtful(const habits_t *habits)
{
    return !habits->matrix && ((habits->index && habits->names == 0 && !habits->quoted &&
                                habits->header != USUAL_TITLES) ||
                               (habits->header == OWN_TITLES && habits->names > 0 &&
                                !habits->weighted && !habits->index));
}

static void check_habits(const sample_t *sample, const habits_t *habits)
{
    char *text;
    size_t bytes;
    FILE *out = open_memstream(&text, &bytes);
    (habits->matrix ? write_matrix : write_edge_table)(out, sample, habits);
    assert_int_equal(fclose(out), 0);
    tscd_graph *graph;
    if (tscd_graph_read_memory(test_context(), text, bytes, NULL, &graph) != TSCD_OK)
        fail_msg("%s\nin: %.120s", tscd_context_error(test_context()), text);
    const char *const notes = info_about(graph).notes;
    if (!is_the_sample(graph, sample, habits) && !(is_doubtful(habits) && strstr(notes, " --")))
        fail_msg("misread, with the notes '%s': %.120s", notes, text);
    if (habits->header == USUAL_TITLES)
        assert_string_equal(notes, "");
    tscd_graph_free(graph);
    if (!habits->matrix) {
        const char *const columns[2][2] = {{"1,2", "1,2,3"}, {"2,3", "2,3,4"}};
        const tscd_read_options told = {.size = sizeof told,
                                        .separator = habits->separator,
                                        .header = habits->header ? TSCD_HEADER_PRESENT
                                                                 : TSCD_HEADER_ABSENT,
                                        .columns = columns[habits->index > 0][habits->weighted]};
        assert_ok(tscd_graph_read_memory(NULL, text, bytes, &told, &graph));
        assert_true(is_the_sample(graph, sample, habits));
        assert_string_equal(info_about(graph).notes, "");
        tscd_graph_free(graph);
    }
    free(text);
}

TEST(one_graph_in_every_combination_of_habits)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        sample_t sample = sample_random(seed, 9 + 8 * (int32_t)seed, 55, 9, false);
        for (int32_t i = 0; i < 4 * HEADERS * INDEXES * 3 * 8; i++) {
            const int32_t rest = i / 32;
            const habits_t habits = {",;\t "[i / 8 % 4],
                                     rest % HEADERS,
                                     rest / HEADERS % INDEXES,
                                     rest / HEADERS / INDEXES,
                                     i & 1,
                                     i & 2,
                                     i & 4};
            /* Titles 0 and 1 above numbers are an edge to any reader, and R never writes them. */
            const bool numbered = habits.header == NUMBERED_TITLES;
            if (!(habits.matrix && habits.header > USUAL_TITLES) &&
                !(numbered && (habits.index == NO_CORNER ||
                               (habits.names == 0 && !habits.weighted && !habits.index))))
                check_habits(&sample, &habits);
        }
        sample_free(&sample);
    }
}

static tscd_status read_with(const char *text, tscd_read_options options, tscd_graph **graph)
{
    options.size = sizeof options;
    return tscd_graph_read_memory(test_context(), text, strlen(text), &options, graph);
}

TEST(options_overrule_and_notes_advise)
{
    const char *const mail = "Sender,Recipient,Date,Emails\na,b,2020-01-02,3\nb,c,2020-01-03,4\n";
    const struct {
        const char *text;
        tscd_read_options options;
        const char *edges, *note;
    } cases[] = {
        {mail, {.weight_column = "Emails"}, "a-b:3 b-c:4", "'Date' was ignored"},
        {mail, {0}, "a-b b-c", "'Emails' was ignored; --weight-column"},
        {mail, {.columns = "recipient, 1,Emails"}, "b-a:3 b-c:4", ""},
        {"Pupil,Friend\na,b\nb,c\n", {0}, "a-b b-c", "--no-header"},
        {"Pupil,Friend\na,b\n", {.header = TSCD_HEADER_ABSENT}, "Pupil-Friend a-b", ""},
        {"v1 v2\nv3 v4\nv5 v6\n", {0}, "v1-v2 v3-v4 v5-v6", ""},
        {"a:b c\n", {.separator = ':'}, "a-b c", ""},
        {"('a', \"O'B\", 2),\n", {0}, "a-O'B:2", ""},
        {"#a #b\n#b #c\n", {0}, "#a-#b #b-#c", ""},
        {"#a #b\n#b #c\nd e\n", {0}, "#a-#b #b-#c d-e", ""},
        {"#a b\nb #c\nb d\n", {0}, "#a-b b-#c b-d", ""},
        {"#see #12\n#old list\n1 2\n2 3\n", {0}, "1-2 2-3", "comment lines skipped: 2"},
        {"%see #12\n#old list\n1 2\n2 3\n", {0}, "1-2 2-3", "comment lines skipped: 2"},
        {"source,target\n1,2\n#2,3\n", {0}, "1-2", "comment lines skipped: 1"},
        {"weight,a,b\n3,x,y\n4,y,z\n", {0}, "x-y:3 y-z:4", "--no-header"},
        {"~id,~from,~to,~label,weight:Double\ne1,x,y,knows,2\n", {0}, "x-y:2", "'~id' was ignored"},
        {":START_ID,:END_ID,:TYPE\nx,y,KNOWS\n", {0}, "x-y", ""},
        {"from,to,source\nx,y,web\n", {0}, "x-y", "'source' was ignored"},
        {"ego,alter,from,to\nx,y,1999,2004\n", {0}, "x-y", "'from' was ignored"},
        {"1 2;\n2 3;\n", {0}, "1-2 2-3", ""},
        {"# made by hand\n1,2,5;\n2,3,1;\n", {0}, "1-2:5 2-3", "comment"},
        {"a b friend\nb c rival\n", {0}, "a-b b-c", "--columns"},
        {"home,away,time\na,b,4\n", {0}, "a-b:4", "--columns 1,2"},
        {"p q 3 4\nq r 1 2\n", {0}, "p-q:3 q-r", "--columns"},
        {"[[a]] [[b]]\n", {0}, "[[a]]-[[b]]", ""},
        {"1 2\n2 \xEF\xBC\x91\n", {0}, "1-2 2-\xEF\xBC\x91", "look alike"},
        {"1 2\n2 \xEF\xBC\x93\n", {0}, "1-2 2-\xEF\xBC\x93", "full-width"},
        {"x,y\na,b\nb,c\n", {.columns = "y,x"}, "b-a b-c", ""},
        {"\"a \\\"b\\\"\" c\n", {0}, "a \"b\"-c", ""}};
    tscd_graph *graph;
    for (int32_t i = 0; i < COUNT(cases); i++) {
        assert_ok(read_with(cases[i].text, cases[i].options, &graph));
        assert_string_equal(edges_text(graph), cases[i].edges);
        assert_holds(info_about(graph).notes, cases[i].note);
        if (!*cases[i].note)
            assert_string_equal(info_about(graph).notes, "");
        tscd_graph_free(graph);
    }
    assert_fails(read_with(mail, (tscd_read_options){.columns = "1,9"}, &graph), TSCD_ERROR_FORMAT,
                 "no column '9'");
    assert_fails(read_with(mail, (tscd_read_options){.columns = "1,Sender"}, &graph),
                 TSCD_ERROR_ARGUMENT, "different");
    assert_fails(read_with(mail, (tscd_read_options){.separator = '"'}, &graph),
                 TSCD_ERROR_ARGUMENT, "separator");
    assert_fails(read_with("p edge 2 1\ne 1 2\n", (tscd_read_options){.header = 1}, &graph),
                 TSCD_ERROR_ARGUMENT, "no table");
}

TEST(parts_as_sheets_hold_them)
{
    const struct {
        const char *graph, *text, *first, *note;
    } cases[] = {{"a b\nb c\n", "Id,Label,club\na,a,x\nb,b,x\nc,c,y\n", "x", "'Label'"},
                 {"a b\nb c\n", "Id,Label,modularity_class\n7,a,0\n8,b,0\n9,c,1\n", "0", ""},
                 {"a b\nb c\n", "person,team\na,x\nb,x\nc,y\n", "x", ""},
                 {"a b\nb c\n", ",0\na,4\nb,4\nc,5\n", "4", ""},
                 {"0 1\n1 2\n", ",0\n0,4\n1,4\n2,5\n", "4", ""},
                 {"a b\nb c\n",
                  "\"who\" \"side\"\n\"1\" \"a\" \"x\"\n\"2\" \"b\" \"x\"\n\"3\" \"c\" \"y\"\n",
                  "x", ""},
                 {"3 2\n2 1\n", "\"\",\"id\",\"club\"\n\"1\",3,7\n\"2\",2,7\n\"3\",1,8\n", "7", ""},
                 {"a b\nb c\n", "\"x\"\n\"a\" 1\n\"b\" 1\n\"c\" 2\n", "1", ""},
                 {"a b\nb c\n", "a New York\nb New York\nc New Jersey\n", "New York", ""},
                 {"a b\nb c\n", "a x 0.9\nb x 0.5\nc y 0.7\n", "x", "column 3 was ignored"},
                 {"a b\nb c\n", "a LEFT\nb LEFT\nc left\n", "LEFT", "look alike"},
                 {"a b\nb c\n", "a 1\nb 1\nc 1.0\n", "1", "look alike"}};
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_graph *graph;
        tscd_table *table;
        assert_ok(read_with(cases[i].graph, (tscd_read_options){0}, &graph));
        if (tscd_table_read_memory(test_context(), graph, cases[i].text, strlen(cases[i].text),
                                   TSCD_TABLE_PARTS, &table))
            fail_msg("%s\nin: %s", tscd_context_error(test_context()), cases[i].text);
        assert_memory_equal(tscd_table_values(table, NULL), ((int32_t[]){0, 0, 1}),
                            3 * sizeof(int32_t));
        assert_string_equal(tscd_table_label(table, 0), cases[i].first);
        assert_holds(tscd_table_notes(table), cases[i].note);
        tscd_table_free(table);
        tscd_graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_cases),
        cmocka_unit_test(one_graph_in_every_combination_of_habits),
        cmocka_unit_test(options_overrule_and_notes_advise),
        cmocka_unit_test(parts_as_sheets_hold_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
