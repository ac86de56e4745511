/* The table space: for each variant of a call to a tabled procedure, a subgoal with its answers.

   A call's template is a term whose arguments are its variables, followed by its arguments that
   have an answer mode. An answer is a skeleton with a root for each of those. */
#pragma once

#include "database/term_set.h"
#include "tabling/answer_index.h"
#include "tabling/chunks.h"

/* The characters of a procedure's `table_modes`. */
enum {
    MODE_INDEX = '_',
    MODE_MINIMUM = '<',
    MODE_MAXIMUM = '>',
    MODE_FIRST = 'f',
    MODE_LAST = 'l',
    MODE_JOIN = 'j', /* by '$join_values'/5 */
};

/* What only some subgoals need. */
typedef struct {
    AnswerIndex index;   /* while it is incomplete and has many answers */
    struct Doubt *doubt; /* whether it has any answer; see doubts.h */
    Cells doubters;      /* the numbers of doubts of other subgoals that rest on its own */
    struct Node *node;   /* see dependencies.h */
    Clause *outline;     /* its entry in `calls` */
    TermSet *answer_set; /* see subsumption.h */
    TermSet *views;
} Annex;

/* A skeleton of so many cells is kept in chunks. The subgoal has their root, and its hash. */
enum { FEWEST_PACKED = 96, PACKED_ROOT = 0, PACKED_HASH, PACKED_CELLS };

typedef struct Subgoal {
    struct Subgoal *next; /* with the same hash, or among the abolished */
    Procedure *procedure;
    Cells answers;
    Annex *annex;    /* or NULL */
    uint32_t width;  /* of its template */
    uint32_t keys;   /* how many of the first roots tell its answers apart */
    uint32_t height; /* on the stack of evaluations, from one; zero once it is complete */
    uint32_t size;
    bool has_truth; /* one of its answers is in no doubt */
    bool has_doubts;
    bool is_special; /* a new answer needs more than to be stored */
    bool is_closed;  /* it has all the answers that it needs, or may have */
    bool is_view;    /* its answers come from a more general subgoal */
    bool doomed;     /* abolished while it was incomplete */
    bool is_abolished : 1;
    bool is_former : 1;     /* its answers have yet to be compared with those of its successor */
    bool was_contested : 1; /* an answer mode has compared an answer that was in doubt */
    bool in_use : 1;
    Cell skeleton[]; /* of the arguments, with [] for those that have a mode */
} Subgoal;

typedef enum { SUBGOAL_SIZE, ANSWER_SIZE, ANSWER_COUNT, RESTRAINT_COUNT } Restraint;

#define NO_LIMIT SIZE_MAX

/* Of one procedure. */
typedef struct Tables {
    Procedure *procedure;
    Table subgoals;      /* hash -> chain */
    TermSet *calls;      /* their outlines, once that pays; see outlines.h */
    size_t passed_over;  /* by the searches that have done without it */
    TermSet *readings;   /* if it is dynamic; see dependencies.h */
    bool is_bookkeeping; /* likewise: tables change it, and do not follow it */
    bool is_subsumptive;
    size_t limits[RESTRAINT_COUNT]; /* see restraints.h */
} Tables;

typedef struct TableSpace {
    VECTOR(Tables *) procedures;
    Chunks chunks;
    Subgoal *abolished;
    ptrdiff_t patience; /* how many more bytes may be abolished before it pays to free them */
    size_t used;        /* in bytes, without the chunks */
    size_t limit;
    Table doubts; /* number, as an integer cell -> Doubt */
    int64_t doubts_made;
    TermSet *support_bindings;
    struct Graph *graph; /* see dependencies.h; NULL until a table is incremental */
    struct Node *reader; /* of the incremental subgoal whose clause is running, or NULL */
    size_t limits[RESTRAINT_COUNT]; /* for a procedure that has none of its own */
    uint8_t actions[RESTRAINT_COUNT];
    Cells skeleton; /* scratch space */
    uint64_t hash;  /* of the call that is in it */
    Cells bindings;
} TableSpace;

void table_space_free(Engine *e);

static inline size_t table_space_used(const TableSpace *space) {
    return space->used + space->chunks.bytes;
}

/* Counts memory against the limit, even if that raises. */
Status charge_table_space(Engine *e, size_t bytes);

/* These make them if there are none. */
Status tables_of(Engine *e, Procedure *procedure, Tables **tables);
Status annex_of(Engine *e, Subgoal *subgoal, Annex **annex);

static inline bool is_packed(const Subgoal *subgoal) {
    return subgoal->size >= FEWEST_PACKED;
}

/* Makes the scratch skeleton. The variables are left on the copy stack, in order, from the old top
   on. */
Status make_skeleton(Engine *e, const Cell *roots, size_t count, size_t *variables);

/* So many cells of scratch space, for a skeleton's variables. */
Status clear_bindings(Engine *e, size_t count, Cell **bindings);

/* `*subgoal` is NULL if there is none. The procedure must have its `tables`. */
Status find_subgoal(Engine *e, Procedure *procedure, const Cell *arguments, Subgoal **subgoal,
                    Cell *template);

/* For the call that find_subgoal has just looked for. */
Status add_subgoal(Engine *e, Procedure *procedure, Cell template, Subgoal **subgoal);

/* The subgoal as a term, with new variables for the arguments that have a mode. */
Status subgoal_term(Engine *e, const Subgoal *subgoal, Cell *term);

/* Likewise, as Module:Goal. */
Status qualified_subgoal(Engine *e, const Subgoal *subgoal, Cell *term);

/* Frees what only an incomplete subgoal needs. */
void complete_subgoal(Engine *e, Subgoal *subgoal);

/* Retires it; but one that was being evaluated again is left stale, with its former answers. */
void abandon_subgoal(Engine *e, Subgoal *subgoal);

/* Later calls do not find it. It is freed by free_abolished. */
void retire_subgoal(Engine *e, Subgoal *subgoal);

/* Frees the retired subgoals that no backtrack record still takes answers from. That takes a look
   at every record, so unless it is `urgent` it waits until there are enough to pay for it. */
void free_abolished(Engine *e, bool urgent);
