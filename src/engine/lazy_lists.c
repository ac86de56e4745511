#include "engine/lazy_lists.h"

#include "database/blame.h"
#include "term/attributes.h"
#include "term/build.h"
#include "term/walk.h"

/* NO_CELL for any other term. */
static Cell unread_tail(Cell list) {
    Cell end;
    skip_list(list, &end);
    return is_attributed(end) && is_structure(*find_attribute(end, ATOM(pure_input))) ? end
                                                                                      : NO_CELL;
}

Cell find_unread_tail(Cell term) {
    Cell tail = unread_tail(term);
    Cell end;
    for (size_t count = skip_list(term, &end); !tail && count > 0; count--, term = tail_of(term))
        tail = unread_tail(head_of(term));
    return tail;
}

static bool lacks_instantiation(const Engine *e) {
    Cell ball = dereference(e->exception);
    return has_functor(ball, FUNCTOR(error, 2)) &&
           atom_is(e, argument(ball, 0), "instantiation_error");
}

Status recover_from_routine(Engine *e, const Procedure *routine, const Cell *arguments) {
    size_t arity = functor_arity(routine->functor);
    Cell tail = NO_CELL;
    for (size_t index = 0; index < arity && !tail && lacks_instantiation(e); index++)
        tail = find_unread_tail(dereference(arguments[index]));
    if (!tail) {
        set_error_context(e, routine->functor);
        return RAISED;
    }
    const Module *module = has_flag(routine, PROCEDURE_CONTEXTUAL) ? e->context : routine->module;
    Cell goal = new_term(e, functor_name(routine->functor), arity, arguments);
    Cell reading = TERM(e, ATOM(colon), ATOM(pure_input), NAMED(e, "read_rest", tail));
    return delegate(e, TERM(e, ATOM(comma), reading, TERM(e, ATOM(colon), module->name, goal)));
}
