/* The paper's trial picks centres among the candidates, grows an area around each, cuts between the
 * areas and refines the cut. Unless the caller asks for that by setting one of its parameters, it
 * takes turns with trials that grow clusters from below, which cost less and suit a large k.
 */
#include "detect/terminals/trial.h"

#include "base/subsets.h"
#include "cut/multiway.h"
#include "detect/modularity/anneal.h"
#include "detect/modularity/blocks.h"
#include "detect/modularity/support.h"
#include "detect/terminals/centres.h"
#include "detect/terminals/members.h"

enum {
    TRIAL_ROUNDS = 6,
    MOST_COMPARED = 2048,
    CANDIDATES_PER_PART = 10,
    MOST_NEAREST = 256
};

/* The first three are those of growth_t. */
enum {
    BY_CUT = GROW_TO_K + 1
};

static const int32_t TURNS[] = {GROW_TO_TWICE_K, GROW_AT_ONCE, GROW_AT_ONCE,    GROW_TO_K,
                                BY_CUT,          GROW_AT_ONCE, GROW_TO_TWICE_K, BY_CUT};

/* Of a part around known members, the share that the cut may not touch. */
static const double CLEAREST = 0.75;

static const reach_t REACH = {0.1, 10, true, NULL};

/* The most arcs, times blocks of lanes, over which to diffuse unasked: from sampled centres, and
 * from known members. */
static const double SAMPLED_WORK = 1.5e6, KNOWN_WORK = 6e7;

static void choose_centres(run_t *run, const finder_t *finder, int32_t number, random_t *random,
                           int32_t *area)
{
    int32_t *chosen = ints_counting(run, finder->candidate_count);
    if (finder->sets > 0)
        nth_subset(finder->candidate_count, finder->unknown, number % finder->sets, chosen);
    else if (finder->likeness.cosine)
        draw_unlike(run, &finder->likeness, finder->candidate_count, finder->unknown, random,
                    chosen);
    else
        random_shuffle(random, chosen, finder->candidate_count);
    for (int32_t i = 0; i < finder->unknown; i++)
        area[finder->candidates[chosen[i]]] = finder->unknown_parts[i];
}

/* From centres, areas are first the clearest halves of the parts, then whole parts, and at last
 * halves again. */
static void areas_by_diffusion(run_t *run, const finder_t *finder, random_t *random, int32_t *area,
                               int32_t *part, float *clarity)
{
    const problem_t *problem = finder->problem;
    const int32_t size = finder->options->area_size;
    const int64_t mark = memory_mark(run);
    diffuser_t diffuser = diffuser_new(run, &finder->walk);
    float *margin = NEW(run, float, problem->graph.n);
    if (finder->unknown == 0) {
        spread_members(run, &diffuser, random, part, margin);
        if (clarity)
            COPY(clarity, margin, problem->graph.n);
        keep_clearest(run, problem, part, margin, CLEAREST, size, area);
    } else {
        for (int32_t round = 0; round <= TRIAL_ROUNDS; round++) {
            assign_nearest(run, &diffuser, REACH, area, (nearest_t){part, margin, NULL});
            const bool whole = round >= TRIAL_ROUNDS / 2 && round < TRIAL_ROUNDS;
            keep_clearest(run, problem, part, margin, whole ? 1 : 0.5, whole ? 0 : size, area);
        }
    }
    memory_release(run, mark);
}

static void cut_between_areas(run_t *run, const finder_t *finder, int32_t number, random_t *random,
                              int32_t *part, float *clarity)
{
    const tscd_detect_options *options = finder->options;
    const problem_t *problem = finder->problem;
    const int32_t n = problem->graph.n;
    const bool by_hops = options->locality == TSCD_LOCALITY_HOPS;
    int32_t *area = CLONE(run, int32_t, problem->pin, n);
    choose_centres(run, finder, number, random, area);
    if (by_hops)
        areas_by_hops(run, problem,
                      options->area_size > 0 ? options->area_size : n / problem->k / 2 + 1, area);
    else
        areas_by_diffusion(run, finder, random, area, part, clarity);
    if (by_hops || options->no_refine)
        multiway_isolate(run, &problem->graph, &finder->scale, problem->k, area, part);
    if (options->no_refine)
        return;
    /* Where communities are loose, a least cut shrinks all but one of them to its area. */
    const quality_t before = quality_of(run, problem, part);
    int32_t *cut = CLONE(run, int32_t, part, n);
    multiway_expand(run, &problem->graph, &finder->scale, problem->k, area, cut);
    if (options->select == TSCD_SELECT_CUT ||
        quality_of(run, problem, cut).likelihood >= before.likelihood)
        COPY(part, cut, n);
}

