/* Evaluating tabled calls. manual/internals.md has the scheme.

   The functions that return `const Word *` are the bodies of stubs; see machine/control.h. */
#pragma once

#include "machine/continuation.h"
#include "tabling/answers.h"

/* A call that waits for an incomplete subgoal. It is in one list at a time: the idle ones of its
   source, the negations, or the queue of an evaluation. */
typedef struct Consumer {
    struct Consumer *next;
    Subgoal *source;
    const Subgoal *owner; /* which its continuation gives answers to */
    size_t offset;        /* of the first answer that it has not had */
    bool is_negation;
    bool is_sure;    /* its source was known to get no more answers when it was queued */
    bool has_delays; /* they are kept with its template */
    Continuation continuation;
} Consumer;

/* Of an incomplete subgoal. The members from `outer` on matter only while it has a record. */
typedef struct {
    Subgoal *subgoal;
    Consumer *idle;
    size_t lowest;    /* the height of the oldest incomplete subgoal that it may depend on */
    size_t answers;   /* how many it has, if it is special */
    bool may_grow;    /* for release_negations */
    Subgoal *general; /* if it is a view */
    Clause *view_entry;
    size_t outer; /* the height of the one that was running before it */
    Backtrack *record;
    Consumer *first_queued;
    Consumer *last_queued;
    size_t consumers; /* how many there were when it began */
    size_t negations; /* likewise */
    size_t bags;
    size_t effort; /* that has gone into finding out which of its negations are sure */
    struct Node *outer_reader;
} Evaluation;

typedef VECTOR(Consumer *) Consumers;

typedef struct Tabling {
    VECTOR(Evaluation) evaluations; /* oldest first */
    Consumers consumers;
    Consumers negations;   /* that wait until nothing else is left to do */
    Consumers assumptions; /* those in a condition whose other branch has been taken */
    size_t running;        /* the height of the newest evaluation that has a record; or zero */
    Backtrack *record;     /* its record, which no cut may pass; or NULL */
} Tabling;

static inline Evaluation *evaluation_at(const Engine *e, size_t height) {
    return &e->tabling->evaluations.items[height - 1];
}

static inline Evaluation *running_evaluation(const Engine *e) {
    return evaluation_at(e, e->tabling->running);
}

/* What a record saves that takes answers from a subgoal, or gives them to a consumer. */
enum { ANSWERS_TEMPLATE, ANSWERS_SOURCE, ANSWERS_OFFSET, ANSWERS_CELLS };

/* The manner of a call. lib/system/tabling.pl knows the first. */
enum { NEGATED = 1, UNRESTRAINED = 2 };

const Word *call_tabled(Engine *e, unsigned manner);

/* Continuations: a clause has succeeded; or a goal has, that joined or restrained its answer. */
const Word *offer_answer(Engine *e, bool is_final);

/* An alternative. */
const Word *continue_evaluation(Engine *e);

/* An exception is passing the running evaluation's record, so that subgoal and all newer incomplete
   ones are forgotten. Older ones have had no answers from them. */
void abandon_evaluation(Engine *e);

/* These make and free the table space too. */
bool tabling_create(Engine *e);
void tabling_free(Engine *e);
