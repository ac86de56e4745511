#include "database/dictionary.h"

#include "database/clause.h"
#include "term/build.h"
#include "term/expect.h"

bool database_create(Engine *e) {
    Database *database = e->database = calloc(1, sizeof *database);
    if (!database || module_named(e, ATOM(system), &database->system) != SUCCEEDED ||
        module_named(e, ATOM(user), &database->user) != SUCCEEDED) {
        return false;
    }
    database->system->library = true;
    database->retired_limit = MEGABYTE;
    set_source_module(e, database->system);
    return set_module_parent(e, database->user, database->system) == SUCCEEDED &&
           define_standard_operators(e, e->syntax) == SUCCEEDED &&
           define_common_operators(e, e->syntax) == SUCCEEDED;
}

static void module_free(Engine *e, Module *module) {
    FOR_EACH_ENTRY(entry, &module->procedures) {
        Procedure *procedure = entry->pointer;
        clauses_free(e, procedure);
        vector_free(&procedure->visits);
        free(procedure->code);
        free(procedure);
    }
    table_free(&module->procedures);
    table_free(&module->syntax.operators);
    free(module);
}

void database_free(Engine *e) {
    Database *database = e->database;
    if (!database) return;
    FOR_EACH(module, &database->modules) module_free(e, *module);
    for (Code *code = database->retired; code; code = database->retired) {
        database->retired = code->next;
        free(code);
    }
    vector_free(&database->modules);
    table_free(&database->referenced);
    vector_free(&database->skeleton);
    vector_free(&database->bindings);
    pool_free(&database->pool);
    free(database);
}

/* Modules. */

Status module_named(Engine *e, Cell name, Module **module) {
    *module = atom_of(e, name)->module;
    if (*module) return SUCCEEDED;
    Database *database = e->database;
    TRY(allocated(e, vector_reserve(&database->modules, 1)));
    *module = calloc(1, sizeof **module);
    TRY(allocated(e, *module));
    (*module)->name = name;
    (*module)->unknown =
        database->system && database->system != *module ? UNKNOWN_INHERITED : UNKNOWN_ERROR;
    (*module)->syntax.double_quotes = e->flags.iso ? e->syntax->double_quotes : TEXT_STRING;
    (*module)->syntax.back_quotes = e->flags.iso ? e->syntax->back_quotes : TEXT_CODES;
    atom_of(e, name)->module = database->modules.items[database->modules.count++] = *module;
    return database->user && database->user != *module
               ? set_module_parent(e, *module, database->user)
               : SUCCEEDED;
}

void set_source_module(Engine *e, Module *module) {
    e->database->source = module;
    e->syntax = &module->syntax;
}

Status set_module_parent(Engine *e, Module *module, Module *parent) {
    for (const Module *ancestor = parent; ancestor; ancestor = ancestor->parent) {
        if (ancestor == module) return permission_error(e, "inherit", "module", parent->name);
    }
    if (module->parent != parent && module->procedures.count > 0) discard_all_code(e);
    module->parent = parent;
    module->syntax.parent = &parent->syntax;
    return SUCCEEDED;
}

Status strip_module(Engine *e, Cell *term, Module **module) {
    size_t budget = copies_in_use(e);
    *term = dereference(*term);
    while (has_functor(*term, FUNCTOR(colon, 2)) && is_atom(argument(*term, 0))) {
        if (budget-- == 0) return representation_error(e, "acyclic_term");
        *module = atom_of(e, argument(*term, 0))->module;
        if (UNLIKELY(!*module)) TRY(module_named(e, argument(*term, 0), module));
        *term = argument(*term, 1);
    }
    return SUCCEEDED;
}

/* Code. */

void retire_code(Engine *e, Code *code) {
    if (!code) return;
    Database *database = e->database;
    code->next = database->retired;
    database->retired = code;
    database->retired_size += code->size;
    if (database->retired_size > database->retired_limit) post_event(e, EVENT_RETIRED_CODE);
}

void unprepare(Engine *e, Procedure *procedure) {
    if (has_flag(procedure, PROCEDURE_NATIVE)) return;
    retire_code(e, procedure->code);
    procedure->code = NULL;
    procedure->forward = NULL;
    procedure->own_entry = NULL;
    procedure->entry = e->database->unprepared;
}

