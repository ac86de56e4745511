/* What the routines on tables share. */
#pragma once

#include "routines/routines.h"
#include "tabling/outlines.h"

/* The subgoals that unify with Module:Goal. Either may be unbound, and then stands for all. The
   goal may name any procedure that the module sees. */
Status collect_tables(Engine *e, Cell goal, Subgoals *subgoals);

/* The subgoal of a variant of a goal. Fails if there is none. */
Status find_table(Engine *e, Cell goal, Subgoal **subgoal);

Status abolish_all_tables(Engine *e);
