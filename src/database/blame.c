#include "database/blame.h"

#include "term/build.h"

Cell procedure_indicator(Engine *e, const Procedure *procedure) {
    Cell indicator = new_indicator(e, procedure->functor);
    Cell module = procedure->module->name;
    return module == ATOM(user) || module == ATOM(system) ? indicator
                                                          : TERM(e, ATOM(colon), module, indicator);
}

void set_error_context(Engine *e, Cell functor) {
    bool rethrown = functor == FUNCTOR(throw, 1) || atom_name(e, functor_name(functor))[0] == '$';
    if (rethrown) return;
    Cell ball = dereference(e->exception);
    if (!has_functor(ball, FUNCTOR(error, 2))) return;
    Cell context = argument(ball, 1);
    Cell indicator = new_indicator(e, functor);
    const Procedure *built_in = find_procedure(e->database->system, functor);
    if (built_in && has_flag(built_in, PROCEDURE_DEFINED) && !e->flags.iso)
        indicator = TERM(e, ATOM(colon), ATOM(system), indicator);
    if (tag_of(context) == TAG_REFERENCE) {
        bind_plain(e, context, TERM(e, ATOM(context), indicator, new_variable(e)));
    } else if (has_functor(context, FUNCTOR(context, 2)) &&
               tag_of(argument(context, 0)) == TAG_REFERENCE) {
        bind_plain(e, argument(context, 0), indicator);
    }
}
