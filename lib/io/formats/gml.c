/* GML: keys with values, which are numbers, strings or bracketed lists of more of the same. */
#include "io/formats/gml.h"

#include "io/text/entities.h"

typedef enum {
    AT_END,
    OPENING,
    CLOSING,
    BARE_WORD,
    QUOTATION
} token_kind_t;

typedef struct {
    token_kind_t kind;
    span_t text;
} token_t;

static token_t next_token(text_t *text)
{
    for (text_skip(text, strspn(text->at, " \t\n")); *text->at == '#';
         text_skip(text, strspn(text->at, " \t\n")))
        text_skip(text, strcspn(text->at, "\n"));
    const char *const start = text->at;
    if (*start == '"') {
        const char *const close = strchr(start + 1, '"');
        if (!close)
            text_fail(text,
                      "a quotation mark opens here and never closes; the file may be cut short");
        text_skip(text, (size_t)(close + 1 - start));
        return (token_t){QUOTATION, span_between(start + 1, close)};
    }
    token_kind_t kind = BARE_WORD;
    if (!*start)
        kind = AT_END;
    else if (*start == '[')
        kind = OPENING;
    else if (*start == ']')
        kind = CLOSING;
    text->at += kind == BARE_WORD ? strcspn(start, " \t\n[]\"") : kind != AT_END;
    return (token_t){kind, span_between(start, text->at)};
}

/* Takes the next key and value of a list that `ending` ends; false at that end. */
static bool next_pair(text_t *text, token_kind_t ending, span_t *key, token_t *value)
{
    const token_t token = next_token(text);
    if (token.kind == ending)
        return false;
    *key = token.text;
    *value = token.kind == BARE_WORD ? next_token(text) : token;
    if (value->kind == AT_END) {
        text->line--;
        text_fail(text, "the file ends inside a list or before a value; it may be cut short");
    }
    if (token.kind != BARE_WORD || is_digit(*key->at) || value->kind == CLOSING)
        text_fail(text,
                  "'%.*s' is not a key followed by a value; check the brackets and quotation marks",
                  QUOTE(token.text));
    return true;
}

static void skip_value(text_t *text, token_t value)
{
    span_t key;
    for (int32_t depth = value.kind == OPENING; depth > 0;) {
        depth += next_pair(text, CLOSING, &key, &value) ? value.kind == OPENING : -1;
        if (depth > MAX_NESTING)
            text_fail(text, "lists are nested more than %d deep; check the brackets", MAX_NESTING);
    }
}

static span_t name_in(text_t *text, token_t value)
{
    skip_value(text, value);
    return value.kind == OPENING ? (span_t){"", 0}
                                 : span_trim(text_unescape(text, value.text, false));
}

static void read_gml_node(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t key, id = {"", 0}, label = id, name = id;
    for (token_t value; next_pair(text, CLOSING, &key, &value);) {
        span_t *field = NULL;
        if (span_is(key, "id"))
            field = &id;
        else if (span_is(key, "label"))
            field = &label;
        else if (span_is(key, "name"))
            field = &name;
        if (field)
            *field = name_in(text, value);
        else
            skip_value(text, value);
    }
    if (id.length == 0) /* only a node that edges end at needs one */
        id = label.length > 0 ? label : name;
    if (id.length == 0)
        text_fail(text, "the node that ends here has no id and no label; give it one");
    reader_declare(reader, reader_mention(reader, id), label.length > 0 ? label : name);
}

static void read_gml_edge(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t key, ends[2] = {{"", 0}, {"", 0}};
    weight_choice_t weight = NO_WEIGHT;
    for (token_t value; next_pair(text, CLOSING, &key, &value);) {
        if (span_is(key, "source") || span_is(key, "target"))
            ends[span_is(key, "target")] = name_in(text, value);
        else if (value.kind == OPENING)
            skip_value(text, value);
        else if (!span_is(key, "label") || reader->options.weight_column)
            reader_offer(reader, &weight, key, value.text);
    }
    if (ends[0].length == 0 || ends[1].length == 0)
        text_fail(text, "the edge that ends here has no %s; give it one",
                  ends[0].length == 0 ? "source" : "target");
    const int32_t from = reader_mention(reader, ends[0]);
    reader_add(reader, from, reader_mention(reader, ends[1]), weight.value);
}

static void read_graph_list(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t key;
    for (token_t value; next_pair(text, CLOSING, &key, &value);) {
        if (value.kind == OPENING && span_is(key, "node"))
            read_gml_node(reader);
        else if (value.kind == OPENING && span_is(key, "edge"))
            read_gml_edge(reader);
        else if (value.kind != OPENING && span_is(key, "directed"))
            reader->directed = !span_is(value.text, "0");
        else
            skip_value(text, value);
    }
}

void read_gml(reader_t *reader)
{
    text_t *text = &reader->text;
    int32_t graphs = 0;
    span_t key;
    text->line = 1;
    for (token_t value; next_pair(text, AT_END, &key, &value);) {
        const bool graph = value.kind == OPENING && span_is(key, "graph");
        if (graph && graphs == 1)
            text_note(text, "only the first graph was read; another begins on line %" PRId64,
                      text->line);
        if (graph && graphs == 0)
            read_graph_list(reader);
        else
            skip_value(text, value);
        if (graph && graphs < 2)
            graphs++;
    }
    if (graphs == 0)
        text_fail(text, "there is no 'graph [ ... ]'; if this is not GML, name another --format");
    reader_check_declared(reader);
    reader_use_labels(reader);
}
