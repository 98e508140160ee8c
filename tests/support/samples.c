#include "support.h"

int32_t dice(uint64_t *state, int32_t count)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int32_t)((*state >> 33) % (uint64_t)count);
}

sample_t sample_new(int32_t n, int64_t room)
{
    return (sample_t){.n = n,
                      .from = ARRAY(int32_t, room),
                      .to = ARRAY(int32_t, room),
                      .weight = ARRAY(double, room)};
}

void sample_add(sample_t *sample, int32_t from, int32_t to, double weight)
{
    sample->from[sample->m] = from;
    sample->to[sample->m] = to;
    sample->weight[sample->m++] = weight;
}

void sample_build(sample_t *sample, const double *vertex_weights)
{
    const tscd_graph_options options = {
        .size = sizeof options, .vertex_weights = vertex_weights, .directed = sample->directed};
    tscd_graph_free(sample->graph);
    assert_ok(tscd_graph_from_edges(NULL, sample->n, sample->m, sample->from, sample->to,
                                    sample->weight, &options, &sample->graph));
}

void sample_free(sample_t *sample)
{
    tscd_graph_free(sample->graph);
    free(sample->from);
    free(sample->to);
    free(sample->weight);
}

sample_t sample_parse(const char *text)
{
    sample_t sample = sample_new(0, (int64_t)strlen(text));
    for (char *end; *text; text = end) {
        const int32_t from = (int32_t)strtol(text, &end, 10);
        int32_t to = from;
        if (*end == '-' || *end == '>') {
            sample.directed = *end == '>';
            to = (int32_t)strtol(end + 1, &end, 10);
            sample_add(&sample, from, to, *end == ':' ? strtod(end + 1, &end) : 1);
        }
        sample.n = (int32_t)fmax(sample.n, fmax(from, to) + 1);
    }
    sample_build(&sample, NULL);
    return sample;
}

sample_t sample_random(uint64_t seed, int32_t n, int32_t percent, int32_t heaviest, bool directed)
{
    sample_t sample = sample_new(n, (int64_t)n * n);
    sample.directed = directed;
    for (int32_t u = 0; u < n; u++)
        for (int32_t v = directed ? 0 : u; v < n; v++)
            if (u != v && dice(&seed, 100) < percent)
                sample_add(&sample, u, v, 1 + dice(&seed, heaviest));
    sample_build(&sample, NULL);
    return sample;
}

sample_t sample_planted(uint64_t seed, int32_t n, int32_t k, int32_t degree, int32_t percent)
{
    sample_t sample = sample_new(n, (int64_t)n * degree / 2);
    while (sample.m < (int64_t)n * degree / 2) {
        const int32_t u = (int32_t)(sample.m % n),
                      shift = dice(&seed, 100) < percent ? 1 + dice(&seed, k - 1) : 0;
        const int32_t v = dice(&seed, n / k) * k + (u + shift) % k;
        if (u != v)
            sample_add(&sample, u, v, 1);
    }
    sample_build(&sample, NULL);
    return sample;
}

sample_t sample_grid(int32_t rows, int32_t columns)
{
    sample_t sample = sample_new(rows * columns, 2 * (int64_t)rows * columns);
    for (int32_t v = 0; v < sample.n; v++) {
        if (v % columns > 0)
            sample_add(&sample, v - 1, v, 1);
        if (v >= columns)
            sample_add(&sample, v - columns, v, 1);
    }
    sample_build(&sample, NULL);
    return sample;
}

void sample_add_clique(sample_t *sample, int32_t size)
{
    for (int32_t u = 0; u < size; u++)
        for (int32_t v = 0; v < u; v++)
            sample_add(sample, sample->n + v, sample->n + u, 1);
    sample->n += size;
}

sample_t sample_ring_of_cliques(int32_t count, int32_t size)
{
    sample_t sample = sample_new(0, (int64_t)count * size * size);
    for (int32_t i = 0; i < count; i++) {
        sample_add(&sample, sample.n + 1, (sample.n + size) % (count * size), 1);
        sample_add_clique(&sample, size);
    }
    sample_build(&sample, NULL);
    return sample;
}

int32_t *free_terminals(int32_t n)
{
    int32_t *terminals = ARRAY(int32_t, n);
    for (int32_t v = 0; v < n; v++)
        terminals[v] = TSCD_FREE;
    return terminals;
}

const char *edges_text(const tscd_graph *graph)
{
    static char text[4096];
    tscd_edge edges[64];
    assert_in_range(tscd_graph_edges(graph), 0, COUNT(edges));
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    FILE *out = fmemopen(text, sizeof text, "w");
    text[0] = '\0';
    for (int64_t i = 0; i < tscd_graph_edges(graph); i++) {
        const char *const from = tscd_graph_name(graph, edges[i].from), *const gap =
                                                                            i > 0 ? " " : "";
        if (from)
            (void)fprintf(out, "%s%s-%s", gap, from, tscd_graph_name(graph, edges[i].to));
        else
            (void)fprintf(out, "%s%d-%d", gap, edges[i].from, edges[i].to);
        if (edges[i].weight != 1)
            (void)fprintf(out, ":%.15g", edges[i].weight);
    }
    assert_int_equal(fclose(out), 0);
    return text;
}
