/* UTF-8, the form of all text inside the system, and the classes of Unicode characters. */
#pragma once

#include "base/vector.h"

enum { UTF8_LONGEST = 4, LAST_CODE = 0x10FFFF, REPLACEMENT_CODE = 0xFFFD };

static inline bool utf8_continues(char byte) {
    return (byte & 0xC0) == 0x80;
}

/* How many bytes a character takes, judging by its first. */
static inline size_t utf8_size(char first) {
    unsigned char byte = (unsigned char)first;
    return byte < 0xC2 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : byte < 0xF5 ? 4 : 1;
}

/* How many bytes at the front are ASCII and at least `least`. It looks at a word at a time. */
static inline size_t ascii_span(const char *bytes, size_t size, unsigned char least) {
    const uint64_t ones = 0x0101010101010101U;
    size_t span = 0;
    for (uint64_t word; span + sizeof word <= size; span += sizeof word) {
        memcpy(&word, bytes + span, sizeof word);
        if ((word | (word - least * ones)) & 0x80 * ones) break;
    }
    while (span < size && (signed char)bytes[span] >= least) span++;
    return span;
}

/* How many characters begin among the eight bytes of a word. */
static inline size_t utf8_word_length(uint64_t word) {
    const uint64_t ones = 0x0101010101010101U;
    return ((~word >> 7 | word >> 6) & ones) * ones >> 56;
}

/* Decodes one character and returns its size, or zero if the bytes are not UTF-8. */
size_t utf8_decode(const char *bytes, size_t available, int32_t *code);
size_t utf8_encode(int32_t code, char bytes[UTF8_LONGEST]);
size_t utf8_length(const char *bytes, size_t size);

/* Steps over one character of text that is known to be valid. */
static inline int32_t utf8_next(const char **cursor) {
    const char *bytes = *cursor;
    int32_t code = (unsigned char)*bytes;
    size_t size = code < 0x80 ? 1 : utf8_size(*bytes);
    if (size > 1) code &= 0xFF >> (size + 1);
    for (size_t index = 1; index < size; index++) code = code << 6 | (bytes[index] & 0x3F);
    *cursor += size;
    return code;
}

void buffer_add_wide_code(Buffer *buffer, int32_t code);

static inline void buffer_add_code(Buffer *buffer, int32_t code) {
    if (code < 0x80) {
        buffer_add_byte(buffer, (char)code);
    } else {
        buffer_add_wide_code(buffer, code);
    }
}

/* Adds bytes from outside; any that are not UTF-8 are taken as Latin-1. */
void buffer_add_foreign(Buffer *buffer, const char *bytes, size_t size);

static inline bool is_code(int64_t code) {
    return code >= 0 && code <= LAST_CODE;
}

/* The part that a character plays in Prolog text. */
typedef enum {
    CLASS_LOWER, /* begins an atom: any letter that is not a capital */
    CLASS_UPPER, /* begins a variable: capitals and the underscore */
    CLASS_DIGIT, /* only continues a name: digits and combining marks */
    CLASS_SYMBOL,
    CLASS_LAYOUT,
    CLASS_QUOTE, /* straight or curly */
    CLASS_SOLO,
    CLASS_CONTROL,
} CharacterClass;

CharacterClass character_class(int32_t code);

static inline bool is_alphanumeric(int32_t code) {
    return character_class(code) <= CLASS_DIGIT;
}

int32_t to_lower(int32_t code);
int32_t to_upper(int32_t code);
