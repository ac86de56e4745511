/* The calls that led to an error. */
#pragma once

#include "machine/control.h"

void note_backtrace(Engine *e, const Word *place);

/* At a call: the innermost procedure that is running and is not built in; or NULL. */
Procedure *running_procedure(Engine *e);

/* call(Module:Name/Arity, File, Line) for each clause in the backtrace, innermost first. */
Status list_backtrace(Engine *e, Cell *list);
