/* The cuts of balanced parts: at each effort, under constraints, and as districts. */
#include "card.h"
#include "graphs.h"
#include "support/puzzles.h"

static const double IMBALANCE = 0.03;

/* Reports the cut of the case that has begun, and its imbalance if that is only a wish. */
static void divide(const card_t *card, const sample_t *sample, int32_t k,
                   tscd_partition_options options, tscd_constraints rules)
{
    options.size = sizeof options;
    rules.size = sizeof rules;
    options.constraints = &rules;
    tscd_result *result = NULL;
    if (tscd_partition(card->context, sample->graph, k, &options, &result) != TSCD_OK) {
        case_report("cost", NAN, case_work());
        return;
    }
    const int64_t work = case_work();
    const tscd_result_info info = info_of(result);
    check_result(sample, result, k, rules.terminals);
    double cost = tscd_result_cut(result) + rules.move_cost * (double)info.moved;
    if (options.objective == TSCD_OBJECTIVE_VOLUME)
        cost = info.objective;
    case_report("cost", cost, work);
    if (tscd_graph_weights_per_vertex(sample->graph) > 0)
        case_report("load", 1 + fmax(rules.imbalance, info.imbalance), work);
    tscd_result_free(result);
}

static void divide_file(const card_t *card, const char *name)
{
    sample_t sample = card_read(card, name, ".graph");
    for (int32_t k = 2; k <= 32; k *= 4) {
        case_begin("%s in %d", name, k);
        divide(card, &sample, k, (tscd_partition_options){.effort = card->mode},
               (tscd_constraints){0});
    }
    sample_free(&sample);
}

static void public_graphs(const card_t *card)
{
    card_visit(card, ".graph", divide_file);
}

/* Less effort gets larger graphs. */
static void generated(const card_t *card)
{
    static const int32_t largest[] = {
        [TSCD_EFFORT_FAST] = 120000, [TSCD_EFFORT_DEFAULT] = 30000, [TSCD_EFFORT_STRONG] = 4000};
    const struct {
        int32_t n, k;
        double imbalance;
    } sweep[] = {{64, 4, 0},
                 {1000, 7, IMBALANCE},
                 {largest[card->mode], 2, 0},
                 {largest[card->mode], 24, IMBALANCE},
                 {largest[card->mode], largest[card->mode] / 50, 0}};
    for (terrain_t terrain = 0; terrain < TERRAINS; terrain++)
        for (int32_t i = 0; i < COUNT(sweep); i++) {
            sample_t sample = terrain_new(terrain, sweep[i].n);
            case_begin("%s of %d in %d", TERRAIN_NAMES[terrain], sample.n, sweep[i].k);
            divide(card, &sample, sweep[i].k, (tscd_partition_options){.effort = card->mode},
                   (tscd_constraints){.imbalance = sweep[i].imbalance});
            sample_free(&sample);
        }
    if (card->mode != TSCD_EFFORT_FAST)
        return;
    sample_t sample = terrain_new(TRIANGLES, 250000);
    case_begin("%s of %d in 16384", TERRAIN_NAMES[TRIANGLES], sample.n);
    divide(card, &sample, 16384, (tscd_partition_options){.effort = card->mode},
           (tscd_constraints){.imbalance = IMBALANCE});
    sample_free(&sample);
}

enum {
    CONSTRAINED_K = 12,
    LINKS = 200
};

/* Terminals, links and a start that agree with slabs of consecutive vertices. */
static void divide_with_links(const card_t *card, const sample_t *sample, const char *name)
{
    const int32_t n = sample->n, k = CONSTRAINED_K;
    int32_t *slab = ARRAY(int32_t, n), *pins = free_terminals(n);
    int32_t together[LINKS][2], apart[LINKS][2];
    uint64_t luck = 1;
    for (int32_t v = 0; v < n; v++)
        slab[v] = (int32_t)((int64_t)v * k / n);
    for (int32_t i = 0; i < LINKS; i++) {
        const int32_t v = dice(&luck, n - 3);
        pins[v] = slab[v];
        together[i][0] = v;
        together[i][1] = v + 3;
        apart[i][0] = v;
        apart[i][1] = (v + n / 4 + dice(&luck, n / 2)) % n;
    }
    const tscd_partition_options plain = {0};
    case_begin("%s, terminals", name);
    divide(card, sample, k, plain, (tscd_constraints){.imbalance = IMBALANCE, .terminals = pins});
    case_begin("%s, links", name);
    divide(card, sample, k, plain,
           (tscd_constraints){.imbalance = IMBALANCE,
                              .must_link = together[0],
                              .must_link_count = LINKS,
                              .cannot_link = apart[0],
                              .cannot_link_count = LINKS});
    case_begin("%s, a start", name);
    divide(card, sample, k, plain,
           (tscd_constraints){.imbalance = IMBALANCE, .start = slab, .move_cost = 0.05});
    free(slab);
    free(pins);
}

static void divide_with_weights(const card_t *card, sample_t *sample, const char *name)
{
    static const char *const kinds[] = {"one weight", "two by region", "three, one local"};
    for (int32_t count = 1; count <= COUNT(kinds); count++) {
        double *weights = terrain_weights(sample->n, count);
        const tscd_graph_options options = {
            .size = sizeof options, .vertex_weights = weights, .weights_per_vertex = (size_t)count};
        tscd_graph_free(sample->graph);
        assert_ok(tscd_graph_from_edges(NULL, sample->n, sample->m, sample->from, sample->to,
                                        sample->weight, &options, &sample->graph));
        case_begin("%s, %s", name, kinds[count - 1]);
        divide(card, sample, CONSTRAINED_K, (tscd_partition_options){0},
               (tscd_constraints){.imbalance = IMBALANCE});
        free(weights);
    }
}

