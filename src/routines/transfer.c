/* Reading and writing characters, bytes and runs of text. */
#include "arithmetic/arithmetic.h"
#include "base/utf8.h"
#include "io/streams.h"
#include "routines/character.h"
#include "routines/routines.h"

typedef enum { CHARACTER, CODE, BYTE } Unit;

static Status check_input_argument(Engine *e, Cell term, Unit unit) {
    if (is_variable(term)) return SUCCEEDED;
    if (!e->flags.iso) return expect_character_or_end(e, term, &(int32_t){0});
    if (unit == CHARACTER) {
        return term == ATOM(end_of_file) || character_code(e, term) >= 0
                   ? SUCCEEDED
                   : type_error(e, "in_character", term);
    }
    bool in_range = is_small(term) && small_value(term) >= END_OF_STREAM &&
                    small_value(term) <= (unit == BYTE ? 0xFF : LAST_CODE);
    if (in_range) return SUCCEEDED;
    if (unit == BYTE) return type_error(e, "in_byte", term);
    TRY(expect_integer(e, term));
    return representation_error(e, "in_character_code");
}

static Status input(Engine *e, Cell source, Cell term, Unit unit, int32_t (*take)(Stream *)) {
    Stream *stream;
    if (source != NO_CELL && is_variable(source)) return instantiation_error(e);
    TRY(check_input_argument(e, term, unit));
    TRY(expect_readable(e, source, unit == BYTE ? FOR_BYTES : FOR_TEXT, &stream));
    int32_t code = take(stream);
    TRY(stream_settle(e, stream));
    if (unit != CHARACTER) return unify_constant(e, term, small(code));
    return unify_constant(e, term,
                          code == END_OF_STREAM ? ATOM(end_of_file) : character_atom(e, code));
}

static Status get_char(Engine *e, Cell source, Cell term) {
    return input(e, source, term, CHARACTER, stream_get_code);
}

static Status get_code(Engine *e, Cell source, Cell term) {
    return input(e, source, term, CODE, stream_get_code);
}

static Status get_byte(Engine *e, Cell source, Cell term) {
    return input(e, source, term, BYTE, stream_get_byte);
}

static Status peek_char(Engine *e, Cell source, Cell term) {
    return input(e, source, term, CHARACTER, stream_peek_code);
}

static Status peek_code(Engine *e, Cell source, Cell term) {
    return input(e, source, term, CODE, stream_peek_code);
}

static Status peek_byte(Engine *e, Cell source, Cell term) {
    return input(e, source, term, BYTE, stream_peek_byte);
}

static Status at_end(Engine *e, Cell source) {
    Stream *stream;
    TRY(expect_stream(e, source, e->flags.iso && source != NO_CELL ? 0 : FOR_INPUT, &stream));
    bool ended =
        stream->mode == MODE_READ && (stream->past_end || stream_look_ahead(stream, 1) == 0);
    TRY(stream_settle(e, stream));
    return succeed_if(ended);
}

static Status at_end_of_stream_0(Engine *e, const Cell *args) {
    return at_end(e, NO_CELL);
}

static Status at_end_of_stream_1(Engine *e, const Cell *args) {
    return at_end(e, args[0]);
}

static Status output(Engine *e, Cell target, int32_t code) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    if (!stream->error) stream_put_code(stream, code);
    return stream_settle(e, stream);
}

static Status put_char(Engine *e, Cell target, Cell term) {
    int32_t code;
    if (target != NO_CELL && is_variable(target)) return instantiation_error(e);
    TRY((e->flags.iso ? expect_character : expect_any_character)(e, term, &code));
    return output(e, target, code);
}

static Status put_code(Engine *e, Cell target, Cell term) {
    int32_t code;
    if (target != NO_CELL && is_variable(target)) return instantiation_error(e);
    TRY((e->flags.iso ? expect_code : expect_any_character)(e, term, &code));
    return output(e, target, code);
}

static Status put_byte(Engine *e, Cell target, Cell term) {
    Stream *stream;
    if (is_variable(term)) return instantiation_error(e);
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_BYTES, &stream));
    if (!is_small(term) || (uint64_t)small_value(term) > 0xFF) return type_error(e, "byte", term);
    stream_put_byte(stream, (int32_t)small_value(term));
    return stream_settle(e, stream);
}

