/* The tscd command: its commands, their options, and where it starts. */
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "commands.h"

const option_t OPTIONS[] = {
    {"-k", "K", "the number of parts"},
    {"--terminals", "FILE", "'name part' lines: vertices whose part is fixed"},
    {"--candidates", "degree|centrality", "how vertices are ranked as centres"},
    {"-p", "P", "the number of candidates (default 10k)"},
    {"-l", "L", "the vertices beside a centre in its area (default half a part)"},
    {"--nearest", "H", "the vertices that centrality looks at"},
    {"--locality", "diffusion|hops", "what makes a vertex near to a centre"},
    {"--select", "auto|conductance|cut", "what the best trial has least of"},
    {"--source", "A,B", "the sources"},
    {"--sink", "C,D", "the sinks"},
    {"--flows", "FILE", "write 'from to flow' for every edge"},
    {"--cut-edges", "FILE", "write 'from to weight' for every edge of the cut"},
    {"--exact", NULL, "search until the cut is proven least"},
    {"--min-size", "N", "the fewest vertices in a part"},
    {"--max-size", "N", "the most vertices in a part"},
    {"--apart", "A,B,C", "vertices that must all be in different parts"},
    {"--apart-top", "N", "likewise the N vertices of highest degree"},
    {"--must-link", "FILE", "'name name' lines: pairs that must share a part"},
    {"--cannot-link", "FILE", "'name name' lines: pairs that must not"},
    {"--merge", "edge|uniform", "merge along edges, or any two vertices as the paper does"},
    {"--imbalance", "SHARE", "0.03 lets a part be 3% above the mean (default 0)"},
    {"--no-refine", NULL, "the paper's algorithm alone, with no local improvement"},
    {"--truth", "FILE", "the true parts, as 'name part' lines"},
    {"-n", "N", "the number of vertices"},
    {"--degree", "D", "the mean degree (default 16)"},
    {"--mixing", "SHARE", "of the edges, that join two communities (default 0.15)"},
    {"--max-degree", "D", "lfr: the largest degree"},
    {"--degree-exponent", "X", "lfr: of the degrees' power law (default 2)"},
    {"--size-exponent", "X", "lfr: of the sizes' power law (default 1)"},
    {"--effort", "default|fast|strong", "trade time for quality"},
    {"--trials", "N", "the number of trials"},
    {"--first-trial", "N", "the number of the first, to share a search among machines"},
    {"--seed", "N", "of the random numbers (default 0)"},
    {"--threads", "N", "default: all processors; the result is the same"},
    {"--time-limit", "SECONDS", "then stop with the best result so far, as Ctrl-C does"},
    {"--format", FORMAT_NAMES, "of the graph (default: recognise it)"},
    {"--directed", NULL, "edges are arcs; only maxflow follows them"},
    {"--unweighted", NULL, "ignore weights: every joined pair weighs 1"},
    {"--weight-column", "NAME", "the column or attribute with the weights, or its number"},
    {"--max-vertices", "N", "the most that a file's header may declare"},
    {"-o", "FILE", "write here, once the result is whole"},
    {"--output-format", "tsv|csv|metis", "of the parts"},
    {"--json", NULL, "print one JSON object"},
    {"--quiet", NULL, "print no summary, notes or progress"},
    {NULL, NULL, NULL},
};

#define ALWAYS " -o --quiet --seed --threads "
#define READS " --format --directed --unweighted --weight-column --max-vertices" ALWAYS
#define CUTS " --time-limit --output-format --json" READS
#define SEARCHES " -k --terminals --no-refine --effort --trials --first-trial" CUTS

const command_t COMMANDS[] = {
    {"detect", "GRAPH -k K | --terminals FILE", "Find communities (TSECD)",
     "tscd detect friends.csv -k 4 -o communities.tsv", 1, 1,
     " --candidates -p -l --nearest --locality --select" SEARCHES, run_detect},
    {"maxflow", "GRAPH [--source A,B --sink C,D]",
     "Find a maximum flow and a minimum cut between two sets of vertices",
     "tscd maxflow pipes.edges --source well --sink town,farm --flows flows.tsv", 1, 1,
     " --source --sink --terminals --flows --cut-edges" CUTS, run_maxflow},
    {"multiway", "GRAPH --terminals FILE",
     "Separate sets of terminals by a light cut, with a lower bound",
     "tscd multiway roads.edges --terminals depots.txt --exact", 1, 1,
     " --terminals --exact --no-refine --effort" CUTS, run_multiway},
    {"kcut", "GRAPH -k K", "Find a light cut into parts of any size; the least for two",
     "tscd kcut grid.edges -k 2", 1, 1, " -k" CUTS, run_kcut},
    {"contract", "GRAPH -k K", "Find a light cut under constraints (NMBCD)",
     "tscd contract class.csv -k 4 --min-size 6 --apart Ann,Bo --must-link twins.txt", 1, 1,
     " --min-size --max-size --apart --apart-top --must-link --cannot-link --merge" SEARCHES,
     run_contract},
    {"partition", "GRAPH -k K", "Find parts of exactly equal size with a light cut",
     "tscd partition mesh.graph -k 8 --output-format metis -o mesh.graph.part.8", 1, 1,
     " --imbalance" SEARCHES, run_partition},
    {"score", "GRAPH PARTS", "Measure a partition, and compare it with the truth",
     "tscd score friends.csv communities.tsv --truth classes.tsv", 2, 2, " --truth --json" READS,
     run_score},
    {"info", "GRAPH", "Say how a file was read", "zcat web.txt.gz | tscd info -", 1, 1,
     " --json" READS, run_info},
    {"generate", "gn|lfr|planted", "Make a graph with known communities",
     "tscd generate lfr -n 2000 -k 4 --mixing 0.3 -o lfr.edges --truth lfr.truth", 1, 1,
     " -n -k --degree --mixing --max-degree --min-size --max-size --degree-exponent "
     "--size-exponent --truth" ALWAYS,
     run_generate},
    {"draw", "GRAPH [PARTS]", "Draw a graph and its parts as SVG",
     "tscd draw friends.csv communities.tsv -o picture.svg", 1, 2, READS, run_draw},
    {NULL, NULL, NULL, NULL, 0, 0, NULL, NULL},
};

int main(int argc, char **argv)
{
    job_t job = {0};
#ifdef __GLIBC__
    /* Searches free and take the same memory over and over; asking the system anew is slow. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
    output_prepare();
    arguments_parse(&job, argc, argv);
    job_open(&job);
    job.arguments.command->run(&job);
    job_exit(&job, EXIT_SUCCESS);
}
