#include <locale.h>

#include "support/support.h"

/* A file, the edges that it holds, and words that the notes about it must hold. */
typedef struct {
    const char *text, *edges, *note;
} reading_t;

static void check_bytes(const char *bytes, size_t count, tscd_read_options options,
                        reading_t reading, int32_t format)
{
    tscd_graph *graph;
    tscd_graph_info info = {.size = sizeof info};
    options.size = sizeof options;
    if (tscd_graph_read_memory(test_context(), bytes, count, &options, &graph) != TSCD_OK)
        fail_msg("%s\nin: %s", tscd_context_error(test_context()), reading.text);
    assert_string_equal(edges_text(graph), reading.edges);
    assert_ok(tscd_graph_describe(NULL, graph, &info));
    assert_holds(info.notes, reading.note ? reading.note : "");
    assert_int_equal(info.format, format);
    tscd_graph_free(graph);
}

static void check_with(tscd_read_options options, reading_t reading, int32_t format)
{
    check_bytes(reading.text, strlen(reading.text), options, reading, format);
}

/* Each file is read as it is, and then as Windows and old Macs would save it. */
static void check_files(int32_t format, const reading_t *readings, int32_t count)
{
    const char *const line_ends[] = {"\n", "\r\n", "\r"};
    for (int32_t i = 0; i < count * COUNT(line_ends); i++) {
        const reading_t reading = readings[i / COUNT(line_ends)];
        const char *const line_end = line_ends[i % COUNT(line_ends)];
        char saved[2048] = "\xEF\xBB\xBF", *end = saved + (strlen(line_end) == 2 ? 3 : 0);
        for (const char *at = reading.text; *at; at++)
            if (*at == '\n')
                end = stpcpy(end, line_end);
            else
                *end++ = *at;
        check_bytes(saved, (size_t)(end - saved), (tscd_read_options){0}, reading, format);
    }
}

/* Pairs of a file and words of the message that refuses it. */
static void check_refused(int32_t format, const char *const cases[][2], int32_t count)
{
    const tscd_read_options options = {.size = sizeof options, .format = format};
    for (int32_t i = 0; i < count; i++) {
        tscd_graph *graph;
        const tscd_status status = tscd_graph_read_memory(test_context(), cases[i][0],
                                                          strlen(cases[i][0]), &options, &graph);
        if (status == TSCD_OK)
            fail_msg("not refused: %s", cases[i][0]);
        assert_holds(tscd_context_error(test_context()), cases[i][1]);
        assert_int_equal(status, TSCD_ERROR_FORMAT);
        assert_null(graph);
    }
}

#define PATH "a-b:2.5 b-c"

TEST(edge_lists_as_people_save_them)
{
    const reading_t files[] = {
        {"a b 2.5\nb c 1", PATH, NULL},
        {"  a  b   25e-1 \n\n\nb c\n", PATH, "were given 1: 1"},
        {"# made by hand\n% too\na b 2.5 # heavy\nb c 1\n", PATH, "comment lines skipped: 2"},
        {"a,b,2.5\n,,\nb,c,1\n", PATH, NULL},
        {"a;b;2,5\nb;c;1\n", PATH, NULL},
        {"a b 2,5\nb c 1,0\n", PATH, NULL},
        {"sep=|\na|b|2.5\nb|c|1\n", PATH, NULL},
        {"WEIGHT\tColour\tTarget\tsource\n2.5\tred\tb\ta\n1\tblue\tc\tb\n", PATH,
         "'Colour' was ignored"},
        {"Our friends,,\n,,\nFrom,To,Weight\na,b,2.5\nFrom,To,Weight\nb,c,1\n", PATH, "title"},
        {"who,whom,hours\na,b,2.5\nb,c,1\n", PATH, "header"},
        {"Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,2.5\nb,c,Directed,1,,1\n", PATH,
         NULL},
        {"SUID,interaction,name,weight\n7,pp,a (pp) b,2.5\n8,pp,b (pp) c,1\n", PATH, NULL},
        {"a b {'colour': 'red', 'weight': 2.5}\nb c {}\n", PATH, NULL},
        {"a b {'weight': np.float64(2.5)}\nb c {'weight': 1}\n", PATH, NULL},
        {"\"Lee, Ann\",\"Bo \"\"B\"\"\"\nCy Young, \"Lee, Ann\"\n",
         "Lee, Ann-Bo \"B\" Lee, Ann-Cy Young", NULL},
        {"\"Ann Lee\" Bo\n", "Ann Lee-Bo", NULL},
        {"a,Bo Li\nbo\xC2\xA0Li.,a\n", "a-Bo Li a-bo\xC2\xA0Li.", "look alike"},
        {"Zo\xC3\xAB Zoe\xCC\x88\n", "Zo\xC3\xAB-Zoe\xCC\x88", "look alike"},
        {"1,2.0\n2,3.0\n", "1-2.0 2-3.0", "'2.0' and '2' look alike"},
        {"1 2 # old, short\n2 3 # new; long\n", "1-2 2-3", NULL},
        {"source,target\n#tag,b\n", "#tag-b", NULL},
        {"source;target;weight\na;b;1.234,5\n", "a-b:1234.5", NULL},
        {"1 2\n01 3000000000\n", "1-2 01-3000000000", NULL},
        {"1\t2\n2\t3\n3 4\n", "1-2 2-3 3-4", NULL},
        {"# Nodes: 3 Edges: 5\n1\t2\n2\t1\n", "1-2", "promises 5 edges"},
        {"% bip unweighted\n% 2 2 1\n1 1\n2 1\n", "1-1' 1'-2", "bipartite"},
        {"1 2 3 1700000000\n1 2 4 1700000001\n2 2 1 1700000002\n", "1-2:7", "loops dropped: 1"},
        {"a b 0.1000000000000000055511151231257827\n", "a-b:0.1", NULL},
    };
    check_files(TSCD_FORMAT_EDGELIST, files, COUNT(files));
}

