#include "engine/calls.h"

#include "compiler/compiler.h"
#include "database/blame.h"
#include "database/body.h"
#include "database/code.h"
#include "database/cursor.h"
#include "engine/backtrace.h"
#include "engine/depth.h"
#include "engine/events.h"
#include "engine/lazy_lists.h"
#include "engine/watch.h"
#include "tabling/dependencies.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/unify.h"

Status apply_under_iso(Engine *e, const Procedure *routine, const Cell *args) {
    if (!routine->meaning || !has_flag(routine->meaning, PROCEDURE_ADAPTIVE) ||
        !e->context->library)
        return routine->function(e, args);
    e->flags.iso = false;
    Status status = routine->function(e, args);
    e->flags.iso = true;
    return status;
}

/* Leaving out the elements that do not match leaves no record behind the last answer. */
Status unify_each(Engine *e, Cell term, Cell list) {
    ListBuilder matches = EMPTY_LIST;
    FOR_EACH_ELEMENT(element, list) {
        Status status = check_unifiable(e, term, element);
        if (status != FAILED) TRY(status == SUCCEEDED ? list_add(e, &matches, element) : status);
    }
    return delegate(e, TERM(e, ATOM(member), term, matches.list));
}

/* Procedures without code. */

static bool has_user_clauses(const Engine *e, Cell functor) {
    const Procedure *hook = find_procedure(e->database->user, functor);
    return hook && (hook->clause_count > 0 || hook->imported);
}

/* Whether the flag `unknown` says so, and nothing could supply the procedure. */
static bool can_only_fail(const Engine *e, const Procedure *name) {
    return has_flag(name, PROCEDURE_IN_NO_LIBRARY) && unknown_in(name->module) == UNKNOWN_FAIL &&
           !has_user_clauses(e, FUNCTOR(exception, 3)) &&
           !has_user_clauses(e, FUNCTOR(library_directory, 1)) &&
           !has_user_clauses(e, FUNCTOR(file_search_path, 2));
}

/* '$undefined'/2 looks in the libraries, and otherwise does what the flag `unknown` says. */
static Status call_undefined(Engine *e, const Procedure *name) {
    Procedure *handler;
    note_question(e, NULL);
    if (can_only_fail(e, name)) return FAILED;
    TRY(system_procedure(e, "$undefined", 2, &handler));
    if (!has_flag(handler, PROCEDURE_DEFINED))
        return existence_error(e, "procedure", procedure_indicator(e, name));
    note_backtrace(e, e->caller);
    e->registers[0] = TERM(e, ATOM(colon), name->module->name, goal_of(e, name, e->registers));
    e->registers[1] = e->context->name;
    e->procedure = handler;
    return DELEGATED;
}

Status prepare_name(Engine *e, Procedure *name) {
    Procedure *procedure = link_name(e, name);
    if (!procedure) return call_undefined(e, name);
    if (procedure->start == e->database->unprepared) {
        TRY(compile_procedure(e, procedure));
        choose_entry(e, procedure);
    }
    return DELEGATED;
}

const Word *prepare_procedure(Engine *e) {
    return continue_after(e, prepare_name(e, e->procedure));
}

/* Interpreted procedures. */

/* A clause that has code only comes here to have its depth noted, and then that code takes over. */
static Status run_skeleton(Engine *e, const Clause *clause, const Word **code) {
    const Procedure *procedure = clause->procedure;
    TRY(unify_head(e, clause, e->registers));
    if (clause_body(clause) == ATOM(true)) return SUCCEEDED;
    bool too_deep =
        UNLIKELY(e->database->limits_depth) && clause_body(clause) != ATOM(cut) && !reach_body(e);
    if (too_deep && begins_with_goal(clause)) return FAILED;
    if (clause->code && !too_deep) {
        *code = clause->code->start;
        return SUCCEEDED;
    }
    Cell body;
    TRY(copy_part(e, clause, clause_body(clause), &body));
    if (has_flag(procedure, PROCEDURE_TRANSPARENT)) {
        Cell context = e->registers[functor_arity(procedure->functor)];
        TRY(place_clause_body(e, clause, atom_of(e, context)->module, &body));
    }
    if (clause->runs == UNCOMPILED && survey_body(body).calls_trace)
        return divert_body(e, clause, body);
    e->registers[0] = body;
    e->registers[1] = procedure->module->name;
    e->registers[2] = e->registers[CUT_REGISTER];
    e->procedure = e->control->run_body;
    if (too_deep) TRY(system_procedure(e, "$beyond_depth", 3, &e->procedure));
    return DELEGATED;
}

