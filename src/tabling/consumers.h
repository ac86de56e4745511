/* What a tabled call gets from its subgoal: answers at once, or a place to wait for them. */
#pragma once

#include "tabling/tabling.h"

const Word *consume(Engine *e, Subgoal *subgoal, Cell template, unsigned manner);

/* Whether a call from here could wait without an error. */
bool can_wait(const Engine *e);

/* The subgoal has a new answer. */
void wake_consumers(const Engine *e, const Subgoal *subgoal);

void enqueue(Evaluation *evaluation, Consumer *first, Consumer *last);

/* The next that the running evaluation has work for, or NULL. */
Consumer *next_consumer(const Engine *e);
const Word *resume_consumer(Engine *e, Consumer *consumer);

/* When there is none: queues some of the negations that wait, if any do. */
Status release_negations(Engine *e);

/* Frees all but the first so many. */
void free_consumers(Engine *e, size_t kept);

/* Alternatives. */
const Word *feed_consumer(Engine *e);
const Word *next_answer(Engine *e);

/* A condition has succeeded after its other branch was taken. Raises. */
const Word *refuse_assumption(Engine *e, const Backtrack *record);
