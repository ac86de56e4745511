/* Opening, closing and choosing streams. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "routines/output.h"
#include "routines/path.h"
#include "routines/routines.h"

typedef struct {
    Stream stream;
    bool wants_reposition;
    bool refuses_reposition;
    int mark; /* whether to read or write a byte-order mark; negative if unsaid */
} Opening;

static Status expect_option_value(Engine *e, Cell option, Cell value, const char *const *names,
                                  int *index) {
    *index = atom_position(e, value, names);
    if (is_variable(value)) return instantiation_error(e);
    return *index >= 0 ? SUCCEEDED : domain_error(e, "stream_option", option);
}

static Status take_common_option(Engine *e, Cell name, Cell value, Opening *opening) {
    if (atom_is(e, name, "encoding")) return expect_encoding(e, value, &opening->stream.encoding);
    int index;
    if (atom_is(e, name, "buffer")) {
        TRY(expect_choice(e, value, buffering_names, "buffer", &index));
        opening->stream.buffering = (Buffering)index;
    } else if (atom_is(e, name, "bom")) {
        bool mark;
        TRY(expect_boolean(e, value, &mark));
        opening->mark = mark;
    }
    return SUCCEEDED;
}

static Status take_option(Engine *e, Cell option, Opening *opening) {
    Cell name;
    Cell value;
    int index;
    if (!get_option(e, option, &name, &value)) return unknown_option(e, "stream_option", option);
    if (atom_is(e, name, "type")) {
        TRY(expect_option_value(e, option, value, type_names, &index));
        opening->stream.binary = index;
    } else if (atom_is(e, name, "eof_action")) {
        TRY(expect_option_value(e, option, value, eof_action_names, &index));
        opening->stream.eof_action = (EofAction)index;
    } else if (atom_is(e, name, "reposition")) {
        TRY(expect_boolean_option(e, "stream_option", option, value, &opening->wants_reposition));
        opening->refuses_reposition = !opening->wants_reposition;
    } else if (atom_is(e, name, "alias")) {
        if (!is_atom(value) && !is_variable(value) && e->flags.iso)
            return domain_error(e, "stream_option", option);
        TRY(expect_atom(e, value));
        if (e->flags.iso && find_stream(e, value))
            return permission_error(e, "open", "source_sink", option);
    } else {
        return e->flags.iso ? unknown_option(e, "stream_option", option)
                            : take_common_option(e, name, value, opening);
    }
    return SUCCEEDED;
}

static bool is_unicode(const Stream *stream) {
    return stream->encoding == ENCODING_UTF8 || stream->encoding == ENCODING_UTF16_BIG ||
           stream->encoding == ENCODING_UTF16_LITTLE;
}

static Status open_device(Engine *e, Cell source, const char *path, Opening *opening) {
    static const int flags[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC,
                                O_WRONLY | O_CREAT | O_APPEND, O_WRONLY | O_CREAT};
    Stream *stream = &opening->stream;
    struct stat status;
    stream->descriptor = open(path, flags[stream->mode] | O_CLOEXEC, 0666);
    if (stream->descriptor < 0) return file_error(e, errno, "open", "source_sink", source);
    bool known = fstat(stream->descriptor, &status) == 0;
    bool seekable = known && S_ISREG(status.st_mode) && stream->mode != MODE_APPEND;
    if ((known && S_ISDIR(status.st_mode)) || (opening->wants_reposition && !seekable)) {
        close(stream->descriptor);
        if (!opening->wants_reposition) return file_error(e, EISDIR, "open", "source_sink", source);
        return permission_error(e, "open", "source_sink", NAMED(e, "reposition", ATOM(true)));
    }
    stream->transfer = transfer_descriptor;
    stream->reposition = seekable && !opening->refuses_reposition;
    if (stream->binary && stream->mode != MODE_READ) stream->encoding = ENCODING_OCTET;
    if (opening->mark < 0)
        opening->mark =
            seekable && stream->mode == MODE_READ && !stream->binary && is_unicode(stream);
    return SUCCEEDED;
}

