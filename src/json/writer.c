/* Writing JSON. An array or an object that fits in the width goes on one line, and any other has a
   line for each of its parts. */
#include "base/utf8.h"
#include "database/dictionary.h"
#include "engine/query.h"
#include "io/streams.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"
#include "json/writing.h"

enum { SUSPICIOUS_DEPTH = 256 };

static Status send_text(JsonWriter *writer) {
    TRY(allocated(writer->e, !writer->text.failed));
    if (writer->text.count > 0)
        stream_write(writer->stream, writer->text.items, writer->text.count);
    writer->text.count = 0;
    return writer->stream->error ? stream_settle(writer->e, writer->stream) : SUCCEEDED;
}

static void begin_line(JsonWriter *writer, size_t indent) {
    buffer_add_byte(&writer->text, '\n');
    buffer_repeat(&writer->text, '\t', indent / writer->options->tab);
    buffer_repeat(&writer->text, ' ', indent % writer->options->tab);
}

/* Strings. */

static bool can_encode(Encoding encoding, int32_t code) {
    if (code >= 0xD800 && code <= 0xDFFF) return false;
    if (is_unicode(encoding)) return true;
    return code <= 0xFF && (encoding == ENCODING_LATIN_1 || encoding == ENCODING_OCTET);
}

static void add_escape(Buffer *buffer, int32_t code) {
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *known = code > 0 && code < 0x80 ? strchr(meanings, code) : NULL;
    if (known) {
        buffer_add(buffer, (char[]){'\\', "\"\\/bfnrt"[known - meanings]}, 2);
    } else if (code > 0xFFFF) {
        unsigned beyond = (unsigned)code - 0x10000;
        buffer_format(buffer, "\\u%04x\\u%04x", 0xD800 | beyond >> 10, 0xDC00 | (beyond & 0x3FF));
    } else {
        buffer_format(buffer, "\\u%04x", (unsigned)code);
    }
}

/* "</" is escaped, so that the text can stand in an HTML script. */
static void add_string(JsonWriter *writer, Text text) {
    Buffer *buffer = &writer->text;
    const char *added = text.bytes;
    const char *end = text.bytes + text.size;
    buffer_add_byte(buffer, '"');
    for (const char *next = text.bytes; next < end;) {
        const char *start = next;
        int32_t code = utf8_next(&next);
        bool is_plain = code < 0x80 ? code >= ' ' && code != '"' && code != '\\' &&
                                          (code != '/' || start == text.bytes || start[-1] != '<')
                                    : can_encode(writer->stream->encoding, code);
        if (LIKELY(is_plain)) continue;
        buffer_add(buffer, added, (size_t)(start - added));
        add_escape(buffer, code);
        added = next;
    }
    buffer_add(buffer, added, (size_t)(end - added));
    buffer_add_byte(buffer, '"');
}

static Status add_as_string(JsonWriter *writer, Cell term) {
    Text text;
    TRY(json_text_of(writer->e, term, &text));
    add_string(writer, text);
    return SUCCEEDED;
}

/* Values without parts. */

/* Fails if no hook takes the goal. */
static Status call_hook(JsonWriter *writer, Cell goal) {
    Engine *e = writer->e;
    TRY(send_text(writer));
    TRY(reserve(e, 3));
    goal = TERM(e, ATOM(colon), writer->options->hook_module, goal);
    writer->stream->pins++;
    Status status = call_once(e, goal, e->database->system);
    writer->stream->pins--;
    return status;
}

static Status call_write_hook(JsonWriter *writer, Cell term, size_t indent) {
    Engine *e = writer->e;
    if (!writer->options->hook_module) return FAILED;
    return call_hook(writer, NAMED(e, "json_write_hook", term, stream_term(e, writer->stream),
                                   NAMED(e, "indent", new_integer(e, (int64_t)indent)),
                                   writer->options->list));
}

/* Fails for the floats that JSON lacks. */
static Status add_number(JsonWriter *writer, Cell number) {
    if (is_fraction(number)) {
        TRY(reserve(writer->e, FLOAT_CELLS));
        number = new_float(writer->e, number_to_double(number));
    }
    if (is_float(number) && !isfinite(float_value(number))) return FAILED;
    format_number(&writer->text, number);
    return SUCCEEDED;
}

static Status add_scalar(JsonWriter *writer, Cell term, size_t indent) {
    if (is_variable(term)) return instantiation_error(writer->e);
    Status done = call_write_hook(writer, term, indent);
    if (done != FAILED) return done;
    const char *constant = json_constant_for(writer, term);
    if (constant) {
        buffer_add_text(&writer->text, constant);
        return SUCCEEDED;
    }
    done = is_number(term) ? add_number(writer, term) : FAILED;
    if (done != FAILED) return done;
    if (has_functor(term, FUNCTOR(hash, 1))) return add_as_string(writer, argument(term, 0));
    if (is_atom(term) || is_string(term) || writer->options->serializes_unknown)
        return add_as_string(writer, term);
    return type_error(writer->e, "json_term", term);
}

