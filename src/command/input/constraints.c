/* From the options that all searches share to their constraints. */
#include "input/constraints.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/job.h"
#include "core/options.h"
#include "input/input.h"
#include "input/links.h"
#include "input/parts.h"

/* Reads a number that is not negative, perhaps as a percentage, and returns what follows it. */
static const char *take_share(const char *text, double *share)
{
    char *end;
    *share = strtod(text, &end);
    if (end == text || !(*share >= 0) || isinf(*share))
        return NULL;
    end += strspn(end, " ");
    *share /= *end == '%' ? 100 : 1;
    return *end == '%' ? end + 1 : end;
}

static double imbalance_given(job_t *job)
{
    const char *const text = option_text(job, "--imbalance");
    double imbalance = 0;
    const char *const rest = text ? take_share(text, &imbalance) : "";
    if (!rest || *rest)
        fail_usage(job, "--imbalance needs a share such as 0.03 or 3%%, not '%s'", text);
    if (text && imbalance >= 1 && !strchr(text, '%'))
        note(job, "--imbalance %g is %g%%; for %g%%, write --imbalance %g%%", imbalance,
             100 * imbalance, imbalance, imbalance);
    return imbalance;
}

static const double *shares_given(job_t *job, int32_t *count)
{
    const char *const text = option_once(job, "--sizes");
    double *shares = text ? job_allocate(job, strlen(text) + 1, sizeof *shares) : NULL;
    *count = 0;
    for (const char *rest = text; rest; rest = *rest ? rest + 1 : NULL) {
        rest = take_share(rest, &shares[*count]);
        if (!rest || (*rest && *rest != ',') || shares[*count] == 0)
            fail_usage(job, "--sizes needs positive numbers between commas, not '%s'", text);
        (*count)++;
    }
    return shares;
}

/* The number of parts that the options give, or 0 if it is left to the labels in the files. */
static int32_t k_given(job_t *job, int32_t shares)
{
    const int32_t k = option_int(job, "-k", INT32_MIN);
    if (shares > 0 && option_text(job, "-k") && k != shares)
        fail_usage(job, "--sizes lists %" PRId32 " parts, but -k is %" PRId32, shares, k);
    return shares > 0 ? shares : k;
}

bool leaves_k_open(const job_t *job)
{
    if (option_text(job, "-k") || option_text(job, "--sizes"))
        return false;
    return option_text(job, "--resolution") || option_text(job, "--start") ||
           !option_text(job, "--terminals");
}

parts_t load_constraints(job_t *job, bool chooses, tscd_constraints *constraints)
{
    int32_t shares;
    *constraints = (tscd_constraints){
        .size = sizeof *constraints,
        .shares = shares_given(job, &shares),
        .imbalance = imbalance_given(job),
        .min_weight = option_real(job, "--min-weight"),
        .max_weight = option_positive(job, "--max-weight"),
        .move_cost = option_real(job, "--move-cost"),
        .min_size = option_int(job, "--min-size", 0),
        .max_size = option_int(job, "--max-size", 1),
        .apart_top = option_int(job, "--apart-top", 0),
        .connected = option_text(job, "--connected") != NULL,
    };
    const char *const start = option_once(job, "--start");
    const int32_t k = k_given(job, shares);
    const bool has_k = shares > 0 || option_text(job, "-k");
    if (option_text(job, "--move-cost") && !start)
        fail_usage(job, "--move-cost needs a partition to move from, with --start FILE");
    if (!chooses && !has_k && !start && !option_text(job, "--terminals"))
        fail_usage(job, "say how many parts to find, with -k K");
    if (chooses && has_k && k == 0)
        fail_input(job,
                   "k is 0, but there must be at least 1 part; leave -k out to have it chosen");
    load_graph(job, true);
    parts_t parts = {.k = k};
    if (chooses && leaves_k_open(job))
        parts = load_former_parts(job, start, &constraints->start);
    else if (k > 0 || !has_k)
        parts = load_terminals(job, k, start, &constraints->start);
    constraints->terminals = parts.part;
    constraints->apart = listed_vertices(job, "--apart", &constraints->apart_count);
    load_must_links(job, constraints);
    load_cannot_links(job, chooses && leaves_k_open(job) ? 0 : parts.k, constraints);
    return parts;
}
