#include "engine/actions.h"

#include "engine/ancestors.h"
#include "engine/calls.h"
#include "engine/determinism.h"
#include "engine/watch.h"
#include "machine/delimited.h"

static Status define_action(Engine *e, const char *name, size_t arity, Stub *stub, Action *action) {
    Procedure *procedure;
    make_action(e, stub, action, 0);
    return define_native(e, e->database->system, FUNCTOR_CELL(atom_named(e, name), arity),
                         stub->code, PROCEDURE_CONTEXTUAL, &procedure);
}

bool actions_create(Engine *e) {
    Control *control = e->control;
    delimited_create(e);
    make_action(e, &control->leave_goal, leave_goal, GOAL_SLOTS);
    make_action(e, &control->call_wrapper, call_wrapper, 0);
    return define_action(e, "$call_table", 2, &control->call_table, call_table) == SUCCEEDED &&
           define_action(e, "$call_unwrapped", 2, &control->call_unwrapped, call_unwrapped) ==
               SUCCEEDED &&
           define_action(e, "$guarded", 2, &control->call_guarded, call_guarded) == SUCCEEDED;
}
