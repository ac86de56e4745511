#include "engine/query.h"

#include "base/c_stack.h"
#include "collector/collector.h"
#include "engine/exceptions.h"
#include "engine/loop.h"
#include "term/build.h"
#include "term/error.h"

/* The C stack that a query inside another must find is for all that its goal may call, short of a
   further query. An urgent one may go a little beyond both limits. */
enum { DEEPEST_QUERY = 200, URGENT_QUERIES = 8 };
#define QUERY_C_STACK (40 * KILOBYTE)
#define URGENT_C_STACK (20 * KILOBYTE)

enum { QUERY_GOAL, QUERY_MODULE, QUERY_CELLS };

/* What a query must keep for the routine that opens it. The goals that the routine has woken are
   not for the query to run. */
typedef struct {
    Cell registers[REGISTER_COUNT];
    Cell arguments[MOST_INLINE_ARGUMENTS];
    size_t woken_count;
    Cell *woken[];
} Caller;

static Status save_caller(Engine *e, Query *query) {
    Caller *caller = malloc(sizeof *caller + e->woken.count * sizeof(Cell *));
    TRY(allocated(e, caller));
    memcpy(caller->registers, e->registers, sizeof caller->registers);
    memcpy(caller->arguments, e->control->arguments, sizeof caller->arguments);
    caller->woken_count = e->woken.count;
    for (; e->woken.count > 0; e->woken.count--)
        caller->woken[e->woken.count - 1] = vector_last(&e->woken);
    query->registers = caller->registers;
    return SUCCEEDED;
}

/* The vector of woken variables never shrinks, so it still has room for the caller's. */
static void restore_caller(Engine *e, Caller *caller) {
    memcpy(e->registers, caller->registers, sizeof caller->registers);
    memcpy(e->control->arguments, caller->arguments, sizeof caller->arguments);
    for (e->woken.count = 0; e->woken.count < caller->woken_count; e->woken.count++)
        e->woken.items[e->woken.count] = caller->woken[e->woken.count];
    if (e->woken.count > 0) raise_alert(e);
    free(caller);
}

static Status open_within(Engine *e, Query *query, Cell goal, Module *module, size_t deepest,
                          size_t c_stack) {
    Control *control = e->control;
    *query = (Query){
        .outer = control->query,
        .depth = control->query ? control->query->depth + 1 : 0,
        .frame = e->frame,
        .continuation = e->continuation,
        .procedure = e->procedure,
        .context = e->context,
        .bags = control->bags.count,
    };
    if (query->outer) {
        if (query->depth >= deepest || !c_stack_has_room(c_stack))
            return resource_error(e, "c_stack");
        TRY(save_caller(e, query));
    } else {
        keep_spare_memory(e);
    }
    e->frame = push_frame(e, e->frame, NULL, 0);
    e->frame->parent = NULL;
    e->continuation = control->succeeded.code;
    query->barrier = push_record(e, control->exhausted.code, QUERY_CELLS);
    query->barrier->saved[QUERY_GOAL] = goal;
    query->barrier->saved[QUERY_MODULE] = disguise(module);
    control->query = query;
    return SUCCEEDED;
}

Status query_open(Engine *e, Query *query, Cell goal, Module *module) {
    return open_within(e, query, goal, module, DEEPEST_QUERY, QUERY_C_STACK);
}

Status query_open_urgently(Engine *e, Query *query, Cell goal, Module *module) {
    return open_within(e, query, goal, module, DEEPEST_QUERY + URGENT_QUERIES, URGENT_C_STACK);
}

Cell query_goal(const Query *query) {
    return query->barrier->saved[QUERY_GOAL];
}

Status query_next(Engine *e, Query *query) {
    if (query->finished) return FAILED;
    const Word *start = e->control->fail.code;
    if (!query->started) {
        query->started = true;
        e->registers[0] = query_goal(query);
        e->context = reveal(query->barrier->saved[QUERY_MODULE]);
        e->caller = start = enter(e, e->control->call);
    }
    Status status = run(e, start);
    query->finished = status != SUCCEEDED;
    return status;
}

static Status take_first_answer(Engine *e, Query *query) {
    Status status = query_next(e, query);
    Status cleaned = query_cut(e, query);
    return status == SUCCEEDED ? cleaned : status;
}

static Status run_cleanups(Engine *e, const Query *query) {
    if (e->cleanup >= query->barrier) return SUCCEEDED;
    Cell handlers;
    TRY(cut_through_cleanups(e, query->barrier, &handlers));
    Query cleaning;
    TRY(query_open_urgently(e, &cleaning, NAMED(e, "$clean_up_after_cut", handlers),
                            e->database->system));
    return take_first_answer(e, &cleaning);
}

static void leave(Engine *e, const Query *query) {
    while (e->cleanup < query->barrier) e->cleanup = reveal(e->cleanup->saved[CLEANUP_OUTER]);
    cut_to(e, query->barrier->previous);
    drop_bags(e, query->bags);
    e->frame = query->frame;
    e->continuation = query->continuation;
    e->procedure = query->procedure;
    e->context = query->context;
    e->control->query = query->outer;
    if (query->registers) restore_caller(e, (Caller *)query->registers);
}

Status query_cut(Engine *e, Query *query) {
    Status status = run_cleanups(e, query);
    leave(e, query);
    return status;
}

void query_close(Engine *e, Query *query) {
    run_cleanups(e, query);
    restore_record(e, query->barrier);
    leave(e, query);
}

Status call_once(Engine *e, Cell goal, Module *module) {
    Query query;
    TRY(query_open(e, &query, goal, module));
    return take_first_answer(e, &query);
}

static bool has_woken_from(const Engine *e, const Cell *top) {
    FOR_EACH(variable, &e->woken) {
        if (*variable >= top) return true;
    }
    return false;
}

/* To the collector this is a query that began earlier, and is about to call true/0. */
void collect_for_host(Engine *e, Cell *top, Cell *trail) {
    Query query;
    if (has_woken_from(e, top) ||
        query_open_urgently(e, &query, ATOM(true), e->database->system) != SUCCEEDED)
        return;
    if (query.outer) {
        query.barrier->top = top;
        query.barrier->trail = trail;
    }
    e->procedure = e->control->truth;
    if (keep_within_limit(e, true) == SUCCEEDED && !query.outer &&
        (atomic_fetch_and(&e->events, ~(unsigned)EVENT_ATOMS) & EVENT_ATOMS))
        free_unused_atoms(e);
    leave(e, &query);
    stacks_set_alerts(e);
}
