#include "rules.h"

#include "leiden.h"

typedef enum {
    MIN_SIZE,
    MAX_SIZE,
    MIN_WEIGHT,
    MAX_WEIGHT,
    MUST_LINKS,
    CANNOT_LINKS,
    APART,
    TERMINALS,
    CONNECTED,
    START,
    RULE_KINDS
} rule_kind_t;

/* The partition that meets the rules. */
typedef struct {
    int32_t k, *part;
} witness_t;

/* Bundles parts in their order until each bundle has `least` vertices; the rest join the first. */
static void bundle_small_parts(witness_t *witness, int32_t n, int32_t least)
{
    int32_t *size = ARRAY(int32_t, witness->k), *bundle = ARRAY(int32_t, witness->k);
    for (int32_t v = 0; v < n; v++)
        size[witness->part[v]]++;
    int32_t full = 0, open_size = 0;
    for (int32_t p = 0; p < witness->k; p++) {
        bundle[p] = full;
        open_size += size[p];
        if (open_size >= least) {
            full++;
            open_size = 0;
        }
    }
    for (int32_t v = 0; v < n; v++) {
        const int32_t own = bundle[witness->part[v]];
        witness->part[v] = own < full ? own : 0;
    }
    witness->k = full;
    free(size);
    free(bundle);
}

typedef struct {
    double least, most;
} extremes_t;

/* Of the parts' weights, or of their sizes if there are no weights. */
static extremes_t extremes_of(const witness_t *witness, int32_t n, const double *weight)
{
    double *load = ARRAY(double, witness->k);
    for (int32_t v = 0; v < n; v++)
        load[witness->part[v]] += weight ? weight[v] : 1;
    extremes_t extremes = {HUGE_VAL, 0};
    for (int32_t p = 0; p < witness->k; p++)
        extremes = (extremes_t){fmin(extremes.least, load[p]), fmax(extremes.most, load[p])};
    free(load);
    return extremes;
}

/* The bounds leave room for finer and for coarser communities than the witness's. */
static void draw_bounds(tscd_constraints *constraints, shape_t *shape, const witness_t *witness,
                        const bool *wanted)
{
    double *weight = ARRAY(double, shape->n);
    for (int32_t v = 0; v < shape->n; v++)
        weight[v] = shape_between(shape, 1, 5);
    if (wanted[MIN_WEIGHT] || wanted[MAX_WEIGHT])
        sample_build(&shape->sample, weight);
    const extremes_t sizes = extremes_of(witness, shape->n, NULL);
    const extremes_t weights = extremes_of(witness, shape->n, weight);
    free(weight);
    const int32_t least = shape_between(shape, 2, 6), room = shape_between(shape, 1, 3);
    if (wanted[MIN_SIZE])
        constraints->min_size = (int32_t)fmin(sizes.least, least);
    if (wanted[MAX_SIZE])
        constraints->max_size = (int32_t)sizes.most * room;
    if (wanted[MIN_WEIGHT])
        constraints->min_weight = fmin(weights.least, 3 * least);
    if (wanted[MAX_WEIGHT])
        constraints->max_weight = weights.most * room;
    shape_note(shape, "sizes %d to %d, weights %g to %g", constraints->min_size,
               constraints->max_size, constraints->min_weight, constraints->max_weight);
}

/* Pairs that the witness has `together`, or has not. Half are drawn from the edges. */
static int32_t draw_links(shape_t *shape, const witness_t *witness, bool together, int32_t *links)
{
    const sample_t *sample = &shape->sample;
    const int32_t wanted = shape_between(shape, 1, MOST_LINKS);
    int32_t count = 0;
    for (int32_t tries = 0; tries < 1000 && count < wanted; tries++) {
        int32_t u = shape_between(shape, 0, shape->n - 1);
        int32_t v = shape_between(shape, 0, shape->n - 1);
        if (count % 2 == 1) {
            const int32_t edge = shape_between(shape, 0, (int32_t)sample->m - 1);
            u = sample->from[edge];
            v = sample->to[edge];
        }
        if (u == v || (witness->part[u] == witness->part[v]) != together)
            continue;
        links[0] = u;
        links[1] = v;
        links += 2;
        count++;
    }
    return count;
}

/* One vertex from each of the witness's first few parts; returns how many. */
static int32_t draw_apart(shape_t *shape, const witness_t *witness, int32_t *apart)
{
    const int32_t count = (int32_t)fmin(witness->k, shape_between(shape, 2, MOST_APART));
    for (int32_t p = 0; p < count; p++) {
        int32_t v = shape_between(shape, 0, shape->n - 1);
        while (witness->part[v] != p)
            v = (v + 1) % shape->n;
        apart[p] = v;
    }
    return count;
}

static int32_t *draw_terminals(shape_t *shape, const witness_t *witness)
{
    int32_t *terminals = free_terminals(shape->n), members[MOST_APART];
    for (int32_t round = 0; round < 2; round++) {
        const int32_t count = draw_apart(shape, witness, members);
        for (int32_t p = 0; p < count; p++)
            terminals[members[p]] = p;
    }
    return terminals;
}

/* The witness, with some vertices new and some misplaced. */
static int32_t *draw_start(shape_t *shape, const witness_t *witness)
{
    int32_t *start = ARRAY(int32_t, shape->n);
    for (int32_t v = 0; v < shape->n; v++) {
        start[v] = witness->part[v];
        if (shape_one_in(shape, 10))
            start[v] = shape_between(shape, F, witness->k - 1);
    }
    return start;
}

void rules_draw(rules_t *rules, shape_t *shape)
{
    bool wanted[RULE_KINDS];
    for (int32_t kind = 0; kind < RULE_KINDS; kind++)
        wanted[kind] = shape_one_in(shape, 5);
    wanted[shape->seed % RULE_KINDS] = true;
    witness_t witness = {.part = ARRAY(int32_t, shape->n)};
    witness.k = plain_leiden(&shape->sample, 1, shape->seed, witness.part);
    if (!wanted[CONNECTED])
        bundle_small_parts(&witness, shape->n, 6);

    *rules = (rules_t){.constraints = {.size = sizeof rules->constraints,
                                       .must_link = rules->must_link,
                                       .cannot_link = rules->cannot_link,
                                       .apart = rules->apart,
                                       .connected = wanted[CONNECTED]}};
    tscd_constraints *constraints = &rules->constraints;
    draw_bounds(constraints, shape, &witness, wanted);
    if (wanted[MUST_LINKS])
        constraints->must_link_count = draw_links(shape, &witness, true, rules->must_link);
    if (wanted[CANNOT_LINKS])
        constraints->cannot_link_count = draw_links(shape, &witness, false, rules->cannot_link);
    if (wanted[APART])
        constraints->apart_count = draw_apart(shape, &witness, rules->apart);
    if (wanted[TERMINALS])
        rules->terminals = draw_terminals(shape, &witness);
    if (wanted[START]) {
        rules->start = draw_start(shape, &witness);
        constraints->move_cost = shape_one_in(shape, 2) ? 0.5 : 0;
    }
    constraints->terminals = rules->terminals;
    constraints->start = rules->start;
    free(witness.part);
    shape_note(shape, "%d must-links, %d cannot-links, %d apart, move cost %g%s%s%s",
               (int32_t)constraints->must_link_count, (int32_t)constraints->cannot_link_count,
               constraints->apart_count, constraints->move_cost, wanted[START] ? ", a start" : "",
               wanted[TERMINALS] ? ", terminals" : "", wanted[CONNECTED] ? ", connected" : "");
}

void rules_free(const rules_t *rules)
{
    free(rules->terminals);
    free(rules->start);
}