TEST(choosing_the_weights)
{
    const char *const sheet = "source,target,year,cost\na,b,1999,2.5\nb,c,2001,1\n";
    check_with((tscd_read_options){.weight_column = "COST"}, (reading_t){sheet, PATH, NULL},
               TSCD_FORMAT_EDGELIST);
    check_with((tscd_read_options){.weight_column = "4"}, (reading_t){sheet, PATH, NULL},
               TSCD_FORMAT_EDGELIST);
    check_with((tscd_read_options){0}, (reading_t){sheet, "a-b b-c", "--weight-column"},
               TSCD_FORMAT_EDGELIST);
    check_with((tscd_read_options){.unweighted = 1}, (reading_t){"a b -1\na b x\n", "a-b", NULL},
               TSCD_FORMAT_EDGELIST);
    const tscd_read_options absent = {.size = sizeof absent, .weight_column = "price"};
    tscd_graph *graph;
    assert_fails(tscd_graph_read_memory(test_context(), sheet, strlen(sheet), &absent, &graph),
                 TSCD_ERROR_FORMAT, "no column 'price'");
    assert_fails(tscd_graph_read_memory(test_context(), "1 2 3", 5, &absent, &graph),
                 TSCD_ERROR_FORMAT, "no header");
}

TEST(encodings)
{
    const reading_t reading = {"", "Zo\xC3\xAB-\xE2\x82\xAC", NULL};
    const char little[] = "\xFF\xFEZ\0o\0\xEB\0 \0\xAC\x20\r\0\n\0",
               big[] = "\xFE\xFF\0Z\0o\0\xEB\0 \x20\xAC", legacy[] = "Zo\xEB \x80",
               wide[] = "\xFF\xFE\0\0Z\0\0\0o\0\0\0\xEB\0\0\0 \0\0\0\xAC\x20\0\0",
               pair[] = "\xFF\xFEx\0 \0\x3D\xD8\0\xDE";
    const tscd_read_options none = {0};
    check_bytes(little, sizeof little - 1, none, reading, TSCD_FORMAT_EDGELIST);
    check_bytes(little + 2, sizeof little - 3, none, reading, TSCD_FORMAT_EDGELIST);
    check_bytes(big, sizeof big - 1, none, reading, TSCD_FORMAT_EDGELIST);
    check_bytes(wide, sizeof wide - 1, none, reading, TSCD_FORMAT_EDGELIST);
    check_bytes(legacy, sizeof legacy - 1, none, (reading_t){"", reading.edges, "Windows-1252"},
                TSCD_FORMAT_EDGELIST);
    check_bytes(pair, sizeof pair - 1, none, (reading_t){"", "x-\xF0\x9F\x98\x80", NULL},
                TSCD_FORMAT_EDGELIST);
    tscd_graph *graph;
    assert_fails(tscd_graph_read_memory(test_context(), pair, sizeof pair - 3, NULL, &graph),
                 TSCD_ERROR_FORMAT, "UTF-16");
    assert_fails(tscd_graph_read_memory(test_context(), "ann bo\nbo cy\0 di\n", 17, NULL, &graph),
                 TSCD_ERROR_FORMAT, "line 2: a NUL");
}

/* Where no locale with a decimal comma is installed, this is skipped. */
TEST(the_locale_changes_nothing)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        skip();
    tscd_graph *graph;
    const char text[] = "a b 2.50000000000000000000\nb c 1.0e0";
    const tscd_status status = tscd_graph_read_memory(NULL, text, sizeof text - 1, NULL, &graph);
    assert_non_null(setlocale(LC_ALL, "C"));
    assert_ok(status);
    assert_string_equal(edges_text(graph), PATH);
    tscd_graph_free(graph);
}

