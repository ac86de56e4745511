#include "database/body.h"

#include "term/build.h"
#include "term/walk.h"

/* The first argument that is a goal, or 2 if the term is no control construct. */
static size_t first_goal(Cell term) {
    if (!is_structure(term)) return 2;
    if (is_control_functor(functor_of(term))) return 0;
    return has_functor(term, FUNCTOR(colon, 2)) && is_atom(argument(term, 0)) ? 1 : 2;
}

static Status check_goals(Engine *e, Cell body, bool *has_variable) {
    size_t base = e->work.count;
    size_t budget = copies_in_use(e);
    for (Cell goal = body;; goal = dereference(vector_pop(&e->work))) {
        if (is_variable(goal)) {
            *has_variable = true;
        } else if (!is_callable(goal)) {
            return type_error(e, "callable", body);
        }
        for (size_t index = first_goal(goal); index < 2; index++) {
            TRY(allocated(e, vector_push(&e->work, arguments_of(goal)[index])));
        }
        if (budget-- == 0 && check_acyclic(e, body) != SUCCEEDED) {
            return representation_error(e, "acyclic_term");
        }
        if (e->work.count == base) return SUCCEEDED;
    }
}

/* The work stack holds the addresses of the cells that still refer to the original. */
static Status wrap_variables(Engine *e, Cell *body) {
    size_t base = e->work.count;
    for (Cell *place = body;; place = (Cell *)vector_pop(&e->work)) {
        TRY(reserve(e, 3));
        Cell goal = dereference(*place);
        size_t first = first_goal(goal);
        if (is_variable(goal)) *place = TERM(e, ATOM(call), goal);
        if (first < 2) *place = new_term(e, functor_name(functor_of(goal)), 2, arguments_of(goal));
        for (size_t index = first; index < 2; index++) {
            TRY(allocated(e, vector_push(&e->work, (Cell)&arguments_of(*place)[index])));
        }
        if (e->work.count == base) return SUCCEEDED;
    }
}

Status convert_body(Engine *e, Cell term, Cell *body) {
    size_t base = e->work.count;
    bool has_variable = false;
    *body = dereference(term);
    Status status = check_goals(e, *body, &has_variable);
    if (status == SUCCEEDED && has_variable) status = wrap_variables(e, body);
    e->work.count = base;
    return status;
}

/* It only looks so far down to the left, where no written clause goes. */
static bool calls_trace_within(Cell goal, int depth) {
    for (; is_structure(goal) && is_control_functor(functor_of(goal)); goal = argument(goal, 1)) {
        if (depth > 0 && calls_trace_within(argument(goal, 0), depth - 1)) return true;
    }
    return goal == ATOM(trace);
}

bool calls_trace(Cell body) {
    return calls_trace_within(body, 16);
}
