/* The machine's own code and state: the stubs that calls and records lead to, and the ways from C
   back into the instruction loop.

   A function that returns `const Word *` gives the instruction to go on with. That is the stub
   `fail` if it has failed, and the stub `throw` if it has raised. */
#pragma once

#include "compiler/instructions.h"
#include "database/names.h"
#include "term/atom.h"
#include "term/copy.h"
#include "term/stacks.h"

/* An instruction with an operand, and in front of it the live slots that a continuation needs. */
typedef struct {
    Word slots;
    Word code[2];
} Stub;

enum { MOST_ROUTINE_ARGUMENTS = 32, MOST_RETRY_CELLS = 8, WIDEST_CALL = 16, BACKTRACE_DEPTH = 64 };

enum { SMALL_BALL = 64 }; /* in cells; there is always room for one */

/* A goal that C code is running; see engine/query.h. */
typedef struct Query {
    struct Query *outer;
    size_t depth;
    Backtrack *barrier;
    bool started;
    bool finished;

    /* The state of the caller. */
    Frame *frame;
    const Word *continuation;
    Procedure *procedure;
    Module *context;
    size_t bags;
    Cell *registers; /* if it is a routine, whose clause may be counting on them */
} Query;

typedef struct Control {
    Stub prepare, forward, interpret, meta_call, call_within,
        run_routine;                                           /* entries of procedures */
    Stub call_determinate, exit_determinate, fail_determinate; /* for det/1 */
    Stub watch, watch_meta_call; /* entries of those that are watched */
    Stub interpret_next, retry_routine, discard, catch, clean_up; /* alternatives of records */
    Stub call_body, leave_level, leave_goal, call_wrapper, call_unwrapped, call_guarded;
    Stub exit_reset, resume_frames, resumed_condition; /* see machine/delimited.h */
    Stub attend, resume, proceed, fail, throw;
    Stub call_tabled, offer_answer, offer_joined, continue_evaluation, feed_consumer, next_answer;
    Stub call_table, continue_refreshing, assumed_condition;
    Stub succeeded, exhausted, raised; /* the ways out of the loop */

    Procedure *call;
    Procedure *run_body;
    Procedure *solve;
    Procedure *truth;
    Procedure *rethrow; /* it leaves the backtrace as it is */

    Cell arguments[MOST_INLINE_ARGUMENTS]; /* of a routine that is called in line */
    Cell delegate;                         /* the goal that a routine has left to be called */
    int64_t fuel_issued;                   /* in all */
    int64_t inference_limit;               /* a program's own, which it can catch */
    int64_t host_limit;                    /* one that stops the program for good */

    int64_t limit_shelter; /* the depth of shelter at which `inference_limit` was set */
    int limit_waits;       /* how often its passing has been put off */
    unsigned held_events;  /* signals that wait for the end of a shelter */

    Table shapes;         /* hash -> a shape of body; see engine/shapes.h */
    Table points;         /* hash -> the atom of a point of return; see machine/delimited.h */
    Table owners;         /* address of code -> where it belongs; see engine/ancestors.h */
    uint64_t owners_from; /* how much code had been retired when those were found */
    size_t idle_calls;    /* that were watched for their depth while there was no limit on it */

    double sampled_at; /* by the profiler, in processor time */

    Query *query;     /* the innermost */
    VECTOR(Bag) bags; /* of findall/3, innermost last */
    Bag host_ball;    /* the last exception that the host was given */
    Bag abandoned;    /* the system's clean-up handlers that is_stopping has kept from running */
    Bag ball;         /* the exception, while the stacks unwind */
    const Word
        *backtrace[BACKTRACE_DEPTH]; /* code that was running at the last error; NULL ends it */
} Control;

/* The engine must have its `handlers`. */
bool control_create(Engine *e);
void control_free(Engine *e);

/* A stub that has a function go on. As a continuation, it has so many slots, all of them live. */
void make_action(const Engine *e, Stub *stub, Action *action, size_t slots);

/* Whether a record is that of a condition which has yet to succeed. */
static inline bool is_condition(const Engine *e, const Backtrack *record) {
    return record->alternative[-1].handler == e->handlers[OP_condition];
}

