/* Moving the border between two parts to a minimum cut of a corridor around it (Sanders and Schulz,
 * 2011). A cut that upsets the balance narrows the corridor on the side that lost too much. */
#include "multilevel/refinement/flows.h"

#include "base/scale.h"
#include "flow/residual.h"
#include "flow/solve.h"

enum {
    DEPTH = 4,
    NARROWINGS = 6
};

typedef struct {
    split_t *split;
    int32_t *node;        /* of each vertex in the network, or -1 */
    int32_t *corridor[2]; /* each side's vertices, from the border inwards */
    int32_t count[2];
    int32_t part[2];
} corridors_t;

static void dig(corridors_t *work, const border_t *border, int32_t side)
{
    const split_t *split = work->split;
    const int32_t p = border->part[side];
    int32_t *const queue = work->corridor[side], count = 0;
    int64_t room = load_of(&split->state, p, 0) / 3;
    const int64_t most = DEPTH * (int64_t)border->count;
    for (int32_t i = -1; i < count && count < most; i++) {
        const int32_t *next =
            i < 0 ? border->vertices : split->graph->head + split->graph->first[queue[i]];
        for (int32_t j = i < 0 ? border->count : degree(split->graph, queue[i]);
             j-- > 0 && room > 0 && count + 1 < split->state.size[p];) {
            const int32_t v = next[j];
            if (split->part[v] == p && work->node[v] < 0 && !is_pinned(split->problem, v) &&
                !has_cannot_links(split->problem, v) &&
                vertex_weight(split->problem, v, 0) <= room) {
                room -= vertex_weight(split->problem, v, 0);
                work->node[v] = 0;
                queue[count++] = v;
            }
        }
    }
    work->count[side] = count;
}

static void narrow(corridors_t *work, int32_t side, int32_t count)
{
    while (work->count[side] > count)
        work->node[work->corridor[side][--work->count[side]]] = -1;
}

/* Returns what the least cut saves, in units. The side `source` gets as little as it can. */
static int64_t cut_corridor(const corridors_t *work, network_t *network, const scale_t *scale,
                            int32_t source)
{
    const split_t *split = work->split;
    const graph_t *graph = split->graph;
    int64_t saved = 0;
    network_clear(network);
    for (int32_t side = 0; side < 2; side++)
        for (int32_t i = 0; i < work->count[side]; i++)
            work->node[work->corridor[side][i]] =
                network_add(network, degree(graph, work->corridor[side][i]));
    for (int32_t side = 0; side < 2; side++)
        for (int32_t i = 0; i < work->count[side]; i++) {
            const int32_t v = work->corridor[side][i];
            int64_t excess = 0;

            FOR_ARCS (a, graph, v) {
                const int32_t u = graph->head[a];
                const int64_t units = scale_units(scale, arc_weight(graph, a));
                if (work->node[u] > work->node[v])
                    network_link(network, work->node[v], work->node[u], units, units);
                else if (work->node[u] < 0)
                    excess += split->part[u] == work->part[source]    ? units
                              : split->part[u] == work->part[!source] ? -units
                                                                      : 0;
                saved +=
                    work->node[u] > work->node[v] && split->part[u] != split->part[v] ? units : 0;
            }
            FOR_ANCHORS(a, split->problem, v)
            {
                const int32_t anchor = split->problem->anchors.head[a];
                excess += ((anchor == work->part[source]) - (anchor == work->part[!source])) *
                          scale_units(scale, split->problem->anchors.weight[a]);
            }
            network->nodes[work->node[v]].excess = excess;
            saved -= side == source ? excess : 0;
        }
    network_solve(split->run, network);
    /* The border now, less the excess that was sent: all there was, but for what is left. */
    for (int32_t u = 0; u < network->n; u++)
        saved += MAX(0, network->nodes[u].excess);
    return saved;
}

/* Sets the weight that the cut sends out of the first part, less what it sends in, in each
 * dimension; moves it if `apply`. */
static void follow_cut(const corridors_t *work, const network_t *network, int32_t source,
                       bool apply, int64_t *sent)
{
    const problem_t *problem = work->split->problem;
    CLEAR(sent, problem->dims);
    for (int32_t side = 0; side < 2; side++)
        for (int32_t i = 0; i < work->count[side]; i++) {
            const int32_t v = work->corridor[side][i];
            if (on_source_side(network, work->node[v]) == (side == source))
                continue;
            for (int32_t d = 0; d < problem->dims; d++)
                sent[d] += (side ? -1 : 1) * vertex_weight(problem, v, d);
            if (apply)
                split_move(work->split, v, work->part[!side]);
        }
}

static bool flow_border(void *data, const border_t *border)
{
    corridors_t *work = data;
    split_t *split = work->split;
    const int64_t mark = memory_mark(split->run);
    int64_t arcs = 0;
    weight_survey_t survey = {0};
    COPY(work->part, border->part, 2);
    for (int32_t side = 0; side < 2; side++) {
        dig(work, border, side);
        for (int32_t i = 0; i < work->count[side]; i++) {
            const int32_t v = work->corridor[side][i];
            arcs += degree(split->graph, v);
            FOR_ARCS (a, split->graph, v)
                survey.total += arc_weight(split->graph, a);
            FOR_ANCHORS(a, split->problem, v)
            survey.total += split->problem->anchors.weight[a];
        }
    }
    const scale_t scale = scale_choose(&survey, survey.total, 16 * survey.total);
    network_t network = network_new(split->run, work->count[0] + work->count[1], arcs);
    bool improved = false;
    for (int32_t turn = 0, source = 0; turn < NARROWINGS && !improved; turn++) {
        if (cut_corridor(work, &network, &scale, source) <= arcs)
            break;
        int64_t sent[MAX_DIMENSIONS] = {0};
        double rise = 0;
        follow_cut(work, &network, source, false, sent);
        for (int32_t d = 0; d < split->state.dims; d++)
            rise += shift_rise(&split->state, work->part[0], work->part[1], d, sent[d]);
        improved = rise <= 0;
        const int32_t loser = sent[0] < 0;
        if (improved)
            follow_cut(work, &network, source, true, sent);
        else
            narrow(work, loser, work->count[loser] / 2);
        source = !loser;
    }
    narrow(work, 0, 0);
    narrow(work, 1, 0);
    memory_release(split->run, mark);
    return improved;
}

void refine_by_flows(split_t *split, int32_t rounds, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    const int64_t mark = memory_mark(run);
    corridors_t work = {.split = split, .node = ints_filled(run, n, -1)};
    work.corridor[0] = NEW(run, int32_t, n);
    work.corridor[1] = NEW(run, int32_t, n);
    split_visit_borders(split, rounds, random, flow_border, &work);
    memory_release(run, mark);
}
