/* Streams in memory, and closing and choosing streams. */
#include "routines/stream.h"

#include "engine/query.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "term/dict.h"

Status call_during_transfer(Engine *e, Cell goal, Module *module) {
    Buffer text = e->text;
    Cells work = e->work;
    e->text = (Buffer){0};
    e->work = (Cells){0};
    Status status = call_once(e, goal, module);
    vector_free(&e->text);
    vector_free(&e->work);
    e->text = text;
    e->work = work;
    return status;
}

/* The engine attends to signals before any goal. */
Status attend_to_signals(Engine *e) {
    return call_during_transfer(e, ATOM(true), e->database->system);
}

Status unify_new_stream(Engine *e, Cell term, Stream prototype) {
    Stream *stream;
    TRY(stream_register(e, prototype, &stream));
    return unify(e, term, stream_term(e, stream));
}

static Status open_string_2(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_text(e, args[0], &text));
    Stream stream = memory_stream(MODE_READ);
    stream.reposition = true;
    buffer_add(&stream.buffer, text.bytes, text.size);
    TRY(allocated(e, !stream.buffer.failed));
    return unify_new_stream(e, args[1], stream);
}

static ptrdiff_t discard_bytes(Stream *stream, char *bytes, size_t size) {
    return (ptrdiff_t)size;
}

static Status open_null_stream_1(Engine *e, const Cell *args) {
    Stream stream = memory_stream(MODE_WRITE);
    stream.transfer = discard_bytes;
    return unify_new_stream(e, args[0], stream);
}

static Status open_sink_2(Engine *e, const Cell *args) {
    if (!is_sink(e, args[0])) return wrong_type(e, "output", args[0]);
    return unify_new_stream(e, args[1], memory_stream(MODE_WRITE));
}

static Status sink_text_2(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[1], FOR_OUTPUT, &stream));
    return is_sink(e, args[0]) ? unify_sink(e, args[0], &stream->buffer) : FAILED;
}

/* The output goes first. If it raises, the input is still closed. */
static Status close_pair(Engine *e, Cell pair) {
    Stream *output = half_of_pair(e, pair, true);
    Status status = output ? stream_close(e, output) : SUCCEEDED;
    Cell ball = e->exception;
    Stream *input = half_of_pair(e, pair, false);
    if (input) TRY(stream_close(e, input));
    return status == RAISED ? raise_ball(e, ball) : status;
}

static Status close_stream(Engine *e, Cell term, Cell options) {
    bool force = false;
    Stream *stream = NULL;
    if (is_variable(term)) return instantiation_error(e);
    TRY(expect_options(e, &options));
    FOR_EACH_ELEMENT(option, options) {
        Cell name;
        Cell value;
        bool forces = get_option(e, option, &name, &value) && atom_is(e, name, "force");
        TRY(forces ? expect_boolean_option(e, "close_option", option, value, &force)
                   : unknown_option(e, "close_option", option));
    }
    if (force && !e->flags.iso && !find_stream(e, term)) return SUCCEEDED;
    if (!is_stream_pair(term)) TRY(expect_stream(e, term, 0, &stream));
    Status status = stream ? stream_close(e, stream) : close_pair(e, term);
    bool by_signal = status == RAISED && is_atom(e->exception);
    return force && !by_signal ? SUCCEEDED : status;
}

static Status close_1(Engine *e, const Cell *args) {
    return close_stream(e, args[0], NIL);
}

static Status close_2(Engine *e, const Cell *args) {
    return close_stream(e, args[0], args[1]);
}

Status expect_named_stream(Engine *e, Cell term, Stream **stream) {
    if (!e->flags.iso) return expect_stream(e, term, 0, stream);
    *stream = is_atom(term) ? NULL : find_stream(e, term);
    return *stream ? SUCCEEDED : domain_error(e, "stream", term);
}

static Status unify_current(Engine *e, Cell term, const Stream *stream) {
    if (is_variable(term)) return unify(e, term, stream_term(e, stream));
    Stream *named;
    TRY(expect_named_stream(e, term, &named));
    return succeed_if(named == stream ||
                      (is_stream_pair(term) && half_of_pair(e, term, true) == stream));
}

static Status current_input_1(Engine *e, const Cell *args) {
    return unify_current(e, args[0], e->streams->input);
}

