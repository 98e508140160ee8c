#include "generate/draft.h"

void draft_expect(draft_t *draft, int64_t edges)
{
    draft->slots = 2 * edges + 1;
    draft->pairs = ZEROED(draft->run, uint64_t, draft->slots);
    edges_reserve(draft->run, &draft->edges, edges);
}

bool draft_join(draft_t *draft, int32_t u, int32_t v)
{
    run_checkpoint(draft->run, 16);
    if (u == v)
        return false;
    const uint64_t pair = (uint64_t)MIN(u, v) << 32 | (uint64_t)MAX(u, v);
    uint64_t at = scramble(pair) % (uint64_t)draft->slots;
    while (draft->pairs[at] != 0 && draft->pairs[at] != pair)
        at = (at + 1) % (uint64_t)draft->slots;
    if (draft->pairs[at] == pair)
        return false;
    draft->pairs[at] = pair;
    edges_add(draft->run, &draft->edges, u, v, 1);
    return true;
}

/* Exactly the wanted numbers of edges inside and between communities, and otherwise at random.
 * Vertices are shuffled, so that their numbers give nothing away. */
