/* The table space: for each variant of a call to a tabled procedure, a subgoal with its answers.

   A call's template is a term whose arguments are its variables, followed by its arguments that
   have an answer mode. An answer is a skeleton with a root for each of those. */
#pragma once

#include "database/dictionary.h"

/* The characters of a procedure's `table_modes`. */
enum {
    MODE_INDEX = '_',
    MODE_MINIMUM = '<',
    MODE_MAXIMUM = '>',
    MODE_FIRST = 'f',
    MODE_LAST = 'l',
    MODE_JOIN = 'j', /* by '$join_values'/5 */
};

typedef struct {
    uint32_t size;
    unsigned variables : 31;
    unsigned superseded : 1; /* by a later answer with better values */
    Cell skeleton[];
} Answer;

typedef struct Subgoal {
    struct Subgoal *next; /* with the same hash, or among the abolished */
    Procedure *procedure;
    Cells answers;
    Table index; /* while it is incomplete and has many: hash -> one more than an answer's offset */
    uint32_t width;  /* of its template */
    uint32_t keys;   /* how many of the first roots tell its answers apart */
    uint32_t height; /* on the stack of evaluations, from one; zero once it is complete */
    uint32_t size;
    bool doomed; /* abolished while it was incomplete */
    bool incremental;
    bool in_use;
    Cell skeleton[]; /* of the arguments, with [] for those that have a mode */
} Subgoal;

typedef struct TableSpace {
    Table subgoals; /* hash -> chain */
    Subgoal *abolished;
    size_t used; /* in bytes */
    size_t limit;
    size_t incremental;  /* how many subgoals are of such procedures */
    uint64_t generation; /* of the database, when those were last known to be right */
    Cells skeleton;      /* scratch space */
    Cells bindings;
} TableSpace;

void table_space_free(TableSpace *space);

/* Counts memory against the limit, even if that raises. */
Status charge_table_space(Engine *e, size_t bytes);

/* `*subgoal` is NULL if there is none. */
Status find_subgoal(Engine *e, Procedure *procedure, const Cell *arguments, Subgoal **subgoal,
                    Cell *template);

/* For the call that find_subgoal has just failed to find. */
Status add_subgoal(Engine *e, Procedure *procedure, Cell template, Subgoal **subgoal);

/* The subgoal as a term, with new variables for the arguments that have a mode. */
Status subgoal_term(Engine *e, const Subgoal *subgoal, Cell *term);

/* Frees what only an incomplete subgoal needs. */
void complete_subgoal(Engine *e, Subgoal *subgoal);

/* Later calls do not find it. */
void abolish_subgoal(Engine *e, Subgoal *subgoal);

typedef bool SubgoalFilter(const Subgoal *subgoal, const void *data);

/* With no filter, all of them. Those that are incomplete go when they are complete. */
Status abolish_subgoals(Engine *e, SubgoalFilter *filter, const void *data);

/* Frees the abolished subgoals that no backtrack record still takes answers from. */
void free_abolished(Engine *e);

static inline Answer *answer_at(const Subgoal *subgoal, size_t offset) {
    return (Answer *)(subgoal->answers.items + offset);
}

/* The first answer from an offset on, which is moved past it; or NULL. The last answer is never
   superseded, so there is one if the offset is short of the end. */
static inline const Answer *take_answer(const Subgoal *subgoal, size_t *offset) {
    while (*offset < subgoal->answers.count) {
        const Answer *answer = answer_at(subgoal, *offset);
        *offset += 1 + answer->size;
        if (!answer->superseded) return answer;
    }
    return NULL;
}

/* Fails if the subgoal has this answer. If it has one with the same keys and other values, or any
   such when not `replacing`, that is the `rival`: it is superseded, or else this fails. */
Status add_answer(Engine *e, Subgoal *subgoal, Cell template, bool replacing, const Answer **rival);

Status unify_answer(Engine *e, const Answer *answer, Cell template);
