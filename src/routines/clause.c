/* Adding, finding and erasing clauses. */
#include "database/body.h"
#include "database/cursor.h"
#include "engine/watch.h"
#include "routines/promise.h"
#include "routines/routines.h"
#include "tabling/dependencies.h"

static Status refuse(Engine *e, const char *action, const char *kind, const Procedure *procedure) {
    return permission_error(e, action, kind, procedure_indicator(e, procedure));
}

/* Declaring an external procedure dynamic must not divert its updates to memory. */
static bool is_dynamic(const Procedure *procedure) {
    return (procedure->flags & (PROCEDURE_DYNAMIC | PROCEDURE_EXTERNAL)) == PROCEDURE_DYNAMIC;
}

/* An external procedure is static, with a rule that finds its facts wherever they are. What would
   change or inspect it goes to '$external'(Operation, Module:Head, Body) instead. The facts
   have no references, so all that clause/3 can find is that rule. */
static const Procedure *external_procedure(const Module *module, Cell head) {
    const Procedure *procedure = visible_procedure(module, functor_of(head));
    return procedure && has_flag(procedure, PROCEDURE_EXTERNAL) ? procedure : NULL;
}

static Status pass_on(Engine *e, const char *operation, const Procedure *procedure, Cell head,
                      Cell body) {
    Cell qualified = TERM(e, ATOM(colon), procedure->module->name, head);
    if (strcmp(operation, "clause") != 0) note_revision(e, procedure->module);
    delegate(e, NAMED(e, "$external", atom_named(e, operation), qualified, body));
    return DELEGATED;
}

/* A module changes its own procedures and those that it imports. If it has none, the procedure is
   NULL, unless what it sees belongs to the program or to the standard. */
static Status expect_changeable(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    *procedure = visible_procedure(module, functor);
    if (!*procedure || is_dynamic(*procedure)) return SUCCEEDED;
    const Procedure *own = find_procedure(module, functor);
    bool locked =
        has_flag(*procedure, PROCEDURE_LOCKED) && !(own && has_flag(own, PROCEDURE_REDEFINED));
    if ((*procedure)->module == module || !(*procedure)->module->library || locked) {
        return refuse(e, "modify", "static_procedure", *procedure);
    }
    *procedure = NULL;
    return SUCCEEDED;
}

static bool is_only_declared(const Engine *e, const Procedure *procedure) {
    bool declared =
        procedure->meta_specifiers ||
        has_flag(procedure, PROCEDURE_TRANSPARENT | PROCEDURE_DETERMINISTIC | PROCEDURE_TABLED) ||
        procedure->wrapper;
    return declared && procedure->clause_count == 0 && !has_flag(procedure, PROCEDURE_NATIVE) &&
           !e->flags.iso;
}

/* A procedure that is only inherited is not the one to add to. */
static Status expect_dynamic(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    const Procedure *local = *procedure = find_procedure(module, functor);
    if (LIKELY(local && is_dynamic(local))) return SUCCEEDED;
    if (local && (local->imported || has_flag(local, PROCEDURE_DEFINED)) &&
        !is_only_declared(e, local)) {
        TRY(expect_changeable(e, module, functor, procedure));
        if (*procedure) return SUCCEEDED;
    }
    TRY(define_procedure(e, module, functor, procedure));
    (*procedure)->flags |= PROCEDURE_DYNAMIC | PROCEDURE_ASSERTED;
    unprepare(e, *procedure);
    return SUCCEEDED;
}

/* Changes that a program listens to go through lib/system/listeners.pl. */
static bool hears_erasing(const Engine *e, const Procedure *procedure) {
    return UNLIKELY(has_flag(procedure, PROCEDURE_LISTENED) ||
                    (e->database->hears_erasures && !procedure->module->library));
}

static Status erase_aloud(Engine *e, Clause *clause) {
    Cell reference;
    TRY(clause_reference(e, clause, &reference));
    return delegate(e, NAMED(e, "$erase_aloud", reference));
}

