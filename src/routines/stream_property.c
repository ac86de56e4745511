/* The properties of streams, and their positions. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/device.h"
#include "routines/output.h"
#include "routines/routines.h"

Cell position_term(Engine *e, Position position) {
    return NAMED(e, "$stream_position", small(position.characters), small(position.line),
                 small(position.column), small(position.bytes));
}

/* Looks ahead only where that cannot mean waiting. */
static const char *end_state(Stream *stream) {
    if (stream->past_end) return "past";
    bool may_wait = stream->transfer && !stream->reposition && !stream->drained &&
                    seek_device(stream, 0, SEEK_CUR) < 0;
    return may_wait || stream->number < STANDARD_STREAMS || stream_look_ahead(stream, 1) > 0 ? "not"
                                                                                             : "at";
}

typedef enum {
    FILE_NAME,
    MODE,
    INPUT,
    OUTPUT,
    ALIAS,
    POSITION,
    END_OF_STREAM_STATE,
    EOF_ACTION,
    REPOSITION,
    TYPE,
    FILE_NO,
    BUFFER,
    ENCODING,
    BOM,
    TTY,
    BUFFER_SIZE,
    NEWLINE,
    REPRESENTATION_ERRORS,
    WRITE_ERRORS,
    TIMEOUT,
    CLOSE_ON_ABORT,
    CLOSE_ON_EXEC,
    LINK_COUNT,
    ERROR
} Property;

static const char *const property_names[] = {"file_name",
                                             "mode",
                                             "input",
                                             "output",
                                             "alias",
                                             "position",
                                             "end_of_stream",
                                             "eof_action",
                                             "reposition",
                                             "type",
                                             "file_no",
                                             "buffer",
                                             "encoding",
                                             "bom",
                                             "tty",
                                             "buffer_size",
                                             "newline",
                                             "representation_errors",
                                             "write_errors",
                                             "timeout",
                                             "close_on_abort",
                                             "close_on_exec",
                                             "nlink",
                                             "error",
                                             NULL};

static Cell descriptor_property(int descriptor, Property property) {
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0) return NO_CELL;
    if (property == LINK_COUNT) return small((int64_t)status.st_nlink);
    return boolean_atom(fcntl(descriptor, F_GETFD) & FD_CLOEXEC);
}

/* NO_CELL if the stream lacks the property; for input and output, any other cell if it has it. */
static Cell property_value(Engine *e, Stream *stream, Property property) {
    bool input = stream->mode == MODE_READ;
    switch (property) {
    case FILE_NAME: return stream->file_name;
    case MODE: return atom_named(e, mode_names[stream->mode]);
    case INPUT: return input ? NIL : NO_CELL;
    case OUTPUT: return input ? NO_CELL : NIL;
    case POSITION:
        if (stream->hides_position) return NO_CELL;
        return stream->reposition || !e->flags.iso ? position_term(e, stream->position) : NO_CELL;
    case END_OF_STREAM_STATE: return input ? atom_named(e, end_state(stream)) : NO_CELL;
    case EOF_ACTION: return atom_named(e, eof_action_names[stream->eof_action]);
    case REPOSITION: return boolean_atom(stream->reposition);
    case TYPE: return atom_named(e, type_names[stream->binary]);
    case FILE_NO: return stream->descriptor >= 0 ? small(stream->descriptor) : NO_CELL;
    case BUFFER: return atom_named(e, buffering_names[stream->buffering]);
    case ENCODING: return atom_named(e, encoding_names[stream->encoding]);
    case BOM: return stream->had_mark ? ATOM(true) : NO_CELL;
    case TTY: return stream->terminal ? ATOM(true) : NO_CELL;
    case BUFFER_SIZE:
        return stream->buffering == BUFFER_NONE ? NO_CELL : small((int64_t)stream->buffer_size);
    case NEWLINE:
        return atom_named(e, newline_names[stream->newline == NEWLINE_DOS && !stream->binary]);
    case REPRESENTATION_ERRORS: return atom_named(e, substitute_names[stream->substitute]);
    case WRITE_ERRORS: return atom_named(e, write_error_names[stream->ignores_errors]);
    case TIMEOUT:
        return isinf(stream->timeout) ? atom_named(e, "infinite") : new_float(e, stream->timeout);
    case CLOSE_ON_ABORT: return boolean_atom(stream->closes_on_abort);
    case CLOSE_ON_EXEC:
    case LINK_COUNT: return descriptor_property(stream->descriptor, property);
    case ERROR: return boolean_atom(stream->error);
    default: return NO_CELL;
    }
}

static Status add_property(Engine *e, Stream *stream, Property property, ListBuilder *pairs) {
    Cell name = atom_named(e, property_names[property]);
    Cell term = stream_term(e, stream);
    if (property == ALIAS) {
        FOR_EACH_ENTRY(alias, &e->streams->by_alias) {
            if (alias->pointer == stream)
                TRY(list_add(e, pairs, TERM(e, ATOM(minus), term, TERM(e, name, alias->key))));
        }
    }
    Cell value = property_value(e, stream, property);
    if (value == NO_CELL) return SUCCEEDED;
    return list_add(e, pairs,
                    TERM(e, ATOM(minus), term,
                         property == INPUT || property == OUTPUT ? name : TERM(e, name, value)));
}

static int last_property(const Engine *e) {
    return e->flags.iso ? TYPE : ERROR;
}

static Status add_properties(Engine *e, Stream *stream, int wanted, ListBuilder *pairs) {
    for (int property = 0; property <= last_property(e); property++) {
        if (wanted < 0 || wanted == property)
            TRY(add_property(e, stream, (Property)property, pairs));
    }
    return SUCCEEDED;
}

