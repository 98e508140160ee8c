/* k-means on the vertices' labels in all the votes, each label a coordinate (Topchy, Jain and
 * Punch, 2005). Votes need not number their parts alike, and vertices of one cell count as one
 * point. A part's centre is sparse: the few labels that its members have. */
#include "detect/consensus/consensus.h"

#include "detect/modularity/support.h"

enum {
    CONSENSUS_ROUNDS = 12,
    /* Where votes are noise, centres are not sparse; then it ends after this much work a vote. */
    WORK_PER_VOTE = 200
};

typedef struct {
    const problem_t *problem;
    const votes_t *votes;
    int32_t cells;
    int32_t *vertex, *size; /* one of each cell's vertices, and their number */
    groups_t *by_label;     /* the cells, for each vote */
    /* Row vote * k + label lists the parts that have that label, by the share of their vertices.
     */
    graph_t centres;
    double *length; /* of each centre, squared */
    double *members;
    tally_t tally;
} voting_t;

static void place_centres(voting_t *voting, const int32_t *part)
{
    const int32_t k = voting->problem->k;
    const graph_t *centres = &voting->centres;
    CLEAR(voting->members, k);
    CLEAR(voting->length, k);
    for (int32_t c = 0; c < voting->cells; c++)
        voting->members[part[c]] += voting->size[c];
    for (int32_t row = 0; row < centres->n; row++) {
        const groups_t cells = voting->by_label[row / k];
        tally_clear(&voting->tally);
        for (int32_t i = cells.first[row % k]; i < cells.first[row % k + 1]; i++)
            tally_add(&voting->tally, part[cells.members[i]], voting->size[cells.members[i]]);
        for (int32_t i = 0; i < voting->tally.count; i++) {
            const sum_t overlap = tally_at(&voting->tally, i);
            const double share = overlap.sum / voting->members[overlap.key],
                         weight = voting->votes->weight[row / k];
            centres->head[centres->first[row] + i] = overlap.key;
            centres->weight[centres->first[row] + i] = weight * share;
            voting->length[overlap.key] += weight * share * share;
        }
        centres->first[row + 1] = centres->first[row] + voting->tally.count;
    }
}

/* Moves each cell to its nearest centre, and returns whether any moved. A margin is half of what
 * the next centre is further. */
static bool vote(run_t *run, voting_t *voting, int32_t *part, float *margin)
{
    const votes_t *votes = voting->votes;
    bool moved = false;
    for (int32_t c = 0; c < voting->cells; c++) {
        const int32_t v = voting->vertex[c], own = part[c];
        tally_clear(&voting->tally);
        for (int32_t b = 0; b < votes->count; b++)
            FOR_ARCS (a, &voting->centres, b * voting->problem->k + votes->part[b][v])
                tally_add(&voting->tally, voting->centres.head[a], voting->centres.weight[a]);
        const bool held = is_pinned(voting->problem, v) || voting->members[own] == voting->size[c];
        double nearest = 1 - 2 * tally_sum(&voting->tally, own) + voting->length[own], next = 2;
        for (int32_t i = 0; i < voting->tally.count; i++) {
            const sum_t dot = tally_at(&voting->tally, i);
            const double distance = 1 - 2 * dot.sum + voting->length[dot.key];
            const bool nearer = !held && distance < nearest - 1e-12;
            if (dot.key != own)
                next = fmin(next, nearer ? nearest : distance);
            part[c] = nearer ? dot.key : part[c];
            nearest = nearer ? distance : nearest;
        }
        voting->members[own] -= voting->size[c];
        voting->members[part[c]] += voting->size[c];
        moved = moved || part[c] != own;
        margin[c] = (float)fmin(1, fmax(0, next - nearest) / 2);
        run_stopping(run, (int64_t)votes->count * voting->tally.count);
    }
    return moved;
}

int32_t consensus(run_t *run, const problem_t *problem, const votes_t *votes, int32_t *part,
                  float *margin, int32_t *cell)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    voting_t voting = {problem, votes, .cells = 2};
    for (int32_t v = 0; v < n; v++)
        cell[v] = is_pinned(problem, v);
    for (int32_t b = 0; b < votes->count; b++)
        voting.cells = labels_overlay(run, cell, votes->part[b], n, voting.cells, k);
    const int32_t cells = voting.cells;
    voting.vertex = NEW(run, int32_t, cells);
    voting.size = ZEROED(run, int32_t, cells);
    for (int32_t v = 0; v < n; v++) {
        voting.vertex[cell[v]] = v;
        voting.size[cell[v]]++;
    }
    int32_t *label = NEW(run, int32_t, cells);
    float *margins = NEW(run, float, cells);
    voting.by_label = NEW(run, groups_t, votes->count);
    for (int32_t b = 0; b < votes->count; b++) {
        for (int32_t c = 0; c < cells; c++)
            label[c] = votes->part[b][voting.vertex[c]];
        voting.by_label[b] = groups_new(run, label, cells, k);
    }
    voting.centres =
        graph_with_room(run, votes->count * k, votes->count * MIN(cells, (int64_t)k * k), true);
    voting.length = NEW(run, double, k);
    voting.members = NEW(run, double, k);
    voting.tally = tally_new(run, k, k);

    const int64_t limit = run_work(run) + WORK_PER_VOTE * (int64_t)votes->count * n;
    for (int32_t c = 0; c < cells; c++)
        label[c] = votes->part[0][voting.vertex[c]];
    for (int32_t round = 0; round < CONSENSUS_ROUNDS; round++) {
        place_centres(&voting, label);
        if (!vote(run, &voting, label, margins) || run->stopped || run_work(run) >= limit)
            break;
    }
    for (int32_t v = 0; v < n; v++) {
        part[v] = label[cell[v]];
        margin[v] = margins[cell[v]];
    }
    memory_release(run, mark);
    return cells;
}

double *confidence_of(run_t *run, const problem_t *problem, const int32_t *terminals,
                      const int32_t *part, const float *margin)
{
    double *confidence = edge_support(run, problem, part);
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (problem->k == 1 || (terminals && terminals[v] != TSCD_FREE))
            confidence[v] = 1;
        else if (margin)
            confidence[v] *= margin[v];
    return confidence;
}
