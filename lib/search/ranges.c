/* From bounds, shares and an imbalance to the range of each part's load in each dimension. */
#include "search/ranges.h"

/* Loads of weighted vertices within this share of their target count as equal: chasing the last
 * digits would cost cut and gain nothing. */
static const double TOLERANCE = 1e-4;

/* Times that the mean of the other parts is taken again as oversized vertices are set aside. */
enum {
    OVERSIZE_PASSES = 16
};

amount_text_t amount_text(const constraints_t *constraints, int32_t d, int64_t amount)
{
    amount_text_t out;
    const int32_t column = constraints->column[d];
    if (column == SIZE_COLUMN)
        (void)snprintf(out.text, sizeof out.text, "%" PRId64 " vert%s", amount,
                       amount == 1 ? "ex" : "ices");
    else if (column == 0)
        (void)snprintf(out.text, sizeof out.text, "a weight of %s",
                       real_text(weight_of_units(&constraints->graph->weights, amount)).text);
    else
        (void)snprintf(
            out.text, sizeof out.text, "%s%% of all of weight %" PRId32,
            real_text(round(1e4 * (double)amount / (double)constraints->whole.dimension[d].total) /
                      100)
                .text,
            column + 1);
    return out;
}

static bool is_balanced(const constraints_t *constraints, int32_t d)
{
    return constraints->balanced &&
           (constraints->column[d] != SIZE_COLUMN) == constraints->graph->weights.uneven;
}

static void choose_dimensions(run_t *run, constraints_t *constraints)
{
    const tscd_constraints *asked = &constraints->asked;
    const weights_t *weights = &constraints->graph->weights;
    problem_t *whole = &constraints->whole;
    const bool by_weight = constraints->balanced && weights->uneven,
               by_size = constraints->balanced && !weights->uneven;
    const int32_t columns =
        by_weight ? weights->count : asked->min_weight > 0 || asked->max_weight > 0;
    int32_t dims = 0;
    if (by_size) {
        constraints->column[dims] = SIZE_COLUMN;
        dims++;
    }
    for (int32_t c = 0; c < columns; c++) {
        constraints->column[dims] = c;
        dims++;
    }
    if (!by_size && (dims == 0 || asked->min_size > 1 || asked->max_size > 0)) {
        constraints->column[dims] = SIZE_COLUMN;
        dims++;
    }
    whole->dims = dims;
    if (columns == dims && dims == weights->count) {
        whole->weight = weights->units;
    } else if (columns > 0) {
        whole->weight = NEW(run, int64_t, (int64_t)whole->graph.n * dims);
        for (int32_t v = 0; v < whole->graph.n; v++)
            for (int32_t d = 0; d < dims; d++) {
                const int32_t c = constraints->column[d];
                whole->weight[(int64_t)v * dims + d] =
                    c == SIZE_COLUMN ? 1 : weight_units(weights, v, c);
            }
    }
    problem_weigh(run, whole);
}

/* The bounds that the caller set on every part, which must leave room for k of them. */
static range_t bounds_of(run_t *run, const constraints_t *constraints, int32_t d)
{
    const tscd_constraints *asked = &constraints->asked;
    const weights_t *weights = &constraints->graph->weights;
    const int32_t k = constraints->open ? 1 : constraints->k, n = constraints->whole.graph.n;
    const int64_t total = constraints->whole.dimension[d].total;
    range_t bounds = {0, total};
    if (constraints->column[d] == SIZE_COLUMN)
        bounds = (range_t){MAX(1, asked->min_size), asked->max_size > 0 ? asked->max_size : n};
    if (constraints->column[d] == 0)
        bounds = (range_t){weight_bound_units(weights, n, asked->min_weight, true),
                           asked->max_weight > 0
                               ? weight_bound_units(weights, n, asked->max_weight, false)
                               : total};
    const char *const verb = constraints->column[d] == SIZE_COLUMN ? "there are" : "the graph has";
    if (bounds.least > total / k)
        INFEASIBLE(
            run, "%" PRId32 " parts of at least %s need %s, but %s %s", k,
            amount_text(constraints, d, bounds.least).text,
            amount_text(constraints, d, (int64_t)fmin(0x1p62, (double)bounds.least * k)).text, verb,
            amount_text(constraints, d, total).text);
    if (bounds.most < (total + k - 1) / k && !constraints->open)
        INFEASIBLE(run, "%" PRId32 " parts of at most %s hold %s, but %s %s", k,
                   amount_text(constraints, d, bounds.most).text,
                   amount_text(constraints, d, bounds.most * k).text, verb,
                   amount_text(constraints, d, total).text);
    return (range_t){bounds.least, MIN(bounds.most, total)};
}

