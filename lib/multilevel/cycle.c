#include "multilevel/cycle.h"

enum {
    MAX_LEVELS = 64,
    LARGE_MESH = 250000
};

/* The most vertices of a level, of mean mass, in a cluster. */
enum {
    GROWTH = 80,
    MESH_GROWTH = 12
};

typedef struct {
    level_t levels[MAX_LEVELS];
    int32_t *label[MAX_LEVELS]; /* of each vertex in the next level */
    int32_t depth;              /* of the coarsest */
    int64_t mass;
} ladder_t;

static void coarsen(run_t *run, ladder_t *ladder, const plan_t *plan, int32_t *block, int32_t *part,
                    random_t *random)
{
    ladder->mass = graph_mass(&ladder->levels[0].graph);
    const double heaviest =
        plan->heaviest > 0 ? (double)plan->heaviest : 2.5 * (double)ladder->mass / plan->coarsest;
    for (; ladder->depth + 1 < MAX_LEVELS; ladder->depth++) {
        const level_t *fine = &ladder->levels[ladder->depth];
        const int32_t n = fine->graph.n;
        if (n <= plan->coarsest)
            break;
        /* Halving a large mesh again and again would take several times its memory. */
        const bool pairs = plan->pairs && n < LARGE_MESH;
        const double growth = plan->pairs && !pairs ? MESH_GROWTH : GROWTH;
        const merging_t merging = {(int64_t)fmin(heaviest, growth * (double)ladder->mass / n),
                                   block, pairs};
        int32_t *label = ladder->label[ladder->depth] = NEW(run, int32_t, n);
        const int32_t count = level_cluster(run, fine, &merging, random, label);
        if (count > n - n / 16 - 1 || count < plan->k)
            break;
        ladder->levels[ladder->depth + 1] = level_contract(run, fine, label, count);
        if (block) {
            labels_gather(label, n, block);
            labels_gather(label, n, part);
        }
    }
}

static void refine(split_t *split, const style_t *style, random_t *random)
{
    balance_by_chains(split, false);
    if (style->kway_rounds > 0)
        refine_kway(split, style->kway_rounds, style->patience, random);
    if (style->pair_rounds > 0)
        refine_pairs(split, style->pair_rounds, style->patience, random);
    if (style->flow_rounds > 0 && !split->run->stopped)
        refine_by_flows(split, style->flow_rounds, random);
}

/* The slack on a level of n vertices: the style's share, tapering towards the finest level, and at
 * least what it takes to move a vertex. */
static int64_t slack_at(const ladder_t *ladder, const plan_t *plan, int32_t n)
{
    const double vertex = (double)ladder->mass / n, part = (double)ladder->mass / plan->k;
    const double taper = pow(fmin(1, (double)plan->coarsest / n), 0.45);
    return plan->style.slack > 0 ? (int64_t)ceil(fmax(vertex, plan->style.slack * part * taper))
                                 : 0;
}

static cost_t with_foes(cost_t cost, int64_t clashes)
{
    return (cost_t){cost.misfit + (double)clashes, cost.cut};
}

static cost_t refine_level(run_t *run, const level_t *level, const plan_t *plan, int64_t slack,
                           random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run),
                  clashes = separate_foes(run, level, plan->k, random, part);
    split_t split = split_new(run, level, plan->k, part);
    split_set_ranges(&split, plan->range, slack);
    refine(&split, &plan->style, random);
    const cost_t cost = with_foes(split_cost(&split), clashes);
    memory_release(run, mark);
    return cost;
}

static void choose_start(run_t *run, const ladder_t *ladder, const plan_t *plan, random_t *random,
                         int32_t *part)
{
    const level_t *level = &ladder->levels[ladder->depth];
    const int64_t slack = slack_at(ladder, plan, level->graph.n);
    int32_t *tried = NEW(run, int32_t, level->graph.n);
    plan_t loose = *plan;
    range_t *range = NEW(run, range_t, plan->k);
    for (int32_t p = 0; p < plan->k; p++)
        range[p] = widened(plan->range[p], ladder->depth > 0 ? slack : 0);
    loose.range = range;
    loose.style.flow_rounds = 0;
    cost_t best = {HUGE_VAL, HUGE_VAL};
    for (int32_t attempt = 0; attempt < plan->style.starts; attempt++) {
        const int64_t mark = memory_mark(run);
        plan->start(run, level, &loose, attempt, random, tried);
        memory_release(run, mark);
        const cost_t cost =
            plan->style.starts > 1 ? refine_level(run, level, &loose, 0, random, tried) : best;
        if (attempt == 0 || cost_less(cost, best)) {
            best = cost;
            COPY(part, tried, level->graph.n);
        }
    }
}

