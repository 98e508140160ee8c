/* Bringing a partition within its constraints at little cost in cut. */
#ifndef TSCD_MULTILEVEL_REPAIR_H
#define TSCD_MULTILEVEL_REPAIR_H

#include "multilevel/split.h"

/* From any partition that keeps the pins to one that moves can work on: no part is empty, and as
 * far as can be, cannot-links are kept and parts are connected. */
INTERNAL void make_legal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Brings the loads into range by moves that each help. */
INTERNAL void rebalance(split_t *split, random_t *random);

/* Goes on from there by moves that may not help at first. Returns whether there was need to. */
INTERNAL bool repair_thoroughly(split_t *split, random_t *random);

/* All three, and no refinement. */
INTERNAL cost_t repair(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* ---- The means, a file each ---- */

/* Moves vertices until no cannot-link lies within a part, if it can. */
INTERNAL void colour_conflicts(run_t *run, const problem_t *problem, random_t *random,
                               int32_t *part);

/* Leaves each part one piece, and hands the others to their neighbours. */
INTERNAL void connect_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Brings one dimension into range by the cheapest chains of moves, as far as they can. With
 * `cycles`, goes on to make the gainful moves for which a chain back costs less than they gain. */
INTERNAL void balance_by_chains(split_t *split, int32_t d, bool cycles);

/* For several dimensions: always the move that relieves most for what it costs. */
INTERNAL void balance_greedily(split_t *split, random_t *random);

/* Moves and swaps, which give up after `patience` of them in a row have reached no new best. */
INTERNAL void repair_by_swaps(split_t *split, int32_t patience, random_t *random);

/* For connected parts: redraws two neighbours at a time, for so many passes over the graph. */
INTERNAL void repair_by_recombining(split_t *split, int32_t passes, random_t *random);

#endif
