/* Modules: what they hold, import and inherit. */
#include "database/inheritance.h"
#include "routines/promise.h"
#include "routines/routines.h"

static Status expect_module(Engine *e, Cell name, Module **module) {
    TRY(expect_atom(e, name));
    TRY(module_named(e, name, module));
    (*module)->is_destroyed = false;
    return SUCCEEDED;
}

static Status strip_module_3(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell term = args[0];
    TRY(strip_module(e, &term, &module));
    TRY(unify_constant(e, args[1], module->name));
    return unify(e, args[2], term);
}

static Status context_module_1(Engine *e, const Cell *args) {
    return unify_constant(e, args[0], e->context->name);
}

static Status source_module_1(Engine *e, const Cell *args) {
    return unify_constant(e, args[0], e->database->source->name);
}

static Status set_source_module_2(Engine *e, const Cell *args) {
    Module *module;
    TRY(source_module_1(e, args));
    TRY(expect_module(e, dereference(args[1]), &module));
    set_source_module(e, module);
    return SUCCEEDED;
}

static Status unify_names(Engine *e, Cell term, const Modules *modules) {
    ListBuilder names = EMPTY_LIST;
    FOR_EACH(module, modules) {
        if (!(*module)->is_destroyed || modules != &e->database->modules)
            TRY(list_add(e, &names, (*module)->name));
    }
    return unify(e, term, names.list);
}

static Status modules_1(Engine *e, const Cell *args) {
    return unify_names(e, args[0], &e->database->modules);
}

static Status parents_2(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_module(e, args[0], &module));
    return unify_names(e, args[1], &module->parents);
}

static Status ancestors_2(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_module(e, args[0], &module));
    return unify_names(e, args[1], &module->ancestors);
}

/* Its first parent, [] for none, and whether it is one of Cuatro's own. */
static Status module_3(Engine *e, const Cell *args) {
    const Module *module = is_atom(args[0]) ? atom_of(e, args[0])->module : NULL;
    if (!module || module->is_destroyed) return FAILED;
    TRY(unify_constant(e, args[1], module->parents.count ? module->parents.items[0]->name : NIL));
    return unify_constant(e, args[2], boolean_atom(module->library));
}

static Status list_parents(Engine *e, Cell names, Modules *parents) {
    FOR_EACH_ELEMENT(name, is_pair(names) ? names : new_pair(e, names, NIL)) {
        Module *parent;
        TRY(expect_module(e, name, &parent));
        TRY(allocated(e, vector_push(parents, parent)));
    }
    return SUCCEEDED;
}

/* One parent, or a list of them. */
static Status set_parent_2(Engine *e, const Cell *args) {
    Module *module;
    Modules parents = {0};
    TRY(expect_module(e, args[0], &module));
    if (is_pair(args[1])) TRY(expect_bound_list(e, args[1]));
    Status status = list_parents(e, args[1], &parents);
    if (status == SUCCEEDED) status = set_parents(e, module, parents);
    if (status != SUCCEEDED) vector_free(&parents);
    return status;
}

static Status destroy_module_1(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_module(e, args[0], &module));
    if (module->library || module == e->database->user)
        return permission_error(e, "destroy", "module", args[0]);
    destroy_module(e, module);
    return SUCCEEDED;
}

static Status set_library_2(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_module(e, args[0], &module));
    return expect_boolean(e, args[1], &module->library);
}

static Status import_3(Engine *e, const Cell *args) {
    Module *module;
    Module *exporter;
    Cell functor;
    Procedure *original;
    TRY(expect_module(e, args[0], &module));
    TRY(expect_module(e, args[1], &exporter));
    TRY(expect_indicator(e, args[2], &functor));
    TRY(local_procedure(e, exporter, functor, &original));
    return import_procedure(e, module, original);
}

/* Name/Arity for what a module defines, imports or is promised; only those of one name, if that is
 * given. */
static Status procedures_3(Engine *e, const Cell *args) {
    Module *module;
    TRY(expect_module(e, args[0], &module));
    if (module == e->database->system) TRY(make_promises(e));
    ListBuilder indicators = EMPTY_LIST;
    FOR_EACH_ENTRY(entry, &module->procedures) {
        const Procedure *procedure = entry->pointer;
        if (!is_variable(args[1]) && args[1] != functor_name(entry->key)) continue;
        if (has_flag(procedure, PROCEDURE_DEFINED | PROCEDURE_PROMISED) || procedure->imported)
            TRY(list_add(e, &indicators, new_indicator(e, entry->key)));
    }
    return unify(e, args[2], indicators.list);
}

const Routine module_routines[] = {
    {"$destroy_module", 1, destroy_module_1},
    {"strip_module", 3, strip_module_3, CONTEXTUAL},
    {"context_module", 1, context_module_1, CONTEXTUAL},
    {"$source_module", 1, source_module_1},
    {"$set_source_module", 2, set_source_module_2},
    {"$modules", 1, modules_1},
    {"$module", 3, module_3},
    {"$parents", 2, parents_2},
    {"$ancestors", 2, ancestors_2},
    {"$set_parent", 2, set_parent_2},
    {"$set_library", 2, set_library_2},
    {"$import", 3, import_3},
    {"$procedures", 3, procedures_3},
    {0},
};
