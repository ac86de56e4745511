/* The domains of terms, and narrowing them. A term need not be dereferenced.

   Several variables may be bound at once, and their hooks run one by one. So a propagator may meet
   a value outside the old domain, a term that is no integer, or a variable with no state. */
#pragma once

#include "constraints/holes.h"

/* The attribute `clpfd`. */
typedef struct {
    Cell functor;
    Domain domain;
    Cell stamp; /* the run that last trailed the bounds, and how often it has moved them */
    Cell watchers[EVENT_KINDS]; /* lists of propagators */
    Cell credit; /* how many more they may get before the retired are dropped; it is not trailed */
} State;

#define STATE_FUNCTOR FUNCTOR(state, sizeof(State) / sizeof(Cell) - 1)

static inline State *as_state(Cell term) {
    return has_functor(term, STATE_FUNCTOR) ? (State *)untag(term, TAG_STRUCTURE) : NULL;
}

/* Of a dereferenced term; or NULL. */
ALWAYS_INLINE State *state_of(Cell term) {
    if (tag_of(term) != TAG_ATTRIBUTED) return NULL;
    for (Cell link = untag(term, TAG_ATTRIBUTED)[1]; link != NIL;) {
        const Cell *parts = untag(link, TAG_STRUCTURE) + 1;
        if (LIKELY(parts[0] == ATOM(clpfd))) return as_state(parts[1]);
        link = parts[2];
    }
    return NULL;
}

Domain unusual_domain(Solver *s, Cell term);

ALWAYS_INLINE Domain domain_of(Solver *s, Cell term) {
    term = dereference(term);
    if (is_small(term)) return (Domain){term, term, NIL};
    const State *state = state_of(term);
    return LIKELY(state) ? state->domain : unusual_domain(s, term);
}

ALWAYS_INLINE Range range_of(Solver *s, Cell term) {
    Domain domain = domain_of(s, term);
    return (Range){domain.low, domain.high};
}

#define IS_FIXED(domain) ((domain).low == (domain).high)

/* Gives a variable a state if it has none, and dereferences the term. */
Status constrain(Solver *s, Cell *term);

/* Likewise, and has the propagator woken by its changes. */
Status watch(Solver *s, Propagator *propagator, Cell *term, Event event);

void wake_all(Solver *s, const State *state);

/* Narrowing. Each fails if nothing is left, and binds a variable that has one value left. */

Status narrow(Solver *s, Cell term, Range range);
Status exclude(Solver *s, Cell term, Bound value);
Status exclude_range(Solver *s, Cell term, Range range);

static inline Status at_least(Solver *s, Cell term, Bound bound) {
    return narrow(s, term, (Range){bound, SUP});
}

static inline Status at_most(Solver *s, Cell term, Bound bound) {
    return narrow(s, term, (Range){INF, bound});
}

static inline Status fix(Solver *s, Cell term, Bound value) {
    return narrow(s, term, (Range){value, value});
}

/* The solver's `intervals` are a set to narrow a domain to. They may come in any order. */

static inline void clear_intervals(Solver *s) {
    s->intervals.count = 0;
}

void add_interval(Solver *s, Range range);

/* Adds factor * member + offset for each member. The factor is 1 or -1. */
void add_image(Solver *s, Domain domain, Bound factor, Bound offset);

/* Sets them from a list of Low-High. */
Status load_intervals(Solver *s, Cell list);

Status keep_intervals(Solver *s, Cell term);

typedef enum { SHARE_NONE, SHARE_SOME, SHARE_ALL } Share;

/* How much of a domain they hold. */
Share share_in_intervals(Solver *s, Domain domain);

Status keep_domain(Solver *s, Cell term, Domain domain);
