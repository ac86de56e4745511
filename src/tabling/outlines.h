/* Finding the subgoals that match a goal.

   The outline of a call is its first few symbols, with a new variable for each other part. So it is
   quick to make and to keep however large the call is, and matches all that the call does. */
#pragma once

#include "tabling/tables.h"

/* Copies the first `size` compound parts of a term, depth first. Atomic parts and variables stay,
   unless it is `bare`: then each variable is a new one, and a long string counts as a variable. */
Status abstract_term(Engine *e, Cell term, size_t size, bool bare, Cell *abstract);

/* Whether there are more than `size` compound parts. */
bool is_larger(Engine *e, Cell term, size_t size);

/* `*outline` has as many cells as there are arguments. */
Status make_outline(Engine *e, const Cell *arguments, size_t arity, const Cell **outline);

/* Sets of terms that count as table space. */
Status add_charged(Engine *e, TermSet **set, size_t arity, const Cell *arguments, Cell value,
                   Clause **entry);
void remove_charged(Engine *e, Clause *entry);
void free_charged_set(Engine *e, TermSet *set);

/* Keep the procedure's `calls` up to date, if it has them. */
Status note_outline(Engine *e, Subgoal *subgoal);
void forget_outline(Engine *e, Subgoal *subgoal);

typedef VECTOR(Subgoal *) Subgoals;

/* Adds those that may unify with a call, or all if `arguments` is NULL. */
Status collect_candidates(Engine *e, Tables *tables, const Cell *arguments, Subgoals *subgoals);

/* Likewise, those that do. */
Status collect_matches(Engine *e, Tables *tables, const Cell *arguments, Subgoals *subgoals);
