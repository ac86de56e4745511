/* What lib/system/tabling.pl needs of the table space. */
#include "routines/routines.h"
#include "tabling/tabling.h"

static bool is_of_procedure(const Subgoal *subgoal, const void *procedure) {
    return subgoal->procedure == procedure;
}

static Status expect_tabled(Engine *e, Cell *goal, Procedure **procedure) {
    Module *module = e->context;
    TRY(strip_module(e, goal, &module));
    TRY(expect_callable(e, *goal));
    *procedure = visible_procedure(module, functor_of(*goal));
    return succeed_if(*procedure && has_flag(*procedure, PROCEDURE_TABLED));
}

static bool are_modes(const Engine *e, Cell modes, size_t arity) {
    static const char known[] = {MODE_INDEX, MODE_MINIMUM, MODE_MAXIMUM, MODE_FIRST,
                                 MODE_LAST,  MODE_JOIN,    '\0'};
    return is_atom(modes) && atom_text(e, modes).size == arity &&
           strspn(atom_name(e, modes), known) == arity;
}

static bool is_being_evaluated(const Engine *e, const Procedure *procedure) {
    FOR_EACH(evaluation, &e->tabling->evaluations) {
        if (evaluation->subgoal->procedure == procedure) return true;
    }
    return false;
}

/* Module:Name/Arity; `none`, `variant` or `incremental`; an atom of modes, or []. */
static Status set_tabling_3(Engine *e, const Cell *args) {
    static const unsigned flags[] = {0, PROCEDURE_TABLED, PROCEDURE_TABLED | PROCEDURE_INCREMENTAL};
    Module *module = e->context;
    Cell indicator = args[0];
    Cell functor;
    Procedure *procedure;
    int kind;
    TRY(strip_module(e, &indicator, &module));
    TRY(expect_indicator(e, indicator, &functor));
    TRY(expect_choice(e, args[1], (const char *const[]){"none", "variant", "incremental", NULL},
                      "tabling", &kind));
    if (args[2] != NIL && !are_modes(e, args[2], functor_arity(functor)))
        return domain_error(e, "tabled_mode", args[2]);
    TRY(define_procedure(e, module, functor, &procedure));
    if (has_flag(procedure, PROCEDURE_NATIVE))
        return permission_error(e, "modify", "static_procedure", indicator);
    if (is_being_evaluated(e, procedure))
        return permission_error(e, "modify", "incomplete_table", indicator);
    procedure->flags = (procedure->flags & ~flags[2]) | flags[kind];
    procedure->table_modes = args[2] == NIL ? NO_CELL : args[2];
    unprepare(e, procedure);
    return abolish_subgoals(e, is_of_procedure, procedure);
}

static Status abolish_all_tables_0(Engine *e, const Cell *args) {
    return abolish_subgoals(e, NULL, NULL);
}

static Status find_table(Engine *e, Cell goal, Subgoal **subgoal) {
    Procedure *procedure;
    Cell template;
    TRY(expect_tabled(e, &goal, &procedure));
    TRY(find_subgoal(e, procedure, is_compound(goal) ? arguments_of(goal) : NULL, subgoal,
                     &template));
    return succeed_if(*subgoal);
}

static Status table_status_2(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    TRY(find_table(e, args[0], &subgoal));
    return unify_atom(e, args[1], subgoal->height > 0 ? "incomplete" : "complete");
}

static Status abolish_table_1(Engine *e, const Cell *args) {
    Subgoal *subgoal;
    TRY(find_table(e, args[0], &subgoal));
    subgoal->doomed = true;
    if (subgoal->height == 0) abolish_subgoal(e, subgoal);
    free_abolished(e);
    return SUCCEEDED;
}

/* A list of Module:Goal. */
static Status tabled_goals_1(Engine *e, const Cell *args) {
    ListBuilder goals = EMPTY_LIST;
    FOR_EACH_ENTRY(entry, &e->tables->subgoals) {
        for (const Subgoal *subgoal = entry->pointer; subgoal; subgoal = subgoal->next) {
            Cell goal;
            TRY(subgoal_term(e, subgoal, &goal));
            TRY(list_add(e, &goals, TERM(e, ATOM(colon), subgoal->procedure->module->name, goal)));
        }
    }
    return unify(e, args[0], goals.list);
}

const Routine table_routines[] = {
    {"abolish_all_tables", 0, abolish_all_tables_0},
    {"$set_tabling", 3, set_tabling_3, CONTEXTUAL},
    {"$table_status", 2, table_status_2, CONTEXTUAL},
    {"$abolish_table", 1, abolish_table_1, CONTEXTUAL},
    {"$tabled_goals", 1, tabled_goals_1},
    {0},
};
