/* The command line: which commands and options there are, and what was typed. */
#ifndef TSCD_OPTIONS_H
#define TSCD_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __MINGW_PRINTF_FORMAT
#define PRINTF_KIND __MINGW_PRINTF_FORMAT
#else
#define PRINTF_KIND printf
#endif

#ifdef __GNUC__
#define NORETURN __attribute__((noreturn))
#define PRINTF_LIKE(text, first) __attribute__((format(PRINTF_KIND, text, first)))
#else
#define NORETURN
#define PRINTF_LIKE(text, first)
#endif

#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

/* In the order of the library's enums. */
#define FORMAT_NAMES "auto|edgelist|metis|dimacs|mtx|gml|graphml|pajek|sif|matrix|adjlist|gexf|json"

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

typedef struct {
    const option_t *option;
    const char *value;
} setting_t;

typedef struct {
    enum {
        ASKS_NOTHING,
        ASKS_HELP,
        ASKS_VERSION
    } question;
    const command_t *command; /* NULL if a question came first */
    const char *operands[2];
    setting_t *settings;
    int32_t setting_count;
} arguments_t;

extern const option_t OPTIONS[]; /* ends with a NULL name */

bool command_takes(const command_t *command, const char *option);

/* Fills the job's arguments. Ends on bad usage. `commands` ends with a NULL name. */
void arguments_parse(job_t *job, const command_t *commands, int argc, char **argv);

/* The value that an option was last given, "" for a switch, or NULL. */
const char *option_text(const job_t *job, const char *name);

/* The same, for an option that may not be repeated since the first would be lost. */
const char *option_once(job_t *job, const char *name);

/* Each value in turn, then NULL. `*at` starts at 0. */
const char *option_next(const job_t *job, const char *name, int32_t *at);

/* These return 0 for an option that was not given, and end on a malformed one. */
int32_t option_int(job_t *job, const char *name, int32_t least);
uint64_t option_uint64(job_t *job, const char *name);
double option_real(job_t *job, const char *name);
double option_positive(job_t *job, const char *name);
int32_t option_choice(job_t *job, const char *name);

/* The place of `word` among choices between bars, or -1; and the choice at a place. */
int32_t choice_index(const char *choices, const char *word);
const char *choice_at(const char *choices, int32_t index, int *length);

void print_overview(FILE *out, const command_t *commands);
void print_command_help(FILE *out, const command_t *command);

#endif
