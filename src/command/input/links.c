/* From rows of linked names to the pairs that a search takes. */
#include "input/links.h"

#include "core/job.h"
#include "core/options.h"
#include "input/input.h"

/* A longer row of cannot-links is too many pairs, and is passed whole if it can be. */
enum {
    LONG_ROW = 64
};

typedef struct {
    int32_t *vertices;
    int64_t count, room;
} pairs_t;

static void add_pair(job_t *job, pairs_t *pairs, int32_t u, int32_t v)
{
    if (pairs->count == pairs->room) {
        pairs->room = 2 * pairs->room + LONG_ROW;
        pairs->vertices = job_extend(job, pairs->vertices, (size_t)pairs->count,
                                     (size_t)(pairs->room - pairs->count), 2 * sizeof(int32_t));
    }
    pairs->vertices[2 * pairs->count] = u;
    pairs->vertices[2 * pairs->count + 1] = v;
    pairs->count++;
}

/* The rows of every file that an option names, each ended by TSCD_FREE. Returns their end. */
static const int32_t *load_rows(job_t *job, const char *option, const int32_t **rows)
{
    int32_t *all = job_allocate(job, 1, sizeof *all), at = 0;
    int64_t count = 0;
    FOR_VALUES (path, job, option, at) {
        int64_t more;
        const int32_t *own = load_table(job, path, option + 2, TSCD_TABLE_GROUPS, &more);
        all = job_extend(job, all, (size_t)count, (size_t)more, sizeof *all);
        for (int64_t i = 0; i < more; i++) {
            all[count] = own[i];
            count++;
        }
    }
    *rows = all;
    return all + count;
}

static int32_t row_length(const int32_t *row)
{
    int32_t length = 0;
    while (row[length] != TSCD_FREE)
        length++;
    return length;
}

void load_must_links(job_t *job, tscd_constraints *constraints)
{
    pairs_t pairs = {0};
    const int32_t *row, *const end = load_rows(job, "--must-link", &row);
    for (; row < end; row += row_length(row) + 1)
        for (int32_t i = 1; row[i] != TSCD_FREE; i++)
            add_pair(job, &pairs, row[0], row[i]);
    constraints->must_link = pairs.vertices;
    constraints->must_link_count = pairs.count;
}

void load_cannot_links(job_t *job, int32_t k, tscd_constraints *constraints)
{
    pairs_t pairs = {0};
    const int32_t *row, *const end = load_rows(job, "--cannot-link", &row);
    for (; row < end; row += row_length(row) + 1) {
        const int32_t length = row_length(row);
        if (length > LONG_ROW && k > 0 && length > k)
            fail_input(job,
                       "infeasible: a row of --cannot-link keeps %" PRId32 " vertices apart, "
                       "but k is %" PRId32,
                       length, k);
        if (length > LONG_ROW && constraints->apart_count == 0 && constraints->apart_top == 0) {
            constraints->apart = row;
            constraints->apart_count = length;
            continue;
        }
        for (int32_t i = 0; i < length; i++)
            for (int32_t j = i + 1; j < length; j++)
                add_pair(job, &pairs, row[i], row[j]);
    }
    constraints->cannot_link = pairs.vertices;
    constraints->cannot_link_count = pairs.count;
}
