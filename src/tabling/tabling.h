/* Evaluating tabled calls. manual/internals.md has the scheme.

   The functions that return `const Word *` are the bodies of stubs; see machine/control.h. */
#pragma once

#include "machine/continuation.h"
#include "tabling/tables.h"

/* A call that waits for the answers of an incomplete subgoal. It is in one list at a time: the idle
   ones of its source, or the queue of an evaluation. */
typedef struct Consumer {
    struct Consumer *next;
    const Subgoal *source;
    const Subgoal *owner; /* which its continuation gives answers to */
    size_t offset;        /* of the first answer that it has not had */
    Continuation continuation;
} Consumer;

/* Of an incomplete subgoal. The members after `lowest` matter only while it has a record. */
typedef struct {
    Subgoal *subgoal;
    Consumer *idle;
    size_t lowest; /* the height of the oldest incomplete subgoal that it may depend on */
    size_t outer;  /* the height of the one that was running before it */
    Backtrack *record;
    Consumer *first_queued;
    Consumer *last_queued;
    size_t consumers; /* how many there were when it began */
    size_t bags;
} Evaluation;

typedef struct Tabling {
    VECTOR(Evaluation) evaluations; /* oldest first */
    VECTOR(Consumer *) consumers;
    size_t running;    /* the height of the newest evaluation that has a record; or zero */
    Backtrack *record; /* its record, which no cut may pass; or NULL */
} Tabling;

/* What a record saves that takes answers from a subgoal, or gives them to a consumer. */
enum { ANSWERS_TEMPLATE, ANSWERS_SOURCE, ANSWERS_OFFSET, ANSWERS_CELLS };

const Word *call_tabled(Engine *e);

/* Continuations: a clause has succeeded, or has had its values joined with those of its rival. */
const Word *offer_answer(Engine *e, bool joined);

/* Alternatives. */
const Word *continue_evaluation(Engine *e);
const Word *feed_consumer(Engine *e);
const Word *next_answer(Engine *e);

/* An exception is passing the running evaluation's record, so that subgoal and all newer incomplete
   ones are forgotten. Older ones have had no answers from them. */
void abandon_evaluation(Engine *e);

/* These make and free the table space too. */
bool tabling_create(Engine *e);
void tabling_free(Engine *e);