/* Arrays and objects. */

static Status let_hook_order(JsonWriter *writer, JsonParts *parts) {
    Cell pairs = new_variable(writer->e);
    Status status = call_hook(writer, NAMED(writer->e, "json_dict_pairs", parts->source, pairs));
    if (status != SUCCEEDED) return status == FAILED ? SUCCEEDED : status;
    parts->source = dereference(pairs);
    parts->next = 0;
    return SUCCEEDED;
}

static Status open_bracket(JsonWriter *writer, Cell term, JsonBracket bracket) {
    Engine *e = writer->e;
    size_t width = writer->options->width;
    if (writer->brackets.count == SUSPICIOUS_DEPTH) TRY(json_expect_acyclic(writer));
    if (bracket.parts.next > 0 && writer->options->hook_module)
        TRY(let_hook_order(writer, &bracket.parts));
    if (bracket.parts.is_object && bracket.parts.next == 0)
        TRY(expect_list(e, bracket.parts.source, &(size_t){0}));
    if (!bracket.on_one_line && width > bracket.indent) {
        Status fits = json_check_fit(writer, term, width - bracket.indent);
        if (fits == RAISED) return RAISED;
        bracket.on_one_line = fits == SUCCEEDED;
    }
    TRY(send_text(writer));
    size_t column = (size_t)writer->stream->position.column;
    if (column != 0 && column != bracket.indent) buffer_add_byte(&writer->text, ' ');
    buffer_add_byte(&writer->text, bracket.parts.is_object ? '{' : '[');
    return allocated(e, vector_push(&writer->brackets, bracket));
}

static bool is_whole_list(Cell term) {
    Cell end;
    skip_list(term, &end);
    return end == NIL;
}

static Status begin_value(JsonWriter *writer, Cell term, size_t indent, bool on_one_line) {
    JsonBracket bracket = {.indent = indent, .on_one_line = on_one_line};
    bool has_parts = json_find_parts(writer, term, &bracket.parts) &&
                     (bracket.parts.is_object || is_whole_list(term));
    return has_parts ? open_bracket(writer, term, bracket) : add_scalar(writer, term, indent);
}

static void close_bracket(JsonWriter *writer) {
    JsonBracket bracket = vector_pop(&writer->brackets);
    if (!bracket.on_one_line) {
        begin_line(writer, bracket.indent);
    } else if (bracket.begun && !bracket.parts.is_object) {
        buffer_add_byte(&writer->text, ' ');
    }
    buffer_add_byte(&writer->text, bracket.parts.is_object ? '}' : ']');
}

static Status add_key(JsonWriter *writer, Cell key) {
    if (!is_atom(key) && !is_string(key) && !is_integer(key))
        return wrong_type(writer->e, "text", key);
    TRY(add_as_string(writer, key));
    buffer_add_byte(&writer->text, ':');
    return SUCCEEDED;
}

static Status continue_bracket(JsonWriter *writer) {
    JsonBracket *bracket = &vector_last(&writer->brackets);
    Cell key;
    Cell value;
    Status found = json_next_part(writer, &bracket->parts, &key, &value);
    if (found == FAILED) close_bracket(writer);
    if (found != SUCCEEDED) return found == FAILED ? SUCCEEDED : found;
    size_t indent = bracket->indent + (bracket->on_one_line ? 0 : writer->options->step);
    if (bracket->begun) buffer_add(&writer->text, ", ", bracket->on_one_line ? 2 : 1);
    if (!bracket->on_one_line) begin_line(writer, indent);
    bracket->begun = true;
    if (key) TRY(add_key(writer, key));
    return begin_value(writer, value, indent, bracket->on_one_line);
}

/* A term with shared parts may be far longer as text, so signals are attended to on the way. */
static Status write_whole(JsonWriter *writer) {
    Engine *e = writer->e;
    TRY(begin_value(writer, writer->whole, writer->options->indent, writer->options->width == 0));
    while (writer->brackets.count > 0) {
        TRY(continue_bracket(writer));
        if (writer->text.count >= BLOCK_SIZE || writer->text.failed) TRY(send_text(writer));
        if (UNLIKELY(signal_pending(e))) {
            writer->stream->pins++;
            Status status = e->streams->attend(e);
            writer->stream->pins--;
            TRY(status);
        }
    }
    return send_text(writer);
}

Status json_write(Engine *e, Stream *stream, Cell value, const JsonOptions *options) {
    JsonWriter writer = {.e = e, .stream = stream, .options = options, .whole = value};
    Status status = write_whole(&writer);
    vector_free(&writer.brackets);
    vector_free(&writer.text);
    return status == SUCCEEDED ? stream_settle(e, stream) : status;
}
