#include "base/utf8.h"

#include <utf8proc.h>

/* Surrogates are let through, as a Prolog program may hold any code up to the last. */
size_t utf8_decode(const char *bytes, size_t available, int32_t *code) {
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t size = utf8_size(bytes[0]);
    *code = (unsigned char)bytes[0];
    if (size == 1) return *code < 0x80;
    if (size > available) return 0;
    int32_t value = *code & (0xFF >> (size + 1));
    for (size_t index = 1; index < size; index++) {
        if (!utf8_continues(bytes[index])) return 0;
        value = value << 6 | (bytes[index] & 0x3F);
    }
    if (value < least[size] || value > LAST_CODE) return 0;
    *code = value;
    return size;
}

size_t utf8_encode(int32_t code, char bytes[UTF8_LONGEST]) {
    return (size_t)utf8proc_encode_char(code, (utf8proc_uint8_t *)bytes);
}

size_t utf8_length(const char *bytes, size_t size) {
    size_t index = ascii_span(bytes, size, 0);
    size_t length = index;
    for (uint64_t word; index + sizeof word <= size; index += sizeof word) {
        memcpy(&word, bytes + index, sizeof word);
        length += utf8_word_length(word);
    }
    for (; index < size; index++) length += !utf8_continues(bytes[index]);
    return length;
}

void buffer_add_wide_code(Buffer *buffer, int32_t code) {
    char bytes[UTF8_LONGEST];
    buffer_add(buffer, bytes, utf8_encode(code, bytes));
}

void buffer_add_foreign(Buffer *buffer, const char *bytes, size_t size) {
    size_t added = 0;
    for (size_t offset = ascii_span(bytes, size, 0); offset < size;) {
        int32_t code = (unsigned char)bytes[offset];
        size_t taken = code < 0x80 ? 1 : utf8_decode(bytes + offset, size - offset, &code);
        if (taken == 0) {
            buffer_add(buffer, bytes + added, offset - added);
            buffer_add_code(buffer, code);
            added = offset + 1;
        }
        offset += MAXIMUM(taken, 1);
    }
    if (added < size) buffer_add(buffer, bytes + added, size - added);
}

static CharacterClass ascii_class(int32_t code) {
    if (code >= 'a' && code <= 'z') return CLASS_LOWER;
    if ((code >= 'A' && code <= 'Z') || code == '_') return CLASS_UPPER;
    if (code >= '0' && code <= '9') return CLASS_DIGIT;
    if (code == ' ' || (code >= '\t' && code <= '\r')) return CLASS_LAYOUT;
    if (code < ' ' || code == 0x7F) return CLASS_CONTROL;
    if (code == '\'' || code == '"' || code == '`') return CLASS_QUOTE;
    bool bracket =
        code == '(' || code == ')' || code == '[' || code == ']' || code == '{' || code == '}';
    bool solo = bracket || code == '!' || code == '%' || code == ',' || code == ';' || code == '|';
    return solo ? CLASS_SOLO : CLASS_SYMBOL;
}

CharacterClass character_class(int32_t code) {
    if (code < 0x80) return ascii_class(code);
    if (code >= 0x2018 && code <= 0x201F) return CLASS_QUOTE;
    if (code == 0xFEFF) return CLASS_LAYOUT;
    switch (utf8proc_category(code)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT: return CLASS_UPPER;
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
    case UTF8PROC_CATEGORY_NL: return CLASS_LOWER;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ND: return CLASS_DIGIT;
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: return CLASS_LAYOUT;
    case UTF8PROC_CATEGORY_NO:
    case UTF8PROC_CATEGORY_ME: return CLASS_SOLO;
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_CS:
    case UTF8PROC_CATEGORY_CO: return CLASS_CONTROL;
    default: return CLASS_SYMBOL;
    }
}

int32_t to_lower(int32_t code) {
    if (code < 0x80) return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
    return utf8proc_tolower(code);
}

/* Sharp s has a capital, but text in capitals does not use it. */
int32_t to_upper(int32_t code) {
    if (code < 0x80) return code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
    return code == 0xDF ? code : utf8proc_toupper(code);
}
