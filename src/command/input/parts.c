/* Files that give vertices parts, and the labels that they share. */
#include "input/parts.h"

#include <stdlib.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "input/input.h"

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
    if (one == other)
        return 0;
    return one < other ? -1 : 1;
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
        if (i == 0 || labels[i - 1].first != labels[i].first)
            distinct++;
        number[labels[i].place] = distinct - 1;
        text[distinct - 1] = labels[i].text;
    }
    return distinct;
}

/* The part that a label names by number, or -1. */
static int32_t numbered_part(const char *label, int32_t k)
{
    const long long number = is_integer(label) ? strtoll(label, NULL, 10) : -1;
    return number >= 0 && number < k ? (int32_t)number : -1;
}

static const char *number_text(job_t *job, long long number)
{
    char text[24];
    (void)snprintf(text, sizeof text, "%lld", number);
    return job_copy(job, text);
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
        while (p >= count && taken[spare])
            spare++;
        label[p] = p < count ? text[p] : number_text(job, spare);
        if (p >= count)
            spare++;
    }
    return label;
}

/* Files whose labels are numbered together. */
typedef struct {
    int32_t count;
    const char **path;
    int32_t **part; /* of each vertex, for each file */
    int32_t labels;
    const char **text; /* of each label */
} files_t;

static void renumber_files(const job_t *job, const files_t *files, const int32_t *number)
{
    for (int32_t f = 0; f < files->count; f++)
        for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
            if (files->part[f][v] != TSCD_FREE)
                files->part[f][v] = number[files->part[f][v]];
}

/* Reads the file at `path` as that kind, unless it is NULL, and then those that `option` names. */
static files_t load_files(job_t *job, const char *path, const char *role, tscd_table_kind kind,
                          const char *option)
{
    const size_t room = (size_t)job->arguments.setting_count + 2;
    files_t files = {path != NULL, job_allocate(job, room, sizeof *files.path),
                     job_allocate(job, room, sizeof *files.part), 0, NULL};
    files.path[0] = path;
    int32_t at = 0;
    FOR_VALUES (given, job, option, at) {
        files.path[files.count] = given;
        files.count++;
    }
    label_t *labels = NULL;
    int32_t count = 0;
    for (int32_t f = 0; f < files.count; f++) {
        int64_t more;
        files.part[f] = f == 0 && path
                            ? load_table(job, path, role, kind, &more)
                            : load_table(job, files.path[f], option + 2, TSCD_TABLE_PARTS, &more);
        labels = job_extend(job, labels, (size_t)count, (size_t)more, sizeof *labels);
        for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
            files.part[f][v] += files.part[f][v] == TSCD_FREE ? 0 : count;
        for (int32_t p = 0; p < more; p++, count++)
            labels[count] = (label_t){job_copy(job, tscd_table_label(job->table, p)), count, 0};
    }
    int32_t *number = job_allocate(job, (size_t)count, sizeof *number);
    files.text = job_allocate(job, (size_t)count, sizeof *files.text);
    files.labels = labels ? unite(labels, count, number, files.text) : 0;
    renumber_files(job, &files, number);
    return files;
}

/* Makes the files' labels those of k parts, or of as many as there are labels if k is 0. */
static parts_t fit_to_k(job_t *job, const files_t *files, int32_t k)
{
    parts_t parts = {.k = k > 0 ? k : files->labels};
    if (parts.k < files->labels)
        fail_input(job, "%s%s %" PRId32 " parts, but k is %" PRId32 "; raise -k or leave it out",
                   files->path[0], files->count > 1 ? " and the other files name" : " names",
                   files->labels, k);
    if (parts.k > tscd_graph_vertices(job->graph)) /* for the library to refuse */
        return parts;
    parts.label = name_parts(job, files->text, files->labels, parts.k);
    int32_t *number = job_allocate(job, (size_t)files->labels, sizeof *number);
    for (int32_t p = 0; p < files->labels; p++)
        number[p] = parts.label ? p : numbered_part(files->text[p], parts.k);
    renumber_files(job, files, number);
    return parts;
}

parts_t load_parts(job_t *job, const char *path, const char *role)
{
    const files_t files = load_files(job, path, role, TSCD_TABLE_PARTS, "");
    parts_t parts = fit_to_k(job, &files, 0);
    parts.part = files.part[0];
    return parts;
}

parts_t load_partition(job_t *job, const char *path)
{
    const parts_t parts = load_parts(job, path, "parts");
    for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++)
        if (parts.part[v] == TSCD_FREE)
            fail_input(job, "%s gives no part to vertex '%s'; list every vertex", path,
                       tscd_graph_name(job->graph, v));
    return parts;
}

