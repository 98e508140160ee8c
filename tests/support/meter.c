#include <pthread.h>

#include "support.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

typedef union {
    size_t bytes;
    long double alignment;
} header_t;

static void *meter_resize(void *user, void *block, size_t bytes)
{
    meter_t *meter = user;
    header_t *old = block ? (header_t *)block - 1 : NULL;
    const size_t before = old ? old->bytes : 0;
    pthread_mutex_lock(&lock);
    header_t *header =
        ++meter->calls == meter->fail_at ? NULL : realloc(old, sizeof *header + bytes);
    if (header) {
        header->bytes = bytes;
        meter->blocks += !block;
        meter->bytes += (int64_t)bytes - (int64_t)before;
        meter->peak = meter->bytes > meter->peak ? meter->bytes : meter->peak;
    }
    pthread_mutex_unlock(&lock);
    return header ? header + 1 : NULL;
}

static void *meter_allocate(void *user, size_t bytes)
{
    return meter_resize(user, NULL, bytes);
}

static void meter_release(void *user, void *block)
{
    meter_t *meter = user;
    header_t *header = (header_t *)block - 1;
    pthread_mutex_lock(&lock);
    meter->blocks--;
    meter->bytes -= (int64_t)header->bytes;
    pthread_mutex_unlock(&lock);
    free(header);
}

tscd_context *metered_context(meter_t *meter)
{
    const tscd_allocator allocator = {sizeof allocator, meter, meter_allocate, meter_resize,
                                      meter_release};
    tscd_context *context;
    assert_ok(tscd_context_new(&allocator, &context));
    return context;
}
