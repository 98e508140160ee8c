/* What headers call their columns. Lists are words between spaces, the most telling first, and are
 * matched whole, without regard to case or punctuation. */
#ifndef TSCD_IO_TABLE_TITLES_H
#define TSCD_IO_TABLE_TITLES_H

#include "io/table/rows.h"

/* Titles that can only mean the ends of an edge. */
#define SURE_SOURCES " source sourceid sourcenode sourcename src srcid "
#define SURE_TARGETS " target targetid targetnode targetname trg tgt dst dstid dest destination "

#define FROM_TITLES " from fromid fromnode fromnodeid "
#define TO_TITLES " to toid tonode tonodeid "
#define SOURCE_TITLES                                                                              \
    SURE_SOURCES FROM_TITLES " node1 nodea vertex1 name1 id1 startid start origin "
#define TARGET_TITLES SURE_TARGETS TO_TITLES " node2 nodeb vertex2 name2 id2 endid end "
#define WEIGHT_TITLES " weight weights edgeweight w wt capacity value strength count "
#define VERTEX_TITLES " id vertex node nodeid vertexid name sharedname member terminal "
#define PART_TITLES                                                                                \
    " part partition community cluster modularityclass class group truth block side label team "   \
    "club membership "
#define ROSTER_TITLES                                                                              \
    " id nodeid name names node nodes vertex label person people pupil student member "
#define INDEX_TITLES " id index no edgeid rowid nodeid unnamed:0 "
#define DATE_TITLES " timestamp date datetime "
#define TIME_TITLES " t time " DATE_TITLES

/* The column whose title is the earliest of `words`, or -1. */
INTERNAL int32_t row_find(const row_t *row, const char *words);
INTERNAL bool title_is(span_t title, const char *words);

/* Whether it is a noun that heads a column of names far more often than it is a name, perhaps with
 * an ending: person, user_id, gene2. */
INTERNAL bool title_is_noun(span_t title);

/* Whether two titles differ only in that one ends in the next letter or digit. */
INTERNAL bool titles_are_twins(span_t one, span_t other);

/* Finds the earliest two titles that go together, such as ego and alter, or person_a and person_b.
 */
INTERNAL bool row_find_pair(const row_t *row, int32_t column[2]);

/* Without a last run of digits and any punctuation before it: "Friend" for "Friend 2". */
INTERNAL span_t title_stem(span_t title);

#endif
