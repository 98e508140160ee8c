/* All that one run of the command holds, and the services that every command uses. */
#ifndef TSCD_JOB_H
#define TSCD_JOB_H

#include <inttypes.h>

#include "options.h"
#include "tscd.h"

enum {
    EXIT_USAGE = 2
};

struct job {
    arguments_t arguments;
    bool quiet, json;
    tscd_context *context;
    tscd_graph *graph;
    tscd_table *table;
    tscd_result *result;
    union allocation *allocations;
    bool stdin_used;
    /* The library call that is being timed. */
    double started, seconds, bar_drawn;
    /* The file that is being written, under a temporary name if it replaces one. */
    FILE *out;
    const char *out_name, *out_target;
    char *out_temporary;
};

/* ---- job.c ---- */

NORETURN void job_exit(job_t *job, int status);
NORETURN void fail_input(job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);
NORETURN void fail_usage(job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* A line on standard error, unless the job is quiet. */
void note(const job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* Ends with the library's message unless the status is TSCD_OK. */
void job_check(job_t *job, tscd_status status);

/* Zeroed memory that lasts to the end. */
void *job_allocate(job_t *job, size_t count, size_t size);
char *job_copy(job_t *job, const char *text);

/* A copy of an array, which may be NULL if it is empty, with room for more. */
void *job_extend(job_t *job, const void *array, size_t count, size_t more, size_t size);

/* A copy of the graph's edges, in such memory. */
const tscd_edge *job_edges(job_t *job);

tscd_graph_info job_describe(job_t *job);

/* ---- progress.c ---- */

/* Bracket an algorithm: its time limit, Ctrl-C, the progress bar and `seconds`. */
void search_begin(job_t *job);
void search_end(job_t *job, tscd_status status);

/* ---- input.c ---- */

/* A part for each vertex, or TSCD_FREE, and what the user calls each part. */
typedef struct {
    int32_t k;
    int32_t *part;
    const char **label; /* NULL if they are simply 0..k-1 */
} parts_t;

/* Reads the first operand, and repeats the reader's notes if `tell` is set. Infinite weights are
 * read for a flow, and for a command that does its own telling. */
void load_graph(job_t *job, bool tell);

/* `role` is the table's name in flags. The table stays in the job until the next is read. */
void open_table(job_t *job, const char *path, const char *role, tscd_table_kind kind);

/* The same, and returns a copy of its values. */
int32_t *load_table(job_t *job, const char *path, const char *role, tscd_table_kind kind,
                    int64_t *count);

/* The vertices of every `A,B,C` that an option was given. */
const int32_t *listed_vertices(job_t *job, const char *option, int32_t *count);

/* ---- layout.c ---- */

/* What the flags say of the table of that name, or for NULL, of the graph. */
tscd_table_options layout_given(job_t *job, const char *table);

/* Ends if such a flag names a table that is not read. */
void check_tables_named(job_t *job);

/* ---- links.c ---- */

/* Read every file of --must-link, or of --cannot-link once `apart` is set. k is 0 if it is open. */
void load_must_links(job_t *job, tscd_constraints *constraints);
void load_cannot_links(job_t *job, int32_t k, tscd_constraints *constraints);

/* ---- parts.c ---- */

/* Reads a `name part` file. */
parts_t load_parts(job_t *job, const char *path, const char *role);

/* Reads one that must give every vertex a part. */
parts_t load_partition(job_t *job, const char *path);

/* Reads every file of --terminals, and a start with the same labels unless its path is NULL. With k
 * above the number of labels, the other parts get free numbers; 0 is that number. */
parts_t load_terminals(job_t *job, int32_t k, const char *start_path, const int32_t **start);

/* The same where k is open. The start may name vertices that are gone, and k counts the labels. */
parts_t load_former_parts(job_t *job, const char *start_path, const int32_t **start);

/* What the parts of the job's result are called then: as before, or by a number not yet used. */
parts_t label_by_origins(job_t *job, const parts_t *former);

/* Reads --costs, if it is given, and makes each terminal's part the number of its column. */
const double *load_costs(job_t *job, parts_t *terminals);

/* ---- constraints.c ---- */

/* Whether the options leave the number of communities to the search. */
bool leaves_k_open(const job_t *job);

/* Reads the graph and all that constrains a search of it. Returns k and the parts' labels. Only a
 * search that `chooses` may have k left open. */
parts_t load_constraints(job_t *job, bool chooses, tscd_constraints *constraints);

/* ---- output.c ---- */

/* Ends now, before any long work, if the file could not be written or is one of the inputs. */
void output_check(job_t *job, const char *path);

/* One file at a time. NULL and "-" are standard output. Closing reports any failed write. */
FILE *output_open(job_t *job, const char *path);
void output_close(job_t *job);

/* ---- format.c ---- */

void put(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
void put_text(FILE *out, const char *text);
void put_count(FILE *out, int32_t count);

/* With the fewest digits that read back as the same number. */
void put_real(FILE *out, double value);

/* Users' text, so that it stays text in each format. */
void put_tsv(FILE *out, const char *text);
void put_csv(FILE *out, const char *text);
void put_json(FILE *out, const char *text);
void put_xml(FILE *out, const char *text, size_t length);

/* As TSV, at the start of a line of an edge list, where a sign could pass for a comment or markup.
 */
void put_edge_end(FILE *out, const char *text);

/* `, "key": value` on a line of its own in a JSON object. */
void put_member(FILE *out, const char *key, double value);

/* A part's label: as JSON, which makes an integer a number, or through one of the above. */
void put_label(FILE *out, const parts_t *parts, int32_t part,
               void (*put_escaped)(FILE *, const char *));

/* Whether the text is an integer in its one plain spelling, short enough to be exact anywhere. */
bool is_integer(const char *text);

/* ---- levels.c ---- */

/* Those of the job's result, from coarse to fine. */
const tscd_level *job_levels(job_t *job);

/* A vertex's part on a level. The chosen level has the result's labels, and the others numbers. */
void put_level_label(FILE *out, const tscd_level *level, const parts_t *labels, int32_t v,
                     void (*put_escaped)(FILE *, const char *));

/* The file of --levels, the JSON members, and the summary's lines. */
void write_levels(job_t *job, const char *path, const parts_t *labels);
void put_levels_json(FILE *out, const tscd_level *levels, int32_t count);
void put_levels_summary(FILE *out, const tscd_level *levels, int32_t count);

/* ---- export.c ---- */

/* Writes the parts of the job's result to -o, in the --output-format. */
void export_parts(job_t *job, const parts_t *labels, int32_t k);

/* ---- report.c ---- */

/* What a command's result has beyond the common keys. */
enum {
    REPORT_BOUND = 1,
    REPORT_BALANCE = 2,
    REPORT_FLOW = 4,
    REPORT_TOTAL = 8
};

/* Writes the job's result, the JSON object and the summary. Only a search has constraints. */
void report_result(job_t *job, const parts_t *labels, const tscd_constraints *constraints,
                   int32_t extras);

#endif
