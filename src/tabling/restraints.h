/* Limits on the size of a subgoal, on the size of an answer, and on the number of answers.
   The size is the number of compound parts in the largest argument. */
#pragma once

#include "tabling/tables.h"

typedef enum { TRIP_WIRE, APPROXIMATE, DROP_ANSWER } RestraintAction;

static inline size_t limit_on(const Engine *e, const Procedure *procedure, Restraint restraint) {
    size_t own = procedure->tables->limits[restraint];
    return own == NO_LIMIT ? e->tables->limits[restraint] : own;
}

/* For the call in the registers. It is DELEGATED if it has tripped the wire. If it has been made
   more general, `*original` is what it was; otherwise that is NO_CELL. */
Status restrain_call(Engine *e, unsigned manner, Cell *original);

/* Gives the template of a call that was made more general, as the original call binds it. */
Status narrow_template(Engine *e, Cell original, Cell *template);

/* Fails if the answer is to be dropped. If it is DELEGATED, `*template` is to be added after that
 * goal. */
Status restrain_answer(Engine *e, Subgoal *subgoal, Cell *template);
