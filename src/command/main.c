/* The tscd command: its commands, and where it starts. */
#include <stdlib.h>

#include "commands/cut.h"
#include "commands/draw.h"
#include "commands/generate.h"
#include "commands/info.h"
#include "commands/score.h"
#include "core/catalogue.h"
#include "core/format.h"
#include "core/help.h"
#include "core/job.h"
#include "core/options.h"
#include "core/system.h"
#include "output/output.h"

#define ALWAYS " -o --quiet --seed --threads "
#define READS                                                                                      \
    " --nodes --format --header --no-header --separator --columns --directed --unweighted "        \
    "--weight-column --shared-nodes --nodal --max-vertices" ALWAYS
#define CUTS " --time-limit --output-format --json" READS
#define CONSTRAINTS                                                                                \
    " --min-size --max-size --min-weight --max-weight --sizes --imbalance --connected --apart "    \
    "--apart-top --must-link --cannot-link --start --move-cost"
#define SEARCHES CONSTRAINTS " -k --terminals --no-refine --effort --trials --first-trial" CUTS

static const command_t COMMANDS[] = {
    {"detect", "GRAPH [-k K | --resolution R] [--terminals FILE]",
     "Find communities, and their number unless it is given",
     "tscd detect friends.csv -o communities.tsv", 1, 1,
     " --resolution --levels --confidence --candidates -p -l --nearest --locality "
     "--select" SEARCHES,
     run_detect},
    {"maxflow", "GRAPH [--source A,B --sink C,D]",
     "Find a maximum flow and a minimum cut between two sets of vertices",
     "tscd maxflow pipes.edges --source well --sink town,farm --flows flows.tsv", 1, 1,
     " --source --sink --terminals --costs --flows --cut-edges" CUTS, run_maxflow},
    {"multiway", "GRAPH --terminals FILE | --costs FILE",
     "Separate sets of terminals by a light cut, with a lower bound",
     "tscd multiway roads.edges --terminals depots.txt --exact", 1, 1,
     " --terminals --costs --exact --no-refine --effort" CUTS, run_multiway},
    {"kcut", "GRAPH -k K", "Find a light cut into parts of any size; the least for two",
     "tscd kcut grid.edges -k 2", 1, 1, " -k" CUTS, run_kcut},
    {"contract", "GRAPH -k K", "Find a light cut under constraints",
     "tscd contract class.csv -k 4 --min-size 6 --apart Ann,Bo --must-link twins.txt", 1, 1,
     " --merge" SEARCHES, run_contract},
    {"partition", "GRAPH -k K | --sizes A,B,C",
     "Find parts of equal or given sizes with a light cut",
     "tscd partition mesh.graph -k 8 --output-format metis -o mesh.graph.part.8", 1, 1,
     " --objective" SEARCHES, run_partition},
    {"score", "GRAPH PARTS", "Measure a partition, and compare it with the truth",
     "tscd score friends.csv communities.tsv --truth classes.tsv", 2, 2,
     " --truth --resolution --json" READS, run_score},
    {"info", "GRAPH", "Say how a file was read", "tscd info contacts.csv.gz --columns 2,3", 1, 1,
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

static void job_open(job_t *job)
{
    job->quiet = option_text(job, "--quiet");
    job->json = option_text(job, "--json");
    if (tscd_context_new(NULL, &job->context) != TSCD_OK)
        fail_input(job, "out of memory");
    job_check(job, tscd_context_set_seed(job->context, option_uint64(job, "--seed")));
    job_check(job, tscd_context_set_threads(job->context, option_int(job, "--threads", 0)));
    option_real(job, "--time-limit");
    output_check(job, option_text(job, "-o"));
}

static void answer(job_t *job)
{
    FILE *out = output_open(job, NULL);
    if (job->arguments.question == ASKS_VERSION)
        put(out, "tscd %s\n", tscd_version());
    else if (job->arguments.command)
        print_command_help(out, job->arguments.command);
    else
        print_overview(out, COMMANDS);
    output_close(job);
}

int main(int argc, char **argv)
{
    job_t job = {0};
    if (!system_prepare(&argc, &argv))
        fail_input(&job, "out of memory");
    if (argc < 2) {
        print_overview(stderr, COMMANDS);
        job_exit(&job, EXIT_USAGE);
    }
    arguments_parse(&job, COMMANDS, argc, argv);
    if (job.arguments.question != ASKS_NOTHING) {
        answer(&job);
    } else {
        job_open(&job);
        job.arguments.command->run(&job);
    }
    job_exit(&job, EXIT_SUCCESS);
}
