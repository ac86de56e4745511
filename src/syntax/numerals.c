/* Numbers. The scanner finds the first run of digits, and what carries an integer on is read here:
   further groups of digits, and the denominator of a fraction. */
#include <math.h>
#include <utf8proc.h>

#include "base/utf8.h"
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"
#include "term/text.h"

typedef struct {
    int base;
    int32_t zero; /* of the script */
} Digits;

/* The same digit in ASCII, or zero if there is none at the offset. */
static char digit_at(Reader *reader, size_t offset, Digits digits, size_t *size) {
    int32_t code = code_at(reader, offset, size);
    if (code >= digits.zero && code < digits.zero + MINIMUM(digits.base, 10))
        return (char)('0' + code - digits.zero);
    bool letter = (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
    return (char)(letter && digit_value((char)code) < digits.base ? code : 0);
}

/* Where the layout and the comments that begin at an offset end. */
static size_t skip_blanks(Reader *reader, size_t offset) {
    bool in_line_comment = false;
    for (size_t size;; offset += size) {
        int32_t code = code_at(reader, offset, &size);
        if (code == END_OF_STREAM) return offset;
        in_line_comment = code == '%' || (in_line_comment && code != '\n' && code != '\r');
        if (in_line_comment || character_class(code) == CLASS_LAYOUT) continue;
        bool opens = code == '/' && code_at(reader, offset + 1, &size) == '*';
        size_t end = opens ? comment_end(reader, offset + 2) : 0;
        if (!end) return offset;
        size = end - offset;
    }
}

/* Groups are parted by an underscore and any blanks, or by one space if no digit is a letter. */
static bool find_next_group(Reader *reader, size_t *offset, Digits digits) {
    size_t size;
    if (is_strict(reader)) return false;
    int32_t code = code_at(reader, *offset, &size);
    bool spaced = code == ' ' && digits.base <= 10 && has_extended_syntax(reader->e) &&
                  !reader->options->no_spaced_digits;
    if (code != '_' && !spaced) return false;
    size_t next = code == '_' ? skip_blanks(reader, *offset + 1) : *offset + 1;
    if (!digit_at(reader, next, digits, &size)) return false;
    *offset = next;
    return true;
}

/* Moves the offset from the first digit to the end of the last group. */
static bool read_groups(Reader *reader, size_t *offset, Digits digits, Cell *integer) {
    Engine *e = reader->e;
    Buffer *text = buffer_clear(&reader->text);
    do {
        size_t size;
        for (char digit; (digit = digit_at(reader, *offset, digits, &size)); *offset += size)
            buffer_add_byte(text, digit);
    } while (find_next_group(reader, offset, digits));
    const char *spelled = buffer_text(text);
    if (!note_status(reader, allocated(e, !text->failed && gmp_has_room(text->count / 10))))
        return false;
    mpz_set_str(e->big, spelled, digits.base);
    return note_status(reader, new_big_integer(e, e->big, integer));
}

static bool begins_denominator(Reader *reader, size_t offset, Digits digits) {
    size_t size;
    int32_t code = is_strict(reader) ? 0 : code_at(reader, offset, &size);
    return (code == 'r' || (code == '/' && reader->options->syntax->natural_rationals)) &&
           digit_at(reader, offset + 1, digits, &size);
}

static int token_rational(Reader *reader, Item *item, size_t prefix, Digits digits) {
    size_t end = reader->match.start + prefix;
    Cell denominator = small(1);
    item->kind = ITEM_NUMBER;
    if (!read_groups(reader, &end, digits, &item->term)) return TOKEN_MISTAKE;
    if (prefix == 0 && begins_denominator(reader, end, digits)) {
        end++;
        if (!read_groups(reader, &end, digits, &denominator)) return TOKEN_MISTAKE;
    }
    if (end != reader->match.end) scan_from(reader, end);
    if (denominator == small(0)) return token_mistake(reader, "illegal_number");
    bool made = denominator == small(1) ||
                note_status(reader, new_ratio(reader->e, item->term, denominator, &item->term));
    return made ? TOKEN_OPERAND : TOKEN_MISTAKE;
}

/* The scanner has looked at the next character already, if there is one. */
static bool may_go_on(const Reader *reader) {
    size_t end = reader->match.end;
    if (end >= reader->supplied) return false;
    const char *next = bytes_at(reader, end);
    if (*next == ' ') return end + 1 == reader->supplied || (next[1] >= '0' && next[1] <= '9');
    return *next == '_' || *next == 'r' || *next == '/';
}

int token_integer(Reader *reader, Item *item, size_t prefix, int base) {
    const char *next = matched(reader) + prefix;
    const char *end = matched(reader) + matched_size(reader);
    Digits digits = {base, '0'};
    int64_t value = 0;
    for (; next < end && value < SMALL_MAXIMUM / 36 - 1; next++)
        value = value * base + digit_value(*next);
    item->kind = ITEM_NUMBER;
    item->term = small(value);
    return next == end && !may_go_on(reader) ? TOKEN_OPERAND
                                             : token_rational(reader, item, prefix, digits);
}

/* The number ends at the first character that is no digit of its base. If it has no digits at all,
   the base is the number and the quote begins an atom. */
int token_radix(Reader *reader, Item *item) {
    const char *text = matched(reader);
    int base = (int)strtol(text, NULL, 10);
    size_t prefix = base < 10 ? 2 : 3;
    size_t size = prefix;
    while (size < matched_size(reader) && digit_value(text[size]) < base) size++;
    bool has_digits = size > prefix;
    scan_from(reader, reader->match.start + (has_digits ? size : prefix - 1));
    return has_digits ? token_rational(reader, item, prefix, (Digits){base, '0'})
                      : token_integer(reader, item, 0, 10);
}

/* For a float with few digits and no exponent. */
static bool read_short_float(const char *next, const char *end, double *value) {
    uint64_t digits = 0;
    const char *point = memchr(next, '.', (size_t)(end - next));
    if (!point || end - next > 19) return false;
    for (; next < end; next++) {
        if (*next > '9') return false;
        if (next != point) digits = digits * 10 + (uint64_t)digit_value(*next);
    }
    return short_decimal_value(digits, (size_t)(end - point - 1), value);
}

/* strtod gets no decimal point, since the locale decides what that looks like. */
int token_float(Reader *reader, Item *item) {
    const char *next = matched(reader);
    const char *end = next + matched_size(reader);
    double value;
    if (read_short_float(next, end, &value)) return token_float_value(reader, item, value);
    Buffer *text = buffer_clear(&reader->text);
    long exponent = 0;
    for (bool fraction = false; next < end && *next <= '9'; next++) {
        if (*next != '.') buffer_add_byte(text, *next);
        exponent -= fraction;
        fraction |= *next == '.';
    }
    long written = 0;
    for (const char *digit = next; digit < end && written < INT32_MAX; digit++) {
        if (*digit >= '0' && *digit <= '9') written = written * 10 + (*digit - '0');
    }
    buffer_format(text, "e%ld", exponent + (next < end && next[1] == '-' ? -written : written));
    value = strtod(buffer_text(text), NULL);
    if (!note_status(reader, allocated(reader->e, !text->failed))) return TOKEN_MISTAKE;
    bool overflows = isinf(value) && !reader->e->number_flags.infinite_overflow;
    return overflows ? token_mistake(reader, "float_overflow")
                     : token_float_value(reader, item, value);
}

int token_float_value(Reader *reader, Item *item, double value) {
    item->kind = ITEM_NUMBER;
    item->term = reader->mistake.cause ? small(0) : new_float(reader->e, value);
    return TOKEN_OPERAND;
}

/* Unicode keeps the digits of a script in a row from its zero. Some rows adjoin. */
static int32_t zero_of(int32_t digit) {
    int32_t first = digit;
    while (utf8proc_category(first - 1) == UTF8PROC_CATEGORY_ND) first--;
    return digit - (digit - first) % 10;
}

/* A number in the digits of one other script is spelled in those of ASCII, and read as that. */
int token_script_number(Reader *reader, Item *item) {
    Buffer *text = buffer_clear(&reader->text);
    size_t size;
    int32_t zero = zero_of(code_at(reader, reader->match.start, &size));
    for (size_t offset = reader->match.start; offset < reader->match.end; offset += size) {
        int32_t code = code_at(reader, offset, &size);
        bool digit =
            utf8proc_category(code) == UTF8PROC_CATEGORY_ND && code >= zero && code < zero + 10;
        if (code >= 0x80 && !digit) return token_mistake(reader, "illegal_character");
        buffer_add_byte(text, (char)(digit ? '0' + code - zero : code));
    }
    if (!note_status(reader, allocated(reader->e, !text->failed))) return TOKEN_MISTAKE;
    if (!strpbrk(buffer_text(text), ".eE"))
        return token_rational(reader, item, 0, (Digits){10, zero});
    Status status = read_number(reader->e, text_of(text->items, text->count), &item->term);
    if (status == FAILED) return token_mistake(reader, "float_overflow");
    item->kind = ITEM_NUMBER;
    return note_status(reader, status) ? TOKEN_OPERAND : TOKEN_MISTAKE;
}
