#include "compiler/goals.h"

#include "compiler/debugging.h"
#include "compiler/instructions.h"
#include "compiler/planner.h"
#include "database/body.h"

static const Test tests[] = {
    {FUNCTOR(var, 1), TEST_TAGS, TAGS_VARIABLE},
    {FUNCTOR(nonvar, 1), TEST_TAGS, TAGS_ATOMIC | TAGS_COMPOUND},
    {FUNCTOR(atom, 1), TEST_TAGS, 1 << TAG_ATOM},
    {FUNCTOR(atomic, 1), TEST_TAGS, TAGS_ATOMIC},
    {FUNCTOR(compound, 1), TEST_TAGS, TAGS_COMPOUND},
    {FUNCTOR(callable, 1), TEST_TAGS, TAGS_COMPOUND | 1 << TAG_ATOM},
    {FUNCTOR(integer, 1), TEST_TYPE, TYPE_INTEGER},
    {FUNCTOR(float, 1), TEST_TYPE, TYPE_FLOAT},
    {FUNCTOR(number, 1), TEST_TYPE, TYPE_NUMBER},
    {FUNCTOR(string, 1), TEST_TYPE, TYPE_STRING},
    {FUNCTOR(identical, 2), TEST_ORDER, EQUAL},
    {FUNCTOR(not_identical, 2), TEST_ORDER, BELOW | ABOVE},
    {FUNCTOR(before, 2), TEST_ORDER, BELOW},
    {FUNCTOR(after, 2), TEST_ORDER, ABOVE},
    {FUNCTOR(not_after, 2), TEST_ORDER, BELOW | EQUAL},
    {FUNCTOR(not_before, 2), TEST_ORDER, ABOVE | EQUAL},
    {FUNCTOR(same_value, 2), TEST_VALUES, EQUAL},
    {FUNCTOR(other_value, 2), TEST_VALUES, BELOW | ABOVE},
    {FUNCTOR(less, 2), TEST_VALUES, BELOW},
    {FUNCTOR(greater, 2), TEST_VALUES, ABOVE},
    {FUNCTOR(at_most, 2), TEST_VALUES, BELOW | EQUAL},
    {FUNCTOR(at_least, 2), TEST_VALUES, ABOVE | EQUAL},
};

/* `0 is X mod 2` binds nothing. */
static const Test result_test = {FUNCTOR(is, 2), TEST_RESULT, EQUAL};

static const Test meaning_test = {NO_CELL, TEST_MEANING, 0};

size_t next_variable(const Variables *set, size_t variable) {
    for (; variable < MOST_VARIABLES; variable = (variable | 63) + 1) {
        uint64_t rest = set->bits[variable / 64] >> variable % 64;
        if (rest) return variable + (size_t)__builtin_ctzll(rest);
    }
    return MOST_VARIABLES;
}

void note_variables(const Cell *skeleton, Cell part, Variables *set, Variables *repeated) {
    const Cell *cell = is_compound(part) ? skeleton + range_offset(part) : &part;
    for (const Cell *end = cell + (is_compound(part) ? range_size(part) : 1); cell < end; cell++) {
        if (is_variable(*cell)) {
            size_t variable = variable_number(*cell);
            add_variable(has_variable(set, variable) ? repeated : set, variable);
        } else if (tag_of(*cell) == TAG_HEADER) {
            cell += raw_size(*cell);
        }
    }
}

Goal *add_goal(Planner *planner, Sequence *sequence, GoalKind kind, const Cell *arguments,
               size_t arity) {
    Goal *goal =
        ++planner->goal_count > MOST_GOALS ? NULL : arena_allocate(planner->arena, sizeof *goal);
    planner->failed |= !goal || arity > MOST_COMPILED_ARGUMENTS;
    if (planner->failed) return &planner->spare;
    *goal =
        (Goal){.kind = kind, .previous = sequence->last, .arguments = arguments, .arity = arity};
    for (size_t index = 0; index < arity; index++)
        note_variables(planner->plan->skeleton, arguments[index], &planner->met, &planner->met);
    *(sequence->last ? &sequence->last->next : &sequence->first) = goal;
    return sequence->last = goal;
}

static void add_failure(Planner *planner, Sequence *sequence) {
    add_goal(planner, sequence, GOAL_FAIL, NULL, 0);
}