static Status tab(Engine *e, Cell target, Cell term) {
    static const char spaces[] = "                                ";
    Stream *stream;
    int64_t count;
    TRY(evaluate(e, term, &term));
    if (!is_integer(term)) return type_error(e, "integer_expression", term);
    TRY(expect_clamped(e, term, &count));
    TRY(reserve(e, (size_t)MAXIMUM(count, 0) / sizeof(Cell)));
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    for (int64_t most = sizeof spaces - 1; count > 0 && !stream->error; count -= most)
        stream_write(stream, spaces, (size_t)MINIMUM(count, most));
    return stream_settle(e, stream);
}

static Status nl_0(Engine *e, const Cell *args) {
    return output(e, NO_CELL, '\n');
}

static Status nl_1(Engine *e, const Cell *args) {
    return output(e, args[0], '\n');
}

WITH_OPTIONAL_STREAM(get_char)
WITH_OPTIONAL_STREAM(get_code)
WITH_OPTIONAL_STREAM(get_byte)
WITH_OPTIONAL_STREAM(peek_char)
WITH_OPTIONAL_STREAM(peek_code)
WITH_OPTIONAL_STREAM(peek_byte)
WITH_OPTIONAL_STREAM(put_char)
WITH_OPTIONAL_STREAM(put_code)
WITH_OPTIONAL_STREAM(put_byte)
WITH_OPTIONAL_STREAM(tab)

/* Runs of text. */

static bool is_among(int32_t code, Text set) {
    char bytes[UTF8_LONGEST];
    return set.size > 0 && utf8_encode(code, bytes) > 0 && text_holds(set, bytes);
}

/* Reads up to a separator, which it gives in `last`, or to the end; and at most `limit` characters.
   A device may run Prolog, so the text is not the engine's scratch text. */
static Status read_run(Engine *e, Cell source, Text separators, size_t limit, Cell *string,
                       int32_t *last) {
    Stream *stream;
    Buffer text = {0};
    TRY(expect_readable(e, source, FOR_TEXT, &stream));
    Position start = stream->position;
    for (; limit > 0 && !text.failed && has_room(e, text.count / sizeof(Cell)); limit--) {
        limit -= stream_take_plain(stream, separators, limit - 1, &text);
        *last = stream_get_code(stream);
        if (*last == END_OF_STREAM || is_among(*last, separators)) break;
        buffer_add_code(&text, *last);
    }
    if (text.count > 0) stream->past_end = false;
    if (stream_gave_up(stream)) stream_put_back(stream, &text, start);
    Status status = stream_settle(e, stream);
    if (status == SUCCEEDED) status = new_text_from(e, &text, TEXT_STRING, string);
    vector_free(&text);
    return status;
}

static Status read_string_3(Engine *e, const Cell *args) {
    size_t limit = SIZE_MAX;
    Cell string;
    int32_t last;
    if (!is_variable(args[1])) TRY(expect_size(e, args[1], &limit));
    TRY(read_run(e, args[0], (Text){0}, limit, &string, &last));
    if (is_variable(args[1])) TRY(unify_size(e, args[1], string_text(string).length));
    return unify(e, args[2], string);
}

static Status read_string_5(Engine *e, const Cell *args) {
    Text separators;
    Text padding;
    Stream *stream;
    Cell string;
    int32_t last = END_OF_STREAM;
    TRY(expect_text(e, args[1], &separators));
    TRY(expect_text(e, args[2], &padding));
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    while (padding.size > 0 && stream_peek_code(stream) != END_OF_STREAM && !stream->error &&
           is_among(stream_peek_code(stream), padding))
        stream_get_code(stream);
    TRY(read_run(e, args[0], separators, SIZE_MAX, &string, &last));
    TRY(unify_constant(e, args[3], small(last)));
    return unify_text(e, args[4], text_strip(string_text(string), padding), TEXT_STRING);
}

static void remove_returns(Buffer *text) {
    size_t kept = 0;
    FOR_EACH(byte, text) {
        if (*byte != '\r') text->items[kept++] = *byte;
    }
    text->count = kept;
}

static Status peek_string_3(Engine *e, const Cell *args) {
    Stream *stream;
    size_t length;
    size_t size = 0;
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(expect_size(e, args[1], &length));
    while (length > 0 && stream_look_ahead(stream, size + 1) > size) {
        char first = stream_unread(stream)[size];
        size += utf8_size(first);
        length -= first != '\r' || !translates_newlines(stream);
    }
    size_t available = stream_look_ahead(stream, size);
    TRY(stream_settle(e, stream));
    buffer_add_foreign(buffer_clear(&e->text), stream_unread(stream), MINIMUM(size, available));
    if (translates_newlines(stream)) remove_returns(&e->text);
    return unify_buffer(e, args[2], &e->text, TEXT_STRING);
}

