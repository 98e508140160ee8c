#include "slices.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    RELAYED_BYTES = 1 << 16
};

static FILE *open_regular(team_t *team, const char *path, int64_t *size)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        team_fail(team, EXIT_FAILURE, "%s is no plain file, and only that can be read in slices",
                  path);
    FILE *file = fopen(path, "rb");
    if (!file || fstat(fileno(file), &status) != 0)
        team_fail(team, EXIT_FAILURE, "cannot read %s: %s", path, strerror(errno));
    *size = status.st_size;
    return file;
}

/* Where the first line begins that does so at `at` or later. */
static int64_t line_start(FILE *file, int64_t start, int64_t at)
{
    if (at == start || fseeko(file, at - 1, SEEK_SET) != 0)
        return at;
    int letter = getc(file);
    while (letter != '\n' && letter != EOF)
        letter = getc(file);
    return ftello(file);
}

int64_t slice_read(team_t *team, const char *path, int64_t start)
{
    int64_t size, bounds[2], lines = 0;
    FILE *file = open_regular(team, path, &size);
    for (int i = 0; i < 2; i++) {
        const int64_t turn = team->rank + i, share = (size - start) / team->count;
        bounds[i] = turn == team->count ? size : line_start(file, start, start + share * turn);
    }
    const size_t bytes = (size_t)(bounds[1] - bounds[0]);
    char *const text = array_extend(team, &team->text, (int64_t)bytes, 1);
    const bool whole =
        fseeko(file, bounds[0], SEEK_SET) == 0 && fread(text, 1, bytes, file) == bytes;
    (void)fclose(file);
    if (!whole)
        team_fail(team, EXIT_FAILURE, "cannot read all of %s", path);
    if (memchr(text, '\0', bytes))
        team_fail(team, EXIT_FAILURE, "%s is not plain text; unpack it, or save it as UTF-8", path);
    text[bytes] = '\0';
    for (size_t i = 0; i < bytes; i++)
        if (text[i] == '\n') {
            text[i] = '\0';
            lines++;
        }
    return team_sum_below(team, lines);
}

int64_t slice_header(team_t *team, const char *path, char *line, size_t room, int64_t *lines)
{
    int64_t size;
    FILE *file = open_regular(team, path, &size);
    char first = '%';
    for (*lines = 0; (first == '%' || !first) && !feof(file) && !ferror(file); (*lines)++) {
        size_t length = 0;
        for (int letter = getc(file); letter != '\n' && letter != EOF; letter = getc(file))
            if (length + 1 < room) {
                line[length] = (char)letter;
                length++;
            }
        line[length] = '\0';
        first = line[strspn(line, " \t\r")];
    }
    const int64_t end = ftello(file);
    (void)fclose(file);
    return end;
}

/* Standard output is one stream, so the first rank writes what the others send it in turn. */
static void relay(team_t *team)
{
    char block[RELAYED_BYTES];
    const char *text = team->text.items;
    team_agree(team);
    for (int64_t done = 0, length = 1; team->rank > 0 && length > 0; done += length) {
        length = team->text.count - done < RELAYED_BYTES ? team->text.count - done : RELAYED_BYTES;
        MPI_Ssend(text + done, (int)length, MPI_CHAR, 0, 0, MPI_COMM_WORLD);
    }
    if (team->rank > 0)
        return;
    (void)fwrite(text, 1, (size_t)team->text.count, stdout);
    for (int r = 1; r < team->count; r++)
        for (int length = 1; length > 0;) {
            MPI_Status status;
            MPI_Recv(block, RELAYED_BYTES, MPI_CHAR, r, 0, MPI_COMM_WORLD, &status);
            MPI_Get_count(&status, MPI_CHAR, &length);
            (void)fwrite(block, 1, (size_t)length, stdout);
        }
    if (fflush(stdout) != 0 || ferror(stdout))
        team_fail(team, EXIT_FAILURE, "cannot write standard output: %s", strerror(errno));
}

static void require_written(team_t *team, bool written, const char *path)
{
    if (!written)
        team_fail(team, EXIT_FAILURE, "cannot write %s: %s", path, strerror(errno));
}

static void create_temporary(team_t *team, const char *path)
{
    char name[sizeof team->temporary] = "";
    if (team->rank == 0) {
        struct stat status;
        if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
            team_fail(team, EXIT_FAILURE,
                      "%s is no plain file, and only that can be written in slices", path);
        (void)snprintf(name, sizeof name, "%s.XXXXXX", path);
        const int descriptor = mkstemp(name);
        require_written(team, descriptor >= 0, path);
        const mode_t mask = umask(0);
        umask(mask);
        (void)fchmod(descriptor, 0666 & ~mask);
        (void)close(descriptor);
        memcpy(team->temporary, name, sizeof name);
    }
    team_agree(team);
    MPI_Bcast(team->temporary, sizeof name, MPI_CHAR, 0, MPI_COMM_WORLD);
}

void slice_write(team_t *team, const char *path)
{
    if (!path) {
        relay(team);
        return;
    }
    const int64_t offset = team_sum_below(team, team->text.count);
    const size_t bytes = (size_t)team->text.count;
    create_temporary(team, path);
    FILE *file = fopen(team->temporary, "r+b");
    require_written(team, file, path);
    const bool written =
        fseeko(file, offset, SEEK_SET) == 0 && fwrite(team->text.items, 1, bytes, file) == bytes;
    require_written(team, fclose(file) == 0 && written, path);
    team_agree(team);
    require_written(team, team->rank > 0 || rename(team->temporary, path) == 0, path);
    *team->temporary = '\0';
}
