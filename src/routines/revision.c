/* Telling whether a predicate has changed, at a cost that does not depend on its size, and saying
   that one may have. */
#include "database/clause.h"
#include "database/names.h"
#include "routines/routines.h"

/* Clauses are added only at the two ends of the chain, and each has a birth of its own. So the same
   ends with the same number between them are the same clauses. */
static Cell revision_of(Engine *e, const Procedure *procedure) {
    const Link *first = procedure->clauses;
    unsigned declared = procedure->flags & (PROCEDURE_TABLED | PROCEDURE_TRANSPARENT |
                                            PROCEDURE_EXTERNAL | PROCEDURE_DYNAMIC);
    return NAMED(e, "revision", small(first ? (int64_t)first->clause->birth : 0),
                 small(first ? (int64_t)first->previous->clause->birth : 0),
                 small((int64_t)procedure->clause_count), small(declared),
                 small(procedure->meta_arguments));
}

/* A module, a head, and a term that differs whenever the head has come to mean other clauses there.
   It is [] for a predicate that is undefined or not yet loaded. */
static Status revision_3(Engine *e, const Cell *args) {
    Module *module;
    if (!is_atom(args[0]) || !is_callable(args[1])) return FAILED;
    TRY(module_named(e, args[0], &module));
    const Procedure *procedure = visible_procedure(module, functor_of(args[1]));
    if (!procedure) return unify_constant(e, args[2], NIL);
    TRY(reserve(e, 6));
    return unify(e, args[2], revision_of(e, procedure));
}

/* Facts that are kept outside the engine have changed, though no clause was asserted or retracted.
 */
static Status note_revision_0(Engine *e, const Cell *args) {
    e->database->revision++;
    return SUCCEEDED;
}

const Routine revision_routines[] = {
    {"$revision", 3, revision_3},
    {"$note_revision", 0, note_revision_0},
    {0},
};
