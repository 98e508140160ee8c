/* How well two partitions agree. NMI and the matching come from their sparse table of overlaps. */
#include "base/call.h"
#include "base/sort.h"
#include "base/tally.h"
#include "measure/rand.h"

typedef struct {
    int32_t n;
    const int32_t *part, *truth;
    tscd_agreement *agreement;
} compare_request_t;

/* Row r's non-empty cells are first[r] .. first[r + 1] - 1. */
typedef struct {
    int32_t rows, columns, items;
    int32_t *first, *column;
    double *overlap, *row_size, *column_size;
    double ari;
} overlaps_t;

static overlaps_t count_overlaps(run_t *run, const compare_request_t *request)
{
    const int32_t n = request->n;
    int32_t *row = NEW(run, int32_t, n), *column = NEW(run, int32_t, n), items = 0;
    for (int32_t v = 0; v < n; v++) {
        run_require_range(run, "a part's number", request->part[v], TSCD_FREE, n - 1);
        run_require_range(run, "a true part's number", request->truth[v], TSCD_FREE, n - 1);
        row[items] = request->part[v];
        column[items] = request->truth[v];
        if (row[items] >= 0 && column[items] >= 0)
            items++;
    }
    if (items == 0)
        run_fail(run, TSCD_ERROR_ARGUMENT, "no vertex has a part in both partitions");
    overlaps_t table = {.items = items};
    table.rows = labels_compact(run, row, items, n);
    table.columns = labels_compact(run, column, items, n);
    table.ari = adjusted_rand(run, items, row, column, NULL);
    table.first = ZEROED(run, int32_t, table.rows + 1);
    table.column = NEW(run, int32_t, items);
    table.overlap = NEW(run, double, items);
    table.row_size = NEW(run, double, table.rows);
    table.column_size = ZEROED(run, double, table.columns);
    const groups_t rows = groups_new(run, row, items, table.rows);
    tally_t tally = tally_new(run, table.columns, items);
    for (int32_t r = 0, cells = 0; r < table.rows; r++) {
        tally_clear(&tally);
        for (int32_t i = rows.first[r]; i < rows.first[r + 1]; i++)
            tally_add(&tally, column[rows.members[i]], 1);
        for (int32_t i = 0; i < tally.count; i++, cells++) {
            table.column[cells] = tally_at(&tally, i).key;
            table.overlap[cells] = tally_at(&tally, i).sum;
            table.column_size[tally_at(&tally, i).key] += table.overlap[cells];
        }
        table.first[r + 1] = cells;
        table.row_size[r] = group_size(rows, r);
    }
    return table;
}

static double entropy(const double *sizes, int32_t count, double items)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum -= sizes[i] / items * log(sizes[i] / items);
    return sum;
}

/* The Hungarian method by shortest paths, with the negated overlaps as costs. Each row has a
 * column of its own after the real ones, at cost 0, which stands for being left unmatched. */
typedef struct {
    const overlaps_t *table;
    int32_t *row_of, *column_of; /* the matching */
    double *row_price, *column_price;
    heap_t open; /* columns by negated distance */
    int32_t *reached_from, *closed_by;
    keyed_t *closed;
} matching_t;

static void reach_from_row(matching_t *matching, int32_t start, int32_t r, double distance)
{
    const overlaps_t *table = matching->table;
    for (int32_t i = table->first[r]; i <= table->first[r + 1]; i++) {
        const bool real = i < table->first[r + 1];
        const int32_t c = real ? table->column[i] : table->columns + r;
        const double cost = real ? -table->overlap[i] : 0;
        /* Distances are whole, so the half only lets a free column win a tie and end the search. */
        const double key = matching->row_price[r] + matching->column_price[c] - cost - distance +
                           (matching->row_of[c] < 0 ? 0.5 : 0);
        if (matching->closed_by[c] != start &&
            (!heap_has(&matching->open, c) || key > heap_key(&matching->open, c))) {
            heap_set(&matching->open, c, key);
            matching->reached_from[c] = r;
        }
    }
}

static void match_row(run_t *run, matching_t *matching, int32_t start)
{
    int32_t closed = 0, c = -1;
    double distance = 0;
    for (int32_t r = start; r >= 0; r = matching->row_of[c]) {
        reach_from_row(matching, start, r, distance);
        distance = -floor(heap_top(&matching->open).key);
        c = heap_pop(&matching->open);
        matching->closed_by[c] = start;
        matching->closed[closed] = (keyed_t){distance, c};
        closed++;
        run_checkpoint(run, 16);
    }
    heap_clear(&matching->open);
    matching->row_price[start] += distance;
    for (int32_t i = 0; i < closed - 1; i++) {
        const keyed_t entry = matching->closed[i];
        matching->column_price[entry.item] -= distance - entry.key;
        matching->row_price[matching->row_of[entry.item]] += distance - entry.key;
    }
    while (c >= 0) {
        const int32_t r = matching->reached_from[c], given_up = matching->column_of[r];
        matching->row_of[c] = r;
        matching->column_of[r] = c;
        c = given_up;
    }
}

static double heaviest_matching(run_t *run, const overlaps_t *table)
{
    if (table->rows > INT32_MAX - table->columns)
        run_fail(run, TSCD_ERROR_LIMIT, "the partitions have too many parts to match");
    const int32_t columns = table->columns + table->rows;
    matching_t matching = {.table = table, .open = heap_new(run, columns)};
    matching.row_of = ints_filled(run, columns, -1);
    matching.column_of = ints_filled(run, table->rows, -1);
    matching.row_price = ZEROED(run, double, table->rows);
    matching.column_price = ZEROED(run, double, columns);
    matching.reached_from = NEW(run, int32_t, columns);
    matching.closed_by = ints_filled(run, columns, -1);
    matching.closed = NEW(run, keyed_t, columns);
    for (int32_t r = 0; r < table->rows; r++)
        match_row(run, &matching, r);
    double matched = 0;
    for (int32_t r = 0; r < table->rows; r++)
        for (int32_t i = table->first[r]; i < table->first[r + 1]; i++)
            matched += table->column[i] == matching.column_of[r] ? table->overlap[i] : 0;
    return matched;
}

static void compare(run_t *run, void *data)
{
    const compare_request_t *request = data;
    run_require_range(run, "the number of vertices", request->n, 1, INT32_MAX - 2);
    REQUIRE(run, request->part && request->truth, "an array of parts");
    const overlaps_t table = count_overlaps(run, request);
    const int32_t cells = table.first[table.rows];
    const double items = table.items;
    tscd_agreement agreement = {.nmi = 1, .ari = table.ari};
    agreement.misplaced = table.items - (int64_t)heaviest_matching(run, &table);
    if (agreement.misplaced > 0) {
        const double entropies = entropy(table.row_size, table.rows, items) +
                                 entropy(table.column_size, table.columns, items);
        agreement.nmi = fmax(0, 2 * (entropies - entropy(table.overlap, cells, items)) / entropies);
    }
    struct_export(run, request->agreement, &agreement, sizeof agreement);
}

tscd_status tscd_compare(tscd_context *context, int32_t vertices, const int32_t *parts,
                         const int32_t *truth, tscd_agreement *agreement)
{
    return run_call(context, compare, &(compare_request_t){vertices, parts, truth, agreement});
}
