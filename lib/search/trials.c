#include "search/trials.h"

#include "base/threads.h"
#include "search/assignment.h"
#include "search/check.h"
#include "search/exhaust.h"
#include "search/predicate.h"
#include "search/routes.h"
#include "search/start.h"

/* Where moving is free, a new partition replaces the caller's improved one only if it is better by
 * this share. Less cuts a little less, and moves far more vertices. */
static const double WORTH_STARTING_ANEW = 0.05;

typedef struct {
    const constraints_t *constraints;
    const solver_t *solver;
    trials_t trials; /* the count is the most that may run */
    int32_t begun;   /* before the wave that is running */
    /* Under the call's lock: */
    int32_t *part, winner, finished;
    double objective; /* HUGE_VAL while there is no answer */
    uint32_t broken;  /* by the trials that failed */
} search_t;

trials_t trials_checked(run_t *run, int32_t effort, int32_t count, int32_t first)
{
    run_require_range(run, "the effort", effort, TSCD_EFFORT_DEFAULT, TSCD_EFFORT_STRONG);
    run_require_range(run, "the number of trials", count, 0, INT32_MAX);
    run_require_range(run, "the first trial", first, 0, INT32_MAX - 1);
    return (trials_t){effort, count, first};
}

static int64_t count_moved(const constraints_t *constraints, const int32_t *part)
{
    const int32_t *start = constraints->asked.start;
    int64_t moved = 0;
    for (int32_t v = 0; start && v < constraints->whole.graph.n; v++)
        if (start[v] != TSCD_FREE && start[v] != part[v])
            moved++;
    return moved;
}

/* Any miss in the balance counts for more than all the edges. */
static double objective_of(run_t *run, const search_t *search, int32_t *part)
{
    const constraints_t *constraints = search->constraints;
    const solver_t *solver = search->solver;
    const double move_cost = constraints->asked.move_cost;
    double objective = solver->objective ? solver->objective(run, solver->data, part)
                                         : graph_cut(&constraints->graph->plain, part);
    objective += move_cost * (double)count_moved(constraints, part);
    if (balance_is_an_aim(constraints)) {
        const assignment_t state = assignment_new(run, &constraints->whole, part);
        const double all =
            constraints->graph->survey.total + move_cost * constraints->whole.graph.n + 1;
        objective += fmin(1e307, sqrt(range_violation(&state)) * all);
    }
    return objective;
}

/* Connects each scattered group by paths, and improves with those held. Then frees the paths:
 * returns the whole problem with the groups pinned where they are, and leaves its parts in `part`.
 */
static problem_t connect_groups(run_t *run, const search_t *search, random_t *random, int32_t *part)
{
    const constraints_t *constraints = search->constraints;
    const solver_t *solver = search->solver;
    problem_t whole = constraints->whole;
    const int32_t n = whole.graph.n, groups = constraints->problem.graph.n;
    int32_t *route = CLONE(run, int32_t, constraints->group, n);
    labels_spread(constraints->group, n, part);
    const int32_t count = route_groups(run, &whole, part, random, route, groups);
    if (count == 0)
        return whole;
    const groups_t members = groups_new(run, constraints->group, n, groups);
    const problem_t routed = problem_contract(run, &whole, route, count);
    int32_t *routed_part = terminals_copy(run, routed.pin, count);
    for (int32_t pass = 0; pass < 2; pass++) /* a path goes with its group */
        for (int32_t v = 0; v < n; v++)
            if (routed_part[route[v]] == TSCD_FREE &&
                (pass == 1 || group_size(members, constraints->group[v]) > 1))
                routed_part[route[v]] = part[v];
    solver->improve(run, solver->data, &routed, random, routed_part);
    whole.pin = terminals_copy(run, whole.pin, n);
    for (int32_t v = 0; v < n; v++) {
        part[v] = routed_part[route[v]];
        if (group_size(members, constraints->group[v]) > 1)
            whole.pin[v] = part[v];
    }
    solver->improve(run, solver->data, &whole, random, part);
    return whole;
}

