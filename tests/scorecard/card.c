#include "card.h"

#include <glob.h>

#include "base/protect.h"

static char case_name[200];
static int64_t work_counted;

/* The linker puts this around run_protected(), whose outermost use is a whole public call. */
tscd_status __real_run_protected(run_t *run, run_body body, void *data);
tscd_status __wrap_run_protected(run_t *run, run_body body, void *data);
tscd_status __wrap_run_protected(run_t *run, run_body body, void *data)
{
    const bool outermost = !run->escape;
    const int64_t before = run_work(run);
    const tscd_status status = __real_run_protected(run, body, data);
    if (outermost)
        work_counted += run_work(run) - before;
    return status;
}

void case_begin(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(case_name, sizeof case_name, format, arguments);
    va_end(arguments);
    work_counted = 0;
}

int64_t case_work(void)
{
    return work_counted;
}

void case_report(const char *measure, double figure, int64_t work)
{
    printf("%s\t%s\t%.9g\t%" PRId64 "\n", measure, case_name, figure, work);
}

const char *card_path(const card_t *card, const char *name, const char *ending)
{
    static char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s/%s%s", card->data, card->folder, name, ending);
    return path;
}

void card_visit(const card_t *card, const char *ending,
                void (*visit)(const card_t *card, const char *name))
{
    glob_t found;
    if (glob(card_path(card, "*", ending), 0, NULL, &found) != 0)
        fail_msg("there is no %s", card_path(card, "*", ending));
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *const name = strrchr(found.gl_pathv[i], '/') + 1;
        name[strlen(name) - strlen(ending)] = '\0';
        visit(card, name);
    }
    globfree(&found);
}

sample_t card_read(const card_t *card, const char *name, const char *ending)
{
    tscd_graph *graph = NULL;
    if (tscd_graph_read(card->context, card_path(card, name, ending), NULL, &graph) != TSCD_OK)
        fail_msg("%s", tscd_context_error(card->context));
    const int64_t m = tscd_graph_edges(graph);
    sample_t sample = sample_new(tscd_graph_vertices(graph), m);
    tscd_edge *edges = ARRAY(tscd_edge, m);
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    for (int64_t i = 0; i < m; i++)
        sample_add(&sample, edges[i].from, edges[i].to, edges[i].weight);
    free(edges);
    sample.graph = graph;
    return sample;
}

int32_t *card_read_parts(const card_t *card, const sample_t *sample, const char *name,
                         const char *ending, int32_t *k)
{
    tscd_table *table = NULL;
    if (tscd_table_read(card->context, sample->graph, card_path(card, name, ending),
                        TSCD_TABLE_PARTS, &table) != TSCD_OK)
        fail_msg("%s", tscd_context_error(card->context));
    int64_t count = 0;
    int32_t *parts = ARRAY(int32_t, sample->n);
    COPY(parts, tscd_table_values(table, &count), sample->n);
    *k = (int32_t)count;
    tscd_table_free(table);
    return parts;
}

int card_main(const family_t *const *lists, int32_t count, int argc, char **argv)
{
    for (int32_t i = 0; i < count; i++)
        for (const family_t *family = lists[i]; family->name; family++) {
            if (argc == 1)
                printf("%s\t%s\n", family->name, family->folder ? family->folder : "");
            if (argc != 4 || strcmp(argv[1], family->name) != 0)
                continue;
            const int32_t seed = (int32_t)strtol(argv[2], NULL, 10);
            const card_t card = {context_with(1, (uint64_t)seed), seed, argv[3], family->folder,
                                 family->mode};
            family->run(&card);
            tscd_context_free(card.context);
            return 0;
        }
    if (argc > 1)
        (void)fprintf(stderr, "usage: %s [FAMILY SEED DATA]\n", argv[0]);
    return argc > 1;
}
