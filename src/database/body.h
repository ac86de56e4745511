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

/* The goals of a converted body that have to be known of before it runs. */
typedef struct {
    bool calls_trace;
    bool has_guard; /* $/0 */
    Cell question;  /* a call of prolog_frame_attribute/3, or NO_CELL */
} Survey;

Survey survey_body(Cell body);

/* Makes each `$, Rest` a cut and '$guarded'(Rest, Culprit). */
Status spell_out_guards(Engine *e, Cell *body, Cell culprit);

/* Rewrites a converted body whose goals are sought in `module`, so that those that ask for their
   caller's module get `context`. */
Status place_body(Engine *e, Module *module, const Module *context, Cell *body);
