/* Files that give vertices parts, and the labels that they share. */
#include <stdlib.h>
#include <string.h>

#include "job.h"

/* One file's label. */
typedef struct {
    const char *text;
    int32_t place; /* among all files' labels, in order */
    int32_t first; /* the place where this text first stands */
} label_t;

static int by_text(const void *a, const void *b)
{
    const label_t *one = a, *other = b;
    const int order = strcmp(one->text, other->text);
    return order != 0 ? order : one->place - other->place;
}

static int by_appearance(const void *a, const void *b)
{
    return ((const label_t *)a)->first - ((const label_t *)b)->first;
}

static int by_number(const void *a, const void *b)
{
    const long long one = strtoll(((const label_t *)a)->text, NULL, 10),
                    other = strtoll(((const label_t *)b)->text, NULL, 10);
    return (one > other) - (one < other);
}

/* Numbers the distinct labels as one table would. Sets each place's number and each number's text,
 * and returns how many there are. */
static int32_t unite(label_t *labels, int32_t count, int32_t *number, const char **text)
{
    bool integers = true;
    qsort(labels, (size_t)count, sizeof *labels, by_text);
    for (int32_t i = 0; i < count; i++) {
        const bool again = i > 0 && strcmp(labels[i - 1].text, labels[i].text) == 0;
        labels[i].first = again ? labels[i - 1].first : labels[i].place;
        integers = integers && is_integer(labels[i].text);
    }
    qsort(labels, (size_t)count, sizeof *labels, integers ? by_number : by_appearance);
    int32_t distinct = 0;
    for (int32_t i = 0; i < count; i++) {
        distinct += i == 0 || labels[i - 1].first != labels[i].first;
        text[number[labels[i].place] = distinct - 1] = labels[i].text;
    }
    return distinct;
}

/* The part that a label names by number, or -1. */
static int32_t numbered_part(const char *label, int32_t k)
{
    const long long number = is_integer(label) ? strtoll(label, NULL, 10) : -1;
    return number >= 0 && number < k ? (int32_t)number : -1;
}

/* What k parts are called, given the first `count`; the others get free numbers. NULL if all the
 * labels are numbers of parts. */
static const char **name_parts(job_t *job, const char **text, int32_t count, int32_t k)
{
    bool *taken = job_allocate(job, (size_t)k, sizeof *taken), all_numbered = true;
    for (int32_t p = 0; p < count; p++) {
        const int32_t number = numbered_part(text[p], k);
        all_numbered = all_numbered && number >= 0;
        if (number >= 0)
            taken[number] = true;
    }
    const char **label = all_numbered ? NULL : job_allocate(job, (size_t)k, sizeof *label);
    for (int32_t p = 0, spare = 0; label && p < k; p++) {
        char number[16] = "";
        if (p >= count) {
            while (taken[spare])
                spare++;
            (void)snprintf(number, sizeof number, "%" PRId32, spare++);
        }
        label[p] = p < count ? text[p] : job_copy(job, number);
    }
    return label;
}

/* Fills `part` with an array for each file. */
static parts_t load_files(job_t *job, const char *const *paths, int32_t files, int32_t k,
                          int32_t **part)
{
    const int32_t n = tscd_graph_vertices(job->graph);
    label_t *labels = NULL;
    int32_t count = 0;
    for (int32_t f = 0; f < files; f++) {
        int64_t more;
        part[f] = load_table(job, paths[f], TSCD_TABLE_PARTS, &more);
        labels = job_extend(job, labels, (size_t)count, (size_t)more, sizeof *labels);
        for (int32_t v = 0; v < n; v++)
            part[f][v] += part[f][v] == TSCD_FREE ? 0 : count;
        for (int32_t p = 0; p < more; p++, count++)
            labels[count] = (label_t){job_copy(job, tscd_table_label(job->table, p)), count, 0};
    }
    int32_t *number = job_allocate(job, (size_t)count, sizeof *number);
    const char **text = job_allocate(job, (size_t)count, sizeof *text);
    count = labels ? unite(labels, count, number, text) : 0;
    parts_t parts = {.k = k > 0 ? k : count};
    if (parts.k < count)
        fail_input(job, "%s%s %" PRId32 " parts, but k is %" PRId32 "; raise -k or leave it out",
                   paths[0], files > 1 ? " and the other files name" : " names", count, k);
    if (parts.k > n) /* for the library to refuse */
        return parts;
    parts.label = name_parts(job, text, count, parts.k);
    for (int32_t f = 0; f < files; f++)
        for (int32_t v = 0; v < n; v++) {
            const int32_t p = part[f][v] == TSCD_FREE ? TSCD_FREE : number[part[f][v]];
            part[f][v] = p == TSCD_FREE || parts.label || count == parts.k
                             ? p
                             : numbered_part(text[p], parts.k);
        }
    return parts;
}

