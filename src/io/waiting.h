/* Waiting for the outside world, in spells short enough that signals are attended to at once. */
#pragma once

#include "term/engine.h"

/* Lets the engine attend to its signals. Succeeds if none raises: an alarm may be spurious, or be
   held back by a clean-up handler. */
typedef Status Attend(Engine *e);

static inline bool signal_pending(const Engine *e) {
    return e->events & SIGNAL_EVENTS;
}

/* Waits for poll(2) to report `events`, and returns zero. Otherwise it returns ETIMEDOUT at the
   deadline, which is by steady_seconds, or EINTR if a signal is pending after a spell. */
int await_descriptor(const Engine *e, int descriptor, short events, double deadline);

/* For what has no descriptor to watch: a pause between two tries, which grows with the time since
   the first. */
void pause_since(double start);

/* The same, and then attends to signals. */
Status pause_and_attend(Engine *e, double start);
