/* Looking into tables, their doubts and their dependencies. A table is named by its goal. */
#include "routines/table.h"
#include "tabling/dependencies.h"
#include "tabling/doubts.h"
#include "tabling/tabling.h"

static Status list_goals(Engine *e, const Subgoals *subgoals, ListBuilder *goals) {
    FOR_EACH(subgoal, subgoals) {
        Cell goal;
        TRY(qualified_subgoal(e, *subgoal, &goal));
        TRY(list_add(e, goals, goal));
    }
    return SUCCEEDED;
}

/* A list of Module:Goal, for the tables that unify with a goal. */
static Status tabled_goals_2(Engine *e, const Cell *args) {
    Subgoals subgoals = {0};
    ListBuilder goals = EMPTY_LIST;
    Status status = collect_tables(e, args[0], &subgoals);
    if (status == SUCCEEDED) status = list_goals(e, &subgoals, &goals);
    vector_free(&subgoals);
    return status == SUCCEEDED ? unify(e, args[1], goals.list) : status;
}

static Status table_status_2(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    if (e->tables->graph) apply_changes(e);
    TRY(find_table(e, args[0], &subgoal));
    bool invalid = is_invalid(subgoal) && leads_to_stale(e, node_of(subgoal));
    return unify_atom(e, args[1],
                      subgoal->height > 0 ? "incomplete"
                      : invalid           ? "invalid"
                                          : "complete");
}

/* ret(Value, ...), with the arguments of a template. */
static Status answer_term(Engine *e, const Subgoal *subgoal, const Answer *answer, Cell *term) {
    *term = atom_named(e, "ret");
    if (subgoal->width == 0) return SUCCEEDED;
    TRY(new_general_term(e, FUNCTOR_CELL(*term, subgoal->width), term));
    return unify_answer(e, answer, *term);
}

/* A list of Answer-Doubt, where a true answer has 0 for the number of its doubt. */
static Status table_answers_2(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    ListBuilder answers = EMPTY_LIST;
    TRY(find_table(e, args[0], &subgoal));
    FOR_EACH_ANSWER(answer, subgoal) {
        const Doubt *doubt = doubt_of(answer);
        Cell term;
        TRY(answer_term(e, subgoal, answer, &term));
        TRY(list_add(e, &answers,
                     TERM(e, ATOM(minus), term,
                          doubt && doubt->truth != PROVED ? doubt->number : small(0))));
    }
    return unify(e, args[1], answers.list);
}

/* The term that the answers of a goal are instances of. */
static Status table_template_2(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    Cell goal = args[0];
    Cell template;
    TRY(find_table(e, goal, &subgoal));
    TRY(strip_module(e, &goal, &(Module *){NULL}));
    TRY(find_subgoal(e, subgoal->procedure, arguments_of(goal), &subgoal, &template));
    TRY(reserve(e, 1 + arity_of(template)));
    return unify(e, args[1],
                 new_term(e, atom_named(e, "ret"), arity_of(template), arguments_of(template)));
}

/* Doubts. */

/* Gives the literals so far, latest first, and begins a new list. */
static Status take_delays_1(Engine *e, const Cell *args) {
    TRY(unify(e, args[0], *e->delays));
    if (*e->delays != NIL) assign(e, e->delays, NIL);
    return SUCCEEDED;
}

/* Only the first is looked at, so that the cost does not grow with the list. */
static bool are_delays(Cell list) {
    Cell first = is_pair(list) ? head_of(list) : NIL;
    return is_small(has_functor(first, FUNCTOR(minus, 2)) ? argument(first, 0) : first);
}

/* Gives that new list, and goes back to the old one. */
static Status restore_delays_2(Engine *e, const Cell *args) {
    if (args[0] != NIL && !are_delays(args[0])) return wrong_type(e, "delays", args[0]);
    TRY(unify(e, args[1], *e->delays));
    if (*e->delays != args[0]) assign(e, e->delays, args[0]);
    return SUCCEEDED;
}

