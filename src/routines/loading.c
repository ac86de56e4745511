/* What lib/boot/load.pl needs to read a file and to own its clauses. */
#include "database/body.h"
#include "database/clause.h"
#include "io/streams.h"
#include "routines/embedded.h"
#include "routines/routines.h"
#include "syntax/reader.h"

const EmbeddedFile *find_embedded(const char *path) {
    const EmbeddedFile *file = embedded_files;
    while (file->path && strcmp(file->path, path) != 0) file++;
    return file->path ? file : NULL;
}

static Status embedded_1(Engine *e, const Cell *args) {
    if (!is_variable(args[0]))
        return succeed_if(is_atom(args[0]) && find_embedded(atom_name(e, args[0])));
    ListBuilder paths = EMPTY_LIST;
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        TRY(list_add(e, &paths, atom_named(e, file->path)));
    return unify_each(e, args[0], paths.list);
}

static Status open_embedded_2(Engine *e, const Cell *args) {
    const EmbeddedFile *file = is_atom(args[0]) ? find_embedded(atom_name(e, args[0])) : NULL;
    if (!file) return FAILED;
    Stream prototype = text_stream(file->start, (size_t)(file->end - file->start));
    prototype.file_name = args[0];
    Stream *stream;
    TRY(stream_register(e, prototype, &stream));
    return unify(e, args[1], stream_term(e, stream));
}

/* Switches a file without a byte-order mark to the encoding that its bytes suggest. */
static Status guess_encoding_2(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_INPUT, &stream));
    if (!stream->had_mark) stream_set_encoding(stream, guess_encoding(stream->descriptor));
    return unify_atom(e, args[1], encoding_names[stream->encoding]);
}

/* The term, the names of its variables, and those that occur once. */
static Status read_clause_4(Engine *e, const Cell *args) {
    Stream *stream;
    Reading reading;
    ReadOptions options = default_read_options(e);
    options.source = options.wants_names = options.wants_singles = true;
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(read_term(e, stream, &options, &reading));
    TRY(unify(e, args[1], reading.term));
    TRY(unify(e, args[2], reading.names));
    return unify(e, args[3], reading.singletons);
}

static Status unify_place(Engine *e, const Cell *args, bool at_singleton) {
    const Stream *stream = find_stream(e, args[0]);
    Cell place;
    if (!stream) return FAILED;
    TRY(last_term_place(e, stream, at_singleton, &place));
    return unify(e, args[1], place);
}

static Status term_place_2(Engine *e, const Cell *args) {
    return unify_place(e, args, false);
}

static Status singleton_place_2(Engine *e, const Cell *args) {
    return unify_place(e, args, true);
}

/* A file that gives clauses to a static procedure of another file replaces it. Its own may go on
   in a part that it includes. */
static Cell claim(Engine *e, Procedure *procedure, Cell owner, Cell part) {
    Cell note = NIL;
    bool shared = has_flag(procedure, PROCEDURE_MULTIFILE | PROCEDURE_DYNAMIC);
    if (procedure->clause_count > 0 && !shared && procedure->file != owner) {
        note = NAMED(e, "redefined", procedure_indicator(e, procedure),
                     procedure->file ? procedure->file : NIL);
        erase_clauses(e, procedure, NO_CELL);
    } else if (procedure->clause_count > 0 && !shared &&
               !has_flag(procedure, PROCEDURE_DISCONTIGUOUS) &&
               ATOM_CELL(procedure->clauses->previous->clause->file) == (part ? part : NIL)) {
        note = NAMED(e, "discontiguous", procedure_indicator(e, procedure));
    }
    if (!shared || !procedure->file) procedure->file = owner;
    return note;
}

/* Clauses for an imported dynamic or multifile procedure go to it, not to a new one. */
static Status procedure_to_load(Engine *e, const ClauseParts *parts, Procedure **procedure) {
    Cell functor = functor_of(parts->head);
    const Procedure *local = find_procedure(parts->module, functor);
    *procedure = local && local->imported ? visible_procedure(parts->module, functor) : NULL;
    if (*procedure && has_flag(*procedure, PROCEDURE_DYNAMIC | PROCEDURE_MULTIFILE))
        return SUCCEEDED;
    return define_procedure(e, parts->module, functor, procedure);
}

/* Clause, variable names, stream, the file that owns it; and what to warn of, or []. */
static Status load_clause_5(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[2], FOR_INPUT, &stream));
    Origin origin = {stream->file_name, (uint32_t)stream->term_position.line, args[1]};
    ClauseParts parts;
    Procedure *procedure;
    Clause *clause;
    TRY(expect_list(e, args[1], &(size_t){0}));
    TRY(expect_atom(e, args[3]));
    TRY(split_clause(e, args[0], e->database->source, &parts));
    TRY(convert_body(e, parts.body, &parts.body));
    TRY(procedure_to_load(e, &parts, &procedure));
    bool continues = procedure == stream->last_loaded && procedure->file == args[3];
    Cell note = continues ? NIL : claim(e, procedure, args[3], stream->file_name);
    stream->last_loaded = procedure;
    TRY(add_clause(e, procedure, &parts, origin, false, &clause));
    return unify(e, args[4], note);
}

static void unload_procedure(Engine *e, Procedure *procedure, Cell owner, Cell files) {
    if (procedure->file == owner && !has_flag(procedure, PROCEDURE_MULTIFILE | PROCEDURE_DYNAMIC)) {
        return undefine_procedure(e, procedure);
    }
    if (!has_flag(procedure, PROCEDURE_MULTIFILE | PROCEDURE_DYNAMIC)) return;
    FOR_EACH_ELEMENT(file, files) {
        if (is_atom(file)) erase_clauses(e, procedure, file);
    }
}

/* The list has the file and those that it includes. Any table may have depended on them. */
static Status unload_2(Engine *e, const Cell *args) {
    TRY(expect_atom(e, args[0]));
    TRY(expect_bound_list(e, args[1]));
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures)
            unload_procedure(e, entry->pointer, args[0], args[1]);
    }
    return abolish_subgoals(e, NULL, NULL);
}

const Routine loading_routines[] = {
    {"$embedded", 1, embedded_1},
    {"$open_embedded", 2, open_embedded_2},
    {"$guess_encoding", 2, guess_encoding_2},
    {"$read_clause", 4, read_clause_4},
    {"$term_place", 2, term_place_2},
    {"$singleton_place", 2, singleton_place_2},
    {"$load_clause", 5, load_clause_5},
    {"$unload", 2, unload_2},
    {0},
};
