/* The tscd-mpi command. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "parse.h"
#include "slices.h"

static const char USAGE[] =
    "Usage: mpirun -n RANKS tscd-mpi partition GRAPH -k K [--imbalance 3%]\n"
    "       mpirun -n RANKS tscd-mpi detect GRAPH [--resolution R]\n"
    "\n"
    "GRAPH is a METIS file (.graph, .metis), or a list of edges between whole numbers.\n"
    "\n"
    "  -o FILE                  write the 'name part' rows here\n"
    "  --format metis|edgelist  of the graph (default: by its extension)\n"
    "  --seed N                 of the random numbers (default 0)\n"
    "  --json                   print one JSON object; the rows then need -o\n"
    "  --quiet                  print no summary\n";

typedef struct {
    bool detects, json, quiet;
    const char *path, *output, *format;
    double k, imbalance, resolution;
    uint64_t seed;
} wishes_t;

static bool is(const char *word, const char *wanted)
{
    return word && strcmp(word, wanted) == 0;
}

static double real_value(team_t *team, const char *name, const char *text)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    const bool percent = is(name, "--imbalance") && is(end, "%");
    if (end == text || (*end && !percent) || !(value >= 0) || isinf(value))
        team_fail(team, EXIT_USAGE, "%s needs a number that is not negative, not '%s'", name, text);
    if (is(name, "--imbalance") && !percent && value >= 1)
        team_fail(team, EXIT_USAGE,
                  "--imbalance is a share, such as 0.03; for %s per cent write %s%%", text, text);
    return percent ? value / 100 : value;
}

static uint64_t seed_value(team_t *team, const char *text)
{
    errno = 0;
    const uint64_t seed = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, "0123456789")] || errno)
        team_fail(team, EXIT_USAGE, "--seed needs a whole number, not '%s'", text);
    return seed;
}

static void take_value(team_t *team, wishes_t *wishes, const char *name, const char *value)
{
    if (is(name, "-o") || is(name, "--output"))
        wishes->output = is(value, "-") ? NULL : value;
    else if (is(name, "--format") && (is(value, "metis") || is(value, "edgelist")))
        wishes->format = value;
    else if (is(name, "--seed"))
        wishes->seed = seed_value(team, value);
    else if (is(name, "-k") && !wishes->detects)
        wishes->k = real_value(team, name, value);
    else if (is(name, "--imbalance") && !wishes->detects)
        wishes->imbalance = real_value(team, name, value);
    else if (is(name, "--resolution") && wishes->detects)
        wishes->resolution = real_value(team, name, value);
    else
        team_fail(team, EXIT_USAGE, "this command does not take '%s %s'; try --help", name, value);
}

static wishes_t read_wishes(team_t *team, int argc, char **argv)
{
    if (argc < 2 || !(is(argv[1], "partition") || is(argv[1], "detect")))
        team_fail(team, EXIT_USAGE, "the commands are partition and detect; try --help");
    wishes_t wishes = {.detects = is(argv[1], "detect"), .resolution = 1};
    for (int i = 2; i < argc; i++) {
        char *const word = argv[i], *const equals = strchr(word, '=');
        if (is(word, "--json")) {
            wishes.json = true;
        } else if (is(word, "--quiet")) {
            wishes.quiet = true;
        } else if (*word != '-' && !wishes.path) {
            wishes.path = word;
        } else if (equals) {
            *equals = '\0';
            take_value(team, &wishes, word, equals + 1);
        } else if (i + 1 < argc) {
            i++;
            take_value(team, &wishes, word, argv[i]);
        } else {
            team_fail(team, EXIT_USAGE, "'%s' is unknown, or needs a value; try --help", word);
        }
    }
    if (!wishes.path)
        team_fail(team, EXIT_USAGE, "name the graph's file; try --help");
    if (!wishes.detects && (wishes.k < 1 || wishes.k > INT32_MAX || wishes.k != floor(wishes.k)))
        team_fail(team, EXIT_USAGE, "partition needs -k, a whole number of parts");
    return wishes;
}

static void load(team_t *team, const wishes_t *wishes)
{
    struct stat input, output;
    if (wishes->output && stat(wishes->path, &input) == 0 && stat(wishes->output, &output) == 0 &&
        input.st_dev == output.st_dev && input.st_ino == output.st_ino)
        team_fail(team, EXIT_FAILURE,
                  "%s is also the input, which would be lost; write to another file",
                  wishes->output);
    const char *const extension = strrchr(wishes->path, '.');
    if (wishes->format ? is(wishes->format, "metis")
                       : is(extension, ".graph") || is(extension, ".metis"))
        load_metis(team, wishes->path);
    else
        load_edge_list(team, wishes->path);
}

static void write_parts(team_t *team, const char *path)
{
    const int64_t *names = tscd_mpi_graph_own_vertices(team->graph);
    const int32_t *parts = team->parts.items;
    array_extend(team, &team->text, 0, 1);
    for (int64_t v = 0; v < team->parts.count; v++) {
        char row[48];
        const int length =
            snprintf(row, sizeof row, "%" PRId64 "\t%" PRId32 "\n", names[v], parts[v]);
        memcpy(array_extend(team, &team->text, length, 1), row, (size_t)length);
    }
    slice_write(team, path);
}

static void report(team_t *team, const wishes_t *wishes, const tscd_mpi_info *info, double seconds)
{
    int64_t most[] = {info->bytes_sent, info->rounds};
    team_agree(team);
    MPI_Allreduce(MPI_IN_PLACE, most, 2, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD);
    const char *const measure = wishes->detects ? "modularity" : "imbalance";
    const double value = wishes->detects ? info->modularity : info->imbalance;
    if (team->rank == 0 && wishes->json)
        (void)printf(
            "{\n  \"vertices\": %" PRId64 ",\n  \"edges\": %" PRId64 ",\n  \"k\": %" PRId64
            ",\n  \"cut\": %.17g,\n  \"%s\": %.17g,\n  \"ranks\": %d,\n  \"bytes_sent\": %" PRId64
            ",\n  \"rounds\": %" PRId64 ",\n  \"seconds\": %.6f\n}\n",
            info->vertices, info->edges, info->k, info->cut, measure, value, team->count, most[0],
            most[1], seconds);
    else if (team->rank == 0 && !wishes->quiet)
        (void)fprintf(stderr,
                      "%" PRId64 " vertices, %" PRId64 " edges: %" PRId64
                      " parts\ncut %.15g, %s %.4f, %.3f s\n",
                      info->vertices, info->edges, info->k, info->cut, measure, value, seconds);
}

static void divide(team_t *team, const wishes_t *wishes)
{
    team_check(team, tscd_context_new(NULL, &team->context));
    team_check(team, tscd_context_set_seed(team->context, wishes->seed));
    load(team, wishes);
    int32_t *parts =
        array_extend(team, &team->parts, tscd_mpi_graph_own_count(team->graph), sizeof *parts);
    const tscd_mpi_partition_options options = {.size = sizeof options,
                                                .imbalance = wishes->imbalance};
    tscd_mpi_info info = {.size = sizeof info};
    team_agree(team);
    const double began = MPI_Wtime();
    if (wishes->detects)
        team_check(team,
                   tscd_mpi_detect(team->context, team->graph, wishes->resolution, parts, &info));
    else
        team_check(team, tscd_mpi_partition(team->context, team->graph, (int32_t)wishes->k,
                                            &options, parts, &info));
    const double seconds = MPI_Wtime() - began;
    if (wishes->output || !wishes->json)
        write_parts(team, wishes->output);
    report(team, wishes, &info, seconds);
}

int main(int argc, char **argv)
{
    team_t team = {0};
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &team.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &team.count);
    if (is(argv[argc - 1], "--help") || is(argv[argc - 1], "--version")) {
        if (team.rank == 0)
            (void)fputs(is(argv[argc - 1], "--help") ? USAGE : "tscd-mpi " TSCD_VERSION "\n",
                        stdout);
    } else {
        const wishes_t wishes = read_wishes(&team, argc, argv);
        divide(&team, &wishes);
    }
    return team_leave(&team, EXIT_SUCCESS);
}
