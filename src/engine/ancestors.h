/* The calls that are running, as a program may ask about them.

   A frame holds only what its clause still needs, and a last call leaves none. So a procedure whose
   goals are to be kept is watched, and each call of it gets one more frame, which holds the goal.
 */
#pragma once

#include "database/clause.h"
#include "machine/control.h"

enum { GOAL_TERM, GOAL_PROCEDURE, GOAL_SLOTS };

void keep_goal(Engine *e);
const Word *leave_goal(Engine *e);

typedef struct {
    const Frame *frame; /* the outer one, if it has two */
    Procedure *procedure;
    Clause *clause; /* NULL if it has made its last call */
    Cell goal;      /* NO_CELL unless it is kept */
} Ancestor;

/* The innermost. It fails if there is none. */
Status first_ancestor(Engine *e, Ancestor *ancestor);
Status next_ancestor(Engine *e, Ancestor *ancestor);

void forget_owners(Engine *e);
