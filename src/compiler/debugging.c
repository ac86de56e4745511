#include "compiler/debugging.h"

#include "database/names.h"
#include "term/atom.h"

enum { DEEPEST_ASSERTION = 8 };

static const Test unchanged_test = {NO_CELL, TEST_MEANING, 0};

/* It passes while the name means what it means now. */
static void add_unchanged(Planner *planner, Scope scope, Procedure *name) {
    Goal *test = add_goal(planner, scope.sequence, GOAL_TEST, planner->plan->skeleton, 0);
    test->test = &unchanged_test;
    test->procedure = name;
}

/* The library defines '$topic Name'/0 when a topic of that name is first turned on. This gives that
   procedure while it is undefined, and otherwise NULL. */
static Procedure *unheard_topic(const Planner *planner, Module *library, Cell topic) {
    if (!is_callable(topic)) return NULL;
    Engine *e = planner->e;
    Text name = atom_text(e, functor_name(skeleton_functor(planner->plan->skeleton, topic)));
    Buffer text = {0};
    buffer_add_text(&text, "$topic ");
    buffer_add(&text, name.bytes, name.size);
    Cell atom;
    Procedure *flag;
    bool found = !text.failed && intern(e, text.items, text.count, &atom) == SUCCEEDED &&
                 local_procedure(e, library, FUNCTOR_CELL(atom, 0), &flag) == SUCCEEDED;
    vector_free(&text);
    return found && !flag->meaning ? flag : NULL;
}

/* The next two only check if `scope` is NULL, and otherwise add the tests. */

/* Has tests make sure that an expression has a value. */
static bool guard_expression(Planner *planner, const Scope *scope, const Cell *place, int depth) {
    const Cell *skeleton = planner->plan->skeleton;
    if (is_variable(*place) && scope)
        plan_primitive(planner, *scope, depth == 0 ? FUNCTOR(number, 1) : FUNCTOR(integer, 1),
                       place);
    if (!is_structure(*place)) return is_variable(*place) || is_small(*place);
    Cell functor = skeleton_functor(skeleton, *place);
    const Cell *operands = skeleton_arguments(skeleton, *place);
    bool is_total =
        functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2) || functor == FUNCTOR(star, 2);
    return is_total && depth < DEEPEST_ASSERTION &&
           guard_expression(planner, scope, &operands[0], depth + 1) &&
           guard_expression(planner, scope, &operands[1], depth + 1);
}

/* For a goal that binds nothing and, once it is guarded, raises nothing. */
static bool plan_tests(Planner *planner, const Module *module, const Scope *scope, Cell goal,
                       int depth) {
    if (!is_structure(goal) || depth == DEEPEST_ASSERTION) return false;
    Cell functor = skeleton_functor(planner->plan->skeleton, goal);
    const Cell *arguments = skeleton_arguments(planner->plan->skeleton, goal);
    const Procedure *meaning = visible_procedure(module, functor);
    if (!meaning || meaning->module != planner->e->database->system) return false;
    switch (functor) {
    case FUNCTOR(comma, 2):
        return plan_tests(planner, module, scope, arguments[0], depth + 1) &&
               plan_tests(planner, module, scope, arguments[1], depth + 1);
    case FUNCTOR(less, 2):
    case FUNCTOR(greater, 2):
    case FUNCTOR(at_most, 2):
    case FUNCTOR(at_least, 2):
    case FUNCTOR(same_value, 2):
    case FUNCTOR(other_value, 2):
        if (!guard_expression(planner, scope, &arguments[0], 0) ||
            !guard_expression(planner, scope, &arguments[1], 0))
            return false;
        break;
    case FUNCTOR(var, 1):
    case FUNCTOR(nonvar, 1):
    case FUNCTOR(atom, 1):
    case FUNCTOR(atomic, 1):
    case FUNCTOR(compound, 1):
    case FUNCTOR(callable, 1):
    case FUNCTOR(integer, 1):
    case FUNCTOR(float, 1):
    case FUNCTOR(number, 1):
    case FUNCTOR(identical, 2):
    case FUNCTOR(not_identical, 2): break;
    default: return false;
    }
    return !scope || plan_primitive(planner, *scope, functor, arguments);
}

bool plan_debugging(Planner *planner, Scope scope, Procedure *name, const Cell *arguments) {
    const Procedure *meaning = name->meaning;
    if (!meaning || meaning == name || meaning->module->name != ATOM(debug) ||
        !meaning->module->library)
        return false;
    Procedure *flag = NULL;
    if (meaning->functor == FUNCTOR(assertion, 1)) {
        if (!plan_tests(planner, scope.module, NULL, arguments[0], 0)) return false;
    } else if (meaning->functor == FUNCTOR(debug, 3) || meaning->functor == FUNCTOR(debugging, 1)) {
        flag = unheard_topic(planner, meaning->module, arguments[0]);
        if (!flag) return false;
    } else {
        return false;
    }
    Goal *choice = add_choice(planner, scope, COMMIT_HARD);
    Scope condition = condition_scope(scope, choice);
    add_unchanged(planner, condition, name);
    if (flag) add_unchanged(planner, condition, flag);
    if (!flag) plan_tests(planner, scope.module, &condition, arguments[0], 0);
    if (meaning->functor == FUNCTOR(debugging, 1))
        add_goal(planner, &choice->then, GOAL_FAIL, NULL, 0);

    /* As the call of a routine, it needs no frame on the usual way. */
    Goal *call = add_goal(planner, &choice->otherwise, GOAL_ROUTINE, arguments,
                          functor_arity(name->functor));
    call->procedure = name;
    call->context = scope.module;
    mark_seldom(planner, branch_scope(scope, &choice->otherwise));
    planner->has_called = true;
    return true;
}
