#include "io/titles.h"

/* A title in lower case, without punctuation, between two spaces. */
typedef struct {
    char text[32];
    size_t length;
} title_key_t;

static title_key_t key_of(span_t title)
{
    title_key_t key = {" ", 1};
    for (size_t i = 0; i < title.length && key.length < sizeof key.text - 2; i++)
        if (!strchr(" _-.", title.at[i]))
            key.text[key.length++] = (char)ascii_lower(title.at[i]);
    key.text[key.length++] = ' ';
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

static bool differ_by_ending(span_t first, span_t second)
{
    const title_key_t one = key_of(first), two = key_of(second);
    if (one.length != two.length || one.length < 4 || is_digit(one.text[one.length - 3]) ||
        memcmp(one.text, two.text, one.length - 2) != 0)
        return false;
    const char endings[] = {' ', one.text[one.length - 2], two.text[one.length - 2], ' ', '\0'};
    return strstr(one.length < 7 ? " 12 01 " : " 12 01 ab ij xy ", endings) != NULL;
}

bool row_find_pair(const row_t *row, int32_t column[2])
{
    static const char pairs[][2][40] = {
        {" ego ", " alter "},     {" sender ", " recipient receiver "},
        {" caller ", " callee "}, {" follower ", " followee followed "},
        {" citing ", " cited "},  {" parent ", " child "},
        {" tail ", " head "},     {" row ", " col column "},
        {" i ", " j "},           {" u ", " v "}};
    for (int32_t i = 0; i < LENGTH(pairs); i++) {
        const int32_t one = row_find(row, pairs[i][0]), two = row_find(row, pairs[i][1]);
        if (one >= 0 && two >= 0) {
            column[0] = MIN(one, two);
            column[1] = MAX(one, two);
            return true;
        }
    }
    for (int32_t c = 0; c + 1 < row->count; c++)
        if (differ_by_ending(row->fields[c], row->fields[c + 1])) {
            column[0] = c;
            column[1] = c + 1;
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
