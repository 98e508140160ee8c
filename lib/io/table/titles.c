#include "io/table/titles.h"

/* A title in lower case, without punctuation, between two spaces. */
typedef struct {
    char text[32];
    size_t length;
} title_key_t;

/* Gremlin and Neo4j put a sign before a title, or a type after it. */
static span_t without_marks(span_t title)
{
    static const char types[][8] = {":int", ":long", ":float", ":double", ":string"};
    for (int32_t i = 0; i < LENGTH(types); i++)
        if (span_ends(title, types[i]))
            title.length -= strlen(types[i]);
    return span_after(title, span_starts(title, "~") || span_starts(title, ":"));
}

static title_key_t key_of(span_t title)
{
    title_key_t key = {" ", 1};
    title = without_marks(title);
    for (size_t i = 0; i < title.length && key.length < sizeof key.text - 2; i++)
        if (!strchr(" _-.", title.at[i])) {
            key.text[key.length] = (char)ascii_lower(title.at[i]);
            key.length++;
        }
    key.text[key.length] = key.length > 1 ? ' ' : '?'; /* no list has an empty title */
    return key;
}

bool title_is(span_t title, const char *words)
{
    const title_key_t key = key_of(title);
    return strstr(words, key.text) != NULL;
}

int32_t row_find(const row_t *row, const char *words)
{
    const char *earliest = NULL;
    int32_t column = -1;
    for (int32_t i = 0; i < row->count; i++) {
        const title_key_t key = key_of(row->fields[i]);
        const char *const found = strstr(words, key.text);
        if (found && (!earliest || found < earliest)) {
            earliest = found;
            column = i;
        }
    }
    return column;
}

bool title_is_noun(span_t title)
{
    static const char nouns[] =
        " id name node vertex person people pupil student member friend user actor author employee "
        "colleague contact partner neighbour neighbor player character item team club who whom "
        "gene protein species city airport station country company account customer product "
        "paper page word term entity coauthor manager boss supervisor movie school event ";
    static const char endings[][5] = {"",  "0", "1", "2", "a",  "b",
                                      "i", "j", "x", "y", "id", "name"};
    for (int32_t i = 0; i < LENGTH(endings); i++)
        if (span_ends(title, endings[i]) &&
            title_is((span_t){title.at, title.length - strlen(endings[i])}, nouns))
            return true;
    return false;
}

bool titles_are_twins(span_t one, span_t other)
{
    const size_t stem = one.length - 1;
    return one.length > 0 && one.length == other.length && memcmp(one.at, other.at, stem) == 0 &&
           one.at[stem] + 1 == other.at[stem];
}

bool row_find_pair(const row_t *row, int32_t column[2])
{
    static const char pairs[][2][40] = {
        {FROM_TITLES, TO_TITLES}, {" origin ", " destination dest "},
        {" ego ", " alter "},     {" sender ", " recipient receiver "},
        {" caller ", " callee "}, {" follower ", " followee followed "},
        {" citing ", " cited "},  {" parent ", " child "},
        {" tail ", " head "},     {" row ", " col column "},
        {" home ", " away "},     {" winner ", " loser "},
        {" i ", " j "},           {" u ", " v "}};
    for (int32_t c = 0; c < row->count; c++) {
        const span_t title = row->fields[c], next = row_field(row, c + 1);
        for (int32_t i = 0; i < LENGTH(pairs); i++) {
            if (!title_is(title, pairs[i][0]) && !title_is(title, pairs[i][1]))
                continue;
            column[0] = row_find(row, pairs[i][0]);
            column[1] = row_find(row, pairs[i][1]);
            if (column[0] >= 0 && column[1] >= 0)
                return true;
        }
        column[0] = c;
        column[1] = c + 1;
        if (titles_are_twins(title, next) && title_is_noun(title) && title_is_noun(next))
            return true;
    }
    return false;
}

span_t title_stem(span_t title)
{
    while (title.length > 0 && is_digit(title.at[title.length - 1]))
        title.length--;
    while (title.length > 0 && strchr(" _-.", title.at[title.length - 1]))
        title.length--;
    return title;
}
