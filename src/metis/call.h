/* What one call holds. After a failure its steps do nothing, and the first status stands. */
#ifndef TSCD_METIS_CALL_H
#define TSCD_METIS_CALL_H

#include <stdbool.h>

#include "metis.h"
#include "tscd.h"

/* More than any call takes. */
enum {
    MOST_BLOCKS = 24
};

typedef struct {
    int status;
    idx_t base; /* what the caller's arrays count from */
    const idx_t *options;
    tscd_context *context;
    tscd_graph *graph;
    tscd_result *result;
    void *blocks[MOST_BLOCKS];
    int32_t block_count;
} metis_call_t;

metis_call_t tscd_metis_begin(const idx_t *options);

/* Frees all, and returns the status. */
int tscd_metis_end(metis_call_t *call);

/* These record a failure, and return whether there has been none. */
bool tscd_metis_require(metis_call_t *call, bool input_is_good);
bool tscd_metis_check(metis_call_t *call, tscd_status status);

/* The option's value, which must be from `least` to `most`, or else `fallback`. */
idx_t tscd_metis_option(metis_call_t *call, moptions_et option, idx_t least, idx_t most,
                        idx_t fallback);

/* Zeroed memory that lasts to the end of the call; NULL after a failure. */
void *tscd_metis_allocate(metis_call_t *call, int64_t count, size_t size);

/* Weights as the library takes them; NULL for NULL. */
const double *tscd_metis_reals(metis_call_t *call, const idx_t *values, int64_t count);

/* Lists of numbers, counted from 0. */
typedef struct {
    const int64_t *first;
    const int32_t *item;
} metis_lists_t;

metis_lists_t tscd_metis_lists(metis_call_t *call, idx_t count, const idx_t *first,
                               const idx_t *item);

#endif
