/* Procedures that have been declared with det/1. A call pushes a record that catches its failure,
   and a frame that sees whether it has left another. */
#pragma once

#include "machine/control.h"

const Word *call_determinate(Engine *e);

/* '$guarded'(Goal, Culprit): the same check on what follows $/0 in a clause. */
const Word *call_guarded(Engine *e);

const Word *exit_determinate(Engine *e);
const Word *fail_determinate(Engine *e);

/* Where a call goes on, after any watch and this check. */
static inline const Word *unchecked_start(const Engine *e, const Procedure *procedure) {
    return has_flag(procedure, PROCEDURE_TABLED) ? e->control->call_tabled.code
                                                 : procedure->own_entry;
}
