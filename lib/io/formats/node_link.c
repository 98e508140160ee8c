/* Node-link JSON, as NetworkX, D3 and Cytoscape.js write it: a list of nodes and a list of links.
 */
#include "io/formats/node_link.h"

#include "io/text/json.h"

typedef struct {
    reader_t *reader;
    text_t nodes, links; /* where each list begins, if `at` is set */
    int32_t listed;      /* nodes */
    bool mixed;          /* one list has both, as Cytoscape.js allows */
    bool has_numeric_ids;
} node_link_t;

/* A node or a link. */
typedef struct {
    span_t id, name, ends[2];
    bool counted[2]; /* the end is written as a number */
    bool two_way;
    weight_choice_t weight;
} record_t;

/* A name may be a tuple, whose spacing depends on how deep it stands; or once D3 has run, a node.
 */
static span_t take_name(text_t *text)
{
    span_t name = {"", 0}, key;
    if (json_peek(text) == '{') {
        for (bool first = true; json_next(text, &first, &key);) {
            const span_t value = json_take(text);
            name = span_is(key, "id") || (span_is(key, "name") && name.length == 0) ? value : name;
        }
        return name;
    }
    const bool tuple = *text->at == '[';
    name = span_trim(json_take(text));
    if (!tuple)
        return name;
    char *const start = NEW(text->run, char, (int64_t)name.length), *out = start;
    bool quoted = false;
    for (size_t i = 0; i < name.length; i++) {
        quoted ^= name.at[i] == '"';
        if (quoted || !strchr(" \t\n", name.at[i]))
            *out++ = name.at[i];
    }
    return span_between(start, out);
}

static void read_member(reader_t *reader, record_t *record, span_t key, bool link)
{
    text_t *text = &reader->text;
    const bool target = span_is(key, "target") || span_is(key, "to");
    if (link && (target || span_is(key, "source") || span_is(key, "from"))) {
        record->counted[target] = is_digit(json_peek(text));
        record->ends[target] = take_name(text);
    } else if (link && span_is(key, "undirected")) {
        record->two_way = span_is(json_take(text), "true");
    } else if (link) {
        const span_t value = json_take(text);
        if (value.length > 0)
            reader_offer(reader, &record->weight, key, value);
    } else if (span_is(key, "id") || (span_is(key, "key") && record->id.length == 0)) {
        record->id = take_name(text);
    } else if (span_is(key, "name") || (span_is(key, "label") && record->name.length == 0)) {
        record->name = take_name(text);
    } else {
        json_take(text);
    }
}

static record_t read_record(reader_t *reader, bool link)
{
    text_t *text = &reader->text;
    record_t record = {.weight = NO_WEIGHT};
    span_t key;
    if (!link && json_peek(text) != '{')
        return (record_t){.id = take_name(text)};
    if (json_peek(text) == '[') {
        const char *const keys[] = {"source", "target", "weight"};
        bool first = true;
        for (int32_t i = 0; json_next(text, &first, NULL); i++)
            read_member(reader, &record, span_of(i < LENGTH(keys) ? keys[i] : "fourth"), true);
        return record;
    }
    for (bool first = true; json_next(text, &first, &key);) {
        const bool wraps =
            (span_is(key, "data") || span_is(key, "attributes")) && json_peek(text) == '{';
        for (bool inner = true; wraps && json_next(text, &inner, &key);)
            read_member(reader, &record, key, link);
        if (!wraps)
            read_member(reader, &record, key, link);
    }
    return record;
}

/* Whether the next element of a list is a link: a list itself, or an object with an end. */
static bool is_link(text_t text)
{
    if (json_peek(&text) != '{')
        return true;
    span_t key;
    for (bool first = true; json_next(&text, &first, &key);) {
        if (title_is(key, " source from target to "))
            return true;
        if (span_is(key, "data") && json_peek(&text) == '{')
            first = true; /* go on inside it */
        else
            json_take(&text);
    }
    return false;
}

