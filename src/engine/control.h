/* The engine's own code and state: what the instruction loop falls back on when an instruction has
   more to do than its few lines.

   A function here that returns `const Word *` gives the instruction to go on with. That is the stub
   `fail` if it has failed, and the stub `throw` if it has raised. */
#pragma once

#include "compiler/instructions.h"
#include "engine/tabling.h"
#include "term/copy.h"
#include "term/stacks.h"

/* An instruction with an operand, and in front of it the live slots that a continuation needs. */
typedef struct {
    Word slots;
    Word code[2];
} Stub;

enum { MOST_ROUTINE_ARGUMENTS = 32, MOST_RETRY_CELLS = 8, WIDEST_CALL = 16, BACKTRACE_DEPTH = 64 };

typedef struct Control {
    Stub prepare, forward, interpret, meta_call, run_routine; /* entries of procedures */
    Stub watch, watch_meta_call; /* entries of those that are watched */
    Stub interpret_next, retry_routine, discard, catch, clean_up; /* alternatives of records */
    Stub resume, proceed, fail, throw;
    Stub call_tabled, offer_answer, offer_joined, continue_evaluation, feed_consumer, next_answer;
    Stub succeeded, exhausted, raised; /* the ways out of the loop */

    Procedure *call;
    Procedure *solve;
    Procedure *truth;
    Procedure *rethrow; /* it leaves the backtrace as it is */

    Cell arguments[MOST_INLINE_ARGUMENTS]; /* of a routine that is called in line */
    Cell delegate;                         /* the goal that a routine has left to be called */
    int64_t fuel_issued;                   /* in all */
    int64_t inference_limit;               /* a program's own, which it can catch */
    int64_t host_limit;                    /* one that stops the program for good */

    int signal_waits; /* how often a signal has been put off */

    double sampled_at; /* by the profiler, in processor time */

    TableSpace tables;
    Tabling tabling;

    struct Query *query; /* the innermost */
    VECTOR(Bag) bags;    /* of findall/3, innermost last */
    Bag host_ball;       /* the last exception that the host was given */
    Bag ball;            /* the exception, while the stacks unwind */
    const Word
        *backtrace[BACKTRACE_DEPTH]; /* code that was running at the last error; NULL ends it */
} Control;

bool control_create(Engine *e);
void control_free(Engine *e);

/* loop.c. With a NULL start it only fills in the engine's `handlers`. */
Status run(Engine *e, const Word *start);

/* calls.c */

Status define_routine(Engine *e, Module *module, const Routine *routine);

/* Runs a routine's function. The libraries are written in the default dialect, so under the flag
   iso an adaptive routine turns that off while it works for one. */
Status apply_under_iso(Engine *e, const Procedure *routine, const Cell *args);

static inline Status apply_routine(Engine *e, const Procedure *routine, const Cell *args) {
    return UNLIKELY(e->flags.iso) ? apply_under_iso(e, routine, args) : routine->function(e, args);
}

/* `meta_call` or `run_routine` has the procedure to itself. */
Status define_native(Engine *e, Module *module, Cell functor, const Word *entry,
                     Procedure **procedure);

/* Calls a procedure whose arguments are in the registers. */
const Word *enter(Engine *e, Procedure *procedure);

/* DELEGATED leads into the engine's `procedure`. */
const Word *continue_after(Engine *e, Status status);
const Word *call_delegate(Engine *e);

/* For call/N: finds the `procedure` of the goal in the first register, and puts its arguments in
   place. Returns DELEGATED. */
Status spread_goal(Engine *e, size_t extra);

const Word *prepare_procedure(Engine *e);
const Word *interpret_first(Engine *e);
const Word *interpret_next(Engine *e);
const Word *call_goal(Engine *e, size_t extra);
const Word *run_routine(Engine *e);
const Word *retry_routine(Engine *e);

/* For a CONTROL routine, whose args[arity] is NO_CELL at first. Has backtracking call it again,
   with the cells that this returns after its arguments. It must come before the routine binds
   anything. */
Cell *retry_later(Engine *e, const Cell *args, size_t cells);

/* For any routine to return: it then goes on as the goal does. */
Status delegate(Engine *e, Cell goal);

/* Likewise: unifies a term with each element of a list that it matches. */
Status unify_each(Engine *e, Cell term, Cell list);

/* A procedure of the module system that takes its arguments from the registers. */
Status system_procedure(Engine *e, const char *name, size_t arity, Procedure **procedure);

/* events.c */

/* A suspension is a frame that keeps the registers while another goal runs. */
enum {
    KEPT_REGISTERS,
    KEPT_CONTEXT,
    KEPT_PROCEDURE,   /* to call afterwards; or NULL */
    KEPT_INSTRUCTION, /* to go on with otherwise */
    KEPT_END,         /* of the instruction that paused, after its operands r and w */
    KEPT_SLOTS,
};

/* Has '$signal'/1 run before the call that is about to be made. */
Status divert_to_signal(Engine *e, const char *name);

/* At a call, when the alert has been raised. */
const Word *attend(Engine *e);

/* At an instruction with operands r and w. Runs the woken goals, or else cuts back to `barrier` and
   runs the clean-up handlers; then runs the instruction again. */
const Word *pause_clause(Engine *e, const Word *instruction, const Word *end, Backtrack *barrier);

/* After a routine called in line has raised, delegated or woken goals. */
const Word *finish_routine(Engine *e, const Word *instruction, Status status);
const Word *resume(Engine *e);

/* signals.c */

static inline int64_t inferences_so_far(const Engine *e) {
    return e->control->fuel_issued - e->fuel;
}

/* Gives the engine fuel for as many calls as the limits allow. */
void refuel(Engine *e);

/* Those of `events`, and the passing of a limit on inferences. */
Status deliver_signals(Engine *e, unsigned events);

/* exceptions.c */

enum { CATCH_PATTERN, CATCH_RECOVERY, CATCH_BAGS, CATCH_CELLS };
enum { CLEANUP_HANDLER, CLEANUP_OUTER, CLEANUP_CELLS };

/* The record of a catch/3, whose frame it names but keeps nothing of alive. */
Backtrack *push_catch(Engine *e, Frame *frame, Cell pattern, Cell recovery);

/* Finds the handler of the exception, which was raised at `place`. */
const Word *unwind(Engine *e, const Word *place);

/* A ball that does not fit gives way to the error that says so. */
void keep_exception(Engine *e, Bag *bag);
Cell kept_exception(Engine *e, const Bag *bag);

/* Names the predicate in an error that has no context yet. */
void set_error_context(Engine *e, Cell functor);

/* Cuts back to a record, and lists the clean-up handlers that this passes. */
Status cut_through_cleanups(Engine *e, Backtrack *barrier, Cell *handlers);

/* At a clean-up record that has been backtracked to. */
const Word *clean_up_after_failure(Engine *e);

void drop_bags(Engine *e, size_t count);

/* backtrace.c */

void note_backtrace(Engine *e, const Word *place);

/* At a call: the innermost procedure that is running and is not built in; or NULL. */
Procedure *running_procedure(Engine *e);

/* call(Module:Name/Arity, File, Line) for each clause in the backtrace, innermost first. */
Status list_backtrace(Engine *e, Cell *list);