/* The terminals of all the files from `first` on, or NULL. */
static int32_t *merge_terminals(job_t *job, const files_t *files, int32_t first)
{
    int32_t *all = files->part[first];
    for (int32_t f = first + 1; f < files->count; f++)
        for (int32_t v = 0; v < tscd_graph_vertices(job->graph); v++) {
            const int32_t own = files->part[f][v];
            if (own != TSCD_FREE && all[v] != TSCD_FREE && own != all[v])
                fail_input(job, "%s gives vertex '%s' another part than an earlier file does",
                           files->path[f], tscd_graph_name(job->graph, v));
            if (own != TSCD_FREE)
                all[v] = own;
        }
    return all;
}

parts_t load_terminals(job_t *job, int32_t k, const char *start_path, const int32_t **start)
{
    const files_t files = load_files(job, start_path, "start", TSCD_TABLE_PARTS, "--terminals");
    if (files.count == 0)
        return (parts_t){.k = k};
    parts_t parts = fit_to_k(job, &files, k);
    if (start_path)
        *start = files.part[0];
    parts.part = merge_terminals(job, &files, start_path ? 1 : 0);
    return parts;
}

/* The terminals' labels come first, since their numbers must be below k. Those that no vertex has
 * any more come last, and stay only so that no new community takes them. */
parts_t load_former_parts(job_t *job, const char *start_path, const int32_t **start)
{
    const int32_t n = tscd_graph_vertices(job->graph);
    const files_t files =
        load_files(job, start_path, "start", TSCD_TABLE_FORMER_PARTS, "--terminals");
    parts_t parts = {0, merge_terminals(job, &files, start_path ? 1 : 0),
                     job_allocate(job, (size_t)files.labels, sizeof *parts.label)};
    int32_t *rank = job_allocate(job, (size_t)files.labels, sizeof *rank);
    int32_t *number = job_allocate(job, (size_t)files.labels, sizeof *number);
    int32_t known = 0;
    for (int32_t v = 0; start_path && v < n; v++)
        if (files.part[0][v] != TSCD_FREE) {
            rank[files.part[0][v]] = 1;
            known++;
        }
    if (start_path && known == 0)
        fail_input(job, "%s names none of the graph's vertices; use the names that its file uses",
                   start_path);
    for (int32_t v = 0; parts.part && v < n; v++)
        if (parts.part[v] != TSCD_FREE)
            rank[parts.part[v]] = 2;
    for (int32_t wanted = 2; wanted >= 0; wanted--)
        for (int32_t p = 0; p < files.labels; p++)
            if (rank[p] == wanted) {
                number[p] = parts.k;
                parts.label[parts.k] = files.text[p];
                parts.k++;
            }
    renumber_files(job, &files, number);
    if (start_path)
        *start = files.part[0];
    return parts;
}

parts_t label_by_origins(job_t *job, const parts_t *former)
{
    const int32_t *origins = tscd_result_origins(job->result);
    tscd_result_info info = {.size = sizeof info};
    job_check(job, tscd_result_describe(job->context, job->result, &info));
    parts_t parts = {.k = info.k};
    if (!origins)
        return parts;
    long long unused = 0;
    for (int32_t p = 0; p < former->k; p++)
        if (is_integer(former->label[p]) && strtoll(former->label[p], NULL, 10) >= unused)
            unused = strtoll(former->label[p], NULL, 10) + 1;
    parts.label = job_allocate(job, (size_t)parts.k, sizeof *parts.label);
    for (int32_t p = 0; p < parts.k; p++)
        if (origins[p] == TSCD_FREE) {
            parts.label[p] = number_text(job, unused);
            unused++;
        } else {
            parts.label[p] = former->label[origins[p]];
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
    open_table(job, path, "costs", TSCD_TABLE_COSTS);
    const double *costs = tscd_table_costs(job->table, &k);
    int32_t *column = job_allocate(job, (size_t)terminals->k, sizeof *column);
    const char **text = job_allocate(job, (size_t)k, sizeof *text);
    bool *taken = job_allocate(job, (size_t)k, sizeof *taken);
    for (int32_t p = 0; p < terminals->k; p++) {
        if (terminals->label)
            column[p] = cost_column(job, terminals->label[p], k);
        else
            column[p] = p < k ? p : -1;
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
    for (int32_t p = 0; p < k; p++)
        if (!text[p])
            text[p] = number_text(job, p);
    for (int32_t v = 0; terminals->part && v < tscd_graph_vertices(job->graph); v++)
        if (terminals->part[v] != TSCD_FREE)
            terminals->part[v] = column[terminals->part[v]];
    terminals->k = k;
    terminals->label = text;
    return costs;
}

void put_label(FILE *out, const parts_t *parts, int32_t part,
               void (*put_escaped)(FILE *, const char *))
{
    if (!parts->label)
        put_count(out, part);
    else
        (is_integer(parts->label[part]) ? put_text : put_escaped)(out, parts->label[part]);
}
