/* A timer that posts EVENT_ALARM. It is a thread, since signals belong to the whole process. */
#pragma once

#include "term/engine.h"

/* The deadline is by steady_seconds, and replaces any earlier one. Infinity sets none. */
Status alarm_set(Engine *e, double deadline);
void alarm_free(Engine *e);