size_t new_barrier(Planner *planner) {
    planner->failed |= planner->plan->variable_count == MOST_VARIABLES;
    return planner->failed ? 0 : planner->plan->variable_count++;
}

const Cell *new_arguments(Planner *planner, Cell first, Cell second, Cell third) {
    Cell *arguments = arena_allocate(planner->arena, 3 * sizeof(Cell));
    planner->failed |= !arguments;
    if (!arguments) return planner->plan->skeleton;
    return memcpy(arguments, (Cell[]){first, second, third}, 3 * sizeof(Cell));
}

void mark_seldom(Planner *planner, Scope scope) {
    if (!scope.in_condition || planner->failed) return;
    scope.sequence->last->seldom = true;
    scope.sequence->last->barrier = new_barrier(planner);
}

Goal *add_choice(Planner *planner, Scope scope, Commit commit) {
    Goal *choice = add_goal(planner, scope.sequence, GOAL_CHOICE, NULL, 0);
    choice->commit = commit;
    choice->barrier = new_barrier(planner);
    return choice;
}

Scope branch_scope(Scope scope, Sequence *sequence) {
    return (Scope){sequence,        scope.module,       scope.barrier,
                   scope.depth + 1, scope.in_condition, scope.transparent};
}

Scope condition_scope(Scope scope, Goal *choice) {
    return (Scope){&choice->condition,
                   scope.module,
                   choice->barrier,
                   scope.depth + 1,
                   choice->commit == COMMIT_HARD,
                   scope.transparent};
}

/* The module's entry for a name, linked if it has a meaning. */
static Procedure *name_in(Planner *planner, Module *module, Cell functor) {
    Procedure *name = NULL;
    planner->failed |= local_procedure(planner->e, module, functor, &name) != SUCCEEDED;
    if (planner->failed) return NULL;
    link_name(planner->e, name);
    return name;
}

static void add_routine(Planner *planner, Scope scope, Procedure *name, const Cell *arguments) {
    Goal *goal =
        add_goal(planner, scope.sequence, GOAL_ROUTINE, arguments, functor_arity(name->functor));
    goal->procedure = name;
    goal->context = has_flag(name->meaning, PROCEDURE_CONTEXTUAL) ? scope.module : NULL;
}

static void add_call(Planner *planner, Scope scope, Procedure *name, const Cell *arguments) {
    if (!name) return;
    planner->has_called = true;
    if (name->meaning && has_flag(name->meaning, PROCEDURE_INLINE))
        return add_routine(planner, scope, name, arguments);
    size_t arity = functor_arity(name->functor);
    add_goal(planner, scope.sequence, GOAL_CALL, arguments, arity)->procedure = name;
    planner->plan->widest = MAXIMUM(planner->plan->widest, arity);
}

void add_system_call(Planner *planner, Scope scope, Cell functor, const Cell *arguments) {
    add_call(planner, scope, name_in(planner, planner->e->database->system, functor), arguments);
}

/* Calls a goal that is not known until then. */
static void add_meta_call(Planner *planner, Scope scope, const Cell *place) {
    if (!scope.transparent)
        return add_call(planner, scope, name_in(planner, scope.module, FUNCTOR(call, 1)), place);
    Cell context = skeleton_variable(planner->plan->context);
    add_system_call(planner, scope, FUNCTOR(call_within, 3),
                    new_arguments(planner, context, *place, context));
}

static void plan_goal(Planner *planner, Scope scope, const Cell *place);

/* Whether a goal's argument could be a clause's body as it stands. */
static bool is_body(const Cell *skeleton, Cell part, int depth) {
    if (is_too_deep(depth) || !is_callable(part)) return false;
    Cell functor = skeleton_functor(skeleton, part);
    const Cell *arguments = skeleton_arguments(skeleton, is_compound(part) ? part : NO_CELL);
    if (functor == FUNCTOR(colon, 2))
        return is_atom(arguments[0]) && is_body(skeleton, arguments[1], depth + 1);
    return !is_control_functor(functor) || (is_body(skeleton, arguments[0], depth + 1) &&
                                            is_body(skeleton, arguments[1], depth + 1));
}

/* For the argument of a built-in such as \+/1, which has not been converted to a body. */
static void plan_argument(Planner *planner, Scope scope, const Cell *place) {
    if (is_body(planner->plan->skeleton, *place, scope.depth)) {
        plan_goal(planner, scope, place);
    } else {
        add_meta_call(planner, scope, place);
    }
}