static void tighten(split_t *split, const plan_t *plan, random_t *random)
{
    split_set_ranges(split, plan->range, 0);
    balance_by_chains(split, false);
    refine_pairs(split, MAX(1, plan->style.pair_rounds), plan->style.patience, random);
    balance_by_swaps(split, random);
}

/* On the finest level, alternates between loose sizes, under which the cut falls, and exact ones.
 */
static cost_t finish(run_t *run, const level_t *level, const plan_t *plan, int64_t slack,
                     random_t *random, int32_t *part)
{
    const int32_t n = level->graph.n;
    const int64_t clashes = separate_foes(run, level, plan->k, random, part);
    split_t split = split_new(run, level, plan->k, CLONE(run, int32_t, part, n));
    cost_t best = {HUGE_VAL, HUGE_VAL};
    for (int32_t round = 0; round <= plan->style.polish && (round == 0 || !run->stopped); round++) {
        const style_t later = {.kway_rounds = plan->style.kway_rounds,
                               .patience = plan->style.patience};
        split_set_ranges(&split, plan->range, (int64_t)ceil((double)slack * pow(0.8, round)));
        refine(&split, round == 0 ? &plan->style : &later, random);
        tighten(&split, plan, random);
        if (plan->k > 2)
            balance_by_chains(&split, true);
        if (cost_less(split_cost(&split), best)) {
            best = split_cost(&split);
            COPY(part, split.part, n);
        }
    }
    return with_foes(best, clashes);
}

static cost_t cycle(run_t *run, const level_t *level, const plan_t *plan, int32_t *block,
                    random_t *random, int32_t *part)
{
    ladder_t ladder = {.levels = {*level}};
    coarsen(run, &ladder, plan, block, part, random);
    if (!block)
        choose_start(run, &ladder, plan, random, part);
    for (int32_t d = ladder.depth; d > 0; d--) {
        refine_level(run, &ladder.levels[d], plan,
                     slack_at(&ladder, plan, ladder.levels[d].graph.n), random, part);
        level_drop(run, &ladder.levels[d]);
        labels_spread(ladder.label[d - 1], ladder.levels[d - 1].graph.n, part);
        memory_drop(run, ladder.label[d - 1]);
    }
    return finish(run, level, plan, slack_at(&ladder, plan, level->graph.n), random, part);
}

cost_t cycle_from_scratch(run_t *run, const level_t *level, const plan_t *plan, random_t *random,
                          int32_t *part)
{
    const int64_t mark = memory_mark(run);
    const cost_t cost = cycle(run, level, plan, NULL, random, part);
    memory_release(run, mark);
    return cost;
}

cost_t cycle_again(run_t *run, const level_t *level, const plan_t *plan, const int32_t *other,
                   random_t *random, int32_t *part)
{
    const int32_t n = level->graph.n;
    const int64_t mark = memory_mark(run);
    int32_t *block = CLONE(run, int32_t, part, n);
    labels_overlay(run, block, other, n, plan->k, plan->k);
    const cost_t cost = cycle(run, level, plan, block, random, part);
    memory_release(run, mark);
    return cost;
}

cost_t cycle_repair(run_t *run, const level_t *level, const plan_t *plan, random_t *random,
                    int32_t *part)
{
    const int64_t mark = memory_mark(run),
                  clashes = separate_foes(run, level, plan->k, random, part);
    split_t split = split_new(run, level, plan->k, part);
    split_set_ranges(&split, plan->range, 0);
    balance_by_chains(&split, false);
    balance_by_swaps(&split, random);
    const cost_t cost = with_foes(split_cost(&split), clashes);
    memory_release(run, mark);
    return cost;
}