TEST(damaged_and_foreign_files)
{
    const char *const files[][2] = {
        {"", "no edges"},
        {"Source,Weight\na,1\nb,2\n", "line 1: the header names only one end"},
        {"source,target,weight\n,,kg\n", "none is here"},
        {"source,target\n", "no edges"},
        {"1 2\n3\n", "line 2: an edge needs two vertices"},
        {"1 2 1\n2 3 -4\n", "line 2: the weight '-4' is negative"},
        {"1 2 1\n2 3 nan\n", "not a number"},
        {"1 2 1e999\n", "infinite"},
        {"a,b\nb,c\nc,\"d\n", "line 3: a quotation mark"},
        {"a b {'weight': 2\n", "closing brace"},
        {"source,target,weight\na,b,1,5\n", "more fields"},
        {"a\tb\t1,234\n", "ambiguous"},
        {",e,f,g,h\na,0,1,0,0\nb,1,0,0,1\nc,0,0,1,0\n", "not square"},
        {",a,b\na,0,n/a\nb,1,0\n", "the entry 'n/a'"},
        {"a to b\nb to c\na to c\n", "--columns"},
        {"1 2 3 4 5 6\n1 2\n3 1 4\n", "lists of neighbours"},
        {"SUID,interaction,name\n7,pp,ab\n", "a (interaction) b"},
        {"\xC3\xA9 b\nb \xE9\n", "line 2: this line is not UTF-8"},
        {"\x1F\x8B\x08", "cut short"},
        {"\x1F\x8B\x08\x80", "unknown kind"},
        {"PK\x03\x04", "save the sheet as CSV"},
        {"<?xml version='1.0'?><gexf>", "inside <gexf>"},
        {"{\"nodes\": []}", "JSON"},
        {"digraph g {\na -> b\n}", "DOT"},
        {"<!DOCTYPE html>", "web page"},
        {"// made by hand\n/* long\n ago */ graph\n{ a -- b }", "DOT"},
        {"# note\nnodedef>name VARCHAR\n", "GDF"},
        {"% note\nDL n=3\nformat = edgelist1\n", "UCINET"},
        {"dl\nN=3\n", "UCINET"},
        {"# note\nDQc\n", "graph6"},
        {"# a\nb 1\n# b\nc 2\n# c\nd 1\n", "LGL"},
        {"a 1\nb {}\nb 0\n", "multiline"},
        {"<?xml version='1.0' encoding='ISO-8859-2'?><graphml a='\xB3'/>", "'ISO-8859-2'"},
    };
    check_refused(TSCD_FORMAT_AUTO, files, COUNT(files));
    tscd_graph *graph;
    assert_fails(tscd_graph_read(test_context(), "absent.edges", NULL, &graph), TSCD_ERROR_IO,
                 "absent.edges: no such file");
    assert_fails(tscd_graph_read(test_context(), ".", NULL, &graph), TSCD_ERROR_IO, "directory");
}

TEST(metis)
{
    const reading_t files[] = {
        {"% a path\n4 2\n2\n1 3\n2\n\n", "1-2 2-3", NULL},
        {"3 2 10 0\n4 2\n5 1 3\n6 2\n", "1-2 2-3", NULL},
        {"3 2 % a path\n2\n1 3 % the middle\n2\n", "1-2 2-3", NULL},
        {"3 2 001\n2 5\n1 5 3 1\n2 1\n", "1-2:5 2-3", NULL},
        {"3 2 111 2\n9 1 1 2 5\n9 2 1 1 5 3 1\n% between\n9 3 1 2 1\n", "1-2:5 2-3", NULL},
    };
    check_files(TSCD_FORMAT_METIS, files, COUNT(files));
    check_with((tscd_read_options){.name = "x.graph"},
               (reading_t){"4 1\n2\n1", "1-2", "isolated: 2"}, TSCD_FORMAT_METIS);
    const char *const bad[][2] = {{"% nothing\n", "no header"},
                                  {"3 2\n2\n1 3\n", "declares 3 vertices, but there are 2"},
                                  {"3 2\n2 3\n1\n2\n", "does not list"},
                                  {"2 1 1\n2 4\n1 5\n", "same weight"},
                                  {"2 2\n2\n1\n", "declares 2 edges"},
                                  {"2 1\n2\n1\n1\n", "line 4"},
                                  {"2 1\n0\n1\n", "line 2: '0' is not a vertex"},
                                  {"2 1 1\n2\n1 1\n", "missing"},
                                  {"2 1 7\n", "code"},
                                  {"x 1\n", "number of vertices"}};
    check_refused(TSCD_FORMAT_METIS, bad, COUNT(bad));
}

TEST(dimacs)
{
    const reading_t files[] = {
        {"c flow\np max 3 2\nn 3 t\nn 1 s\na 1 2 5\n\na 2 3 1\n", "1-2:5 2-3", NULL},
        {"p edge 3 2\nn 1 7\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3", "ignored: 1"}};
    check_files(TSCD_FORMAT_DIMACS, files, COUNT(files));
    const char *const bad[][2] = {
        {"a 1 2 3\n", "begins with"},          {"p min 2 1\n", "'min'"},
        {"p max 2 2\na 1 2 3\n", "cut short"}, {"p max 2 1\na 1 2\n", "FROM TO WEIGHT"},
        {"p max 2 0\nn 1 s\nn 1 t\n", "both"}, {"p max 2 0\nn 1 s\nn 2 s\n", "line 3"},
        {"p edge 2 1\ne 1\n", "missing"},      {"p edge 2 1\nq 1 2\n", "'q'"}};
    check_refused(TSCD_FORMAT_DIMACS, bad, COUNT(bad));
}

