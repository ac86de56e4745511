#include "routines/promise.h"

#include "routines/embedded.h"
#include "routines/routines.h"
#include "syntax/reader.h"

/* Each file begins with :- module(Name, Exports). */
static Status note_exports(Engine *e, const EmbeddedFile *file) {
    Module *system = e->database->system;
    Stream stream = text_stream(file->start, (size_t)(file->end - file->start));
    ReadOptions options = read_options_for(&system->syntax);
    Reading reading;
    Cell path;
    TRY(intern(e, file->path, strlen(file->path), &path));
    TRY(read_term(e, &stream, &options, &reading));
    FOR_EACH_ELEMENT(export, argument(argument(reading.term, 0), 1)) {
        Cell functor;
        Procedure *procedure;
        if (arity_of(export) != 2) continue;
        TRY(expect_indicator(e, export, &functor));
        TRY(local_procedure(e, system, functor, &procedure));
        procedure->flags |= PROCEDURE_PROMISED;
        procedure->file = path;
    }
    return SUCCEEDED;
}

/* The files are read in the default dialect. */
Status make_promises(Engine *e) {
    if (e->database->has_promises) return SUCCEEDED;
    Flags flags = e->flags;
    e->flags = (Flags){0};
    Status status = SUCCEEDED;
    for (const EmbeddedFile *file = embedded_files; file->path && status == SUCCEEDED; file++) {
        if (strncmp(file->path, "lib/system/", strlen("lib/system/")) == 0)
            status = note_exports(e, file);
    }
    e->flags = flags;
    e->database->has_promises = status == SUCCEEDED;
    return status;
}

Status promised_procedure(Engine *e, Cell functor, Procedure **procedure) {
    TRY(make_promises(e));
    *procedure = find_procedure(e->database->system, functor);
    return succeed_if(*procedure && has_flag(*procedure, PROCEDURE_PROMISED));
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
