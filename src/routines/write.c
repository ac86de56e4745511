/* Writing terms. */
#include "engine/query.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "term/walk.h"

bool is_sink(const Engine *e, Cell term) {
    int form =
        is_structure(term) ? atom_position(e, functor_name(functor_of(term)), text_form_names) : -1;
    return form >= 0 && (arity_of(term) == 1 || (arity_of(term) == 2 && form <= TEXT_CHARS));
}

Status unify_sink(Engine *e, Cell sink, const Buffer *text) {
    TextForm form = (TextForm)atom_position(e, functor_name(functor_of(sink)), text_form_names);
    if (arity_of(sink) == 1 || text->failed) return unify_buffer(e, argument(sink, 0), text, form);
    Cell list;
    TRY(new_character_list(e, text_of(text->items, text->count), form, argument(sink, 1), &list));
    return unify(e, argument(sink, 0), list);
}

Status goal_output(Engine *e, Stream *stream, Cell goal, Text *text) {
    Cell string = new_variable(e);
    stream->pins++;
    Status status = call_once(e, NAMED(e, "$goal_output", goal, string), e->database->system);
    stream->pins--;
    if (status == SUCCEEDED) *text = string_text(dereference(string));
    return status;
}

/* The closure is portray_goal's, with the options; or NO_CELL for user:portray/1. */
static Status portray(Engine *e, Stream *stream, Cell closure, Cell term, Text *text) {
    Cell goal = closure == NO_CELL
                    ? NAMED(e, "portray", term)
                    : TERM(e, ATOM(call), argument(closure, 0), term, argument(closure, 1));
    return goal_output(e, stream, TERM(e, ATOM(colon), ATOM(user), goal), text);
}

static Portray *portray_hook(Engine *e) {
    const Procedure *hook =
        visible_procedure(e->database->user, FUNCTOR_CELL(atom_named(e, "portray"), 1));
    return hook && hook->clause_count > 0 ? portray : NULL;
}

Status print_term(Engine *e, Stream *stream, Cell term) {
    WriteOptions options = QUOTED_WRITE;
    options.portray = portray_hook(e);
    options.escapes = ESCAPE_UNICODE;
    return write_term(e, stream, term, options);
}

/* The options of write_term/2. */

typedef struct {
    WriteOptions options;
    Table names;
    bool newline;
    bool portrays;
    bool escapes;
    bool unicode;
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
        {"brace_terms", &request->options.brace_terms},
        {"fullstop", &request->options.full_stop},
        {"nl", &request->newline},
        {"portray", &request->portrays},
        {"portrayed", &request->portrays},
        {"character_escapes", &request->escapes},
        {"character_escapes_unicode", &request->unicode},
    };
    size_t count = e->flags.iso ? STANDARD_SWITCHES : COUNT_OF(switches);
    for (size_t index = 0; index < count; index++) {
        if (atom_is(e, name, switches[index].name)) return switches[index].place;
    }
    return NULL;
}

static Status take_common_option(Engine *e, Cell name, Cell value, Request *request) {
    static const char *const spacings[] = {"standard", "next_argument", NULL};
    WriteOptions *options = &request->options;
    if (atom_is(e, name, "max_depth")) return expect_size(e, value, &options->max_depth);
    if (atom_is(e, name, "portray_goal")) {
        request->portray_goal = value;
    } else if (atom_is(e, name, "spacing")) {
        int spacing;
        TRY(expect_choice(e, value, spacings, "spacing", &spacing));
        options->spacing = spacing;
    } else if (atom_is(e, name, "module") && is_atom(value) && atom_of(e, value)->module) {
        options->syntax = &atom_of(e, value)->module->syntax;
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
    if (place) return expect_boolean_option(e, "write_option", option, value, place);
    if (atom_is(e, name, "variable_names")) return add_names(e, option, value, &request->names);
    return e->flags.iso ? unknown_option(e, "write_option", option)
                        : take_common_option(e, name, value, request);
}

static Status write_as_requested(Engine *e, Stream *stream, Cell term, Cell list,
                                 Request *request) {
    TRY(expect_bound_list(e, list));
    FOR_EACH_ELEMENT(option, list) TRY(take_option(e, option, request));
    WriteOptions options = request->options;
    options.names = &request->names;
    options.portray = request->portray_goal ? portray : request->portrays ? portray_hook(e) : NULL;
    if (request->portray_goal) options.closure = TERM(e, ATOM(minus), request->portray_goal, list);
    options.numbervars |= request->portrays;
    options.dot_lists |= options.ignore_ops && e->flags.iso;
    options.escapes = !request->escapes  ? ESCAPE_NOTHING
                      : request->unicode ? ESCAPE_UNICODE
                                         : ESCAPE_HEXADECIMAL;
    TRY(write_term(e, stream, term, options));
    if (request->newline || options.full_stop)
        stream_write_text(stream, request->newline ? "\n" : " ");
    return SUCCEEDED;
}

Status write_with_options(Engine *e, Stream *stream, Cell term, Cell options) {
    Request request = {.options = {.brace_terms = !e->flags.iso, .priority = HIGHEST_PRIORITY},
                       .escapes = true,
                       .unicode = !e->flags.iso};
    Status status = write_as_requested(e, stream, term, options, &request);
    table_free(&request.names);
    return status;
}

/* The predicates. */

static Status write_term_to(Engine *e, Cell target, Cell term, Cell options) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(write_with_options(e, stream, term, options));
    return stream_settle(e, stream);
}