/* Makes an answer of a partition of the problem, in place. Returns its objective, or HUGE_VAL. */
static double conclude(run_t *run, search_t *search, random_t *random, int32_t *part)
{
    const constraints_t *constraints = search->constraints;
    const solver_t *solver = search->solver;
    const int64_t mark = memory_mark(run);
    problem_t problem =
        constraints->scattered ? connect_groups(run, search, random, part) : constraints->problem;
    const int32_t *group = constraints->scattered ? NULL : constraints->group;
    int32_t *own = CLONE(run, int32_t, part, problem.graph.n);
    uint32_t broken = constraints_answer(run, constraints, group, own, part);
    if (broken & ~(uint32_t)BROKE_PREDICATE && (!constraints->scattered || problem.pin) &&
        memcmp(problem.range, constraints->required,
               (size_t)problem.k * (size_t)problem.dims * sizeof(range_t)) != 0) {
        problem.range = constraints->required; /* what must hold comes before balance */
        problem.brief = constraints->brief;
        solver->improve(run, solver->data, &problem, random, own);
        broken = constraints_answer(run, constraints, group, own, part);
    }
    if (broken == BROKE_PREDICATE && !solver->plain &&
        please_predicate(run, constraints, &problem, group, random, own, part))
        broken = 0;
    const double objective = broken ? HUGE_VAL : objective_of(run, search, part);
    memory_release(run, mark);
    call_lock(run->call);
    search->broken |= broken;
    call_unlock(run->call);
    return objective;
}

static double from_scratch(run_t *run, search_t *search, int32_t trial, random_t *random,
                           int32_t *part)
{
    const solver_t *solver = search->solver;
    const problem_t *problem = &search->constraints->problem;
    const int64_t mark = memory_mark(run);
    problem_t unanchored = *problem;
    unanchored.anchors = (graph_t){0};
    solver->divide(run, solver->data, &unanchored, trial, random, part);
    if (problem->anchors.first) {
        renumber_towards_anchors(run, problem, part);
        solver->improve(run, solver->data, problem, random, part);
    }
    memory_release(run, mark);
    return conclude(run, search, random, part);
}

static void submit(run_t *run, search_t *search, int32_t trial, double objective,
                   const int32_t *part)
{
    call_lock(run->call);
    if (objective < search->objective ||
        (objective == search->objective && trial < search->winner && objective < HUGE_VAL)) {
        COPY(search->part, part, search->constraints->whole.graph.n);
        search->objective = objective;
        search->winner = trial;
    }
    call_unlock(run->call);
}

/* The caller's start, improved, and an answer from scratch take turns to be the trial's. */
static void run_trial(run_t *run, void *data, int32_t task)
{
    search_t *search = data;
    const constraints_t *constraints = search->constraints;
    const int32_t trial = search->trials.first + search->begun + task,
                  n = constraints->whole.graph.n;
    run_checkpoint(run, n);
    random_t random = random_stream(run->call->context->seed, trial);
    int32_t *part = NEW(run, int32_t, n);
    double to_beat = HUGE_VAL;
    if (constraints->asked.start) {
        start_at_anchors(run, &constraints->problem, part);
        search->solver->improve(run, search->solver->data, &constraints->problem, &random, part);
        to_beat = conclude(run, search, &random, part);
        submit(run, search, trial, to_beat, part);
        if (to_beat < HUGE_VAL && constraints->asked.move_cost == 0)
            to_beat -= WORTH_STARTING_ANEW * fabs(to_beat);
    }
    const double objective = from_scratch(run, search, trial, &random, part);
    if (objective < to_beat)
        submit(run, search, trial, objective, part);

    call_lock(run->call);
    const double done = (double)++search->finished / search->trials.count;
    call_unlock(run->call);
    run_set_progress(run, done);
    if (done < 1)
        run_poll(run);
}

/* A start that is valid as it stands is an answer, which a trial must beat. */
static void submit_start(run_t *run, search_t *search)
{
    const constraints_t *constraints = search->constraints;
    int32_t *part = NEW(run, int32_t, constraints->whole.graph.n);
    start_at_anchors(run, &constraints->whole, part);
    if (constraints_check(run, constraints, part) == 0)
        submit(run, search, search->trials.first, objective_of(run, search, part), part);
    memory_drop(run, part);
}

/* Each wave is at most as long as all before it, whose work says how many more can be afforded. */
static void run_waves(run_t *run, search_t *search, budget_t budget)
{
    const int64_t before = run_work(run);
    for (int32_t wave = budget.least; wave > 0 && !(budget.enough && *budget.enough);) {
        wave = MIN(wave, search->trials.count - search->begun);
        parallel_for(run, wave, run_trial, search);
        search->begun += wave;
        const double spent = 1 + (double)(run_work(run) - before);
        wave = (int32_t)fmin(MIN(search->begun, search->trials.count - search->begun),
                             search->begun * fmax(0, budget.work / spent - 1));
    }
}

