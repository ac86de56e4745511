/* The host's queries. */
#include <inttypes.h>
#include <stdio.h>

#include "api/host.h"
#include "engine/alarm.h"
#include "engine/exceptions.h"
#include "io/streams.h"
#include "machine/control.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/text.h"

enum { RECOVERY_INFERENCES = 100000 };

typedef enum { WAITING, RUNNING, ENDED, REFUSED } QueryState;

struct cq_query {
    cq_engine *engine;
    cq_query *older;
    int64_t number;
    QueryState state;
    Query query;
    cq_term names;       /* a list of Name = Variable; a handle for each variable comes after it */
    size_t first_handle; /* that ends with the query */
    size_t kept_handles; /* how many outlast an answer */
    HostLevel outer_level;
    int64_t first_activation;
    Bag refusal; /* why it could not be opened */
};

static bool is_open(const cq_query *query) {
    return query->state == WAITING || query->state == RUNNING;
}

static Status begin(cq_query *query, Cell goal, Cell names) {
    cq_engine *engine = query->engine;
    Engine *e = &engine->e;
    query->names = give_handle(e, SUCCEEDED, names);
    bool complete = query->names != CQ_NO_TERM;
    FOR_EACH_ELEMENT(binding, names)
        complete = complete && give_handle(e, SUCCEEDED, argument(binding, 1)) != CQ_NO_TERM;
    if (!complete) return raise_again(e, 0);
    TRY(query_open(e, &query->query, goal, e->database->user));
    query->kept_handles = engine->handles.count;
    begin_level(engine, false);
    return SUCCEEDED;
}

/* A goal that could not be made is replaced by one that raises the reason. */
static cq_query *open_query(cq_engine *engine, Status made, Cell goal, Cell names) {
    Engine *e = &engine->e;
    if (made != SUCCEEDED) goal = TERM(e, ATOM(throw), e->exception);
    cq_query *query = malloc(sizeof *query);
    if (!query) {
        conclude(e, memory_error(e));
        return NULL;
    }
    *query = (cq_query){engine,
                        engine->queries,
                        engine->query_count++,
                        .first_handle = engine->handles.count,
                        .outer_level = engine->level,
                        .first_activation = engine->activation_count};
    if (begin(query, goal, made == SUCCEEDED ? names : NIL) != SUCCEEDED) {
        end_handles(e, query->first_handle);
        query->state = REFUSED;
        keep_exception(e, &query->refusal);
    }
    return engine->queries = query;
}

static Status raise_refusal(Engine *e, const cq_query *query) {
    return raise_ball(e, kept_exception(e, &query->refusal));
}

cq_query *cq_query_open(cq_engine *engine, const char *goal) {
    Reading reading = {0};
    Status status = read_host_text(&engine->e, goal, &reading);
    if (status == SUCCEEDED && reading.has_dots)
        reading.term = NAMED(&engine->e, "$call_with_dots", reading.term);
    return open_query(engine, status, reading.term, reading.names);
}

cq_query *cq_query_open_term(cq_engine *engine, cq_term goal) {
    Cell term = NO_CELL;
    Status status = take_handle(&engine->e, goal, &term);
    return open_query(engine, status, term, NIL);
}

static void allow_inferences(Engine *e, uint64_t count) {
    e->halting = false;
    e->control->host_limit = count ? inferences_so_far(e) + (int64_t)count : SMALL_MAXIMUM;
    refuel(e);
}

/* After is_stopping, undoes what the system had under way: a load, a time limit, output to memory.
   A program can pass its own goals off as the system's, so there is a limit here too. */
static void recover(Engine *e) {
    Control *control = e->control;
    control->inference_limit = SMALL_MAXIMUM;
    allow_inferences(e, RECOVERY_INFERENCES);
    Cell handlers;
    Query query;
    if (control->abandoned.cells.count > 0 &&
        bag_list(e, &control->abandoned, NIL, &handlers) == SUCCEEDED &&
        query_open_urgently(e, &query, NAMED(e, "$recover", handlers), e->database->system) ==
            SUCCEEDED) {
        query_next(e, &query);
        query_close(e, &query);
    }
    bag_clear(&control->abandoned);
    e->halting = false;
    return_to_level(host_of(e), host_of(e)->level);
}

/* A query that no running query encloses gets the whole limit. Returns whether this is one. */
static bool start_running(cq_query *query) {
    cq_engine *engine = query->engine;
    Engine *e = &engine->e;
    alarm_survive_fork(e);
    query->state = RUNNING;
    engine->level = (HostLevel){.handles = engine->handles.count};
    for (const cq_query *outer = query->older; outer; outer = outer->older) {
        if (outer->state == RUNNING) return false;
    }
    allow_inferences(e, engine->inference_limit);
    return true;
}

static void stop_running(cq_query *query, bool outermost, QueryState state) {
    query->state = state;
    if (!outermost) return;
    if (is_stopping(&query->engine->e)) recover(&query->engine->e);
    streams_flush(&query->engine->e);
}

