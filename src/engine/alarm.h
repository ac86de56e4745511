/* Timers that post events. They are a thread, since signals belong to the whole process. */
#pragma once

#include "term/engine.h"

typedef enum { ALARM_TIME_LIMIT, ALARM_SAMPLE, ALARM_GOAL, ALARM_COUNT } AlarmKind;

/* The deadline is by steady_seconds, and replaces any earlier one of its kind. Infinity sets none.
 */
Status alarm_set(Engine *e, AlarmKind kind, double deadline);

/* The last that was set, even if it has passed. */
double alarm_deadline(const Engine *e, AlarmKind kind);

/* A child process has no thread but the one that forked. This must follow any of the host's code,
   to have the deadlines that were set go on there. */
void alarm_survive_fork(Engine *e);

void alarm_free(Engine *e);
