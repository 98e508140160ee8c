#include "follow.h"

enum {
    /* Each carries an excess about one part further. */
    MOST_SWEEPS = 16
};

/* Parts are counted from 0 here. */
typedef struct {
    const metis_wishes_t *wishes;
    metis_lists_t lists;
    const idx_t *item_part;
    idx_t base, count;
    double tolerance;
    idx_t *votes; /* for each part, of the list in hand */
    idx_t *size;  /* the lists in each part */
} follower_t;

static idx_t part_at(const follower_t *work, int64_t i)
{
    return work->item_part[work->lists.item[i]] - work->base;
}

/* Adds the list's votes, or with a `vote` of -1 takes them back. */
static void cast_votes(const follower_t *work, idx_t list, idx_t vote)
{
    for (int64_t i = work->lists.first[list]; i < work->lists.first[list + 1]; i++)
        work->votes[part_at(work, i)] += vote;
}

/* Part p's lists over its share of them, were it to get so many more. */
static double fullness(const follower_t *work, idx_t p, idx_t more)
{
    return (work->size[p] + more) / (work->count * tscd_metis_share(work->wishes, p, 0));
}

/* Whether p has more votes than q, or as many and more room. */
static bool is_preferred(const follower_t *work, idx_t p, idx_t q)
{
    if (work->votes[p] != work->votes[q])
        return work->votes[p] > work->votes[q];
    return fullness(work, p, 1) < fullness(work, q, 1);
}

/* Whether a list should go from one part to another: if that evens them out, and either loses no
 * votes or mends a part that is outside the tolerance. */
static bool evens_out(const follower_t *work, idx_t from, idx_t to)
{
    const bool mends =
        fullness(work, from, 0) > work->tolerance || fullness(work, to, 0) * work->tolerance < 1;
    return fullness(work, to, 1) < fullness(work, from, 0) &&
           (mends || work->votes[to] >= work->votes[from]);
}

/* The best of the list's parts; if it is in part `from`, and not -1, of those it should go to. */
static idx_t choose_part(const follower_t *work, idx_t list, idx_t from)
{
    idx_t best = -1;
    cast_votes(work, list, 1);
    for (int64_t i = work->lists.first[list]; i < work->lists.first[list + 1]; i++) {
        const idx_t p = part_at(work, i);
        if (p == from || p == best || (from >= 0 && !evens_out(work, from, p)))
            continue;
        if (best < 0 || is_preferred(work, p, best))
            best = p;
    }
    cast_votes(work, list, -1);
    return best;
}

/* Returns whether any list moved. */
static bool sweep(const follower_t *work, const idx_t *border, idx_t length, idx_t *list_part)
{
    bool moved = false;
    for (idx_t i = 0; i < length; i++) {
        const idx_t from = list_part[border[i]] - work->base;
        const idx_t to = choose_part(work, border[i], from);
        if (to < 0)
            continue;
        work->size[from]--;
        work->size[to]++;
        list_part[border[i]] = to + work->base;
        moved = true;
    }
    return moved;
}

static bool is_on_border(const follower_t *work, idx_t list)
{
    for (int64_t i = work->lists.first[list] + 1; i < work->lists.first[list + 1]; i++)
        if (part_at(work, i) != part_at(work, i - 1))
            return true;
    return false;
}

void tscd_metis_follow(metis_call_t *call, const metis_wishes_t *wishes, metis_lists_t lists,
                       idx_t count, const idx_t *item_part, idx_t *list_part)
{
    const idx_t k = wishes->nparts < wishes->vertices ? wishes->nparts : wishes->vertices;
    follower_t work = {wishes,     lists, item_part,
                       call->base, count, .tolerance = tscd_metis_tolerance(call, wishes, 0)};
    work.votes = tscd_metis_allocate(call, k, sizeof *work.votes);
    work.size = tscd_metis_allocate(call, k, sizeof *work.size);
    idx_t *border = tscd_metis_allocate(call, count, sizeof *border), length = 0;
    if (!lists.first || !work.votes || !work.size || !border || !list_part)
        return;
    for (idx_t list = 0; list < count; list++) {
        const idx_t best = choose_part(&work, list, -1), p = best < 0 ? 0 : best;
        work.size[p]++;
        list_part[list] = p + work.base;
        if (is_on_border(&work, list)) {
            border[length] = list;
            length++;
        }
    }
    bool moved = true;
    for (int32_t i = 0; i < MOST_SWEEPS && moved; i++)
        moved = sweep(&work, border, length, list_part);
}