/* `reference` is NO_CELL if none is wanted. */
static Status assert_clause(Engine *e, Cell term, bool in_front, Cell reference) {
    ClauseParts parts;
    Procedure *procedure;
    Clause *clause;
    if (reference != NO_CELL) TRY(expect_unbound(e, reference));
    TRY(split_clause(e, term, e->context, &parts));
    if (UNLIKELY(has_functor(parts.head, FUNCTOR(single_sided, 2)))) {
        Cell end = in_front ? ATOM(true) : ATOM(false);
        return delegate(e, NAMED(e, "$assert_rule", parts.module->name, parts.head, end,
                                 reference ? reference : new_variable(e)));
    }
    TRY(convert_body(e, parts.body, &parts.body));
    procedure = find_procedure(parts.module, functor_of(parts.head));
    if (UNLIKELY(!procedure || !is_dynamic(procedure))) {
        const Procedure *external = external_procedure(parts.module, parts.head);
        if (external) {
            const char *operation = reference ? "reference" : in_front ? "asserta" : "assertz";
            return pass_on(e, operation, external, parts.head, parts.body);
        }
        TRY(expect_dynamic(e, parts.module, functor_of(parts.head), &procedure));
    }
    TRY(add_clause(e, procedure, &parts, NO_ORIGIN, in_front, &clause));
    bool is_heard = has_flag(procedure, PROCEDURE_LISTENED);
    if (reference == NO_CELL && !is_heard) return SUCCEEDED;
    TRY(clause_reference(e, clause, &term));
    if (reference != NO_CELL) TRY(unify(e, reference, term));
    if (!is_heard) return SUCCEEDED;
    return delegate(
        e, NAMED(e, "$clause_added", atom_named(e, in_front ? "asserta" : "assertz"), term));
}

static Status assertz_1(Engine *e, const Cell *args) {
    return assert_clause(e, args[0], false, NO_CELL);
}

static Status asserta_1(Engine *e, const Cell *args) {
    return assert_clause(e, args[0], true, NO_CELL);
}

static Status assertz_2(Engine *e, const Cell *args) {
    return assert_clause(e, args[0], false, args[1]);
}

static Status asserta_2(Engine *e, const Cell *args) {
    return assert_clause(e, args[0], true, args[1]);
}

static Status expect_head(Engine *e, Cell *head, Module **module) {
    TRY(strip_module(e, head, module));
    if (has_functor(*head, FUNCTOR(colon, 2))) return wrong_type(e, "module", argument(*head, 0));
    return expect_callable(e, *head);
}

static const Cell *head_arguments(const Cell *head) {
    return is_compound(*head) ? arguments_of(*head) : head;
}

static Status unify_body(Engine *e, const Clause *clause, Cell body) {
    Cell own_body;
    TRY(copy_part(e, clause, clause_body(clause), &own_body));
    return unify(e, body, own_body);
}

static Status next_clause(Engine *e, const Cell *args, Procedure *procedure, Cell head, Cell body,
                          Clause **clause) {
    TRY(next_match(e, args, procedure, head_arguments(&head), clause));
    return unify_body(e, *clause, body);
}

/* A built-in that is written in Prolog is as private before it is loaded as after. */
static Status expect_not_built_in(Engine *e, const Module *module, const Procedure *procedure,
                                  Cell functor) {
    if (procedure && (!procedure->module->library || procedure->module == module)) return SUCCEEDED;
    Procedure *promised;
    Status status = promised_procedure(e, functor, &promised);
    if (status != SUCCEEDED) return status == FAILED ? SUCCEEDED : status;
    bool is_another = procedure && procedure != visible_procedure(e->database->system, functor);
    return is_another ? SUCCEEDED : refuse(e, "access", "private_procedure", promised);
}

static Status find_clause(Engine *e, const Cell *args, bool first, Clause **clause) {
    Module *module = e->context;
    Cell head = args[0];
    TRY(expect_head(e, &head, &module));
    Procedure *procedure = first ? visible_procedure(module, functor_of(head)) : NULL;
    if (first) TRY(expect_not_built_in(e, module, procedure, functor_of(head)));
    if (procedure && has_flag(procedure, PROCEDURE_EXTERNAL)) {
        if (functor_arity(e->procedure->functor) == 2)
            return pass_on(e, "clause", procedure, head, args[1]);
        if (args[1] == ATOM(true)) return pass_on(e, "reference", procedure, head, args[1]);
    } else if (procedure && !has_flag(procedure, PROCEDURE_DYNAMIC | PROCEDURE_PUBLIC)) {
        bool built_in =
            procedure->module == e->database->system || has_flag(procedure, PROCEDURE_NATIVE);
        if (built_in || (e->flags.iso && !e->context->library))
            return refuse(e, "access", "private_procedure", procedure);
    }
    if (!is_variable(args[1]) && e->flags.iso) TRY(expect_callable(e, args[1]));
    if (procedure) note_reading(e, procedure, head_arguments(&head));
    if (first && !procedure) note_question(e, NULL);
    return next_clause(e, args, procedure, head, args[1], clause);
}

