/* Asks the system's headers for more than C99. It must come before any of them. */
#ifndef TSCD_SYSTEM_FEATURES_H
#define TSCD_SYSTEM_FEATURES_H

#if !defined _WIN32 && !defined TSCD_NO_THREADS
#define TSCD_POSIX
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: POSIX, and processor sets where there are any */
#endif
#endif

#endif
