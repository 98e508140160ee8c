#include "contract/rules.h"

#include "graph/edges.h"

/* A larger set of vertices apart is pinned to parts, rather than listed pair by pair. */
enum {
    LARGEST_CLIQUE = 1024
};

#define INFEASIBLE(run, ...) run_fail(run, TSCD_ERROR_INFEASIBLE, "infeasible: " __VA_ARGS__)

typedef struct {
    const tscd_graph *graph;
    int32_t k;
    const tscd_contract_options *options;
    int32_t *group;
    level_t level;
} builder_t;

static void check_vertices(run_t *run, const char *what, const int32_t *vertices, int64_t count,
                           int32_t each, int32_t n)
{
    if (count < 0)
        run_fail(run, TSCD_ERROR_ARGUMENT, "%s_count is negative", what);
    if (count > INT32_MAX)
        run_fail(run, TSCD_ERROR_LIMIT, "%s is limited to 2^31 entries", what);
    if (count > 0)
        REQUIRE(run, vertices, what);
    for (int64_t i = 0; i < count * each; i++)
        if (vertices[i] < 0 || vertices[i] >= n)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "%s names vertex %" PRId32 ", but the vertices are 0 to %" PRId32, what,
                     vertices[i], n - 1);
}

static range_t checked_sizes(run_t *run, int64_t n, int32_t k, const tscd_contract_options *options)
{
    const int64_t least = MAX(1, options->min_size),
                  most = options->max_size > 0 ? options->max_size : n;
    if (least * k > n)
        INFEASIBLE(run,
                   "%" PRId32 " parts of at least %" PRId64 " need %" PRId64
                   " vertices, but there are %" PRId64,
                   k, least, least * k, n);
    if (most * k < n)
        INFEASIBLE(run,
                   "%" PRId32 " parts of at most %" PRId64 " hold %" PRId64
                   " vertices, but there are %" PRId64,
                   k, most, most * k, n);
    return (range_t){MAX(least, n - most * (k - 1)), MIN(most, n - least * (k - 1))};
}

/* Joins must-links, and the terminals of each part. */
static void merge_groups(run_t *run, builder_t *builder)
{
    const tscd_contract_options *options = builder->options;
    const int32_t *terminals = options->terminals, n = builder->graph->plain.n;
    int32_t *const parent = builder->group = ints_counting(run, n);
    for (int64_t i = 0; i < options->must_link_count; i++)
        parent[set_root(parent, options->must_link[2 * i])] =
            set_root(parent, options->must_link[2 * i + 1]);
    int32_t *pinned = ints_filled(run, n, -1);
    for (int32_t v = 0; terminals && v < n; v++) {
        int32_t *const other = &pinned[set_root(parent, v)];
        if (terminals[v] != TSCD_FREE && *other >= 0 && terminals[*other] != terminals[v])
            INFEASIBLE(run, "%s and %s are terminals of different parts, but must-links join them",
                       vertex_text(builder->graph, *other).text,
                       vertex_text(builder->graph, v).text);
        *other = terminals[v] != TSCD_FREE ? v : *other;
    }
    const int32_t *first = terminals ? terminals_merged(run, terminals, n, builder->k) : NULL;
    for (int32_t v = 0; first && v < n; v++)
        parent[set_root(parent, v)] = set_root(parent, first[v]);
    const int32_t count = sets_to_labels(run, parent, n);
    builder->level = (level_t){.graph = builder->graph->plain,
                               .pin = terminals ? CLONE(run, int32_t, terminals, n) : NULL};
    if (count < n)
        builder->level = level_contract(run, &builder->level, builder->group, count);
}

static void check_groups(run_t *run, const builder_t *builder, range_t size)
{
    const level_t *level = &builder->level;
    if (level->graph.n < builder->k)
        INFEASIBLE(run,
                   "must-links and terminals leave only %" PRId32 " groups of vertices for %" PRId32
                   " parts",
                   level->graph.n, builder->k);
    for (int32_t v = 0; v < builder->graph->plain.n; v++)
        if (vertex_mass(&level->graph, builder->group[v]) > size.most)
            INFEASIBLE(run,
                       "%" PRId64 " vertices must share a part with %s, counting it, but the sizes "
                       "allow a part at most %" PRId64,
                       vertex_mass(&level->graph, builder->group[v]),
                       vertex_text(builder->graph, v).text, size.most);
}

