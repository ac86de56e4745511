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

static Status write_term_to(Engine *e, Cell target, Cell term, Cell options) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(write_with_options(e, stream, term, options, stream));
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
    TRY(write_term(e, stream, term, flagged_write(e, options, stream)));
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
    TRY(print_term(e, stream, term, stream));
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
        if (entry->word == 1 || e->syntax->var_prefix) buffer_add_byte(name, '_');
        if (entry->word > 1) format_variable_name(name, number++);
        status = new_text_from(e, name, TEXT_ATOM, &entry->word);
    }
    vector_free(&variables);
    return status;
}

Status write_canonically(Engine *e, Stream *stream, Cell term, const Stream *destination) {
    Table names = {0};
    WriteOptions options = {.quoted = true,
                            .ignore_ops = true,
                            .no_braces = true,
                            .dot_lists = e->flags.iso,
                            .priority = HIGHEST_PRIORITY,
                            .quote_above = e->flags.iso ? 0 : 0xFF,
                            .names = &names,
                            .destination = destination};
    Status status = e->flags.iso ? SUCCEEDED : name_variables(e, term, &names);
    if (status == SUCCEEDED) status = write_term(e, stream, term, options);
    table_free(&names);
    return status;
}

static Status write_canonical(Engine *e, Cell target, Cell term) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    TRY(write_canonically(e, stream, term, stream));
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
