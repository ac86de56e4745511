#include "routines/percent.h"

#include "base/utf8.h"

enum { ESCAPE_SIZE = 3 };

static bool is_plain(int32_t code, Escaping escaping) {
    if (code >= 0x80) return escaping.international;
    return is_unreserved(code) || is_among(code, escaping.plain);
}

static void add_escapes(Buffer *buffer, int32_t code, Escaping escaping) {
    const char *digits = escaping.small_letters ? "0123456789abcdef" : "0123456789ABCDEF";
    char bytes[UTF8_LONGEST] = {(char)code};
    size_t size = escaping.latin_1 && code <= 0xFF ? 1 : utf8_encode(code, bytes);
    for (size_t index = 0; index < size; index++) {
        unsigned char byte = (unsigned char)bytes[index];
        buffer_add(buffer, (char[]){'%', digits[byte >> 4], digits[byte & 0xF]}, ESCAPE_SIZE);
    }
}

static void add_character(Buffer *buffer, int32_t code, Escaping escaping) {
    if (is_plain(code, escaping)) {
        buffer_add_code(buffer, code);
    } else {
        add_escapes(buffer, code, escaping);
    }
}

void add_encoded_text(Buffer *buffer, Text text, Escaping escaping) {
    for (const char *next = text.bytes; next < text.bytes + text.size;)
        add_character(buffer, utf8_next(&next), escaping);
}

static int hex_value(char digit) {
    if (digit >= '0' && digit <= '9') return digit - '0';
    digit |= 'a' - 'A';
    return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

/* The byte of the escape that is next, or -1. */
static int escaped_byte(const char *next, const char *end) {
    if (end - next < ESCAPE_SIZE || *next != '%') return -1;
    int high = hex_value(next[1]);
    int low = hex_value(next[2]);
    return high < 0 || low < 0 ? -1 : high << 4 | low;
}

/* Steps over the escapes of one character, if they are next. */
static bool take_escapes(const char **next, const char *end, int32_t *code) {
    char bytes[UTF8_LONGEST];
    size_t count = 0;
    for (int byte; count == 0 || count < utf8_size(bytes[0]); bytes[count++] = (char)byte) {
        byte = escaped_byte(*next + count * ESCAPE_SIZE, end);
        if (byte < 0) break;
    }
    if (count == 0) return false;
    size_t size = utf8_decode(bytes, count, code);
    *next += MAXIMUM(size, 1) * ESCAPE_SIZE;
    return true;
}

static int32_t take_literal(const char **next, bool plus_is_space) {
    int32_t code = utf8_next(next);
    return code == '+' && plus_is_space ? ' ' : code;
}

void add_decoded(Buffer *buffer, Text text, bool plus_is_space) {
    const char *end = text.bytes + text.size;
    for (const char *next = text.bytes; next < end;) {
        int32_t code;
        if (*next != '%' || !take_escapes(&next, end, &code))
            code = take_literal(&next, plus_is_space);
        buffer_add_code(buffer, code);
    }
}

void add_normal_escapes(Buffer *buffer, Text text, Escaping escaping) {
    const char *end = text.bytes + text.size;
    for (const char *next = text.bytes; next < end;) {
        int32_t code;
        bool is_literal = *next != '%' || !take_escapes(&next, end, &code);
        if (is_literal) code = take_literal(&next, escaping.plus_is_space);
        bool stays = is_literal && (is_unreserved(code) || is_among(code, ":/?[]@!$&'()*+,;=") ||
                                    (code == '%' && escaping.international));
        if (stays) {
            buffer_add_code(buffer, code);
        } else {
            add_character(buffer, code, escaping);
        }
    }
}
