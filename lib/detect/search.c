/* The paper's trial picks centres among the candidates, grows an area around each, cuts between the
 * areas and refines the cut. Unless the caller asks for that by setting one of its parameters, it
 * takes turns with trials that grow clusters from below, which cost less and suit a large k. */
#include "detect/search.h"

#include "cut/multiway.h"
#include "detect/areas.h"

enum {
    ROUNDS = 6,
    TURNS = 4,
    MOST_COMPARED = 2048
};

static const reach_t REACH = {0.1, 10, true, NULL};

/* The most arcs, times blocks of lanes, over which to diffuse unasked: from sampled centres, and
 * from known members. And the most arcs on which grown clusters are refined a second time. */
static const double SAMPLED_WORK = 1.5e6, KNOWN_WORK = 6e7, SECOND_PASS_WORK = 1e6;

typedef struct {
    const scene_t *scene;
    const tscd_detect_options *options;
    bool paper_only, diffuses;
    int32_t unknown, *unknown_parts; /* those without terminals */
    scale_t scale;
    walk_t walk;
    int32_t candidate_count, *candidates;
    int32_t sets; /* of centres, if each is to be tried; else 0 */
    likeness_t likeness;
} search_t;

static void choose_centres(run_t *run, const search_t *search, int32_t number, random_t *random,
                           int32_t *area)
{
    int32_t *chosen = ints_counting(run, search->candidate_count);
    if (search->sets > 0)
        nth_subset(search->candidate_count, search->unknown, number % search->sets, chosen);
    else if (search->likeness.cosine)
        draw_unlike(run, &search->likeness, search->candidate_count, search->unknown, random,
                    chosen);
    else
        random_shuffle(random, chosen, search->candidate_count);
    for (int32_t i = 0; i < search->unknown; i++)
        area[search->candidates[chosen[i]]] = search->unknown_parts[i];
}

/* From centres, areas are first the clearest halves of the parts, then whole parts, and at last
 * halves again. */
static void areas_by_diffusion(run_t *run, const search_t *search, int32_t *area, int32_t *part)
{
    const scene_t *scene = search->scene;
    const int32_t size = search->options->area_size;
    const int64_t mark = memory_mark(run);
    diffuser_t diffuser = diffuser_new(run, &search->walk);
    float *margin = NEW(run, float, scene->graph.n);
    if (search->unknown == 0) {
        spread_members(run, &diffuser, part, margin);
        keep_clearest(run, scene, part, margin, 0.75, size, area);
    } else {
        for (int32_t round = 0; round <= ROUNDS; round++) {
            assign_nearest(run, &diffuser, REACH, area, (nearest_t){part, margin, NULL});
            const bool whole = round >= ROUNDS / 2 && round < ROUNDS;
            keep_clearest(run, scene, part, margin, whole ? 1 : 0.5, whole ? 0 : size, area);
        }
    }
    memory_release(run, mark);
}

static void cut_between_areas(run_t *run, const search_t *search, int32_t number, random_t *random,
                              int32_t *part)
{
    const tscd_detect_options *options = search->options;
    const scene_t *scene = search->scene;
    const int32_t n = scene->graph.n;
    const bool by_hops = options->locality == TSCD_LOCALITY_HOPS;
    int32_t *area = CLONE(run, int32_t, scene->terminals, n);
    choose_centres(run, search, number, random, area);
    if (by_hops)
        areas_by_hops(run, scene,
                      options->area_size > 0 ? options->area_size : n / scene->k / 2 + 1, area);
    else
        areas_by_diffusion(run, search, area, part);
    if (by_hops || options->no_refine)
        multiway_isolate(run, &scene->graph, &search->scale, scene->k, area, part);
    if (options->no_refine)
        return;
    /* Where communities are loose, a least cut shrinks all but one of them to its area. */
    const quality_t before = quality_of(run, scene, part);
    int32_t *cut = CLONE(run, int32_t, part, n);
    multiway_expand(run, &scene->graph, &search->scale, scene->k, area, cut);
    if (options->select == TSCD_SELECT_CUT ||
        quality_of(run, scene, cut).likelihood >= before.likelihood)
        COPY(part, cut, n);
}