static Goal *add_negation(Planner *planner, Scope scope) {
    Goal *choice = add_choice(planner, scope, COMMIT_HARD);
    add_failure(planner, &choice->then);
    return choice;
}

static Goal *plan_if_then(Planner *planner, Scope scope, Cell functor, const Cell *arguments) {
    Goal *choice =
        add_choice(planner, scope, functor == FUNCTOR(arrow, 2) ? COMMIT_HARD : COMMIT_SOFT);
    plan_goal(planner, condition_scope(scope, choice), &arguments[0]);
    plan_goal(planner, branch_scope(scope, &choice->then), &arguments[1]);
    return choice;
}

static void plan_disjunction(Planner *planner, Scope scope, const Cell *arguments) {
    const Cell *skeleton = planner->plan->skeleton;
    Cell left = is_compound(arguments[0]) ? skeleton_functor(skeleton, arguments[0]) : NO_CELL;
    Variables before = planner->met;
    Goal *choice;
    if (left == FUNCTOR(arrow, 2) || left == FUNCTOR(soft_arrow, 2)) {
        choice = plan_if_then(planner, scope, left, skeleton_arguments(skeleton, arguments[0]));
    } else {
        choice = add_choice(planner, scope, COMMIT_NONE);
        plan_goal(planner, branch_scope(scope, &choice->then), &arguments[0]);
    }
    Variables after_first = planner->met;
    planner->met = before;
    plan_goal(planner, branch_scope(scope, &choice->otherwise), &arguments[1]);
    planner->met = either(planner->met, after_first);
}

static void plan_findall(Planner *planner, Scope scope, const Cell *arguments) {
    if (planner->e->flags.iso)
        return add_call(planner, scope, name_in(planner, scope.module, FUNCTOR(findall, 3)),
                        arguments);
    add_system_call(planner, scope, FUNCTOR(bag_open, 0), arguments);
    Goal *choice = add_choice(planner, scope, COMMIT_NONE);
    plan_argument(planner, condition_scope(scope, choice), &arguments[1]);
    add_system_call(planner, branch_scope(scope, &choice->then), FUNCTOR(bag_add, 1),
                    &arguments[0]);
    add_failure(planner, &choice->then);
    add_system_call(planner, branch_scope(scope, &choice->otherwise), FUNCTOR(bag_close, 1),
                    &arguments[2]);
}

/* Returns false if the built-in is not one that takes goals and is compiled in line. */
static bool plan_control(Planner *planner, Scope scope, Cell functor, const Cell *arguments) {
    Goal *choice;
    switch (functor) {
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(bar, 2): plan_disjunction(planner, scope, arguments); return true;
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
        add_failure(planner, &plan_if_then(planner, scope, functor, arguments)->otherwise);
        return true;
    case FUNCTOR(negation, 1):
    case FUNCTOR(not, 1):
        plan_argument(planner, condition_scope(scope, add_negation(planner, scope)), arguments);
        return true;
    case FUNCTOR(unequal, 2):
        add_goal(planner, &add_negation(planner, scope)->condition, GOAL_UNIFY, arguments, 2);
        return true;
    case FUNCTOR(once, 1):
    case FUNCTOR(ignore, 1):
        choice = add_choice(planner, scope, COMMIT_HARD);
        plan_argument(planner, condition_scope(scope, choice), arguments);
        if (functor == FUNCTOR(once, 1)) add_failure(planner, &choice->otherwise);
        return true;
    case FUNCTOR(forall, 2):
        scope = condition_scope(scope, add_negation(planner, scope));
        plan_argument(planner, scope, &arguments[0]);
        plan_argument(planner, condition_scope(scope, add_negation(planner, scope)), &arguments[1]);
        return true;
    case FUNCTOR(findall, 3): plan_findall(planner, scope, arguments); return true;
    default: return false;
    }
}

