/* The command, run through the shell as a user would. TSCD is its path, and CASES that of
 * tests/cases-promised. */
#include <sys/wait.h>
#include <unistd.h>

#include "support/support.h"

#define OUT read_file("out")
#define ERR read_file("err")
#define assert_runs(line) assert_int_equal(shell(line), 0)
#define assert_prints(line, text) (assert_runs(line), assert_string_equal(OUT, text))
#define assert_refused(line, status, words)                                                        \
    (assert_int_equal(shell(line), status), assert_holds(ERR, words))

static int shell(const char *line)
{
    char script[1024];
    write_file("g", "a b\nb c\na c\nc d\nd e\ne f\nd f\n");
    (void)snprintf(script, sizeof script, "tscd() { \"$TSCD\" \"$@\"; }; (%s) >out 2>err", line);
    const int status = system(script); /* NOLINT(cert-env33-c): the shell is what is under test */
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static double member(const char *key)
{
    char quoted[64];
    (void)snprintf(quoted, sizeof quoted, "\"%s\": ", key);
    const char *const json = OUT;
    assert_holds(json, quoted);
    return strtod(strstr(json, quoted) + strlen(quoted), NULL);
}

#define HALVES "a\t0\nb\t0\nc\t0\nd\t1\ne\t1\nf\t1\n"

TEST(every_algorithm_splits_two_triangles)
{
    write_file("t", "a 0\nf 1\n");
    assert_prints("tscd detect g -k 2", HALVES);
    assert_holds(ERR, "6 vertices, 7 edges: 2 parts of 3, 3");
    assert_prints("cat g | tscd detect - -k2 --quiet --seed=7 --threads 2 --effort strong", HALVES);
    assert_string_equal(ERR, "");
    assert_prints("tscd detect g -k 2 --candidates centrality -p 4 -l 1 --nearest 2 --locality "
                  "hops --select conductance --no-refine",
                  HALVES);
    assert_prints("tscd maxflow g --source a,b --sink f", HALVES);
    assert_prints("tscd multiway g --terminals t --exact", HALVES);
    assert_prints("tscd kcut g -k 2", HALVES);
    assert_prints("tscd contract g -k 2 --min-size 2 --apart-top 2", HALVES);
    assert_prints("tscd partition g -k 2 --output-format metis", "0\n0\n0\n1\n1\n1\n");
}

TEST(k_is_chosen_and_confidence_written)
{
    assert_prints("tscd detect g --confidence sure", HALVES);
    assert_holds(ERR, "chose k = 2");
    assert_holds(read_file("sure"), "a\t0.8333\nb\t0.8333\nc\t0.6250\n");
    assert_runs("tscd detect g --min-size 4 --json");
    assert_holds(OUT, "\"k\": 1,\n  \"k_candidates\": [1],");
    assert_runs("tscd generate planted -n 300 -k 1 --degree 8 --mixing 0 | tscd detect - --json");
    assert_exactly(member("k"), 1);
    assert_holds(ERR, "no communities");
    assert_holds(ERR, "--resolution");
}

TEST(resolutions_levels_and_updates)
{
    assert_prints("tscd detect g --resolution 1 --levels levels", HALVES);
    assert_string_equal(read_file("levels"), HALVES);
    assert_runs("tscd detect g --resolution 0.1 --json");
    assert_true(member("k") == 1 && member("resolution") == 0.1);
    assert_holds(
        OUT,
        "\"levels\": [\n    {\"k\": 1, \"resolution\": 0.1, \"modularity\": 0, \"chosen\": true}");
    assert_runs("tscd detect g | tscd score g - --resolution 2 --json");
    assert_near(member("modularity"), 6.0 / 7 - 1, 1e-12);
    assert_runs("tscd detect g --output-format graphml");
    assert_holds(OUT, "<data key=\"level1\">1</data>");
    assert_runs("tscd detect g --directed --output-format gexf");
    assert_holds(OUT, "<attvalue for=\"level1\" value=\"1\"/>");
    assert_holds(ERR, "ignore direction");
    assert_refused("tscd detect g --resolution 1 -k 2", 2, "leave out -k");
    assert_refused("tscd detect g --resolution 0", 2, "above 0");
    assert_refused("tscd detect g --levels levels -k 2", 2, "left open");
    write_file("old", "a 4\nb 4\nc 2\ngone 9\n");
    assert_prints("tscd detect g --start old", "a\t4\nb\t4\nc\t4\nd\t10\ne\t10\nf\t10\n");
    assert_holds(ERR, "not in the graph");
    assert_prints("echo 'f z' | tscd detect g --start old --terminals - | tail -n 1", "f\tz\n");
    assert_refused("echo 'x 1' | tscd detect g --start -", 1, "none of the graph's vertices");
}

TEST(the_summary_says_what_else_was_done)
{
    assert_runs("tscd detect g --json");
    assert_holds(OUT, "\"notes\": [],");
    write_file("heavy", "a b 1e6\nb c 1\na c 1\nc d 1\nd e 1\ne f 1\nd f 1\n"
                        "f g 1\ng h 1\nh i 1\ng i 1\n");
    write_file("old", "a 1\nd 2\ng 3\n");
    assert_runs("tscd detect heavy --start old");
    assert_holds(ERR, "roots of the weights");
    assert_runs("tscd detect heavy --start old --json");
    assert_holds(OUT, "the resolution is for those\", \"the search went on");
    assert_runs("tscd detect g --trials 2");
    assert_holds(ERR, "the resolution only gave k");
}

TEST(labels_are_kept)
{
    write_file("t", "f red\na 7\n");
    assert_prints("tscd detect g --terminals t", "a\t7\nb\t7\nc\t7\nd\tred\ne\tred\nf\tred\n");
    assert_prints("echo 'a 1' | tscd detect g -k 2 --terminals - --output-format metis",
                  "1\n1\n1\n0\n0\n0\n");
    assert_prints("echo 'f x' | tscd partition g -k 2 --terminals - --output-format csv",
                  "Id,Part\na,0\nb,0\nc,0\nd,x\ne,x\nf,x\n");
}

TEST(constraints_reach_the_library)
{
    write_file("must", "c d\n");
    write_file("cannot", "e,d\nf,d\n");
    assert_prints(
        "tscd contract g -k 2 --must-link must --cannot-link cannot --output-format metis",
        "0\n0\n0\n0\n1\n1\n");
    assert_refused("tscd contract g -k 2 --must-link must --apart c,d", 1, "infeasible");
    assert_refused("tscd contract g -k 2 --max-size 2", 1, "infeasible");
}

TEST(no_link_or_terminal_is_dropped)
{
    write_file("ab", "a b\n");
    write_file("ef", "e f\n");
    write_file("cd", "c d\n");
    write_file("three", "c,d,e\n");
    assert_refused("tscd contract g -k 2 --cannot-link ab --cannot-link ef --must-link ab", 1,
                   "'a' and 'b'");
    assert_prints(
        "tscd contract g -k 3 --must-link cd --must-link ab --must-link ef --output-format metis",
        "0\n0\n1\n1\n2\n2\n");
    assert_prints("tscd partition g -k 2 --must-link three --output-format metis",
                  "0\n0\n1\n1\n1\n0\n");
    assert_refused("tscd detect g -k 2 --cannot-link three", 1, "infeasible");
    assert_refused("echo 'a b cc' | tscd contract g -k 2 --must-link -", 1, "no vertex 'cc'");
    assert_runs("echo 'a b 0.5' | tscd contract g -k 2 --must-link -");
    assert_holds(ERR, "column 3 was ignored");
    write_file("t", "a left\n");
    write_file("u", "f right\nd left\n");
    assert_runs("tscd multiway g --terminals t --terminals u");
    assert_holds(OUT, "a\tleft\nb\tleft\nc\tleft\nd\tleft\n");
    assert_refused("echo 'a right' | tscd detect g --terminals t --terminals -", 1, "another part");
    assert_refused("tscd partition g --sizes 3,3 --sizes 2,4", 2, "only once");
}

TEST(every_table_takes_flags)
{
    write_file("t", "side:who\nleft:a\nright:f\n");
    assert_runs(
        "tscd multiway g --terminals t --separator terminals=: --columns terminals=who,side");
    assert_holds(OUT, "c\tleft\nd\tright\n");
    write_file("p", "a 0 x\nb 0 x\nc 0 y\nd 1 y\ne 1 y\nf 1 y\n");
    assert_runs(
        "tscd score g p --truth p --columns parts=1,3 --columns truth=1,2 --columns 1,2 --json");
    assert_holds(OUT, "\"sizes\": [2, 4]");
    assert_string_equal(ERR, "");
    assert_runs("tscd partition g --start p --columns start=1,2,3 --imbalance 60%");
    assert_holds(OUT, "f\t1 y\n");
    write_file("l", "a f\nb c\n");
    assert_runs("tscd contract g -k 2 --must-link l --header=must-link --json");
    assert_exactly(member("cut"), 1);
    assert_refused("echo name,part | tscd multiway g --terminals - --no-header=terminals", 1,
                   "no vertex 'name'");
    write_file("c", "name,size,sea,land\na,9,0,9\nf,9,9,0\n");
    assert_runs("tscd multiway g --costs c --columns costs=name,land,sea --json");
    assert_holds(OUT, "\"total\": 1,");
    assert_prints("printf 'x,y,name\\n0,9,a\\n9,0,f\\n' | tscd maxflow g --costs -", HALVES);
    assert_runs("printf 'name,x,y,note\\na,0,9,old\\nf,9,0,new\\n' | tscd maxflow g --costs -");
    assert_holds(ERR, "('note') was ignored");
    write_file(
        "n",
        "id,zip,population\na,90210,5\nb,10001,1\nc,10002,1\nd,10003,1\ne,10004,1\nf,10005,1\n");
    assert_runs("tscd info g --nodes n");
    assert_holds(OUT, "'zip', of the nodes is a vertex weight");
    assert_holds(OUT, "--columns nodes=");
    assert_prints(
        "tscd partition g -k 2 --nodes n --columns nodes=id,population --output-format metis",
        "0\n1\n1\n1\n1\n1\n");
    assert_refused("tscd info g --columns nodes=1,2", 2, "no such file");
    assert_refused("tscd info g --header=graph", 2, "one of");
    assert_refused("tscd score g p --columns parts=1,9", 1, "no column '9'");
}

TEST(a_row_may_link_any_number_of_names)
{
    assert_runs("seq 0 60000 | awk '{ print \"v\" $1, \"v\" $1 + 1 }' >path; "
                "seq 0 50000 | sed s/^/v/ | tr '\\n' ' ' >row");
    assert_runs("tscd contract path -k 2 --must-link row --min-size 10001 --trials 1 --json");
    assert_holds(OUT, "\"sizes\": [50001, 10001]");
    assert_refused("tscd contract path -k 9 --cannot-link row", 1, "keeps 50001 vertices apart");
    assert_runs(
        "cut -d ' ' -f 1-100 row | tscd contract path -k 100 --cannot-link - --trials 1 --json");
    assert_exactly(member("cut"), 99);
}

TEST(a_signal_leaves_no_temporary_file)
{
    const char *const signals[] = {"TERM", "HUP"};
    for (int32_t i = 0; i < COUNT(signals); i++) {
        char line[400];
        (void)snprintf(
            line, sizeof line,
            "\"$TSCD\" generate planted -n 400000 -k 2 -o big & job=$!; "
            "until ls .tscd-* 2>/dev/null || [ -f big ]; do :; done; kill -%s $job; wait $job; "
            "echo status $?; rm -f big; ! ls .tscd-* 2>/dev/null",
            signals[i]);
        assert_runs(line);
        assert_holds(OUT, ".tscd-");
    }
}

/* Each line of the list is a command's arguments, a key of its JSON, and the right value. */
TEST(side_tables_that_the_first_release_read)
{
    assert_runs(
        "cd \"$CASES\" && tail -n +2 tables.tsv | while IFS='\t' read -r arguments key value; do "
        "tscd $arguments --json | grep -F \"\\\"$key\\\": $value,\" || exit; done");
    assert_holds(OUT, "\"sizes\": [3, 3]");
}

TEST(sizes_and_starts)
{
    assert_runs("tscd partition g --sizes 2,4 --connected --json");
    assert_holds(OUT, "\"sizes\": [2, 4]");
    assert_refused("tscd partition g --sizes 2,4 -k 3", 2, "lists 2 parts");
    assert_refused("tscd partition g --sizes 2,,4", 2, "positive numbers");
    assert_runs("tscd partition g -k 2 --imbalance 3");
    assert_holds(ERR, "300%");
    assert_runs("tscd partition g -k 2 --imbalance 3% --max-size 5");
    assert_null(strstr(ERR, "300%"));
    write_file("start", "a x\nb x\nd x\nc y\ne y\n");
    assert_prints("tscd partition g --start start", "a\tx\nb\tx\nc\tx\nd\ty\ne\ty\nf\ty\n");
    assert_runs("tscd detect g --start start --move-cost 9 --json");
    assert_true(member("moved") == 0 && member("cut") == 5);
    assert_prints(
        "echo 'a y' | tscd contract g --start start --terminals - --min-size 3 | head -n 1",
        "a\ty\n");
    assert_refused("tscd partition g -k 2 --move-cost 1", 2, "--start");
    assert_refused("tscd partition g --start start -o start", 1, "also an input");
}

TEST(a_roster_adds_vertices_and_weights)
{
    write_file("nodes", "Pupil,Form,Load\na,x,1\nb,x,1\nc,y,1\nd,y,1\ne,y,1\nf,y,1\nNew Kid,x,6\n");
    assert_runs("tscd partition g -k 2 --nodes nodes");
    assert_holds(OUT, "f\t0\nNew Kid\t1\n");
    assert_holds(ERR, "'Form', of the nodes was ignored");
    assert_refused("tscd contract g -k 2 --nodes nodes --max-weight 5.5", 1,
                   "the graph has a weight of 12");
    assert_refused("echo z | tscd detect g -k 1 --nodes - --connected", 1, "holds 'z'");
    assert_runs("echo 'a 9' | tscd partition g -k 2 --nodes - --imbalance 3% --json --quiet");
    assert_holds(ERR, "warning: a part weighs 28.57% more");
    assert_runs(
        "printf 'a 21\\nb 1\\nc 1\\nd 40\\ne 1\\nf 22\\n' | tscd partition g -k 2 --nodes -");
    assert_holds(ERR, "in several pieces; such close balance costs cut, so try --imbalance 1%");
}

TEST(json)
{
    write_file("t", "a 0\nf 1\n");
    assert_runs("tscd multiway g --terminals t --json");
    assert_true(member("vertices") == 6 && member("edges") == 7 && member("cut") == 1 &&
                member("lower_bound") == 1 && member("f") == 1 && member("seconds") >= 0);
    assert_near(member("conductance"), 2.0 / 7, 1e-15);
    assert_holds(OUT, "\"optimal\": true,\n  \"sizes\": [3, 3]");
    assert_runs("tscd detect g -k 2 --json -o parts");
    assert_null(strstr(OUT, "assignment"));
    assert_string_equal(read_file("parts"), HALVES);
    write_file("truth", "a x\nb x\nc y\nd y\ne y\nf y\n");
    assert_runs("tscd score g parts --truth truth --json");
    assert_near(member("modularity"), 5.0 / 14, 1e-15);
    assert_true(member("misplaced") == 1 && member("internal_density") == 0);
    assert_holds(OUT, "{\"part\": 1, \"size\": 3, \"cut\": 1,");
    assert_runs("tscd score g parts --truth parts");
    assert_holds(OUT, "nmi 1.0000");
    assert_holds(OUT, "  (all)\n");
    assert_holds(ERR, "the sum over the parts");
    assert_runs("printf '1 2 3\\n1 2 4\\n5 5 1\\n' | tscd info - --json");
    assert_true(member("total_weight") == 7 && member("components") == 2 &&
                member("loops_dropped") == 1 && member("edges_merged") == 1);
    assert_holds(OUT, "\"format\": \"edgelist\"");
}

TEST(flows)
{
    write_file("net", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2\n");
    assert_prints("tscd maxflow net --flows flows --cut-edges cut", "1\t0\n2\t0\n3\t1\n");
    assert_string_equal(read_file("flows"), "1\t2\t2\n2\t3\t2\n");
    assert_string_equal(read_file("cut"), "2\t3\t2\n");
    assert_runs("tscd maxflow g --source f --sink a --directed --json");
    assert_exactly(member("cut"), 0);
    assert_refused("tscd maxflow g --source a,b --sink b", 1, "vertex 'b' is both");
    assert_refused("tscd maxflow g --source z --sink b", 1, "no vertex 'z'");
}

TEST(names_stay_text_and_come_back)
{
    write_file("odd", "source,target\n=1+1,\"<b>&\"\"x\"\"\"\n\"Lee, Ann\",\"tab\there\\\"\n");
    assert_prints(
        "tscd maxflow odd --source 'Lee, Ann' --sink =1+1 --output-format csv | tee parts",
        "Id,Part\n\"'=1+1\",1\n\"<b>&\"\"x\"\"\",1\n\"Lee, Ann\",0\n\"tab\there\\\",0\n");
    assert_runs("tscd draw odd parts");
    assert_holds(OUT, "<title>&lt;b&gt;&amp;&quot;x&quot;</title>");
    assert_null(strstr(OUT, "<b>"));
    assert_runs("tscd kcut odd -k 2 | tscd score odd - --truth parts --json");
    assert_exactly(member("misplaced"), 0);
    assert_runs("tscd kcut odd -k 2 --json");
    assert_holds(OUT, "\"<b>&\\\"x\\\"\": 0");
    assert_holds(OUT, "\"tab\\u0009here\\\\\": 1");
}

static int32_t occurrences(const char *text, const char *part)
{
    int32_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST(drawings)
{
    assert_runs("tscd detect g -k 2 | tscd draw g - -o picture.svg");
    const char *const svg = read_file("picture.svg");
    assert_int_equal(occurrences(svg, "<title>"), 6);
    assert_int_equal(occurrences(strstr(svg, "class=\"cut\""), "<path"),
                     2); /* one is the legend's */
    assert_holds(svg, "part 1: 3 vertices");
    assert_runs("tscd generate planted -n 900 -k 45 --degree 8 -o big --truth truth && tscd draw "
                "big truth");
    assert_holds(OUT, "6 more: 120 vertices");
    assert_int_equal(occurrences(OUT, "<title>"), 900);
    assert_int_equal(occurrences(OUT, "nan"), 0);
    assert_runs("tscd draw big");
    assert_holds(OUT, "part 7:");
    assert_runs("echo 'a a' | tscd draw -");
    assert_holds(OUT, "1 vertex");
    assert_refused("echo 'a 0' | tscd draw g -", 1, "no part to vertex 'b'");
}

TEST(generated_communities_are_found)
{
    assert_runs("tscd generate gn -o gn --truth truth && tscd detect gn -k 4 | tscd score gn - "
                "--truth truth --json");
    assert_true(member("vertices") == 128 && member("edges") == 1024 && member("misplaced") == 0);
}

TEST(usage)
{
    assert_prints("tscd --version", "tscd " TSCD_VERSION "\n");
    assert_runs("tscd partition --help");
    assert_holds(OUT, "Example:\n  tscd partition");
    assert_refused("tscd", 2, "Commands:");
    assert_refused("tscd detcet g", 2, "did you mean 'detect'?");
    assert_refused("tscd detect g -k 2 --thread 2", 2, "did you mean '--threads'?");
    assert_refused("tscd partition g", 2, "-k K");
    assert_refused("tscd detect g -k 0", 1, "leave -k out");
    assert_refused("tscd detect g -k two", 2, "whole number");
    assert_refused("tscd detect g -k", 2, "needs a value");
    assert_refused("tscd detect g -k 2 --effort hard", 2, "default|fast|strong");
    assert_refused("tscd kcut g -k 2 --exact", 2, "does not apply");
    assert_refused("tscd detect - --terminals - <g", 2, "only one file");
    assert_refused("tscd detect absent -k 2", 1, "absent: no such file");
    assert_refused("tscd detect g -k 7", 1, "k is 7, but the graph has only 6");
    assert_refused("echo 'a b -1' | tscd info -", 1, "standard input, line 1");
}

TEST(a_failed_write_is_reported_and_loses_nothing)
{
    assert_runs("tscd generate planted -n 30000 --degree 4 -o big");
    write_file("kept", "before");
    assert_refused("tscd detect g -k 9 -o kept", 1, "k is 9");
    assert_refused("ulimit -f 1; tscd kcut big -k 1 -o kept", 1, "cannot write kept");
    assert_string_equal(read_file("kept"), "before");
    assert_prints("ls -A | grep -c '^.tscd' || true", "0\n");
    assert_refused("tscd detect g -k 2 -o g", 1, "also an input");
    assert_refused("tscd detect g -k 2 -o no/folder", 1, "cannot write no/folder");
    assert_refused("tscd kcut big -k 1 | true", 0, "cannot write standard output");
    if (access("/dev/full", W_OK) == 0)
        assert_refused("tscd detect g -k 2 >/dev/full", 1, "No space left");
}

TEST(the_time_limit_and_ctrl_c_keep_the_best_so_far)
{
    assert_runs("tscd detect g -k 2 --trials 2000000000 --time-limit 0.2 --json");
    assert_holds(OUT, "\"stopped\": true");
    /* Until the search begins the signal is ignored, as it is for any job in the background. */
    assert_runs("\"$TSCD\" detect g -k 2 --trials 2000000000 & job=$!; (while sleep 0.2 && kill "
                "-INT $job; do :; done) 2>/dev/null & wait $job");
    assert_holds(ERR, "stopped early");
    assert_holds(OUT, "\nf\t");
}

TEST(costs_and_infinite_capacities)
{
    write_file("two", "a -1 5\nf inf 0.5\n");
    assert_prints("tscd maxflow g --costs two", HALVES);
    assert_holds(ERR, "pay nothing: 4");
    assert_runs("tscd maxflow g --costs two --sink a --json");
    assert_exactly(member("total"), 5.5);
    assert_exactly(member("lower_bound"), 5.5);
    write_file("three", "name,sea,land,air\na,0,9,9\nf,9,9,0\n");
    assert_runs("tscd multiway g --costs three --json");
    assert_exactly(member("total"), 1);
    assert_holds(OUT, "\"sizes\": [3, 0, 3]");
    write_file("t", "b land\n");
    assert_runs("tscd multiway g --costs three --terminals t");
    assert_holds(OUT, "b\tland\n");
    assert_refused("echo b fog | tscd multiway g --costs three --terminals -", 1, "which is which");
    assert_refused("tscd maxflow g --costs three", 1, "costs for 3");
    assert_refused("echo a inf inf | tscd maxflow g --costs -", 1, "vertex 'a'");
    assert_refused("echo a 1 nan | tscd maxflow g --costs -", 1, "vertex 'a'");
    assert_refused("printf 'a 1 2\\nb 1\\n' | tscd maxflow g --costs -", 1, "no cost");
    assert_runs("echo a 7 6 5 4 3 2 1 0 | tscd multiway g --costs - --json");
    assert_exactly(member("k"), 8);
    write_file("pipes", "s a inf\na b 2.5\nb t Infinity\n");
    assert_runs("tscd maxflow pipes --source s --sink t --json");
    assert_exactly(member("cut"), 2.5);
    assert_refused("tscd maxflow pipes --source s --sink a", 1, "the flow is infinite");
    assert_refused("tscd kcut pipes -k 2", 1, "only maxflow");
}

#define GRID                                                                                       \
    "awk 'BEGIN { for (v = 0; v < 900; v++) { if (v % 30) print v - 1, v; if (v >= 30) print v - " \
    "30, v } }' >grid"

/* Vertices are drawn in their order, which is 0, 1, 2, ... here. */
TEST(a_mesh_is_drawn_in_its_shape)
{
    assert_runs(GRID
                " && tscd partition grid -k 36 --effort fast -o parts && tscd draw grid parts");
    double x[900], y[900];
    long colour[900], part[900];
    const char *svg = OUT, *parts = read_file("parts");
    for (int32_t v = 0; v < 900; v++) {
        svg = strstr(svg + 1, "<circle cx=");
        x[v] = strtod(svg + 12, NULL);
        y[v] = strtod(strstr(svg, "cy=") + 4, NULL);
        colour[v] = strtol(strchr(svg, '#') + 1, NULL, 16);
        part[v] = strtol(parts = strchr(parts + 1, '\t'), NULL, 10);
    }
    for (int32_t v = 31; v < 900; v++)
        for (int32_t step = v % 30 ? 1 : 30; step <= 30; step += 29) {
            assert_near(hypot(x[v] - x[v - step], y[v] - y[v - step]), 23, 13);
            assert_true((colour[v] == colour[v - step]) == (part[v] == part[v - step]));
        }
    assert_runs("echo 'Maximiliana_von_Hohenberg b' | tscd draw -");
    assert_holds(OUT, ">Maximiliana_von_Hohenberg</text>");
}

TEST(what_is_written_reads_back)
{
    write_file("odd", "source,target,weight,type\n\"#a\",\"b <&> \"\"c\"\"\",2.5,Directed\n\"b <&> "
                      "\"\"c\"\"\",\"d\te\nf\",1,Directed\n\"d\te\nf\",=\xC3\xA9,3,Directed\n="
                      "\xC3\xA9,\"#a\",0.1,Directed\n");
    assert_runs("tscd maxflow odd --source '#a' --sink '=\xC3\xA9' -o first --flows flows");
    for (int32_t i = 0; i < 5; i++) {
        const char *const flags[] = {"", "--output-format csv", "--json", "--output-format graphml",
                                     "--output-format gexf"};
        char line[256];
        (void)snprintf(
            line, sizeof line,
            "tscd maxflow odd --terminals first %s >saved && tscd maxflow %s --terminals saved",
            flags[i], i < 3 ? "odd" : "saved");
        assert_prints(line, read_file("first"));
        assert_holds(ERR, "minimum cut 1,");
    }
    assert_runs("tscd maxflow flows --directed --terminals first");
    assert_holds(ERR, "4 vertices, 4 edges");
    assert_runs("tscd detect g -k 2 --output-format graphml");
    assert_int_equal(occurrences(OUT, "<data key=\"confidence\">"), 6);
    assert_runs("tscd kcut g -k 2 -o parts.GEXF");
    assert_holds(ERR, "--output-format gexf");
    assert_runs("printf '2 1\\n1 3\\n' | tscd kcut - -k 2 --output-format metis");
    assert_holds(ERR, "first appear");
}

TEST(gzip_and_the_layout)
{
    assert_runs(GRID " && tscd info grid >plain && gzip -9 <grid | tscd info -");
    assert_string_equal(OUT, read_file("plain"));
    assert_runs("(head -n 1 grid | gzip; tail -n +2 grid | gzip -1; head -c 9 /dev/zero) "
                ">two.edges.gz && tscd info two.edges.gz");
    assert_string_equal(OUT, read_file("plain"));
    assert_refused("gzip <grid | head -c 999 | tscd info -", 1, "cut short");
    assert_refused("(gzip <grid | head -c -8; printf 12345678) | tscd info -", 1, "checksum");
    assert_refused("(gzip <grid; echo more) | tscd info -", 1, "followed by");
    assert_refused("gzip <grid | gzip -1 | tscd info -", 1, "twice");
    assert_refused("head -c 200000000 /dev/zero | gzip | tscd info -", 1, "more than 200 times");
    assert_runs("printf 'n;x;y\\n1;a;b\\n' | tscd info - --separator ';' --header --columns y,2");
    assert_holds(
        OUT, "separated by ';'; header on line 1; ends in columns 3 ('y') and 2 ('x'); no weights");
    assert_holds(OUT, "\"b\" -- \"a\"  1");
    assert_refused("tscd info g --header --no-header", 2, "contradict");
    assert_refused("tscd info g --separator ab", 2, "one ASCII character");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_algorithm_splits_two_triangles),
        cmocka_unit_test(k_is_chosen_and_confidence_written),
        cmocka_unit_test(resolutions_levels_and_updates),
        cmocka_unit_test(the_summary_says_what_else_was_done),
        cmocka_unit_test(labels_are_kept),
        cmocka_unit_test(constraints_reach_the_library),
        cmocka_unit_test(no_link_or_terminal_is_dropped),
        cmocka_unit_test(every_table_takes_flags),
        cmocka_unit_test(a_row_may_link_any_number_of_names),
        cmocka_unit_test(a_signal_leaves_no_temporary_file),
        cmocka_unit_test(side_tables_that_the_first_release_read),
        cmocka_unit_test(sizes_and_starts),
        cmocka_unit_test(a_roster_adds_vertices_and_weights),
        cmocka_unit_test(json),
        cmocka_unit_test(flows),
        cmocka_unit_test(names_stay_text_and_come_back),
        cmocka_unit_test(drawings),
        cmocka_unit_test(generated_communities_are_found),
        cmocka_unit_test(usage),
        cmocka_unit_test(a_failed_write_is_reported_and_loses_nothing),
        cmocka_unit_test(the_time_limit_and_ctrl_c_keep_the_best_so_far),
        cmocka_unit_test(costs_and_infinite_capacities),
        cmocka_unit_test(a_mesh_is_drawn_in_its_shape),
        cmocka_unit_test(what_is_written_reads_back),
        cmocka_unit_test(gzip_and_the_layout),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
