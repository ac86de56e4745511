/* What lib/boot needs to read a file and to own its clauses. */
#include "database/body.h"
#include "database/clause.h"
#include "io/streams.h"
#include "routines/output.h"
#include "routines/promise.h"
#include "routines/routines.h"
#include "routines/table.h"
#include "syntax/reader.h"

/* Switches a file without a byte-order mark to the encoding that its bytes suggest. */
static Status guess_encoding_2(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_INPUT, &stream));
    if (!stream->had_mark) stream_set_encoding(stream, guess_encoding(stream->descriptor));
    return unify_atom(e, args[1], encoding_names[stream->encoding]);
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

/* Where the last term that was read from a stream began. */
static Status term_start_2(Engine *e, const Cell *args) {
    const Stream *stream = find_stream(e, args[0]);
    return stream ? unify(e, args[1], position_term(e, stream->term_position)) : FAILED;
}

/* The hooks of the module system are dynamic, and what a program has put there has a file. */
static Status is_built_in(Engine *e, const Procedure *own) {
    Procedure *procedure = find_procedure(e->database->system, own->functor);
    if (procedure && has_flag(procedure, PROCEDURE_DEFINED))
        return succeed_if(!procedure->file && !has_flag(procedure, PROCEDURE_DYNAMIC));
    return promised_procedure(e, own->functor, &procedure);
}

/* What to warn of at the first clause that a file gives to a procedure of the program's. */
static Status note_first_clause(Engine *e, const Procedure *procedure, Cell *note) {
    Cell functor = procedure->functor;
    const Procedure *import =
        procedure->imported ? visible_procedure(procedure->imported->module, functor) : NULL;
    if (has_flag(procedure, PROCEDURE_ASSERTED) && procedure->clause_count > 0) {
        *note = NAMED(e, "adds_to_asserted", procedure_indicator(e, procedure));
    } else if (import && import != procedure && !import->module->library) {
        *note = NAMED(e, "hides_import", new_indicator(e, functor), import->module->name);
    } else if (!has_flag(procedure, PROCEDURE_REDEFINED)) {
        Status found = is_built_in(e, procedure);
        if (found != SUCCEEDED) return found == FAILED ? SUCCEEDED : found;
        *note = NAMED(e, "replaces_built_in", procedure->module->name, new_indicator(e, functor));
    }
    return SUCCEEDED;
}

/* A file that gives clauses to a static procedure of another file replaces it. Its own may go on
   in a part that it includes. `last` has the clause before, or is NULL. */
static Status claim(Engine *e, Procedure *procedure, const Procedure *last, Cell owner, Cell part,
                    Cell *note) {
    bool shared = has_flag(procedure, PROCEDURE_MULTIFILE | PROCEDURE_DYNAMIC);
    if (procedure->clause_count > 0 && !shared && procedure->file != owner) {
        *note = NAMED(e, "redefined", procedure_indicator(e, procedure),
                      procedure->file ? procedure->file : NIL);
        erase_clauses(e, procedure, NO_CELL);
    } else if (procedure->clause_count > 0 && !shared &&
               !has_flag(procedure, PROCEDURE_DISCONTIGUOUS) &&
               ATOM_CELL(procedure->clauses->previous->clause->file) == (part ? part : NIL)) {
        *note = NAMED(e, "discontiguous", procedure_indicator(e, procedure),
                      last ? procedure_indicator(e, last) : NIL);
    } else if (!procedure->file && !procedure->module->library &&
               !has_flag(procedure, PROCEDURE_MULTIFILE)) {
        TRY(note_first_clause(e, procedure, note));
    }
    if (!shared || !procedure->file) procedure->file = owner;
    return SUCCEEDED;
}

/* Clauses for an imported dynamic or multifile procedure go to it, not to a new one. One for an
   external procedure would be stored again at each load, or else hide the stored facts. */
