/* The flags that say how a table is laid out: the graph's, or with `TABLE=` another's. */
#include "input/layout.h"

#include <string.h>

#include "core/job.h"
#include "core/options.h"

#define TABLES "terminals|parts|truth|start|must-link|cannot-link|costs|nodes"

/* The table that a value such as "nodes=id,size" is about, or NULL for the graph. */
static const char *table_of(job_t *job, const char *value)
{
    char *const name = job_copy(job, value);
    const size_t length = strcspn(name, "=");
    name[length] = '\0';
    return value[length] == '=' && choice_index(TABLES, name) >= 0 ? name : NULL;
}

/* The last value of an option that is about the table, without its name; or NULL. */
static const char *value_for(job_t *job, const char *option, const char *table)
{
    const char *last = NULL;
    int32_t at = 0;
    FOR_VALUES (value, job, option, at) {
        const char *const own = table_of(job, value);
        if (table ? own && strcmp(own, table) == 0 : !own)
            last = own ? value + strlen(own) + 1 : value;
    }
    return last;
}

static bool switched_for(const job_t *job, const char *option, const char *table)
{
    int32_t at = 0;
    FOR_VALUES (value, job, option, at)
        if (strcmp(value, table ? table : "") == 0)
            return true;
    return false;
}

static int32_t separator_given(job_t *job, const char *table)
{
    const char *const text = value_for(job, "--separator", table);
    if (!text)
        return 0;
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        return '\t';
    if (strcmp(text, "space") == 0)
        return ' ';
    if (strlen(text) != 1)
        fail_usage(job, "--separator takes one ASCII character, or tab or space, not '%s'", text);
    return *text;
}

tscd_table_options layout_given(job_t *job, const char *table)
{
    const bool present = switched_for(job, "--header", table);
    const bool absent = switched_for(job, "--no-header", table);
    if (present && absent)
        fail_usage(job, "--header and --no-header contradict each other");
    int32_t header = TSCD_HEADER_AUTO;
    if (present)
        header = TSCD_HEADER_PRESENT;
    else if (absent)
        header = TSCD_HEADER_ABSENT;
    return (tscd_table_options){
        .size = sizeof(tscd_table_options),
        .columns = value_for(job, "--columns", table),
        .role = table,
        .header = header,
        .separator = separator_given(job, table),
    };
}

static bool is_read(const job_t *job, const char *table)
{
    char option[32];
    (void)snprintf(option, sizeof option, "--%s", table);
    return strcmp(table, "parts") == 0 ? job->arguments.operands[1] : option_text(job, option);
}

void check_tables_named(job_t *job)
{
    for (int32_t i = 0; i < job->arguments.setting_count; i++) {
        const char *const option = job->arguments.settings[i].option->name;
        const char *const value = job->arguments.settings[i].value;
        const char *table = NULL;
        if (choice_index("--columns|--separator", option) >= 0)
            table = table_of(job, value);
        else if (choice_index("--header|--no-header", option) >= 0 && *value)
            table = value;
        if (table && choice_index(TABLES, table) < 0)
            fail_usage(job, "%s= takes one of %s, not '%s'", option, TABLES, table);
        if (table && !is_read(job, table))
            fail_usage(job, "%s is given for the table '%s', but no such file is", option, table);
    }
}
