/* The ways into a procedure other than its own block of code. */
#pragma once

#include "database/clause.h"
#include "machine/control.h"

/* Runs a routine's function. The libraries are written in the default dialect, so under the flag
   iso an adaptive routine turns that off while it works for one. */
Status apply_under_iso(Engine *e, const Procedure *routine, const Cell *args);

static inline Status apply_routine(Engine *e, const Procedure *routine, const Cell *args) {
    return UNLIKELY(e->flags.iso) ? apply_under_iso(e, routine, args) : routine->function(e, args);
}

/* For call/N: finds the `procedure` of the goal in the first register, and puts its arguments in
   place. Returns DELEGATED. */
Status spread_goal(Engine *e, size_t extra);

/* Likewise, for a caller in the module that the second register names. */
Status spread_within(Engine *e);

/* Links a name, and gives its meaning code. Returns DELEGATED. */
Status prepare_name(Engine *e, Procedure *name);

const Word *prepare_procedure(Engine *e);
const Word *interpret_first(Engine *e);
const Word *interpret_next(Engine *e);
const Word *call_goal(Engine *e, size_t extra);

/* For '$call_table'(Goal, Manner), which goes past any watch or wrapper; see tabling/tabling.h. */
const Word *call_table(Engine *e);

/* For @/2. */
const Word *call_within(Engine *e);

const Word *run_routine(Engine *e);
const Word *retry_routine(Engine *e);

/* For a CONTROL routine, whose args[arity] is NO_CELL at first. Has backtracking call it again,
   with the cells that this returns after its arguments. It must come before the routine binds
   anything. */
Cell *retry_later(Engine *e, const Cell *args, size_t cells);

/* Likewise: unifies a term with each element of a list that it matches. */
Status unify_each(Engine *e, Cell term, Cell list);

/* Likewise: unifies some arguments with the head of the next clause that the routine's cursor has.
   `procedure` only matters the first time. */
Status next_match(Engine *e, const Cell *args, Procedure *procedure, const Cell *arguments,
                  Clause **clause);
