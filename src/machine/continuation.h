/* Continuations that are kept away from the stacks, to be run any number of times. */
#pragma once

#include "term/copy.h"

/* A cell that names a backtrack record: the barrier of a cut, or a catch/3. */
typedef struct {
    size_t offset;
    const Backtrack *record; /* that is gone; its address still gives the order */
    bool is_condition;
} Level;

typedef struct {
    Bag bag;
    VECTOR(Level) levels; /* oldest record first */
    bool is_in_condition; /* one whose other branch will run in the meantime */
} Continuation;

/* Keeps a term, together with the running frames as far as `last`. Their cuts and catches lead to
   records no older than `oldest`. */
Status continuation_capture(Engine *e, Cell term, const Frame *last, const Backtrack *oldest,
                            Continuation *continuation);

/* Puts a copy of the frames on top of the running one, and gives the copy of the term. Each record
   that they name is made anew, with no alternative, so a cut reaches back to this moment only.
   That of a condition is an `assumed_condition`, and saves the `culprit`. */
Status continuation_restore(Engine *e, const Continuation *continuation, Cell culprit, Cell *term);

size_t continuation_size(const Continuation *continuation);
void continuation_free(Continuation *continuation);
