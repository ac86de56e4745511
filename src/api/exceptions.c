/* The exception that the host sees, and its message. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "api/host.h"
#include "engine/alarm.h"
#include "engine/backtrace.h"
#include "engine/exceptions.h"
#include "syntax/writer.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

static bool holds_exception(const Engine *e) {
    return e->control->host_ball.cells.count > 0;
}

static Cell held_exception(Engine *e) {
    return kept_exception(e, &e->control->host_ball);
}

cq_status conclude(Engine *e, Status status) {
    if (status != RAISED) return status == FAILED ? CQ_FALSE : CQ_TRUE;
    cq_engine *engine = host_of(e);
    engine->halted = e->halting;
    engine->exception_count++;
    engine->backtrace[0] = NULL;
    keep_exception(e, &e->control->host_ball);
    return CQ_ERROR;
}

cq_status conclude_goal(Engine *e, Status status) {
    cq_engine *engine = host_of(e);
    cq_status result = conclude(e, status);
    bool has_place = status == RAISED && !e->halting && e->exception != ATOM(aborted);
    if (has_place) memcpy(engine->backtrace, e->control->backtrace, sizeof engine->backtrace);
    return result;
}

Status misuse(Engine *e, const char *message) {
    return raise_error(e, NAMED(e, "system_error", atom_named(e, message)));
}

Status raise_again(Engine *e, uint64_t since) {
    if (host_of(e)->exception_count == since)
        return misuse(e, "C code gave an error but left no exception");
    return raise_ball(e, held_exception(e));
}

cq_term cq_exception(cq_engine *engine) {
    Engine *e = &engine->e;
    return holds_exception(e) ? give_handle(e, SUCCEEDED, held_exception(e)) : CQ_NO_TERM;
}

cq_status cq_halted(cq_engine *engine, int *status) {
    if (engine->halted && status) *status = engine->e.exit_status;
    return engine->halted ? CQ_TRUE : CQ_FALSE;
}

/* The message. */

/* What would stop a goal, and must wait while the exception is put in words. */
typedef struct {
    double deadline;
    unsigned events;
    int64_t inference_limit;
    int64_t host_limit;
    bool halting;
} Hindrances;

static Hindrances lift_hindrances(Engine *e) {
    Control *control = e->control;
    double deadline = alarm_deadline(e, ALARM_TIME_LIMIT);
    if (deadline < INFINITY) alarm_set(e, ALARM_TIME_LIMIT, INFINITY);
    unsigned signals = SIGNAL_EVENTS;
    Hindrances lifted = {deadline, atomic_fetch_and(&e->events, ~signals) & signals,
                         control->inference_limit, control->host_limit, e->halting};
    control->inference_limit = control->host_limit = SMALL_MAXIMUM;
    e->halting = false;
    refuel(e);
    return lifted;
}

static void restore_hindrances(Engine *e, Hindrances lifted) {
    e->control->inference_limit = lifted.inference_limit;
    e->control->host_limit = lifted.host_limit;
    e->halting = lifted.halting;
    post_event(e, lifted.events);
    if (lifted.deadline < INFINITY) alarm_set(e, ALARM_TIME_LIMIT, lifted.deadline);
    refuel(e);
}

static Status put_in_words(Engine *e, Buffer *message) {
    Cell calls = NIL;
    memcpy(e->control->backtrace, host_of(e)->backtrace, sizeof e->control->backtrace);
    if (e->control->backtrace[0]) TRY(list_backtrace(e, &calls));
    Cell goal = NAMED(e, "$exception_text", held_exception(e), calls, new_variable(e));
    Query query;
    TRY(query_open_urgently(e, &query, goal, e->database->system));
    Status status = query_next(e, &query);
    if (status == SUCCEEDED) {
        Text words = string_text(argument(query_goal(&query), 2));
        buffer_add(message, words.bytes, words.size);
    }
    query_close(e, &query);
    return status;
}

/* For when no goal can run. */
static Status put_as_term(Engine *e, Buffer *message) {
    Cell string;
    TRY(term_to_text(e, held_exception(e), QUOTED_WRITE, TEXT_STRING, &string));
    buffer_add(message, string_text(string).bytes, string_text(string).size);
    return SUCCEEDED;
}

const char *cq_error_message(cq_engine *engine) {
    Engine *e = &engine->e;
    if (!holds_exception(e)) return "";
    Buffer *message = buffer_clear(&engine->message);
    Hindrances lifted = lift_hindrances(e);
    Status status = put_in_words(e, message);
    if (status == RAISED && e->exception == ATOM(aborted)) { /* an interrupt came meanwhile */
        lifted.events |= EVENT_INTERRUPT;
        status = put_in_words(e, message);
    }
    bool made = status == SUCCEEDED || put_as_term(e, message) == SUCCEEDED;
    restore_hindrances(e, lifted);
    return_to_level(engine, engine->level);
    collect_if_due(engine);
    const char *text = buffer_text(message);
    return made && !message->failed ? text : "an exception, with no room left to describe it";
}

/* Raising. */

static Status throw_handle(Engine *e, cq_term handle) {
    Cell ball;
    TRY(take_handle(e, handle, &ball));
    return is_variable(ball) ? instantiation_error(e) : raise_ball(e, ball);
}

cq_status cq_throw(cq_engine *engine, cq_term ball) {
    return conclude(&engine->e, throw_handle(&engine->e, ball));
}

static Status raise_about(Engine *e, const char *kind, const char *name, cq_term handle) {
    Cell culprit;
    Cell atom;
    TRY(take_handle(e, handle, &culprit));
    TRY(new_foreign_text(e, name, TEXT_ATOM, &atom));
    return raise_error(e, NAMED(e, kind, atom, culprit));
}

cq_status cq_type_error(cq_engine *engine, const char *type, cq_term culprit) {
    return conclude(&engine->e, raise_about(&engine->e, "type_error", type, culprit));
}

cq_status cq_domain_error(cq_engine *engine, const char *domain, cq_term culprit) {
    return conclude(&engine->e, raise_about(&engine->e, "domain_error", domain, culprit));
}

cq_status cq_error(cq_engine *engine, const char *format, ...) {
    Engine *e = &engine->e;
    char *words;
    va_list arguments;
    va_start(arguments, format);
    int size = vasprintf(&words, format, arguments);
    va_end(arguments);
    if (size < 0) return conclude(e, memory_error(e));
    Cell message;
    Status status = new_foreign_text(e, words, TEXT_ATOM, &message);
    free(words);
    return conclude(e, status == SUCCEEDED ? raise_error(e, NAMED(e, "system_error", message))
                                           : status);
}
