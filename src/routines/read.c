/* Reading terms, from streams and from texts. */
#include "routines/output.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "term/walk.h"

typedef enum {
    VARIABLES,
    VARIABLE_NAMES,
    SINGLETONS,
    TERM_POSITION,
    DOUBLE_QUOTES,
    MODULE,
    SYNTAX_ERRORS
} ReadOption;

static const char *const option_names[] = {
    "variables",     "variable_names", "singletons",    "term_position",
    "double_quotes", "module",         "syntax_errors", NULL};

static int option_number(const Engine *e, Cell option, Cell *value) {
    Cell name;
    int number = get_option(e, option, &name, value) ? atom_position(e, name, option_names) : -1;
    return e->flags.iso && number > SINGLETONS ? -1 : number;
}

static Status take_options(Engine *e, Cell list, ReadOptions *options, bool *quiet) {
    Module *module = e->database->source;
    TRY(expect_bound_list(e, list));
    FOR_EACH_ELEMENT(option, list) {
        Cell name;
        if (option_number(e, option, &name) != MODULE) continue;
        TRY(expect_atom(e, name));
        TRY(module_named(e, name, &module));
    }
    *options = read_options_for(&module->syntax);
    FOR_EACH_ELEMENT(option, list) {
        Cell value;
        int form;
        switch (option_number(e, option, &value)) {
        case VARIABLE_NAMES: options->wants_names = true; break;
        case SINGLETONS: options->wants_singles = true; break;
        case SYNTAX_ERRORS: *quiet = !atom_is(e, value, "error"); break;
        case DOUBLE_QUOTES:
            TRY(expect_choice(e, value, text_form_names, "double_quotes", &form));
            options->double_quotes = (TextForm)form;
            break;
        case -1: TRY(unknown_option(e, "read_option", option));
        }
    }
    return SUCCEEDED;
}

static Status give_results(Engine *e, Cell list, const Reading *reading, Position position) {
    FOR_EACH_ELEMENT(option, list) {
        Cell value;
        Cell variables;
        switch (option_number(e, option, &value)) {
        case VARIABLE_NAMES: TRY(unify(e, value, reading->names)); break;
        case SINGLETONS: TRY(unify(e, value, reading->singletons)); break;
        case TERM_POSITION: TRY(unify(e, value, position_term(e, position))); break;
        case VARIABLES:
            TRY(list_variables(e, reading->term, NIL, &variables));
            TRY(unify(e, value, variables));
        }
    }
    return SUCCEEDED;
}

/* Turns a syntax error into failure. */
static Status hush(Engine *e, Status status) {
    if (status != RAISED || !has_functor(e->exception, FUNCTOR(error, 2))) return status;
    return has_functor(argument(e->exception, 0), FUNCTOR_CELL(atom_named(e, "syntax_error"), 1))
               ? FAILED
               : RAISED;
}

static Status read_from(Engine *e, Cell source, Cell term, Cell list) {
    Stream *stream;
    ReadOptions options;
    Reading reading;
    bool quiet = false;
    if (source != NO_CELL && is_variable(source)) return instantiation_error(e);
    TRY(take_options(e, list, &options, &quiet));
    TRY(expect_readable(e, source, FOR_TEXT, &stream));
    Status status = read_term(e, stream, &options, &reading);
    TRY(quiet ? hush(e, status) : status);
    TRY(give_results(e, list, &reading, stream->term_position));
    return unify(e, term, reading.term);
}

static Status read_plain(Engine *e, Cell source, Cell term) {
    return read_from(e, source, term, NIL);
}

WITH_OPTIONAL_STREAM(read_plain)

static Status read_term_2(Engine *e, const Cell *args) {
    return read_from(e, NO_CELL, args[0], args[1]);
}

static Status read_term_3(Engine *e, const Cell *args) {
    return read_from(e, args[0], args[1], args[2]);
}

static Status read_from_text(Engine *e, Cell source, Cell term, Cell list) {
    Text text;
    ReadOptions options;
    Reading reading;
    bool quiet = false;
    TRY(is_atomic(source) ? get_atomic_text(e, source, &text) : expect_text(e, source, &text));
    TRY(take_options(e, list, &options, &quiet));
    Status status = read_text(e, text, options, &reading);
    TRY(quiet ? hush(e, status) : status);
    TRY(give_results(e, list, &reading, FIRST_POSITION));
    return unify(e, term, reading.term);
}

static Status read_term_from_atom_3(Engine *e, const Cell *args) {
    return read_from_text(e, args[0], args[1], args[2]);
}

static Status atom_to_term_3(Engine *e, const Cell *args) {
    return read_from_text(e, args[0], args[1],
                          new_pair(e, NAMED(e, "variable_names", args[2]), NIL));
}

static Status relate_to_text(Engine *e, const Cell *args, TextForm form) {
    Cell text;
    if (!is_variable(args[1])) return read_from_text(e, args[1], args[0], NIL);
    WriteOptions options = {.quoted = true, .priority = HIGHEST_PRIORITY};
    TRY(term_to_text(e, args[0], options, form, &text));
    return unify(e, args[1], text);
}

static Status term_to_atom_2(Engine *e, const Cell *args) {
    return relate_to_text(e, args, TEXT_ATOM);
}

static Status term_string_2(Engine *e, const Cell *args) {
    return relate_to_text(e, args, TEXT_STRING);
}

const Routine read_routines[] = {
    {"read", 1, read_plain_1, ISO},
    {"read", 2, read_plain_2, ISO},
    {"read_term", 2, read_term_2, ISO},
    {"read_term", 3, read_term_3, ISO},
    {"read_term_from_atom", 3, read_term_from_atom_3},
    {"atom_to_term", 3, atom_to_term_3},
    {"term_to_atom", 2, term_to_atom_2},
    {"term_string", 2, term_string_2},
    {0},
};
