/* Names, variables and numbers. */
#include <math.h>
#include <utf8proc.h>

#include "base/utf8.h"
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"
#include "term/text.h"

int next_token(Item *item, Reader *reader) {
    if (reader->finished) return TOKEN_EXHAUSTED;
    *item = (Item){.kind = ITEM_OPERAND};
    reader->previous_end = reader->token.end;
    int kind = scan(reader, item, reader->scanner);
    item->span =
        (Span){item->quoted ? reader->quote_start : reader->match.start, reader->match.end};
    if (kind == TOKEN_EXHAUSTED) {
        item->span.start = item->span.end;
        if (reader->options->end_optional && reader->token_count > 0) kind = TOKEN_END;
    }
    if (reader->token_count++ == 0) reader->term_start = item->span.start;
    reader->finished = kind == TOKEN_END || kind == TOKEN_EXHAUSTED;
    reader->token = item->span;
    reader->kind = kind;
    bool has_space = reader->mistake.cause || note_status(reader, reserve(reader->e, 2));
    return has_space ? kind : TOKEN_MISTAKE;
}

int token_mistake(Reader *reader, const char *cause) {
    note_mistake(reader, cause, reader->match.start);
    return TOKEN_MISTAKE;
}

static const char *matched(const Reader *reader) {
    return bytes_at(reader, reader->match.start);
}

static size_t matched_size(const Reader *reader) {
    return reader->match.end - reader->match.start;
}

static bool intern_match(Reader *reader, Cell *atom) {
    const char *bytes = matched(reader);
    size_t size = matched_size(reader);
    if (reader->character_end > reader->match.start) {
        buffer_add_foreign(buffer_clear(&reader->text), bytes, size);
        bytes = reader->text.items;
        size = reader->text.count;
        if (reader->text.failed) return note_status(reader, memory_error(reader->e));
    }
    return note_status(reader, intern(reader->e, bytes, size, atom));
}

static bool is_full_stop(Reader *reader) {
    return matched_size(reader) == 1 && *matched(reader) == '.' &&
           follows_full_stop(reader, reader->match.end);
}

int token_name(Reader *reader, Item *item) {
    if (is_full_stop(reader)) return TOKEN_END;
    item->kind = ITEM_NAME;
    return intern_match(reader, &item->term) ? TOKEN_NAME : TOKEN_MISTAKE;
}

/* The scanner has looked at the next character already, if there is one. */
static bool is_name_after_all(const Reader *reader) {
    if (reader->options->var_prefix && *matched(reader) != '_') return true;
    return reader->match.end < reader->supplied && *bytes_at(reader, reader->match.end) == '(' &&
           notation_of(reader->options->syntax)->variable_functors;
}

int token_variable(Reader *reader, Item *item) {
    Engine *e = reader->e;
    if (UNLIKELY(is_name_after_all(reader))) return token_name(reader, item);
    if (matched_size(reader) == 1 && *matched(reader) == '_') {
        item->term = new_variable(e);
        return TOKEN_OPERAND;
    }
    Cell name;
    if (!intern_match(reader, &name)) return TOKEN_MISTAKE;
    Entry *entry =
        vector_reserve(&reader->variables, 1) ? table_add(&reader->variable_numbers, name) : NULL;
    if (!note_status(reader, allocated(e, entry))) return TOKEN_MISTAKE;
    if (entry->word == 0) {
        reader->variables.items[reader->variables.count++] =
            (NamedVariable){name, new_variable(e), reader->match.start, false};
        entry->word = reader->variables.count;
    } else {
        reader->variables.items[entry->word - 1].repeated = true;
    }
    item->term = reader->variables.items[entry->word - 1].variable;
    return TOKEN_OPERAND;
}

int token_open(const Reader *reader) {
    bool after_name = reader->kind == TOKEN_NAME || reader->kind == ']' || reader->kind == '}';
    bool adjoins = reader->token.end == reader->match.start || reader->e->flags.spaced_arguments;
    return after_name && adjoins ? TOKEN_OPEN_ARGUMENTS : '(';
}

int token_integer(Reader *reader, Item *item, size_t prefix, int base) {
    const char *digits = matched(reader) + prefix;
    const char *end = matched(reader) + matched_size(reader);
    int64_t value = 0;
    const char *next = digits;
    for (; next < end && value < SMALL_MAXIMUM / 36 - 1; next++) {
        if (*next != '_') value = value * base + digit_value(*next);
    }
    item->kind = ITEM_NUMBER;
    item->term = small(value);
    if (next == end) return TOKEN_OPERAND;

    Engine *e = reader->e;
    Buffer *text = buffer_clear(&reader->text);
    for (next = digits; next < end; next++) {
        if (*next != '_') buffer_add_byte(text, *next);
    }
    digits = buffer_text(text);
    if (!note_status(reader, allocated(e, !text->failed && gmp_has_room(text->count / 10))))
        return TOKEN_MISTAKE;
    mpz_set_str(e->big, digits, base);
    return note_status(reader, new_big_integer(e, e->big, &item->term)) ? TOKEN_OPERAND
                                                                        : TOKEN_MISTAKE;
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
    return has_digits ? token_integer(reader, item, prefix, base)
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
    return isinf(value) ? token_mistake(reader, "float_overflow")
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
    Status status = read_number(reader->e, text_of(text->items, text->count), &item->term);
    if (status == FAILED) return token_mistake(reader, "float_overflow");
    item->kind = ITEM_NUMBER;
    return note_status(reader, status) ? TOKEN_OPERAND : TOKEN_MISTAKE;
}
