#include "core/options.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/catalogue.h"
#include "core/job.h"

enum {
    LONGEST_WORD = 40
};

bool command_takes(const command_t *command, const char *option)
{
    char spaced[LONGEST_WORD + 3];
    (void)snprintf(spaced, sizeof spaced, " %s ", option);
    return strstr(command->options, spaced) != NULL;
}

/* Insertions, deletions, changes and swaps of neighbours; a beginning of `word` counts as one. */
static size_t typos(const char *typed, const char *word)
{
    const size_t m = strlen(typed), n = strlen(word);
    if (m > LONGEST_WORD)
        return m;
    if (m >= 4 && strncmp(typed, word, m) == 0)
        return 1;
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0) {
                const bool swapped =
                    i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1];
                const size_t replacing = typed[i - 1] == word[j - 1] ? 0 : 1;
                const size_t ways[] = {cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                       cost[i - 1][j - 1] + replacing,
                                       swapped ? cost[i - 2][j - 2] + 1 : least};
                for (int32_t way = 0; way < LENGTH(ways); way++)
                    least = ways[way] < least ? ways[way] : least;
            }
            cost[i][j] = least;
        }
    return cost[m][n];
}

typedef struct {
    const char *typed, *best;
    size_t distance;
} guess_t;

static void consider(guess_t *guess, const char *word)
{
    const size_t distance = typos(guess->typed, word);
    if (distance <= 1 + strlen(word) / 5 && (!guess->best || distance < guess->distance))
        *guess = (guess_t){guess->typed, word, distance};
}

NORETURN static void fail_unknown(job_t *job, const char *what, guess_t guess)
{
    if (guess.best)
        fail_usage(job, "unknown %s '%s'; did you mean '%s'?", what, guess.typed, guess.best);
    fail_usage(job, "unknown %s '%s'", what, guess.typed);
}

static const command_t *find_command(job_t *job, const command_t *commands, const char *name)
{
    guess_t guess = {name, NULL, 0};
    for (const command_t *command = commands; command->name; command++) {
        if (strcmp(command->name, name) == 0)
            return command;
        consider(&guess, command->name);
    }
    consider(&guess, "--help");
    consider(&guess, "--version");
    fail_unknown(job, "command", guess);
}

static const option_t *find_option(job_t *job, const char *name)
{
    const command_t *command = job->arguments.command;
    guess_t guess = {name, NULL, 0};
    if (strcmp(name, "--output") == 0)
        name = "-o";
    else if (strcmp(name, "--vertices") == 0)
        name = "-n";
    for (const option_t *option = OPTIONS; option->name; option++) {
        const bool taken = command_takes(command, option->name);
        if (strcmp(option->name, name) == 0) {
            if (!taken)
                fail_usage(job, "%s does not apply to '%s'", name, command->name);
            return option;
        }
        if (taken)
            consider(&guess, option->name);
    }
    consider(&guess, "--help");
    fail_unknown(job, "option", guess);
}

/* Reads `--name value`, `--name=value`, `-k 4` or `-k4`; returns the words it used. */
static int take_option(job_t *job, char **words)
{
    const char *const word = words[0];
    const bool joined = word[1] != '-' && word[2] >= '0' && word[2] <= '9';
    const size_t length = joined ? 2 : strcspn(word, "=");
    char *name = job_allocate(job, length + 1, 1);
    memcpy(name, word, length);
    setting_t setting = {find_option(job, name), NULL};
    if (word[length])
        setting.value = joined ? word + length : word + length + 1;
    const bool separate = setting.option->value && !setting.value;
    if (!setting.option->value && setting.value && choice_index("--header|--no-header", name) < 0)
        fail_usage(job, "%s takes no value", name);
    if (separate && (!words[1] || (strncmp(words[1], "--", 2) == 0 && words[1][2])))
        fail_usage(job, "%s needs a value: %s %s", name, name, setting.option->value);
    if (separate)
        setting.value = words[1];
    else if (!setting.value)
        setting.value = "";
    job->arguments.settings[job->arguments.setting_count] = setting;
    job->arguments.setting_count++;
    return separate ? 2 : 1;
}

static bool asks(arguments_t *arguments, const char *word)
{
    arguments->question = ASKS_NOTHING;
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        arguments->question = ASKS_HELP;
    else if (strcmp(word, "--version") == 0)
        arguments->question = ASKS_VERSION;
    return arguments->question != ASKS_NOTHING;
}

