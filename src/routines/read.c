/* Reading terms, from streams and from texts. */
#include "base/utf8.h"
#include "engine/query.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "term/dict.h"
#include "term/walk.h"

/* The standard has the first three. */
typedef enum {
    VARIABLES,
    VARIABLE_NAMES,
    SINGLETONS,
    TERM_POSITION,
    SUBTERM_POSITIONS,
    COMMENTS,
    QUASI_QUOTATIONS,
    MODULE,
    SYNTAX_ERRORS,
    DOUBLE_QUOTES,
    BACK_QUOTES,
    BACKQUOTED_STRING,
    CHARACTER_ESCAPES,
    VAR_PREFIX,
    CYCLES,
    DOTLISTS,
} ReadOption;

static const char *const option_names[] = {"variables",
                                           "variable_names",
                                           "singletons",
                                           "term_position",
                                           "subterm_positions",
                                           "comments",
                                           "quasi_quotations",
                                           "module",
                                           "syntax_errors",
                                           "double_quotes",
                                           "back_quotes",
                                           "backquoted_string",
                                           "character_escapes",
                                           "var_prefix",
                                           "cycles",
                                           "dotlists",
                                           NULL};

typedef enum { ERRORS_RAISE, ERRORS_FAIL, ERRORS_QUIET, ERRORS_SKIP } OnError;

static const char *const error_actions[] = {"error", "fail", "quiet", "dec10", NULL};

typedef struct {
    ReadOptions options;
    int on_error; /* an OnError */
    bool cycles;
} Request;

/* Outside the iso dialect, a name alone turns a switch on. */
static int option_number(const Engine *e, Cell option, Cell *value) {
    Cell name = option;
    *value = ATOM(true);
    if (!is_atom(option) && !get_option(e, option, &name, value)) return -1;
    int number = atom_position(e, name, option_names);
    if (is_atom(option) && number < BACKQUOTED_STRING) return -1;
    return e->flags.iso && number > SINGLETONS ? -1 : number;
}

static Status take_form(Engine *e, Cell value, const char *domain, TextForm *form) {
    int chosen;
    TRY(expect_choice(e, value, text_form_names, domain, &chosen));
    *form = (TextForm)chosen;
    return SUCCEEDED;
}

static Status take_option(Engine *e, Cell option, Request *request) {
    ReadOptions *options = &request->options;
    Cell value;
    bool on;
    switch (option_number(e, option, &value)) {
    case VARIABLE_NAMES: options->wants_names = true; break;
    case SINGLETONS: options->wants_singles = true; break;
    case SUBTERM_POSITIONS: options->wants_positions = true; break;
    case COMMENTS: options->wants_comments = true; break;
    case QUASI_QUOTATIONS: options->keeps_quotations = true; break;
    case SYNTAX_ERRORS:
        return expect_choice(e, value, error_actions, "syntax_errors", &request->on_error);
    case DOUBLE_QUOTES: return take_form(e, value, "double_quotes", &options->double_quotes);
    case BACK_QUOTES: return take_form(e, value, "back_quotes", &options->back_quotes);
    case VAR_PREFIX: return expect_boolean(e, value, &options->var_prefix);
    case CYCLES: return expect_boolean(e, value, &request->cycles);
    case DOTLISTS: return expect_boolean(e, value, &on); /* a dot names a list cell anyway */
    case BACKQUOTED_STRING:
        TRY(expect_boolean(e, value, &on));
        if (on || options->back_quotes == TEXT_STRING)
            options->back_quotes = on ? TEXT_STRING : TEXT_CODES;
        break;
    case CHARACTER_ESCAPES:
        TRY(expect_boolean(e, value, &on));
        options->no_escapes = !on;
        break;
    case -1: return unknown_option(e, "read_option", option);
    }
    return SUCCEEDED;
}

Status expect_syntax(Engine *e, Cell name, const Syntax **syntax) {
    TRY(expect_atom(e, name));
    const Module *module = atom_of(e, name)->module;
    *syntax = &(module ? module : e->database->user)->syntax;
    return SUCCEEDED;
}

/* The module gives the defaults, wherever it stands in the list. */
static Status take_options(Engine *e, Cell list, Request *request) {
    const Syntax *syntax = e->syntax;
    FOR_EACH_ELEMENT(option, list) {
        Cell name;
        if (option_number(e, option, &name) == MODULE) TRY(expect_syntax(e, name, &syntax));
    }
    *request = (Request){read_options_for(syntax)};
    FOR_EACH_ELEMENT(option, list) TRY(take_option(e, option, request));
    return SUCCEEDED;
}

/* It fails after printing, so that it leaves nothing on the stacks. */
static Status report(Engine *e, const char *kind, Cell message) {
    Cell goal = NAMED(e, "print_message", atom_named(e, kind), message);
    goal = TERM(e, ATOM(comma), goal, ATOM(false));
    return call_once(e, goal, e->database->system) == RAISED ? RAISED : SUCCEEDED;
}

/* Names such as _X, __x and _1 say that one use is meant. */
static Status warn_of_singletons(Engine *e, const Reading *reading) {
    ListBuilder names = EMPTY_LIST;
    FOR_EACH_ELEMENT(binding, reading->singletons) {
        const char *name = atom_name(e, argument(binding, 0));
        if (*name++ != '_' || character_class(utf8_next(&name)) == CLASS_LOWER)
            TRY(list_add(e, &names, argument(binding, 0)));
    }
    if (names.list == NIL) return SUCCEEDED;
    return report(e, "warning", NAMED(e, "singletons", reading->term, names.list));
}

