/* Loading lib/boot/, which has to do without the loader that it defines. */
#include "api/host.h"
#include "database/body.h"
#include "database/clause.h"
#include "routines/embedded.h"
#include "syntax/reader.h"
#include "term/build.h"

static Status load_term(Engine *e, Cell term) {
    Module *system = e->database->system;
    if (has_functor(term, FUNCTOR(neck, 1))) return call_once(e, argument(term, 0), system);
    ClauseParts parts;
    Procedure *procedure;
    Clause *clause;
    TRY(split_clause(e, term, system, &parts));
    TRY(convert_body(e, parts.body, &parts.body));
    TRY(define_procedure(e, parts.module, functor_of(parts.head), &procedure));
    return add_clause(e, procedure, &parts, NO_ORIGIN, false, &clause);
}

static Status load_file(Engine *e, const EmbeddedFile *file) {
    Stream stream = text_stream(file->start, (size_t)(file->end - file->start));
    ReadOptions options = default_read_options(e);
    for (Reading reading;; e->top = undo_to_record(e, e->backtrack)) {
        TRY(read_term(e, &stream, &options, &reading));
        if (reading.term == ATOM(end_of_file)) return SUCCEEDED;
        TRY(load_term(e, reading.term));
    }
}

Status boot(Engine *e) {
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, "lib/boot/", strlen("lib/boot/")) == 0) TRY(load_file(e, file));
    }
    set_source_module(e, e->database->user);
    return SUCCEEDED;
}
