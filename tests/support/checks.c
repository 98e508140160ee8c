#include "support.h"

void check_between(double value, double low, double high, const char *file, int line)
{
    if (value >= low && value <= high)
        return;
    print_error("%.17g is not between %.17g and %.17g\n", value, low, high);
    _fail(file, line);
}

void check_holds(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("'%s' is not in '%.2000s'\n", part, text);
    _fail(file, line);
}

void *checked_calloc(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    if (!block)
        abort();
    return block;
}

tscd_context *context_with(int32_t threads, uint64_t seed)
{
    tscd_context *context;
    assert_ok(tscd_context_new(NULL, &context));
    assert_ok(tscd_context_set_threads(context, threads));
    assert_ok(tscd_context_set_seed(context, seed));
    return context;
}

tscd_context *test_context(void)
{
    static tscd_context *context;
    if (!context)
        context = context_with(1, 0);
    return context;
}

tscd_result_info info_of(const tscd_result *result)
{
    tscd_result_info info = {.size = sizeof info};
    assert_ok(tscd_result_describe(NULL, result, &info));
    return info;
}

double plain_cut(const sample_t *sample, const int32_t *part)
{
    double cut = 0;
    for (int64_t i = 0; i < sample->m; i++) {
        const int32_t from = part[sample->from[i]], to = part[sample->to[i]];
        if (sample->directed ? from < to : from != to)
            cut += sample->weight[i];
    }
    return cut;
}

void check_result(const sample_t *sample, const tscd_result *result, int32_t k,
                  const int32_t *terminals)
{
    const int32_t *part = tscd_result_parts(result);
    int32_t *size = ARRAY(int32_t, k);
    assert_int_equal(info_of(result).k, k);
    for (int32_t v = 0; v < sample->n; v++) {
        assert_in_range(part[v], 0, k - 1);
        if (terminals && terminals[v] != TSCD_FREE)
            assert_int_equal(part[v], terminals[v]);
        size[part[v]]++;
    }
    for (int32_t p = 0; p < k; p++) {
        assert_true(size[p] > 0);
        assert_int_equal(size[p], tscd_result_sizes(result)[p]);
    }
    const double cut = plain_cut(sample, part);
    assert_near(tscd_result_cut(result), cut, 1e-12 * cut);
    assert_at_most(info_of(result).lower_bound, tscd_result_cut(result));
    free(size);
}

void check_parts(const tscd_result *result, const char *digits)
{
    char found[64] = "";
    for (size_t v = 0; digits[v]; v++)
        found[v] = (char)('0' + tscd_result_parts(result)[v]);
    assert_string_equal(found, digits);
}

void check_same(int32_t n, const tscd_result *a, const tscd_result *b)
{
    assert_memory_equal(tscd_result_parts(a), tscd_result_parts(b), (size_t)n * sizeof(int32_t));
    assert_exactly(tscd_result_cut(a), tscd_result_cut(b));
}

double planted_nmi(const tscd_result *result, int32_t n, int32_t k)
{
    int32_t *truth = ARRAY(int32_t, n);
    for (int32_t v = 0; v < n; v++)
        truth[v] = v % k;
    tscd_agreement agreement = {.size = sizeof agreement};
    assert_ok(tscd_compare(NULL, n, tscd_result_parts(result), truth, &agreement));
    free(truth);
    return agreement.nmi;
}

typedef struct {
    const sample_t *sample;
    int32_t k;
    const int32_t *terminals;
    allowed_t allowed;
    const void *user;
    int32_t part[32], size[32];
    double best;
} enumeration_t;

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a tiny graph has vertices */
static void enumerate(enumeration_t *all, int32_t v, int32_t used)
{
    const int32_t n = all->sample->n;
    if (v == n) {
        const double cut = used == all->k ? plain_cut(all->sample, all->part) : HUGE_VAL;
        if (cut < all->best && (!all->allowed || all->allowed(all->user, all->part, n, all->k)))
            all->best = cut;
        return;
    }
    /* Without terminals, numbering the parts in order of appearance loses nothing. */
    for (int32_t p = 0; p < all->k && (all->terminals || p <= used); p++) {
        if (all->terminals && all->terminals[v] != TSCD_FREE && all->terminals[v] != p)
            continue;
        all->part[v] = p;
        enumerate(all, v + 1, used + (all->size[p]++ == 0));
        all->size[p]--;
    }
}

double brute_force(const sample_t *sample, int32_t k, const int32_t *terminals, allowed_t allowed,
                   const void *user)
{
    enumeration_t all = {sample, k, terminals, allowed, user, {0}, {0}, HUGE_VAL};
    enumerate(&all, 0, 0);
    return all.best;
}
