#include "routines/promise.h"

#include "routines/embedded.h"
#include "routines/routines.h"

static bool is_promised(const LibraryExport *export) {
    return strncmp(exporter_path(export), "lib/system/", strlen("lib/system/")) == 0;
}

static Status promise(Engine *e, const LibraryExport *export, Procedure **procedure) {
    Cell name;
    Cell path;
    TRY(intern(e, export->name, strlen(export->name), &name));
    TRY(local_procedure(e, e->database->system, FUNCTOR_CELL(name, export->arity), procedure));
    if (has_flag(*procedure, PROCEDURE_PROMISED)) return SUCCEEDED;
    TRY(intern(e, exporter_path(export), strlen(exporter_path(export)), &path));
    (*procedure)->flags |= PROCEDURE_PROMISED;
    (*procedure)->file = path;
    return SUCCEEDED;
}

Status make_promises(Engine *e) {
    Procedure *procedure;
    for (size_t index = 0; !e->database->has_promises && index < library_export_count; index++) {
        if (is_promised(&library_exports[index]))
            TRY(promise(e, &library_exports[index], &procedure));
    }
    e->database->has_promises = true;
    return SUCCEEDED;
}

Status promised_procedure(Engine *e, Cell functor, Procedure **procedure) {
    LibraryExports exports = exports_named(e, functor_name(functor));
    FOR_EACH(export, &exports) {
        if (export->arity == functor_arity(functor) && is_promised(export))
            return promise(e, export, procedure);
    }
    return FAILED;
}

/* Name, arity and file. */
static Status built_in_file_3(Engine *e, const Cell *args) {
    if (is_atom(args[0]) && is_small(args[1]) && (uint64_t)small_value(args[1]) <= MOST_ARGUMENTS) {
        Procedure *procedure;
        TRY(promised_procedure(e, FUNCTOR_CELL(args[0], small_value(args[1])), &procedure));
        return unify_constant(e, args[2], procedure->file);
    }
    ListBuilder promises = EMPTY_LIST;
    TRY(make_promises(e));
    FOR_EACH_ENTRY(entry, &e->database->system->procedures) {
        const Procedure *procedure = entry->pointer;
        Cell name = functor_name(entry->key);
        if (!has_flag(procedure, PROCEDURE_PROMISED) || (is_atom(args[0]) && args[0] != name))
            continue;
        TRY(list_add(e, &promises,
                     TERM(e, ATOM(value), name, small((int64_t)functor_arity(entry->key)),
                          procedure->file)));
    }
    return unify_each(e, new_term(e, ATOM(value), 3, args), promises.list);
}

const Routine promise_routines[] = {
    {"$built_in_file", 3, built_in_file_3},
    {0},
};
