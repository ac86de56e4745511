/* Answers that are in doubt, because their proofs have taken something on trust.

   A negation that cannot be decided yet is *delayed*: the proof goes on, and the engine's `delays`
   gain a literal. So does a proof that uses a doubted answer. An answer that is found with delays
   has a doubt, for which each such list is a support. When subgoals are completed their doubts are
   resolved by the well-founded semantics, and those that remain are undefined.

   A literal is the number of a doubt, negated if it says that the doubt is false. It may outlive
   the doubt, and then it is just undefined. Among the delays, that of an answer with variables is
   Literal-Template, so that a support can say which of them it shares. */
#pragma once

#include "tabling/answers.h"

typedef enum { IN_DOUBT, PROVED, REFUTED, UNDEFINED } Truth;

typedef struct Support {
    struct Support *next;
    struct Doubt *head;
    Clause *bindings; /* the answer's template and the delays, if any of those has one; or NULL */
    uint32_t count;
    uint32_t unproved; /* these three are for well_founded.c */
    uint32_t unsourced;
    bool is_dead;
    Cell literals[];
} Support;

/* The offset of a subgoal's own doubt, which is whether it has any answer. If it is ground, that is
   the doubt of its answer too. */
#define ANY_ANSWER SIZE_MAX

typedef struct Doubt {
    Cell number;
    Subgoal *subgoal;
    size_t offset; /* of its answer */
    Support *supports;
    Truth truth;
    bool has_lost_source; /* the rest is for well_founded.c */
    const Support *source;
    struct Occurrence *occurrences;
} Doubt;

static inline Doubt *doubt_of(const Answer *answer) {
    return answer->was_doubted ? (Doubt *)answer->skeleton[answer->size] : NULL;
}

static inline bool is_negative(Cell literal) {
    return small_value(literal) < 0;
}

static inline Doubt *doubt_in(const Engine *e, Cell literal) {
    return table_get(&e->tables->doubts, small(llabs(small_value(literal))));
}

/* It is made if there is none. */
Status doubt_of_subgoal(Engine *e, Subgoal *subgoal, Doubt **doubt);

/* These add to the engine's `delays`. */
void delay_answer(Engine *e, const Answer *answer, Cell template);
void delay_negation(Engine *e, const Doubt *doubt);

/* As add_answer, for one that rests on a list of literals. A second proof of an answer adds a
   support, or ends the doubt, and then this fails. */
Status add_proof(Engine *e, Subgoal *subgoal, Cell template, Cell delays, unsigned adding,
                 Answer **found);

Status add_support(Engine *e, Doubt *doubt, Cell template, Cell delays);
void free_support(Engine *e, Support *support);
void free_doubt(Engine *e, Doubt *doubt);
void free_doubts(Engine *e, Subgoal *subgoal);