static Status current_output_1(Engine *e, const Cell *args) {
    return unify_current(e, args[0], e->streams->output);
}

static Status choose(Engine *e, Cell term, unsigned use, Stream **current) {
    Stream *stream;
    TRY(expect_stream(e, term, use, &stream));
    *current = stream;
    return SUCCEEDED;
}

static Status set_input_1(Engine *e, const Cell *args) {
    return choose(e, args[0], FOR_INPUT, &e->streams->input);
}

static Status set_output_1(Engine *e, const Cell *args) {
    return choose(e, args[0], FOR_OUTPUT, &e->streams->output);
}

static Status is_stream_1(Engine *e, const Cell *args) {
    if (!is_stream_pair(args[0])) return succeed_if(find_stream(e, args[0]));
    return succeed_if(half_of_pair(e, args[0], false) && half_of_pair(e, args[0], true));
}

static Status stream_pair_3(Engine *e, const Cell *args) {
    Stream *halves[2];
    if (is_variable(args[0])) {
        TRY(expect_stream(e, args[1], FOR_INPUT, &halves[0]));
        TRY(expect_stream(e, args[2], FOR_OUTPUT, &halves[1]));
        Cell pair = TERM(e, ATOM(stream), small(halves[0]->number), small(halves[1]->number));
        return unify(e, args[0], pair);
    }
    if (!is_stream_pair(args[0])) {
        if (!is_atom(args[0]) && !is_stream_term(args[0]))
            return type_error(e, "stream_pair", args[0]);
        TRY(expect_stream(e, args[0], 0, halves));
        return unify(e, args[halves[0]->mode == MODE_READ ? 1 : 2], args[0]);
    }
    for (size_t index = 0; index < COUNT_OF(halves); index++) {
        const Stream *half = half_of_pair(e, args[0], index);
        Cell given = dereference(args[1 + index]);
        if (half && (is_variable(given) || find_stream(e, given) != half))
            TRY(unify(e, given, stream_term(e, half)));
    }
    return SUCCEEDED;
}

static Status flush(Engine *e, Cell term) {
    Stream *stream;
    TRY(expect_stream(e, term, FOR_OUTPUT, &stream));
    stream_flush(stream);
    return stream_settle(e, stream);
}

static Status flush_output_0(Engine *e, const Cell *args) {
    return flush(e, NO_CELL);
}

static Status flush_output_1(Engine *e, const Cell *args) {
    return flush(e, args[0]);
}

/* A closed pipe that has been reported is not reported again. */
static Status flush_last_1(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_OUTPUT, &stream));
    stream_flush_last(stream);
    if (stream->broken && stream->error == EPIPE) stream->error = 0;
    if (stream_settle(e, stream) == SUCCEEDED) return SUCCEEDED;
    set_error_context(e, FUNCTOR_CELL(atom_named(e, "flush_output"), 1));
    return RAISED;
}

static Status prompt_2(Engine *e, const Cell *args) {
    TRY(unify_constant(e, args[0], e->streams->prompt));
    TRY(expect_atom(e, dereference(args[1])));
    e->streams->prompt = dereference(args[1]);
    return SUCCEEDED;
}

static Status prompt1_1(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_text(e, args[0], &text));
    return new_text(e, text, TEXT_ATOM, &e->streams->first_prompt);
}

const Routine stream_routines[] = {
    {"open_string", 2, open_string_2},
    {"open_null_stream", 1, open_null_stream_1},
    {"close", 1, close_1, ISO},
    {"close", 2, close_2, ISO},
    {"current_input", 1, current_input_1, ISO},
    {"current_output", 1, current_output_1, ISO},
    {"set_input", 1, set_input_1, ISO},
    {"set_output", 1, set_output_1, ISO},
    {"is_stream", 1, is_stream_1},
    {"stream_pair", 3, stream_pair_3},
    {"flush_output", 0, flush_output_0, ISO},
    {"flush_output", 1, flush_output_1, ISO},
    {"prompt", 2, prompt_2},
    {"prompt1", 1, prompt1_1},
    {"$flush_last", 1, flush_last_1},
    {"$open_sink", 2, open_sink_2},
    {"$sink_text", 2, sink_text_2},
    {0},
};
