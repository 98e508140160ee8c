#ifndef TSCD_IO_TABLE_ROSTER_H
#define TSCD_IO_TABLE_ROSTER_H

#include "io/table/layout.h"

/* A graph's vertices, before it is built. */
typedef struct {
    names_t names;
    double *weights; /* a row of `weight_count` for each */
    int32_t weight_count;
} roster_t;

/* Adds the vertices and weights of the file that the options name, and its notes to `noted`. */
INTERNAL void read_roster(text_t *noted, const tscd_read_options *options, roster_t *roster);

#endif
