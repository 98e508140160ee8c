/* Lancichinetti, Fortunato and Radicchi's benchmark (2008): degrees and community sizes follow
 * power laws, and every vertex has about the same share of its edges outside its community. */
#include "generate/lfr.h"

/* With k given, the largest community is at most this many times the smallest. */
static const double SIZE_SPREAD = 3;

/* The value below which the given share of a power law on [low, high] lies. */
static double power_law(double exponent, double low, double high, double share)
{
    const double rise = 1 - exponent;
    if (fabs(rise) < 1e-6)
        return low * pow(high / low, share);
    return low * pow(1 + share * (pow(high / low, rise) - 1), 1 / rise);
}

/* Rounds up or down at random, so as to keep the mean. */
static int32_t rounded(draft_t *draft, double value)
{
    return (int32_t)(value + random_unit(&draft->random));
}

/* In falling order. They are the law's quantiles, so even a small graph has the wanted mean. */
static int32_t *draw_degrees(draft_t *draft)
{
    const tscd_generate_options *options = &draft->options;
    const int32_t n = options->vertices, points = MIN(n, 4096);
    double low = 0, high = options->degree;
    for (int32_t step = 0; step < 40; step++) {
        double sum = 0;
        for (int32_t i = 0; i < points; i++)
            sum += power_law(options->degree_exponent, (low + high) / 2, options->max_degree,
                             (i + 0.5) / points);
        *(sum < options->degree * points ? &low : &high) = (low + high) / 2;
    }
    int32_t *degrees = NEW(draft->run, int32_t, n);
    for (int32_t i = 0; i < n; i++) {
        const int32_t drawn = rounded(draft, power_law(options->degree_exponent, high,
                                                       options->max_degree, 1 - (i + 0.5) / n));
        degrees[i] = MIN(drawn, options->max_degree);
        run_checkpoint(draft->run, 16);
    }
    return degrees;
}

/* Sets k, and returns the sizes negated as keys, the largest first. */
static keyed_t *draw_sizes(draft_t *draft)
{
    tscd_generate_options *options = &draft->options;
    const int32_t n = options->vertices;
    const bool given = options->k > 0,
               bounded = !given || options->min_size > 0 || options->max_size > 0;
    const int64_t fallback =
        given ? MAX(1, options->max_size / 3)
              : MIN(options->max_degree + 1, options->max_size > 0 ? options->max_size : n);
    const int64_t least = options->min_size > 0 ? options->min_size : fallback;
    const int64_t usual = given ? n : 3 * least;
    const int64_t most = MIN(n, options->max_size > 0 ? options->max_size : usual);
    const double low = bounded ? (double)least : n / SIZE_SPREAD, high = bounded ? (double)most : n;
    keyed_t *sizes = NEW(draft->run, keyed_t, given ? options->k : n / least + 1);
    int32_t k = 0;
    double sum = 0;
    for (; least <= most && (given ? k < options->k : sum < n && (k + 1) * least <= n); k++)
        sum += sizes[k].key =
            power_law(options->size_exponent, low, high, random_unit(&draft->random));
    if (least * k > n || most * k < n)
        run_fail(draft->run, TSCD_ERROR_ARGUMENT,
                 "communities of %" PRId64 " to %" PRId64 " vertices cannot add up to %" PRId32
                 "; widen the sizes",
                 least, most, n);
    int64_t missing = n;
    for (int32_t p = 0; p < k; p++) {
        sizes[p].key = -fmin((double)most, fmax((double)least, floor(sizes[p].key * n / sum)));
        missing += (int64_t)sizes[p].key;
    }
    for (int32_t p = 0; missing != 0; p = (p + 1) % k) {
        const int32_t step =
            missing > 0 ? -sizes[p].key < (double)most : -(-sizes[p].key > (double)least);
        sizes[p].key -= step;
        missing -= step;
        run_checkpoint(draft->run, 1);
    }
    sort_keyed(draft->run, sizes, k);
    options->k = k;
    return sizes;
}

/* Each vertex, highest degree first, takes a random seat in a community large enough for it. */
static void seat_vertices(draft_t *draft, const keyed_t *sizes, const int32_t *vertex,
                          const int32_t *inner)
{
    const int32_t n = draft->options.vertices;
    int32_t *seats = NEW(draft->run, int32_t, n), open = 0;
    for (int32_t i = 0, p = 0; i < n; i++) {
        for (; p < draft->options.k && (open == 0 || -sizes[p].key > inner[vertex[i]]); p++)
            for (int32_t seat = 0; seat < (int32_t)-sizes[p].key; seat++) {
                seats[open] = p;
                open++;
            }
        const int32_t seat = random_below(&draft->random, open);
        draft->part[vertex[i]] = seats[seat];
        open--;
        seats[seat] = seats[open];
    }
}