#define BANNER "%%MatrixMarket matrix "

TEST(matrix_market)
{
    const reading_t files[] = {
        {BANNER "coordinate real symmetric\n% note\n3 3 3\n1 1 -4\n2 1 2.5\n3 2 1\n", "1-2:2.5 2-3",
         "loops"},
        {BANNER "coordinate pattern general\n2 2 2\n1 2\n2 1\n", "1-2", "both ways"},
        {BANNER "array integer general\n2 2\n0\n3\n4\n0\n", "1-2:7", NULL},
        {BANNER "array real symmetric\n3 3\n0\n2\n0\n0\n5\n0\n", "1-2:2 2-3:5", NULL}};
    check_files(TSCD_FORMAT_MATRIX_MARKET, files, COUNT(files));
    const char *const bad[][2] = {
        {"2 2 1\n1 2\n", "begins with"},
        {BANNER "sparse real general\n", "banner"},
        {BANNER "coordinate text general\n", "field"},
        {BANNER "array pattern general\n", "field"},
        {BANNER "coordinate complex general\n", "--unweighted"},
        {BANNER "coordinate real general\n", "size is missing"},
        {BANNER "coordinate real general\n2 3 0\n", "square"},
        {BANNER "coordinate real general\n2 2 1\n1 2\n", "no value"},
        {BANNER "coordinate real general\n2 2 2\n1 2 1\n", "declares 2 entries"},
        {BANNER "array real general\n1 1\nx\n", "not a number"}};
    check_refused(TSCD_FORMAT_MATRIX_MARKET, bad, COUNT(bad));
}

