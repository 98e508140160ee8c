/* Graphs with constraints of every kind mixed at random, and the plain check of an answer. */
#include "puzzles.h"

#include "measures.h"

/* A tree or a grid with some edges more; now and then in several components. */
static sample_t draw_graph(uint64_t *luck, int32_t n)
{
    sample_t sample = sample_new(n, 4 * (int64_t)n);
    const int32_t width = dice(luck, 2) ? (int32_t)sqrt(n) : 0, heaviest = dice(luck, 2) ? 9 : 1,
                  gap = dice(luck, 6) ? n : n / 2 + dice(luck, n / 2), extra = dice(luck, n);
    for (int32_t v = 1; v < n; v++) {
        const int32_t start = v >= gap ? gap : 0;
        if (v > start && (!width || (v - start) % width > 0))
            sample_add(&sample, width ? v - 1 : start + dice(luck, v - start), v,
                       1 + dice(luck, heaviest));
        if (width && v - width >= start)
            sample_add(&sample, v - width, v, 1 + dice(luck, heaviest));
    }
    for (int32_t i = 0; i < (width ? 0 : 2 * extra); i++) {
        const int32_t u = dice(luck, n), v = dice(luck, n);
        if (u < v && (u < gap) == (v < gap))
            sample_add(&sample, u, v, 1 + dice(luck, heaviest));
    }
    return sample;
}

/* Parts grown along the edges from vertices spread over the graph, the smallest first. */
static void grow_parts(puzzle_t *puzzle, uint64_t *luck)
{
    const sample_t *sample = &puzzle->sample;
    int32_t *part = puzzle->hidden = free_terminals(sample->n), size[MOST_PARTS] = {0};
    for (int32_t p = 0; p < puzzle->k; p++)
        part[(int64_t)p * (sample->n - 1) / (puzzle->k - 1)] = p;
    for (int32_t step = puzzle->k; step < sample->n; step++) {
        int32_t v = -1, p = -1;
        for (int64_t i = 0, at = dice(luck, (int32_t)sample->m); i < 2 * sample->m; i++) {
            const int64_t e = (at + i / 2) % sample->m;
            const int32_t from = i % 2 ? sample->from[e] : sample->to[e],
                          to = sample->from[e] + sample->to[e] - from;
            if (part[from] != F && part[to] == F && (p < 0 || size[part[from]] < size[p])) {
                p = part[from];
                v = to;
            }
        }
        assert_true(v >= 0);
        size[part[v] = p]++;
    }
}

static void draw_links(puzzle_t *puzzle, uint64_t *luck, int32_t lies)
{
    tscd_constraints *rules = &puzzle->rules;
    const int32_t n = puzzle->sample.n, *hidden = puzzle->hidden;
    const int32_t musts = dice(luck, 3) ? 0 : 3 + n / 10, cannots = dice(luck, 2) ? 0 : 2 + n / 6;
    for (int32_t i = 0; i < musts + cannots; i++) {
        const int32_t u = dice(luck, n), v = dice(luck, n), must = i < musts;
        int64_t *count = must ? &rules->must_link_count : &rules->cannot_link_count;
        if (u != v && ((hidden[u] == hidden[v]) == must || dice(luck, 100) < lies))
            memcpy((must ? puzzle->must : puzzle->cannot) + 2 * (*count)++, (int32_t[]){u, v},
                   2 * sizeof u);
    }
    for (int32_t v = dice(luck, 5) ? n : dice(luck, n), used = 0; v < n; v += 1 + dice(luck, 3))
        if (!(used >> hidden[v] & 1)) {
            used |= 1 << hidden[v];
            puzzle->apart[rules->apart_count++] = v;
        }
    for (int32_t i = dice(luck, 3) ? 0 : 1 + dice(luck, 2 + n / 30); i > 0; i--) {
        const int32_t v = dice(luck, n);
        puzzle->pins[v] = dice(luck, 100) < lies ? dice(luck, puzzle->k) : hidden[v];
        rules->terminals = puzzle->pins;
    }
}