void discard_all_code(Engine *e) {
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) {
            Procedure *procedure = entry->pointer;
            procedure->flags &= ~(unsigned)PROCEDURE_LINKED;
            unprepare(e, procedure);
            if (!has_flag(procedure, PROCEDURE_CLAUSE_CODE)) continue;
            for (Link *link = procedure->clauses; link; link = link->next) {
                retire_code(e, link->clause->code);
                link->clause->code = NULL;
            }
        }
    }
}

/* Procedures. */

Status local_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    *procedure = find_procedure(module, functor);
    if (*procedure) return SUCCEEDED;
    if (functor_arity(functor) > MOST_ARGUMENTS)
        return representation_error(e, "max_procedure_arity");
    Procedure *fresh = malloc(sizeof *fresh);
    if (!fresh || !table_put(&module->procedures, functor, fresh)) {
        free(fresh);
        return memory_error(e);
    }
    *fresh = (Procedure){.entry = e->database->unprepared, .functor = functor, .module = module};
    *procedure = fresh;
    return SUCCEEDED;
}

/* An import leads to the module that exported the name, which may in turn have imported it. */
static Procedure *follow_imports(Procedure *procedure, unsigned mark) {
    for (; procedure; procedure = procedure->imported) {
        if (has_flag(procedure, PROCEDURE_DEFINED)) return procedure;
        procedure->flags |= mark;
    }
    return NULL;
}

Procedure *visible_procedure(const Module *module, Cell functor) {
    Procedure *found = NULL;
    for (; module && !found; module = module->parent) {
        found = follow_imports(find_procedure(module, functor), 0);
    }
    return found;
}

Status link_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    bool visible = visible_procedure(module, functor);
    TRY(local_procedure(e, module, functor, procedure));
    while (visible && !follow_imports(*procedure, PROCEDURE_LINKED)) {
        TRY(local_procedure(e, (*procedure)->module->parent, functor, procedure));
    }
    if (visible) *procedure = follow_imports(*procedure, 0);
    (*procedure)->flags |= PROCEDURE_CALLED;
    return SUCCEEDED;
}

static void change_meaning(Engine *e, Procedure *procedure) {
    if (has_flag(procedure, PROCEDURE_LINKED)) discard_all_code(e);
    unprepare(e, procedure);
}

Status define_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure) {
    const Procedure *built_in = find_procedure(e->database->system, functor);
    TRY(local_procedure(e, module, functor, procedure));
    if (has_flag(*procedure, PROCEDURE_NATIVE) ||
        (built_in && has_flag(built_in, PROCEDURE_LOCKED))) {
        return permission_error(e, "modify", "static_procedure", new_indicator(e, functor));
    }
    if (has_flag(*procedure, PROCEDURE_DEFINED)) return SUCCEEDED;
    change_meaning(e, *procedure);
    (*procedure)->flags |= PROCEDURE_DEFINED;
    return SUCCEEDED;
}

void undefine_procedure(Engine *e, Procedure *procedure) {
    erase_clauses(e, procedure, NO_CELL);
    unprepare(e, procedure);
    procedure->flags &= PROCEDURE_CALLED | PROCEDURE_CLAUSE_CODE;
    procedure->meta_arguments = 0;
    procedure->file = procedure->meta_specifiers = NO_CELL;
}

Status import_procedure(Engine *e, Module *module, Procedure *original) {
    Procedure *local;
    TRY(local_procedure(e, module, original->functor, &local));
    for (const Procedure *step = original; step; step = step->imported) {
        if (step == local) return SUCCEEDED;
    }
    if (local->imported == original) return SUCCEEDED;
    bool same = visible_procedure(module, original->functor) == follow_imports(original, 0);
    if (!same && !has_flag(local, PROCEDURE_DEFINED)) change_meaning(e, local);
    local->imported = original;
    return SUCCEEDED;
}

void set_meta_arguments(Engine *e, Procedure *procedure, uint32_t arguments) {
    if (!has_flag(procedure, PROCEDURE_CONTEXTUAL) && arguments) {
        if (has_flag(procedure, PROCEDURE_CALLED)) discard_all_code(e);
        procedure->flags |= PROCEDURE_CONTEXTUAL;
    }
    procedure->meta_arguments = arguments;
    unprepare(e, procedure);
}