/* The mean load of equal parts, once each oversized vertex has one to itself. */
static double mean_of_the_rest(const problem_t *whole, int32_t d)
{
    const int64_t total = whole->dimension[d].total;
    double mean = (double)total / whole->k;
    for (int32_t pass = 0; whole->weight && pass < OVERSIZE_PASSES; pass++) {
        int64_t rest = total, parts = whole->k;
        for (int32_t v = 0; v < whole->graph.n; v++)
            if ((double)vertex_weight(whole, v, d) > mean && parts > 1) {
                rest -= vertex_weight(whole, v, d);
                parts--;
            }
        if ((double)rest / (double)parts >= mean)
            break;
        mean = (double)rest / (double)parts;
    }
    return mean;
}

/* Where part p's floor and limit in dimension d are, in the caller's arrays. */
static int64_t limit_index(const constraints_t *constraints, int32_t p, int32_t d)
{
    const int64_t width = MAX(1, constraints->graph->weights.count);
    return p * width + MAX(0, constraints->column[d]);
}

/* What the floors are shares of: the total, or if oversized vertices leave the other parts too
 * little for that, k times `lowest`, which is mean_of_the_rest(). */
static double base_of_floors(const constraints_t *constraints, int32_t d, double lowest)
{
    const double *floors = constraints->asked.floors;
    const double total = (double)constraints->whole.dimension[d].total;
    double needed = 0;
    for (int32_t p = 0; floors && p < constraints->k; p++)
        needed += total * floors[limit_index(constraints, p, d)];
    return needed <= lowest * constraints->k ? total : lowest * constraints->k;
}

static range_t limits_of(const constraints_t *constraints, int32_t p, int32_t d, double base)
{
    const tscd_constraints *asked = &constraints->asked;
    const int64_t i = limit_index(constraints, p, d);
    const double total = (double)constraints->whole.dimension[d].total;
    const double most = floor(total * asked->limits[i] * (1 + 0x1p-51));
    const double share = asked->floors ? asked->floors[i] : 0;
    const double least = base < total ? floor(base * share) : ceil(total * share * (1 - 0x1p-51));
    return (range_t){(int64_t)fmin(least, most), (int64_t)most};
}

/* What balance asks of part p. `lowest` is mean_of_the_rest(). */
static range_t balance_of(const constraints_t *constraints, int32_t p, int32_t d, double lowest)
{
    const tscd_constraints *asked = &constraints->asked;
    const double total = (double)constraints->whole.dimension[d].total;
    double target = asked->shares ? total * asked->shares[p] : total / constraints->k;
    if (asked->shares && fabs(target - round(target)) <= target * 0x1p-50)
        target = round(target);
    if (asked->imbalance > 0)
        return (range_t){
            0, (int64_t)fmin(total,
                             fmax(ceil(target), target * (1 + asked->imbalance) * (1 + 0x1p-51)))};
    const int64_t leeway =
        constraints->column[d] == SIZE_COLUMN ? 0 : (int64_t)(TOLERANCE * target);
    return (range_t){MAX(0, (int64_t)(asked->shares ? target : lowest) - leeway),
                     (int64_t)ceil(target) + leeway};
}

/* Narrows each part's range to what the others leave it. Sums are doubles, which cannot overflow
 * and are exact up to the total. */