static const Word *run_clause(Engine *e, Clause *clause) {
    if (!clause->code && clause_body(clause) != ATOM(true) && !is_erased(clause) &&
        clause->runs != UNCOMPILED) {
        if (clause->runs++ == RUNS_BEFORE_COMPILING) compile_clause(e, clause);
    }
    if (clause->code && LIKELY(!e->database->limits_depth || !is_at_frontier(e)))
        return clause->code->start;
    const Word *code = NULL;
    Status status = run_skeleton(e, clause, &code);
    if (code) return code;
    return status == DELEGATED ? enter_after_woken(e, e->procedure) : continue_after(e, status);
}

const Word *interpret_first(Engine *e) {
    Cursor cursor;
    if (UNLIKELY(e->procedure->patience > 0) && --e->procedure->patience == 0)
        unprepare(e, e->procedure);
    note_reading(e, e->procedure, e->registers);
    cursor_open(e, &cursor, e->procedure, e->registers, FOR_CALL);
    Clause *clause = cursor_next(&cursor);
    if (!clause) return e->control->fail.code;
    if (cursor_has_more(&cursor)) {
        size_t width = procedure_width(e->procedure);
        Backtrack *record = push_record(e, e->control->interpret_next.code, CURSOR_CELLS + width);
        memcpy(record->saved + CURSOR_CELLS, e->registers, width * sizeof(Cell));
        if (cursor_save(e, &cursor, record->saved) == RAISED) return e->control->throw.code;
    }
    return run_clause(e, clause);
}

const Word *interpret_next(Engine *e) {
    Backtrack *record = e->backtrack;
    memcpy(e->registers, record->saved + CURSOR_CELLS,
           (saved_count(record) - CURSOR_CELLS) * sizeof(Cell));
    e->registers[CUT_REGISTER] = disguise(record->previous);
    Cursor cursor;
    cursor_resume(e, &cursor, record->saved, e->registers, FOR_CALL);
    Procedure *procedure = cursor.selection.procedure;
    size_t saved = saved_count(record) - CURSOR_CELLS; /* it may have been made transparent since */
    if (UNLIKELY(saved < procedure_width(procedure))) e->registers[saved] = procedure->module->name;
    procedure->tally.redos++;
    Clause *clause = cursor_next(&cursor);
    if (cursor_has_more(&cursor)) {
        cursor_update(&cursor, record->saved);
    } else {
        cut_to(e, record->previous);
    }
    return run_clause(e, clause);
}

/* call/N. */

inline Status spread_goal(Engine *e, size_t extra) {
    Cell goal = e->registers[0];
    TRY(strip_module(e, &goal, &e->context));
    TRY(expect_callable(e, goal));
    size_t arity = arity_of(goal);
    if (arity > MOST_ARGUMENTS) return representation_error(e, "max_procedure_arity");
    Cell functor = FUNCTOR_CELL(functor_name(functor_of(goal)), arity + extra);
    Procedure *procedure = find_procedure(e->context, functor);
    if (!procedure) TRY(local_procedure(e, e->context, functor, &procedure));
    Cell *registers = e->registers;
    if (arity == 0) {
        for (size_t index = 0; index < extra; index++) registers[index] = registers[index + 1];
    } else {
        for (size_t index = extra; index > 0; index--)
            registers[arity + index - 1] = registers[index];
        for (size_t index = 0; index < arity; index++) registers[index] = arguments_of(goal)[index];
    }
    e->procedure = procedure;
    return DELEGATED;
}

const Word *call_goal(Engine *e, size_t extra) {
    Status status = spread_goal(e, extra);
    return LIKELY(status == DELEGATED) ? enter(e, e->procedure) : continue_after(e, status);
}