static void add_foes(run_t *run, const builder_t *builder, edges_t *foes, int32_t u, int32_t v)
{
    if (builder->group[u] == builder->group[v])
        INFEASIBLE(run, "%s and %s must be in different parts, but %s",
                   vertex_text(builder->graph, u).text, vertex_text(builder->graph, v).text,
                   u == v ? "they are one vertex" : "must-links or terminals put them in one");
    edges_add(run, foes, builder->group[u], builder->group[v], 1);
}

/* The listed vertices and those of highest degree, each once. */
static int32_t *list_apart(run_t *run, const builder_t *builder, int32_t *count)
{
    const tscd_contract_options *options = builder->options;
    const graph_t *graph = &builder->graph->plain;
    int32_t *list = ZEROED(run, int32_t, graph->n);
    for (int32_t i = 0; i < options->apart_count; i++)
        list[options->apart[i]] = true;
    if (options->apart_top > 0) {
        keyed_t *ranking = NEW(run, keyed_t, graph->n);
        for (int32_t v = 0; v < graph->n; v++)
            ranking[v] = (keyed_t){-degree(graph, v), v};
        sort_keyed(run, ranking, graph->n);
        for (int32_t i = 0; i < MIN(options->apart_top, graph->n); i++)
            list[ranking[i].item] = true;
        memory_drop(run, ranking);
    }
    *count = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (list[v])
            list[(*count)++] = v;
    if (MAX(*count, options->apart_top) > builder->k)
        INFEASIBLE(run,
                   "%" PRId32 " vertices must all be apart, but there are only %" PRId32 " parts",
                   MAX(*count, options->apart_top), builder->k);
    return list;
}

/* Parts without terminals are all alike, so pinning the vertices to them loses nothing unless
 * there are terminals too. */
static void keep_apart(run_t *run, builder_t *builder, edges_t *foes)
{
    int32_t count;
    const int32_t *list = list_apart(run, builder, &count);
    level_t *level = &builder->level;
    if (level->pin && count <= LARGEST_CLIQUE) {
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = 0; j < i; j++)
                add_foes(run, builder, foes, list[j], list[i]);
        return;
    }
    level->pin = level->pin || count == 0 ? level->pin : terminals_copy(run, NULL, level->graph.n);
    int32_t *holder = ints_filled(run, level->graph.n, -1);
    bool *taken = ZEROED(run, bool, builder->k);
    for (int32_t i = 0; i < count; i++) {
        const int32_t g = builder->group[list[i]];
        if (holder[g] >= 0)
            add_foes(run, builder, foes, holder[g], list[i]);
        holder[g] = list[i];
        if (is_pinned(level, g))
            taken[level->pin[g]] = true;
    }
    for (int32_t i = 0, p = 0; i < count; i++)
        while (!is_pinned(level, builder->group[list[i]]))
            level->pin[builder->group[list[i]]] = taken[p++] ? TSCD_FREE : p - 1;
}

rules_t rules_new(run_t *run, const tscd_graph *graph, int32_t k,
                  const tscd_contract_options *options)
{
    const int32_t n = graph->plain.n;
    run_require_range(run, "the least size", options->min_size, 0, INT32_MAX);
    run_require_range(run, "the largest size", options->max_size, 0, INT32_MAX);
    run_require_range(run, "apart_top", options->apart_top, 0, INT32_MAX);
    check_vertices(run, "apart", options->apart, options->apart_count, 1, n);
    check_vertices(run, "must_link", options->must_link, options->must_link_count, 2, n);
    check_vertices(run, "cannot_link", options->cannot_link, options->cannot_link_count, 2, n);
    terminals_check(run, graph, options->terminals, k);
    const range_t size = checked_sizes(run, n, k, options);

    builder_t builder = {.graph = graph, .k = k, .options = options};
    merge_groups(run, &builder);
    edges_t foes = {0};
    for (int64_t i = 0; i < options->cannot_link_count; i++)
        add_foes(run, &builder, &foes, options->cannot_link[2 * i],
                 options->cannot_link[2 * i + 1]);
    if (k == 1 && foes.count > 0)
        INFEASIBLE(run, "%s and %s must be in different parts, but k is 1",
                   vertex_text(graph, options->cannot_link[0]).text,
                   vertex_text(graph, options->cannot_link[1]).text);
    keep_apart(run, &builder, &foes);
    check_groups(run, &builder, size);
    if (foes.count > 0)
        builder.level.foes = edges_to_graph(run, &foes, builder.level.graph.n, false, true)->plain;
    return (rules_t){builder.level, builder.group, size};
}
