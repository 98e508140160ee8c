#include "core/system.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <shellapi.h>

enum {
    LONGEST_PATH = 32768,
    MOST_TRIES = 1000 /* at a temporary name */
};

static volatile LONG interrupted;
static UINT console_page;

/* The temporary file, or "", and the file that it is to replace. */
static char temporary[4 * LONGEST_PATH];
static const char *target;

static const wchar_t *widen(const char *path, wchar_t wide[LONGEST_PATH])
{
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, LONGEST_PATH) > 0 ? wide : L"";
}

#define WIDE(path) widen(path, (wchar_t[LONGEST_PATH]){0})

static void restore_console(void)
{
    (void)fflush(NULL);
    SetConsoleOutputCP(console_page);
}

bool system_prepare(int *argc, char ***argv)
{
    (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
    console_page = GetConsoleOutputCP();
    if (console_page != 0 && atexit(restore_console) == 0)
        SetConsoleOutputCP(CP_UTF8);
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    *argv = wide ? calloc((size_t)*argc + 1, sizeof **argv) : NULL;
    if (!*argv)
        return false;
    for (int i = 0; i < *argc; i++) {
        const int bytes = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        (*argv)[i] = calloc((size_t)bytes + 1, 1);
        if (!(*argv)[i])
            return false;
        WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, (*argv)[i], bytes, NULL, NULL);
    }
    LocalFree(wide);
    return true;
}

double system_seconds(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

bool system_has_terminal(void)
{
    return _isatty(_fileno(stderr));
}

static BOOL WINAPI note_interrupt(DWORD event)
{
    if (event == CTRL_C_EVENT)
        InterlockedExchange(&interrupted, 1);
    return event == CTRL_C_EVENT;
}

void system_catch_interrupt(void)
{
    SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool system_interrupted(void)
{
    return interrupted != 0;
}

void system_trim(void)
{
}

/* Only to ask about the file, which may be a folder. */
static HANDLE look_at(const char *path)
{
    return CreateFileW(WIDE(path), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static path_kind_t identify(const char *path, BY_HANDLE_FILE_INFORMATION *about)
{
    HANDLE file = look_at(path);
    if (file == INVALID_HANDLE_VALUE)
        return PATH_ABSENT;
    const bool stored =
        GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, about);
    CloseHandle(file);
    return !stored                                              ? PATH_DEVICE
           : about->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER
                                                                : PATH_FILE;
}

path_kind_t path_kind(const char *path)
{
    BY_HANDLE_FILE_INFORMATION about;
    return identify(path, &about);
}

bool path_same(const char *one, const char *other)
{
    BY_HANDLE_FILE_INFORMATION a, b;
    return identify(one, &a) == PATH_FILE && identify(other, &b) == PATH_FILE &&
           a.dwVolumeSerialNumber == b.dwVolumeSerialNumber &&
           a.nFileIndexHigh == b.nFileIndexHigh && a.nFileIndexLow == b.nFileIndexLow;
}

size_t path_folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length > 0 && !strchr("/\\:", path[length - 1]))
        length--;
    return length;
}

bool path_writable(const char *path)
{
    const int for_writing = 2;
    return path_kind(path) == PATH_DEVICE || _waccess(WIDE(path), for_writing) == 0;
}

FILE *path_open(const char *path)
{
    return _wfopen(WIDE(path), L"wb");
}

FILE *replacement_open(const char *path)
{
    target = path;
    for (int i = 0; i < MOST_TRIES; i++) {
        (void)snprintf(temporary, sizeof temporary, "%.*s.tscd-%lu-%d",
                       (int)path_folder_length(path), path, GetCurrentProcessId(), i);
        const int descriptor = _wopen(WIDE(temporary), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY,
                                      _S_IREAD | _S_IWRITE);
        if (descriptor >= 0)
            return _fdopen(descriptor, "wb");
        if (errno != EEXIST)
            break;
    }
    *temporary = '\0';
    return NULL;
}

bool replacement_commit(void)
{
    errno = EACCES;
    if (*temporary && !MoveFileExW(WIDE(temporary), WIDE(target), MOVEFILE_REPLACE_EXISTING))
        return false;
    *temporary = '\0';
    return true;
}

void replacement_discard(void)
{
    if (*temporary)
        (void)_wremove(WIDE(temporary));
}

#endif
