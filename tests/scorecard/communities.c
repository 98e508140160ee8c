/* How true the communities are, in each way of asking for them. */
#include "card.h"
#include "graphs.h"

typedef enum {
    GIVEN_K,
    OPEN,
    AT_RESOLUTION_1,
    FROM_MEMBERS
} asking_t;

enum {
    KNOWN_MEMBERS = 5
};

/* Five of each community; of one under 15, a third, and at least one. */
static int32_t *draw_members(const labelled_t *labelled)
{
    const int32_t n = labelled->sample.n;
    int32_t *known = free_terminals(n);
    int32_t *left = ARRAY(int32_t, labelled->k), *wanted = ARRAY(int32_t, labelled->k);
    uint64_t luck = (uint64_t)n;
    for (int32_t v = 0; v < n; v++)
        left[labelled->truth[v]]++;
    for (int32_t p = 0; p < labelled->k; p++)
        wanted[p] = (int32_t)fmax(1, fmin(KNOWN_MEMBERS, left[p] / 3.0));
    for (int32_t v = 0; v < n; v++) {
        const int32_t p = labelled->truth[v];
        if (dice(&luck, left[p]) < wanted[p]) {
            known[v] = p;
            wanted[p]--;
        }
        left[p]--;
    }
    free(left);
    free(wanted);
    return known;
}

static double accuracy_of(const labelled_t *labelled, const int32_t *known, const int32_t *part)
{
    double right = 0, unknown = 0;
    for (int32_t v = 0; v < labelled->sample.n; v++) {
        if (known[v] == TSCD_FREE)
            unknown++;
        if (known[v] == TSCD_FREE && part[v] == labelled->truth[v])
            right++;
    }
    return right / unknown;
}

/* Runs the case that has begun, and frees its graph. */
static void ask(const card_t *card, labelled_t *labelled)
{
    sample_t *sample = &labelled->sample;
    if (!sample->graph)
        sample_build(sample, NULL);
    int32_t *known = card->mode == FROM_MEMBERS ? draw_members(labelled) : NULL;
    const tscd_detect_options options = {
        .size = sizeof options, .terminals = known, .resolution = card->mode == AT_RESOLUTION_1};
    const int32_t k = card->mode == GIVEN_K || known ? labelled->k : 0;
    tscd_result *result = NULL;
    const int64_t before = case_work();
    assert_ok(tscd_detect(card->context, sample->graph, k, &options, &result));
    const int64_t work = case_work() - before;
    check_result(sample, result, k > 0 ? k : info_of(result).k, known);

    const int32_t *part = tscd_result_parts(result);
    tscd_agreement agreement = {.size = sizeof agreement};
    double modularity = 0;
    assert_ok(tscd_compare(NULL, sample->n, part, labelled->truth, &agreement));
    assert_ok(tscd_modularity(NULL, sample->graph, info_of(result).k, part, 1, &modularity, NULL));
    if (known) {
        case_report("accuracy", accuracy_of(labelled, known, part), work);
    } else if (card->mode == AT_RESOLUTION_1) {
        case_report("modularity", modularity, work);
    } else {
        case_report("ARI", agreement.ari, work);
        case_report("NMI", agreement.nmi, work);
    }
    tscd_result_free(result);
    free(known);
    labelled_free(labelled);
}

static void ask_of_file(const card_t *card, const char *name)
{
    labelled_t labelled = {card_read(card, name, ".edges"), .k = 0};
    labelled.truth = card_read_parts(card, &labelled.sample, name, ".truth", &labelled.k);
    case_begin("%s", name);
    ask(card, &labelled);
}

static void public_graphs(const card_t *card)
{
    card_visit(card, ".edges", ask_of_file);
}

static void ask_of_blocks(const card_t *card, const blocks_t *sweep, int32_t count)
{
    for (const blocks_t *blocks = sweep; blocks < sweep + count; blocks++) {
        labelled_t labelled = labelled_new(blocks->n, (int64_t)blocks->n * blocks->degree / 2);
        add_blocks(&labelled, *blocks);
        case_begin("%d in %d, degree %d, mixing %g%s", blocks->n, blocks->k, blocks->degree,
                   blocks->mixing, blocks->hubs ? ", uneven" : "");
        ask(card, &labelled);
    }
}

static void planted(const card_t *card)
{
    static const blocks_t sweep[] = {
        {2000, 2, 10, 0.15, 1, false},   {2000, 5, 16, 0.45, 1, false},
        {5000, 3, 12, 0.2, 8, true},     {5000, 50, 16, 0.3, 6, true},
        {5000, 50, 16, 0.6, 6, true},    {5000, 12, 5, 0.2, 4, true},
        {20000, 400, 16, 0.5, 10, true}, {50000, 5000, 8, 0.25, 3, false},
    };
    ask_of_blocks(card, sweep, COUNT(sweep));
}