static Cell module_with(const Engine *e, const Syntax *syntax) {
    FOR_EACH(module, &e->database->modules) {
        if (&(*module)->syntax == syntax) return (*module)->name;
    }
    return ATOM(user);
}

/* If a host is reading, the collector may move anything. So the goal holds all of the reading. */
Status call_quotation_parsers(Engine *e, const Syntax *syntax, Reading *reading) {
    Query query;
    Cell kept = NAMED(e, "reading", reading->term, reading->names, reading->singletons,
                      reading->positions, reading->comments);
    Cell goal = NAMED(e, "$parse_quotations", reading->quotations, module_with(e, syntax), kept,
                      new_variable(e));
    TRY(query_open(e, &query, goal, e->database->system));
    Status status = query_next(e, &query);
    if (status == SUCCEEDED) {
        goal = query_goal(&query);
        kept = argument(goal, 2);
        *reading = (Reading){argument(kept, 0), argument(kept, 1), argument(goal, 3),
                             argument(kept, 3), argument(kept, 4), NIL,
                             .has_dots = true};
    }
    Status ended = query_cut(e, &query);
    return status == SUCCEEDED ? ended : status;
}

static Status unify_quotations(Engine *e, Cell term, const Reading *reading) {
    ListBuilder list = EMPTY_LIST;
    FOR_EACH_ELEMENT(quotation, reading->quotations) {
        TRY(list_add(e, &list,
                     NAMED(e, "quasi_quotation", argument(quotation, 0), argument(quotation, 1),
                           reading->names, argument(quotation, 3))));
    }
    return unify(e, term, list.list);
}

static Status give_result(Engine *e, Cell option, const Reading *reading, Position position) {
    Cell value;
    Cell variables;
    switch (option_number(e, option, &value)) {
    case VARIABLE_NAMES: return unify(e, value, reading->names);
    case TERM_POSITION: return unify(e, value, position_term(e, position));
    case SUBTERM_POSITIONS: return unify(e, value, reading->positions);
    case COMMENTS: return unify(e, value, reading->comments);
    case QUASI_QUOTATIONS: return unify_quotations(e, value, reading);
    case SINGLETONS:
        return !e->flags.iso && atom_is(e, value, "warning") ? warn_of_singletons(e, reading)
                                                             : unify(e, value, reading->singletons);
    case VARIABLES:
        TRY(list_variables(e, reading->term, NIL, &variables));
        return unify(e, value, variables);
    default: return SUCCEEDED;
    }
}

/* Makes the term that @(Template, Equations) stands for. */
static Status tie_knots(Engine *e, Cell *term) {
    if (!has_functor(*term, FUNCTOR_CELL(atom_named(e, "@"), 2))) return SUCCEEDED;
    Cell equations = argument(*term, 1);
    TRY(expect_bound_list(e, equations));
    FOR_EACH_ELEMENT(equation, equations) {
        if (!has_functor(equation, FUNCTOR(equal, 2))) return type_error(e, "equation", equation);
        TRY(unify(e, argument(equation, 0), argument(equation, 1)));
    }
    *term = argument(*term, 0);
    return SUCCEEDED;
}

static bool is_syntax_error(Engine *e, Cell ball) {
    return has_functor(ball, FUNCTOR(error, 2)) &&
           has_functor(argument(ball, 0), FUNCTOR_CELL(atom_named(e, "syntax_error"), 1));
}

/* What a bad term took of the copy stack is given back, but for what has been kept meanwhile. */
static Status read_good_term(Engine *e, Stream *stream, const Request *request, Reading *reading) {
    for (Cell *top = e->top;;) {
        Status status = read_term(e, stream, &request->options, reading);
        if (status != RAISED || request->on_error == ERRORS_RAISE ||
            !is_syntax_error(e, e->exception))
            return status;
        if (request->on_error != ERRORS_SKIP) return FAILED;
        stream->pins++;
        status = report(e, "error", e->exception);
        stream->pins--;
        TRY(status);
        e->top = MAXIMUM(top, e->watermark);
    }
}

static Status read_as_requested(Engine *e, Stream *stream, const Request *request, Cell term,
                                Cell list) {
    Reading reading;
    TRY(read_good_term(e, stream, request, &reading));
    Position position = stream->term_position; /* a warning may read from the stream */
    FOR_EACH_ELEMENT(option, list) TRY(give_result(e, option, &reading, position));
    if (request->cycles) TRY(tie_knots(e, &reading.term));
    return unify(e, term, reading.term);
}

static Status read_from(Engine *e, Cell source, Cell term, Cell list) {
    Stream *stream;
    Request request;
    if (source != NO_CELL && is_variable(source)) return instantiation_error(e);
    TRY(expect_options(e, &list));
    TRY(take_options(e, list, &request));
    TRY(expect_readable(e, source, FOR_TEXT, &stream));
    return read_as_requested(e, stream, &request, term, list);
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
    Request request;
    TRY(is_atomic(source) ? get_atomic_text(e, source, &text) : expect_text(e, source, &text));
    TRY(expect_options(e, &list));
    TRY(take_options(e, list, &request));
    Stream stream = text_stream(text.bytes, text.size);
    request.options.end_optional = true;
    return read_as_requested(e, &stream, &request, term, list);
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

/* It holds for the module that is being loaded, as its operators do. */
static Status use_delp_notation_0(Engine *e, const Cell *args) {
    e->database->source->syntax.delp_notation = true;
    return SUCCEEDED;
}

const Routine read_routines[] = {
    {"$use_delp_notation", 0, use_delp_notation_0},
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