void arguments_parse(job_t *job, const command_t *commands, int argc, char **argv)
{
    arguments_t *arguments = &job->arguments;
    const bool help = strcmp(argv[1], "help") == 0;
    arguments->command = help && argc > 2 ? find_command(job, commands, argv[2]) : NULL;
    if (asks(arguments, help ? "--help" : argv[1]))
        return;
    const command_t *command = arguments->command = find_command(job, commands, argv[1]);
    arguments->settings = job_allocate(job, (size_t)argc, sizeof(setting_t));
    int32_t operands = 0;
    bool options_ended = false;
    for (int i = 2; i < argc;) {
        if (options_ended || argv[i][0] != '-' || argv[i][1] == '\0') {
            if (operands == command->most_operands)
                fail_usage(job, "unexpected argument '%s'", argv[i]);
            arguments->operands[operands] = argv[i];
            operands++;
            i++;
        } else if (strcmp(argv[i], "--") == 0) {
            options_ended = true;
            i++;
        } else if (asks(arguments, argv[i])) {
            return;
        } else {
            i += take_option(job, argv + i);
        }
    }
    if (operands < command->least_operands)
        fail_usage(job, "an argument is missing: tscd %s %s", command->name, command->operands);
    for (int32_t i = 0; i < arguments->setting_count; i++) {
        const option_t *option = arguments->settings[i].option;
        if (option->value && strchr(option->value, '|'))
            option_choice(job, option->name);
    }
}

static const setting_t *last_setting(const job_t *job, const char *name)
{
    for (int32_t i = job->arguments.setting_count - 1; i >= 0; i--)
        if (strcmp(job->arguments.settings[i].option->name, name) == 0)
            return &job->arguments.settings[i];
    return NULL;
}

const char *option_text(const job_t *job, const char *name)
{
    const setting_t *setting = last_setting(job, name);
    return setting ? setting->value : NULL;
}

const char *option_next(const job_t *job, const char *name, int32_t *at)
{
    while (*at < job->arguments.setting_count) {
        const setting_t *setting = &job->arguments.settings[(*at)];
        (*at)++;
        if (strcmp(setting->option->name, name) == 0)
            return setting->value;
    }
    return NULL;
}

const char *option_once(job_t *job, const char *name)
{
    int32_t at = 0;
    const char *const first = option_next(job, name, &at);
    if (option_next(job, name, &at))
        fail_usage(job, "%s may be given only once", name);
    return first;
}

int32_t option_int(job_t *job, const char *name, int32_t least)
{
    const char *const text = option_text(job, name);
    if (!text)
        return 0;
    char *end;
    const long long value = strtoll(text, &end, 10);
    if (end == text || *end || value >= INT32_MAX || value <= INT32_MIN)
        fail_usage(job, "%s needs a whole number below 2^31, not '%s'", name, text);
    if (value < least)
        fail_usage(job, "%s must be at least %d, not %s", name, least, text);
    return (int32_t)value;
}

uint64_t option_uint64(job_t *job, const char *name)
{
    const char *const text = option_text(job, name);
    if (!text)
        return 0;
    char *end;
    errno = 0;
    const unsigned long long value = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || errno)
        fail_usage(job, "%s needs a whole number from 0 to 2^64 - 1, not '%s'", name, text);
    return value;
}

double option_real(job_t *job, const char *name)
{
    const char *const text = option_text(job, name);
    if (!text)
        return 0;
    char *end;
    const double value = strtod(text, &end);
    if (end == text || *end || !(value >= 0) || isinf(value))
        fail_usage(job, "%s needs a number that is not negative, not '%s'", name, text);
    return value;
}

double option_positive(job_t *job, const char *name)
{
    const double value = option_real(job, name);
    if (value == 0 && option_text(job, name))
        fail_usage(job, "%s must be above 0", name);
    return value;
}

const char *choice_at(const char *choices, int32_t index, int *length)
{
    for (; choices && index > 0; index--)
        choices = strchr(choices, '|') ? strchr(choices, '|') + 1 : NULL;
    *length = choices ? (int)strcspn(choices, "|") : 0;
    return choices;
}

int32_t choice_index(const char *choices, const char *word)
{
    int length;
    for (int32_t i = 0; choice_at(choices, i, &length); i++)
        if (strlen(word) == (size_t)length &&
            strncmp(choice_at(choices, i, &length), word, strlen(word)) == 0)
            return i;
    return -1;
}

int32_t option_choice(job_t *job, const char *name)
{
    const setting_t *setting = last_setting(job, name);
    if (!setting)
        return 0;
    const char *word = setting->value;
    if (strcmp(name, "--format") == 0 && choice_index("csv|tsv|edges|ncol|snap|konect", word) >= 0)
        word = "edgelist";
    if (strcmp(name, "--format") == 0 && choice_index("matrixmarket|matrix-market", word) >= 0)
        word = "mtx";
    const int32_t index = choice_index(setting->option->value, word);
    if (index < 0)
        fail_usage(job, "%s must be one of %s, not '%s'", name, setting->option->value, word);
    return index;
}