/* Few large communities, up to the mixing at which Leiden loses them. */
static void faint(const card_t *card)
{
    static const blocks_t sweep[] = {
        {80000, 2, 20, 0.23, 1, false},  {30000, 3, 16, 0.3, 1, false},
        {100000, 4, 16, 0.35, 1, false}, {40000, 8, 16, 0.45, 1, false},
        {30000, 4, 12, 0.3, 4, true},
    };
    ask_of_blocks(card, sweep, COUNT(sweep));
}

static void nearest_neighbours(const card_t *card)
{
    static const clouds_t sweep[] = {
        {1700, 3, 2, 12, 6}, {1700, 3, 2, 7, 6},  {3000, 2, 2, 12, 15}, {3000, 6, 2, 5, 1},
        {3000, 6, 8, 4, 5},  {3000, 9, 3, 7, 20}, {2000, 4, 30, 5, 3},  {4000, 20, 5, 5, 8},
    };
    for (const clouds_t *clouds = sweep; clouds < sweep + COUNT(sweep); clouds++) {
        labelled_t labelled = labelled_new(clouds->n, 10 * (int64_t)clouds->n);
        add_clouds(&labelled, *clouds);
        case_begin("%d in %d clouds of %d dimensions, %g apart, sizes 1 to %g", clouds->n,
                   clouds->k, clouds->dimensions, clouds->gap, clouds->spread);
        ask(card, &labelled);
    }
}

/* From one component to thousands. */
static void components(const card_t *card)
{
    static const struct {
        const char *name;
        blocks_t communities, noise;
        int32_t cliques[4][2]; /* how many, and their size */
        int32_t records, wrong;
    } sweep[] = {
        {"unequal cliques", .cliques = {{1, 70}, {1, 9}, {1, 6}, {1, 4}}},
        {"cliques and pairs", .cliques = {{2, 10}, {20, 2}}},
        {"communities and triangles", {600, 4, 16, 0.1, 1, false}, .cliques = {{40, 3}}},
        {"communities and strays", {900, 6, 16, 0.2, 3, false}, .cliques = {{3, 1}, {4, 2}}},
        {"noise and cliques", .noise = {2000, 1, 10, 0, 1, false}, .cliques = {{3, 12}}},
        {"small communities and noise",
         {400, 5, 14, 0.1, 1, false},
         {2000, 1, 10, 0, 1, false},
         .records = 0},
        {"large communities and noise",
         {1500, 5, 14, 0.25, 1, false},
         {2000, 1, 10, 0, 1, false},
         .records = 0},
        {"records, few wrong", .records = 1000, .wrong = 300},
        {"records, many wrong", .records = 4000, .wrong = 6000},
        {"communities and records", {3000, 10, 16, 0.2, 4, true}, .records = 300, .wrong = 50},
    };
    for (int32_t i = 0; i < COUNT(sweep); i++) {
        labelled_t labelled = labelled_new(50000, 250000);
        if (sweep[i].communities.n > 0)
            add_blocks(&labelled, sweep[i].communities);
        if (sweep[i].noise.n > 0)
            add_blocks(&labelled, sweep[i].noise);
        for (int32_t j = 0; j < COUNT(sweep[i].cliques); j++)
            add_cliques(&labelled, sweep[i].cliques[j][0], sweep[i].cliques[j][1]);
        add_records(&labelled, sweep[i].records, sweep[i].wrong);
        case_begin("%s", sweep[i].name);
        ask(card, &labelled);
    }
}

const family_t COMMUNITY_FAMILIES[] = {
    {"given-k/communities", public_graphs, "communities", GIVEN_K},
    {"given-k/communities-more", public_graphs, "communities-more", GIVEN_K},
    {"given-k/communities-fine", public_graphs, "communities-fine", GIVEN_K},
    {"given-k/planted", planted, NULL, GIVEN_K},
    {"given-k/faint", faint, NULL, GIVEN_K},
    {"given-k/nearest", nearest_neighbours, NULL, GIVEN_K},
    {"given-k/components", components, NULL, GIVEN_K},
    {"open/communities", public_graphs, "communities", OPEN},
    {"open/communities-more", public_graphs, "communities-more", OPEN},
    {"open/communities-fine", public_graphs, "communities-fine", OPEN},
    {"open/planted", planted, NULL, OPEN},
    {"open/faint", faint, NULL, OPEN},
    {"open/nearest", nearest_neighbours, NULL, OPEN},
    {"open/components", components, NULL, OPEN},
    {"resolution/communities", public_graphs, "communities", AT_RESOLUTION_1},
    {"resolution/planted", planted, NULL, AT_RESOLUTION_1},
    {"resolution/faint", faint, NULL, AT_RESOLUTION_1},
    {"members/communities", public_graphs, "communities", FROM_MEMBERS},
    {"members/communities-more", public_graphs, "communities-more", FROM_MEMBERS},
    {"members/communities-fine", public_graphs, "communities-fine", FROM_MEMBERS},
    {"members/nearest", nearest_neighbours, NULL, FROM_MEMBERS},
    {NULL, NULL, NULL, 0},
};