/* Of a literal: Module:Goal, and the answer that it is about or `any`. Fails if the table is gone.
 */
static Status doubt_3(Engine *e, const Cell *args) {
    const Doubt *doubt = is_small(args[0]) ? doubt_in(e, args[0]) : NULL;
    Cell goal;
    Cell answer = atom_named(e, doubt && doubt->subgoal->width == 0 ? "ret" : "any");
    if (!doubt) return FAILED;
    TRY(qualified_subgoal(e, doubt->subgoal, &goal));
    if (doubt->offset != ANY_ANSWER)
        TRY(answer_term(e, doubt->subgoal, answer_at(doubt->subgoal, doubt->offset), &answer));
    TRY(unify(e, args[1], goal));
    return unify(e, args[2], answer);
}

/* support(Literals, Template, Delays), where the last two are unbound if it has no bindings. */
static Status support_term(Engine *e, const Support *support, Cell *term) {
    Cell literals;
    TRY(new_list(e, support->literals, support->count, NIL, &literals));
    TRY(new_general_term(e, FUNCTOR_CELL(atom_named(e, "support"), 3), term));
    arguments_of(*term)[0] = literals;
    return support->bindings ? unify_head(e, support->bindings, arguments_of(*term) + 1)
                             : SUCCEEDED;
}

/* Oldest first. */
static Status supports_2(Engine *e, const Cell *args) {
    const Doubt *doubt = is_small(args[0]) ? doubt_in(e, args[0]) : NULL;
    Cell supports = NIL;
    for (const Support *support = doubt ? doubt->supports : NULL; support;
         support = support->next) {
        Cell term;
        TRY(support_term(e, support, &term));
        supports = new_pair(e, term, supports);
    }
    return unify(e, args[1], supports);
}

/* Dependencies. */

static Status node_goal(Engine *e, const Node *node, Cell *goal) {
    if (node->subgoal) return qualified_subgoal(e, node->subgoal, goal);
    if (!node->reading) return FAILED;
    const Procedure *procedure = node->reading->procedure->meaning;
    *goal = functor_name(procedure->functor);
    if (functor_arity(procedure->functor) > 0) {
        TRY(new_general_term(e, procedure->functor, goal));
        TRY(unify_head(e, node->reading, arguments_of(*goal)));
    }
    TRY(reserve(e, 3));
    *goal = TERM(e, ATOM(colon), procedure->module->name, *goal);
    return SUCCEEDED;
}

/* A list of Module:Goal: the tables that it has called, and the outlines of its other calls. */
static Status table_uses_2(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    ListBuilder goals = EMPTY_LIST;
    TRY(find_table(e, args[0], &subgoal));
    const Node *node = node_of(subgoal);
    for (size_t index = 0; node && index < node->uses.count; index++) {
        Cell goal;
        Status status = node_goal(e, node->uses.items[index], &goal);
        if (status != FAILED) TRY(status == SUCCEEDED ? list_add(e, &goals, goal) : status);
    }
    return unify(e, args[1], goals.list);
}

static Status invalidate_table_1(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    TRY(find_table(e, args[0], &subgoal));
    if (node_of(subgoal)) note_changed(e, node_of(subgoal));
    return SUCCEEDED;
}

const Routine table_inspection_routines[] = {
    {"$tabled_goals", 2, tabled_goals_2, CONTEXTUAL},
    {"$table_status", 2, table_status_2, CONTEXTUAL},
    {"$table_answers", 2, table_answers_2, CONTEXTUAL},
    {"$table_template", 2, table_template_2, CONTEXTUAL},
    {"$table_uses", 2, table_uses_2, CONTEXTUAL},
    {"$invalidate_table", 1, invalidate_table_1, CONTEXTUAL},
    {"$take_delays", 1, take_delays_1},
    {"$restore_delays", 2, restore_delays_2},
    {"$doubt", 3, doubt_3},
    {"$supports", 2, supports_2},
    {0},
};