parts_t load_parts(job_t *job, const char *path)
{
    int32_t *part;
    parts_t parts = load_files(job, &path, 1, 0, &part);
    parts.part = part;
    return parts;
}

parts_t load_partition(job_t *job, const char *path)
{
    const parts_t parts = load_parts(job, path);
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
        if (parts.part[v] == TSCD_FREE)
            fail_input(job, "%s gives no part to vertex '%s'; list every vertex", path,
                       tscd_graph_name(job->graph, v));
    return parts;
}

parts_t load_terminals(job_t *job, int32_t k, const char *start_path, const int32_t **start)
{
    const size_t room = (size_t)job->arguments.setting_count + 1;
    const char **paths = job_allocate(job, room, sizeof *paths);
    int32_t **part = job_allocate(job, room, sizeof *part), files = start_path != NULL;
    const int32_t first = files;
    paths[0] = start_path;
    for (int32_t at = 0; (paths[files] = option_next(job, "--terminals", &at));)
        files++;
    if (files == 0)
        return (parts_t){.k = k};
    parts_t parts = load_files(job, paths, files, k, part);
    if (start_path)
        *start = part[0];
    parts.part = part[first];
    for (int32_t f = first + 1; f < files; f++)
        for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++) {
            if (part[f][v] != TSCD_FREE && parts.part[v] != TSCD_FREE &&
                part[f][v] != parts.part[v])
                fail_input(job, "%s gives vertex '%s' another part than an earlier file does",
                           paths[f], tscd_graph_name(job->graph, v));
            parts.part[v] = part[f][v] == TSCD_FREE ? parts.part[v] : part[f][v];
        }
    return parts;
}

/* The column of costs that has this title, or else this number, or -1. */
static int32_t cost_column(const job_t *job, const char *label, int32_t k)
{
    for (int32_t p = 0; p < k; p++)
        if (tscd_table_label(job->table, p) && strcmp(tscd_table_label(job->table, p), label) == 0)
            return p;
    return numbered_part(label, k);
}

const double *load_costs(job_t *job, parts_t *terminals)
{
    const char *const path = option_once(job, "--costs");
    if (!path)
        return NULL;
    int32_t k, matched = 0;
    open_table(job, path, TSCD_TABLE_COSTS);
    const double *costs = tscd_table_costs(job->table, &k);
    int32_t *column = job_allocate(job, (size_t)terminals->k, sizeof *column);
    const char **text = job_allocate(job, (size_t)k, sizeof *text);
    bool *taken = job_allocate(job, (size_t)k, sizeof *taken);
    for (int32_t p = 0; p < terminals->k; p++) {
        column[p] = terminals->label ? cost_column(job, terminals->label[p], k) : p < k ? p : -1;
        if (column[p] >= 0 && !taken[column[p]]) {
            taken[column[p]] = true;
            matched++;
        }
    }
    if (matched < terminals->k && (terminals->k != k || !terminals->label))
        fail_input(job,
                   "%s has costs for %" PRId32 " parts, and the terminals' labels do not say which "
                   "is which; number them from 0, or make them the titles of its columns",
                   path, k);
    for (int32_t p = 0; terminals->label && p < terminals->k; p++) {
        if (matched < terminals->k) {
            column[p] = p;
            note(job, "cost %" PRId32 " of each row was taken for part '%s'", p + 1,
                 terminals->label[p]);
        }
        text[column[p]] = terminals->label[p];
    }
    for (int32_t p = 0; p < k; p++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%" PRId32, p);
        text[p] = text[p] ? text[p] : job_copy(job, number);
    }
    for (int32_t v = 0; terminals->part && v < tscd_graph_vertices(job->graph); v++)
        if (terminals->part[v] != TSCD_FREE)
            terminals->part[v] = column[terminals->part[v]];
    terminals->k = k;
    terminals->label = text;
    return costs;
}
