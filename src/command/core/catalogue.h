/* The options that there are, and what describes a command. */
#ifndef TSCD_COMMAND_CATALOGUE_H
#define TSCD_COMMAND_CATALOGUE_H

#include "core/common.h"

/* In the order of the library's enums. */
#define FORMAT_NAMES                                                                               \
    "auto|edgelist|metis|dimacs|mtx|gml|graphml|pajek|sif|matrix|adjlist|gexf|json|mesh"

/* In the order of output_format_t. */
#define OUTPUT_NAMES "tsv|csv|metis|graphml|gexf"

typedef struct job job_t;

typedef struct {
    const char *name;
    const char *value; /* what to call its value, or its choices between bars; NULL for a switch */
    const char *help;
} option_t;

typedef struct {
    const char *name, *operands, *summary, *example;
    int32_t least_operands, most_operands;
    const char *options; /* their names, each between spaces */
    void (*run)(job_t *job);
} command_t;

extern const option_t OPTIONS[]; /* ends with a NULL name */

#endif
