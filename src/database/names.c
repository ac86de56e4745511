#include "database/names.h"

#include "database/clause.h"
#include "database/code.h"
#include "term/build.h"
#include "term/error.h"

/* An import leads to the module that exported the name, which may in turn have imported it. */
static Procedure *follow_imports(Procedure *procedure) {
    while (procedure && !has_flag(procedure, PROCEDURE_DEFINED)) procedure = procedure->imported;
    return procedure;
}

Procedure *visible_procedure(const Module *module, Cell functor) {
    FOR_EACH(ancestor, &module->ancestors) {
        Procedure *found = follow_imports(find_procedure(*ancestor, functor));
        if (found) return found;
    }
    return NULL;
}

/* Links. */

Status not_in_line(Engine *e, const Cell *args) {
    return DELEGATED;
}

static void choose_way_in(const Engine *e, Procedure *name) {
    const Procedure *meaning = name->meaning;
    bool direct = meaning && !has_flag(meaning, PROCEDURE_CONTEXTUAL);
    name->entry = direct ? meaning->start : e->database->forward;
    if (meaning != name)
        name->function =
            meaning && has_flag(meaning, PROCEDURE_INLINE) ? meaning->function : not_in_line;
}

void set_start(Engine *e, Procedure *procedure, const Word *start) {
    procedure->start = start;
    Procedure *name = procedure;
    do choose_way_in(e, name);
    while ((name = name->next_alias) != procedure);
}

/* An import that leads to nothing yet would come before the meaning that has been found. */
static void mark_awaited(const Procedure *name) {
    FOR_EACH(ancestor, &name->module->ancestors) {
        Procedure *step = find_procedure(*ancestor, name->functor);
        for (; step && step != name->meaning && step->imported; step = step->imported)
            step->imported->flags |= step->imported == name->meaning ? 0 : PROCEDURE_AWAITED;
        if (step == name->meaning) return;
    }
}

Procedure *link_name(Engine *e, Procedure *name) {
    if (name->meaning) return name->meaning;
    Procedure *meaning = name->meaning = visible_procedure(name->module, name->functor);
    if (!meaning) return NULL;
    mark_awaited(name);
    name->next_alias = meaning->next_alias;
    meaning->next_alias = name;
    choose_way_in(e, name);
    return meaning;
}

bool note_inliner(Procedure *name, const Procedure *inliner) {
    return table_put(&name->inliners, (uint64_t)inliner, (void *)inliner);
}

/* Unlinks those of a procedure's aliases that no longer mean it. */
static void review_aliases(Engine *e, Procedure *procedure) {
    for (Procedure **link = &procedure->next_alias; *link != procedure;) {
        Procedure *name = *link;
        if (visible_procedure(name->module, name->functor) == procedure) {
            mark_awaited(name);
            link = &name->next_alias;
            continue;
        }
        *link = name->next_alias;
        note_revision(e, name->module);
        name->meaning = NULL;
        choose_way_in(e, name);
        FOR_EACH_ENTRY(inliner, &name->inliners) discard_code(e, inliner->pointer);
        table_free(&name->inliners);
    }
}

void review_name(Engine *e, Procedure *name) {
    if (!name->meaning) return;
    if (visible_procedure(name->module, name->functor) != name->meaning) {
        review_aliases(e, name->meaning);
    } else {
        mark_awaited(name);
    }
}

/* Every name that has looked past an entry means what that entry meant, unless it came by an
   import or went on to another parent. */
static void note_new_meaning(Engine *e, Procedure *changed, Procedure *old_meaning) {
    e->database->definitions += !changed->module->library;
    changed->module->is_destroyed = false;
    if (old_meaning) review_aliases(e, old_meaning);
    if (!has_flag(changed, PROCEDURE_AWAITED) && !changed->module->is_beside_another) return;
    changed->flags &= ~(unsigned)PROCEDURE_AWAITED;
    FOR_EACH(module, &e->database->modules) {
        Procedure *name = find_procedure(*module, changed->functor);
        if (name) review_name(e, name);
    }
}

/* Changes of meaning. */

Status define_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    const Procedure *built_in = find_procedure(e->database->system, functor);
    TRY(local_procedure(e, module, functor, procedure));
    Procedure *own = *procedure;
    if (has_flag(own, PROCEDURE_NATIVE) ||
        (built_in && has_flag(built_in, PROCEDURE_LOCKED) && !has_flag(own, PROCEDURE_REDEFINED))) {
        return permission_error(e, "modify", "static_procedure", new_indicator(e, functor));
    }
    if (has_flag(own, PROCEDURE_DEFINED)) return SUCCEEDED;
    Procedure *old_meaning = visible_procedure(module, functor);
    own->flags |= PROCEDURE_DEFINED;
    note_new_meaning(e, own, old_meaning);
    own->meaning = own->next_alias = own;
    set_start(e, own, e->database->unprepared);
    return SUCCEEDED;
}

void undefine_procedure(Engine *e, Procedure *procedure) {
    if (!has_flag(procedure, PROCEDURE_DEFINED)) return;
    note_revision(e, procedure->module);
    erase_clauses(e, procedure, NO_CELL);
    unprepare(e, procedure);
    procedure->flags &=
        PROCEDURE_REDEFINED | PROCEDURE_CLAUSE_CODE | PROCEDURE_KEEPS_GOALS | PROCEDURE_LISTENED;
    procedure->meta_arguments = 0;
    procedure->patience = 0;
    procedure->file = procedure->meta_specifiers = NO_CELL;
    review_aliases(e, procedure);
    procedure->meaning = NULL;
    choose_way_in(e, procedure);
}

Status import_procedure(Engine *e, Module *module, Procedure *original) {
    Procedure *local;
    TRY(local_procedure(e, module, original->functor, &local));
    for (const Procedure *step = original; step; step = step->imported) {
        if (step == local) return SUCCEEDED;
    }
    if (local->imported == original) return SUCCEEDED;
    Procedure *old_meaning = visible_procedure(module, original->functor);
    local->imported = original;
    if (!has_flag(local, PROCEDURE_DEFINED)) note_new_meaning(e, local, old_meaning);
    return SUCCEEDED;
}

void destroy_module(Engine *e, Module *module) {
    FOR_EACH_ENTRY(entry, &module->procedures) {
        Procedure *name = entry->pointer;
        Procedure *imported = follow_imports(name->imported);
        name->imported = name->wrapper = NULL;
        undefine_procedure(e, name);
        name->flags &= PROCEDURE_CLAUSE_CODE;
        if (imported) review_aliases(e, imported);
    }
    table_free(&module->syntax.operators);
    module->is_destroyed = true;
}

void note_use_of_context(Engine *e, Procedure *procedure) {
    procedure->flags &= ~(unsigned)PROCEDURE_CONTEXTUAL;
    if (procedure->meta_arguments || has_flag(procedure, PROCEDURE_TRANSPARENT))
        procedure->flags |= PROCEDURE_CONTEXTUAL;
    discard_code(e, procedure);
    set_start(e, procedure, procedure->start);
}
