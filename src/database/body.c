#include "database/body.h"

#include "database/names.h"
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
    size_t budget = SUSPICIOUS_SIZE;
    for (Cell goal = body;; goal = dereference(vector_pop(&e->work))) {
        if (is_variable(goal)) {
            *has_variable = true;
        } else if (!is_callable(goal)) {
            return type_error(e, "callable", body);
        }
        for (size_t index = first_goal(goal); index < 2; index++) {
            TRY(allocated(e, vector_push(&e->work, arguments_of(goal)[index])));
        }
        if (budget-- == 0) TRY(expect_acyclic(e, body));
        if (e->work.count == base) return SUCCEEDED;
    }
}

typedef Cell GoalChange(Engine *e, Cell goal, const void *data);

/* Copies the control constructs, and changes each other goal. With `qualified`, Module:Goal counts
   as a construct. The work stack holds the addresses of the cells that still refer to the original.
 */
static Status change_goals(Engine *e, Cell *body, bool qualified, GoalChange *change,
                           const void *data) {
    size_t base = e->work.count;
    for (Cell *place = body;; place = (Cell *)vector_pop(&e->work)) {
        TRY(reserve(e, 8));
        Cell goal = dereference(*place);
        size_t first = qualified || first_goal(goal) == 0 ? first_goal(goal) : 2;
        *place = first < 2 ? new_term(e, functor_name(functor_of(goal)), 2, arguments_of(goal))
                           : change(e, goal, data);
        for (size_t index = first; index < 2; index++) {
            TRY(allocated(e, vector_push(&e->work, (Cell)&arguments_of(*place)[index])));
        }
        if (e->work.count == base) return SUCCEEDED;
    }
}

static Cell wrap_variable(Engine *e, Cell goal, const void *data) {
    return is_variable(goal) ? TERM(e, ATOM(call), goal) : goal;
}

Status convert_body(Engine *e, Cell term, Cell *body) {
    size_t base = e->work.count;
    bool has_variable = false;
    *body = dereference(term);
    Status status = check_goals(e, *body, &has_variable);
    if (status == SUCCEEDED && has_variable)
        status = change_goals(e, body, true, wrap_variable, NULL);
    e->work.count = base;
    return status;
}

typedef struct {
    const Module *module;
    const Module *context;
} Placing;

/* The plainest form that will do, since the debugger shows it. */
static Cell place_goal(Engine *e, Cell goal, const void *data) {
    const Placing *placing = data;
    Cell functor = functor_of(goal);
    const Procedure *meant = visible_procedure(placing->module, functor);
    if (functor == FUNCTOR(colon, 2) || (meant && !has_flag(meant, PROCEDURE_CONTEXTUAL)))
        return goal;
    if (meant && functor != FUNCTOR(negation, 1) &&
        meant == visible_procedure(placing->context, functor))
        return TERM(e, ATOM(colon), placing->context->name, goal);
    return TERM(e, ATOM(at), TERM(e, ATOM(colon), placing->module->name, goal),
                placing->context->name);
}

Status place_body(Engine *e, Module *module, const Module *context, Cell *body) {
    if (module == context) return SUCCEEDED;
    size_t base = e->work.count;
    Status status = change_goals(e, body, false, place_goal, &(Placing){module, context});
    e->work.count = base;
    return status;
}

/* These only look so far down to the left, where no written clause goes. */
enum { DEEPEST_LEFT = 16 };

static bool is_construct(Cell goal) {
    return is_structure(goal) && is_control_functor(functor_of(goal));
}

static void survey_within(Cell goal, int depth, Survey *survey) {
    for (; is_construct(goal); goal = argument(goal, 1)) {
        if (depth > 0) survey_within(argument(goal, 0), depth - 1, survey);
    }
    survey->calls_trace |= goal == ATOM(trace);
    survey->has_guard |= goal == ATOM(guard);
    if (has_functor(goal, FUNCTOR(frame_attribute, 3))) survey->question = goal;
}

Survey survey_body(Cell body) {
    Survey survey = {0};
    survey_within(body, DEEPEST_LEFT, &survey);
    return survey;
}

static Status guard_within(Engine *e, Cell *place, Cell culprit, int depth) {
    for (Cell goal; is_construct(goal = dereference(*place)); place = &arguments_of(*place)[1]) {
        TRY(reserve(e, 8));
        Cell functor = functor_of(goal);
        *place = new_term(e, functor_name(functor), 2, arguments_of(goal));
        Cell *parts = arguments_of(*place);
        if (functor == FUNCTOR(comma, 2) && argument(goal, 0) == ATOM(guard)) {
            parts[0] = ATOM(cut);
            parts[1] = NAMED(e, "$guarded", parts[1], culprit);
            place = arguments_of(parts[1]);
            return depth > 0 ? guard_within(e, place, culprit, depth - 1) : SUCCEEDED;
        }
        if (depth > 0) TRY(guard_within(e, &parts[0], culprit, depth - 1));
    }
    if (dereference(*place) == ATOM(guard)) *place = ATOM(cut);
    return SUCCEEDED;
}

Status spell_out_guards(Engine *e, Cell *body, Cell culprit) {
    return guard_within(e, body, culprit, DEEPEST_LEFT);
}
