/* Visiting the parts of terms, without recursion and without being trapped by a cycle. */
#pragma once

#include "term/error.h"
#include "term/stacks.h"

/* A walk that enters more arguments than the copy stack has cells must have met some part twice.
   From then on it notes the parts that it enters, and enters none of them again. So an ordinary
   term costs a subtraction, and a cyclic or heavily shared one still comes to an end. */
typedef struct {
    ptrdiff_t budget;
    Table *entered; /* not in line, so that a walk can live in registers */
} Guard;

static inline Guard new_guard(const Engine *e) {
    return (Guard){.budget = (ptrdiff_t)copies_in_use(e)};
}

/* Succeeds the first time that it sees a pair of compound terms. */
Status guard_note(Engine *e, Table *entered, Cell a, Cell b);

ALWAYS_INLINE Status guard_enter(Engine *e, Guard *guard, Cell a, Cell b, size_t arity) {
    guard->budget -= (ptrdiff_t)arity;
    if (LIKELY(guard->budget >= 0)) return SUCCEEDED;
    if (!guard->entered) guard->entered = calloc(1, sizeof(Table));
    return guard_note(e, guard->entered, a, b);
}

/* A walk over two terms in step, or over one, depth first and from left to right. */
typedef struct {
    const Cell *left; /* the arguments that remain in the innermost pair of terms */
    const Cell *right;
    size_t remaining;
    size_t base; /* the outer pairs wait on the work stack, above this index */
    Guard guard;
} Walk;

ALWAYS_INLINE Walk walk_begin(const Engine *e, const Cell *left, const Cell *right) {
    return (Walk){left, right, 1, e->work.count, new_guard(e)};
}

ALWAYS_INLINE Status walk_end(Engine *e, Walk *walk, Status status) {
    e->work.count = walk->base;
    if (UNLIKELY(walk->guard.entered != NULL)) {
        table_free(walk->guard.entered);
        free(walk->guard.entered);
    }
    return status;
}

ALWAYS_INLINE bool walk_next_pair(Engine *e, Walk *walk, Cell *a, Cell *b) {
    if (walk->remaining == 0) {
        if (e->work.count == walk->base) return false;
        walk->remaining = vector_pop(&e->work);
        walk->right = (const Cell *)vector_pop(&e->work);
        walk->left = (const Cell *)vector_pop(&e->work);
    }
    walk->remaining--;
    *a = dereference(*walk->left++);
    *b = dereference(*walk->right++);
    return true;
}

/* The arguments of two compound terms with the same functor come next. */
ALWAYS_INLINE Status walk_enter_pair(Engine *e, Walk *walk, Cell a, Cell b) {
    size_t arity = arity_of(a);
    Status fresh = guard_enter(e, &walk->guard, a, b, arity);
    if (UNLIKELY(fresh != SUCCEEDED)) return fresh == FAILED ? SUCCEEDED : fresh;
    if (walk->remaining > 0) {
        TRY(allocated(e, vector_reserve(&e->work, 3)));
        Cell *waiting = &e->work.items[e->work.count];
        e->work.count += 3;
        waiting[0] = (Cell)walk->left;
        waiting[1] = (Cell)walk->right;
        waiting[2] = walk->remaining;
    }
    walk->left = arguments_of(a);
    walk->right = arguments_of(b);
    walk->remaining = arity;
    return SUCCEEDED;
}

/* Calls a function on each part of a term, until one does not succeed. */
typedef Status Visitor(Engine *e, Cell part, void *data);

ALWAYS_INLINE Status walk_parts(Engine *e, Walk *walk, Visitor *visit, void *data) {
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && walk_next_pair(e, walk, &part, &part);) {
        status = visit(e, part, data);
        if (status == SUCCEEDED && is_compound(part)) status = walk_enter_pair(e, walk, part, part);
    }
    return status;
}

ALWAYS_INLINE Status visit_parts(Engine *e, Cell term, Visitor *visit, void *data) {
    Walk walk = walk_begin(e, &term, &term);
    return walk_end(e, &walk, walk_parts(e, &walk, visit, data));
}

Status check_ground(Engine *e, Cell term);

/* Fails if the variable occurs in the term. */
Status check_absent(Engine *e, Cell variable, Cell term);

/* Adds each variable once, in order of appearance. */
Status collect_variables(Engine *e, Cell term, Cells *variables);
Status list_variables(Engine *e, Cell term, Cell tail, Cell *list);

/* Variable -> how often it occurs. */
Status count_occurrences(Engine *e, Cell term, Table *counts);

/* Adds enough compound parts that every cycle passes through one. */
Status collect_cycles(Engine *e, Cell term, Cells *knots);
Status check_acyclic(Engine *e, Cell term);

/* Counts the list cells at the front of a term. What follows them is `end`, which is a list cell
   only if the list is cyclic. */
size_t skip_list(Cell term, Cell *end);
