/* Cuts with no balance: between terminals, into any k parts, and within bounds on their sizes. */
#include "card.h"
#include "graphs.h"

static void report_cut(const sample_t *sample, tscd_result *result, int32_t k,
                       const int32_t *terminals)
{
    case_report("cost", tscd_result_cut(result), case_work());
    check_result(sample, result, k, terminals);
    tscd_result_free(result);
}

static void cut_file(const card_t *card, const char *name)
{
    int32_t k = 0;
    sample_t sample = card_read(card, name, ".edges");
    int32_t *terminals = card_read_parts(card, &sample, name, ".terminals", &k);
    tscd_result *result = NULL;
    case_begin("%s", name);
    assert_ok(tscd_multiway(card->context, sample.graph, terminals, NULL, &result));
    report_cut(&sample, result, k, terminals);
    free(terminals);
    sample_free(&sample);
}

static void public_multiway(const card_t *card)
{
    card_visit(card, ".edges", cut_file);
}

static sample_t weighted_terrain(terrain_t terrain, int32_t n)
{
    sample_t sample = terrain_new(terrain, n);
    uint64_t luck = 1;
    for (int64_t e = 0; e < sample.m; e++)
        sample.weight[e] = 1 + dice(&luck, 9);
    sample_build(&sample, NULL);
    return sample;
}

/* Each of k slabs has some of its vertices as terminals. Two parts are a maximum flow. */
static void between_areas(const card_t *card)
{
    static const int32_t sweep[][3] = {{40000, 2, 3}, {5000, 5, 10}, {5000, 40, 4}};
    for (terrain_t terrain = 0; terrain < TERRAINS; terrain++)
        for (int32_t i = 0; i < COUNT(sweep); i++) {
            const int32_t k = sweep[i][1], one_in = sweep[i][2];
            sample_t sample = weighted_terrain(terrain, sweep[i][0]);
            int32_t *terminals = free_terminals(sample.n);
            for (int32_t v = 0; v < sample.n; v++) {
                const int64_t slice = (int64_t)v * k * one_in / sample.n;
                if (slice % one_in == 0)
                    terminals[v] = (int32_t)(slice / one_in);
            }
            tscd_result *result = NULL;
            case_begin("%s of %d in %d", TERRAIN_NAMES[terrain], sample.n, k);
            if (k == 2)
                assert_ok(tscd_maxflow(card->context, sample.graph, terminals, NULL, &result));
            else
                assert_ok(tscd_multiway(card->context, sample.graph, terminals, NULL, &result));
            report_cut(&sample, result, k, terminals);
            free(terminals);
            sample_free(&sample);
        }
}

static void free_cuts(const card_t *card)
{
    for (terrain_t terrain = 0; terrain < TERRAINS; terrain++) {
        sample_t sample = weighted_terrain(terrain, 4000);
        const tscd_contract_options options = {.size = sizeof options, .min_size = sample.n / 12};
        tscd_result *result = NULL;
        case_begin("%s in 20", TERRAIN_NAMES[terrain]);
        assert_ok(tscd_kcut(card->context, sample.graph, 20, NULL, &result));
        report_cut(&sample, result, 20, NULL);
        case_begin("%s in 6 of a least size", TERRAIN_NAMES[terrain]);
        assert_ok(tscd_contract(card->context, sample.graph, 6, &options, &result));
        report_cut(&sample, result, 6, NULL);
        sample_free(&sample);
    }
}

const family_t CUT_FAMILIES[] = {
    {"multiway/multiway", public_multiway, "multiway", 0},
    {"multiway/generated", between_areas, NULL, 0},
    {"k-cut/generated", free_cuts, NULL, 0},
    {NULL, NULL, NULL, 0},
};
