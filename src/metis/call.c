#include "call.h"

#include <stdlib.h>

static int32_t threads_wanted(void)
{
    const char *const text = getenv("TSCD_THREADS");
    char *end = NULL;
    const long count = text ? strtol(text, &end, 10) : 1;
    return text && end != text && !*end && count >= 0 && count <= 1024 ? (int32_t)count : 1;
}

metis_call_t tscd_metis_begin(const idx_t *options)
{
    metis_call_t call = {.status = METIS_OK, .options = options};
    call.base = tscd_metis_option(&call, METIS_OPTION_NUMBERING, 0, 1, 0);
    const idx_t seed = tscd_metis_option(&call, METIS_OPTION_SEED, IDX_MIN, IDX_MAX, 0);
    if (tscd_metis_check(&call, tscd_context_new(NULL, &call.context))) {
        tscd_metis_check(&call, tscd_context_set_seed(call.context, (uint32_t)seed));
        tscd_metis_check(&call, tscd_context_set_threads(call.context, threads_wanted()));
    }
    return call;
}

int tscd_metis_end(metis_call_t *call)
{
    for (int32_t i = 0; i < call->block_count; i++)
        free(call->blocks[i]);
    tscd_result_free(call->result);
    tscd_graph_free(call->graph);
    tscd_context_free(call->context);
    return call->status;
}

static bool record(metis_call_t *call, int status)
{
    if (call->status == METIS_OK)
        call->status = status;
    return call->status == METIS_OK;
}

bool tscd_metis_require(metis_call_t *call, bool input_is_good)
{
    return record(call, input_is_good ? METIS_OK : METIS_ERROR_INPUT);
}

bool tscd_metis_check(metis_call_t *call, tscd_status status)
{
    switch (status) {
    case TSCD_OK:
        return record(call, METIS_OK);
    case TSCD_ERROR_ARGUMENT:
        return record(call, METIS_ERROR_INPUT);
    case TSCD_ERROR_MEMORY:
        return record(call, METIS_ERROR_MEMORY);
    default:
        return record(call, METIS_ERROR);
    }
}

idx_t tscd_metis_option(metis_call_t *call, moptions_et option, idx_t least, idx_t most,
                        idx_t fallback)
{
    if (!call->options || call->options[option] == -1)
        return fallback;
    const idx_t value = call->options[option];
    return tscd_metis_require(call, value >= least && value <= most) ? value : fallback;
}

void *tscd_metis_allocate(metis_call_t *call, int64_t count, size_t size)
{
    const bool possible = call->block_count < MOST_BLOCKS && (uint64_t)count < SIZE_MAX / size;
    void *block = call->status == METIS_OK && possible ? calloc((size_t)count + 1, size) : NULL;
    if (!block) {
        record(call, METIS_ERROR_MEMORY);
        return NULL;
    }
    call->blocks[call->block_count] = block;
    call->block_count++;
    return block;
}

const double *tscd_metis_reals(metis_call_t *call, const idx_t *values, int64_t count)
{
    double *reals = values ? tscd_metis_allocate(call, count, sizeof *reals) : NULL;
    for (int64_t i = 0; reals && i < count; i++)
        reals[i] = values[i];
    return reals;
}

metis_lists_t tscd_metis_lists(metis_call_t *call, idx_t count, const idx_t *first,
                               const idx_t *item)
{
    const metis_lists_t none = {NULL, NULL};
    tscd_metis_require(call, count >= 0 && first && first[0] == call->base);
    int64_t *offsets = tscd_metis_allocate(call, (int64_t)count + 1, sizeof *offsets);
    if (!offsets || !first)
        return none;
    for (idx_t i = 0; i < count; i++) {
        if (!tscd_metis_require(call, first[i + 1] >= first[i]))
            return none;
        offsets[i + 1] = first[i + 1] - call->base;
    }
    if (!tscd_metis_require(call, item || offsets[count] == 0))
        return none;
    if (call->base == 0 || !item)
        return (metis_lists_t){offsets, item};
    int32_t *shifted = tscd_metis_allocate(call, offsets[count], sizeof *shifted);
    if (!shifted)
        return none;
    for (int64_t i = 0; i < offsets[count]; i++)
        shifted[i] = item[i] > 0 ? item[i] - 1 : -1;
    return (metis_lists_t){offsets, shifted};
}