static void tighten(run_t *run, const constraints_t *constraints, range_t *range, int32_t d)
{
    const int32_t dims = constraints->whole.dims;
    const int64_t total = constraints->whole.dimension[d].total;
    double least = 0, most = 0;
    for (int64_t i = d; i < (int64_t)constraints->k * dims; i += dims) {
        least += (double)range[i].least;
        most += (double)range[i].most;
    }
    if (least > (double)total || most < (double)total)
        INFEASIBLE(run,
                   "by their shares, bounds and terminals the parts %s %s, but the graph has %s%s",
                   most < (double)total ? "hold at most" : "need at least",
                   amount_text(constraints, d, (int64_t)(most < (double)total ? most : least)).text,
                   amount_text(constraints, d, total).text,
                   constraints->balanced ? "; loosen those, or allow more imbalance" : "");
    for (int64_t i = d; i < (int64_t)constraints->k * dims; i += dims) {
        const range_t own = range[i];
        range[i].least = (int64_t)fmax((double)own.least, (double)(total + own.most) - most);
        range[i].most = MIN(own.most, total + own.least - (int64_t)least);
    }
}

/* The terminals of one part, or one group, in one dimension. */
typedef struct {
    int64_t weight, heaviest;
    int32_t count, member;
} bundle_t;

static bundle_t *bundles_of(run_t *run, const problem_t *whole, int32_t d, const int32_t *label,
                            int32_t count)
{
    bundle_t *bundles = ZEROED(run, bundle_t, count);
    for (int32_t v = whole->graph.n - 1; label && v >= 0; v--)
        if (label[v] != TSCD_FREE) {
            bundle_t *bundle = &bundles[label[v]];
            const int64_t weight = vertex_weight(whole, v, d);
            *bundle = (bundle_t){bundle->weight + weight, MAX(bundle->heaviest, weight),
                                 bundle->count + 1, v};
        }
    return bundles;
}

/* The most that a bundle may weigh where its part should weigh `most`. Balanced weights may be
 * missed through one vertex's fault, but not through the bundle's; and where no imbalance is named,
 * by as much as the `heaviest` vertex of the graph. */
static int64_t room_for(const constraints_t *constraints, bundle_t bundle, int64_t required,
                        int64_t most, int64_t heaviest)
{
    return MIN(required, allows_imbalance(&constraints->asked) ? MAX(most, bundle.heaviest)
                                                               : most + heaviest);
}

static int64_t heaviest_vertex(const problem_t *whole, int32_t d)
{
    int64_t heaviest = 1;
    for (int32_t v = 0; whole->weight && v < whole->graph.n; v++)
        heaviest = MAX(heaviest, vertex_weight(whole, v, d));
    return heaviest;
}

static void fit_terminals(run_t *run, const constraints_t *constraints, int32_t p, int32_t d,
                          bundle_t pinned, int64_t room, int64_t most)
{
    if (pinned.weight > room)
        INFEASIBLE(run,
                   "%" PRId32 " vertices are pinned to part %" PRId32
                   ", that of %s, and give it %s, but it holds at most %s; pin fewer, or %s",
                   pinned.count, p, vertex_text(constraints->graph, pinned.member).text,
                   amount_text(constraints, d, pinned.weight).text,
                   amount_text(constraints, d, most).text,
                   is_balanced(constraints, d) ? "allow more imbalance" : "loosen the bounds");
}

