/* What stops a program from outside: an interrupt, a time limit or an inference limit.

   The set-up and the handler of setup_call_cleanup/3 run in a shelter, or what the one has done
   might never be undone by the other. Shelters nest. Their depth is a cell that backtracking
   restores, and a limit is only held back by those that were entered after it was set. */
#pragma once

#include "machine/control.h"

/* Those of `events`, and the passing of a limit on inferences. */
Status deliver_signals(Engine *e, unsigned events);

/* For wherever a shelter may end: has the next call look again at what was held back. */
static inline void release_signals(Engine *e) {
    if (LIKELY(!e->control->held_events)) return;
    post_event(e, e->control->held_events);
    e->control->held_events = 0;
}
