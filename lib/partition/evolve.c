#include "partition/evolve.h"

#include "base/protect.h"

/* A crossing needs no start, so it can coarsen to this many vertices a part, and move large pieces.
 */
enum {
    CROSSED_PER_PART = 6
};

typedef struct {
    cost_t cost;
    int32_t *part;
} member_t;

typedef struct {
    const problem_t *problem;
    const packing_t *packing;
    const plan_t *plan;
    evolution_t evolution;
    random_t *random;
    member_t *members; /* the best first */
    int32_t count;
} population_t;

/* Puts a member in the place of number `at`, which is no better, and moves it up to its rank. */
static void admit(population_t *population, int32_t at, member_t member)
{
    for (; at > 0 && !cost_less(population->members[at - 1].cost, member.cost); at--)
        population->members[at] = population->members[at - 1];
    population->members[at] = member;
}

static void breed(run_t *run, void *data)
{
    population_t *population = data;
    const problem_t *problem = population->problem;
    const evolution_t evolution = population->evolution;
    member_t *const members = population->members;
    for (; population->count < evolution.members; population->count++) {
        member_t member = members[population->count];
        member.cost = cycle_packing(run, problem, population->packing, population->plan,
                                    population->random, member.part);
        admit(population, population->count, member);
    }
    plan_t plan = *population->plan;
    plan.coarsest = (int32_t)MIN(plan.coarsest, CROSSED_PER_PART * (int64_t)problem->k);
    int32_t *child = NEW(run, int32_t, problem->graph.n);
    /* Parents are drawn from ever fewer of the best. A child replaces the one it started from. */
    for (int32_t left = evolution.crossings; left > 0; left--) {
        const int32_t eligible = 1 + evolution.members * (left - 1) / evolution.crossings / 2;
        const int32_t parent = random_below(population->random, eligible);
        const int32_t other =
            (parent + 1 + random_below(population->random, evolution.members - 1)) %
            evolution.members;
        COPY(child, members[parent].part, problem->graph.n);
        const cost_t cost =
            cycle_again(run, problem, &plan, members[other].part, population->random, child);
        if (!cost_less(members[parent].cost, cost)) {
            COPY(members[parent].part, child, problem->graph.n);
            admit(population, parent, (member_t){cost, members[parent].part});
        }
    }
}

cost_t evolve(run_t *run, const problem_t *problem, const packing_t *packing, const plan_t *plan,
              evolution_t evolution, random_t *random, int32_t *best)
{
    population_t population = {
        problem, packing, plan, evolution, random, NEW(run, member_t, evolution.members), 0};
    for (int32_t i = 0; i < evolution.members; i++)
        population.members[i].part = i == 0 ? best : NEW(run, int32_t, problem->graph.n);
    if (!run_until_stopped(run, breed, &population) && population.count == 0)
        run_escape(run);
    if (population.members[0].part != best)
        COPY(best, population.members[0].part, problem->graph.n);
    return population.members[0].cost;
}
