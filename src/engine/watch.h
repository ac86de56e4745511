/* Watching calls, for the debugger, the profiler, limits on depth and wrappers. A watched procedure
   has a stub for its entry, so nothing is paid while nobody watches. */
#pragma once

#include "database/clause.h"

void set_tracing(Engine *e, Tracing tracing);

/* Must be called whenever a limit on depth comes into force; see depth.h. */
void watch_depth(Engine *e);

/* Of all the program's procedures; see ancestors.h. */
void set_keeping_goals(Engine *e, bool keeping);

/* The entry of a procedure that has a wrapper, and '$call_unwrapped'/2, which goes past it. */
const Word *call_wrapper(Engine *e);
const Word *call_unwrapped(Engine *e);

/* Starting clears the tallies. */
Status set_profiling(Engine *e, bool profiling);

/* Gives a procedure that has just got its code the entry that it is to have. */
void choose_entry(Engine *e, Procedure *procedure);

/* The watched entries of a procedure and of call/N. Each has '$debug_call'/1 take the goal over,
   if it is the program's and the debugger wants it. */
const Word *watch_procedure(Engine *e);
const Word *watch_meta_call(Engine *e);

/* Has '$debug_body'/4 run the body of a clause whose head has just been unified. */
Status divert_body(Engine *e, const Clause *clause, Cell body);

/* source(Names, File, Line), for a clause whose head has just been unified. */
Status clause_source(Engine *e, const Clause *clause, Cell *source);

/* Charges the time since the last sample to the running procedure. */
Status take_sample(Engine *e);
