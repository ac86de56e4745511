/* The options of write_term/2, and the flags and hooks that say how terms are written. */
#include "engine/query.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "term/dict.h"

/* The closure is NO_CELL for user:portray/1, or else portray_goal's Module:Goal-Options. */
static Status portray(Engine *e, Stream *stream, Cell closure, Cell term, int priority,
                      Text *text) {
    if (closure == NO_CELL)
        return goal_output(e, stream, TERM(e, ATOM(colon), ATOM(user), NAMED(e, "portray", term)),
                           text);
    ListBuilder options = EMPTY_LIST;
    FOR_EACH_ELEMENT(option, argument(closure, 1)) {
        Cell name;
        Cell value;
        if (!get_option(e, option, &name, &value) || !atom_is(e, name, "priority"))
            TRY(list_add(e, &options, option));
    }
    TRY(list_add(e, &options, NAMED(e, "priority", small(priority))));
    return goal_output(e, stream, TERM(e, ATOM(call), argument(closure, 0), term, options.list),
                       text);
}

static Status portray_blob(Engine *e, Stream *stream, Cell closure, Cell term, int priority,
                           Text *text) {
    bool blob = blob_of(e, term) || is_stream_term(term) ||
                has_functor(term, FUNCTOR_CELL(atom_named(e, "$clause"), 1));
    return blob ? portray(e, stream, closure, term, priority, text) : FAILED;
}

static Status portray_attributes(Engine *e, Stream *stream, Cell closure, Cell variable,
                                 int priority, Text *text) {
    return goal_output(e, stream, NAMED(e, "$portray_attributes", variable), text);
}

static bool has_portray_hook(Engine *e) {
    const Procedure *hook =
        visible_procedure(e->database->user, FUNCTOR_CELL(atom_named(e, "portray"), 1));
    return hook && hook->clause_count > 0;
}

WriteOptions flagged_write(const Engine *e, WriteOptions options, const Stream *destination) {
    options.attributes = notation_of(e->syntax)->attributes;
    options.portray_attributes = portray_attributes;
    options.destination = destination;
    return options;
}

typedef struct {
    WriteOptions options;
    Table names;
    bool newline;
    bool portrays;
    bool escapes;
    bool unicode;
    bool quote_non_ascii;
    bool cycles;
    bool braces;
    int blobs; /* whether only they are portrayed */
    bool numbervars_given;
    bool escapes_given;
    Cell portray_goal; /* or NO_CELL */
} Request;

/* The standard blames the whole option. */
static Status wrong_name(Engine *e, Cell option, const char *type, Cell culprit) {
    return e->flags.iso && !is_variable(culprit) ? domain_error(e, "write_option", option)
                                                 : wrong_type(e, type, culprit);
}

/* Of several names for a variable, the first counts. */
static Status add_names(Engine *e, Cell option, Cell list, Table *names) {
    if (expect_partial_list(e, list) != SUCCEEDED) return wrong_name(e, option, "list", list);
    TRY(expect_bound_list(e, list));
    FOR_EACH_ELEMENT(binding, list) {
        if (!has_functor(binding, FUNCTOR(equal, 2)))
            return wrong_name(e, option, "variable_assignment", binding);
        if (!is_atom(argument(binding, 0)))
            return wrong_name(e, option, "atom", argument(binding, 0));
        if (!e->flags.iso && !is_variable_name(atom_text(e, argument(binding, 0))))
            return domain_error(e, "variable_name", argument(binding, 0));
        if (!is_variable(argument(binding, 1))) continue;
        Entry *entry = table_add(names, argument(binding, 1));
        TRY(allocated(e, entry));
        if (entry->word == NO_CELL) entry->word = argument(binding, 0);
    }
    return SUCCEEDED;
}

static bool *switch_named(const Engine *e, Cell name, Request *request) {
    enum { STANDARD_SWITCHES = 3 };
    const struct {
        const char *name;
        bool *place;
    } switches[] = {
        {"quoted", &request->options.quoted},
        {"ignore_ops", &request->options.ignore_ops},
        {"numbervars", &request->options.numbervars},
        {"dotlists", &request->options.dot_lists},
        {"no_lists", &request->options.dot_lists},
        {"brace_terms", &request->braces},
        {"fullstop", &request->options.full_stop},
        {"nl", &request->newline},
        {"portray", &request->portrays},
        {"portrayed", &request->portrays},
        {"character_escapes", &request->escapes},
        {"character_escapes_unicode", &request->unicode},
        {"quote_non_ascii", &request->quote_non_ascii},
        {"cycles", &request->cycles},
        {"partial", &request->options.partial},
    };
    size_t count = e->flags.iso ? STANDARD_SWITCHES : COUNT_OF(switches);
    for (size_t index = 0; index < count; index++) {
        if (atom_is(e, name, switches[index].name)) return switches[index].place;
    }
    return NULL;
}