TEST(gml)
{
    const reading_t files[] = {
        {"Creator \"me [1]\"\nVersion 1\n# note\ngraph\n[\n directed 0 node [ id 7 label "
         "\"A&amp;&#233;\" graphics [ x 1 fill [ r 1 ] ] ]\n"
         "edge [ source 7 target 8 value 2.5 ]\n node [ id 8 label \"b c\" ]\n]\ngraph [ ]\n",
         "A&\xC3\xA9-b c:2.5", "attribute 'value'"},
        {"graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 "
         "value 9 weight 3 ] ]",
         "1-2:3", "used twice"},
        {"graph [ node [ id 1 label \"M&uuml;ller\" ] node [ id 2 label \"&yuml;&x;\" ] edge [ "
         "source 1 target 2 km 4 ] ]",
         "M\xC3\xBCller-\xC3\xBF&x;", "'km' was ignored"}};
    check_files(TSCD_FORMAT_GML, files, COUNT(files));
    const char *const bad[][2] = {
        {"graph [\nnode [ id 1 ]\n", "line 2: the file ends"},
        {"graph [ label \"x ]", "never closes"},
        {"graph [ node [ x 1 ] ]", "no id"},
        {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 1 already"},
        {"graph [ node [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 2: an edge ends at '2'"},
        {"graph [ edge [ source 1 ] ]", "no target"},
        {"graph [ node ]", "not a key followed by a value"},
        {"Version 1", "no 'graph"}};
    check_refused(TSCD_FORMAT_GML, bad, COUNT(bad));
}

#define GRAPHML(content) "<graphml><graph>" content "</graph></graphml>"

TEST(graphml)
{
    const reading_t files[] = {
        {"<?xml version=\"1.0\"?>\n<!DOCTYPE graphml [ <!ENTITY x \">\"> <!-- ] --> ]>\n<g:graphml "
         "xmlns:g=\"urn:x\">\n"
         "<g:key id=\"n\" for=\"node\" attr.name=\"weight\"/><g:key id=\"w\" for=\"edge\" "
         "attr.name=\"Weight\"><g:desc/><g:default>2.5</g:default></g:key>\n"
         "<g:graph edgedefault=\"undirected\"><!-- <node id=\"no\"/> --><g:node id='a'><g:data "
         "key=\"n\">9</g:data></g:node>\n"
         "<g:edge target = \"b\" source=\"&#x61;\"/><g:node id=\"b\"/><g:node id=\"c\"/>\n"
         "<g:edge source=\"b\" target=\"c\"><g:data key=\"x\">4</g:data><g:data key=\"w\"> "
         "<![CDATA[1]]> </g:data></g:edge></g:graph><g:graph/></g:graphml>\n",
         PATH, "only the first"},
        {GRAPHML("<node id='a'><graph><node id='b'/></graph></node><edge source='a' target='b'/>"),
         "a-b", "merged into the whole"},
        {GRAPHML("<node id='a'><graph><node id='b'/></graph></node>"), "", "left out"}};
    check_files(TSCD_FORMAT_GRAPHML, files, COUNT(files));
    const char *const bad[][2] = {
        {"<!DOCTYPE g [<!ENTITY e 'a'>]>" GRAPHML("<node id='&e;'/>"), "no other is expanded"},
        {"<graphml>\n<graph>\n<node id='a'/>\n", "line 3: the file ends inside <graph>"},
        {GRAPHML("<node id='a'>"), "does not close"},
        {GRAPHML("<node id=a/>"), "no quoted value"},
        {GRAPHML("<hyperedge/>"), "hyperedges"},
        {GRAPHML("<locator/>"), "another file"},
        {GRAPHML("<edge source='a'/>"), "no target"},
        {GRAPHML("<!-- "), "comment"},
        {"<graphml><graph id='", "a tag opens"},
        {"<graphml/>", "no <graph>"},
        {"<svg/>", "outermost"}};
    check_refused(TSCD_FORMAT_GRAPHML, bad, COUNT(bad));
}

TEST(pajek_and_sif)
{
    const reading_t files[] = {
        {"*Network my.net [2-Mode]\n*Vertices 3\n1 \"a\" 0.1 0.2\n2 b\n3 \"c\"\n*Arcs\n*Edges\n1 2 "
         "2.5 c Blue\n2 3 c Red\n*Partition p\n1\n",
         PATH, "'*Partition'"},
        {"% lists\n*vertices 3\n*Edgeslist\n1 2 3\n", "1-2 1-3", NULL},
        {"*Vertices 3\n*Edges\n1: 1 2 4\n2: 2 3\n", "1-2:4 2-3", NULL},
        {"*Vertices 2\n*Matrix\n0 3\n3 0\n", "1-2:3", NULL},
        {"*Vertices 3 1\n*Matrix\n0 4\n", "1-3:4", NULL}};
    check_files(TSCD_FORMAT_PAJEK, files, COUNT(files));
    const char *const bad[][2] = {{"*Edges\n", "*Vertices N"},
                                  {"*Vertices 2\n1 \"a\n", "never closes"},
                                  {"*Vertices 2\n1 a\n", "cut short"},
                                  {"*Vertices 2\n*Edges\n1 3\n", "line 3: '3' is not a vertex"},
                                  {"*Vertices 2\n*Matrix\n0 1 1\n", "matrix entries"},
                                  {"*Vertices 1\n*Matrix\nx\n", "not a number"},
                                  {"*Vertices 2\n*Ties\n", "'*Ties'"}};
    check_refused(TSCD_FORMAT_PAJEK, bad, COUNT(bad));
    check_with((tscd_read_options){.name = "x.sif"}, (reading_t){"a pp b c\nd\n", "a-b a-c", NULL},
               TSCD_FORMAT_SIF);
    check_with((tscd_read_options){.name = "x.SIF"},
               (reading_t){"a 1\tbinds to\tb 2\n", "a 1-b 2", NULL}, TSCD_FORMAT_SIF);
    check_refused(TSCD_FORMAT_SIF, (const char *const[][2]){{"a pp\n", "no target"}}, 1);
}

TEST(direction_is_kept_for_flows)
{
    const char *const files[] = {
        "p max 3 2\nn 1 s\nn 3 t\na 2 1 5\na 2 3 5\n",
        "source,target,type\n1,1,Directed\n2,1,Directed\n3,2,Undirected\n",
        "{\"options\": {\"type\": \"directed\"}, \"nodes\": [{\"key\": \"1\"}, {\"key\": \"2\"}, "
        "{\"key\": \"3\"}], \"edges\": [{\"source\": \"2\", \"target\": \"1\"}, {\"source\": "
        "\"3\", \"target\": \"2\", \"undirected\": true}]}",
        "*Vertices 3\n*Arcs\n2 1\n*Edges\n3 2\n",
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 ] "
        "edge [ source 2 target 3 ] ]",
        GRAPHML("<node id='1'/><node id='2'/><node id='3'/><edge source='2' target='1' "
                "directed='true'/><edge source='3' target='2'/>")};
    const int32_t sides[][3] = {{0, TSCD_FREE, 1}, {TSCD_FREE, 0, 1}};
    for (int32_t i = 0; i < 2 * COUNT(files); i++) {
        tscd_graph *graph;
        tscd_result *result;
        assert_ok(tscd_graph_read_memory(NULL, files[i / 2], strlen(files[i / 2]), NULL, &graph));
        assert_ok(tscd_maxflow(NULL, graph, sides[i % 2], NULL, &result));
        assert_int_equal(tscd_result_cut(result) > 0, i % 2);
        tscd_result_free(result);
        tscd_graph_free(graph);
    }
}

static void check_limit(const char *start, const char *repeated, int32_t times, tscd_status status,
                        const char *words)
{
    char *const text = ARRAY(char, strlen(start) + strlen(repeated) * (size_t)times),
                *end = stpcpy(text, start);
    while (times-- > 0)
        end = stpcpy(end, repeated);
    meter_t meter = {0};
    tscd_context *context = metered_context(&meter);
    tscd_graph *graph;
    assert_int_equal(tscd_graph_read_memory(context, text, strlen(text), NULL, &graph), status);
    assert_holds(tscd_context_error(context), words);
    assert_at_most((double)meter.peak, 1e6);
    tscd_context_free(context);
    free(text);
}