static Status clause_2(Engine *e, const Cell *args) {
    Clause *clause;
    return find_clause(e, args, args[2] == NO_CELL, &clause);
}

/* The head gets its module if the caller would not find it otherwise. */
static Status unify_referenced(Engine *e, const Clause *clause, Cell head, Cell body) {
    Module *module = e->context;
    const Procedure *procedure = clause->procedure;
    Cell general = functor_name(procedure->functor);
    if (functor_arity(procedure->functor) > 0)
        TRY(new_general_term(e, procedure->functor, &general));
    TRY(strip_module(e, &head, &module));
    bool qualified = has_functor(head, FUNCTOR(colon, 2)) ||
                     visible_procedure(module, procedure->functor) != procedure;
    TRY(unify(e, head,
              qualified ? TERM(e, ATOM(colon), procedure->module->name, general) : general));
    TRY(unify_head(e, clause, head_arguments(&general)));
    return unify_body(e, clause, body);
}

static Status clause_3(Engine *e, const Cell *args) {
    Clause *clause;
    Cell reference;
    if (!is_variable(args[2])) {
        TRY(expect_clause(e, args[2], &clause));
        return unify_referenced(e, clause, args[0], args[1]);
    }
    TRY(find_clause(e, args, args[3] == NO_CELL, &clause));
    TRY(clause_reference(e, clause, &reference));
    return unify(e, args[2], reference);
}

static Status clause_names_4(Engine *e, const Cell *args) {
    Clause *clause;
    Cell names;
    TRY(expect_clause(e, args[0], &clause));
    e->context = clause->procedure->module;
    TRY(unify_referenced(e, clause, args[1], args[2]));
    TRY(clause_names(e, clause, &names));
    return unify(e, args[3], names);
}

/* Like clause/2 for any procedure, with source(Names, File, Line). The body of a transparent one is
   for a call from the module of the head. */
static Status resolve_3(Engine *e, const Cell *args) {
    Module *module = e->database->user;
    Cell head = args[0];
    Cell source;
    Clause *clause;
    TRY(expect_head(e, &head, &module));
    Cell body;
    Procedure *procedure = visible_procedure(module, functor_of(head));
    if (procedure) note_reading(e, procedure, head_arguments(&head));
    TRY(next_match(e, args, procedure, head_arguments(&head), &clause));
    TRY(copy_part(e, clause, clause_body(clause), &body));
    if (has_flag(clause->procedure, PROCEDURE_TRANSPARENT) && body != ATOM(true) &&
        (module != clause->procedure->module || clause->is_guest))
        TRY(place_clause_body(e, clause, module, &body));
    TRY(unify(e, args[1], body));
    TRY(clause_source(e, clause, &source));
    return unify(e, args[2], source);
}

static Status clause_origin_4(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    TRY(unify(e, args[1],
              TERM(e, ATOM(colon), clause->procedure->module->name,
                   new_indicator(e, clause->procedure->functor))));
    TRY(unify_constant(e, args[2], ATOM_CELL(clause->file)));
    return unify_size(e, args[3], clause->line);
}

static Status retract_1(Engine *e, const Cell *args) {
    ClauseParts parts;
    Procedure *procedure = NULL;
    Clause *clause;
    TRY(split_clause(e, args[0], e->context, &parts));
    if (args[1] == NO_CELL) procedure = visible_procedure(parts.module, functor_of(parts.head));
    if (procedure && !is_dynamic(procedure)) {
        if (has_flag(procedure, PROCEDURE_EXTERNAL))
            return pass_on(e, "retract", procedure, parts.head, parts.body);
        TRY(expect_changeable(e, parts.module, functor_of(parts.head), &procedure));
    }
    TRY(next_clause(e, args, procedure, parts.head, parts.body, &clause));
    if (hears_erasing(e, clause->procedure) && !is_erased(clause)) return erase_aloud(e, clause);
    erase_clause(e, clause);
    return SUCCEEDED;
}

