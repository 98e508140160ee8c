/* Windows' header defines many common words, so in one file with the rest this must come last. */
#include "base/system.h"

#ifdef _WIN32
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#define NOGDI
#define NOUSER
#include <process.h>
#include <windows.h>

struct monitor {
    SRWLOCK lock;
    CONDITION_VARIABLE signal;
    HANDLE threads[MAX_THREADS];
    int32_t started;
    void (*work)(void *);
    void *data;
};

size_t monitor_bytes(void)
{
    return sizeof(monitor_t);
}

bool monitor_open(monitor_t *monitor, void (*work)(void *), void *data)
{
    InitializeSRWLock(&monitor->lock);
    InitializeConditionVariable(&monitor->signal);
    monitor->work = work;
    monitor->data = data;
    return true;
}

static unsigned __stdcall thread_main(void *data)
{
    const monitor_t *monitor = data;
    monitor->work(monitor->data);
    return 0;
}

bool monitor_start(monitor_t *monitor)
{
    const uintptr_t thread = _beginthreadex(NULL, 0, thread_main, monitor, 0, NULL);
    if (thread)
        monitor->threads[monitor->started++] = (HANDLE)thread;
    return thread != 0;
}

void monitor_close(monitor_t *monitor)
{
    for (int32_t i = 0; i < monitor->started; i++) {
        WaitForSingleObject(monitor->threads[i], INFINITE);
        CloseHandle(monitor->threads[i]);
    }
}

void monitor_lock(monitor_t *monitor)
{
    AcquireSRWLockExclusive(&monitor->lock);
}

void monitor_unlock(monitor_t *monitor)
{
    ReleaseSRWLockExclusive(&monitor->lock);
}

void monitor_wake_all(monitor_t *monitor)
{
    WakeAllConditionVariable(&monitor->signal);
}

bool monitor_wait(monitor_t *monitor, int32_t milliseconds)
{
    return SleepConditionVariableSRW(&monitor->signal, &monitor->lock,
                                     milliseconds > 0 ? (DWORD)milliseconds : INFINITE, 0);
}

void thread_yield(void)
{
    SwitchToThread();
}

/* A path that is not UTF-8 is in the system's own code page. */
FILE *file_open(const char *path)
{
    wchar_t wide[1 << 15]; /* the longest path there is */
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, LENGTH(wide)) == 0)
        return fopen(path, "rb");
    return _wfopen(wide, L"rb");
}

int32_t processor_count(void)
{
    DWORD_PTR allowed = 0, all;
    int32_t count = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    for (; allowed; allowed &= allowed - 1)
        count++;
    return MAX(count, 1);
}

void prefer_large_pages(void *block, size_t bytes)
{
    (void)block, (void)bytes;
}

double clock_seconds(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

#endif