static void handle_mark(Stream *stream) {
    if (stream->mode != MODE_READ) {
        if (is_unicode(stream)) stream_put_code(stream, 0xFEFF);
        stream->position = (Position){.line = 1, .bytes = stream->position.bytes};
        return;
    }
    Encoding encoding = stream->encoding;
    stream->encoding = ENCODING_UTF8;
    size_t available = stream_look_ahead(stream, 3);
    size_t size = find_byte_order_mark(stream_unread(stream), available, &encoding);
    stream->buffer.count -= size;
    if (size > 0) memmove(stream->buffer.items, stream->buffer.items + size, stream->buffer.count);
    stream->position.bytes = (int64_t)size;
    stream->had_mark = size > 0;
    stream_set_encoding(stream, encoding);
}

static Status open_file(Engine *e, const Cell *args, Cell options) {
    Opening opening = {memory_stream(MODE_READ), .mark = -1};
    const char *path;
    int mode;
    if (is_variable(args[0]) || is_variable(args[1])) return instantiation_error(e);
    TRY(expect_bound_list(e, options));
    TRY(expect_choice(e, args[1], mode_names, "io_mode", &mode));
    TRY(expect_unbound(e, args[2]));
    if (!is_atom(args[0]) && !is_string(args[0]) && e->flags.iso)
        return domain_error(e, "source_sink", args[0]);
    if (is_number(args[0])) return type_error(e, "text", args[0]);
    TRY(expect_path(e, args[0], &path));
    opening.stream.mode = (StreamMode)mode;
    opening.stream.eof_action = e->flags.iso ? EOF_ERROR : EOF_CODE;
    FOR_EACH_ELEMENT(option, options) TRY(take_option(e, option, &opening));
    TRY(intern(e, path, strlen(path), &opening.stream.file_name));
    TRY(open_device(e, args[0], path, &opening));

    Stream *stream;
    TRY(stream_register(e, opening.stream, &stream));
    if (opening.mark) handle_mark(stream);
    FOR_EACH_ELEMENT(option, options) {
        Cell name;
        Cell value;
        if (get_option(e, option, &name, &value) && atom_is(e, name, "alias"))
            TRY(stream_add_alias(e, stream, value));
    }
    return unify(e, args[2], stream_term(e, stream));
}

static Status open_3(Engine *e, const Cell *args) {
    return open_file(e, args, NIL);
}

static Status open_4(Engine *e, const Cell *args) {
    return open_file(e, args, args[3]);
}

static Status unify_new_stream(Engine *e, Cell term, Stream prototype) {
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

static Status close_stream(Engine *e, Cell term, Cell options) {
    bool force = false;
    Stream *stream;
    if (is_variable(term)) return instantiation_error(e);
    TRY(expect_bound_list(e, options));
    FOR_EACH_ELEMENT(option, options) {
        Cell name;
        Cell value;
        bool forces = get_option(e, option, &name, &value) && atom_is(e, name, "force");
        TRY(forces ? expect_boolean_option(e, "close_option", option, value, &force)
                   : unknown_option(e, "close_option", option));
    }
    if (force && !e->flags.iso && !find_stream(e, term)) return SUCCEEDED;
    TRY(expect_stream(e, term, 0, &stream));
    Status status = stream_close(e, stream);
    return force ? SUCCEEDED : status;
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
    return succeed_if(named == stream);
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
    return succeed_if(find_stream(e, args[0]));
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
    {"open", 3, open_3, ISO},
    {"open", 4, open_4, ISO},
    {"open_string", 2, open_string_2},
    {"open_null_stream", 1, open_null_stream_1},
    {"close", 1, close_1, ISO},
    {"close", 2, close_2, ISO},
    {"current_input", 1, current_input_1, ISO},
    {"current_output", 1, current_output_1, ISO},
    {"set_input", 1, set_input_1, ISO},
    {"set_output", 1, set_output_1, ISO},
    {"is_stream", 1, is_stream_1},
    {"flush_output", 0, flush_output_0, ISO},
    {"flush_output", 1, flush_output_1, ISO},
    {"prompt", 2, prompt_2},
    {"prompt1", 1, prompt1_1},
    {"$open_sink", 2, open_sink_2},
    {"$sink_text", 2, sink_text_2},
    {0},
};
