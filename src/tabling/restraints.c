#include "tabling/restraints.h"

#include "machine/control.h"
#include "tabling/answers.h"
#include "tabling/outlines.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/unify.h"

static bool has_larger(Engine *e, const Cell *terms, size_t count, size_t size) {
    for (size_t index = 0; size != NO_LIMIT && index < count; index++) {
        if (is_larger(e, terms[index], size)) return true;
    }
    return false;
}

static Status abstract_each(Engine *e, Cell *terms, size_t count, size_t size) {
    for (size_t index = 0; index < count; index++)
        TRY(abstract_term(e, terms[index], size, false, &terms[index]));
    return SUCCEEDED;
}

static Cell tripwire(Engine *e, const char *wire, Cell goal) {
    return NAMED(e, "$tripwire", atom_named(e, wire), goal);
}

/* The negation of a more general call would say something else. */
Status restrain_call(Engine *e, unsigned manner, Cell *original) {
    const Procedure *procedure = e->procedure;
    size_t arity = functor_arity(procedure->functor);
    size_t size = limit_on(e, procedure, SUBGOAL_SIZE);
    if (manner & UNRESTRAINED || !has_larger(e, e->registers, arity, size)) return SUCCEEDED;
    Cell goal = goal_of(e, procedure, e->registers);
    if (e->tables->actions[SUBGOAL_SIZE] == APPROXIMATE) {
        if (manner & NEGATED || procedure->table_modes) return SUCCEEDED;
        *original = goal;
        return abstract_each(e, e->registers, arity, size);
    }
    goal = TERM(e, ATOM(colon), procedure->module->name, goal);
    Cell call = NAMED(e, "$call_table", goal, small((manner & NEGATED) | UNRESTRAINED));
    return delegate(e, TERM(e, ATOM(comma), tripwire(e, "max_table_subgoal_size", goal), call));
}

/* The general call shares the original's variables, so only its new ones are bound. */
Status narrow_template(Engine *e, Cell original, Cell *template) {
    TRY(reserve(e, 1 + arity_of(*template)));
    Cell narrow = new_compound(e, functor_of(*template));
    Trial trial = trial_begin(e);
    Status status = SUCCEEDED;
    for (size_t index = 0; status == SUCCEEDED && index < arity_of(original); index++)
        status =
            unify_checked(e, e->registers[index], arguments_of(original)[index], OCCURS_IGNORE);
    for (size_t index = 0; index < arity_of(narrow); index++)
        arguments_of(narrow)[index] = argument(*template, index);
    trial_end(e, trial);
    *template = narrow;
    return status;
}

static Status trip_on(Engine *e, const char *wire, const Subgoal *subgoal) {
    Cell goal;
    TRY(qualified_subgoal(e, subgoal, &goal));
    return delegate(e, tripwire(e, wire, goal));
}

static Status restrain_size(Engine *e, const Subgoal *subgoal, Cell *template) {
    size_t size = limit_on(e, subgoal->procedure, ANSWER_SIZE);
    RestraintAction action = e->tables->actions[ANSWER_SIZE];
    if (!has_larger(e, arguments_of(*template), subgoal->width, size)) return SUCCEEDED;
    if (action == DROP_ANSWER) return FAILED;
    if (action == TRIP_WIRE) return trip_on(e, "max_table_answer_size", subgoal);
    TRY(reserve(e, 1 + (size_t)subgoal->width));
    *template = new_term(e, ATOM(value), subgoal->width, arguments_of(*template));
    TRY(abstract_each(e, arguments_of(*template), subgoal->width, size));
    return delegate(e, atom_named(e, "radial_restraint"));
}

/* A limit that the procedure has declared is never a wire. A wire trips once. */
static Status restrain_count(Engine *e, Subgoal *subgoal, Cell *template) {
    Evaluation *evaluation = evaluation_at(e, subgoal->height);
    if (evaluation->answers != limit_on(e, subgoal->procedure, ANSWER_COUNT)) return SUCCEEDED;
    Status known = check_answer_known(e, subgoal, *template);
    if (known != FAILED) return known;
    if (subgoal->procedure->tables->limits[ANSWER_COUNT] == NO_LIMIT &&
        e->tables->actions[ANSWER_COUNT] == TRIP_WIRE)
        return trip_on(e, "max_answers_for_subgoal", subgoal);
    subgoal->is_closed = true;
    if (subgoal->width > 0) TRY(new_general_term(e, functor_of(*template), template));
    return delegate(e, atom_named(e, "answer_count_restraint"));
}

Status restrain_answer(Engine *e, Subgoal *subgoal, Cell *template) {
    TRY(restrain_count(e, subgoal, template));
    return restrain_size(e, subgoal, template);
}