static double detect_trial(run_t *run, const void *data, int32_t trial, random_t *random,
                           int32_t *part)
{
    static const growth_t growths[TURNS] = {GROW_AT_ONCE, GROW_TO_TWICE_K, GROW_AT_ONCE, GROW_TO_K};
    const search_t *search = data;
    const scene_t *scene = search->scene;
    const int32_t select = search->options->select, turn = trial % TURNS;
    double resolution = 0;
    const bool cuts = search->paper_only || (turn == 2 && search->diffuses),
               anchored = cuts && search->unknown == 0;
    if (cuts) {
        cut_between_areas(run, search, search->paper_only ? trial : trial / TURNS, random, part);
    } else {
        const double grown_at = grow_clusters(run, scene, growths[turn], random, part);
        resolution = anneal(run, scene, random, part) ? 0 : grown_at;
    }
    const bool refines = !search->options->no_refine && select != TSCD_SELECT_CUT;
    if (refines && anchored)
        refine_gently(run, scene, random, part);
    else if (refines && (cuts || search->options->effort == TSCD_EFFORT_STRONG ||
                         (double)arc_count(&scene->graph) < SECOND_PASS_WORK))
        move_clusters(run, scene, resolution, random, part);
    const quality_t quality = quality_of(run, scene, part);
    if (select != TSCD_SELECT_AUTO)
        return select == TSCD_SELECT_CUT ? quality.cut : quality.conductance;
    if (refines && !anchored)
        settle_ties(run, scene, quality.resolution, part);
    return -quality.fit;
}

static void prepare_centres(run_t *run, search_t *search)
{
    const tscd_detect_options *options = search->options;
    const scene_t *scene = search->scene;
    const int32_t n = scene->graph.n, k = scene->k;
    int32_t free_count = 0;
    for (int32_t v = 0; v < n; v++)
        free_count += scene->terminals[v] == TSCD_FREE;
    const int64_t wanted =
        options->candidate_count > 0 ? options->candidate_count : 10 * (int64_t)k;
    const int32_t nearest = options->nearest > 0 ? options->nearest : MIN(n / k, 256);
    search->candidate_count = (int32_t)MIN(wanted, free_count);
    if (search->unknown > 0)
        search->candidates =
            candidates_rank(run, scene, search->candidate_count,
                            options->candidates == TSCD_CANDIDATES_CENTRALITY ? nearest : 0);
    search->scale = multiway_scale(&scene->graph);
    search->walk = walk_new(run, scene);
    /* Every set of centres is tried when that costs about as much as 100,000 edges. */
    const double affordable = 1 + 2e5 / (double)(arc_count(&scene->graph) + n + 200);
    const double sets = count_subsets(search->candidate_count, search->unknown, affordable);
    search->sets = sets <= affordable ? (int32_t)sets : 0;
    if (search->sets == 0 && search->candidate_count + k <= MOST_COMPARED)
        search->likeness =
            likeness_new(run, &search->walk, REACH, search->candidates, search->candidate_count);
}

static int32_t default_trials(const search_t *search)
{
    static const double least[] = {2, 1, 12}, most[] = {32, 4, 128}, work[] = {1e7, 1e6, 6e7};
    const graph_t *graph = &search->scene->graph;
    const int32_t effort = search->options->effort;
    const double count =
        fmax(least[effort],
             fmin(most[effort],
                  2 * floor(work[effort] / 2 / ((double)arc_count(graph) + 4.0 * graph->n))));
    if (search->paper_only)
        return search->sets > 0 ? search->sets : (int32_t)fmax(least[effort], count / 2);
    return (int32_t)fmax(count, effort == TSCD_EFFORT_FAST ? 0 : TURNS * search->sets);
}

void search_scene(run_t *run, const scene_t *scene, const tscd_detect_options *options,
                  trials_t *trials)
{
    search_t search = {
        .scene = scene, .options = options, .unknown_parts = ints_counting(run, scene->k)};
    for (int32_t v = 0; v < scene->graph.n; v++)
        if (scene->terminals[v] != TSCD_FREE)
            search.unknown_parts[scene->terminals[v]] = -1;
    for (int32_t p = 0; p < scene->k; p++)
        if (search.unknown_parts[p] >= 0)
            search.unknown_parts[search.unknown++] = p;
    const double work = (double)arc_count(&scene->graph) * ceil((double)scene->k / LANES);
    search.paper_only = options->no_refine || options->candidates || options->candidate_count ||
                        options->area_size || options->nearest || options->locality ||
                        options->select || (search.unknown == 0 && work <= KNOWN_WORK);
    search.diffuses = search.paper_only || work <= SAMPLED_WORK;
    if (search.diffuses)
        prepare_centres(run, &search);
    trials->count = trials->count > 0 ? trials->count : default_trials(&search);
    trials_run(run, trials, detect_trial, &search);
}
