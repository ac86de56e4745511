/* Which predicates there are, and where a clause stands among its fellows. */
#include "database/clause.h"
#include "routines/promise.h"
#include "routines/routines.h"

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

static Status list_own(Engine *e, const Module *module, ListBuilder *found) {
    FOR_EACH_ENTRY(entry, &module->procedures) {
        const Procedure *procedure = entry->pointer;
        if (has_flag(procedure, PROCEDURE_DEFINED | PROCEDURE_PROMISED) || procedure->imported)
            TRY(add_if_current(e, module, entry->key, found));
    }
    return SUCCEEDED;
}

static Status list_arities(Engine *e, const Module *module, Cell name, ListBuilder *found) {
    size_t widest = 0;
    FOR_EACH(ancestor, &module->ancestors) {
        FOR_EACH_ENTRY(entry, &(*ancestor)->procedures) {
            if (functor_name(entry->key) == name)
                widest = MAXIMUM(widest, functor_arity(entry->key));
        }
    }
    for (size_t arity = 0; arity <= widest; arity++)
        TRY(add_if_current(e, module, FUNCTOR_CELL(name, arity), found));
    return SUCCEEDED;
}

/* A module, and a name and an arity that may be unbound. What the module inherits is found by its
   name only. */
static Status visible_predicate_3(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_atom(e, args[0]));
    TRY(module_named(e, args[0], &module));
    if (is_atom(args[1]) && !is_variable(args[2])) {
        if (!is_small(args[2]) || (uint64_t)small_value(args[2]) > MOST_ARGUMENTS) return FAILED;
        return check_current(e, module, FUNCTOR_CELL(args[1], small_value(args[2])));
    }
    ListBuilder found = EMPTY_LIST;
    TRY(make_promises(e));
    TRY(is_atom(args[1]) ? list_arities(e, module, args[1], &found) : list_own(e, module, &found));
    return unify_each(e, TERM(e, ATOM(slash), args[1], args[2]), found.list);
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

/* How many clauses have a body, from a given one to the last that the program wrote. */
static Status rules_from_2(Engine *e, const Cell *args) {
    Clause *clause;
    TRY(expect_clause(e, args[0], &clause));
    size_t count = 0;
    for (const Link *link = &clause->link; link; link = skip_erased(link->next))
        count += clause_body(link->clause) != ATOM(true);
    return unify_size(e, args[1], count - (last_resort(clause->procedure) != NULL));
}

const Routine reflection_routines[] = {
    {"$visible_predicate", 3, visible_predicate_3},
    {"$clause_after", 3, clause_after_3},
    {"$clause_position", 2, clause_position_2},
    {"$rules_from", 2, rules_from_2},
    {0},
};
