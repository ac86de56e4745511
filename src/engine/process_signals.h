/* The signals of the process that a program has asked for with on_signal/3. */
#pragma once

#include "term/engine.h"

/* The bit in `pending_signals` that no signal has. It stands for the timer of library(time). */
enum { ALARM_SIGNAL = 0, SIGNAL_COUNT = 64 };

/* Safe from a signal handler and from another thread. */
static inline void post_signal(Engine *e, int number) {
    atomic_fetch_or(&e->pending_signals, (uint64_t)1 << number);
    post_event(e, EVENT_PROCESS_SIGNAL);
}

typedef enum { SIGNAL_AS_BEFORE, SIGNAL_IGNORED, SIGNAL_CAUGHT } Disposition;

/* Fails if the system refuses, or if another engine has the signal. */
Status set_disposition(Engine *e, int number, Disposition disposition);

/* Gives each signal back to whatever had it before. */
void release_process_signals(Engine *e);
