/* What headers call their columns. Lists are words between spaces, the most telling first, and are
 * matched without regard to case or punctuation. */
#ifndef TSCD_IO_TITLES_H
#define TSCD_IO_TITLES_H

#include "io/rows.h"

#define SOURCE_TITLES                                                                              \
    " source sourceid sourcenode sourcename src srcid from fromid fromnode fromnodeid node1 "      \
    "nodea vertex1 name1 id1 start origin "
#define TARGET_TITLES                                                                              \
    " target targetid targetnode targetname trg tgt dst dstid dest destination to toid tonode "    \
    "tonodeid node2 nodeb vertex2 name2 id2 end "
#define WEIGHT_TITLES " weight weights edgeweight w wt capacity value strength count "
#define VERTEX_TITLES " id vertex node nodeid vertexid name sharedname member terminal "
#define PART_TITLES                                                                                \
    " part partition community cluster modularityclass class group truth block side label "
#define ROSTER_TITLES                                                                              \
    " id nodeid name names node nodes vertex label person people pupil student member "
#define INDEX_TITLES " id index no edgeid rowid nodeid unnamed:0 "
#define TIME_TITLES " t time timestamp date datetime "

/* Nouns that head a column far more often than they name a vertex. */
#define ROLE_TITLES                                                                                \
    " name person pupil student member friend user actor author employee colleague contact "       \
    "partner neighbour neighbor item team club membership who whom "

/* The column whose title is the earliest of `words`, or -1. */
INTERNAL int32_t row_find(const row_t *row, const char *words);
INTERNAL bool title_is(span_t title, const char *words);

/* Finds two titles that go together, such as ego and alter, or person_a and person_b. */
INTERNAL bool row_find_pair(const row_t *row, int32_t column[2]);

/* Without a last run of digits and any punctuation before it: "Friend" for "Friend 2". */
INTERNAL span_t title_stem(span_t title);

#endif
