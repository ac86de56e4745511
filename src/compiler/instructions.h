/* The instruction set. src/engine/steps_*.h say what each instruction does.

   An instruction is a word that holds the address of its handler, and then a word for each letter
   of its signature:

     s  source: the address of a register or of a constant    p  name; see database/names.h
     t  target: the address of a register                     m  module
     y  slot of the frame                                     f  evaluable function
     c  constant or functor                                   k  skeleton of a ground term
     n  number                                                h  switch table
     l  label: where to go, or where to go if a test fails    r  live registers
     e  the entry that the procedure had last time
     w  live slots, or NULL if the clause has no frame. It comes last, so that a continuation finds
        it in the word before. */
#pragma once

#include "database/dictionary.h"
#include "term/compare.h"

// clang-format off
#define INSTRUCTIONS(X)                                                                         \
    /* Moving */                                                                                \
    X(move, "st") X(load, "yt") X(store, "sy") X(load_argument, "snt")                          \
    /* Building */                                                                              \
    X(put_variable, "t") X(put_structure, "ct") X(put_list, "t") X(put_pair, "sst")             \
    X(put_term, "kt") X(set_variable, "t") X(set_value, "s") X(set_slot, "y") X(set_void, "")   \
    /* Unifying */                                                                              \
    X(get_value, "ss") X(get_constant, "sc") X(get_structure, "sc") X(get_list, "s")            \
    X(get_term, "sk") X(unify_variable, "t") X(unify_value, "s") X(unify_constant, "c")         \
    X(unify_void, "")                                                                           \
    /* Testing */                                                                               \
    X(test_tags, "snl") X(test_type, "snl") X(identical, "ssl") X(not_identical, "ssl")         \
    X(ordered, "ssnl") X(may_equal, "scl") X(test_meaning, "ppl")                               \
    /* In place of some of those above, once the flag occurs_check has been on */               \
    X(checked_get_value, "ss") X(checked_get_structure, "sc") X(checked_get_list, "s")          \
    X(checked_unify_value, "s")                                                                 \
    /* Arithmetic */                                                                            \
    X(less, "ssl") X(at_most, "ssl") X(same_value, "ssl") X(other_value, "ssl")                 \
    X(add, "sst") X(subtract, "sst") X(multiply, "sst") X(divide, "sst") X(quotient, "sst")     \
    X(modulo, "sst") X(bit_and, "sst") X(bit_or, "sst") X(shift_left, "sst")                    \
    X(shift_right, "sst") X(evaluate, "st") X(function_1, "fst") X(function_2, "fsst")          \
    /* Calling */                                                                               \
    X(allocate, "n") X(deallocate, "") X(call, "pew") X(execute, "pe") X(proceed, "")           \
    X(context, "m") X(qualify, "t") X(take_context, "t") X(jump, "l") X(wake, "rw")             \
    X(routine_0, "prw") X(routine_1, "psrw") X(routine_2, "pssrw") X(routine_3, "psssrw")       \
    X(routine_4, "pssssrw") X(routine_5, "psssssrw") X(routine_arg, "psssrw")                   \
    X(routine_functor, "psssrw") X(routine_compare, "psssrw")                                   \
    /* Choosing a clause */                                                                     \
    X(branch, "tll") X(case, "tcl") X(load_key, "st")                                           \
    X(switch, "tllh") X(switch_order, "ssllll") X(try, "ln") X(retry, "ln") X(trust, "ln")      \
    /* Backtracking inside a clause */                                                          \
    X(try_else, "ltrw") X(else, "r") X(mark, "t") X(check_level, "t") X(cut, "srw")             \
    X(commit, "srw") X(soft_cut, "s") X(fail, "") X(count_redo, "p") X(condition, "")           \
    /* Only in the engine's own stubs */                                                        \
    X(prepare, "") X(forward, "") X(interpret, "") X(interpret_next, "") X(meta_call, "")       \
    X(run_routine, "") X(retry_routine, "") X(resume, "") X(discard, "") X(clean_up, "")        \
    X(watch, "") X(watch_meta_call, "") X(throw, "") X(exit, "n") X(call_tabled, "")            \
    X(offer_answer, "n") X(continue_evaluation, "") X(feed_consumer, "") X(next_answer, "")     \
    X(attend, "") X(call_within, "") X(call_determinate, "") X(exit_determinate, "")            \
    X(fail_determinate, "") X(run_body, "") X(leave_level, "") X(act, "n")
// clang-format on

#define OPCODE(name, signature) OP_##name,
typedef enum { INSTRUCTIONS(OPCODE) OPCODE_COUNT, OP_none = OPCODE_COUNT } Opcode;
#undef OPCODE

/* In words. */
#define SIZE(name, signature) SIZE_##name = sizeof(signature),
enum { INSTRUCTIONS(SIZE) SIZE_none = 0 };
#undef SIZE

enum { MOST_INLINE_ARGUMENTS = 5 };

extern const char *const opcode_names[OPCODE_COUNT];
extern const char *const opcode_signatures[OPCODE_COUNT];

/* For `test_type`: the types that a tag alone does not decide. */
typedef enum { TYPE_INTEGER, TYPE_FLOAT, TYPE_NUMBER, TYPE_STRING } BoxedType;

/* The numbers of some registers or slots. */
typedef struct {
    uint16_t count;
    uint16_t frame_size; /* if they are slots */
    uint16_t items[];
} Live;

typedef struct {
    Cell key;
    const Word *label;
} SwitchCase;

typedef struct {
    const Word *by_tag[TAG_COUNT]; /* for a key that is not among the cases */
    size_t mask;
    SwitchCase cases[]; /* open addressing; at least one is free */
} SwitchTable;

static inline size_t switch_hash(Cell key) {
    return key * 0x9E3779B97F4A7C15U >> 52;
}

/* Gives the instruction to go on with; see machine/control.h. */
typedef const Word *Action(Engine *e);

union Word {
    Action *action;
    const void *handler;
    Cell *cell; /* s and t */
    Cell constant;
    size_t number; /* n and y */
    const Word *label;
    Procedure *procedure;
    Module *module;
    const struct Evaluable *function;
    const Cell *skeleton; /* whose first cell is its root */
    const SwitchTable *table;
    const Live *live;
};
