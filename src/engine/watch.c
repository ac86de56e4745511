#include "engine/watch.h"

#include <math.h>

#include "base/clock.h"
#include "database/code.h"
#include "engine/alarm.h"
#include "engine/ancestors.h"
#include "engine/backtrace.h"
#include "engine/calls.h"
#include "engine/depth.h"
#include "engine/determinism.h"
#include "machine/control.h"
#include "term/build.h"
#include "term/globals.h"

static const double SAMPLE_PERIOD = 0.001; /* seconds */

static bool is_traced(const Engine *e, const Procedure *procedure) {
    Tracing needed = has_flag(procedure, PROCEDURE_SPIED) ? TRACING_SPIED : TRACING_ALL;
    return e->database->tracing >= needed && !procedure->module->library;
}

/* The modules of the built-ins have such names. */
static bool is_counted(const Engine *e, const Procedure *procedure) {
    const Module *module = procedure->module;
    return e->database->limits_depth && module != e->database->system &&
           !(module->library && *atom_name(e, module->name) == '$');
}

static bool keeps_goals(const Engine *e, const Procedure *procedure) {
    return has_flag(procedure, PROCEDURE_KEEPS_GOALS) ||
           (e->database->keeps_goals && !procedure->module->library);
}

static bool is_watched(const Engine *e, const Procedure *procedure) {
    const Database *database = e->database;
    return is_traced(e, procedure) || is_counted(e, procedure) || keeps_goals(e, procedure) ||
           (database->profiling && procedure->module != database->system);
}

static const Word *unwrapped_entry(const Engine *e, const Procedure *procedure) {
    return has_flag(procedure, PROCEDURE_DETERMINISTIC) ? e->control->call_determinate.code
                                                        : unchecked_start(e, procedure);
}

static const Word *unwatched_entry(const Engine *e, const Procedure *procedure) {
    return procedure->wrapper ? e->control->call_wrapper.code : unwrapped_entry(e, procedure);
}

void choose_entry(Engine *e, Procedure *procedure) {
    set_start(e, procedure,
              is_watched(e, procedure) ? e->control->watch.code : unwatched_entry(e, procedure));
}

static void choose_entries(Engine *e) {
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) {
            Procedure *procedure = entry->pointer;
            if (procedure->own_entry) choose_entry(e, procedure);
        }
    }
}

void set_keeping_goals(Engine *e, bool keeping) {
    e->database->keeps_goals = keeping;
    choose_entries(e);
}

/* Wrappers. */

const Word *call_wrapper(Engine *e) {
    e->procedure = e->procedure->meaning;
    use_context(e);
    return enter(e, e->procedure->wrapper);
}

const Word *call_unwrapped(Engine *e) {
    Status status = spread_within(e);
    if (status == DELEGATED) status = prepare_name(e, e->procedure);
    const Word *start = continue_after(e, status);
    bool is_wrapped = status == DELEGATED && e->procedure->wrapper && e->procedure->own_entry;
    return is_wrapped ? unwrapped_entry(e, e->procedure) : start;
}

/* Limits on depth. One is often followed by another, so the watch goes on for a while after it. */

enum { MOST_IDLE_CALLS = 20000 };

void watch_depth(Engine *e) {
    e->control->idle_calls = 0;
    if (e->database->limits_depth) return;
    e->database->limits_depth = true;
    choose_entries(e);
}

static const Word *count_depth(Engine *e) {
    const Word *start = enter_level(e, unwatched_entry(e, e->procedure));
    if (start || ++e->control->idle_calls < MOST_IDLE_CALLS) return start;
    e->database->limits_depth = false;
    choose_entries(e);
    return NULL;
}

/* Tracing. */

void set_tracing(Engine *e, Tracing tracing) {
    if (e->database->tracing == tracing) return;
    e->database->tracing = tracing;
    choose_entries(e);
    for (size_t arity = 1; arity <= WIDEST_CALL; arity++) {
        set_start(e, find_procedure(e->database->system, FUNCTOR(call, arity)),
                  tracing == TRACING_ALL ? e->control->watch_meta_call.code
                                         : e->control->meta_call.code);
    }
}

/* The debugger sets the global variable '$debug_scope' to `none` for what it does not want. */
static bool is_in_scope(const Engine *e) {
    return global_value(e, ATOM(debug_scope)) != ATOM(none);
}

static const Word *divert_goal(Engine *e, const Module *module, Cell goal) {
    e->registers[0] = TERM(e, ATOM(colon), module->name, goal);
    Status status = system_procedure(e, "$debug_call", 1, &e->procedure);
    return continue_after(e, status == SUCCEEDED ? DELEGATED : status);
}

const Word *watch_procedure(Engine *e) {
    Procedure *procedure = e->procedure;
    procedure->tally.calls++;
    if (keeps_goals(e, procedure)) keep_goal(e);
    const Word *start = is_counted(e, procedure) ? count_depth(e) : NULL;
    if (start) return start;
    if (!is_traced(e, procedure) || !is_in_scope(e)) return unwatched_entry(e, procedure);
    if (!has_flag(procedure, PROCEDURE_TRANSPARENT))
        return divert_goal(e, procedure->module,
                           with_qualified_arguments(e, procedure, e->registers, e->context));
    /* The debugger knows one module for a goal. */
    if (visible_procedure(e->context, procedure->functor) != procedure)
        return unwatched_entry(e, procedure);
    return divert_goal(e, e->context, goal_of(e, procedure, e->registers));
}

const Word *watch_meta_call(Engine *e) {
    Status status = spread_goal(e, functor_arity(e->procedure->functor) - 1);
    if (status != DELEGATED || e->context->library || !is_in_scope(e))
        return continue_after(e, status);
    return divert_goal(e, e->context, goal_of(e, e->procedure, e->registers));
}

Status clause_source(Engine *e, const Clause *clause, Cell *source) {
    Cell names;
    TRY(clause_names(e, clause, &names));
    *source = NAMED(e, "source", names, ATOM_CELL(clause->file), small(clause->line));
    return SUCCEEDED;
}

Status divert_body(Engine *e, const Clause *clause, Cell body) {
    e->registers[0] = body;
    e->registers[1] = clause->procedure->module->name;
    e->registers[2] = e->registers[CUT_REGISTER];
    TRY(clause_source(e, clause, &e->registers[3]));
    TRY(system_procedure(e, "$debug_body", 4, &e->procedure));
    return DELEGATED;
}

/* Profiling. */

static Status await_sample(Engine *e) {
    e->control->sampled_at = processor_seconds();
    return alarm_set(e, ALARM_SAMPLE, steady_seconds() + SAMPLE_PERIOD);
}

/* Code that counts redos is made anew. */
Status set_profiling(Engine *e, bool profiling) {
    e->database->profiling = profiling;
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) {
            discard_code(e, entry->pointer);
            if (profiling) ((Procedure *)entry->pointer)->tally = (Tally){0};
        }
    }
    if (!profiling) return alarm_set(e, ALARM_SAMPLE, INFINITY);
    return await_sample(e);
}

Status take_sample(Engine *e) {
    if (!e->database->profiling) return SUCCEEDED;
    double spent = processor_seconds() - e->control->sampled_at;
    Procedure *procedure = running_procedure(e);
    if (procedure) procedure->tally.seconds += spent;
    return await_sample(e);
}