/* Gives the listed vertices the edges that they still want, in turn, each to a partner drawn in
 * proportion to its own wants. What cannot be placed stays in `wanted`. */
static void wire(draft_t *draft, const int32_t *vertices, int32_t count, bool crossing,
                 int32_t *wanted)
{
    enum {
        PATIENCE = 200
    };
    int32_t stubs = 0;
    for (int32_t i = 0; i < count; i++)
        stubs += wanted[vertices[i]];
    int32_t *stub = NEW(draft->run, int32_t, stubs);
    for (int32_t i = 0, at = 0; i < count; i++)
        for (int32_t j = 0; j < wanted[vertices[i]]; j++) {
            stub[at] = vertices[i];
            at++;
        }
    for (int32_t i = 0; i < count; i++)
        for (int32_t v = vertices[i], misses = 0;
             wanted[v] > 0 && stubs > 0 && misses < PATIENCE;) {
            const int32_t at = random_below(&draft->random, stubs), u = stub[at];
            const bool stale = wanted[u] == 0 || u == v;
            const bool joined =
                !stale && (draft->part[u] != draft->part[v]) == crossing && draft_join(draft, u, v);
            if (stale || joined) {
                stubs--;
                stub[at] = stub[stubs];
            } else {
                stub[at] = u;
            }
            if (joined)
                misses = 0;
            else if (!stale)
                misses++;
            if (joined)
                wanted[u]--;
            if (joined)
                wanted[v]--;
            run_checkpoint(draft->run, 4);
        }
    memory_drop(draft->run, stub);
}

static void settle_lfr_options(run_t *run, tscd_generate_options *options)
{
    const int32_t n = options->vertices;
    double fits = n / 4.0;
    if (options->k > 0)
        fits = (double)n / options->k;
    else if (options->max_size > 0)
        fits = options->max_size - 1;
    if (options->max_degree == 0)
        options->max_degree =
            (int32_t)fmin(n - 1, ceil(fmax(options->degree, fmin(3 * options->degree, fits))));
    options->degree_exponent = options->degree_exponent != 0 ? options->degree_exponent : 2;
    options->size_exponent = options->size_exponent != 0 ? options->size_exponent : 1;
    run_require_range(run, "the largest degree", options->max_degree,
                      (int64_t)ceil(options->degree), n - 1);
    run_require_range(run, "the least size", options->min_size, 0, n);
    run_require_range(run, "the largest size", options->max_size, 0, INT32_MAX);
    if (!(options->degree_exponent > 0 && options->degree_exponent <= 8 &&
          options->size_exponent > 0 && options->size_exponent <= 8))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the exponents must be positive, and at most 8");
    if ((options->degree + 1) * n > 2e9)
        run_fail(run, TSCD_ERROR_LIMIT, "an LFR graph is limited to about 10^9 edges");
}

void draw_lfr(draft_t *draft)
{
    run_t *const run = draft->run;
    const int32_t n = draft->options.vertices;
    settle_lfr_options(run, &draft->options);
    const int32_t *degrees = draw_degrees(draft);
    const keyed_t *sizes = draw_sizes(draft);
    int32_t *vertex = ints_counting(run, n), *inner = NEW(run, int32_t, n),
            *outer = NEW(run, int32_t, n), *label = NEW(run, int32_t, n);
    random_shuffle(&draft->random, vertex, n);
    int64_t arcs = 0;
    for (int32_t i = 0; i < n; i++) {
        outer[vertex[i]] = rounded(draft, draft->options.mixing * degrees[i]);
        inner[vertex[i]] = degrees[i] - outer[vertex[i]];
        arcs += degrees[i];
    }
    run_require_range(run, "the sum of the degrees", arcs, 0, INT32_MAX);
    seat_vertices(draft, sizes, vertex, inner);
    draft_expect(draft, arcs / 2);
    wire(draft, vertex, n, true, outer);
    /* A community that outweighs the rest cannot place all its outer edges; they go inside. */
    for (int32_t i = 0; i < n; i++) {
        inner[vertex[i]] += outer[vertex[i]];
        label[i] = draft->part[vertex[i]];
    }
    const groups_t groups = groups_new(run, label, n, draft->options.k);
    for (int32_t i = 0; i < n; i++)
        groups.members[i] = vertex[groups.members[i]];
    for (int32_t p = 0; p < draft->options.k; p++)
        wire(draft, groups.members + groups.first[p], group_size(groups, p), false, inner);
}
