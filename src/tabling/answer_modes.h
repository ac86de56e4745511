/* The arguments of a tabled call that have an answer mode. */
#pragma once

#include "tabling/answers.h"

/* The clauses must find every value, whichever the caller is asking about. So this puts new
   variables in the registers of those arguments, and gives the template that has them. */
Cell open_arguments(Engine *e, const Subgoal *subgoal, Cell template);

/* Makes a template with the better of each two values. `goal` binds those that take Prolog to find,
   or is NO_CELL. Fails if the rival's values all stand. */
Status combine_answers(Engine *e, const Subgoal *subgoal, const Answer *rival, Cell offered,
                       Cell *best, Cell *goal);