static Status copy_data(Engine *e, const Cell *args, size_t limit) {
    Stream *source;
    Stream *target;
    TRY(expect_readable(e, args[0], 0, &source));
    TRY(expect_stream(e, args[1], FOR_OUTPUT, &target));
    bool as_bytes = is_raw(source) && is_raw(target);
    while (limit > 0 && !target->error && stream_peek_code(source) != END_OF_STREAM &&
           !source->error) {
        char block[KILOBYTE]; /* a write may run Prolog, which may refill the source's buffer */
        size_t most = MINIMUM(limit, sizeof block);
        size_t size = as_bytes ? MINIMUM(most, stream_look_ahead(source, 1))
                               : stream_plain_span(source, (Text){0}, most);
        memcpy(block, stream_unread(source), size);
        stream_skip(source, size);
        (is_raw(target) ? stream_put_bytes : stream_write)(target, block, size);
        if (size == 0)
            (is_raw(target) ? stream_put_byte : stream_put_code)(target, stream_get_code(source));
        limit -= MAXIMUM(size, 1);
    }
    TRY(stream_settle(e, source));
    return stream_settle(e, target);
}

static Status copy_stream_data_2(Engine *e, const Cell *args) {
    return copy_data(e, args, SIZE_MAX);
}

static Status copy_stream_data_3(Engine *e, const Cell *args) {
    size_t limit;
    TRY(expect_size(e, args[2], &limit));
    return copy_data(e, args, limit);
}

/* Succeeds only once for a stream. */
static Status met_stray_byte_1(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_INPUT, &stream));
    if (!stream->met_stray_byte || stream->told_of_stray_byte) return FAILED;
    stream->told_of_stray_byte = true;
    return SUCCEEDED;
}

static Status raw_keys_2(Engine *e, const Cell *args) {
    TRY(unify_constant(e, args[0], boolean_atom(e->streams->raw_keys)));
    return expect_boolean(e, dereference(args[1]), &e->streams->raw_keys);
}

/* Without a terminal, a key is the first character on a line that is not blank. */
static Status get_single_char_1(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_readable(e, atom_named(e, "user_input"), 0, &stream));
    bool was_raw = e->streams->raw_keys;
    e->streams->raw_keys = true;
    int32_t key = stream_get_code(stream);
    e->streams->raw_keys = was_raw;
    if (!stream->terminal) {
        while (key == ' ' || key == '\t') key = stream_get_code(stream);
        for (int32_t code = key; code != '\n' && code != END_OF_STREAM;)
            code = stream_get_code(stream);
    }
    TRY(stream_settle(e, stream));
    return unify_constant(e, args[0], small(key));
}

const Routine transfer_routines[] = {
    {"get_char", 1, get_char_1, ISO},
    {"get_char", 2, get_char_2, ISO},
    {"get_code", 1, get_code_1, ISO},
    {"get_code", 2, get_code_2, ISO},
    {"get_byte", 1, get_byte_1, ISO},
    {"get_byte", 2, get_byte_2, ISO},
    {"peek_char", 1, peek_char_1, ISO},
    {"peek_char", 2, peek_char_2, ISO},
    {"peek_code", 1, peek_code_1, ISO},
    {"peek_code", 2, peek_code_2, ISO},
    {"peek_byte", 1, peek_byte_1, ISO},
    {"peek_byte", 2, peek_byte_2, ISO},
    {"put_char", 1, put_char_1, ISO},
    {"put_char", 2, put_char_2, ISO},
    {"put_code", 1, put_code_1, ISO},
    {"put_code", 2, put_code_2, ISO},
    {"put_byte", 1, put_byte_1, ISO},
    {"put_byte", 2, put_byte_2, ISO},
    {"nl", 0, nl_0, ISO},
    {"nl", 1, nl_1, ISO},
    {"tab", 1, tab_1},
    {"tab", 2, tab_2},
    {"at_end_of_stream", 0, at_end_of_stream_0, ISO},
    {"at_end_of_stream", 1, at_end_of_stream_1, ISO},
    {"read_string", 3, read_string_3},
    {"read_string", 5, read_string_5},
    {"peek_string", 3, peek_string_3},
    {"copy_stream_data", 2, copy_stream_data_2},
    {"copy_stream_data", 3, copy_stream_data_3},
    {"get_single_char", 1, get_single_char_1},
    {"$met_stray_byte", 1, met_stray_byte_1},
    {"$raw_keys", 2, raw_keys_2},
    {0},
};