const Word *call_table(Engine *e) {
    Cell manner = dereference(e->registers[1]);
    Cell goal = TERM(e, ATOM(colon), e->context->name, e->registers[0]);
    Status status = spread_goal(e, 0);
    if (status != DELEGATED) return continue_after(e, status);
    const Procedure *meaning = link_name(e, e->procedure);
    if (!meaning || !has_flag(meaning, PROCEDURE_TABLED)) {
        delegate(e, NAMED(e, "$not_tabled", goal, manner));
        return call_delegate(e);
    }
    if (prepare_name(e, e->procedure) == RAISED) return e->control->throw.code;
    e->procedure = e->procedure->meaning;
    return call_tabled(e, is_small(manner) ? (unsigned)small_value(manner) : 0);
}

/* Control constructs pass the context on to their goals, which are still sought in their own
 * module. */
Status spread_within(Engine *e) {
    Module *context;
    Cell goal = e->registers[0];
    Cell name = dereference(e->registers[1]);
    TRY(is_atom(name) ? module_named(e, name, &context) : wrong_type(e, "module", name));
    TRY(strip_module(e, &goal, &e->context));
    if (has_functor(goal, FUNCTOR(negation, 1))) {
        goal = TERM(e, ATOM(arrow), argument(goal, 0), ATOM(fail));
        goal = TERM(e, ATOM(semicolon), goal, ATOM(true));
    }
    bool is_construct = is_structure(goal) && is_control_functor(functor_of(goal));
    if (is_construct) {
        TRY(convert_body(e, goal, &goal));
        TRY(place_body(e, e->context, context, &goal));
    }
    e->registers[0] = goal;
    Status status = spread_goal(e, 0);
    if (!is_construct) e->context = context;
    return status;
}

const Word *call_within(Engine *e) {
    return continue_after(e, spread_within(e));
}

/* Routines that are not called in line. */

enum { RETRY_PROCEDURE, RETRY_CONTEXT, RETRY_ARGUMENTS };

static const Word *call_routine(Engine *e, const Cell *cells, size_t count) {
    Cell args[MOST_ROUTINE_ARGUMENTS + MOST_RETRY_CELLS + 1];
    for (size_t index = 0; index < count; index++) args[index] = dereference(cells[index]);
    args[count] = NO_CELL;
    const Procedure *procedure = e->procedure;
    Status status = apply_routine(e, procedure, args);
    if (status == RAISED) status = recover_from_routine(e, procedure, args);
    return status == DELEGATED ? call_delegate(e) : continue_after(e, status);
}

const Word *run_routine(Engine *e) {
    return call_routine(e, e->registers, functor_arity(e->procedure->functor));
}

Cell *retry_later(Engine *e, const Cell *args, size_t cells) {
    size_t arity = functor_arity(e->procedure->functor);
    Backtrack *record =
        push_record(e, e->control->retry_routine.code, RETRY_ARGUMENTS + arity + cells);
    record->saved[RETRY_PROCEDURE] = disguise(e->procedure);
    record->saved[RETRY_CONTEXT] = disguise(e->context);
    for (size_t index = 0; index < arity; index++)
        record->saved[RETRY_ARGUMENTS + index] = args[index];
    return record->saved + RETRY_ARGUMENTS + arity;
}

const Word *retry_routine(Engine *e) {
    const Backtrack *record = e->backtrack;
    e->procedure = reveal(record->saved[RETRY_PROCEDURE]);
    e->context = reveal(record->saved[RETRY_CONTEXT]);
    cut_to(e, record->previous);
    if (--e->fuel < 0) raise_alert(e);
    return call_routine(e, record->saved + RETRY_ARGUMENTS, saved_count(record) - RETRY_ARGUMENTS);
}

Status next_match(Engine *e, const Cell *args, Procedure *procedure, const Cell *arguments,
                  Clause **clause) {
    const Cell *saved = args + functor_arity(e->procedure->functor);
    Cursor cursor;
    if (*saved != NO_CELL) {
        cursor_resume(e, &cursor, saved, arguments, FOR_INSPECTION);
    } else if (procedure) {
        cursor_open(e, &cursor, procedure, arguments, FOR_INSPECTION);
    } else {
        return FAILED;
    }
    *clause = cursor_next(&cursor);
    if (cursor_has_more(&cursor)) TRY(cursor_save(e, &cursor, retry_later(e, args, CURSOR_CELLS)));
    return *clause ? unify_head(e, *clause, arguments) : FAILED;
}
