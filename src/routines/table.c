/* Declaring, finding and abolishing tables, for lib/system/tabling.pl. */
#include "routines/table.h"

#include "tabling/dependencies.h"
#include "tabling/doubts.h"
#include "tabling/restraints.h"
#include "tabling/tabling.h"

/* Finding. */

static Status expect_tabled(Engine *e, Module *module, Cell goal, Procedure **procedure) {
    TRY(expect_callable(e, goal));
    *procedure = visible_procedure(module, functor_of(goal));
    return succeed_if(*procedure && has_flag(*procedure, PROCEDURE_TABLED));
}

static const Cell *arguments_or_none(Cell goal) {
    return is_compound(goal) ? arguments_of(goal) : NULL;
}

/* With no `module`, they are of any. */
static Status collect_in_module(Engine *e, const Module *module, Cell goal, Subgoals *subgoals) {
    FOR_EACH(tables, &e->tables->procedures) {
        const Procedure *procedure = (*tables)->procedure;
        if ((module && procedure->module != module) ||
            (!is_variable(goal) && procedure->functor != functor_of(goal)))
            continue;
        TRY(collect_matches(e, *tables, arguments_or_none(goal), subgoals));
    }
    return SUCCEEDED;
}

Status collect_tables(Engine *e, Cell goal, Subgoals *subgoals) {
    Module *module = e->context;
    Procedure *procedure;
    TRY(strip_module(e, &goal, &module));
    if (has_functor(goal, FUNCTOR(colon, 2)) && is_variable(argument(goal, 0))) {
        module = NULL;
        goal = argument(goal, 1);
    }
    if (!is_variable(goal)) TRY(expect_callable(e, goal));
    if (!module || is_variable(goal)) return collect_in_module(e, module, goal, subgoals);
    if (expect_tabled(e, module, goal, &procedure) != SUCCEEDED) return SUCCEEDED;
    return collect_matches(e, procedure->tables, arguments_or_none(goal), subgoals);
}

Status find_table(Engine *e, Cell goal, Subgoal **subgoal) {
    Module *module = e->context;
    Procedure *procedure;
    TRY(strip_module(e, &goal, &module));
    TRY(expect_tabled(e, module, goal, &procedure));
    TRY(find_subgoal(e, procedure, arguments_or_none(goal), subgoal, &(Cell){0}));
    return succeed_if(*subgoal);
}

/* Abolishing. One that is incomplete goes when it is complete. */

/* With `transitive`, so do those whose undefined answers rest on one that goes. */
static Status abolish_each(Engine *e, Subgoals *subgoals, bool transitive) {
    for (size_t index = 0; index < subgoals->count; index++) {
        Subgoal *subgoal = subgoals->items[index];
        if (subgoal->is_abolished || subgoal->doomed) continue;
        subgoal->doomed = true;
        if (subgoal->height == 0) retire_subgoal(e, subgoal);
        if (!transitive || !subgoal->annex) continue;
        FOR_EACH(number, &subgoal->annex->doubters) {
            const Doubt *doubter = doubt_in(e, *number);
            if (doubter) TRY(allocated(e, vector_push(subgoals, doubter->subgoal)));
        }
    }
    return SUCCEEDED;
}

static Status abolish_and_free(Engine *e, Status collected, Subgoals *subgoals, bool transitive,
                               bool urgent) {
    Status status = collected == SUCCEEDED ? abolish_each(e, subgoals, transitive) : collected;
    vector_free(subgoals);
    if (e->tables->graph) apply_changes(e);
    free_abolished(e, urgent);
    return status;
}

Status abolish_all_tables(Engine *e) {
    Subgoals subgoals = {0};
    return abolish_and_free(e, collect_in_module(e, NULL, new_variable(e), &subgoals), &subgoals,
                            false, true);
}

static Status abolish_all_tables_0(Engine *e, const Cell *args) {
    return abolish_all_tables(e);
}

/* A goal as for collect_tables, and whether it is transitive. */
static Status abolish_tables_2(Engine *e, const Cell *args) {
    Subgoals subgoals = {0};
    return abolish_and_free(e, collect_tables(e, args[0], &subgoals), &subgoals,
                            args[1] == ATOM(true), false);
}

/* That of a variant of the goal, alone. */
static Status abolish_table_1(Engine *e, const Cell *args) {
    Subgoals subgoals = {0};
    Subgoal *subgoal;
    TRY(find_table(e, args[0], &subgoal));
    return abolish_and_free(e, allocated(e, vector_push(&subgoals, subgoal)), &subgoals, false,
                            false);
}

static Status abolish_table_subgoals_1(Engine *e, const Cell *args) {
    Cell goal = args[0];
    TRY(strip_module(e, &goal, &(Module *){NULL}));
    TRY(expect_callable(e, goal));
    return abolish_tables_2(e, (Cell[]){args[0], ATOM(true)});
}

