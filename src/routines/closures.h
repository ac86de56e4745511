/* Which closures are called often enough to be compiled, and the procedures of lambda expressions.

   A call of a lambda means: copy the expression, unify its parameters, and call its body. A shape
   that comes up often gets a procedure of the module yall that does the same,

       '$lambda_N'(Seen, Holes..., Arguments...) :-
           '$lambda_unchanged'(Seen, Verdict),
           ( Verdict == true -> Arguments = Parameters, Body ; call the expression ).

   maplist/2 and its kin make the closure once for a whole list. Then Seen notes all that one call
   could bind or assign in the expression, which the next call would have to see. */
#pragma once

#include "database/dictionary.h"
#include "routines/lambda_shape.h"

#ifdef CUATRO_STRESS
enum { USES_BEFORE_COMPILING = 2, SHORTEST_LOOP = 2, ELEMENTS_BEFORE_COMPILING = 8 };
#else
enum { USES_BEFORE_COMPILING = 48, SHORTEST_LOOP = 24, ELEMENTS_BEFORE_COMPILING = 16384 };
#endif

enum { SEEN_EXPRESSION, SEEN_VARIABLES, SEEN_DATA };

/* What the debugger, the profiler and a limit on depth see must not depend on what is compiled. */
static inline bool is_watching(const Engine *e) {
    const Database *database = e->database;
    return database->tracing != TRACING_NOTHING || database->profiling || database->limits_depth;
}

size_t count_elements(Cell list, size_t most);

/* As take_lambda_apart, but it fails too if a free value holds one of the lambda's variables. */
Status examine_lambda(Engine *e, Cell head, Cell body, size_t count, Lambda *lambda);

/* For a lambda that `is_private`: the cells made so far need not be looked at again. */
Status note_private(Engine *e, const Lambda *lambda);

/* Counts some uses of a lambda with so many arguments. Fails if it is still to be copied. */
Status find_lambda_name(Engine *e, const Lambda *lambda, size_t count, size_t uses, Cell *name);

/* Counts the calls of a closure with this functor over a list. Fails unless they are worth a loop
   of their own; see lib/system/loops.pl. */
Status check_hot_loop(Engine *e, Cell functor, Cell list);
