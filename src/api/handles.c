/* Handles on terms. */
#include "api/host.h"
#include "term/error.h"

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
    if (handle == CQ_NO_TERM) return raise_again(e, 0);
    if (index >= e->handles.count || host_of(e)->handles.items[index].serial != handle >> 32)
        return misuse(e, "a cq_term was used after its end");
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
    end_handles(&engine->e, MAXIMUM(scope, engine->level.handles));
    collect_if_due(engine);
}
