/* Changing the way a stream works. */
#include <fcntl.h>

#include "routines/path.h"
#include "routines/routines.h"
#include "routines/stream.h"

typedef Status Setter(Engine *e, Stream *stream, Cell value);

typedef struct {
    const char *name;
    Setter *set;
} Setting;

static Status refuse(Engine *e, const Stream *stream, const char *setting, const char *reason) {
    permission_error(e, setting, "stream", stream_term(e, stream));
    explain_error(e, reason);
    return RAISED;
}

static Status set_buffer(Engine *e, Stream *stream, Cell value) {
    int index;
    TRY(expect_choice(e, value, buffering_names, "buffer", &index));
    stream->buffering = (Buffering)index;
    return SUCCEEDED;
}

static Status set_buffer_size(Engine *e, Stream *stream, Cell value) {
    int64_t size;
    TRY(expect_clamped(e, value, &size));
    if (size < 1) return domain_error(e, "not_less_than_one", value);
    stream->buffer_size = MINIMUM((size_t)size, LARGEST_BUFFER / 4);
    return SUCCEEDED;
}

static Status set_close_on_abort(Engine *e, Stream *stream, Cell value) {
    return expect_boolean(e, value, &stream->closes_on_abort);
}

static Status set_eof_action(Engine *e, Stream *stream, Cell value) {
    int index;
    TRY(expect_choice(e, value, eof_action_names, "eof_action", &index));
    stream->eof_action = (EofAction)index;
    return SUCCEEDED;
}

/* Nothing depends on a locale, so there is only the one. */
static Status set_locale(Engine *e, Stream *stream, Cell value) {
    if (is_variable(value)) return instantiation_error(e);
    return atom_is(e, value, "default") ? SUCCEEDED : existence_error(e, "locale", value);
}

static Status set_newline(Engine *e, Stream *stream, Cell value) {
    int index;
    TRY(expect_choice(e, value, newline_names, "newline", &index));
    if (index == NEWLINE_DETECT && stream->mode != MODE_READ)
        return domain_error(e, "output_newline", value);
    stream->newline = (Newline)index;
    return SUCCEEDED;
}

static Status set_representation_errors(Engine *e, Stream *stream, Cell value) {
    int index;
    TRY(expect_choice(e, value, substitute_names, "representation_errors", &index));
    stream->substitute = (Substitute)index;
    return SUCCEEDED;
}

static Status set_timeout(Engine *e, Stream *stream, Cell value) {
    double seconds = INFINITY;
    if (!atom_is(e, value, "infinite") && !atom_is(e, value, "inf"))
        TRY(expect_double(e, value, &seconds));
    if (isfinite(seconds) && stream->engine && is_hosted(stream) && !stream->terminal)
        return refuse(e, stream, "timeout", "the host program does its waiting");
    stream->timeout = seconds >= 0 ? seconds : INFINITY;
    return SUCCEEDED;
}

static Status set_write_errors(Engine *e, Stream *stream, Cell value) {
    int index;
    TRY(expect_choice(e, value, write_error_names, "write_errors", &index));
    stream->ignores_errors = index;
    return SUCCEEDED;
}

static Status apply(Engine *e, const Setting *settings, Stream *stream, Cell name, Cell value) {
    for (const Setting *setting = settings; setting->name; setting++) {
        if (atom_is(e, name, setting->name)) return setting->set(e, stream, value);
    }
    return FAILED;
}

Status apply_stream_option(Engine *e, Stream *stream, Cell name, Cell value) {
    static const Setting settings[] = {
        {"buffer", set_buffer},
        {"buffer_size", set_buffer_size},
        {"close_on_abort", set_close_on_abort},
        {"eof_action", set_eof_action},
        {"locale", set_locale},
        {"newline", set_newline},
        {"representation_errors", set_representation_errors},
        {"timeout", set_timeout},
        {"write_errors", set_write_errors},
        {0},
    };
    return apply(e, settings, stream, name, value);
}

/* What only an open stream can be told. */

static Status set_alias(Engine *e, Stream *stream, Cell value) {
    TRY(expect_atom(e, value));
    bool is_input = atom_is(e, value, "current_input") || atom_is(e, value, "user_input");
    bool is_output = atom_is(e, value, "current_output") || atom_is(e, value, "user_output") ||
                     atom_is(e, value, "user_error");
    TRY(expect_stream(e, stream_term(e, stream),
                      (is_input ? FOR_INPUT : 0) | (is_output ? FOR_OUTPUT : 0), &stream));
    if (atom_is(e, value, "current_input")) {
        e->streams->input = stream;
    } else if (atom_is(e, value, "current_output")) {
        e->streams->output = stream;
    } else {
        return stream_add_alias(e, stream, value);
    }
    return SUCCEEDED;
}

