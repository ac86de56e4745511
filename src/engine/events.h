/* What interrupts a running program: woken goals, signals, clean-up handlers and full stacks. */
#pragma once

#include "machine/control.h"

/* Has '$signal'/1 run before the call that is about to be made. */
Status divert_to_signal(Engine *e, const char *name);

/* At a call, when the alert has been raised. */
const Word *attend(Engine *e);

/* At an instruction with operands r and w. Runs the woken goals, or else cuts back to `barrier` and
   runs the clean-up handlers; then runs the instruction again. */
const Word *pause_clause(Engine *e, const Word *instruction, const Word *end, Backtrack *barrier);

/* After a routine called in line has raised or delegated, or the alert is up. */
const Word *finish_routine(Engine *e, const Word *instruction, Status status);
const Word *resume(Engine *e);