static void constrained(const card_t *card)
{
    static const double shares[CONSTRAINED_K] = {1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4};
    const tscd_partition_options plain = {0};
    for (terrain_t terrain = 0; terrain < TERRAINS; terrain++) {
        const char *const name = TERRAIN_NAMES[terrain];
        sample_t sample = terrain_new(terrain, 6000);
        case_begin("%s, shares", name);
        divide(card, &sample, CONSTRAINED_K, plain, (tscd_constraints){.shares = shares});
        case_begin("%s, volume", name);
        divide(card, &sample, CONSTRAINED_K,
               (tscd_partition_options){.objective = TSCD_OBJECTIVE_VOLUME},
               (tscd_constraints){.imbalance = IMBALANCE});
        if (terrain != GEOMETRIC) { /* which is in several pieces */
            case_begin("%s, connected", name);
            divide(card, &sample, CONSTRAINED_K, plain,
                   (tscd_constraints){.imbalance = IMBALANCE, .connected = 1});
        }
        divide_with_links(card, &sample, name);
        divide_with_weights(card, &sample, name);
        sample_free(&sample);
    }
}

/* Connected sets that take turns to grow by an edge, so that valid districts exist. */
static int32_t *grow_districts(const sample_t *sample, int32_t k, uint64_t *luck)
{
    int32_t *district = free_terminals(sample->n);
    for (int32_t p = 0; p < k;) {
        const int32_t v = dice(luck, sample->n);
        if (district[v] == TSCD_FREE) {
            district[v] = p;
            p++;
        }
    }
    for (int32_t taken = k; taken < sample->n;) {
        const int32_t e = dice(luck, (int32_t)sample->m);
        int32_t *const one = &district[sample->from[e]], *const other = &district[sample->to[e]];
        if ((*one == TSCD_FREE) == (*other == TSCD_FREE))
            continue;
        if (*one == TSCD_FREE)
            *one = *other;
        *other = *one;
        taken++;
    }
    return district;
}

/* The vertices are weighted so that the grown districts are equal. */
static void draw_districts(const card_t *card, terrain_t terrain, int32_t n, int32_t size,
                           double tolerance)
{
    sample_t sample = terrain_new(terrain, n);
    const int32_t k = sample.n / size;
    uint64_t luck = (uint64_t)size;
    int32_t *district = grow_districts(&sample, k, &luck);
    double *weights = ARRAY(double, sample.n), *total = ARRAY(double, k);
    for (int32_t v = 0; v < sample.n; v++) {
        weights[v] = 10 + dice(&luck, 30);
        total[district[v]] += weights[v];
    }
    for (int32_t v = 0; v < sample.n; v++)
        weights[v] = round(1e5 * weights[v] / total[district[v]]);
    sample_build(&sample, weights);
    const tscd_constraints rules = {.imbalance = tolerance,
                                    .min_weight = 1e5 * (1 - tolerance),
                                    .max_weight = 1e5 * (1 + tolerance),
                                    .connected = 1};
    tscd_result *result = NULL;
    case_begin("%s of %d in %d, within %g", TERRAIN_NAMES[terrain], sample.n, k, tolerance);
    const bool found =
        search_with(card->context, PARTITION, sample.graph, k, rules, &result) == TSCD_OK;
    if (found)
        assert_int_equal(plain_pieces(&sample, tscd_result_parts(result)), k);
    case_report("cost", found ? tscd_result_cut(result) : NAN, case_work());
    tscd_result_free(result);
    free(district);
    free(weights);
    free(total);
    sample_free(&sample);
}

static void districts(const card_t *card)
{
    static const terrain_t terrains[] = {SQUARE_GRID, TRIANGLES, ROADS};
    for (int32_t i = 0; i < COUNT(terrains); i++) {
        draw_districts(card, terrains[i], 600, 40, 0.02);
        draw_districts(card, terrains[i], 2000, 60, 0.02);
        draw_districts(card, terrains[i], 2500, 200, 0.005);
        draw_districts(card, terrains[i], 10000, 500, 0.01);
    }
    draw_districts(card, SQUARE_GRID, 500, 12, 0.02);
    draw_districts(card, SQUARE_GRID, 2000, 25, 0.005);
    draw_districts(card, SQUARE_GRID, 10000, 40, 0.01);
    draw_districts(card, TRIANGLES, 1000, 25, 0.02);
}

const family_t PART_FAMILIES[] = {
    {"fast/partition", public_graphs, "partition", TSCD_EFFORT_FAST},
    {"default/partition", public_graphs, "partition", TSCD_EFFORT_DEFAULT},
    {"strong/partition", public_graphs, "partition", TSCD_EFFORT_STRONG},
    {"fast/generated", generated, NULL, TSCD_EFFORT_FAST},
    {"default/generated", generated, NULL, TSCD_EFFORT_DEFAULT},
    {"strong/generated", generated, NULL, TSCD_EFFORT_STRONG},
    {"constraints/generated", constrained, NULL, 0},
    {"districts/generated", districts, NULL, 0},
    {NULL, NULL, NULL, 0},
};