/* Has the next call return to a stub, in a new frame whose slots are to be filled in. */
static inline Cell *push_stub_frame(Engine *e, const Stub *stub) {
    e->frame = push_frame(e, e->frame, e->continuation, stub->slots.live->frame_size);
    e->continuation = stub->code;
    return e->frame->slots;
}

/* The slots can be read until the next frame is pushed. */
static inline const Cell *pop_frame(Engine *e) {
    const Frame *frame = e->frame;
    e->continuation = frame->continuation;
    e->frame = frame->parent;
    return frame->slots;
}

static inline const Live *live_at(const Word *continuation) {
    static const Live nothing = {0};
    return continuation[-1].live ? continuation[-1].live : &nothing;
}

Status define_routine(Engine *e, Module *module, const Routine *routine);

/* `meta_call` or `run_routine` has the procedure to itself. */
Status define_native(Engine *e, Module *module, Cell functor, const Word *start, unsigned flags,
                     Procedure **procedure);

/* Calls what a name means. The arguments are in the registers, and `context` has been set. */
static inline const Word *enter(Engine *e, Procedure *name) {
    Procedure *meaning = name->meaning;
    e->procedure = meaning ? meaning : name;
    e->registers[CUT_REGISTER] = disguise(e->backtrack);
    return meaning ? meaning->start : e->control->prepare.code;
}

/* Likewise, but goals that have been woken come first. */
static inline const Word *enter_after_woken(Engine *e, Procedure *name) {
    const Word *start = enter(e, name);
    return e->woken.count > 0 ? e->control->attend.code : start;
}

/* DELEGATED leads into the engine's `procedure`. */
const Word *continue_after(Engine *e, Status status);
const Word *call_delegate(Engine *e);

/* For any routine to return: it then goes on as the goal does. */
Status delegate(Engine *e, Cell goal);

/* A procedure of the module system that takes its arguments from the registers. */
Status system_procedure(Engine *e, const char *name, size_t arity, Procedure **procedure);

static inline int64_t inferences_so_far(const Engine *e) {
    return e->control->fuel_issued - e->fuel;
}

/* halt/1 and the host's limit end every running query, and no handler of the program runs. */
static inline bool is_stopping(const Engine *e) {
    return e->halting || inferences_so_far(e) > e->control->host_limit;
}

/* Gives the engine fuel for as many calls as the limits allow. */
void refuel(Engine *e);

/* The frame that the clauses of a tabled call return to; see tabling/tabling.h. */
enum { FRAME_TEMPLATE, FRAME_SUBGOAL, ANSWER_FRAME_SLOTS };

/* The frame that the clauses of a procedure declared with det/1 return to. The culprit is that
   procedure, or else the indicator of one whose clause has $/0. */
enum { DETERMINATE_CULPRIT, DETERMINATE_RECORD, DETERMINATE_SLOTS };

/* A suspension is a frame that keeps the registers while another goal runs. */
enum {
    KEPT_REGISTERS,
    KEPT_CONTEXT,
    KEPT_PROCEDURE,   /* to call afterwards; or NULL */
    KEPT_INSTRUCTION, /* to go on with otherwise */
    KEPT_END,         /* of the instruction that paused, after its operands r and w */
    KEPT_SLOTS,
};

enum { CATCH_PATTERN, CATCH_RECOVERY, CATCH_BAGS, CATCH_CELLS };
enum { CLEANUP_HANDLER, CLEANUP_OUTER, CLEANUP_CELLS };

/* The record of a catch/3, whose frame it names but keeps nothing of alive. */
Backtrack *push_catch(Engine *e, Frame *frame, Cell pattern, Cell recovery);

void drop_bags(Engine *e, size_t count);

/* A call of the procedure, as a term. */
Cell goal_of(Engine *e, const Procedure *procedure, const Cell *arguments);

/* Of several modules in front of a term, only the innermost counts. */
ALWAYS_INLINE Cell once_qualified(Cell term) {
    if (LIKELY(!has_functor(argument(term, 1), FUNCTOR(colon, 2)))) return term;
    Cell innermost = innermost_qualified(term);
    return innermost ? innermost : term;
}

/* Does to the registers what the code of the `procedure` would do with the `context`. */
void use_context(Engine *e);

/* The goal as its clauses get it from a caller in `context`. */
Cell with_qualified_arguments(Engine *e, const Procedure *procedure, const Cell *arguments,
                              const Module *context);
