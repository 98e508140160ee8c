/* The scorecard's cases. A family is a function that runs its cases and prints their figures;
 * judge.py runs the families and compares them with recorded.tsv. */
#ifndef TSCD_TESTS_SCORECARD_CARD_H
#define TSCD_TESTS_SCORECARD_CARD_H

#include "support/support.h"

typedef struct {
    tscd_context *context; /* one thread, and the seed */
    int32_t seed;
    const char *data;   /* the folder of public data */
    const char *folder; /* the family's, within that; NULL if its graphs are generated */
    int32_t mode;       /* the family's own */
} card_t;

typedef struct {
    const char *name;
    void (*run)(const card_t *card);
    const char *folder;
    int32_t mode;
} family_t;

/* Each list ends with a NULL name. */
extern const family_t COMMUNITY_FAMILIES[], PART_FAMILIES[], METIS_FAMILIES[], CUT_FAMILIES[];

/* With no arguments, lists the families and their folders. With FAMILY SEED DATA, runs one. */
int card_main(const family_t *const *lists, int32_t count, int argc, char **argv);

/* Names the case that the next figures belong to, and counts its work from zero. */
void case_begin(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The work that the library's calls have counted since the case began. */
int64_t case_work(void);

/* Prints a figure of the case. NAN says that there was no valid answer. */
void case_report(const char *measure, double figure, int64_t work);

/* A file in the family's folder. Valid until the next call. */
const char *card_path(const card_t *card, const char *name, const char *ending);

/* Calls `visit` with each file of that ending in the family's folder, by name and without it. */
void card_visit(const card_t *card, const char *ending,
                void (*visit)(const card_t *card, const char *name));

/* The graph of a file in the family's folder, as its edges. */
sample_t card_read(const card_t *card, const char *name, const char *ending);

/* The parts that such a file gives the graph's vertices. The caller frees them. */
int32_t *card_read_parts(const card_t *card, const sample_t *sample, const char *name,
                         const char *ending, int32_t *k);

#endif