static Status procedure_to_load(Engine *e, const ClauseParts *parts, Procedure **procedure) {
    Cell functor = functor_of(parts->head);
    const Procedure *local = find_procedure(parts->module, functor);
    *procedure = local && local->imported ? visible_procedure(parts->module, functor) : NULL;
    const Procedure *meant = *procedure ? *procedure : local;
    if (meant && has_flag(meant, PROCEDURE_EXTERNAL))
        return permission_error(e, "load", "stored_procedure", new_indicator(e, functor));
    if (*procedure && has_flag(*procedure, PROCEDURE_DYNAMIC | PROCEDURE_MULTIFILE))
        return SUCCEEDED;
    return define_procedure(e, parts->module, functor, procedure);
}

static Origin origin_in(const Stream *stream, Cell names) {
    return (Origin){stream->file_name, (uint32_t)stream->term_position.line, names};
}

/* `last` is the procedure of the clause before, and becomes that of this one. */
static Status load_clause(Engine *e, Cell term, Origin origin, Cell owner, const Procedure **last,
                          Cell *note) {
    ClauseParts parts;
    Procedure *procedure;
    Clause *clause;
    TRY(split_clause(e, term, e->database->source, &parts));
    TRY(convert_body(e, parts.body, &parts.body));
    TRY(procedure_to_load(e, &parts, &procedure));
    bool continues = procedure == *last && procedure->file == owner;
    *note = NIL;
    if (!continues) TRY(claim(e, procedure, *last, owner, origin.file, note));
    *last = procedure;
    return add_clause(e, procedure, &parts, origin, false, &clause);
}

static bool is_named(Engine *e, Cell term, const char *name, size_t arity) {
    return has_functor(term, FUNCTOR_CELL(atom_named(e, name), arity));
}

/* Clause, variable names, source, the file that owns it; and what to warn of, or []. The source is
   a stream; aside(Stream), for a clause that does not part those around it; or
   at(File, Line, Source), for one that names its own place. */
static Status load_clause_5(Engine *e, const Cell *args) {
    Stream *stream;
    Cell note;
    bool placed = is_named(e, args[2], "at", 3);
    Cell source = placed ? argument(args[2], 2) : args[2];
    bool aside = is_named(e, source, "aside", 1);
    TRY(expect_stream(e, aside ? argument(source, 0) : source, FOR_INPUT, &stream));
    TRY(expect_list(e, args[1], &(size_t){0}));
    TRY(expect_atom(e, args[3]));
    Origin origin = origin_in(stream, args[1]);
    if (placed) {
        size_t line;
        TRY(expect_atom(e, argument(args[2], 0)));
        TRY(expect_size(e, argument(args[2], 1), &line));
        origin = (Origin){argument(args[2], 0), (uint32_t)line, args[1]};
    }
    const Procedure *last = stream->last_loaded;
    TRY(load_clause(e, args[0], origin, args[3], &last, &note));
    if (!aside) stream->last_loaded = last;
    return unify(e, args[4], aside && is_named(e, note, "discontiguous", 2) ? NIL : note);
}

static bool has_named_singleton(const Engine *e, Cell singletons) {
    FOR_EACH_ELEMENT(binding, singletons) {
        if (*atom_name(e, argument(binding, 0)) != '_') return true;
    }
    return false;
}

/* A fact or a rule for the module being loaded, which means just what it says and cannot change how
   the terms after it are loaded. */
static bool is_plain_clause(Cell term) {
    Cell head = has_functor(term, FUNCTOR(neck, 2)) ? argument(term, 0) : term;
    if (!is_atom(head) && !is_structure(head)) return false;
    switch (functor_name(functor_of(head))) {
    case ATOM(neck):
    case ATOM(ask):
    case ATOM(grammar_neck):
    case ATOM(single_sided):
    case ATOM(colon):
    case NIL:
    case ATOM(dot):
    case ATOM(begin_of_file):
    case ATOM(end_of_file):
    case ATOM(term_expansion):
    case ATOM(goal_expansion): return false;
    default: return true;
    }
}

static ReadOptions source_options(const Engine *e) {
    ReadOptions options = default_read_options(e);
    options.source = options.wants_names = options.wants_singles = true;
    return options;
}