static Status take_common_option(Engine *e, Cell name, Cell value, Request *request) {
    static const char *const spacings[] = {"standard", "next_argument", NULL};
    static const char *const blob_styles[] = {"default", "portray", NULL};
    WriteOptions *options = &request->options;
    int chosen;
    if (atom_is(e, name, "max_depth")) return expect_size(e, value, &options->max_depth);
    if (atom_is(e, name, "module")) return expect_syntax(e, value, &options->syntax);
    if (atom_is(e, name, "blobs"))
        return expect_choice(e, value, blob_styles, "blobs", &request->blobs);
    if (atom_is(e, name, "portray_goal")) {
        TRY(expect_callable(e, value));
        /* A library only passes on the options of the program. */
        Cell module = e->context->library ? ATOM(user) : e->context->name;
        request->portray_goal = TERM(e, ATOM(colon), module, value);
    } else if (atom_is(e, name, "attributes")) {
        TRY(expect_choice(e, value, attribute_styles, "attributes", &chosen));
        options->attributes = (AttributeStyle)chosen;
    } else if (atom_is(e, name, "back_quotes")) {
        TRY(expect_choice(e, value, text_form_names, "back_quotes", &chosen));
        options->back_quoted = chosen == TEXT_STRING;
    } else if (atom_is(e, name, "spacing")) {
        TRY(expect_choice(e, value, spacings, "spacing", &chosen));
        options->spacing = chosen;
    } else if (atom_is(e, name, "priority")) {
        int64_t priority;
        TRY(expect_clamped(e, value, &priority));
        if (priority < 0 || priority > HIGHEST_PRIORITY)
            return domain_error(e, "operator_priority", value);
        options->priority = (int)priority;
    }
    return SUCCEEDED;
}

/* Outside the iso dialect, a name alone turns a switch on. */
static Status take_option(Engine *e, Cell option, Request *request) {
    Cell name = option;
    Cell value = ATOM(true);
    if ((!is_atom(option) || e->flags.iso) && !get_option(e, option, &name, &value))
        return unknown_option(e, "write_option", option);
    bool *place = switch_named(e, name, request);
    request->numbervars_given |= place == &request->options.numbervars;
    request->escapes_given |= place == &request->escapes;
    if (place) return expect_boolean_option(e, "write_option", option, value, place);
    if (atom_is(e, name, "variable_names")) return add_names(e, option, value, &request->names);
    return e->flags.iso ? unknown_option(e, "write_option", option)
                        : take_common_option(e, name, value, request);
}

static Status write_as_requested(Engine *e, Stream *stream, Cell term, Cell list,
                                 Request *request) {
    TRY(expect_options(e, &list));
    FOR_EACH_ELEMENT(option, list) TRY(take_option(e, option, request));
    WriteOptions options = request->options;
    options.names = &request->names;
    bool portrays =
        request->portray_goal || ((request->portrays || request->blobs) && has_portray_hook(e));
    if (portrays) options.portray = request->blobs && !request->portrays ? portray_blob : portray;
    if (request->portray_goal) options.closure = TERM(e, ATOM(minus), request->portray_goal, list);
    options.numbervars |= request->portrays && !request->numbervars_given;
    options.no_braces = !request->braces || (options.ignore_ops && e->flags.iso);
    options.refuse_cycles = !request->cycles;
    options.quote_above = request->quote_non_ascii ? 0x7F : 0;
    if (!request->escapes_given) request->escapes = !options.syntax->no_escapes;
    options.dot_lists |= options.ignore_ops && e->flags.iso;
    options.escapes = !request->escapes  ? ESCAPE_NOTHING
                      : request->unicode ? ESCAPE_UNICODE
                                         : ESCAPE_HEXADECIMAL;
    TRY(write_term(e, stream, term, options));
    if (request->newline || options.full_stop)
        stream_write_text(stream, request->newline ? "\n" : " ");
    return SUCCEEDED;
}

Status write_with_options(Engine *e, Stream *stream, Cell term, Cell options,
                          const Stream *destination) {
    WriteOptions defaults = {.priority = HIGHEST_PRIORITY, .syntax = e->syntax};
    Request request = {.options = flagged_write(e, defaults, destination),
                       .unicode = !e->flags.iso && !notation_of(e->syntax)->hexadecimal,
                       .cycles = true,
                       .braces = true};
    Status status = write_as_requested(e, stream, term, options, &request);
    table_free(&request.names);
    return status;
}

Status print_term(Engine *e, Stream *stream, Cell term, const Stream *destination) {
    const Notation *notation = notation_of(e->syntax);
    if (notation->own_print_options) {
        Cell list = new_variable(e);
        Cell goal = NAMED(e, "$flag", atom_named(e, "print_write_options"), list, new_variable(e));
        stream->pins++;
        Status status = call_once(e, goal, e->database->system);
        stream->pins--;
        TRY(status);
        return write_with_options(e, stream, term, dereference(list), destination);
    }
    WriteOptions options = flagged_write(e, QUOTED_WRITE, destination);
    options.portray = has_portray_hook(e) ? portray : NULL;
    options.escapes = notation->hexadecimal ? ESCAPE_HEXADECIMAL : ESCAPE_UNICODE;
    return write_term(e, stream, term, options);
}
