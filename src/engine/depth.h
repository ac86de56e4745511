/* Counting the depth of calls, for call_with_depth_limit/3.

   While `limits_depth` is set, the procedures of the program and of the libraries are watched. The
   global variable '$depth_limit' is depth(Current, Limit, Deepest), or an atom where no limit is in
   force. The goals of a body are one level deeper than its head, even those that are compiled in
   line. So at the frontier, where that would be a new depth or too deep, clauses run from their
   skeletons, and each body is seen. */
#pragma once

#include "database/clause.h"
#include "machine/control.h"

/* At the start of a watched procedure. Gives NULL if no limit is in force. */
const Word *enter_level(Engine *e, const Word *start);
const Word *leave_level(Engine *e);

bool is_at_frontier(const Engine *e);

/* Notes the level of a body whose head has been unified, and returns whether it is within the
 * limit. */
bool reach_body(Engine *e);

/* Whether a clause comes to a goal before any cut or other control construct. */
bool begins_with_goal(const Clause *clause);
