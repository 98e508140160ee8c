/* What the next rows of a table hold, column by column: the evidence for its layout. */
#ifndef TSCD_IO_CENSUS_H
#define TSCD_IO_CENSUS_H

#include "io/rows.h"

enum {
    CENSUS_ROWS = 400,
    COMPARED_COLUMNS = 48
};

/* How many of the rows have each kind of field. */
typedef struct {
    int32_t filled, numbers, wholes, zeros, quoted, vertices;
    int32_t pointed;    /* numbers with a point or an exponent */
    int32_t point_zero; /* of those, the whole ones, such as 3.0 */
    int32_t clock;      /* seconds or milliseconds since 1970, and not round */
    span_t example;
} column_t;

typedef struct {
    int32_t rows, narrowest, widest;
    int32_t usual, regular; /* the commonest width, and the rows that have it */
    /* Of the first column: */
    bool rises;   /* whole numbers that never fall */
    int64_t step; /* the greatest divisor of their differences */
    column_t column[MAX_COLUMNS];
    uint32_t hash[COMPARED_COLUMNS][CENSUS_ROWS]; /* of each field; 0 for an empty one */
} census_t;

/* Looks ahead, and leaves `rows` where it is. */
INTERNAL void census_take(census_t *census, const rows_t *rows);

static inline bool census_numeric(const census_t *census, int32_t c)
{
    return c >= 0 && c < census->widest && census->column[c].numbers == census->rows;
}

INTERNAL bool census_holds(const census_t *census, int32_t c, span_t field);
INTERNAL int32_t census_distinct(const census_t *census, int32_t c);

/* The share of rows whose field in column `c` is in column `other` of some row. */
INTERNAL double census_overlap(const census_t *census, int32_t c, int32_t other);

/* The share of rows in which one of two columns names what another row does too. */
INTERNAL double census_recurrence(const census_t *census, int32_t c, int32_t other);

/* Whether the first column numbers the rows. */
INTERNAL bool census_counts_rows(const census_t *census);

#endif