bool plan_primitive(Planner *planner, Scope scope, Cell functor, const Cell *arguments) {
    const Test *test = NULL;
    GoalKind kind = GOAL_TEST;
    switch (functor) {
    case FUNCTOR(true, 0): return true;
    case FUNCTOR(fail, 0):
    case FUNCTOR(false, 0): kind = GOAL_FAIL; break;
    case FUNCTOR(cut, 0): kind = GOAL_CUT; break;
    case FUNCTOR(equal, 2): kind = GOAL_UNIFY; break;
    case FUNCTOR(level, 1): kind = GOAL_LEVEL; break;
    case FUNCTOR(cut_to, 1): kind = GOAL_CUT_TO; break;
    case FUNCTOR(is, 2):
        test = &result_test;
        kind = is_small(arguments[0]) ? GOAL_TEST : GOAL_IS;
        break;
    default:
        for (test = tests; test->functor != functor;) {
            if (++test == tests + COUNT_OF(tests)) return false;
        }
    }
    Goal *goal = add_goal(planner, scope.sequence, kind, arguments, functor_arity(functor));
    goal->test = test;
    goal->barrier = scope.barrier;
    return true;
}

/* Returns false if the name does not mean anything that is compiled in line. */
static bool plan_in_line(Planner *planner, Scope scope, const Procedure *meaning,
                         const Cell *arguments) {
    if (is_comparison(meaning)) {
        plan_comparison(planner, scope, meaning, arguments);
        return true;
    }
    return meaning->module == planner->e->database->system &&
           (plan_control(planner, scope, meaning->functor, arguments) ||
            plan_primitive(planner, scope, meaning->functor, arguments));
}

/* Whether the meaning is compiled in line, but the program could replace it while the clause runs.
   A test at the start of a clause is spared the check, so that it can still select the clause. */
static bool is_replaceable(const Planner *planner, const Procedure *meaning) {
    if (planner->procedure->module->library) return false;
    if (is_comparison(meaning)) return planner->has_called;
    if (meaning->module != planner->e->database->system) return false;
    switch (meaning->functor) {
    case FUNCTOR(not, 1):
    case FUNCTOR(ignore, 1):
    case FUNCTOR(forall, 2): return true;
    case FUNCTOR(string, 1): return planner->has_called;
    default: return false;
    }
}

/* A call that passes for that of a routine leaves the usual way as it is, without a frame. */
static void plan_replaceable(Planner *planner, Scope scope, Procedure *name,
                             const Cell *arguments) {
    Variables before = planner->met;
    Goal *choice = add_choice(planner, scope, COMMIT_HARD);
    Goal *test = add_goal(planner, &choice->condition, GOAL_TEST, arguments, 0);
    test->test = &meaning_test;
    test->procedure = name;
    plan_in_line(planner, branch_scope(scope, &choice->then), name->meaning, arguments);
    planner->met = before;
    add_routine(planner, branch_scope(scope, &choice->otherwise), name, arguments);
    mark_seldom(planner, branch_scope(scope, &choice->otherwise));
}

static bool needs_context(const Procedure *name) {
    return !name->meaning ||
           (has_flag(name->meaning, PROCEDURE_CONTEXTUAL) && !is_control_functor(name->functor) &&
            name->functor != FUNCTOR(negation, 1));
}

static void plan_call(Planner *planner, Scope scope, Procedure *name, const Cell *place,
                      const Cell *arguments) {
    if (scope.transparent && needs_context(name)) {
        Cell context = skeleton_variable(planner->plan->context);
        return add_system_call(planner, scope, FUNCTOR(call_within, 3),
                               new_arguments(planner, scope.module->name, *place, context));
    }
    if (plan_debugging(planner, scope, name, arguments)) return;
    const Procedure *meaning = name->meaning;
    if (meaning && is_replaceable(planner, meaning)) {
        plan_replaceable(planner, scope, name, arguments);
    } else if (!meaning || !plan_in_line(planner, scope, meaning, arguments)) {
        add_call(planner, scope, name, arguments);
        if (!meaning || !has_flag(meaning, PROCEDURE_INLINE)) return;
    }
    if (meaning != name) planner->failed |= !note_inliner(name, planner->procedure);
}

static void plan_next_part(Planner *planner, Scope scope, const Cell *shared, size_t count) {
    Cell *arguments = arena_allocate(planner->arena, (count + 1) * sizeof(Cell));
    planner->failed |= !arguments;
    if (!arguments) return;
    memcpy(arguments, shared, count * sizeof(Cell));
    arguments[count] = skeleton_variable(scope.barrier);
    add_goal(planner, scope.sequence, GOAL_CALL, arguments, count + 1);
    planner->plan->widest = MAXIMUM(planner->plan->widest, count + 1);
}