static void run_trials(run_t *run, void *data)
{
    search_t *search = data;
    const constraints_t *constraints = search->constraints;
    const solver_t *solver = search->solver;
    trials_t *trials = &search->trials;
    budget_t budget = solver->prepare(run, solver->data);
    if (trials->count > 0)
        budget = (budget_t){trials->count, trials->count, 0, NULL};
    trials->count = MIN(MAX(budget.least, budget.most), INT32_MAX - trials->first);
    const bool least_cut = !solver->objective && !solver->plain;
    int32_t *part = NEW(run, int32_t, constraints->whole.graph.n);
    const exhausted_t tried = exhaust(run, constraints, !least_cut, part);
    if (tried.complete && !tried.found && !constraints->predicate)
        INFEASIBLE(run, "no division into %" PRId32 " parts has all of: %s", constraints->k,
                   constraints_text(constraints, UINT32_MAX).text);
    if (tried.found && least_cut)
        submit(run, search, trials->first, objective_of(run, search, part), part);
    if (tried.found && least_cut && tried.complete)
        return;
    if (!tried.found)
        memory_drop(run, part);
    if (constraints->asked.start)
        submit_start(run, search);
    run_waves(run, search, budget);
    if (tried.found && search->objective == HUGE_VAL)
        submit(run, search, trials->first, objective_of(run, search, part), part);
}

static bool answer_by_regions(run_t *run, const search_t *search, const problem_t *problem)
{
    const constraints_t *constraints = search->constraints;
    start_by_regions(run, problem, constraints->asked.shares, search->part);
    return constraints_answer(run, constraints, constraints->group, search->part, search->part) ==
           0;
}

/* The answer of a search that was stopped before it had any, or that has no choice to make: the
 * start if it is valid, or else as much of it as fits, or else none of it. */
static bool answer_at_once(run_t *run, const search_t *search)
{
    const constraints_t *constraints = search->constraints;
    problem_t problem = constraints->problem;
    if (constraints->asked.start) {
        start_at_anchors(run, &constraints->whole, search->part);
        if (constraints_check(run, constraints, search->part) == 0 ||
            answer_by_regions(run, search, &problem))
            return true;
        problem.anchors = (graph_t){0};
    }
    return answer_by_regions(run, search, &problem);
}

tscd_result *search_run(run_t *run, const constraints_t *constraints, const solver_t *solver,
                        trials_t trials)
{
    const tscd_graph *graph = constraints->graph;
    const int32_t k = constraints->k;
    search_t search = {constraints, solver, trials, .winner = trials.first, .objective = HUGE_VAL};
    search.part = NEW(run, int32_t, graph->plain.n);
    const bool can_judge = !solver->objective || solver->objective_is_ready;
    const bool forced = k == 1 || (k == constraints->problem.graph.n && !constraints->labelled);
    if (forced && answer_at_once(run, &search))
        search.objective = can_judge ? objective_of(run, &search, search.part) : 0;
    else
        run_until_stopped(run, run_trials, &search);
    if (search.objective == HUGE_VAL && !run->call->stop)
        run_fail(run, TSCD_ERROR_NOT_FOUND,
                 "none of %" PRId32 " trials met the constraints; try more trials, or loosen: %s",
                 search.begun, constraints_text(constraints, search.broken).text);
    if (search.objective == HUGE_VAL && !answer_at_once(run, &search))
        run_fail(run, TSCD_ERROR_STOPPED,
                 "cancelled or out of time before any trial met the constraints");
    if (search.objective == HUGE_VAL && can_judge)
        search.objective = objective_of(run, &search, search.part);

    tscd_result *result = result_new(run, graph, k, search.part);
    const bool is_cut =
        !solver->objective && constraints->asked.move_cost == 0 && !balance_is_an_aim(constraints);
    result->cut = is_cut ? search.objective : graph_cut(&graph->plain, search.part);
    result->info.objective = search.objective;
    result->info.trial = search.winner;
    result->info.moved = count_moved(constraints, search.part);
    if (constraints->asked.shares)
        result->info.imbalance =
            parts_imbalance(run, graph, k, search.part, constraints->asked.shares);
    return result;
}