TEST(limits_are_met_in_little_memory)
{
    check_limit("p edge 2000000000 1\n", "", 0, TSCD_ERROR_LIMIT, "--max-vertices");
    check_limit("*Vertices 99999999999999999999999\n", "", 0, TSCD_ERROR_LIMIT, "limit");
    check_limit(BANNER "array real general\n50000000 50000000\n", "", 0, TSCD_ERROR_LIMIT, "limit");
    check_limit("p edge 2 9000000000000\n", "", 0, TSCD_ERROR_FORMAT, "cut short");
    check_limit("a ", "b", 5000, TSCD_ERROR_FORMAT, "longer than 4096");
    check_limit("graph [ ", "a [ ", 9999, TSCD_ERROR_FORMAT, "nested");
    check_limit("{\"a\": ", "[", 9999, TSCD_ERROR_FORMAT, "nested");
    check_limit("<gexf><graph>", "<nodes>", 9999, TSCD_ERROR_FORMAT, "nested");
    check_limit("<graphml>", "<a>", 9999, TSCD_ERROR_FORMAT, "nested");
}

TEST(many_names_from_a_stream)
{
    FILE *stream = tmpfile();
    for (int32_t i = 0; i < 30000; i++)
        assert_true(fprintf(stream, "%d v%d\n", (30000 - i) * 997, i / 2) > 0);
    rewind(stream);
    tscd_graph *graph;
    assert_ok(tscd_graph_read_stream(NULL, stream, NULL, &graph));
    assert_int_equal(fclose(stream), 0);
    assert_int_equal(tscd_graph_vertices(graph), 45000);
    for (int32_t v = 0; v < 45000; v++)
        assert_int_equal(tscd_graph_find(graph, tscd_graph_name(graph, v)), v);
    assert_int_equal(tscd_graph_find(graph, "996"), -1);
    tscd_graph_free(graph);
}

static tscd_status read_table(const char *text, int32_t kind, tscd_table **table)
{
    tscd_graph *graph;
    assert_ok(tscd_graph_read_memory(NULL, "a b\nb =c\n", 9, NULL, &graph));
    const tscd_status status =
        tscd_table_read_memory(test_context(), graph, text, strlen(text), kind, table);
    tscd_graph_free(graph);
    return status;
}

static tscd_status read_with_nodes(const char *nodes, tscd_graph **graph)
{
    const char *const text = "a b\nb c\n";
    tscd_read_options options = {.size = sizeof options,
                                 .nodes_stream = fmemopen((char *)nodes, strlen(nodes), "r")};
    const tscd_status status =
        tscd_graph_read_memory(test_context(), text, strlen(text), &options, graph);
    assert_int_equal(fclose(options.nodes_stream), 0);
    return status;
}

TEST(rosters)
{
    const struct {
        const char *nodes, *last, *note;
        double heaviest; /* of the four vertices, over their mean */
    } cases[] = {
        {"d\n", "d", "added from the nodes: 1", 1},
        {"Name\na\nAnn Lee\n", "Ann Lee", "", 1},
        {"a 1\nb 1\nc 1\nAnn Lee 5\n", "Ann Lee", "", 2.5},
        {"who load\na 5\nd 1\n", "d", "were given 1: 2, the first 'b'", 2.5},
        {"\"\",\"who\",\"load\"\n\"1\",\"a\",5\n\"2\",\"d\",1\n", "d", "'load', of the nodes is a",
         2.5},
        {"town;people;area\na;1;2,5\nb;1;0,5\nc;1;0,5\nd;1;0,5\n", "d", "'area'", 2.5},
        {"Census\n\nload,name\n5,a\n1,d\n", "d", "as a title", 2.5},
        {"a\tred\t5\nd\tblue\t1\n", "d", "column 2 of the nodes was ignored", 2.5},
    };
    tscd_graph *graph;
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_graph_info info = {.size = sizeof info};
        tscd_result *result;
        assert_ok(read_with_nodes(cases[i].nodes, &graph));
        assert_int_equal(tscd_graph_vertices(graph), 4);
        assert_string_equal(tscd_graph_name(graph, 3), cases[i].last);
        assert_ok(tscd_graph_describe(NULL, graph, &info));
        assert_holds(info.notes, cases[i].note);
        assert_ok(tscd_partition(NULL, graph, 4, NULL, &result));
        assert_near(info_of(result).imbalance + 1, cases[i].heaviest, 1e-12);
        tscd_result_free(result);
        tscd_graph_free(graph);
    }
    assert_fails(read_with_nodes("a 1\nTotal 1\n", &graph), TSCD_ERROR_FORMAT, "totals");
    assert_fails(read_with_nodes("a 1\na 2\n", &graph), TSCD_ERROR_FORMAT, "listed again");
    assert_fails(read_with_nodes("a,1\nb,-2\n", &graph), TSCD_ERROR_FORMAT, "negative");
    assert_fails(read_with_nodes("a,1\nb,2\nc,NA\n", &graph), TSCD_ERROR_FORMAT, "line 3");
    assert_fails(read_with_nodes("a\t1,200\nb\t3\n", &graph), TSCD_ERROR_FORMAT, "ambiguous");
    assert_fails(read_with_nodes("A 1\nB 2\n", &graph), TSCD_ERROR_FORMAT, "no row names");
}

