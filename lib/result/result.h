/* What every algorithm answers. */
#ifndef TSCD_RESULT_RESULT_H
#define TSCD_RESULT_RESULT_H

#include "result/parts.h"
#include "result/request.h"

enum {
    MOST_LEVELS = 4,
    NOTES_BYTES = 640
};

/* How communities differ from those that their resolution gives, if it is asked for. */
enum {
    NOTE_WEIGHTS_TAMED = 1,
    NOTE_FROM_SCAN = 2,
    NOTE_COMPONENTS_WHOLE = 4,
    NOTE_SEARCHED_FOR_K = 8
};

struct tscd_result {
    owner_t memory;
    int32_t *part, *sizes;
    double cut;
    tscd_result_info info;
    tscd_edge *cut_edges, *flows;
    int64_t cut_edge_count, flow_count;
    double *confidence;
    int32_t choices[MOST_LEVELS], choice_count;
    tscd_level levels[MOST_LEVELS];
    int32_t level_count;
    int32_t *level_parts; /* what the levels point into */
    int32_t *origins;
    char notes[NOTES_BYTES];
    bool has_costs; /* so the bound is on the objective, which adds them to the cut */
};

/* A result that takes over `part`. The cut is for the caller to set. */
INTERNAL tscd_result *result_new(run_t *run, const tscd_graph *graph, int32_t k, int32_t *part);

/* Puts a sum of NOTE_ flags into words. */
INTERNAL void result_note(tscd_result *result, uint32_t notes);

/* Gives the result to the caller. Nothing may fail afterwards. */
INTERNAL void result_publish(run_t *run, const request_t *request, tscd_result *result);

#endif
