#include "measures.h"

/* A part's shares of the graph's volume: all that it has, and what its inner edges make up. */
typedef struct {
    double volume, inside;
} shares_t;

double plain_total_weight(const sample_t *sample)
{
    double total = 0;
    for (int64_t i = 0; i < sample->m; i++)
        total += sample->weight[i];
    return total;
}

static shares_t *shares_of_parts(const sample_t *sample, const int32_t *part)
{
    shares_t *shares = ARRAY(shares_t, sample->n);
    const double total = plain_total_weight(sample);
    for (int64_t i = 0; i < sample->m && total > 0; i++) {
        const int32_t p = part[sample->from[i]], q = part[sample->to[i]];
        const double share = sample->weight[i] / total;
        shares[p].volume += share / 2;
        shares[q].volume += share / 2;
        if (p == q)
            shares[p].inside += share;
    }
    return shares;
}

double plain_modularity(const sample_t *sample, const int32_t *part, double resolution)
{
    shares_t *shares = shares_of_parts(sample, part);
    double modularity = 0;
    for (int32_t p = 0; p < sample->n; p++)
        modularity += shares[p].inside - resolution * shares[p].volume * shares[p].volume;
    free(shares);
    return modularity;
}

static int by_value(const void *left, const void *right)
{
    const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    if (a == b)
        return 0;
    return a < b ? -1 : 1;
}

double plain_communication(const sample_t *sample, const int32_t *part)
{
    int64_t *messages = ARRAY(int64_t, 2 * sample->m); /* each a sender and a receiving part */
    int64_t count = 0;
    for (int64_t i = 0; i < sample->m; i++) {
        const int64_t u = sample->from[i], v = sample->to[i];
        if (part[u] == part[v])
            continue;
        messages[count] = u * sample->n + part[v];
        messages[count + 1] = v * sample->n + part[u];
        count += 2;
    }
    qsort(messages, (size_t)count, sizeof *messages, by_value);
    double distinct = 0;
    for (int64_t i = 0; i < count; i++)
        if (i == 0 || messages[i] != messages[i - 1])
            distinct++;
    free(messages);
    return distinct;
}

static double surprise(double share, double expected)
{
    return share > 0 && expected > 0 ? share * log(share / expected) : 0;
}

/* The likelihood of a planted partition, over the root of the entropy of the volumes, times the
 * share of the parts that are not wasted. A part is wasted if it has volume, and none inside. */
static double fit_of_shares(const shares_t *shares, int32_t k, double outside)
{
    double likelihood = 0, expected = 0, entropy = 0, wasted = 0;
    for (int32_t p = 0; p < k; p++) {
        const double volume = shares[p].volume;
        likelihood += surprise(shares[p].inside, volume * volume);
        expected += volume * volume;
        entropy -= surprise(volume, 1);
        if (volume > 0 && shares[p].inside == 0)
            wasted++;
    }
    likelihood += surprise(outside, 1 - expected);
    if (1 - outside <= expected)
        likelihood = -likelihood;
    return entropy > 0 ? likelihood / sqrt(entropy) * (1 - wasted / k) : 0;
}

int32_t *plain_piece_of_each(const sample_t *sample, const int32_t *part, bool weightless_edges)
{
    int32_t *least = ARRAY(int32_t, sample->n);
    for (int32_t v = 0; v < sample->n; v++)
        least[v] = v;
    for (bool changed = true; changed;) {
        changed = false;
        for (int64_t i = 0; i < sample->m; i++) {
            const int32_t u = sample->from[i], v = sample->to[i];
            const bool joins = weightless_edges || sample->weight[i] > 0;
            if (!joins || (part && part[u] != part[v]) || least[u] == least[v])
                continue;
            least[u] = least[u] < least[v] ? least[u] : least[v];
            least[v] = least[u];
            changed = true;
        }
    }
    return least;
}

/* A piece beside the largest of its part wastes its share of the part, and the square of its size
 * over 8% of a mean part; but at most one part. */
static double wasted_by_pieces(const sample_t *sample, const int32_t *part, int32_t k,
                               const shares_t *parts)
{
    int32_t *piece = plain_piece_of_each(sample, part, false), *largest = free_terminals(k);
    shares_t *pieces = shares_of_parts(sample, piece);
    for (int32_t v = 0; v < sample->n; v++)
        if (largest[part[v]] == F || pieces[piece[v]].volume > pieces[largest[part[v]]].volume)
            largest[part[v]] = piece[v];
    double wasted = 0;
    for (int32_t v = 0; v < sample->n; v++) {
        const double volume = pieces[v].volume;
        if (volume > 0 && v != largest[part[v]])
            wasted += fmin(1, volume / parts[part[v]].volume + pow(volume * k / 0.08, 2));
    }
    free(piece);
    free(largest);
    free(pieces);
    return wasted;
}

double plain_fit(const sample_t *sample, const int32_t *part, int32_t k)
{
    shares_t *shares = shares_of_parts(sample, part);
    const double outside = plain_cut(sample, part) / plain_total_weight(sample);
    const double fit = fit_of_shares(shares, k, outside);
    const double wasted = wasted_by_pieces(sample, part, k, shares);
    free(shares);
    return fit * pow(1 - 1.0 / k, wasted);
}

void check_labels(const int32_t *part, int32_t n, int32_t k)
{
    bool *used = ARRAY(bool, k);
    int32_t distinct = 0;
    for (int32_t v = 0; v < n; v++) {
        assert_in_range(part[v], 0, k - 1);
        if (!used[part[v]])
            distinct++;
        used[part[v]] = true;
    }
    free(used);
    assert_int_equal(distinct, k);
}

int32_t plain_straddlers(const int32_t *fine, const int32_t *coarse, int32_t n)
{
    int32_t *parent = free_terminals(n);
    int32_t count = 0;
    for (int32_t v = 0; v < n; v++) {
        if (fine[v] == F || coarse[v] == F)
            continue;
        if (parent[fine[v]] == F)
            parent[fine[v]] = coarse[v];
        if (parent[fine[v]] != coarse[v])
            count++;
    }
    free(parent);
    return count;
}

void check_same_parts(const int32_t *found, const int32_t *wanted, int32_t n)
{
    const int32_t torn = plain_straddlers(wanted, found, n);
    const int32_t mixed = plain_straddlers(found, wanted, n);
    if (torn > 0 || mixed > 0)
        fail_msg("%d vertices are torn from their community, and %d mixed with another", torn,
                 mixed);
}
