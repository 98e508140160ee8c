/* Community detection by terminal sets: the paper's TSECD, for a number of communities that is
 * given or chosen. */
#include "detect/choose.h"
#include "detect/communities.h"
#include "search/constraints.h"

/* Numbers of communities that are tried, from the chosen one up, before constraints are refused. */
enum {
    ATTEMPTS = 6
};

static void check_options(run_t *run, const tscd_detect_options *options)
{
    run_require_range(run, "the effort", options->effort, TSCD_EFFORT_DEFAULT, TSCD_EFFORT_STRONG);
    run_require_range(run, "the kind of candidates", options->candidates, TSCD_CANDIDATES_DEGREE,
                      TSCD_CANDIDATES_CENTRALITY);
    run_require_range(run, "the locality", options->locality, TSCD_LOCALITY_DIFFUSION,
                      TSCD_LOCALITY_HOPS);
    run_require_range(run, "the selection", options->select, TSCD_SELECT_AUTO, TSCD_SELECT_CUT);
    run_require_range(run, "the size of an area", options->area_size, 0, INT32_MAX);
    run_require_range(run, "h, the number of nearest vertices,", options->nearest, 0, INT32_MAX);
}

/* The numbers of parts that the constraints leave, as far as that is plain. Their faults are for
 * the search to name. */
static range_t allowed_k(run_t *run, const tscd_graph *graph, const int32_t *terminals,
                         const tscd_constraints *asked)
{
    const int32_t n = graph->plain.n;
    double weight = 0, least = fmax(1 + (asked->cannot_link_count > 0), asked->apart_top), most = n;
    for (int32_t v = 0; v < n; v++) {
        const int32_t *const numbered[] = {terminals, asked->terminals, asked->start};
        for (int32_t i = 0; i < LENGTH(numbered); i++)
            least = numbered[i] ? fmax(least, numbered[i][v] + 1.0) : least;
        weight += weight_of_units(&graph->weights, weight_units(&graph->weights, v, 0));
    }
    bool *apart = ZEROED(run, bool, n);
    for (int32_t i = 0, count = 0; asked->apart && i < asked->apart_count; i++)
        if (asked->apart[i] >= 0 && asked->apart[i] < n && !apart[asked->apart[i]]) {
            apart[asked->apart[i]] = true;
            least = fmax(least, ++count);
        }
    least = fmax(least, ceil(quotient_or_zero(n, asked->max_size)));
    least = fmax(least, ceil(quotient_or_zero(weight, asked->max_weight) * (1 - 1e-12)));
    if (asked->connected)
        least = fmax(least, graph_components(run, &graph->plain, true, NEW(run, int32_t, n)));
    most = asked->min_size > 0 ? floor((double)n / asked->min_size) : most;
    most =
        asked->min_weight > 0 ? fmin(most, floor(weight / asked->min_weight * (1 + 1e-12))) : most;
    return (range_t){(int64_t)fmin(least, n), (int64_t)fmax(most, 1)};
}

/* Also returns the range that they were brought into. */
static choices_t choices_for(run_t *run, const request_t *request,
                             const tscd_detect_options *options, range_t *allowed)
{
    const int32_t n = request->graph->plain.n;
    const int64_t mark = memory_mark(run);
    tscd_constraints asked;
    struct_import(run, &asked, sizeof asked, options->constraints);
    if (asked.shares)
        run_fail(run, TSCD_ERROR_ARGUMENT, "k is 0, but shares need it, as their number");
    *allowed = allowed_k(run, request->graph, options->terminals, &asked);
    problem_t problem = {request->graph->plain, .k = 1, .dims = 1};
    problem_add_volumes(run, &problem);
    const range_t sizes = {asked.min_size, asked.max_size > 0 ? asked.max_size : n};
    const choices_t found = choose_k(run, &problem, sizes, options->effort);
    choices_t choices = {1, {(int32_t)MAX(allowed->least, MIN(found.k[0], allowed->most))}};
    for (int32_t i = 1; i < found.count; i++)
        if (range_excess(*allowed, found.k[i]) == 0 && found.k[i] != choices.k[0])
            choices.k[choices.count++] = found.k[i];
    memory_release(run, mark);
    return choices;
}

typedef struct {
    request_t request;
    tscd_detect_options options;
    choices_t choices; /* none if k was given */
} attempt_t;

static void attempt_k(run_t *run, void *data)
{
    const attempt_t *attempt = data;
    const choices_t *choices = &attempt->choices;
    tscd_result *result =
        search_communities(run, &attempt->request, &attempt->options, choices->count > 0);
    result->choices = choices->count > 0 ? NEW(run, int32_t, choices->count) : NULL;
    for (int32_t i = 0; i < choices->count; i++)
        if (i == 0 || choices->k[i] != attempt->request.k)
            result->choices[result->choice_count++] = i == 0 ? attempt->request.k : choices->k[i];
    result_publish(run, &attempt->request, result);
}

/* Links can forbid a number of parts in ways that only a search sees. Then its neighbours are
 * tried: larger ones first, since they make links easier to keep. */
static void detect_choosing(run_t *run, attempt_t *attempt)
{
    range_t allowed;
    attempt->choices = choices_for(run, &attempt->request, &attempt->options, &allowed);
    const int64_t chosen = attempt->choices.k[0];
    tscd_status first = TSCD_OK;
    char message[MESSAGE_BYTES] = "";
    for (int32_t i = 0; i <= 2 * ATTEMPTS; i++) {
        const int64_t step = INT64_C(1) << MAX(0, i - 1) / 2,
                      k = i == 0 ? chosen : chosen + (i % 2 ? step : -step);
        if (i > 0 && range_excess(allowed, k) > 0)
            continue;
        attempt->request.k = (int32_t)k;
        const tscd_status status = run_protected(run, attempt_k, attempt);
        if (status == TSCD_OK)
            return;
        if (status != TSCD_ERROR_INFEASIBLE && status != TSCD_ERROR_NOT_FOUND)
            run_escape(run);
        first = i == 0 || status == TSCD_ERROR_NOT_FOUND ? status : first;
        if (i == 0)
            COPY(message, run->message, MESSAGE_BYTES);
    }
    run_fail(run, first, "%s (with k = %" PRId64 ", and no k near that did better)", message,
             chosen);
}

static void detect(run_t *run, void *data)
{
    attempt_t attempt = {.request = *(const request_t *)data};
    request_open(run, &attempt.request, &attempt.options, sizeof attempt.options);
    check_options(run, &attempt.options);
    const bool choosing = attempt.request.k == 0;
    attempt.request.k += choosing;
    request_check_k(run, &attempt.request);
    if (choosing)
        detect_choosing(run, &attempt);
    else
        attempt_k(run, &attempt);
}

tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const tscd_detect_options *options, tscd_result **result)
{
    return run_call(context, detect, &(request_t){graph, k, NULL, options, result});
}
