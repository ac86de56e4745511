/* Handles on terms, and the exception that the host sees. */
#include <stdarg.h>
#include <stdio.h>

#include "api/host.h"
#include "database/dictionary.h"
#include "engine/exceptions.h"
#include "machine/control.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

cq_status conclude(Engine *e, Status status) {
    if (status != RAISED) return status == FAILED ? CQ_FALSE : CQ_TRUE;
    host_of(e)->halted = e->halting;
    keep_exception(e, &e->control->host_ball);
    return CQ_ERROR;
}

static Status raise_again(Engine *e) {
    if (e->control->host_ball.cells.count > 0)
        return raise_ball(e, kept_exception(e, &e->control->host_ball));
    return raise_error(
        e, NAMED(e, "system_error", atom_named(e, "C code gave an error but left no exception")));
}

Status status_from_host(Engine *e, cq_status status) {
    if (e->halting)
        return raise_ball(e, NAMED(e, "unwind", NAMED(e, "halt", small(e->exit_status))));
    return status == CQ_ERROR ? raise_again(e) : succeed_if(status != CQ_FALSE);
}

static Status add_handle(Engine *e, Cell term, char *text) {
    cq_engine *engine = host_of(e);
    TRY(reserve(e, 8));
    TRY(allocated(e, e->handles.count < UINT32_MAX && vector_reserve(&e->handles, 1) &&
                         vector_reserve(&engine->handles, 1)));
    engine->serials += engine->serials == UINT32_MAX ? 2 : 1;
    e->handles.items[e->handles.count++] = term;
    engine->handles.items[engine->handles.count++] = (Handle){engine->serials, text};
    return SUCCEEDED;
}

cq_term give_handle(Engine *e, Status status, Cell term) {
    if (status == SUCCEEDED) status = add_handle(e, term, NULL);
    if (conclude(e, status) != CQ_TRUE) return CQ_NO_TERM;
    return handle_at(host_of(e), e->handles.count - 1);
}

Status take_handle(Engine *e, cq_term handle, Cell *term) {
    uint32_t index = (uint32_t)handle;
    if (handle == CQ_NO_TERM) return raise_again(e);
    if (index >= e->handles.count || host_of(e)->handles.items[index].serial != handle >> 32) {
        return raise_error(
            e, NAMED(e, "system_error", atom_named(e, "a cq_term was used after its end")));
    }
    *term = dereference(e->handles.items[index]);
    return SUCCEEDED;
}

Status keep_text(Engine *e, const char *bytes, size_t size, const char **copy) {
    char *text = malloc(size + 1);
    TRY(allocated(e, text));
    memcpy(text, bytes, size);
    text[size] = '\0';
    Status status = add_handle(e, NIL, text);
    if (status != SUCCEEDED) free(text);
    *copy = status == SUCCEEDED ? text : NULL;
    return status;
}

void end_handles(Engine *e, size_t count) {
    cq_engine *engine = host_of(e);
    while (engine->handles.count > count) free(vector_pop(&engine->handles).text);
    e->handles.count = engine->handles.count;
}

cq_scope cq_scope_open(cq_engine *engine) {
    return engine->handles.count;
}

void cq_scope_close(cq_engine *engine, cq_scope scope) {
    end_handles(&engine->e, MAXIMUM(scope, engine->handle_floor));
}

/* Exceptions. */

cq_term cq_exception(cq_engine *engine) {
    Engine *e = &engine->e;
    return engine->e.control->host_ball.cells.count > 0
               ? give_handle(e, SUCCEEDED, kept_exception(e, &engine->e.control->host_ball))
               : CQ_NO_TERM;
}

cq_status cq_halted(cq_engine *engine, int *status) {
    if (engine->halted && status) *status = engine->e.exit_status;
    return engine->halted ? CQ_TRUE : CQ_FALSE;
}

/* Neither the limit nor the halt that made the exception may stop its message. */
static Status put_in_words(Engine *e, Buffer *message) {
    Control *control = e->control;
    Cell text = new_variable(e);
    Cell goal = NAMED(e, "$exception_text", kept_exception(e, &e->control->host_ball), text);
    Query query;
    TRY(query_open(e, &query, goal, e->database->system));
    int64_t limit = control->host_limit;
    bool halting = e->halting;
    control->host_limit = SMALL_MAXIMUM;
    e->halting = false;
    refuel(e);
    Status status = query_next(e, &query);
    if (status == SUCCEEDED) {
        Text words = string_text(argument(query_goal(&query), 1));
        buffer_add(message, words.bytes, words.size);
    }
    query_close(e, &query);
    control->host_limit = limit;
    e->halting = halting;
    refuel(e);
    return status;
}

const char *cq_error_message(cq_engine *engine) {
    if (engine->e.control->host_ball.cells.count == 0) return "";
    Status status = put_in_words(&engine->e, buffer_clear(&engine->message));
    const char *text = buffer_text(&engine->message);
    return status == SUCCEEDED && !engine->message.failed
               ? text
               : "an exception, with no room left to describe it";
}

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
