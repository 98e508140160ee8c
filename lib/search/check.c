/* The check of a finished answer. It reads what the caller asked for and the graph itself, and of
 * the compiled problem only the ranges. */
#include "search/check.h"

#include "search/ranges.h"

#include <stdarg.h>

static uint32_t check_loads(run_t *run, const constraints_t *constraints, const int32_t *part)
{
    const int32_t k = constraints->k, dims = constraints->whole.dims;
    int64_t *load = NEW(run, int64_t, k);
    uint32_t broken = 0;
    for (int32_t d = 0; d < dims; d++) {
        const int32_t column = constraints->column[d];
        CLEAR(load, k);
        for (int32_t v = 0; v < constraints->graph->plain.n; v++)
            load[part[v]] +=
                column == SIZE_COLUMN ? 1 : weight_units(&constraints->graph->weights, v, column);
        for (int32_t p = 0; p < k; p++)
            if (range_excess(constraints->required[(int64_t)p * dims + d], load[p]) > 0)
                broken |= column == SIZE_COLUMN ? BROKE_SIZES : BROKE_WEIGHTS;
    }
    return broken;
}

static uint32_t check_links(run_t *run, const constraints_t *constraints, const int32_t *part)
{
    const tscd_constraints *asked = &constraints->asked;
    uint32_t broken = 0;
    for (int64_t i = 0; i < asked->must_link_count; i++)
        if (part[asked->must_link[2 * i]] != part[asked->must_link[2 * i + 1]])
            broken |= BROKE_MUST_LINKS;
    for (int64_t i = 0; i < asked->cannot_link_count; i++)
        if (part[asked->cannot_link[2 * i]] == part[asked->cannot_link[2 * i + 1]])
            broken |= BROKE_CANNOT_LINKS;
    int32_t *apart = ZEROED(run, int32_t, constraints->k);
    for (int32_t i = 0; i < asked->apart_count; i++) {
        const int32_t p = part[asked->apart[i]];
        if (apart[p] > 0)
            broken |= BROKE_CANNOT_LINKS;
        apart[p]++;
    }
    return broken;
}

uint32_t constraints_check(run_t *run, const constraints_t *constraints, const int32_t *part)
{
    const graph_t *graph = &constraints->graph->plain;
    const int32_t *terminals = constraints->asked.terminals;
    const int64_t mark = memory_mark(run);
    int32_t *size = ZEROED(run, int32_t, constraints->k), filled = 0;
    uint32_t broken = check_loads(run, constraints, part);
    broken |= check_links(run, constraints, part);
    for (int32_t v = 0; v < graph->n; v++) {
        if (size[part[v]] == 0)
            filled++;
        size[part[v]]++;
        if (terminals && terminals[v] != TSCD_FREE && terminals[v] != part[v])
            broken |= BROKE_TERMINALS;
    }
    if (filled < constraints->k)
        broken |= BROKE_PARTS;
    if (constraints->asked.connected &&
        graph_pieces(run, graph, part, NEW(run, int32_t, graph->n)) > filled)
        broken |= BROKE_CONNECTED;
    if (!broken && constraints->predicate &&
        !constraints->predicate(constraints->user, graph->n, constraints->k, part))
        broken |= BROKE_PREDICATE;
    memory_release(run, mark);
    return broken;
}

uint32_t constraints_answer(run_t *run, const constraints_t *constraints, const int32_t *group,
                            const int32_t *group_part, int32_t *part)
{
    const int32_t n = constraints->graph->plain.n;
    for (int32_t v = n - 1; v >= 0; v--)
        part[v] = group_part[group_of(group, v)];
    if (!constraints->labelled)
        parts_put_in_order(run, part, n, constraints->k, constraints->asked.terminals);
    return constraints_check(run, constraints, part);
}

PRINTF_LIKE(3, 4) static void list(constraints_text_t *out, bool wanted, const char *format, ...)
{
    size_t used = strlen(out->text);
    if (!wanted || used + 3 >= sizeof out->text)
        return;
    used += (size_t)snprintf(out->text + used, sizeof out->text - used, used > 0 ? "; " : "%s", "");
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out->text + used, sizeof out->text - used, format, arguments);
    va_end(arguments);
}

constraints_text_t constraints_text(const constraints_t *constraints, uint32_t kinds)
{
    const tscd_constraints *asked = &constraints->asked;
    constraints_text_t out = {""};
    problem_t strict = constraints->whole;
    strict.range = constraints->required;
    for (int32_t d = 0; d < strict.dims; d++) {
        const range_t range = problem_envelope(&strict, d);
        const bool size = constraints->column[d] == SIZE_COLUMN;
        const bool set =
            size ? asked->min_size > 1 || asked->max_size > 0 || constraints->balanced
                 : constraints->column[d] == 0 && (asked->min_weight > 0 || asked->max_weight > 0);
        list(&out, set && kinds & (size ? BROKE_SIZES : BROKE_WEIGHTS),
             "parts of between %s and %s%s", amount_text(constraints, d, range.least).text,
             amount_text(constraints, d, range.most).text,
             size && asked->shares ? ", by their shares" : "");
    }
    list(&out, kinds & BROKE_CONNECTED && asked->connected, "connected parts");
    list(&out, kinds & BROKE_TERMINALS && asked->terminals, "the terminals");
    list(&out, kinds & BROKE_MUST_LINKS && asked->must_link_count > 0, "must-links (%" PRId64 ")",
         asked->must_link_count);
    list(&out, kinds & BROKE_CANNOT_LINKS && asked->cannot_link_count > 0,
         "cannot-links (%" PRId64 ")", asked->cannot_link_count);
    list(&out, kinds & BROKE_CANNOT_LINKS && asked->apart_count > 0, "%" PRId32 " vertices apart",
         asked->apart_count);
    list(&out, kinds & BROKE_PREDICATE && constraints->predicate, "the predicate");
    list(&out, !*out.text, "%" PRId32 " parts, none empty", constraints->k);
    return out;
}
