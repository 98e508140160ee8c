/* Links: `name name ...` rows. Plainly, a row is two names, and a number after them is a weight. */
#include "io/table/links.h"

#include "graph/similar.h"
#include "io/table/columns.h"

/* What a column beyond the two ends holds, over all rows. */
typedef struct {
    bool filled, words, vertices;
    bool misspelt; /* a word that is nearly a vertex's name */
    bool names;    /* the verdict */
} further_t;

static bool is_nearly_vertex(const rows_t *rows, span_t word)
{
    return is_vertex_of(rows->graph, (span_t){word.at, word.length - 1}) ||
           names_find_similar(rows->text->run, &rows->graph->names, word) >= 0;
}

/* Returns whether the whole numbers after the ends can only be names: each is another vertex, and
 * they are not just a third column, unless every row rises as a list does and weights do not. */
static bool survey_columns(const layout_t *layout, further_t *further)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    const row_t *row = &ahead.row;
    const int32_t *ends = layout->column;
    bool triples = true, rising = true, strays = false;
    while (rows_scan(&ahead, true)) {
        const span_t one = row_field(row, ends[0]), two = row_field(row, ends[1]),
                     third = row_field(row, ends[1] + 1);
        triples = triples && is_whole(third) && !is_whole(row_field(row, ends[1] + 2));
        rising = rising && number_whole(one) < number_whole(two) &&
                 number_whole(two) < number_whole(third);
        for (int32_t c = ends[0] + 1; c < row->count; c++) {
            const span_t field = row->fields[c];
            further_t *column = &further[c];
            if (field.length == 0 || *field.at == '{' || c == ends[1])
                continue;
            const bool vertex = is_vertex_of(ahead.graph, field), word = is_word(field);
            if (word && !vertex && !column->filled && c < MOST_NOTED)
                column->misspelt = is_nearly_vertex(&ahead, field);
            column->filled = true;
            column->words |= word;
            column->vertices |= vertex;
            strays |=
                is_whole(field) && (!vertex || span_equal(field, one) || span_equal(field, two));
        }
    }
    return !strays && (!triples || rising);
}

/* Words are names if one of them is a vertex, or a later column has names. */
static further_t *find_name_columns(const layout_t *layout)
{
    const rows_t *rows = &layout->rows;
    further_t *further = ZEROED(rows->text->run, further_t, rows->room + 2);
    for (int32_t i = 0; i < layout->count; i++)
        further[layout->column[i]].names = true;
    if (layout->asked.columns)
        return further;
    const bool numbered = survey_columns(layout, further), titled = layout->header_line > 0;
    bool later = false;
    for (int32_t c = rows->room - 1, noted = 0; c >= 0; c--) {
        further_t *column = &further[c];
        const span_t title = layout_title(layout, c);
        if (!column->filled)
            continue;
        if (column->words)
            column->names = column->vertices || (!titled && (later || column->misspelt));
        else if (titled)
            column->names =
                !layout->named && (titles_are_twins(title, layout_title(layout, c - 1)) ||
                                   title_is_noun(title) || title_is(title, " third fourth "));
        else
            column->names = column->vertices && numbered;
        later = later || column->names;
        if (!column->names && noted < MOST_NOTED) {
            noted++;
            text_note(rows->text,
                      "column %s was ignored; if it holds linked names too, list it in "
                      "--columns %s1,2,...",
                      column_text(layout, c).text, layout->prefix);
        }
    }
    return further;
}

/* Returns their number. */
static int32_t take_members(const layout_t *layout, const further_t *further, int32_t *members)
{
    const rows_t *rows = &layout->rows;
    const int32_t *ends = layout->column;
    int32_t count = 0;
    members[count] = vertex_in(rows, ends[0]);
    count++;
    members[count] = vertex_in(rows, ends[1]);
    count++;
    for (int32_t c = 0; c < rows->row.count; c++)
        if (further[c].names && c != ends[0] && c != ends[1] && rows->row.fields[c].length > 0) {
            members[count] = vertex_in(rows, c);
            count++;
        }
    return count;
}

void read_links(const table_reader_t *reader)
{
    text_t *text = reader->text;
    tscd_table *table = reader->table;
    layout_t *layout = layout_find(text, OF_LINKS, reader->graph, reader->asked);
    rows_widen(&layout->rows);
    const further_t *further = find_name_columns(layout);
    int32_t *members = NEW(text->run, int32_t, layout->rows.room + 2);
    int64_t room = 0;
    table->values = NEW(text->run, int32_t, 0);
    while (rows_next(&layout->rows)) {
        const int64_t count = take_members(layout, further, members);
        if (table->kind == TSCD_TABLE_GROUPS) {
            RESERVE(text->run, table->values, room, table->count + count + 1);
            COPY(table->values + table->count, members, count);
            table->count += count;
            table->values[table->count] = TSCD_FREE;
            table->count++;
            continue;
        }
        if (count >= MAX_COLUMNS)
            text_fail(text,
                      "a row of %d names or more has too many pairs; read it as TSCD_TABLE_GROUPS",
                      MAX_COLUMNS);
        RESERVE(text->run, table->values, room, 2 * table->count + count * count);
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = i + 1; j < count; j++, table->count++) {
                table->values[2 * table->count] = members[i];
                table->values[2 * table->count + 1] = members[j];
            }
        run_checkpoint(text->run, count * count);
    }
}
