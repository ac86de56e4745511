/* Loading lib/boot/, which has to do without the loader that it defines. */
#include "api/host.h"
#include "database/body.h"
#include "database/clause.h"
#include "routines/embedded.h"
#include "syntax/reader.h"
#include "term/build.h"

/* Most of the loader and of the command is called once or twice in a run, and interpreting a clause
   costs a small part of compiling it. So the procedures of these files wait for some calls. */
static size_t patience_for(const EmbeddedFile *file) {
    enum { CALLS_BEFORE_COMPILING = 10 };
    static const char *const seldom_run[] = {"directives.pl", "halting.pl", "load.pl", "main.pl",
                                             "modules.pl",    "sources.pl", "terms.pl"};
    for (size_t index = 0; index < COUNT_OF(seldom_run); index++) {
        if (strcmp(file->path + strlen("lib/boot/"), seldom_run[index]) == 0)
            return CALLS_BEFORE_COMPILING;
    }
    return 0;
}

static Status load_term(Engine *e, Cell term, size_t patience) {
    Module *system = e->database->system;
    if (has_functor(term, FUNCTOR(neck, 1))) return call_once(e, argument(term, 0), system);
    ClauseParts parts;
    Procedure *procedure;
    Clause *clause;
    TRY(split_clause(e, term, system, &parts));
    TRY(convert_body(e, parts.body, &parts.body));
    TRY(define_procedure(e, parts.module, functor_of(parts.head), &procedure));
    TRY(add_clause(e, procedure, &parts, NO_ORIGIN, false, &clause));
    if (!has_flag(procedure, PROCEDURE_DYNAMIC)) procedure->patience = patience;
    return SUCCEEDED;
}

static Status load_file(Engine *e, const EmbeddedFile *file) {
    Stream stream = text_stream(file->start, (size_t)(file->end - file->start));
    ReadOptions options = default_read_options(e);
    size_t patience = patience_for(file);
    for (Reading reading;; e->top = undo_to_record(e, e->backtrack)) {
        TRY(read_term(e, &stream, &options, &reading));
        if (reading.term == ATOM(end_of_file)) return SUCCEEDED;
        TRY(load_term(e, reading.term, patience));
    }
}

Status boot(Engine *e) {
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, "lib/boot/", strlen("lib/boot/")) == 0) TRY(load_file(e, file));
    }
    set_source_module(e, e->database->user);
    return SUCCEEDED;
}