static Status write_term_2(Engine *e, const Cell *args) {
    return write_term_to(e, NO_CELL, args[0], args[1]);
}

static Status write_term_3(Engine *e, const Cell *args) {
    return write_term_to(e, args[0], args[1], args[2]);
}

static Status write_and_end(Engine *e, Cell target, Cell term, WriteOptions options,
                            const char *end) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(write_term(e, stream, term, options));
    stream_write_text(stream, end);
    return stream_settle(e, stream);
}

static Status write_plain(Engine *e, Cell target, Cell term) {
    return write_and_end(e, target, term, PLAIN_WRITE, "");
}

static Status write_line(Engine *e, Cell target, Cell term) {
    return write_and_end(e, target, term, PLAIN_WRITE, "\n");
}

static Status write_quoted(Engine *e, Cell target, Cell term) {
    return write_and_end(e, target, term, QUOTED_WRITE, "");
}

static Status print(Engine *e, Cell target, Cell term) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(print_term(e, stream, term));
    return stream_settle(e, stream);
}

/* A, B and so on, and _ for a variable that occurs once. */
static Status name_variables(Engine *e, Cell term, Table *names) {
    Cells variables = {0};
    Status status = collect_variables(e, term, &variables);
    if (status == SUCCEEDED) status = count_occurrences(e, term, names);
    uint64_t number = 0;
    for (size_t index = 0; index < variables.count && status == SUCCEEDED; index++) {
        Entry *entry = table_find(names, variables.items[index]);
        Buffer *name = buffer_clear(&e->text);
        if (entry->word == 1) buffer_add_byte(name, '_');
        if (entry->word > 1) format_variable_name(name, number++);
        status = new_text_from(e, name, TEXT_ATOM, &entry->word);
    }
    vector_free(&variables);
    return status;
}

Status write_canonically(Engine *e, Stream *stream, Cell term) {
    Table names = {0};
    WriteOptions options = {.quoted = true,
                            .ignore_ops = true,
                            .dot_lists = e->flags.iso,
                            .priority = HIGHEST_PRIORITY,
                            .names = &names};
    Status status = e->flags.iso ? SUCCEEDED : name_variables(e, term, &names);
    if (status == SUCCEEDED) status = write_term(e, stream, term, options);
    table_free(&names);
    return status;
}

static Status write_canonical(Engine *e, Cell target, Cell term) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(write_canonically(e, stream, term));
    return stream_settle(e, stream);
}

WITH_OPTIONAL_STREAM(write_plain)
WITH_OPTIONAL_STREAM(write_line)
WITH_OPTIONAL_STREAM(write_quoted)
WITH_OPTIONAL_STREAM(write_canonical)
WITH_OPTIONAL_STREAM(print)

const Routine write_routines[] = {
    {"write", 1, write_plain_1, ISO},
    {"write", 2, write_plain_2, ISO},
    {"writeln", 1, write_line_1},
    {"writeln", 2, write_line_2},
    {"writeq", 1, write_quoted_1, ISO},
    {"writeq", 2, write_quoted_2, ISO},
    {"write_canonical", 1, write_canonical_1, ISO},
    {"write_canonical", 2, write_canonical_2, ISO},
    {"print", 1, print_1},
    {"print", 2, print_2},
    {"write_term", 2, write_term_2, ISO},
    {"write_term", 3, write_term_3, ISO},
    {0},
};
