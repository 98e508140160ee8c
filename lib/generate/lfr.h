#ifndef TSCD_GENERATE_LFR_H
#define TSCD_GENERATE_LFR_H

#include "generate/draft.h"

/* Fills in the parts and edges, and sets k. */
INTERNAL void draw_lfr(draft_t *draft);

#endif
