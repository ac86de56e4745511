/* Clocks, in seconds. */
#pragma once

#include <time.h>

static inline double clock_seconds(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Of this thread, since each engine has its own. */
static inline double processor_seconds(void) {
    return clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

static inline double steady_seconds(void) {
    return clock_seconds(CLOCK_MONOTONIC);
}

static inline struct timespec timespec_of(double seconds) {
    time_t whole = (time_t)seconds;
    return (struct timespec){whole, (long)((seconds - (double)whole) * 1e9)};
}
