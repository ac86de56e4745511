/* Visiting the parts of terms, without recursion and without being trapped by a cycle. */
#pragma once

#include "term/error.h"
#include "term/marks.h"
#include "term/stacks.h"

/* A long walk takes samples of where it is. Each one decides how far off the next is, so a walk
   that comes the same way again soon takes the same samples. If half of them are such, it is going
   round a cycle or through shared parts. From then on it notes every part that it enters, and
   enters no pair again, and no part of one term more than twice, which still tells a variable that
   is repeated from one that is not. So an ordinary term costs little more than a subtraction, and
   any term costs in proportion to its own cells. */
typedef struct {
    Table pairs;    /* the samples, and the pairs for which `partners` has no room */
    Marks partners; /* of each part: the first part that it was entered with */
    size_t revisits;
    bool is_exact;
} Notes;

typedef struct {
    ptrdiff_t budget; /* in arguments, until the next sample */
    Notes *notes;     /* not in line, so that a walk can live in registers */
} Guard;

enum { FIRST_SAMPLE = 256, SAMPLE_DISTANCE = 64 };

/* Fails if a pair of compound terms need not be entered again. */
Status guard_note(Engine *e, Notes *notes, Cell a, Cell b);
void notes_free(Notes *notes);

/* Whether a walk over one term may have left out a part. */
static inline bool guard_is_exact(const Guard *guard) {
    return guard->notes && guard->notes->is_exact;
}

ALWAYS_INLINE Status guard_enter(Engine *e, Guard *guard, Cell a, Cell b, size_t arity) {
    guard->budget -= (ptrdiff_t)arity;
    if (LIKELY(guard->budget >= 0)) return SUCCEEDED;
    if (!guard->notes) guard->notes = calloc(1, sizeof(Notes));
    Status status = guard_note(e, guard->notes, a, b);
    guard->budget = guard_is_exact(guard) ? -1 : (ptrdiff_t)(hash_word(a) % (2 * SAMPLE_DISTANCE));
    return status;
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
    return (Walk){left, right, 1, e->work.count, {FIRST_SAMPLE}};
}

ALWAYS_INLINE Status walk_end(Engine *e, Walk *walk, Status status) {
    e->work.count = walk->base;
    if (UNLIKELY(walk->guard.notes != NULL)) notes_free(walk->guard.notes);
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

/* `*whole` says whether that was each occurrence of each part, so that the term is finite. */
ALWAYS_INLINE Status visit_and_tell(Engine *e, Cell term, Visitor *visit, void *data, bool *whole) {
    Walk walk = walk_begin(e, &term, &term);
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && walk_next_pair(e, &walk, &part, &part);) {
        status = visit(e, part, data);
        if (status == SUCCEEDED && is_compound(part))
            status = walk_enter_pair(e, &walk, part, part);
    }
    *whole = !guard_is_exact(&walk.guard);
    return walk_end(e, &walk, status);
}

ALWAYS_INLINE Status visit_parts(Engine *e, Cell term, Visitor *visit, void *data) {
    return visit_and_tell(e, term, visit, data, &(bool){false});
}

Status check_ground(Engine *e, Cell term);

/* Fails if the variable occurs in the term. */
Status check_absent(Engine *e, Cell variable, Cell term);

/* Adds each variable once, in order of appearance. */
Status collect_variables(Engine *e, Cell term, Cells *variables);
Status list_variables(Engine *e, Cell term, Cell tail, Cell *list);

/* Variable -> 1 if it occurs once, and otherwise more. */
Status count_occurrences(Engine *e, Cell term, Table *counts);

/* Adds enough compound parts that every cycle passes through one. */
Status collect_cycles(Engine *e, Cell term, Cells *knots);
Status check_acyclic(Engine *e, Cell term);

/* For a walk of another kind, which looks for a cycle when it has come so far. */
enum { SUSPICIOUS_SIZE = 16 * 1024 };

/* Raises representation_error(acyclic_term) if there is one. */
Status expect_acyclic(Engine *e, Cell term);

/* Counts the list cells at the front of a term. What follows them is `end`, which is a list cell
   only if the list is cyclic. */
size_t skip_list(Cell term, Cell *end);
