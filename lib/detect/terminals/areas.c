#include "detect/terminals/areas.h"

void areas_by_hops(run_t *run, const problem_t *problem, int32_t size, int32_t *area)
{
    enum {
        DISPUTED = -2
    };
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    int32_t *claim = ints_filled(run, n, TSCD_FREE), *list = NEW(run, int32_t, n),
            *hops = ints_filled(run, n, -1);
    int32_t *centres = ZEROED(run, int32_t, problem->k);
    for (int32_t v = 0; v < n; v++)
        if (area[v] != TSCD_FREE)
            centres[area[v]]++;
    for (int32_t centre = 0; centre < n; centre++) {
        const int32_t p = area[centre];
        if (p == TSCD_FREE)
            continue;
        int64_t distance = 0;
        const int32_t found =
            graph_nearest(&problem->graph, centre, size / centres[p], list, hops, &distance);
        for (int32_t i = 0; i < found; i++)
            claim[list[i]] = claim[list[i]] == TSCD_FREE || claim[list[i]] == p ? p : DISPUTED;
        run_checkpoint(run, 4 * (int64_t)found);
    }
    for (int32_t v = 0; v < n; v++)
        if (area[v] == TSCD_FREE && claim[v] != DISPUTED)
            area[v] = claim[v];
    memory_release(run, mark);
}

double assign_nearest(run_t *run, diffuser_t *diffuser, reach_t reach, const int32_t *area,
                      nearest_t nearest)
{
    int32_t *const part = nearest.part;
    float *const margin = nearest.margin;
    double variance = 0;
    const problem_t *problem = diffuser->walk->problem;
    const int32_t n = problem->graph.n;
    float *best = NEW(run, float, n), *const second = margin;
    for (int32_t v = 0; v < n; v++) {
        best[v] = second[v] = -1e30F;
        part[v] = 0;
    }
    for (int32_t first = 0; first < problem->k; first += LANES) {
        variance += diffuse(run, diffuser, reach, area, first);
        const int32_t lanes = MIN(LANES, problem->k - first);
        for (int32_t v = 0; v < n; v++)
            for (int32_t i = 0; i < lanes; i++) {
                const float score = diffuser->now[v].lane[i], lesser = MIN(score, best[v]);
                part[v] = score > best[v] ? first + i : part[v];
                if (!nearest.rival)
                    second[v] = MAX(second[v], lesser);
                else if (nearest.rival[v] == first + i)
                    second[v] = score;
                best[v] = MAX(best[v], score);
            }
    }
    for (int32_t v = 0; v < n; v++) {
        margin[v] = best[v] - second[v];
        part[v] = problem->pin[v] == TSCD_FREE ? part[v] : problem->pin[v];
    }
    memory_drop(run, best);
    parts_fill_empty(run, n, problem->k, problem->pin, area, part);
    return sqrt(variance);
}

void keep_clearest(run_t *run, const problem_t *problem, const int32_t *part, const float *margin,
                   double share, int32_t size, int32_t *area)
{
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    keyed_t *order = NEW(run, keyed_t, n);
    int32_t *quota = ZEROED(run, int32_t, problem->k);
    for (int32_t v = 0; v < n; v++) {
        order[v] = (keyed_t){problem->pin[v] == TSCD_FREE ? -margin[v] : -HUGE_VAL, v};
        quota[part[v]]++;
    }
    for (int32_t p = 0; p < problem->k; p++)
        quota[p] = size > 0 ? size : (int32_t)ceil(share * quota[p]);
    sort_keyed(run, order, n);
    for (int32_t i = 0; i < n; i++) {
        const int32_t v = order[i].item;
        area[v] = quota[part[v]] > 0 ? part[v] : problem->pin[v];
        quota[part[v]]--;
    }
    memory_release(run, mark);
}

/* Every vector is sampled at the same vertices, at most this many, to bound time and memory. */
enum {
    SAMPLED_VERTICES = 4096
};

likeness_t likeness_new(run_t *run, const walk_t *walk, reach_t reach, const int32_t *candidates,
                        int32_t count)
{
    const problem_t *problem = walk->problem;
    const int32_t n = problem->graph.n, all = count + problem->k,
                  samples = MIN(n, SAMPLED_VERTICES);
    const int32_t blocks = (all + LANES - 1) / LANES;
    const likeness_t likeness = {all, NEW(run, float, (int64_t)all *all)};
    const int64_t mark = memory_mark(run);
    int32_t *set = NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++)
        set[v] = problem->pin[v] == TSCD_FREE ? TSCD_FREE : count + problem->pin[v];
    for (int32_t i = 0; i < count; i++)
        set[candidates[i]] = i;
    lanes_t *sample = NEW(run, lanes_t, (int64_t)blocks * samples);
    diffuser_t diffuser = diffuser_new(run, walk);
    for (int32_t block = 0; block < blocks; block++) {
        diffuse(run, &diffuser, reach, set, block * LANES);
        for (int64_t s = 0; s < samples; s++)
            for (int32_t i = 0; i < LANES; i++)
                sample[(int64_t)block * samples + s].lane[i] =
                    diffuser.now[s * n / samples].lane[i] * sqrtf(walk->share[s * n / samples]);
    }
    float *length = NEW(run, float, all);
    for (int32_t a = 0; a < all; a++) {
        float *row = likeness.cosine + (int64_t)a * all;
        const lanes_t *own = sample + (int64_t)(a / LANES) * samples;
        for (int32_t block = 0; block <= a / LANES; block++) {
            lanes_t dot = {{0}};
            for (int32_t s = 0; s < samples; s++)
                dot = blend(1, dot, own[s].lane[a % LANES], sample[(int64_t)block * samples + s]);
            COPY(row + (int64_t)block * LANES, dot.lane, MIN(LANES, all - block * LANES));
            run_checkpoint(run, samples);
        }
        length[a] = sqrtf(row[a]);
        for (int32_t b = 0; b <= a; b++) {
            row[b] = length[a] * length[b] > 0 ? row[b] / (length[a] * length[b]) : -1;
            likeness.cosine[(int64_t)b * all + a] = row[b];
        }
    }
    memory_release(run, mark);
    return likeness;
}

/* Arthur and Vassilvitskii's seeding: the chance grows with the distance from those drawn. */
void draw_unlike(run_t *run, const likeness_t *likeness, int32_t candidates, int32_t wanted,
                 random_t *random, int32_t *drawn)
{
    double *distance = NEW(run, double, candidates);
    for (int32_t c = 0; c < candidates; c++) {
        distance[c] = 2;
        for (int32_t p = candidates; p < likeness->count; p++)
            distance[c] = fmin(
                distance[c], fmax(1e-6, 1.0 - likeness->cosine[(int64_t)c * likeness->count + p]));
    }
    for (int32_t i = 0; i < wanted; i++) {
        double best = -1;
        for (int32_t c = 0; c < candidates; c++) {
            const double ticket = distance[c] * distance[c] / -log(random_unit(random));
            drawn[i] = ticket > best ? c : drawn[i];
            best = fmax(best, ticket);
        }
        for (int32_t c = 0; c < candidates; c++)
            distance[c] =
                fmin(distance[c],
                     fmax(1e-6, 1.0 - likeness->cosine[(int64_t)drawn[i] * likeness->count + c]));
        distance[drawn[i]] = 0;
    }
    memory_drop(run, distance);
}