void find_communities(run_t *run, const finder_t *finder, int32_t trial, random_t *random,
                      int32_t *part, float *clarity)
{
    const problem_t *problem = finder->problem;
    const tscd_detect_options *options = finder->options;
    int32_t turn = finder->paper_only ? BY_CUT : TURNS[trial % LENGTH(TURNS)];
    if (turn == BY_CUT && !finder->diffuses)
        turn = GROW_AT_ONCE;
    const bool refines = !options->no_refine && options->select != TSCD_SELECT_CUT;
    for (int32_t v = 0; clarity && v < problem->graph.n; v++)
        clarity[v] = 1;
    if (turn == BY_CUT) {
        cut_between_areas(run, finder, trial, random, part, clarity);
        if (refines && finder->unknown == 0) {
            refine_gently(run, problem, random, part);
            break_ties(run, problem, part);
            cut_at_bottlenecks(run, problem, &finder->scale, part);
        } else if (refines) {
            move_clusters(run, problem, 0, random, part);
        }
    } else {
        grow_clusters(run, problem, (growth_t)turn, random, part);
        anneal(run, problem, random, part);
    }
    if (!finder->paper_only && fits_blocks(problem))
        move_by_blocks(run, problem, part);
}

void finder_prepare_cuts(run_t *run, finder_t *finder)
{
    if (!finder->diffuses)
        return;
    const tscd_detect_options *options = finder->options;
    const problem_t *problem = finder->problem;
    const int32_t n = problem->graph.n, k = problem->k;
    int32_t free_count = 0;
    for (int32_t v = 0; v < n; v++)
        if (problem->pin[v] == TSCD_FREE)
            free_count++;
    const int64_t wanted =
        options->candidate_count > 0 ? options->candidate_count : CANDIDATES_PER_PART * (int64_t)k;
    const int32_t nearest = options->nearest > 0 ? options->nearest : MIN(n / k, MOST_NEAREST);
    finder->candidate_count = (int32_t)MIN(wanted, free_count);
    if (finder->unknown > 0)
        finder->candidates =
            rank_candidates(run, problem, finder->candidate_count,
                            options->candidates == TSCD_CANDIDATES_CENTRALITY ? nearest : 0);
    finder->scale = multiway_scale(&problem->graph);
    finder->walk = walk_new(run, problem);
    /* Every set of centres is tried when that costs about as much as 100,000 edges. */
    const double affordable = 1 + 2e5 / (double)(arc_count(&problem->graph) + n + 200);
    const double sets = count_subsets(finder->candidate_count, finder->unknown, affordable);
    finder->sets = sets <= affordable && finder->paper_only ? (int32_t)sets : 0;
    if (finder->sets == 0 && finder->unknown > 0 && finder->candidate_count + k <= MOST_COMPARED)
        finder->likeness =
            likeness_new(run, &finder->walk, REACH, finder->candidates, finder->candidate_count);
}

int32_t finder_trials(const finder_t *finder)
{
    const graph_t *graph = &finder->problem->graph;
    const trial_effort_t effort = finder->effort;
    const double pairs = floor(effort.arcs / 2 / ((double)arc_count(graph) + 4.0 * graph->n));
    const int32_t count = (int32_t)fmax(effort.least, fmin(effort.most, 2 * pairs));
    if (!finder->paper_only)
        return count;
    return finder->sets > 0 ? finder->sets : MAX(effort.least, count / 2);
}

finder_t finder_new(run_t *run, const problem_t *problem, const tscd_detect_options *options,
                    trial_effort_t effort)
{
    finder_t finder = {problem, options, effort, .unknown_parts = ints_counting(run, problem->k)};
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (problem->pin[v] != TSCD_FREE)
            finder.unknown_parts[problem->pin[v]] = -1;
    for (int32_t p = 0; p < problem->k; p++)
        if (finder.unknown_parts[p] >= 0) {
            finder.unknown_parts[finder.unknown] = p;
            finder.unknown++;
        }
    const double work = (double)arc_count(&problem->graph) * ceil((double)problem->k / LANES);
    finder.paper_only = asks_for_paper(options) || (finder.unknown == 0 && work <= KNOWN_WORK);
    finder.diffuses = finder.paper_only || work <= SAMPLED_WORK;
    return finder;
}
