/* The cut through METIS's own call, and how far the loads are from even, above and below. */
#include <metis.h>

#include "card.h"
#include "graphs.h"
#include "rows.h"

typedef struct {
    idx_t k;
    idx_t weight_count; /* of terrain_weights(); 0: none */
    bool connected, by_volume;
    idx_t first_weight; /* if not 0, the first vertex weighs this and the others 1 */
} wishes_t;

/* Of the heaviest part over the mean, and the mean over the lightest, in the worst weight. */
static void report_loads(int32_t n, idx_t k, idx_t width, const idx_t *weights, const idx_t *part)
{
    double above = 1, below = 1;
    for (idx_t c = 0; c < width; c++) {
        double *load = ARRAY(double, k), mean = 0;
        for (int32_t v = 0; v < n; v++) {
            load[part[v]] += weights[(int64_t)v * width + c];
            mean += (double)weights[(int64_t)v * width + c] / k;
        }
        for (idx_t p = 0; p < k; p++) {
            above = fmax(above, load[p] / mean);
            below = fmax(below, mean / fmax(1, load[p]));
        }
        free(load);
    }
    case_report("load", above, case_work());
    case_report("lack", below, case_work());
}

static void call(const card_t *card, const sample_t *sample, wishes_t wishes)
{
    idx_t n = sample->n, width = wishes.weight_count > 0 ? wishes.weight_count : 1;
    double *reals = terrain_weights(n, width);
    idx_t *weights = ARRAY(idx_t, (int64_t)n * width), *part = ARRAY(idx_t, n);
    for (int64_t i = 0; i < (int64_t)n * width; i++)
        weights[i] = wishes.weight_count > 0 ? (idx_t)reals[i] : 1;
    if (wishes.first_weight > 0)
        weights[0] = wishes.first_weight;
    idx_t options[METIS_NOPTIONS], value = 0;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_SEED] = card->seed;
    options[METIS_OPTION_CONTIG] = wishes.connected;
    options[METIS_OPTION_OBJTYPE] = wishes.by_volume ? METIS_OBJTYPE_VOL : METIS_OBJTYPE_CUT;
    const rows_t rows = rows_of(sample->graph);
    assert_int_equal(METIS_PartGraphKway(&n, &width, rows.first, rows.head, weights, NULL, NULL,
                                         &wishes.k, NULL, NULL, options, &value, part),
                     METIS_OK);
    case_report("cost", value, case_work());
    report_loads(n, wishes.k, width, weights, part);
    rows_free(rows);
    free(reals);
    free(weights);
    free(part);
}

static void call_on_file(const card_t *card, const char *name)
{
    sample_t sample = card_read(card, name, ".graph");
    for (idx_t k = 8; k <= 128; k *= 16) {
        case_begin("%s in %d", name, k);
        call(card, &sample, (wishes_t){.k = k});
    }
    sample_free(&sample);
}

static void public_graphs(const card_t *card)
{
    card_visit(card, ".graph", call_on_file);
}

static void generated(const card_t *card)
{
    static const struct {
        const char *name;
        int32_t n;
        wishes_t wishes;
    } sweep[] = {
        {"", 64, {.k = 4}},
        {"", 18000, {.k = 256}},
        {"", 100000, {.k = 16}},
        {", volume", 18000, {.k = 16, .by_volume = true}},
        {", two weights", 10000, {.k = 16, .weight_count = 2}},
    };
    for (terrain_t terrain = 0; terrain < TERRAINS; terrain++)
        for (int32_t i = 0; i < COUNT(sweep); i++) {
            sample_t sample = terrain_new(terrain, sweep[i].n);
            case_begin("%s of %d in %d%s", TERRAIN_NAMES[terrain], sample.n, sweep[i].wishes.k,
                       sweep[i].name);
            call(card, &sample, sweep[i].wishes);
            sample_free(&sample);
        }
}

static void connected(const card_t *card)
{
    static const struct {
        const char *name;
        terrain_t terrain;
        wishes_t wishes;
    } sweep[] = {
        {"no weights", TRIANGLES, {.k = 64}},
        {"no weights", CUBIC_GRID, {.k = 16}},
        {"no weights", ROADS, {.k = 16}},
        {"one weight", SQUARE_GRID, {.k = 32, .weight_count = 1}},
        {"two weights", SQUARE_GRID, {.k = 8, .weight_count = 2}},
        {"a vertex too heavy", SQUARE_GRID, {.k = 16, .first_weight = 400}},
    };
    for (int32_t i = 0; i < COUNT(sweep); i++) {
        sample_t sample = terrain_new(sweep[i].terrain, 3600);
        wishes_t wishes = sweep[i].wishes;
        wishes.connected = true;
        case_begin("%s of %d in %d, %s", TERRAIN_NAMES[sweep[i].terrain], sample.n, wishes.k,
                   sweep[i].name);
        call(card, &sample, wishes);
        sample_free(&sample);
    }
}

const family_t METIS_FAMILIES[] = {
    {"metis/partition", public_graphs, "partition", 0},
    {"metis/generated", generated, NULL, 0},
    {"metis/connected", connected, NULL, 0},
    {NULL, NULL, NULL, 0},
};
