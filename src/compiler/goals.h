/* The body of a clause as the compiler sees it: goals, choices among them, and what is live. */
#pragma once

#include "base/c_stack.h"
#include "base/memory.h"
#include "database/clause.h"

/* A clause that passes one of these limits is compiled in parts, or run from its skeleton. */
enum { MOST_VARIABLES = 512, MOST_GOALS = 2000, MOST_NESTING = 300, MOST_COMPILED_ARGUMENTS = 256 };

/* The passes after the first recurse as deeply, with larger frames. */
static inline bool is_too_deep(int depth) {
    return depth > MOST_NESTING ||
           (depth > 12 && !c_stack_has_room((8 + (size_t)depth) * KILOBYTE));
}

typedef struct {
    uint64_t bits[MOST_VARIABLES / 64];
} Variables;

static inline bool has_variable(const Variables *set, size_t variable) {
    return set->bits[variable / 64] >> variable % 64 & 1;
}

static inline void add_variable(Variables *set, size_t variable) {
    set->bits[variable / 64] |= (uint64_t)1 << variable % 64;
}

static inline Variables either(Variables a, Variables b) {
    for (size_t index = 0; index < COUNT_OF(a.bits); index++) a.bits[index] |= b.bits[index];
    return a;
}

static inline Variables both(Variables a, Variables b) {
    for (size_t index = 0; index < COUNT_OF(a.bits); index++) a.bits[index] &= b.bits[index];
    return a;
}

/* The first member from `variable` on, or MOST_VARIABLES. */
size_t next_variable(const Variables *set, size_t variable);

#define FOR_EACH_VARIABLE(variable, set)                                       \
    for (size_t variable = next_variable(set, 0); (variable) < MOST_VARIABLES; \
         (variable) = next_variable(set, (variable) + 1))

typedef enum {
    GOAL_CALL,
    GOAL_ROUTINE, /* called in line: it leaves the registers alone */
    GOAL_UNIFY,
    GOAL_IS,
    GOAL_TEST, /* binds nothing */
    GOAL_FAIL,
    GOAL_CUT,
    GOAL_LEVEL,  /* '$level'/1 gives the newest backtrack record */
    GOAL_CUT_TO, /* and '$cut'/1 goes back to it */
    GOAL_CHOICE,
} GoalKind;

typedef enum { TEST_TAGS, TEST_TYPE, TEST_ORDER, TEST_VALUES, TEST_RESULT, TEST_MEANING } TestKind;

typedef struct {
    Cell functor;
    TestKind kind;
    unsigned detail; /* a set of tags, a BoxedType, or the outcomes that pass */
} Test;

/* What the success of a choice's condition does to its other branch. */
typedef enum { COMMIT_NONE, COMMIT_SOFT, COMMIT_HARD } Commit;

typedef struct Goal Goal;

typedef struct {
    Goal *first;
    Goal *last;
} Sequence;

struct Goal {
    GoalKind kind;
    Goal *next;
    Goal *previous;
    const Cell *arguments; /* parts of the skeleton */
    size_t arity;
    Procedure *procedure; /* NULL in a call of the next part */
    Module *context;
    const Test *test;
    bool seldom; /* a routine that may end a condition of tests, with a record and a barrier of its
                    own */

    size_t barrier; /* the variable that holds the record to cut back to; of a choice, its own */
    Commit commit;
    Sequence condition;
    Sequence then;
    Sequence otherwise;
    bool calls; /* it is or holds a GOAL_CALL */

    /* A variable is live where it occurs again on some way forward, even if it is yet to be met. */
    Variables uses;
    Variables live_before;
    Variables live_after;
};

typedef struct {
    const Cell *skeleton; /* begins with the arguments of the head */
    size_t arity;
    Sequence body;
    size_t variable_count; /* those of the skeleton, then the barriers */
    size_t barrier;        /* of the clause's own cuts */
    bool transparent;
    size_t context;     /* if so, the variable that holds the name of the caller's module */
    size_t widest;      /* the most arguments of the head and of any call */
    Variables repeated; /* those that occur more than once */
    intptr_t next_part; /* its label, if this is a part; see parts.h */
} Plan;

/* Returns false if memory runs out or the clause is too large. */
bool plan_clause(Engine *e, Arena *arena, const Clause *clause, Plan *plan);
bool plan_part(Engine *e, Arena *arena, const Clause *clause, const Procedure *owner, Plan *plan);

/* Adds the variables of a part to a set, and those that were in it already to `repeated`. */
void note_variables(const Cell *skeleton, Cell part, Variables *set, Variables *repeated);

static inline Variables variables_of(const Cell *skeleton, Cell part) {
    Variables set = {0};
    note_variables(skeleton, part, &set, &(Variables){0});
    return set;
}
