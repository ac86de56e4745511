/* Posting linear constraints, and making two variables one. */
#pragma once

#include "constraints/domain.h"

/* How a sum stands to zero. The order is that of the kinds of propagator. */
typedef enum { EQUAL_TO, AT_MOST, UNEQUAL_TO } Relation;

typedef struct {
    Bound factor;
    Cell variable;
} Term;

/* A constant, and the solver's `terms` from the cell `start` to their end. */
typedef struct {
    size_t start;
    Bound constant;
} Form;

static inline Form new_form(const Solver *s, Bound constant) {
    return (Form){s->terms.count, constant};
}

/* To the newest form. */
Status add_term(Solver *s, Bound factor, Cell variable);

/* Multiplies its terms as far as the cell `end`, and its constant. */
void scale_form(Solver *s, Form *form, size_t end, Bound factor);

/* `truth` is 1 if the relation holds and 0 if not. This uses up the form. */
Status post_linear(Solver *s, Form form, Relation relation, Cell truth);

/* factor * x - y stands in the relation to zero. */
Status post_pair(Solver *s, Bound factor, Cell x, Relation relation, Cell y);

/* The arguments of each kind of propagator for a linear constraint. */
typedef struct {
    Bound constant;
    Cell truth;
    Term terms[];
} Linear;

static inline Linear *linear_of(Propagator *propagator) {
    return (Linear *)propagator->arguments;
}

static inline size_t term_count(const Propagator *propagator) {
    return argument_count(propagator) / 2 - 1;
}

/* Replaces such a propagator by the simplest one for what is known now. */
Status post_again(Solver *s, Propagator *propagator);

Status equate(Solver *s, Cell a, Cell b);

/* The variable that had a state has been bound to a term, which takes its constraints over. */
Status inherit(Solver *s, Cell term, const State *state);