cq_status cq_query_next(cq_query *query) {
    if (!query) return CQ_ERROR;
    Engine *e = &query->engine->e;
    if (query->state == REFUSED) return conclude(e, raise_refusal(e, query));
    if (query->state == ENDED)
        return conclude(e, misuse(e, "the query ended with one that enclosed it"));
    if (query->state == RUNNING || e->control->query != &query->query) {
        return conclude(e, misuse(e, "only the query that was opened last can be stepped"));
    }
    end_handles(e, query->kept_handles);
    bool outermost = start_running(query);
    cq_status status = conclude_goal(e, query_next(e, &query->query));
    begin_level(query->engine, false);
    if (status != CQ_TRUE) release_activations(query->engine, query->first_activation);
    stop_running(query, outermost, WAITING);
    return status;
}

/* The handles of the variables were made in a row. */
cq_term cq_query_var(cq_query *query, const char *name) {
    if (!query) return CQ_NO_TERM;
    cq_engine *engine = query->engine;
    Engine *e = &engine->e;
    if (query->state == REFUSED) return give_handle(e, raise_refusal(e, query), NO_CELL);
    Cell names = NIL;
    Status status = take_handle(e, query->names, &names);
    size_t index = query->first_handle;
    FOR_EACH_ELEMENT(binding, names) {
        index++;
        if (atom_is(e, argument(binding, 0), name)) return handle_at(engine, index);
    }
    Cell atom = NO_CELL;
    if (status == SUCCEEDED) status = new_foreign_text(e, name, TEXT_ATOM, &atom);
    return give_handle(e, status == SUCCEEDED ? existence_error(e, "variable", atom) : status,
                       NO_CELL);
}

static cq_status end_one(cq_query *query, bool keep_bindings) {
    cq_engine *engine = query->engine;
    Engine *e = &engine->e;
    end_handles(e, query->first_handle);
    bool outermost = start_running(query);
    Status status = SUCCEEDED;
    if (keep_bindings) {
        status = query_cut(e, &query->query);
    } else {
        query_close(e, &query->query);
    }
    cq_status result = conclude_goal(e, status);
    release_activations(engine, query->first_activation);
    return_to_level(engine, query->outer_level);
    stop_running(query, outermost, ENDED);
    return result;
}

/* The queries inside it end too, but are for their owners to free. */
static cq_status end_query(cq_query *query, bool keep_bindings) {
    if (!query) return CQ_ERROR;
    cq_engine *engine = query->engine;
    cq_query **link = &engine->queries;
    for (const cq_query *inner = *link; is_open(query) && inner != query->older;
         inner = inner->older) {
        if (inner->state == RUNNING)
            return conclude(&engine->e,
                            misuse(&engine->e, "a query cannot be ended while it runs"));
    }
    for (; *link != query; link = &(*link)->older) {
        if (is_open(query) && is_open(*link)) end_one(*link, false);
    }
    cq_status status = is_open(query) ? end_one(query, keep_bindings) : CQ_TRUE;
    *link = query->older;
    vector_free(&query->refusal.cells);
    free(query);
    /* The next outermost query will collect for itself, if there is room to open it. */
    if (engine->level.query || !has_room(&engine->e, copies_in_use(&engine->e)))
        collect_if_due(engine);
    return status;
}

void cq_query_close(cq_query *query) {
    end_query(query, false);
}

cq_status cq_query_cut(cq_query *query) {
    return end_query(query, true);
}

void close_queries(cq_engine *engine, int64_t first) {
    while (engine->queries && engine->queries->number >= first) cq_query_close(engine->queries);
}

cq_status cq_call(cq_engine *engine, cq_term goal) {
    cq_query *query = cq_query_open_term(engine, goal);
    cq_status status = cq_query_next(query);
    if (status == CQ_TRUE) return cq_query_cut(query);
    cq_query_close(query);
    return status;
}

static cq_status run_and_close(cq_query *query) {
    cq_status status = cq_query_next(query);
    cq_query_close(query);
    return status;
}

cq_status cq_run(cq_engine *engine, const char *goal) {
    return run_and_close(cq_query_open(engine, goal));
}

/* Any goal attends to the events before it runs. */
cq_status cq_check_signals(cq_engine *engine) {
    if (cq_signal_pending(engine) == CQ_FALSE) return CQ_TRUE;
    return run_and_close(open_query(engine, SUCCEEDED, ATOM(true), NIL));
}

static cq_status load(cq_engine *engine, Status made, Cell goal) {
    Engine *e = &engine->e;
    return run_and_close(open_query(engine, made, NAMED(e, "$load_for_host", goal), NIL));
}

cq_status cq_consult(cq_engine *engine, const char *path) {
    Engine *e = &engine->e;
    Cell name = NIL;
    Status made = new_foreign_text(e, path, TEXT_ATOM, &name);
    return load(engine, made, NAMED(e, "consult", TERM(e, ATOM(colon), ATOM(user), name)));
}

cq_status cq_consult_text(cq_engine *engine, const char *text) {
    Engine *e = &engine->e;
    char name[32];
    snprintf(name, sizeof name, "text-%" PRId64, ++engine->texts_consulted);
    Cell string = NIL;
    Status made = new_foreign_text(e, text, TEXT_STRING, &string);
    return load(engine, made, NAMED(e, "$consult_text", atom_named(e, name), string));
}
