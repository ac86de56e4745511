#include "engine/query.h"

#include "engine/exceptions.h"
#include "engine/loop.h"
#include "term/build.h"
#include "term/error.h"

/* Each level takes some of the C stack. */
enum { DEEPEST_QUERY = 200 };

enum { QUERY_GOAL, QUERY_MODULE, QUERY_CELLS };

Status query_open(Engine *e, Query *query, Cell goal, Module *module) {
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
    if (query->depth == DEEPEST_QUERY) return resource_error(e, "c_stack");
    if (!query->outer) keep_spare_memory(e);
    if (query->outer) {
        query->registers = malloc(sizeof e->registers + sizeof control->arguments);
        if (!query->registers) return memory_error(e);
        memcpy(query->registers, e->registers, sizeof e->registers);
        memcpy(query->registers + REGISTER_COUNT, control->arguments, sizeof control->arguments);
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

static Status run_cleanups(Engine *e, const Query *query) {
    if (e->cleanup >= query->barrier) return SUCCEEDED;
    Cell handlers;
    TRY(cut_through_cleanups(e, query->barrier, &handlers));
    return call_once(e, NAMED(e, "$clean_up_after_cut", handlers), e->database->system);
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
    if (!query->registers) return;
    memcpy(e->registers, query->registers, sizeof e->registers);
    memcpy(e->control->arguments, query->registers + REGISTER_COUNT, sizeof e->control->arguments);
    free(query->registers);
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
    Status status = query_next(e, &query);
    Status cleaned = query_cut(e, &query);
    return status == SUCCEEDED ? cleaned : status;
}