static void draw_bounds(puzzle_t *puzzle, uint64_t *luck, int32_t lies, bool balanced)
{
    tscd_constraints *rules = &puzzle->rules;
    const int32_t n = puzzle->sample.n, k = puzzle->k, ease = n / 50 - (dice(luck, 100) < lies);
    double size[MOST_PARTS] = {0}, weight[MOST_PARTS] = {0}, least[2] = {1e9, 1e9}, most[2] = {0};
    for (int32_t v = 0; v < n; v++) {
        size[puzzle->hidden[v]]++;
        weight[puzzle->hidden[v]] += puzzle->weights[(size_t)v * puzzle->weight_count];
    }
    for (int32_t p = 0; p < 2 * k; p++) {
        least[p % 2] = fmin(least[p % 2], (p % 2 ? weight : size)[p / 2]);
        most[p % 2] = fmax(most[p % 2], (p % 2 ? weight : size)[p / 2]);
    }
    rules->min_size = dice(luck, 2) * (int32_t)fmax(0, least[0] - ease);
    rules->max_size = dice(luck, 2) * (int32_t)(most[0] + ease);
    rules->min_weight = dice(luck, 3) ? 0 : fmax(0, least[1] - 3 * ease);
    rules->max_weight = dice(luck, 3) ? 0 : fmax(1, most[1] + 3 * ease);
    puzzle->balanced = balanced || dice(luck, 4) == 0;
    if (!puzzle->balanced)
        return;
    memcpy(puzzle->shares, puzzle->weighted ? weight : size, sizeof size);
    for (int32_t p = 0; p < k; p++)
        puzzle->shares[p] = fmax(puzzle->shares[p], 0.5);
    const bool even = !puzzle->weighted && (most[0] - least[0] <= 1 || lies) && dice(luck, 2);
    rules->shares = even && balanced ? NULL : puzzle->shares;
    rules->imbalance = dice(luck, 3) && !puzzle->weighted ? 0 : 0.05 * (1 + dice(luck, 6));
}

void puzzle_draw(puzzle_t *puzzle, uint64_t seed, int32_t n, int32_t k, int32_t lies, bool balanced)
{
    uint64_t luck = seed * 7919 + 1;
    *puzzle = (puzzle_t){.sample = draw_graph(&luck, n), .k = k, .weighted = dice(&luck, 2)};
    puzzle->weight_count = puzzle->weighted && dice(&luck, 3) == 0 ? 2 : 1;
    puzzle->weights = ARRAY(double, 2 * n);
    for (int32_t i = 0; i < 2 * n; i++)
        puzzle->weights[i] = !puzzle->weighted ? 1 : i < 4 ? 1 + i : dice(&luck, 10);
    const tscd_graph_options options = {.size = sizeof options,
                                        .vertex_weights = puzzle->weighted ? puzzle->weights : NULL,
                                        .weights_per_vertex = puzzle->weight_count};
    sample_t *sample = &puzzle->sample;
    assert_ok(tscd_graph_from_edges(NULL, n, sample->m, sample->from, sample->to, sample->weight,
                                    &options, &sample->graph));
    grow_parts(puzzle, &luck);
    puzzle->pins = free_terminals(n);
    puzzle->start = free_terminals(n);
    puzzle->rules = (tscd_constraints){.size = sizeof puzzle->rules,
                                       .apart = puzzle->apart,
                                       .must_link = puzzle->must = ARRAY(int32_t, 2 * n),
                                       .cannot_link = puzzle->cannot = ARRAY(int32_t, 2 * n),
                                       .connected = dice(&luck, 3) == 0};
    draw_links(puzzle, &luck, lies);
    draw_bounds(puzzle, &luck, lies, balanced);
    if (dice(&luck, 4) > 0)
        return;
    for (int32_t v = 0; v < n; v++)
        puzzle->start[v] = dice(&luck, 2) ? puzzle->hidden[v] : dice(&luck, k + 1) - 1;
    puzzle->rules.start = puzzle->start;
    puzzle->rules.move_cost = dice(&luck, 4) * 0.5;
}

void puzzle_free(puzzle_t *puzzle)
{
    sample_free(&puzzle->sample);
    void *const arrays[] = {puzzle->weights, puzzle->hidden, puzzle->pins,
                            puzzle->start,   puzzle->must,   puzzle->cannot};
    for (int32_t i = 0; i < COUNT(arrays); i++)
        free(arrays[i]);
}