TEST(tables_of_parts_and_links)
{
    const struct {
        const char *text;
        int32_t kind, values[4];
        const char *first_label;
    } files[] = {{"a 10\nb 9\n", TSCD_TABLE_PARTS, {1, 0, -1}, "9"},
                 {"b red\n'=c blue\nb red\n", TSCD_TABLE_PARTS, {-1, 0, 1}, "red"},
                 {"\xEF\xBB\xBF"
                  "Class;Notes;NAME\r\nx y;;a\r\n;?;b\r\n",
                  TSCD_TABLE_PARTS,
                  {0, -1, -1},
                  "x y"},
                 {"who,team\na,1\nb,2\n", TSCD_TABLE_PARTS, {0, 1, -1}, "1"},
                 {"1\n0\n1\n", TSCD_TABLE_PARTS, {1, 0, 1}, "0"},
                 {"first,second\n=c,a\na,b", TSCD_TABLE_LINKS, {2, 0, 0, 1}, NULL},
                 {"from,to\n=c,a\n\"a\",b", TSCD_TABLE_LINKS, {2, 0, 0, 1}, NULL}};
    tscd_table *table;
    for (int32_t i = 0; i < COUNT(files); i++) {
        assert_ok(read_table(files[i].text, files[i].kind, &table));
        assert_memory_equal(tscd_table_values(table, NULL), files[i].values,
                            (files[i].first_label ? 3 : 4) * sizeof(int32_t));
        assert_string_equal(files[i].first_label ? tscd_table_label(table, 0) : "",
                            files[i].first_label ? files[i].first_label : "");
        assert_null(tscd_table_label(table, 2));
        tscd_table_free(table);
    }
    assert_fails(read_table("a 0\nz 1\n", TSCD_TABLE_PARTS, &table), TSCD_ERROR_FORMAT,
                 "line 2: the graph has no vertex 'z'");
    assert_fails(read_table("a 0\nB 1\n", TSCD_TABLE_PARTS, &table), TSCD_ERROR_FORMAT,
                 "but has 'b'");
    assert_fails(read_table("a 0\na 1\n", TSCD_TABLE_PARTS, &table), TSCD_ERROR_FORMAT,
                 "line 2: vertex 'a' is put in part '1'");
    assert_fails(read_table("a 0\nb\n", TSCD_TABLE_PARTS, &table), TSCD_ERROR_FORMAT,
                 "has no part");
    assert_fails(read_table("\n", TSCD_TABLE_PARTS, &table), TSCD_ERROR_FORMAT,
                 "no vertex is given a part");
    assert_fails(read_table("a b\nb\n", TSCD_TABLE_LINKS, &table), TSCD_ERROR_FORMAT, "line 2");
}

TEST(matrices_and_lists_of_neighbours)
{
    const reading_t matrices[] = {
        {",a,b,c\na,,2.5,\nb,2.5,,1\nc,,1,\n", PATH, NULL},
        {"\"a\" \"b\" \"c\"\n\"a\" 0 2.5 0\n\"b\" 2.5 0 1\n\"c\" 0 1 0\n", PATH, NULL},
        {"who;a;b;c\na;0;2,5;0\nb;0;0;1\nc;0;0;0\n", PATH, "not symmetric"},
        {"id,7,8,9\n7,0,2.5,0\n8,2.5,0,1\n9,0,1,0\n", "7-8:2.5 8-9", NULL},
        {"source,a,b,c\na,0,2.5,0\nb,2.5,0,1\nc,0,1,0\n", PATH, NULL},
        {"[[0, 2, 0],\n [2, 0, 1],\n [0, 1, 0]]", "1-2:2 2-3", NULL},
        {"a 0 2.5 0\nb 2.5 0 1\nc 0 1 0\n", PATH, NULL},
        {"a,b,c\nFALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE\n", "a-b b-c", NULL}};
    check_files(TSCD_FORMAT_MATRIX, matrices, COUNT(matrices));
    check_with((tscd_read_options){.format = TSCD_FORMAT_MATRIX},
               (reading_t){",c,a,b\na,0,0,2.5\nb,1,2.5,0\nc,0,0,1\n", PATH, NULL},
               TSCD_FORMAT_MATRIX);
    check_with((tscd_read_options){0},
               (reading_t){"0 1 2\n1 0 3\n1 2 0\n", "0-1:5 1-2:0", "--format matrix"},
               TSCD_FORMAT_EDGELIST);
    const char *const bad[][2] = {{"0 1 0\n1 0 1\n0 1\n", "cut short"},
                                  {"0 1 0\n", "square"},
                                  {"a,a\n0,1\n1,0\n", "twice"},
                                  {"0 1\n1 x\n", "not a number"}};
    check_refused(TSCD_FORMAT_MATRIX, bad, COUNT(bad));
    const reading_t lists[] = {
        {"Pupil,Friend 1,Friend 2,Friend 3\na,b,c,d\nb,c,,\n", "a-b a-c a-d b-c", NULL},
        {"1 2 3 4 5 6\n2 3\n3 4 5\n", "1-2 1-3 1-4 1-5 1-6 2-3 3-4 3-5", NULL},
        {"a b c\nb a\nc a\n", "a-b a-c", NULL},
        {"0 1\n1 2\n2\n", "0-1 1-2", NULL}};
    check_files(TSCD_FORMAT_ADJLIST, lists, COUNT(lists));
}

