#include "database/dictionary.h"

#include "database/clause.h"
#include "database/inheritance.h"
#include "database/names.h"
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
    return define_standard_operators(e, e->syntax) == SUCCEEDED &&
           define_common_operators(e, e->syntax) == SUCCEEDED;
}

static void module_free(Engine *e, Module *module) {
    FOR_EACH_ENTRY(entry, &module->procedures) {
        Procedure *procedure = entry->pointer;
        clauses_free(e, procedure);
        vector_free(&procedure->visits);
        table_free(&procedure->inliners);
        free(procedure->code);
        free(procedure);
    }
    table_free(&module->procedures);
    vector_free(&module->parents);
    vector_free(&module->ancestors);
    table_free(&module->syntax.operators);
    free(module);
}

void database_free(Engine *e) {
    Database *database = e->database;
    if (!database) return;
    FOR_EACH(module, &database->modules) module_free(e, *module);
    table_free(&database->term_sets);
    for (Code *code = database->retired; code; code = database->retired) {
        database->retired = code->next;
        free(code);
    }
    vector_free(&database->modules);
    table_free(&database->referenced);
    vector_free(&database->skeleton);
    vector_free(&database->pattern);
    vector_free(&database->bindings);
    pool_free(&database->pool);
    free(database);
}

/* Modules. */

static bool inherit_from(Module *module, Module *parent) {
    module->unknown = parent ? UNKNOWN_INHERITED : UNKNOWN_ERROR;
    module->syntax.parent = parent ? &parent->syntax : NULL;
    if (parent) parent->is_parent = true;
    return (!parent || vector_push(&module->parents, parent)) &&
           list_ancestors(module, &module->ancestors);
}

Status module_named(Engine *e, Cell name, Module **module) {
    *module = atom_of(e, name)->module;
    if (*module) return SUCCEEDED;
    Database *database = e->database;
    TRY(allocated(e, vector_reserve(&database->modules, 1)));
    Module *fresh = calloc(1, sizeof *fresh);
    TRY(allocated(e, fresh));
    if (!inherit_from(fresh, database->user ? database->user : database->system)) {
        module_free(e, fresh);
        return memory_error(e);
    }
    fresh->name = name;
    fresh->syntax.double_quotes = e->flags.iso ? e->syntax->double_quotes : TEXT_STRING;
    fresh->syntax.back_quotes = e->flags.iso ? e->syntax->back_quotes : TEXT_CODES;
    *module = atom_of(e, name)->module = database->modules.items[database->modules.count++] = fresh;
    return SUCCEEDED;
}

void set_source_module(Engine *e, Module *module) {
    e->database->source = module;
    e->syntax = &module->syntax;
}

/* A cycle is found when the walk comes back to a term that it noted at a power of two. */
Cell innermost_qualified(Cell term) {
    Cell noted = term;
    for (size_t steps = 1; is_atom(argument(term, 0)); steps++) {
        if (!has_functor(argument(term, 1), FUNCTOR(colon, 2))) break;
        term = argument(term, 1);
        if (term == noted) return NO_CELL;
        if ((steps & (steps - 1)) == 0) noted = term;
    }
    return term;
}

Status strip_module(Engine *e, Cell *term, Module **module) {
    *term = dereference(*term);
    for (size_t steps = 0; has_functor(*term, FUNCTOR(colon, 2)) && is_atom(argument(*term, 0));
         steps++) {
        if (UNLIKELY(steps == 4) && innermost_qualified(*term) == NO_CELL)
            return representation_error(e, "acyclic_term");
        *module = atom_of(e, argument(*term, 0))->module;
        if (UNLIKELY(!*module)) TRY(module_named(e, argument(*term, 0), module));
        *term = argument(*term, 1);
    }
    return SUCCEEDED;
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
    *fresh = (Procedure){.entry = e->database->forward,
                         .function = not_in_line,
                         .functor = functor,
                         .module = module};
    module->widest = MAXIMUM(module->widest, functor_arity(functor));
    *procedure = fresh;
    return SUCCEEDED;
}
