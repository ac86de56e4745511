/* What the parts of the code generator share while they make the code of one clause.

   It makes one pass, in the order of execution. A variable lives in a register from the moment it
   is met. Only when a call is about to destroy the registers does the clause get a frame, and do
   the variables that are still needed get slots in it. */
#pragma once

#include "compiler/assembler.h"
#include "compiler/goals.h"

/* Between two calls, code must not be able to fill the slack of a stack. */
enum { LONGEST_CLAUSE = 60000 }; /* in words */

enum { NOWHERE = -1 };

/* Where things are at one point of the clause. */
typedef struct {
    Variables seen;
    Variables stored;              /* those that are in their slots */
    int16_t homes[MOST_VARIABLES]; /* variable -> its register, or one kept for it; or NOWHERE */
    bool has_frame;
    bool may_wake; /* something may have been bound since woken goals last had their turn */
    bool unreachable;
} State;

typedef struct {
    Assembler *assembler;
    Arena *arena;
    const Plan *plan;
    const Cell *skeleton;
    State state;
    Variables live; /* those whose registers must not be taken just now */
    int16_t
        holders[REGISTER_COUNT]; /* register -> the variable that last had it, if `homes` agrees */
    bool locked[REGISTER_COUNT]; /* it holds something that is no variable's */
    int16_t hints[MOST_VARIABLES]; /* variable -> its place among the next call's arguments */
    int16_t slots[MOST_VARIABLES]; /* variable -> its slot, or NOWHERE */
    int16_t slot_count;
    VECTOR(size_t) frame_sizes; /* the operands that must learn the final `slot_count` */
    VECTOR(intptr_t) slot_sets; /* likewise, in the pool */
} Generator;

static inline bool is_seen(const Generator *g, Cell variable) {
    return has_variable(&g->state.seen, variable_number(variable));
}

static inline bool is_unseen_variable(const Generator *g, Cell part) {
    return is_variable(part) && !is_seen(g, part);
}

/* A variable that occurs only once needs no place. */
static inline bool is_void(const Generator *g, Cell part) {
    return is_variable(part) && !has_variable(&g->plan->repeated, variable_number(part));
}

/* registers.c */

/* The variable in a register, or NOWHERE. */
int holder_of(const Generator *g, Source place);
void set_home(Generator *g, size_t variable, Source place);

/* A locked register. */
Source take_temporary(Generator *g);
void release(Generator *g, Source place);
void release_all(Generator *g);

/* Keeps a register for a variable; the second also counts it as seen, as the next instruction
   will set it. */
Source keep_register(Generator *g, size_t variable);
Source define_variable(Generator *g, size_t variable);

/* The register of a variable, which is loaded or made fresh if need be. */
Source fetch_variable(Generator *g, size_t variable);

void ensure_frame(Generator *g);

/* Puts those of the variables that have been seen into their slots. */
void store_variables(Generator *g, const Variables *variables);

/* The operands r and w. */
intptr_t live_registers(Generator *g, const Variables *live);
intptr_t live_slots(Generator *g, const Variables *live);

/* Forgets the registers of the variables that are in their slots. */
void forget_copies(Generator *g);

State *save_state(Generator *g);
void restore_state(Generator *g, const State *state);

/* terms.c */

void generate_head(Generator *g);
void generate_unification(Generator *g, const Goal *goal);
void generate_arguments(Generator *g, const Goal *goal);

/* Unifies what is in a temporary register, and releases it. */
void unify_temporary(Generator *g, Source place, Cell part);

/* Where a term can be read, after it has been built if need be. */
Source term_source(Generator *g, Cell part);

/* expressions.c */

void generate_is(Generator *g, const Goal *goal);
void generate_test(Generator *g, const Goal *goal, Label otherwise);

/* control.c */

void generate_clause(Assembler *assembler, Arena *arena, const Plan *plan);
