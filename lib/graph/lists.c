/* Lists of neighbours usually are a graph already, but for their order. They are then checked and
 * kept where they are, on all threads. */
#include "graph/lists.h"

#include "base/sort.h"
#include "base/threads.h"

enum {
    LISTS_PER_TASK = 1 << 13,
    SHORT_ROW = 48
};

typedef struct {
    graph_t lists;
    int64_t *surplus; /* of each task: its arcs that lead up, less those that lead down */
    bool *faulty;
} survey_t;

static void sort_list(run_t *run, int32_t *head, double *weight, int32_t count)
{
    keyed_t few[SHORT_ROW], *order = count > SHORT_ROW ? NEW(run, keyed_t, count) : few;
    double few_weights[SHORT_ROW], *before = order == few ? few_weights : NEW(run, double, count);
    for (int32_t i = 0; i < count; i++) {
        int32_t at = i;
        for (; order == few && at > 0 && order[at - 1].key > head[i]; at--)
            order[at] = order[at - 1];
        order[at] = (keyed_t){head[i], i};
        before[i] = weight ? weight[i] : 1;
    }
    if (order != few)
        sort_keyed(run, order, count);
    for (int32_t i = 0; i < count; i++) {
        head[i] = (int32_t)order[i].key;
        if (weight)
            weight[i] = before[order[i].item];
    }
}

static bool is_rising(const graph_t *lists, int32_t v)
{
    bool rising = true;
    for (int64_t a = lists->first[v] + 1; a < lists->first[v + 1]; a++)
        rising &= lists->head[a - 1] < lists->head[a];
    return rising;
}

static void sort_lists(run_t *run, void *data, int32_t task)
{
    const survey_t *survey = data;
    const graph_t lists = survey->lists;
    FOR_SHARE (v, task, LISTS_PER_TASK, lists.n) {
        run_checkpoint(run, degree(&lists, v) + 1);
        if (is_rising(&lists, v))
            continue;
        const int64_t mark = memory_mark(run);
        sort_list(run, lists.head + lists.first[v],
                  lists.weight ? lists.weight + lists.first[v] : NULL, degree(&lists, v));
        memory_release(run, mark);
        survey->faulty[task] |= !is_rising(&lists, v);
    }
}

/* If every arc that leads down has its mate, and as many lead up, then those have theirs. */
static void find_mates(run_t *run, void *data, int32_t task)
{
    const survey_t *survey = data;
    const graph_t lists = survey->lists;
    const int64_t last = arc_count(&lists) - 1;
    int64_t surplus = 0;
    bool faulty = false;
    FOR_SHARE (v, task, LISTS_PER_TASK, lists.n) {
        FOR_ARCS (a, &lists, v) {
            PREFETCH(&lists.first[lists.head[MIN(last, a + 2 * (int64_t)LOOK_AHEAD)]]);
            PREFETCH(&lists.head[lists.first[lists.head[MIN(last, a + LOOK_AHEAD)]]]);
            surplus += lists.head[a] > v ? 1 : -1;
            if (lists.head[a] > v)
                continue;
            const int64_t mate = find_arc(&lists, lists.head[a], v);
            faulty |= mate < 0 || mate == a || arc_weight(&lists, mate) != arc_weight(&lists, a);
        }
        run_checkpoint(run, degree(&lists, v) + 1);
    }
    survey->surplus[task] = surplus;
    survey->faulty[task] |= faulty;
}

bool lists_are_graph(run_t *run, const graph_t *lists)
{
    const int32_t tasks = share_count(lists->n, LISTS_PER_TASK);
    survey_t survey = {*lists, NEW(run, int64_t, tasks), ZEROED(run, bool, tasks)};
    for (int32_t v = 0; v < lists->n; v++)
        if (lists->first[v + 1] - lists->first[v] >= lists->n)
            return false;
    parallel_for(run, tasks, sort_lists, &survey);
    parallel_for(run, tasks, find_mates, &survey);
    int64_t surplus = 0;
    for (int32_t task = 0; task < tasks; task++) {
        if (survey.faulty[task])
            return false;
        surplus += survey.surplus[task];
    }
    return surplus == 0;
}
