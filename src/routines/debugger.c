/* What lib/debugger and profile/1 need of the engine. */
#include "engine/watch.h"
#include "routines/routines.h"

static Status tracing_1(Engine *e, const Cell *args) {
    int tracing = atom_position(e, args[0], (const char *const[]){"nothing", "spied", "all", NULL});
    if (tracing < 0) return domain_error(e, "tracing", args[0]);
    set_tracing(e, (Tracing)tracing);
    return SUCCEEDED;
}

/* Finds the procedure of Module:Goal, if it has clauses of the program's. */
static Status find_program_procedure(Engine *e, Cell *goal, Module **module,
                                     Procedure **procedure) {
    *module = e->database->user;
    TRY(strip_module(e, goal, module));
    *procedure = is_callable(*goal) ? visible_procedure(*module, functor_of(*goal)) : NULL;
    return succeed_if(*procedure && !(*procedure)->module->library &&
                      !has_flag(*procedure, PROCEDURE_NATIVE));
}

static Status mark_spied_1(Engine *e, const Cell *args) {
    Cell goal = args[0];
    Module *module;
    Procedure *procedure;
    TRY(find_program_procedure(e, &goal, &module, &procedure));
    procedure->flags |= PROCEDURE_SPIED;
    return SUCCEEDED;
}

/* Module:Goal, the module that its clauses run in, and the goal as the clauses get it. */
static Status program_goal_3(Engine *e, const Cell *args) {
    Cell goal = args[0];
    Module *module;
    Procedure *procedure;
    TRY(find_program_procedure(e, &goal, &module, &procedure));
    if (procedure->meta_arguments)
        goal = with_qualified_arguments(e, procedure, arguments_of(goal), module);
    if (!has_flag(procedure, PROCEDURE_TRANSPARENT)) module = procedure->module;
    TRY(unify_constant(e, args[1], module->name));
    return unify(e, args[2], goal);
}

static Status watch_depth_0(Engine *e, const Cell *args) {
    watch_depth(e);
    return SUCCEEDED;
}

static Status profiling_1(Engine *e, const Cell *args) {
    bool profiling;
    TRY(expect_boolean(e, args[0], &profiling));
    return set_profiling(e, profiling);
}

static Status add_tally(Engine *e, ListBuilder *tallies, const Procedure *procedure) {
    const Tally *tally = &procedure->tally;
    if (tally->calls == 0 && tally->seconds == 0) return SUCCEEDED;
    return list_add(e, tallies,
                    NAMED(e, "tally", new_float(e, tally->seconds), small(tally->calls),
                          small(tally->redos), procedure->module->name,
                          new_indicator(e, procedure->functor)));
}

/* A list of tally(Seconds, Calls, Redos, Module, Name/Arity). */
static Status tallies_1(Engine *e, const Cell *args) {
    ListBuilder tallies = EMPTY_LIST;
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) TRY(add_tally(e, &tallies, entry->pointer));
    }
    return unify(e, args[0], tallies.list);
}

const Routine debugger_routines[] = {
    {"$tracing", 1, tracing_1},
    {"$mark_spied", 1, mark_spied_1},
    {"$program_goal", 3, program_goal_3},
    {"$profiling", 1, profiling_1},
    {"$tallies", 1, tallies_1},
    {"$watch_depth", 0, watch_depth_0},
    {0},
};
