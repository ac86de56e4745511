/* What stops a program from outside: an interrupt, a time limit or an inference limit. */
#pragma once

#include "machine/control.h"

/* Those of `events`, and the passing of a limit on inferences. */
Status deliver_signals(Engine *e, unsigned events);