static void compile_dimension(run_t *run, const constraints_t *constraints, int32_t d,
                              range_t *required, range_t *wanted)
{
    const problem_t *whole = &constraints->whole;
    const range_t bounds = bounds_of(run, constraints, d);
    const bundle_t *pinned = bundles_of(run, whole, d, whole->pin, whole->k);
    const double lowest = mean_of_the_rest(whole, d);
    const double base = base_of_floors(constraints, d, lowest);
    const int64_t heaviest = heaviest_vertex(whole, d);
    const bool exact = constraints->column[d] == SIZE_COLUMN && !balance_is_an_aim(constraints);
    for (int32_t p = 0; p < whole->k; p++) {
        range_t balance = bounds;
        if (is_balanced(constraints, d))
            balance = constraints->asked.limits ? limits_of(constraints, p, d, base)
                                                : balance_of(constraints, p, d, lowest);
        const range_t both = {MAX(bounds.least, balance.least), MIN(bounds.most, balance.most)};
        const bool over = balance.least > bounds.most;
        if (both.least > both.most)
            INFEASIBLE(run, "by its share, part %" PRId32 " has at %s %s, but the bound is %s", p,
                       over ? "least" : "most",
                       amount_text(constraints, d, over ? balance.least : balance.most).text,
                       amount_text(constraints, d, over ? bounds.most : bounds.least).text);
        const int64_t i = (int64_t)p * whole->dims + d, own = pinned[p].weight;
        required[i] = exact ? both : bounds;
        fit_terminals(run, constraints, p, d, pinned[p],
                      room_for(constraints, pinned[p], required[i].most, both.most, heaviest),
                      both.most);
        required[i].least = MAX(required[i].least, own);
        wanted[i] = (range_t){MAX(both.least, own), MAX(both.most, own)};
    }
    tighten(run, constraints, required, d);
    for (int64_t i = d; i < (int64_t)whole->k * whole->dims; i += whole->dims)
        wanted[i] = (range_t){MIN(MAX(wanted[i].least, required[i].least), required[i].most),
                              MAX(MIN(wanted[i].most, required[i].most), required[i].least)};
}

/* Any number of parts have just the caller's bounds; NULL if there are none. */
static const range_t *open_ranges(run_t *run, const constraints_t *constraints)
{
    const tscd_constraints *asked = &constraints->asked;
    const problem_t *whole = &constraints->whole;
    if (asked->min_size <= 1 && !asked->max_size && !asked->min_weight && !asked->max_weight)
        return NULL;
    range_t *range = NEW(run, range_t, (int64_t)whole->k * whole->dims);
    for (int32_t d = 0; d < whole->dims; d++) {
        range_t bounds = bounds_of(run, constraints, d);
        if (constraints->column[d] == SIZE_COLUMN && bounds.least == 1)
            bounds.least = 0; /* a part may vanish */
        for (int64_t p = 0; p < whole->k; p++)
            range[p * whole->dims + d] = bounds;
    }
    return range;
}

range_t constraints_allowed_k(run_t *run, const constraints_t *open)
{
    const problem_t *problem = &open->problem;
    const int32_t n = open->whole.graph.n;
    range_t k = {MAX(1, open->asked.apart_count), problem->graph.n};
    for (int32_t v = 0; open->asked.terminals && v < n; v++)
        k.least = MAX(k.least, open->asked.terminals[v] + 1);
    for (int32_t d = 0; problem->range && d < problem->dims; d++) {
        const range_t bounds = part_range(problem, 0, d);
        const int64_t total = problem->dimension[d].total;
        if (bounds.most > 0)
            k.least = MAX(k.least, (total + bounds.most - 1) / bounds.most);
        if (bounds.least > 0)
            k.most = MIN(k.most, total / bounds.least);
    }
    if (open->asked.connected) {
        const int32_t pieces =
            graph_pieces(run, &open->whole.graph, ZEROED(run, int32_t, n), NEW(run, int32_t, n));
        k.least = MAX(k.least, pieces);
    }
    k.least = MIN(k.least, n);
    return k;
}

void compile_ranges(run_t *run, constraints_t *constraints)
{
    problem_t *whole = &constraints->whole;
    choose_dimensions(run, constraints);
    if (constraints->open) {
        whole->range = open_ranges(run, constraints);
        constraints->required = whole->range;
        return;
    }
    range_t *required = NEW(run, range_t, (int64_t)whole->k * whole->dims),
            *wanted = NEW(run, range_t, (int64_t)whole->k * whole->dims);
    const int64_t mark = memory_mark(run);
    for (int32_t d = 0; d < whole->dims; d++)
        compile_dimension(run, constraints, d, required, wanted);
    memory_release(run, mark);
    constraints->required = required;
    whole->range = wanted;
}

