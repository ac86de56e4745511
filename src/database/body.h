/* Turning a term into the body of a clause, or into a goal. */
#pragma once

#include "database/dictionary.h"
#include "term/atom.h"

/* The constructs that a cut inside of reaches through. */
static inline bool is_control_functor(Cell functor) {
    return functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2) ||
           functor == FUNCTOR(arrow, 2) || functor == FUNCTOR(soft_arrow, 2) ||
           functor == FUNCTOR(bar, 2);
}

/* Puts call/1 around each variable that stands for a goal. If some goal is not callable, the type
   error is about the whole term. */
Status convert_body(Engine *e, Cell term, Cell *body);

/* Whether trace/0 is among the goals of a converted body. */
bool calls_trace(Cell body);

/* Rewrites a converted body whose goals are sought in `module`, so that those that ask for their
   caller's module get `context`. */
Status place_body(Engine *e, Module *module, const Module *context, Cell *body);