static Status erase_matching(Engine *e, Procedure *procedure, Cell head) {
    Cursor cursor;
    cursor_open(e, &cursor, procedure, head_arguments(&head), FOR_INSPECTION);
    for (Clause *clause = cursor_next(&cursor); clause; clause = cursor_next(&cursor)) {
        Cell *top = e->top;
        Trial trial = trial_begin(e);
        Status status = unify_head(e, clause, head_arguments(&head));
        trial_end(e, trial);
        if (status == RAISED) return RAISED;
        e->top = top;
        if (status == SUCCEEDED) erase_clause(e, clause);
    }
    return SUCCEEDED;
}

static Status retractall_1(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell head = args[0];
    Procedure *procedure;
    TRY(expect_head(e, &head, &module));
    const Procedure *external = external_procedure(module, head);
    if (external) return pass_on(e, "retractall", external, head, ATOM(true));
    TRY(expect_changeable(e, module, functor_of(head), &procedure));
    if (procedure && hears_erasing(e, procedure))
        return delegate(
            e, NAMED(e, "$retractall_aloud", TERM(e, ATOM(colon), procedure->module->name, head)));
    return procedure ? erase_matching(e, procedure, head)
                     : expect_dynamic(e, module, functor_of(head), &procedure);
}

static Status erase_silently_1(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    const Procedure *procedure = clause->procedure;
    if (!is_dynamic(procedure)) return refuse(e, "modify", "static_procedure", procedure);
    erase_clause(e, clause);
    return SUCCEEDED;
}

static Status erase_1(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    bool is_heard = e->database->hears_erasures || has_flag(clause->procedure, PROCEDURE_LISTENED);
    return is_heard && is_dynamic(clause->procedure) ? erase_aloud(e, clause)
                                                     : erase_silently_1(e, args);
}

/* Outside the iso dialect, a program may abolish its static procedures too. */
static Status abolish_1(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell indicator = args[0];
    Cell functor;
    TRY(strip_module(e, &indicator, &module));
    TRY(expect_indicator(e, indicator, &functor));
    Procedure *procedure = visible_procedure(module, functor);
    if (procedure && has_flag(procedure, PROCEDURE_EXTERNAL))
        return refuse(e, "abolish", "stored_procedure", procedure);
    if (e->flags.iso || !procedure || procedure->module->library ||
        has_flag(procedure, PROCEDURE_NATIVE)) {
        TRY(expect_changeable(e, module, functor, &procedure));
    }
    if (procedure) undefine_procedure(e, procedure);
    return SUCCEEDED;
}

static Status find_last_resort(Engine *e, Cell head, Clause **clause) {
    Module *module = e->context;
    TRY(expect_head(e, &head, &module));
    const Procedure *procedure = find_procedure(module, functor_of(head));
    *clause = procedure ? last_resort(procedure) : NULL;
    return succeed_if(*clause);
}

static Status has_rules_1(Engine *e, const Cell *args) {
    Clause *clause;
    return find_last_resort(e, args[0], &clause);
}

static Status drop_last_resort_1(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(find_last_resort(e, args[0], &clause));
    erase_clause(e, clause);
    return SUCCEEDED;
}

const Routine clause_routines[] = {
    {"assert", 1, assertz_1, CONTEXTUAL},
    {"assertz", 1, assertz_1, ISO | CONTEXTUAL},
    {"asserta", 1, asserta_1, ISO | CONTEXTUAL},
    {"assert", 2, assertz_2, CONTEXTUAL},
    {"assertz", 2, assertz_2, CONTEXTUAL},
    {"asserta", 2, asserta_2, CONTEXTUAL},
    {"clause", 2, clause_2, ISO | CONTEXTUAL | CONTROL},
    {"clause", 3, clause_3, CONTEXTUAL | CONTROL},
    {"retract", 1, retract_1, ISO | CONTEXTUAL | CONTROL},
    {"retractall", 1, retractall_1, ISO | CONTEXTUAL},
    {"erase", 1, erase_1},
    {"abolish", 1, abolish_1, ISO | CONTEXTUAL},
    {"$erase_silently", 1, erase_silently_1},
    {"$has_rules", 1, has_rules_1, CONTEXTUAL},
    {"$drop_last_resort", 1, drop_last_resort_1, CONTEXTUAL},
    {"$resolve", 3, resolve_3, CONTROL},
    {"$clause_names", 4, clause_names_4},
    {"$clause_origin", 4, clause_origin_4},
    {0},
};
