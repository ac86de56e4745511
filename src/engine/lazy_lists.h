/* A lazy list of library(pure_input) is read further only by unification. So a routine that needs
   a whole list would take one for a partial list. */
#pragma once

#include "machine/control.h"

/* That of a term that is a lazy list, or has one as an element; or NO_CELL. */
Cell find_unread_tail(Cell term);

/* For a routine that has raised. If a lazy list was the cause, this delegates to a goal that reads
   the rest of it and calls the routine again; otherwise it gives the error its context. */
Status recover_from_routine(Engine *e, const Procedure *routine, const Cell *arguments);