/* The ranges of equal parts in dimension d, once oversized vertices have theirs. */
static const range_t *ranges_of_the_rest(run_t *run, const problem_t *problem, int32_t d)
{
    const int64_t count = (int64_t)problem->k * problem->dims;
    const double mean = mean_of_the_rest(problem, d);
    const int64_t most = (int64_t)ceil(mean) + (int64_t)(TOLERANCE * mean);
    range_t *range = CLONE(run, range_t, problem->range, count);
    for (int64_t i = d; i < count; i += problem->dims)
        range[i].most = MAX(range[i].least, MIN(range[i].most, most));
    return range;
}

void cap_oversized(run_t *run, const constraints_t *constraints, problem_t *problem)
{
    const tscd_constraints *asked = &constraints->asked;
    const int64_t count = (int64_t)problem->graph.n * problem->dims;
    for (int32_t d = 0; d < problem->dims; d++) {
        if (heaviest_vertex(problem, d) <= MAX(1, problem_envelope(problem, d).most))
            continue;
        /* Bounds that must hold need the true weights. */
        const bool bounded = constraints->column[d] == SIZE_COLUMN
                                 ? asked->min_size > 1 || asked->max_size > 0
                                 : asked->min_weight > 0 || asked->max_weight > 0;
        /* Even alone, the vertex leaves the other dimensions out of balance. */
        problem->brief |= bounded || problem->dims > 1;
        if (bounded || !is_balanced(constraints, d))
            continue;
        if (!allows_imbalance(asked) && !asked->shares)
            problem->range = ranges_of_the_rest(run, problem, d);
        const int64_t most = problem_envelope(problem, d).most;
        problem->weight = CLONE(run, int64_t, problem->weight, count);
        for (int64_t i = d; i < count; i += problem->dims)
            problem->weight[i] = MIN(problem->weight[i], MAX(1, most));
        problem_weigh(run, problem);
    }
}

void check_groups_fit(run_t *run, const constraints_t *constraints, const int32_t *group,
                      int32_t count)
{
    const problem_t *whole = &constraints->whole;
    problem_t strict = *whole;
    strict.range = constraints->required;
    const int64_t mark = memory_mark(run);
    int32_t *pin = terminals_copy(run, NULL, count);
    for (int32_t v = 0; whole->pin && v < whole->graph.n; v++)
        pin[group[v]] = MAX(pin[group[v]], whole->pin[v]);
    for (int32_t d = 0; d < whole->dims; d++) {
        const bundle_t *groups = bundles_of(run, whole, d, group, count);
        const int64_t heaviest = heaviest_vertex(whole, d),
                      any[] = {problem_envelope(&strict, d).most, problem_envelope(whole, d).most};
        for (int32_t g = 0; g < count; g++) {
            const bool unpinned = pin[g] == TSCD_FREE;
            const int64_t required = unpinned ? any[0] : part_range(&strict, pin[g], d).most,
                          most = unpinned ? any[1] : part_range(whole, pin[g], d).most;
            /* That connected parts cannot be balanced is for the search to find. */
            if (groups[g].weight <=
                (whole->connected ? required
                                  : room_for(constraints, groups[g], required, most, heaviest)))
                continue;
            const vertex_text_t name = vertex_text(constraints->graph, groups[g].member);
            const amount_text_t own = amount_text(constraints, d, groups[g].weight),
                                room =
                                    amount_text(constraints, d, whole->connected ? required : most);
            if (groups[g].count == 1)
                INFEASIBLE(run, "%s has %s, but a part holds at most %s", name.text, own.text,
                           room.text);
            INFEASIBLE(run,
                       "%" PRId32 " vertices must share a part with %s, counting it%s; that is %s, "
                       "but the part holds at most %s",
                       groups[g].count, name.text,
                       whole->connected ? ", by must-links or to stay connected" : "", own.text,
                       room.text);
        }
    }
    memory_release(run, mark);
}
