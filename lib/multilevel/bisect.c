/* Dividing a graph in two, and each half again, until there are k parts. */
#include "multilevel/bisect.h"

#include "base/threads.h"
#include "multilevel/initial/grow.h"

/* Fewer vertices are divided before a thread has woken. */
enum {
    LEAST_SHARED = 512
};

/* Each bisection is a small cycle of its own, of which only the best of several counts. */
static const plan_t HALVING = {{.pair_rounds = 2, .patience = 28, .starts = 4, .slack = 0.05},
                               .coarsest = 30,
                               .approximate = true};

/* The sides take turns, since where they may differ in size it matters which one grows. */
static void start_by_growing(run_t *run, const problem_t *problem, const plan_t *plan,
                             int32_t attempt, random_t *random, int32_t *part)
{
    (void)plan;
    grow_side(run, problem, attempt % 2, random, part);
}

/* Vertices order[start .. start + count - 1] are to become parts first .. first + k - 1. */
typedef struct {
    int32_t start, count, first, k;
} bisection_piece_t;

/* The halves' ranges. They use only a share of the slack, since later cuts need some too. */
static void halve_ranges(const problem_t *whole, bisection_piece_t piece, int32_t d, int64_t total,
                         range_t *halves)
{
    const int32_t k = piece.k;
    double least[2] = {0, 0}, most[2] = {0, 0};
    for (int32_t p = 0; p < k; p++) {
        least[p >= k / 2] += (double)part_range(whole, piece.first + p, d).least;
        most[p >= k / 2] += (double)part_range(whole, piece.first + p, d).most;
    }
    const double all = (double)total, low = fmax(least[0], all - most[1]),
                 high = fmin(most[0], all - least[1]);
    const double even =
        all * quotient_or_zero(least[0] + most[0], least[0] + most[0] + least[1] + most[1]);
    const double centre = low <= high ? fmin(fmax(even, low), high) : even,
                 share = low <= high ? 1 / sqrt(ceil(log2(k))) : 0;
    halves[d] = (range_t){(int64_t)floor(centre - share * (centre - low)),
                          (int64_t)ceil(centre + share * (high - centre))};
    halves[whole->dims + d] = (range_t){total - halves[d].most, total - halves[d].least};
}

/* Reorders the piece's vertices so that the first half's come first, and returns their number. */
static int32_t bisect(run_t *run, const problem_t *whole, const plan_t *outer,
                      bisection_piece_t piece, int32_t *vertices, int32_t *place, random_t *random)
{
    const int64_t mark = memory_mark(run);
    problem_t level = problem_induce(run, whole, vertices, piece.count, place);
    for (int32_t i = 0; i < piece.count; i++)
        if (is_pinned(&level, i))
            level.pin[i] = level.pin[i] >= piece.first + piece.k / 2;
    range_t halves[2 * MAX_DIMENSIONS];
    for (int32_t d = 0; d < level.dims; d++)
        halve_ranges(whole, piece, d, level.dimension[d].total, halves);
    level.k = 2;
    /* A brief repair could not make up for what stray pieces take along. */
    level.connected = whole->connected && whole->brief;
    level.range = halves;
    plan_t plan = HALVING;
    plan.pairs = outer->pairs;
    plan.start = start_by_growing;
    int32_t *side = NEW(run, int32_t, piece.count), *tried = NEW(run, int32_t, piece.count);
    cost_t best = cycle_from_scratch(run, &level, &plan, random, side);
    for (int32_t i = 1; i < outer->style.halvings; i++) {
        const cost_t cost = cycle_from_scratch(run, &level, &plan, random, tried);
        if (cost_less(cost, best)) {
            best = cost;
            COPY(side, tried, piece.count);
        }
    }
    const groups_t sides = groups_new(run, side, piece.count, 2);
    const int32_t count = group_size(sides, 0);
    for (int32_t i = 0; i < piece.count; i++)
        side[i] = vertices[sides.members[i]];
    COPY(vertices, side, piece.count);
    memory_release(run, mark);
    return count;
}

/* The pieces of one depth, which are independent. */
typedef struct {
    const problem_t *problem;
    const plan_t *plan;
    uint64_t seed;
    int32_t *order;
    bisection_piece_t *pieces;
    int32_t *first_half; /* the vertices in each one's */
    int32_t count, tasks;
} generation_t;

static void bisect_some(run_t *run, void *data, int32_t task)
{
    const generation_t *work = data;
    int32_t *place = ints_filled(run, work->problem->graph.n, -1);
    for (int32_t i = task; i < work->count; i += work->tasks) {
        const bisection_piece_t piece = work->pieces[i];
        random_t random = random_stream(work->seed, i);
        work->first_half[i] = bisect(run, work->problem, work->plan, piece,
                                     work->order + piece.start, place, &random);
    }
}

/* Adds the piece to the next generation, or gives its vertices their part. */
static void hand_on(generation_t *work, bisection_piece_t piece, int32_t *part)
{
    if (piece.k > 1 && piece.count > 1) {
        work->pieces[work->count] = piece;
        work->count++;
        return;
    }
    for (const int32_t *v = work->order + piece.start; v < work->order + piece.start + piece.count;
         v++)
        part[*v] = is_pinned(work->problem, *v) ? work->problem->pin[*v] : piece.first;
}

void start_by_bisection(run_t *run, const problem_t *problem, const plan_t *plan, int32_t attempt,
                        random_t *random, int32_t *part)
{
    (void)attempt;
    const int32_t n = problem->graph.n, k = problem->k;
    generation_t work = {problem, plan, .order = ints_counting(run, n)};
    work.pieces = NEW(run, bisection_piece_t, k);
    work.first_half = NEW(run, int32_t, k);
    bisection_piece_t *done = NEW(run, bisection_piece_t, k);
    hand_on(&work, (bisection_piece_t){0, n, 0, k}, part);
    while (work.count > 0) {
        const int32_t count = work.count;
        work.seed = random_bits(random);
        work.tasks = n < LEAST_SHARED ? 1 : parallel_width(run);
        work.tasks = MIN(work.tasks, count);
        parallel_for(run, work.tasks, bisect_some, &work);
        COPY(done, work.pieces, count);
        work.count = 0;
        for (int32_t i = 0; i < count; i++) {
            const bisection_piece_t piece = done[i];
            const int32_t half = piece.k / 2, size = work.first_half[i];
            hand_on(&work, (bisection_piece_t){piece.start, size, piece.first, half}, part);
            hand_on(&work,
                    (bisection_piece_t){piece.start + size, piece.count - size, piece.first + half,
                                        piece.k - half},
                    part);
        }
    }
}
