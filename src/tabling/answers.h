/* The answers of a subgoal. They lie end to end, in the order in which they were found. */
#pragma once

#include "tabling/tables.h"

typedef struct {
    uint32_t size;
    unsigned variables : 30;
    unsigned superseded : 1;  /* by a later answer with better values; or it has proved false */
    unsigned was_doubted : 1; /* a cell after its skeleton has its doubt, or NULL; see doubts.h */
    Cell skeleton[];
} Answer;

static inline Answer *answer_at(const Subgoal *subgoal, size_t offset) {
    return (Answer *)((uintptr_t)subgoal->answers.items + offset * sizeof(Cell));
}

static inline size_t answer_cells(const Answer *answer) {
    return 1 + (size_t)answer->size + answer->was_doubted;
}

/* The first answer from an offset on, which is moved past it; or NULL. The last answer is never
   superseded, so there is one if the offset is short of the end. */
static inline Answer *take_answer(const Subgoal *subgoal, size_t *offset) {
    while (*offset < subgoal->answers.count) {
        Answer *answer = answer_at(subgoal, *offset);
        *offset += answer_cells(answer);
        if (!answer->superseded) return answer;
    }
    return NULL;
}

#define FOR_EACH_ANSWER(answer, subgoal)                    \
    for (size_t answer##_end = 0, once = 1; once; once = 0) \
        for (Answer * answer; ((answer) = take_answer(subgoal, &answer##_end));)

/* Those that are superseded too. */
#define FOR_EACH_STORED(answer, subgoal)                        \
    for (Answer *answer = answer_at(subgoal, 0);                \
         answer < answer_at(subgoal, (subgoal)->answers.count); \
         (answer) = (Answer *)((Cell *)(answer) + answer_cells(answer)))

static inline size_t offset_of(const Subgoal *subgoal, const Answer *answer) {
    return (size_t)((const Cell *)answer - subgoal->answers.items);
}

/* In bytes, with their index. */
static inline size_t answers_size(const Subgoal *subgoal) {
    return subgoal->answers.capacity * sizeof(Cell) +
           (subgoal->annex ? answer_index_size(&subgoal->annex->index) : 0);
}

/* A rival is an answer with the same keys and other values. */
enum { KEEP_RIVAL = 0, REPLACE_RIVAL = 1, ADD_IN_DOUBT = 2 };

/* Fails if it adds nothing. `*found` is the answer that has these keys afterwards. */
Status add_answer(Engine *e, Subgoal *subgoal, Cell template, unsigned adding, Answer **found);

/* Just after that has failed: whether what it found was no rival, but the answer itself. */
bool was_found_whole(const Subgoal *subgoal, const Answer *found);

/* Of an incomplete subgoal, or one that is just being completed. */
Status check_answer_known(Engine *e, const Subgoal *subgoal, Cell template);
bool has_same_answers(const Subgoal *subgoal, const Subgoal *other);

Status unify_answer(Engine *e, const Answer *answer, Cell template);