/* Declaring. */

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

/* Anything but a small integer is no limit. */
static size_t limit_in(Cell term) {
    return is_small(term) ? (size_t)small_value(term) : NO_LIMIT;
}

enum {
    OPTION_MODES,
    OPTION_INCREMENTAL,
    OPTION_SUBSUMPTIVE,
    OPTION_LIMITS,
    OPTION_COUNT = OPTION_LIMITS + RESTRAINT_COUNT
};

static void set_options(Procedure *procedure, Cell options) {
    Tables *tables = procedure->tables;
    procedure->flags |= PROCEDURE_TABLED;
    if (argument(options, OPTION_INCREMENTAL) == ATOM(true))
        procedure->flags |= PROCEDURE_INCREMENTAL;
    if (argument(options, OPTION_MODES) != NIL)
        procedure->table_modes = argument(options, OPTION_MODES);
    tables->is_subsumptive = argument(options, OPTION_SUBSUMPTIVE) == ATOM(true);
    for (size_t restraint = 0; restraint < RESTRAINT_COUNT; restraint++)
        tables->limits[restraint] = limit_in(argument(options, OPTION_LIMITS + restraint));
}

static Status expect_options(Engine *e, Cell options, Cell functor) {
    if (options == ATOM(none)) return SUCCEEDED;
    if (!is_structure(options) || arity_of(options) != OPTION_COUNT)
        return wrong_type(e, "table_options", options);
    Cell modes = argument(options, OPTION_MODES);
    return modes == NIL || are_modes(e, modes, functor_arity(functor))
               ? SUCCEEDED
               : domain_error(e, "tabled_mode", modes);
}

/* Module:Name/Arity; and `none`, or a term of the options above. The modes are an atom, or []. */
static Status set_tabling_2(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell indicator = args[0];
    Cell functor;
    Procedure *procedure;
    Tables *tables;
    Subgoals subgoals = {0};
    TRY(strip_module(e, &indicator, &module));
    TRY(expect_indicator(e, indicator, &functor));
    TRY(expect_options(e, args[1], functor));
    TRY(define_procedure(e, module, functor, &procedure));
    if (is_being_evaluated(e, procedure))
        return permission_error(e, "modify", "incomplete_table", indicator);
    TRY(tables_of(e, procedure, &tables));
    TRY(abolish_and_free(e, collect_candidates(e, tables, NULL, &subgoals), &subgoals, true,
                         false));
    if (procedure->own_entry) note_revision(e, module);
    if (has_flag(procedure, PROCEDURE_TABLED))
        procedure->flags &= ~(unsigned)(PROCEDURE_TABLED | PROCEDURE_INCREMENTAL);
    procedure->table_modes = NO_CELL;
    if (args[1] != ATOM(none)) set_options(procedure, args[1]);
    unprepare(e, procedure);
    return SUCCEEDED;
}

/* The number of a restraint, its limit, and the number of its action. */
static Status set_restraint_3(Engine *e, const Cell *args) {
    size_t restraint;
    size_t action;
    TRY(expect_size(e, args[0], &restraint));
    TRY(expect_size(e, args[2], &action));
    if (restraint >= RESTRAINT_COUNT || action > DROP_ANSWER) return FAILED;
    e->tables->limits[restraint] = limit_in(args[1]);
    e->tables->actions[restraint] = (uint8_t)action;
    return SUCCEEDED;
}

static Status size_abstract_term_3(Engine *e, const Cell *args) {
    size_t size;
    Cell abstract = args[1];
    TRY(expect_size(e, args[0], &size));
    if (is_compound(abstract)) {
        TRY(reserve(e, 1 + arity_of(abstract)));
        abstract = new_compound(e, functor_of(args[1]));
        memcpy(arguments_of(abstract), arguments_of(args[1]), arity_of(abstract) * sizeof(Cell));
        for (Cell *part = arguments_of(abstract);
             part < arguments_of(abstract) + arity_of(abstract); part++)
            TRY(abstract_term(e, *part, size, false, part));
    }
    return unify(e, args[2], abstract);
}

const Routine table_routines[] = {
    {"abolish_all_tables", 0, abolish_all_tables_0},
    {"abolish_table_subgoals", 1, abolish_table_subgoals_1, CONTEXTUAL},
    {"size_abstract_term", 3, size_abstract_term_3},
    {"$abolish_table", 1, abolish_table_1, CONTEXTUAL},
    {"$abolish_tables", 2, abolish_tables_2, CONTEXTUAL},
    {"$set_tabling", 2, set_tabling_2, CONTEXTUAL},
    {"$set_restraint", 3, set_restraint_3},
    {0},
};
