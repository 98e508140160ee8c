#include "io/formats/reader.h"

enum {
    BELIEVABLE_VERTICES = 10000000
};

void reader_add(reader_t *reader, int32_t from, int32_t to, span_t weight)
{
    const bool given = weight.length > 0 && !reader->options.unweighted;
    ++*(given ? &reader->weighted : &reader->unweighted);
    edges_add(reader->text.run, &reader->edges, from, to,
              given ? number_weight(&reader->text, weight, reader->options.infinite) : 1);
}

int32_t reader_weight_rank(const reader_t *reader, span_t name)
{
    if (reader->options.unweighted)
        return 0;
    if (reader->options.weight_column)
        return span_is(name, reader->options.weight_column) ? SURE : 0;
    if (span_is(name, "weight"))
        return SURE;
    if (span_is(name, "capacity"))
        return 2;
    return span_is(name, "value") ? 1 : 0;
}

void reader_saw_attribute(reader_t *reader, span_t name)
{
    const int32_t rank = reader_weight_rank(reader, name);
    reader->best_rank = MAX(reader->best_rank, rank);
    if (name.length > 0 && name.length <= MAX_NAME_BYTES &&
        (rank > 0 || reader->attributes.count < MOST_NOTED))
        names_add(reader->text.run, &reader->attributes, name);
}

void reader_offer(reader_t *reader, weight_choice_t *choice, span_t name, span_t value)
{
    const int32_t rank = reader_weight_rank(reader, name);
    if (rank < SURE && !is_number(value))
        return;
    reader_saw_attribute(reader, name);
    if (rank > choice->rank)
        *choice = (weight_choice_t){value, rank};
}

void reader_note_attributes(reader_t *reader)
{
    for (int32_t i = 0; i < reader->attributes.count && !reader->options.unweighted; i++) {
        const span_t name = span_of(names_text(&reader->attributes, i));
        const int32_t rank = reader_weight_rank(reader, name);
        if (rank > 0 && rank == reader->best_rank && rank < SURE)
            text_note(&reader->text, "weights were taken from the attribute '%.*s'", QUOTE(name));
        else if ((rank == 0 || rank < reader->best_rank) &&
                 !title_is(name, " id key index suid networkxkey "))
            text_note(
                &reader->text,
                "the attribute '%.*s' was ignored%s; --weight-column would make it the weights",
                QUOTE(name), rank > 0 ? " where an edge has a better one" : "");
    }
}

int64_t reader_count(const reader_t *reader, span_t word, const char *what)
{
    if (number_whole(word) < 0)
        text_fail(
            &reader->text,
            "the header needs the number of %s, but has '%.*s'; mend it, or name another --format",
            what, QUOTE(word));
    return number_whole(word);
}

void reader_number_vertices(reader_t *reader, span_t count)
{
    const text_t *text = &reader->text;
    const int64_t n = reader_count(reader, count, "vertices");
    const int64_t limit = reader->options.max_vertices > 0
                              ? reader->options.max_vertices
                              : BELIEVABLE_VERTICES + (text->end - text->start);
    if (n > MIN(limit, MAX_VERTICES))
        run_fail(text->run, TSCD_ERROR_LIMIT,
                 "%.200s, line %" PRId64
                 ": the header declares %.*s vertices, above the limit of %" PRId64 "; %s",
                 text->name, text->line, QUOTE(count), MIN(limit, MAX_VERTICES),
                 n > MAX_VERTICES ? "check the header" : "if it is right, raise --max-vertices");
    reader->names = names_numbered(text->run, (int32_t)n);
}

void reader_refuse_number(const reader_t *reader, span_t word)
{
    if (word.length == 0)
        text_fail(&reader->text, "a vertex is missing from the line; the file may be cut short");
    text_fail(&reader->text,
              "'%.*s' is not a vertex: the header declares 1 to %" PRId32
              "; mend the line or the header, or name another --format",
              QUOTE(word), reader->names.count);
}

void reader_check_count(const reader_t *reader, const char *what, int64_t declared, int64_t found)
{
    if (declared != found)
        text_fail(&reader->text,
                  "the header declares %" PRId64 " %s, but there are %" PRId64 "; %s", declared,
                  what, found,
                  found < declared ? "the file may be cut short, or else mend the header"
                                   : "mend the header");
}

bool reader_line(text_t *text, char sign, span_t *line)
{
    while (text_line(text, line)) {
        *line = span_trim(*line);
        if (line->length > 0 && line->at[0] != sign)
            return true;
    }
    return false;
}

static entry_t *entry_of(reader_t *reader, int32_t v)
{
    RESERVE(reader->text.run, reader->entries, reader->entry_room, v + 1);
    while (reader->entry_count <= v) {
        reader->entries[reader->entry_count] = (entry_t){{"", 0}, -reader->text.line};
        reader->entry_count++;
    }
    return &reader->entries[v];
}

int32_t reader_mention(reader_t *reader, span_t id)
{
    const int32_t v = reader_vertex(reader, id);
    entry_of(reader, v);
    return v;
}

void reader_declare(reader_t *reader, int32_t v, span_t label)
{
    entry_t *entry = entry_of(reader, v);
    if (entry->line > 0)
        text_fail(&reader->text,
                  "the vertex '%.60s' was declared on line %" PRId64
                  " already; give each its own id",
                  names_text(&reader->names, v), entry->line);
    *entry = (entry_t){span_trim(label), reader->text.line};
}

void reader_check_declared(reader_t *reader)
{
    for (int32_t v = 0; v < reader->entry_count; v++)
        if (reader->entries[v].line <= 0) {
            reader->text.line = -reader->entries[v].line;
            text_fail(
                &reader->text,
                "an edge ends at '%.60s', but no node has that id; declare it, or remove the edge",
                names_text(&reader->names, v));
        }
}

void reader_use_labels(reader_t *reader)
{
    text_t *text = &reader->text;
    names_t labels = {0};
    for (int32_t v = 0; reader->entry_count > 0 && v < reader->names.count; v++) {
        const entry_t entry = v < reader->entry_count ? reader->entries[v] : (entry_t){{"", 0}, 0};
        const span_t label =
            entry.label.length > 0 ? entry.label : span_of(names_text(&reader->names, v));
        text->line = entry.line;
        if (names_add(text->run, &labels, text_checked_name(text, label)) != v) {
            text_note(text, "the label '%.*s' is used twice, so vertices are named by their ids",
                      QUOTE(label));
            return;
        }
        run_checkpoint(text->run, 8);
    }
    reader->names = labels.count > 0 ? labels : reader->names;
}