#define GEXF(content) "<gexf><graph>" content "</graph></gexf>"

TEST(gexf_and_json)
{
    const reading_t gexf[] = {
        {GEXF(
             "<attributes class='edge'><attribute id='0' title='km'/></attributes><nodes><node "
             "id='1' label='a'><nodes><node id='2' label='b'/></nodes></node><node id='c'/></nodes>"
             "<edges><edge source='1' target='2' weight='2.5'><attvalues><attvalue for='0' "
             "value='7'/></attvalues></edge><edge source='2' target='c' type='directed'/></edges>"),
         PATH, "'km' was ignored"},
        {GEXF("<attributes class='edge'><attribute id='0' "
              "title='capacity'><default>4</default></attribute></attributes><node id='a'/><node "
              "id='b'/><edge source='a' target='b'/>"),
         "a-b:4", "'capacity'"}};
    check_files(TSCD_FORMAT_GEXF, gexf, COUNT(gexf));
    const char *const bad_gexf[][2] = {{"<graphml/>", "outermost"},
                                       {"<gexf/>", "no <graph>"},
                                       {GEXF("<edge source='a'/>"), "no target"},
                                       {GEXF("<edge source='a' target='b'/>"), "no node has"}};
    check_refused(TSCD_FORMAT_GEXF, bad_gexf, COUNT(bad_gexf));
    const reading_t json[] = {
        {"{\"graph\": {\"x\": [[], {}]}, \"links\": [{\"source\": \"a\", \"target\": \"b\", "
         "\"weight\": 2.5}, {\"source\": \"b\", \"target\": \"c\", \"weight\": null}],\n\"nodes\": "
         "[{\"id\": \"a\"}, {\"id\": \"b\"}, \"c\"]}",
         PATH, "were given 1"},
        {"{\"nodes\": [{\"name\": \"\\u00e9\\\"\"}, {\"name\": \"\\ud83d\\ude00\"}], \"links\": "
         "[{\"source\": 1, \"target\": 0, \"value\": 3}]}",
         "\xC3\xA9\"-\xF0\x9F\x98\x80:3", "'value'"},
        {"{\"elements\": {\"nodes\": [{\"data\": {\"id\": 1}}, {\"data\": {\"id\": 0}}], "
         "\"edges\": [{\"data\": {\"source\": 0, \"target\": {\"id\": 1}}}]}}",
         "1-0", NULL},
        {"[{\"data\": {\"source\": \"a\", \"target\": \"b\"}}, {\"data\": {\"id\": \"b\"}}, "
         "{\"group\": \"nodes\", \"data\": {\"id\": \"a\"}}]",
         "b-a", NULL},
        {"{\"elements\": [{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\"}}, {\"data\": "
         "{\"id\": \"e\", \"source\": \"a\", \"target\": \"b\"}}]}",
         "a-b", NULL},
        {"[[1, 2, 5], [2, 3, 1], [3, 1, 2]]", "1-2:5 1-3:2 2-3", "--format matrix"},
        {"[[[0, 1], \"b\", 2]]", "[0,1]-b:2", NULL}};
    check_files(TSCD_FORMAT_JSON, json, COUNT(json));
    const char *const bad[][2] = {{"{\"links\": [", "cut short"},
                                  {"{\"a\": 1 \"b\": 2}", "a comma"},
                                  {"{\"links\": []} x", "end of the file"},
                                  {"{\"a\": \"b", "never closes"},
                                  {"{\"links\": [{\"source\": \"\\u0000\"}]}", "escape"},
                                  {"{\"links\": [{\"source\": 1}]}", "no target"},
                                  {"{\"nodes\": [\"a\"], \"links\": [[\"a\", \"z\"]]}", "'z'"},
                                  {"{\"links\": [], \"edges\": []}", "second list"}};
    check_refused(TSCD_FORMAT_JSON, bad, COUNT(bad));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edge_lists_as_people_save_them),
        cmocka_unit_test(choosing_the_weights),
        cmocka_unit_test(encodings),
        cmocka_unit_test(the_locale_changes_nothing),
        cmocka_unit_test(damaged_and_foreign_files),
        cmocka_unit_test(metis),
        cmocka_unit_test(dimacs),
        cmocka_unit_test(matrix_market),
        cmocka_unit_test(gml),
        cmocka_unit_test(graphml),
        cmocka_unit_test(pajek_and_sif),
        cmocka_unit_test(direction_is_kept_for_flows),
        cmocka_unit_test(limits_are_met_in_little_memory),
        cmocka_unit_test(many_names_from_a_stream),
        cmocka_unit_test(rosters),
        cmocka_unit_test(tables_of_parts_and_links),
        cmocka_unit_test(matrices_and_lists_of_neighbours),
        cmocka_unit_test(gexf_and_json),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