static void plan_goal(Planner *planner, Scope scope, const Cell *place) {
    const Cell *skeleton = planner->plan->skeleton;
    for (planner->failed |= is_too_deep(scope.depth); !planner->failed;) {
        Cell functor = skeleton_functor(skeleton, *place);
        const Cell *arguments =
            skeleton_arguments(skeleton, is_compound(*place) ? *place : NO_CELL);
        if (functor == FUNCTOR(comma, 2)) {
            plan_goal(planner, branch_scope(scope, scope.sequence), &arguments[0]);
        } else if (functor == FUNCTOR(colon, 2) && is_atom(arguments[0])) {
            planner->failed |= module_named(planner->e, arguments[0], &scope.module) != SUCCEEDED;
            scope.transparent = false;
        } else if (functor == FUNCTOR(colon, 2)) {
            return add_meta_call(planner, scope, place);
        } else if (planner->is_part && functor_name(functor) == ATOM(next_part)) {
            return plan_next_part(planner, scope, arguments, functor_arity(functor));
        } else {
            Procedure *name = name_in(planner, scope.module, functor);
            if (name) plan_call(planner, scope, name, place, arguments);
            return;
        }
        place = &arguments[1];
    }
}

/* Fills in what the goals use and what is live around them, and sums them up in `whole`. Returns
   what is live before them. */
static Variables find_live(const Plan *plan, Sequence sequence, Variables live, Goal *whole) {
    for (Goal *goal = sequence.last; goal; goal = goal->previous) {
        goal->live_after = goal->kind == GOAL_FAIL ? (Variables){0} : live;
        goal->calls = goal->kind == GOAL_CALL;
        for (size_t index = 0; index < goal->arity; index++) {
            note_variables(plan->skeleton, goal->arguments[index], &goal->uses, &goal->uses);
        }
        if (goal->kind == GOAL_CUT) add_variable(&goal->uses, goal->barrier);
        if (goal->kind == GOAL_CHOICE) {
            Variables then = find_live(plan, goal->then, live, goal);
            if (goal->commit != COMMIT_NONE) add_variable(&then, goal->barrier);
            live = either(find_live(plan, goal->condition, then, goal),
                          find_live(plan, goal->otherwise, live, goal));
        } else {
            live = either(goal->live_after, goal->uses);
        }
        goal->live_before = live;
        whole->uses = either(whole->uses, goal->uses);
        whole->calls |= goal->calls;
    }
    return live;
}

bool plan_part(Engine *e, Arena *arena, const Clause *clause, const Procedure *owner, Plan *plan) {
    size_t arity = functor_arity(clause->procedure->functor);
    if (clause->variables >= MOST_VARIABLES || arity > MOST_COMPILED_ARGUMENTS) return false;
    *plan = (Plan){.skeleton = clause->skeleton,
                   .arity = arity,
                   .variable_count = clause->variables,
                   .widest = procedure_width(clause->procedure)};
    Planner planner = {.e = e,
                       .arena = arena,
                       .plan = plan,
                       .procedure = owner,
                       .is_part = owner != clause->procedure};
    for (size_t index = 0; index < arity; index++)
        note_variables(plan->skeleton, plan->skeleton[index], &planner.met, &plan->repeated);
    Variables all = planner.met;
    note_variables(plan->skeleton, plan->skeleton[arity], &all, &plan->repeated);
    plan->barrier = new_barrier(&planner);
    if (planner.is_part) add_variable(&plan->repeated, plan->barrier);
    plan->transparent = has_flag(clause->procedure, PROCEDURE_TRANSPARENT);
    if (plan->transparent) {
        plan->context = new_barrier(&planner);
        add_variable(&plan->repeated, plan->context);
        add_variable(&planner.met, plan->context);
    }
    Scope scope = {&plan->body, clause->procedure->module, plan->barrier,
                   .transparent = plan->transparent};
    const Cell *body = &plan->skeleton[arity];
    if (clause->is_guest) {
        const Cell *qualified = skeleton_arguments(plan->skeleton, *body);
        planner.failed |= module_named(e, qualified[0], &scope.module) != SUCCEEDED;
        body = &qualified[1];
    }
    plan_goal(&planner, scope, body);
    if (!planner.failed) find_live(plan, plan->body, (Variables){0}, &planner.spare);
    return !planner.failed;
}

bool plan_clause(Engine *e, Arena *arena, const Clause *clause, Plan *plan) {
    return plan_part(e, arena, clause, clause->procedure, plan);
}
