/* The terms for strings, numbers and constants. */
#include <locale.h>

#include "base/utf8.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"
#include "term/text.h"
#include "json/parsing.h"

enum { MOST_SMALL_DIGITS = 18 };

static size_t match_size(const JsonReader *reader) {
    return reader->match_end - reader->match_start;
}

/* In a binary stream each byte is a character, as it is to get_char/2. */
static void add_piece(JsonReader *reader, const char *bytes, size_t size) {
    if (is_raw(reader->stream)) {
        decode_bytes(ENCODING_LATIN_1, bytes, size, &reader->pieces);
    } else {
        buffer_add(&reader->pieces, bytes, size);
    }
}

void json_take_whole_string(JsonReader *reader) {
    reader->string = (Text){reader->match + 1, match_size(reader) - 2};
    if (LIKELY(!is_raw(reader->stream))) return;
    buffer_clear(&reader->pieces);
    add_piece(reader, reader->string.bytes, reader->string.size);
    json_end_string(reader);
}

void json_begin_string(JsonReader *reader) {
    buffer_clear(&reader->pieces);
    add_piece(reader, reader->match + 1, match_size(reader) - 1);
}

void json_add_text(JsonReader *reader) {
    add_piece(reader, reader->match, match_size(reader));
}

void json_add_escape(JsonReader *reader) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    buffer_add_byte(&reader->pieces, meanings[strchr(letters, reader->match[1]) - letters]);
}

/* One unit of UTF-16, or a surrogate pair. A surrogate on its own is kept as it is. */
void json_add_code_units(JsonReader *reader) {
    char *rest;
    long code = strtol(reader->match + 2, &rest, 16);
    if (*rest) code = 0x10000 + ((code & 0x3FF) << 10 | (strtol(rest + 2, NULL, 16) & 0x3FF));
    buffer_add_code(&reader->pieces, (int32_t)code);
}

void json_end_string(JsonReader *reader) {
    reader->string = (Text){reader->pieces.count ? reader->pieces.items : "", reader->pieces.count};
}

static Status make_text(JsonReader *reader, TextForm form, Cell *term) {
    Engine *e = reader->e;
    Text text = reader->string;
    TRY(allocated(e, !reader->pieces.failed));
    text.length = ascii_span(text.bytes, text.size, 0);
    if (text.length == text.size) return new_text(e, text, form, term);
    Buffer valid = {0};
    buffer_add_foreign(&valid, text.bytes, text.size);
    bool has_stray_byte = !valid.failed && valid.count > text.size;
    reader->stream->met_stray_byte |= has_stray_byte;
    Status status = has_stray_byte && reader->options->strict
                        ? json_refuse_token(reader, "illegal_utf8")
                        : new_text_from(e, &valid, form, term);
    vector_free(&valid);
    return status;
}

Status json_add_string(JsonReader *reader) {
    Cell string = NO_CELL;
    TRY(make_text(reader, reader->options->strings, &string));
    return json_add_item(reader, string);
}

Status json_add_key(JsonReader *reader) {
    Cell key = NO_CELL;
    TRY(make_text(reader, TEXT_ATOM, &key));
    TRY(json_add_item(reader, small((int64_t)reader->token_start)));
    return json_add_item(reader, key);
}

/* Takes the digits that come next. The value is right only if they are few. */
static const char *take_digits(const char *next, uint64_t *value) {
    for (; *next >= '0' && *next <= '9'; next++) *value = *value * 10 + (uint64_t)(*next - '0');
    return next;
}

static Status make_big_integer(Engine *e, const char *text, size_t size, Cell *integer) {
    Buffer digits = {0};
    buffer_add(&digits, text, size);
    text = buffer_text(&digits);
    bool has_room = !digits.failed && gmp_has_room(size / 10);
    if (has_room) mpz_set_str(e->big, text, 10);
    vector_free(&digits);
    return has_room ? new_big_integer(e, e->big, integer) : memory_error(e);
}

Status json_add_integer(JsonReader *reader) {
    bool negative = *reader->match == '-';
    uint64_t digits = 0;
    size_t size = (size_t)(take_digits(reader->match + negative, &digits) - reader->match);
    if (size <= MOST_SMALL_DIGITS)
        return json_add_item(reader, small(negative ? -(int64_t)digits : (int64_t)digits));
    Cell integer;
    TRY(make_big_integer(reader->e, reader->match, size, &integer));
    return json_add_item(reader, integer);
}

static bool read_short_float(const JsonReader *reader, double *value) {
    bool negative = *reader->match == '-';
    uint64_t digits = 0;
    const char *point = take_digits(reader->match + negative, &digits);
    if (*point != '.' || match_size(reader) > MOST_SMALL_DIGITS) return false;
    const char *end = take_digits(point + 1, &digits);
    if (*end || !short_decimal_value(digits, (size_t)(end - point - 1), value)) return false;
    if (negative) *value = -*value;
    return true;
}

Status json_add_float(JsonReader *reader) {
    double value;
    if (!read_short_float(reader, &value)) {
        locale_t posix = newlocale(LC_ALL_MASK, "C", NULL);
        TRY(allocated(reader->e, posix));
        value = strtod_l(reader->match, NULL, posix);
        freelocale(posix);
    }
    if (isinf(value)) return json_refuse_token(reader, "illegal_number");
    TRY(reserve(reader->e, FLOAT_CELLS));
    return json_add_item(reader, new_float(reader->e, value));
}

Status json_add_constant(JsonReader *reader, JsonConstant constant) {
    return json_add_item(reader, reader->options->constants[constant]);
}
