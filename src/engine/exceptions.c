#include "engine/exceptions.h"

#include "engine/backtrace.h"
#include "engine/events.h"
#include "engine/signals.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/error.h"
#include "term/unify.h"

void keep_exception(Engine *e, Bag *bag) {
    Cell *limit = stacks_allow_slack(e);
    bag_clear(bag);
    if (bag_add(e, bag, e->exception) != SUCCEEDED) bag_add(e, bag, memory_error_term(e));
    e->stacks.copy_limit = limit;
}

Cell kept_exception(Engine *e, const Bag *bag) {
    Cell *limit = stacks_allow_slack(e);
    Cell list;
    bool fits = bag_list(e, bag, NIL, &list) == SUCCEEDED && list != NIL;
    e->stacks.copy_limit = limit;
    return fits ? head_of(list) : memory_error_term(e);
}

static Cell fresh_ball(Engine *e) {
    return kept_exception(e, &e->control->ball);
}

static Cell pop_cleanup(Engine *e) {
    const Backtrack *record = e->cleanup;
    e->cleanup = reveal(record->saved[CLEANUP_OUTER]);
    cut_to(e, record->previous);
    return record->saved[CLEANUP_HANDLER];
}

Status cut_through_cleanups(Engine *e, Backtrack *barrier, Cell *handlers) {
    ListBuilder list = EMPTY_LIST;
    while (e->cleanup < barrier) {
        TRY(list_add(e, &list, e->cleanup->saved[CLEANUP_HANDLER]));
        pop_cleanup(e);
    }
    cut_to(e, barrier);
    *handlers = list.list;
    return SUCCEEDED;
}

/* Those that the system set up put its own state right, so the host runs them afterwards. */
static void abandon_cleanups(Engine *e) {
    for (; e->cleanup < e->control->query->barrier;
         e->cleanup = reveal(e->cleanup->saved[CLEANUP_OUTER])) {
        Cell handler = dereference(e->cleanup->saved[CLEANUP_HANDLER]);
        Module *module = e->database->user;
        Cell goal = is_compound(handler) && arity_of(handler) == 2 ? argument(handler, 1) : NIL;
        if (strip_module(e, &goal, &module) == SUCCEEDED && module->library)
            bag_add(e, &e->control->abandoned, handler);
    }
}

static const Word *call_system(Engine *e, const char *name, size_t arity) {
    Status status = system_procedure(e, name, arity, &e->procedure);
    return continue_after(e, status == SUCCEEDED ? DELEGATED : status);
}

const Word *clean_up_after_failure(Engine *e) {
    e->registers[0] = pop_cleanup(e);
    return call_system(e, "$clean_up_after_failure", 1);
}

/* A large ball waits among the bags while a handler runs that does not look at it. */
static bool set_ball_aside(Engine *e) {
    Control *control = e->control;
    Bag spare = {0};
    if (control->ball.cells.count <= SMALL_BALL || !vector_reserve(&control->bags, 1) ||
        !vector_reserve(&spare.cells, SMALL_BALL))
        return false;
    control->bags.items[control->bags.count++] = control->ball;
    control->ball = spare;
    return true;
}

/* The handler throws the ball on. It runs in the frames of the goal that threw, not in those of the
   one that set it up, since that goal and the catch/3 around it may have exited long ago. */
static const Word *clean_up_after_exception(Engine *e, Backtrack *record, Frame *running) {
    bool inside = running == record->frame;
    restore_record(e, record);
    e->frame = running;
    e->continuation = e->control->throw.code;
    e->registers[0] = pop_cleanup(e);
    Cell handler = dereference(e->registers[0]);
    bool wants_ball =
        !has_functor(handler, FUNCTOR(minus, 2)) || argument(handler, 0) != ATOM(any_cause);
    if (!wants_ball && set_ball_aside(e)) return call_system(e, "$clean_up_with_ball_aside", 1);
    e->registers[1] = NAMED(e, inside ? "exception" : "external_exception", fresh_ball(e));
    return call_system(e, "$clean_up_after_exception", 2);
}

/* The recovery goal takes the place of catch/3, whose frame the record names. An abort goes on
   after it, unless the catch/3 asks for that ball by name. The copy that one catch/3 has been
   `shown` serves to test the older ones. */
static bool try_catch(Engine *e, Backtrack *record, Cell *shown) {
    Cell pattern = record->saved[CATCH_PATTERN];
    if (*shown != NO_CELL) {
        undo_to(e, record->trail);
        if (check_unifiable(e, pattern, *shown) != SUCCEEDED) return false;
    }
    restore_record(e, record);
    pattern = dereference(pattern);
    Cell ball = *shown = fresh_ball(e);
    if (check_unifiable(e, pattern, ball) != SUCCEEDED) return false;
    unify(e, pattern, ball);
    drop_bags(e, (size_t)small_value(record->saved[CATCH_BAGS]));
    e->registers[0] = record->saved[CATCH_RECOVERY];
    if (ball == ATOM(aborted) && pattern != ball)
        e->registers[0] = NAMED(e, "$abort_after", e->registers[0]);
    e->continuation = e->frame->continuation;
    e->frame = e->frame->parent;
    cut_to(e, record->previous);
    e->procedure = e->control->call;
    return true;
}

/* A catch/3 is running if its frame is among those that the thrower would return through. Frames
   and records both get older towards higher addresses, so one pass compares them all. */
static const Word *find_handler(Engine *e) {
    const Control *control = e->control;
    Frame *running = e->frame;
    Backtrack *record = e->backtrack;
    Cell shown = NO_CELL;
    bool stopping = is_stopping(e);
    if (stopping) abandon_cleanups(e);
    for (; record != control->query->barrier; record = record->previous) {
        while (running < record->lowest_frame) running = running->parent;
        if (record == e->tabling->record) abandon_evaluation(e);
        if (stopping) continue;
        if (record == e->cleanup) return clean_up_after_exception(e, record, running);
        if (record->alternative == control->catch.code && running == record->frame &&
            try_catch(e, record, &shown)) {
            return attend(e);
        }
    }
    while (e->cleanup < record) pop_cleanup(e);
    restore_record(e, record);
    e->exception = fresh_ball(e);
    return control->raised.code;
}

/* The hook could not run to its end after an interrupt, or past a limit on inferences. */
static bool is_for_hook(const Engine *e) {
    const Procedure *hook = find_procedure(e->database->user, FUNCTOR(exception_hook, 4));
    if (LIKELY(!hook) || hook->clause_count == 0) return false;
    Cell ball = dereference(e->exception);
    return ball != ATOM(aborted) && ball != ATOM(no_inferences) && !is_stopping(e);
}

/* It runs on top of the goal that has raised, and throws the ball on. */
static const Word *call_hook(Engine *e) {
    e->woken.count = 0;
    e->registers[0] = e->exception;
    e->continuation = e->control->throw.code;
    return call_system(e, "$throw_after_hook", 1);
}

const Word *unwind(Engine *e, const Word *place) {
    bool overflow = e->top + SLACK_CELLS > e->stacks.copy_limit;
    if (e->procedure != e->control->rethrow && e->exception != NO_CELL) {
        note_backtrace(e, place);
        if (!overflow && is_for_hook(e)) return call_hook(e);
    }
    if (e->exception == NO_CELL) {
        vector_free(&e->control->ball.cells);
        e->control->ball = vector_pop(&e->control->bags);
    } else {
        keep_exception(e, &e->control->ball);
    }
    release_signals(e);
    const Word *handler = find_handler(e);
    stacks_set_alerts(e);
    if (overflow) stacks_trim(e);
    return handler;
}