Status set_close_on_exec(Engine *e, const Stream *stream, bool closes) {
    if (stream->descriptor < 0)
        return closes ? SUCCEEDED : refuse(e, stream, "close_on_exec", "it has no descriptor");
    if (fcntl(stream->descriptor, F_SETFD, closes ? FD_CLOEXEC : 0) == 0) return SUCCEEDED;
    return file_error(e, errno, "close_on_exec", "stream", stream_term(e, stream));
}

static Status set_inheritance(Engine *e, Stream *stream, Cell value) {
    bool closes;
    TRY(expect_boolean(e, value, &closes));
    return set_close_on_exec(e, stream, closes);
}

static Status set_encoding(Engine *e, Stream *stream, Cell value) {
    Encoding encoding;
    TRY(expect_encoding(e, value, &encoding));
    if (!stream->transfer && stream->mode != MODE_READ && encoding != ENCODING_UTF8)
        return refuse(e, stream, "encoding", "it collects characters, not bytes");
    stream_set_encoding(stream, encoding);
    return SUCCEEDED;
}

static Status set_file_name(Engine *e, Stream *stream, Cell value) {
    const char *path;
    TRY(expect_path(e, value, &path));
    return intern(e, path, strlen(path), &stream->file_name);
}

static Status set_line_position(Engine *e, Stream *stream, Cell value) {
    if (stream->hides_position)
        return refuse(e, stream, "line_position", "it does not record its position");
    return expect_clamped(e, value, &stream->position.column);
}

static Status set_record_position(Engine *e, Stream *stream, Cell value) {
    bool records;
    TRY(expect_boolean(e, value, &records));
    stream->hides_position = !records;
    if (records) stream->position = (Position){.line = 1, .bytes = stream->position.bytes};
    return SUCCEEDED;
}

static Status set_tty(Engine *e, Stream *stream, Cell value) {
    return expect_boolean(e, value, &stream->terminal);
}

static Status set_type(Engine *e, Stream *stream, Cell value) {
    int binary;
    TRY(expect_choice(e, value, type_names, "type", &binary));
    if (binary || stream->binary)
        stream_set_type(stream, binary, binary ? ENCODING_OCTET : e->streams->default_encoding);
    return SUCCEEDED;
}

static Status take_mark(Engine *e, Stream *stream) {
    bool found = stream->mode == MODE_READ && stream_take_mark(stream);
    TRY(stream_settle(e, stream));
    return succeed_if(found);
}

static Status change_stream(Engine *e, Stream *stream, Cell attribute) {
    static const Setting settings[] = {
        {"alias", set_alias},
        {"close_on_exec", set_inheritance},
        {"encoding", set_encoding},
        {"file_name", set_file_name},
        {"line_position", set_line_position},
        {"record_position", set_record_position},
        {"tty", set_tty},
        {"type", set_type},
        {0},
    };
    Cell name;
    Cell value;
    if (stream->in_service)
        return permission_error(e, "modify", "busy_stream", stream_term(e, stream));
    if (!get_option(e, attribute, &name, &value))
        return wrong_type(e, "stream_attribute", attribute);
    if (atom_is(e, name, "encoding") && atom_is(e, value, "bom")) return take_mark(e, stream);
    Status status = apply(e, settings, stream, name, value);
    if (status == FAILED) status = apply_stream_option(e, stream, name, value);
    return status == FAILED ? domain_error(e, "stream_attribute", attribute) : status;
}

/* Both halves of a pair are changed, but a name can stand for only one stream. */
static Status set_stream_2(Engine *e, const Cell *args) {
    Stream *stream;
    Cell name;
    Cell value;
    TRY(expect_stream(e, args[0], 0, &stream));
    Stream *output = is_stream_pair(args[0]) ? half_of_pair(e, args[0], true) : NULL;
    if (output && output != stream && get_option(e, args[1], &name, &value)) {
        if (atom_is(e, name, "alias")) return type_error(e, "stream", args[0]);
        bool is_for_input = atom_is(e, value, "bom") || atom_is(e, value, "detect");
        if (!is_for_input) TRY(change_stream(e, output, args[1]));
        TRY(expect_stream(e, args[0], 0, &stream));
    }
    return change_stream(e, stream, args[1]);
}

static Status default_encoding_1(Engine *e, const Cell *args) {
    Encoding encoding;
    TRY(expect_encoding(e, args[0], &encoding));
    e->streams->default_encoding = encoding;
    return SUCCEEDED;
}

const Routine stream_option_routines[] = {
    {"set_stream", 2, set_stream_2},
    {"$default_encoding", 1, default_encoding_1},
    {0},
};