/* The singletons are left out if there is none to warn of. */
static Status unify_reading(Engine *e, const Cell *args, const Reading *reading) {
    TRY(unify(e, args[0], reading->term));
    TRY(unify(e, args[1], reading->names));
    return unify(e, args[2],
                 has_named_singleton(e, reading->singletons) ? reading->singletons : NIL);
}

/* Loads clauses until there is something else to do, which is either to warn of the last one or to
   deal with a term that is no plain clause. The arguments are the stream and the owner; the term,
   the names of its variables and those that occur once; and the warning. What is absent is []. */
static Status load_plain_clauses_6(Engine *e, const Cell *args) {
    Stream *stream;
    Reading reading;
    Cell note = NIL;
    ReadOptions options = source_options(e);
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(expect_atom(e, args[1]));
    for (Cell *top = e->top; note == NIL;) {
        e->top = top;
        TRY(read_term(e, stream, &options, &reading));
        if (e->events || reading.has_dots || !is_plain_clause(reading.term) ||
            has_named_singleton(e, reading.singletons))
            break;
        TRY(load_clause(e, reading.term, origin_in(stream, reading.names), args[1],
                        &stream->last_loaded, &note));
        reading.term = reading.names = reading.singletons = NIL;
    }
    TRY(unify_reading(e, args + 2, &reading));
    return unify(e, args[5], note);
}

/* Stream, term, the names of its variables, and those that occur once. */
static Status read_clause_4(Engine *e, const Cell *args) {
    Stream *stream;
    Reading reading;
    ReadOptions options = source_options(e);
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(read_term(e, stream, &options, &reading));
    return unify_reading(e, args + 1, &reading);
}

/* The same, with the layout of the term after the stream. */
static Status read_with_layout_5(Engine *e, const Cell *args) {
    Stream *stream;
    Reading reading;
    ReadOptions options = source_options(e);
    options.wants_positions = true;
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(read_term(e, stream, &options, &reading));
    TRY(unify(e, args[1], reading.positions));
    return unify_reading(e, args + 2, &reading);
}

static Status add_hook(Engine *e, ListBuilder *hooks, const Module *module, Cell name,
                       size_t arity) {
    const Procedure *hook = find_procedure(module, FUNCTOR_CELL(name, arity));
    while (hook && !has_flag(hook, PROCEDURE_DEFINED)) hook = hook->imported;
    if (!hook || hook->clause_count == 0) return SUCCEEDED;
    return list_add(e, hooks, TERM(e, ATOM(slash), module->name, small((int64_t)arity)));
}

/* Module, the name of an expansion hook, and Owner/Arity for each definition of it that applies
   there, in the order to try them. None applies in a library. */
static Status hooks_3(Engine *e, const Cell *args) {
    TRY(expect_atom(e, args[0]));
    TRY(expect_atom(e, args[1]));
    Module *first;
    TRY(module_named(e, args[0], &first));
    ListBuilder hooks = EMPTY_LIST;
    FOR_EACH(module, &first->ancestors) {
        if (first->library) break;
        TRY(add_hook(e, &hooks, *module, args[1], 4));
        TRY(add_hook(e, &hooks, *module, args[1], 2));
    }
    return unify(e, args[2], hooks.list);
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
        if ((*module)->is_destroyed) continue;
        FOR_EACH_ENTRY(entry, &(*module)->procedures)
            unload_procedure(e, entry->pointer, args[0], args[1]);
    }
    return abolish_all_tables(e);
}

const Routine loading_routines[] = {
    {"$guess_encoding", 2, guess_encoding_2},
    {"$load_plain_clauses", 6, load_plain_clauses_6},
    {"$read_clause", 4, read_clause_4},
    {"$read_with_layout", 5, read_with_layout_5},
    {"$term_place", 2, term_place_2},
    {"$term_start", 2, term_start_2},
    {"$singleton_place", 2, singleton_place_2},
    {"$load_clause", 5, load_clause_5},
    {"$hooks", 3, hooks_3},
    {"$unload", 2, unload_2},
    {0},
};