/* Moves to the next link or node of a list, past those of the other kind if it has both. */
static bool next_element(const node_link_t *file, bool *first, bool link)
{
    text_t *text = &file->reader->text;
    while (json_next(text, first, NULL)) {
        if (!file->mixed || is_link(*text) == link)
            return true;
        json_take(text);
    }
    return false;
}

static void read_node_list(node_link_t *file)
{
    reader_t *reader = file->reader;
    for (bool first = true; next_element(file, &first, false); file->listed++) {
        const record_t node = read_record(reader, false);
        char place[16];
        (void)snprintf(place, sizeof place, "%" PRId32, file->listed);
        file->has_numeric_ids =
            file->has_numeric_ids || (node.id.length > 0 && number_whole(node.id) >= 0);
        reader_declare(reader,
                       reader_mention(reader, node.id.length > 0 ? node.id : span_of(place)),
                       node.id.length > 0 ? (span_t){"", 0} : node.name);
    }
    reader_use_labels(reader);
}

/* A number is a place in the list of nodes, unless some node's id is a number. */
static int32_t end_of(const node_link_t *file, const record_t *link, int32_t end)
{
    reader_t *reader = file->reader;
    if (link->ends[end].length == 0)
        text_fail(&reader->text, "the link has no %s; give it one", end ? "target" : "source");
    const int64_t place =
        link->counted[end] && !file->has_numeric_ids ? number_whole(link->ends[end]) : -1;
    if (place >= 0 && place < file->listed)
        return (int32_t)place;
    return (file->listed > 0 ? reader_mention : reader_vertex)(reader, link->ends[end]);
}

/* Looks at one member of the outermost object, or of one that wraps the lists. */
static void locate(node_link_t *file, span_t key)
{
    text_t *text = &file->reader->text;
    const bool list = json_peek(text) == '[';
    if (list && title_is(key, " nodes vertices elements "))
        file->nodes = *text;
    if (list && title_is(key, " links edges elements ")) {
        if (file->links.at)
            text_fail(text, "there is a second list of links or edges; keep one");
        file->links = *text;
        file->mixed = span_is(key, "elements");
    }
    const span_t value = json_take(text);
    if (span_is(key, "directed") && (span_is(value, "true") || span_is(value, "false")))
        file->reader->directed = span_is(value, "true");
    if (span_is(key, "type") && title_is(value, " directed mixed undirected ")) /* graphology's */
        file->reader->directed = !span_is(value, "undirected");
}

static void go_to(text_t *text, const text_t *place)
{
    text->at = place->at;
    text->line = place->line;
}

void read_json(reader_t *reader)
{
    text_t *text = &reader->text;
    node_link_t file = {.reader = reader};
    span_t key;
    text->line = 1;
    if (json_peek(text) == '[')
        locate(&file, span_of("elements"));
    for (bool first = true, object = !file.links.at; object && json_next(text, &first, &key);) {
        const bool wraps = title_is(key, " graph elements options ") && json_peek(text) == '{';
        for (bool inner = true; wraps && json_next(text, &inner, &key);)
            locate(&file, key);
        if (!wraps)
            locate(&file, key);
    }
    json_finish(text);
    text->line = 1;
    if (!file.links.at)
        text_fail(
            text,
            "the JSON has no list of \"links\" or \"edges\"; save the graph in the node-link form");
    if (file.nodes.at) {
        go_to(text, &file.nodes);
        read_node_list(&file);
    }
    go_to(text, &file.links);
    for (bool first = true; next_element(&file, &first, true);) {
        const record_t link = read_record(reader, true);
        const int32_t from = end_of(&file, &link, 0);
        reader_add(reader, from, end_of(&file, &link, 1), link.weight.value);
        if (link.two_way)
            edges_mark_two_way(text->run, &reader->edges, reader->edges.count - 1);
    }
    reader_check_declared(reader);
}
