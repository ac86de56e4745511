#include "engine/signals.h"

#include "engine/backtrace.h"
#include "engine/events.h"
#include "term/atom.h"
#include "term/error.h"

/* An inference limit is a promise that the goal ends, so it waits for so many calls at most. */
enum { LONGEST_WAIT = 10000 };

static Status deliver_inference_limit(Engine *e) {
    Control *control = e->control;
    if (small_value(*e->shelter) > control->limit_shelter && control->limit_waits++ < LONGEST_WAIT)
        return SUCCEEDED;
    control->inference_limit = SMALL_MAXIMUM;
    refuel(e);
    return divert_to_signal(e, "inferences");
}

/* A second interrupt does not wait, so that a shelter that never ends can be left. */
static Status deliver_interrupt(Engine *e) {
    if (*e->shelter != small(0)) e->control->held_events ^= EVENT_INTERRUPT;
    if (*e->shelter != small(0) && e->control->held_events & EVENT_INTERRUPT) return SUCCEEDED;
    note_backtrace(e, e->caller);
    return divert_to_signal(e, "interrupt");
}

/* The event stays held, for the other signals that are pending, and in case an exception comes
   before the handler. */
static Status deliver_process_signal(Engine *e) {
    if (e->pending_signals == 0) return SUCCEEDED;
    e->control->held_events |= EVENT_PROCESS_SIGNAL;
    return *e->shelter == small(0) ? divert_to_signal(e, "process") : SUCCEEDED;
}

/* The host's limit stays passed, so it is raised again before any handler can run. An alarm is held
   back by lib/system/limits.pl, which knows whose it is. */
Status deliver_signals(Engine *e, unsigned events) {
    if (inferences_so_far(e) > e->control->host_limit) return resource_error(e, "inference_limit");
    if (e->fuel < 0) TRY(deliver_inference_limit(e));
    if (events & EVENT_PROCESS_SIGNAL) TRY(deliver_process_signal(e));
    if (events & EVENT_ALARM) TRY(divert_to_signal(e, "alarm"));
    return events & EVENT_INTERRUPT ? deliver_interrupt(e) : SUCCEEDED;
}
