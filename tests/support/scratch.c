#include <dirent.h>
#include <unistd.h>

#include "support.h"

static char folder[4096];

int enter_scratch(void **state)
{
    (void)state;
    (void)snprintf(folder, sizeof folder, "%s/tscd-test-XXXXXX",
                   getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return !mkdtemp(folder) || chdir(folder) != 0;
}

int leave_scratch(void **state)
{
    (void)state;
    DIR *entries = chdir(folder) == 0 ? opendir(".") : NULL;
    if (!entries)
        return 1;
    for (const struct dirent *entry; (entry = readdir(entries));)
        unlink(entry->d_name);
    return closedir(entries) != 0 || rmdir(folder) != 0;
}

void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

const char *read_file(const char *path)
{
    static char texts[4][1 << 20];
    static int32_t turn;
    char *const text = texts[turn++ % 4];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    text[fread(text, 1, sizeof *texts - 1, file)] = '\0';
    assert_int_equal(fclose(file), 0);
    return text;
}
