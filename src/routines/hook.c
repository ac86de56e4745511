/* Putting a program's own code in the way of calls, and of changes to the database. */
#include "routines/routines.h"

static Status expect_own_procedure(Engine *e, Cell head, const char *action,
                                   Procedure **procedure) {
    Module *module = e->context;
    TRY(strip_module(e, &head, &module));
    TRY(expect_callable(e, head));
    *procedure = visible_procedure(module, functor_of(head));
    if (!*procedure) return define_procedure(e, module, functor_of(head), procedure);
    if ((*procedure)->module != e->database->system && !has_flag(*procedure, PROCEDURE_NATIVE))
        return SUCCEEDED;
    return permission_error(e, action, "built_in_procedure", procedure_indicator(e, *procedure));
}

/* The name of a procedure of the same module and arity, or [] for none. */
static Status set_wrapper_2(Engine *e, const Cell *args) {
    Procedure *procedure;
    Procedure *wrapper = NULL;
    TRY(expect_atom(e, args[1]));
    TRY(expect_own_procedure(e, args[0], "wrap", &procedure));
    Cell functor = FUNCTOR_CELL(args[1], functor_arity(procedure->functor));
    if (args[1] != NIL) TRY(local_procedure(e, procedure->module, functor, &wrapper));
    procedure->wrapper = wrapper;
    note_revision(e, procedure->module);
    unprepare(e, procedure);
    return SUCCEEDED;
}

static Status set_listened_2(Engine *e, const Cell *args) {
    Procedure *procedure;
    TRY(expect_own_procedure(e, args[0], "listen", &procedure));
    procedure->flags &= ~(unsigned)PROCEDURE_LISTENED;
    if (args[1] == ATOM(true)) procedure->flags |= PROCEDURE_LISTENED;
    return SUCCEEDED;
}

static Status hear_erasures_1(Engine *e, const Cell *args) {
    e->database->hears_erasures = args[0] == ATOM(true);
    return SUCCEEDED;
}

const Routine hook_routines[] = {
    {"$set_wrapper", 2, set_wrapper_2, CONTEXTUAL},
    {"$set_listened", 2, set_listened_2, CONTEXTUAL},
    {"$hear_erasures", 1, hear_erasures_1},
    {0},
};
