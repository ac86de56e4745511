/* Subsumptive tables: a call takes its answers from the table of a more general one.

   It gets a subgoal all the same, a *view*, which has no clauses to run and lasts only until it is
   complete. The general subgoal has a set of its answers, in which a new view finds those that fit
   it, and while it is incomplete a set of its views, in which a new answer finds those that it
   fits. */
#pragma once

#include "tabling/tables.h"

/* For the call that is in the registers. Fails if no subgoal will do. `*instance` is the template
   of the general one, as far as the call binds it. */
Status find_general(Engine *e, bool may_wait, Subgoal **general, Cell *instance);

/* Gives a new view the answers that there are. `*entry` is its place among the general's views, or
 * NULL. */
Status fill_view(Engine *e, Subgoal *view, Cell template, Subgoal *general, Cell instance,
                 Clause **entry);

/* After a proof of an answer of a general subgoal. */
Status share_proof(Engine *e, Subgoal *general, Cell template, bool is_new);
