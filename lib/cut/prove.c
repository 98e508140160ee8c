/* Closing the gap between a labelling and the bound: first by sweeps alone, then by branching. */
#include "cut/prove.h"

#include "cut/dual.h"
#include "cut/expand.h"

enum {
    SWEEPS_PER_BRANCH = 200,
    /* Fewer sweeps give no bound worth having. With few labels they run whatever they cost. */
    LEAST_SWEEPS = 8,
    CHEAP_LABELS = 32,
    ALL_ROUNDS = INT32_MAX
};

typedef struct {
    const instance_t *instance;
    const proof_effort_t *effort;
    dual_t dual;
    int32_t *best, *trial;
    int64_t cost, bound; /* of `best`, and on all labellings */
    int64_t *gap;
} proof_t;

/* Whether nothing with this bound can improve on the best labelling. */
static bool closes(const proof_t *proof, int64_t bound)
{
    return bound >= proof->cost - (proof->effort->rounded ? proof->cost >> 40 : 0);
}

static void raise_bound(proof_t *proof, int64_t bound)
{
    proof->bound = MAX(proof->bound, bound);
    *proof->gap = closes(proof, proof->bound) ? 0 : proof->cost - proof->bound;
}

static void consider_labelling(proof_t *proof, const int32_t *label)
{
    const int64_t cost = labelling_cost(proof->instance, label);
    if (cost < proof->cost) {
        proof->cost = cost;
        COPY(proof->best, label, proof->instance->n);
        raise_bound(proof, 0);
    }
}

static void consider_expanded(run_t *run, proof_t *proof)
{
    COPY(proof->trial, proof->dual.label, proof->instance->n);
    expand(run, proof->instance, proof->trial, ALL_ROUNDS);
    consider_labelling(proof, proof->trial);
}

static void sweep_root(run_t *run, proof_t *proof, int32_t sweeps)
{
    int64_t earlier = INT64_MIN;
    for (int32_t sweep = 1; sweep <= sweeps && *proof->gap > 0; sweep++) {
        const int64_t value = dual_sweep(run, &proof->dual);
        raise_bound(proof, dual_bound(&proof->dual, value));
        consider_labelling(proof, proof->dual.label);
        const bool stalled = sweep % 16 == 0 && value - (value >> 46) <= earlier;
        earlier = sweep % 16 == 0 ? value : earlier;
        const bool milestone = sweep == 16 || sweep == 128 || sweep == sweeps;
        if (*proof->gap > 0 && (stalled || milestone))
            consider_expanded(run, proof);
        if (stalled)
            return;
    }
}

/* Sweeps for as long as the bound rises fast enough to close the branch soon. */
static int64_t sweep_branch(run_t *run, proof_t *proof, int64_t bound)
{
    double earlier = -HUGE_VAL;
    for (int32_t sweep = 0; sweep < SWEEPS_PER_BRANCH && !closes(proof, bound); sweep++) {
        const int64_t value = dual_sweep(run, &proof->dual);
        const double now = ldexp((double)value, -proof->dual.shift);
        bound = MAX(bound, dual_bound(&proof->dual, value));
        consider_labelling(proof, proof->dual.label);
        if (sweep >= 3 && 50 * (now - earlier) <= (double)proof->cost - now)
            break;
        earlier = now;
    }
    return bound;
}

/* A choice on the path from the root: first the vertex takes the label, then it may not. */
typedef struct {
    int32_t vertex, label;
    bool second;
    int64_t bound;   /* of the node above */
    int64_t waiting; /* the least bound of the second branches still to come, down to here */
} choice_t;

/* Keeps the vertex's row of `forbidden` in step with the choices on the path. */
static void apply_choices(proof_t *proof, const choice_t *path, int64_t depth, int32_t v)
{
    const int32_t k = proof->instance->k;
    bool *row = proof->dual.forbidden + (int64_t)v * k;
    CLEAR(row, k);
    for (int64_t i = 0; i < depth; i++)
        for (int32_t l = 0; path[i].vertex == v && l < k; l++)
            row[l] = row[l] || (l == path[i].label) == path[i].second;
}

/* The vertex in most doubt among those with a choice left, or -1. */
static int32_t branching_vertex(const proof_t *proof)
{
    const dual_t *dual = &proof->dual;
    const int32_t k = proof->instance->k;
    int32_t best = -1;
    for (int32_t v = 0; v < proof->instance->n; v++) {
        if (best >= 0 && dual->doubt[v] <= dual->doubt[best])
            continue;
        int32_t allowed = 0;
        for (int32_t l = 0; l < k; l++)
            if (!dual->forbidden[(int64_t)v * k + l])
                allowed++;
        best = allowed > 1 ? v : best;
    }
    return best;
}

static void branch_and_bound(run_t *run, proof_t *proof)
{
    proof->dual.forbidden = ZEROED(run, bool, (int64_t)proof->instance->n * proof->instance->k);
    choice_t *path = NULL;
    int64_t depth = 0, room = 0, bound = proof->bound;
    while (*proof->gap > 0) {
        bound = sweep_branch(run, proof, bound);
        const int64_t waiting = depth > 0 ? path[depth - 1].waiting : INT64_MAX;
        const int32_t v = closes(proof, bound) ? -1 : branching_vertex(proof);
        raise_bound(proof, v < 0 ? waiting : MIN(waiting, bound));
        if (v >= 0) {
            RESERVE(run, path, room, depth + 1);
            path[depth] = (choice_t){v, proof->dual.label[v], false, bound, MIN(waiting, bound)};
            depth++;
            apply_choices(proof, path, depth, v);
            continue;
        }
        for (; depth > 0 && path[depth - 1].second; depth--)
            apply_choices(proof, path, depth - 1, path[depth - 1].vertex);
        if (depth == 0)
            return;
        choice_t *last = &path[depth - 1];
        last->second = true;
        last->waiting = depth > 1 ? path[depth - 2].waiting : INT64_MAX;
        bound = last->bound;
        apply_choices(proof, path, depth, last->vertex);
    }
}

void prove(run_t *run, const instance_t *instance, const proof_effort_t *effort, int32_t *label,
           int64_t *gap)
{
    const int64_t cost = labelling_cost(instance, label);
    *gap = cost;
    const double affordable = effort->steps_per_arc / instance->k;
    if (dual_bytes(instance) > (double)effort->bytes ||
        (instance->k > CHEAP_LABELS && affordable < 2 * LEAST_SWEEPS && !effort->exact))
        return;
    proof_t proof = {instance, effort, dual_new(run, instance), NULL, NULL, cost, 0, gap};
    proof.best = label;
    proof.trial = labelling_new(run, instance, 0);
    sweep_root(run, &proof, (int32_t)fmin(effort->sweeps, LEAST_SWEEPS + affordable));
    if (effort->exact)
        branch_and_bound(run, &proof);
}