int32_t plain_pieces(const sample_t *sample, const int32_t *part)
{
    int32_t *least = plain_piece_of_each(sample, part, true), count = 0;
    for (int32_t v = 0; v < sample->n; v++)
        count += least[v] == v;
    free(least);
    return count;
}

/* Column -1 is the size. */
static bool is_balanced(const puzzle_t *puzzle, const int32_t *part, int32_t column)
{
    const tscd_constraints *rules = &puzzle->rules;
    double load[MOST_PARTS] = {0}, total = 0, shares = 0;
    for (int32_t v = 0; v < puzzle->sample.n; v++) {
        const double weight =
            column < 0 ? 1 : puzzle->weights[(size_t)v * puzzle->weight_count + (size_t)column];
        load[part[v]] += weight;
        total += weight;
    }
    for (int32_t p = 0; p < puzzle->k; p++)
        shares += rules->shares ? rules->shares[p] : 1;
    for (int32_t p = 0; p < puzzle->k; p++) {
        const double target = total * (rules->shares ? rules->shares[p] : 1) / shares;
        if (load[p] > fmax(ceil(target), target * (1 + rules->imbalance) + 1e-9) ||
            (rules->imbalance == 0 && load[p] < floor(target)))
            return false;
    }
    return true;
}

bool puzzle_weights_balanced(const puzzle_t *puzzle, const int32_t *part)
{
    for (size_t c = 0; puzzle->balanced && puzzle->weighted && c < puzzle->weight_count; c++)
        if (!is_balanced(puzzle, part, (int32_t)c))
            return false;
    return true;
}

bool puzzle_met(const puzzle_t *puzzle, const int32_t *part)
{
    const tscd_constraints *rules = &puzzle->rules;
    double size[MOST_PARTS] = {0}, weight[MOST_PARTS] = {0};
    bool met = true;
    for (int32_t v = 0; v < puzzle->sample.n; v++) {
        size[part[v]]++;
        weight[part[v]] += puzzle->weights[(size_t)v * puzzle->weight_count];
        met = met && (puzzle->pins[v] == F || puzzle->pins[v] == part[v]);
    }
    for (int32_t p = 0; p < puzzle->k; p++)
        met = met && size[p] >= fmax(1, rules->min_size) && weight[p] >= rules->min_weight &&
              (rules->max_size == 0 || size[p] <= rules->max_size) &&
              (rules->max_weight == 0 || weight[p] <= rules->max_weight);
    for (int64_t i = 0; i < rules->must_link_count; i++)
        met = met && part[rules->must_link[2 * i]] == part[rules->must_link[2 * i + 1]];
    for (int64_t i = 0; i < rules->cannot_link_count; i++)
        met = met && part[rules->cannot_link[2 * i]] != part[rules->cannot_link[2 * i + 1]];
    for (int32_t i = 0; i < rules->apart_count; i++)
        for (int32_t j = 0; j < i; j++)
            met = met && part[rules->apart[i]] != part[rules->apart[j]];
    return met && (!puzzle->balanced || puzzle->weighted || is_balanced(puzzle, part, -1)) &&
           (!rules->connected || plain_pieces(&puzzle->sample, part) == puzzle->k);
}

double puzzle_cost(const puzzle_t *puzzle, const int32_t *part)
{
    double cost = plain_cut(&puzzle->sample, part);
    for (int32_t v = 0; v < puzzle->sample.n; v++)
        cost += puzzle->start[v] != F && puzzle->start[v] != part[v] ? puzzle->rules.move_cost : 0;
    return cost;
}

tscd_status search_with(tscd_context *context, search_kind_t kind, const tscd_graph *graph,
                        int32_t k, tscd_constraints rules, tscd_result **result)
{
    rules.size = sizeof rules;
    const tscd_partition_options partition = {.size = sizeof partition, .constraints = &rules};
    const tscd_contract_options contract = {.size = sizeof contract, .constraints = &rules};
    const tscd_detect_options detect = {.size = sizeof detect, .constraints = &rules};
    return kind == PARTITION  ? tscd_partition(context, graph, k, &partition, result)
           : kind == CONTRACT ? tscd_contract(context, graph, k, &contract, result)
                              : tscd_detect(context, graph, k, &detect, result);
}