static Status enumerate_properties(Engine *e, const Cell *args, Stream *stream, int wanted) {
    ListBuilder pairs = EMPTY_LIST;
    if (stream) {
        TRY(add_properties(e, stream, wanted, &pairs));
    } else {
        FOR_EACH_ENTRY(entry, &e->streams->by_number)
            TRY(add_properties(e, entry->pointer, wanted, &pairs));
    }
    return unify_each(e, TERM(e, ATOM(minus), stream ? stream_term(e, stream) : args[0], args[1]),
                      pairs.list);
}

static Status stream_property_2(Engine *e, const Cell *args) {
    int wanted = is_callable(args[1])
                     ? atom_position(e, functor_name(functor_of(args[1])), property_names)
                     : -1;
    Stream *stream = NULL;
    if (!is_variable(args[0])) TRY(expect_named_stream(e, args[0], &stream));
    if (!is_variable(args[1]) &&
        (wanted < 0 || arity_of(args[1]) != (wanted != INPUT && wanted != OUTPUT))) {
        return e->flags.iso ? domain_error(e, "stream_property", args[1]) : FAILED;
    }
    if (wanted == ALIAS && is_atom(argument(args[1], 0))) {
        const Stream *named = table_get(&e->streams->by_alias, argument(args[1], 0));
        if (!named || stream) return succeed_if(named && named == stream);
        return unify(e, args[0], stream_term(e, named));
    }
    if (stream && wanted >= 0 && wanted != ALIAS && wanted <= last_property(e)) {
        Cell value = property_value(e, stream, (Property)wanted);
        if (value == NO_CELL || is_atom(args[1])) return succeed_if(value != NO_CELL);
        return unify(e, argument(args[1], 0), value);
    }
    return enumerate_properties(e, args, stream, wanted);
}

static bool get_position(Engine *e, Cell term, Position *position) {
    int64_t *fields[] = {&position->characters, &position->line, &position->column,
                         &position->bytes};
    if (!has_functor(term, FUNCTOR_CELL(atom_named(e, "$stream_position"), COUNT_OF(fields))))
        return false;
    for (size_t index = 0; index < COUNT_OF(fields); index++) {
        if (!is_small(argument(term, index)) || small_value(argument(term, index)) < 0)
            return false;
        *fields[index] = small_value(argument(term, index));
    }
    return true;
}

static Status move_to(Engine *e, Cell term, Stream *stream, Position position, bool afresh) {
    if (!stream->reposition) return permission_error(e, "reposition", "stream", term);
    (afresh ? stream_seek : stream_move)(stream, position);
    return stream_settle(e, stream);
}

static Status set_stream_position_2(Engine *e, const Cell *args) {
    Stream *stream;
    Position position = {0};
    if (is_variable(args[1])) return instantiation_error(e);
    TRY(expect_stream(e, args[0], 0, &stream));
    if (!get_position(e, args[1], &position)) return domain_error(e, "stream_position", args[1]);
    return move_to(e, args[0], stream, position, false);
}

static int64_t size_of(Stream *stream) {
    if (!stream->transfer) return (int64_t)stream->buffer.count;
    stream_flush(stream);
    return seek_device(stream, 0, SEEK_END);
}

static Status seek_4(Engine *e, const Cell *args) {
    static const char *const methods[] = {"bof", "current", "eof", NULL};
    Stream *stream;
    int64_t offset;
    int method;
    TRY(expect_stream(e, args[0], 0, &stream));
    TRY(expect_clamped(e, args[1], &offset));
    TRY(expect_choice(e, args[2], methods, "seek_method", &method));
    offset += method == 0 || !stream->reposition ? 0
              : method == 1                      ? stream->position.bytes
                                                 : size_of(stream);
    TRY(move_to(
        e, args[0], stream,
        (Position){.characters = MAXIMUM(offset, 0), .line = 1, .bytes = MAXIMUM(offset, 0)},
        method != 1));
    return offset < 0 ? domain_error(e, "position", args[1])
                      : unify(e, args[3], new_integer(e, offset));
}

static Status set_end_of_stream_1(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_OUTPUT, &stream));
    stream_flush(stream);
    if (!cut_device(stream)) return file_error(e, errno, "set_end_of_stream", "stream", args[0]);
    return stream_settle(e, stream);
}

static Status unify_count(Engine *e, const Cell *args, size_t field) {
    Stream *stream;
    TRY(expect_stream(e, args[0], 0, &stream));
    if (stream->hides_position) return permission_error(e, "property", "position", args[0]);
    return unify(e, args[1], argument(position_term(e, stream->position), field));
}

static Status character_count_2(Engine *e, const Cell *args) {
    return unify_count(e, args, 0);
}

static Status line_count_2(Engine *e, const Cell *args) {
    return unify_count(e, args, 1);
}

static Status line_position_2(Engine *e, const Cell *args) {
    return unify_count(e, args, 2);
}

static Status byte_count_2(Engine *e, const Cell *args) {
    return unify_count(e, args, 3);
}

/* For messages, so even of a stream that hides its position. */
static Status line_and_column_3(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], 0, &stream));
    TRY(unify_constant(e, args[1], small(stream->position.line)));
    return unify_constant(e, args[2],
                          small(stream->position.characters - stream->position.line_start));
}

const Routine stream_property_routines[] = {
    {"stream_property", 2, stream_property_2, ISO},
    {"set_stream_position", 2, set_stream_position_2, ISO},
    {"seek", 4, seek_4},
    {"set_end_of_stream", 1, set_end_of_stream_1},
    {"character_count", 2, character_count_2},
    {"line_count", 2, line_count_2},
    {"line_position", 2, line_position_2},
    {"byte_count", 2, byte_count_2},
    {"$line_and_column", 3, line_and_column_3},
    {0},
};
