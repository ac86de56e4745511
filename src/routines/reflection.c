/* Which predicates there are, and where a clause stands among its fellows. */
#include "database/clause.h"
#include "routines/embedded.h"
#include "routines/promise.h"
#include "routines/routines.h"
#include "tabling/dependencies.h"

/* In the iso dialect, only the program's own predicates count. A built-in need not be loaded. */
static Status check_current(Engine *e, const Module *module, Cell functor) {
    Procedure *procedure = visible_procedure(module, functor);
    if (!procedure) return e->flags.iso ? FAILED : promised_procedure(e, functor, &procedure);
    bool is_declared = has_flag(procedure, PROCEDURE_DYNAMIC | PROCEDURE_NATIVE |
                                               PROCEDURE_MULTIFILE | PROCEDURE_DISCONTIGUOUS);
    return succeed_if((procedure->clause_count > 0 || is_declared) &&
                      !(e->flags.iso && procedure->module->library));
}

static Status add_if_current(Engine *e, const Module *module, Cell functor, ListBuilder *found) {
    Status status = check_current(e, module, functor);
    if (status == SUCCEEDED) return list_add(e, found, new_indicator(e, functor));
    return status == FAILED ? SUCCEEDED : status;
}

static bool is_own(const Procedure *name) {
    return has_flag(name, PROCEDURE_DEFINED | PROCEDURE_PROMISED) || name->imported;
}

/* The module defines, imports or is promised the predicate of a head, and does not just inherit it.
 */
static Status has_name_2(Engine *e, const Cell *args) {
    Module *module;
    if (!is_atom(args[0]) || !is_callable(args[1])) return FAILED;
    TRY(module_named(e, args[0], &module));
    Procedure *name = find_procedure(module, functor_of(args[1]));
    if (name && is_own(name)) return SUCCEEDED;
    return module == e->database->system ? promised_procedure(e, functor_of(args[1]), &name)
                                         : FAILED;
}

static Status list_own(Engine *e, const Module *module, ListBuilder *found) {
    if (module == e->database->system) TRY(make_promises(e));
    FOR_EACH_ENTRY(entry, &module->procedures) {
        if (is_own(entry->pointer)) TRY(add_if_current(e, module, entry->key, found));
    }
    return SUCCEEDED;
}

/* A module, a file, and the heads of the predicates from that file that it defines or imports. */
static Status heads_from_3(Engine *e, const Cell *args) {
    const Module *module = is_atom(args[0]) ? atom_of(e, args[0])->module : NULL;
    if (!module) return FAILED;
    ListBuilder heads = EMPTY_LIST;
    FOR_EACH_ENTRY(entry, &module->procedures) {
        const Procedure *own =
            is_own(entry->pointer) ? visible_procedure(module, entry->key) : NULL;
        if (!own || own->file != args[1]) continue;
        Cell head = functor_name(entry->key);
        if (functor_arity(entry->key) > 0) TRY(new_general_term(e, entry->key, &head));
        TRY(list_add(e, &heads, head));
    }
    return unify(e, args[2], heads.list);
}

static Status list_arities(Engine *e, const Module *module, Cell name, ListBuilder *found) {
    size_t widest = 0;
    LibraryExports exports = exports_named(e, name);
    FOR_EACH(export, &exports) widest = MAXIMUM(widest, (size_t) export->arity);
    FOR_EACH(ancestor, &module->ancestors) widest = MAXIMUM(widest, (*ancestor)->widest);
    for (size_t arity = 0; arity <= widest; arity++)
        TRY(add_if_current(e, module, FUNCTOR_CELL(name, arity), found));
    return SUCCEEDED;
}

static bool is_plain_pattern(Cell term) {
    if (!has_functor(term, FUNCTOR(slash, 2))) return false;
    Cell name = argument(term, 0);
    Cell arity = argument(term, 1);
    return (is_variable(name) || is_atom(name)) &&
           (is_variable(arity) ||
            (is_small(arity) && (uint64_t)small_value(arity) <= MOST_ARGUMENTS));
}

/* What a module inherits is found by its name only. lib/system/predicate_search.pl has the other
   patterns, and the errors. */
static Status current_predicate_1(Engine *e, const Cell *args) {
    note_question(e, NULL);
    Module *module = e->context;
    Cell pattern = args[0];
    TRY(strip_module(e, &pattern, &module));
    if (!is_plain_pattern(pattern))
        return delegate(e,
                        NAMED(e, "$each_predicate", TERM(e, ATOM(colon), module->name, pattern)));
    Cell name = argument(pattern, 0);
    Cell arity = argument(pattern, 1);
    if (is_atom(name) && is_small(arity))
        return check_current(e, module, FUNCTOR_CELL(name, small_value(arity)));
    ListBuilder found = EMPTY_LIST;
    TRY(is_atom(name) ? list_arities(e, module, name, &found) : list_own(e, module, &found));
    return unify_each(e, pattern, found.list);
}

static Link *skip_erased(Link *link) {
    while (link && is_erased(link->clause)) link = link->next;
    return link;
}

/* The reference of the clause that is so many places after another. */
static Status clause_after_3(Engine *e, const Cell *args) {
    Clause *clause;
    size_t distance;
    Cell reference;
    TRY(expect_clause(e, args[0], &clause));
    TRY(expect_size(e, args[1], &distance));
    Link *link = &clause->link;
    for (; link && distance > 0; distance--) link = skip_erased(link->next);
    if (!link) return FAILED;
    TRY(clause_reference(e, link->clause, &reference));
    return unify(e, args[2], reference);
}

static Status clause_position_2(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    size_t position = 1;
    for (const Link *link = clause->procedure->clauses; link != &clause->link; link = link->next)
        position += !is_erased(link->clause);
    return unify_size(e, args[1], position);
}

/* For the procedure of a clause, and without the last resort. */
static Status rule_count_2(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    const Procedure *procedure = clause->procedure;
    return unify_size(e, args[1], procedure->rule_count - (last_resort(procedure) != NULL));
}

/* A module, a name and an arity that no library exports. */
static Status note_unknown_3(Engine *e, const Cell *args) {
    Module *module;
    if (!is_atom(args[0]) || !is_atom(args[1]) || !is_small(args[2])) return FAILED;
    TRY(module_named(e, args[0], &module));
    Procedure *name = find_procedure(module, FUNCTOR_CELL(args[1], small_value(args[2])));
    if (name) name->flags |= PROCEDURE_IN_NO_LIBRARY;
    return SUCCEEDED;
}

const Routine reflection_routines[] = {
    {"current_predicate", 1, current_predicate_1, ISO | CONTEXTUAL},
    {"$heads_from", 3, heads_from_3},
    {"$has_name", 2, has_name_2},
    {"$clause_after", 3, clause_after_3},
    {"$clause_position", 2, clause_position_2},
    {"$rule_count", 2, rule_count_2},
    {"$note_unknown", 3, note_unknown_3},
    {0},
};
