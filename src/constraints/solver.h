/* The solver of library(clpfd): its propagators and their queue.

   Domains and propagators are terms on the copy stack, so they are trailed, collected and copied
   like any other. No collection happens inside a routine, so C may point at them meanwhile. */
#pragma once

#include "term/atom.h"
#include "term/stacks.h"

typedef struct Solver Solver;

typedef struct {
    Cell functor;
    Cell kind; /* a small integer, or [] once it has nothing more to say */
    Cell next; /* in the queue, disguised; or [] */
    Cell arguments[];
} Propagator;

typedef Status Propagation(Solver *s, Propagator *propagator);

/* What a propagator waits for. A variable that is bound wakes them all. */
typedef enum { ON_VALUE, ON_MINIMUM, ON_MAXIMUM, ON_BOUNDS, ON_DOMAIN, EVENT_KINDS } Event;

enum {
    COSTLY = 1,     /* it runs when no cheap one is waiting */
    IDEMPOTENT = 2, /* its own changes need not wake it */
};

/* Each kind, its flags, and what '$fd_post'/2 takes for it: a variable that is watched for its
   value, bounds or domain is v, b or d; a list of them is the capital; and t is any term. */
// clang-format off
#define PROPAGATORS(X)                                                                          \
    /* sums.c */                                                                                \
    X(equal, 0, NULL) X(at_most, 0, NULL) X(unequal, 0, NULL)                                   \
    X(offset, IDEMPOTENT, NULL) X(precedes, 0, NULL) X(differs, IDEMPOTENT, NULL)               \
    X(is_equal, 0, NULL) X(is_at_most, 0, NULL) X(is_unequal, 0, NULL)                          \
    /* products.c and functions.c */                                                            \
    X(times, 0, "bbb") X(quotient, 0, "bbb") X(floor_quotient, 0, "bbb") X(modulo, 0, "bbb")    \
    X(remainder, 0, "bbb") X(power, 0, "bbb") X(minimum, 0, "bbb") X(maximum, 0, "bbb")         \
    X(magnitude, 0, "dd") X(function, 0, NULL)                                                  \
    /* distinct.c */                                                                            \
    X(different, IDEMPOTENT, NULL) X(distinct, COSTLY | IDEMPOTENT, "D")                        \
    X(cardinality, COSTLY, "DB") X(circuit, COSTLY, "D")                                        \
    /* extension.c and scheduling.c */                                                          \
    X(is_in, 0, "vdtt") X(element, COSTLY, "ddD") X(tuples, COSTLY, "Dt")                       \
    X(cumulative, COSTLY, "bB") X(apart, 0, "bvbv")
// clang-format on

#define KIND(name, flags, shape) KIND_##name,
typedef enum { PROPAGATORS(KIND) KIND_COUNT } Kind;
#undef KIND

#define DECLARE(name, flags, shape) Propagation propagate_##name;
PROPAGATORS(DECLARE)
#undef DECLARE

typedef struct {
    const char *name;
    Propagation *run;
    unsigned flags;
    const char *shape;
} KindInformation;

extern const KindInformation kinds[KIND_COUNT];

typedef struct {
    Propagator *first;
    Propagator *last;
} Queue;

typedef VECTOR(uint32_t) Numbers;

struct Solver {
    Engine *e;
    Queue queues[2];   /* the cheap and the costly */
    int64_t run;       /* counts the routines that have used it */
    int64_t first_run; /* of the propagation, if it has paused */
    bool raised;       /* by something that gives no Status; what has been computed since is void */

    /* Scratch space. */
    Cells intervals; /* a lower and an upper bound for each */
    Cells runs;      /* likewise, for domain.c alone */
    Cells terms;     /* of linear forms */
    Cells values;
    Numbers numbers[10]; /* graph.h names them */
};

bool solver_create(Engine *e);
void solver_free(Engine *e);

/* Every routine that may narrow a domain begins with the first and returns what the second does,
   which propagates if all is well so far. A long propagation goes on in a call of its own, so that
   it can be interrupted and its garbage collected. */
Solver *solver_begin(Engine *e);
Status solver_finish(Solver *s, Status status);

static inline bool is_active(const Propagator *propagator) {
    return propagator->kind != NIL;
}

static inline Kind kind_of(const Propagator *propagator) {
    return (Kind)small_value(propagator->kind);
}

static inline Propagator *as_propagator(Cell term) {
    return (Propagator *)untag(term, TAG_STRUCTURE);
}

static inline Cell propagator_term(const Propagator *propagator) {
    return tagged(&propagator->functor, TAG_STRUCTURE);
}

static inline size_t argument_count(const Propagator *propagator) {
    return functor_arity(propagator->functor) - 2;
}

static inline Status retire(Solver *s, Propagator *propagator) {
    assign(s->e, &propagator->kind, NIL);
    return SUCCEEDED;
}

ALWAYS_INLINE void schedule(Solver *s, Propagator *propagator) {
    if (!is_active(propagator) || propagator->next != NIL) return;
    Queue *queue = &s->queues[kinds[kind_of(propagator)].flags & COSTLY];
    propagator->next = disguise(NULL);
    if (queue->first) {
        queue->last->next = disguise(propagator);
    } else {
        queue->first = propagator;
    }
    queue->last = propagator;
}

/* It is scheduled, and watches nothing yet. With no arguments, the caller must fill them in. */
Status new_propagator(Solver *s, Kind kind, const Cell *arguments, size_t count,
                      Propagator **propagator);

/* For a kind that has a shape. */
Status post(Solver *s, Kind kind, const Cell *arguments);

/* Room for so many numbers, all set to one value; or NULL, and the solver has raised. */
uint32_t *take_numbers(Solver *s, Numbers *numbers, size_t count, uint32_t value);
