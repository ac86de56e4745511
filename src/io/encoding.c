#include "io/encoding.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/utf8.h"

const char *const encoding_names[] = {
    "utf8", "octet", "ascii", "iso_latin_1", "windows_1252", "utf16be", "utf16le", "wchar_t", NULL,
};

/* strcasecmp follows the host's locale, in which I need not be the capital of i. */
static bool is_spelling_of(const char *name, const char *lower) {
    while (*lower && to_lower((unsigned char)*name) == *lower) name++, lower++;
    return !*name && !*lower;
}

bool find_encoding(const char *name, Encoding *encoding) {
    static const struct {
        const char *name;
        Encoding encoding;
    } others[] = {
        {"text", ENCODING_UTF8},
        {"default", ENCODING_UTF8},
        {"utf-8", ENCODING_UTF8},
        {"iso-8859-1", ENCODING_LATIN_1},
        {"unicode_be", ENCODING_UTF16_BIG},
        {"unicode_le", ENCODING_UTF16_LITTLE},
    };
    for (*encoding = 0; encoding_names[*encoding]; ++*encoding) {
        if (strcmp(name, encoding_names[*encoding]) == 0) return true;
    }
    for (size_t index = 0; index < COUNT_OF(others); index++) {
        *encoding = others[index].encoding;
        if (is_spelling_of(name, others[index].name)) return true;
    }
    return false;
}

/* Where Windows-1252 differs from Latin-1: the bytes from 0x80 on. */
static const uint16_t windows_codes[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 0x3FF, PLANE = 0x10000 };

static int32_t unit_at(Encoding encoding, const unsigned char *bytes) {
    return encoding == ENCODING_UTF16_BIG ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static size_t decode_utf16(Encoding encoding, const unsigned char *bytes, size_t size,
                           int32_t *code) {
    if (size < 2) return 0;
    *code = unit_at(encoding, bytes);
    if ((*code & ~SURROGATE_BITS) != HIGH_SURROGATE) return 2;
    if (size < 4) return 0;
    int32_t low = unit_at(encoding, bytes + 2);
    if ((low & ~SURROGATE_BITS) != LOW_SURROGATE) return 2;
    *code = PLANE + ((*code & SURROGATE_BITS) << 10) + (low & SURROGATE_BITS);
    return 4;
}

static size_t decode_wide(const unsigned char *bytes, size_t size, int32_t *code) {
    if (size < sizeof *code) return 0;
    memcpy(code, bytes, sizeof *code);
    if (!is_code(*code)) *code = REPLACEMENT_CODE;
    return sizeof *code;
}

size_t decode_bytes(Encoding encoding, const char *bytes, size_t size, Buffer *text) {
    if (encoding == ENCODING_UTF8) {
        buffer_add(text, bytes, size);
        return size;
    }
    size_t offset = 0;
    while (offset < size) {
        const unsigned char *next = (const unsigned char *)bytes + offset;
        int32_t code = *next;
        size_t taken = 1;
        if (encoding == ENCODING_WIDE) {
            taken = decode_wide(next, size - offset, &code);
        } else if (encoding >= ENCODING_UTF16_BIG) {
            taken = decode_utf16(encoding, next, size - offset, &code);
        } else if (encoding == ENCODING_WINDOWS_1252 && code >= 0x80 && code < 0xA0) {
            code = windows_codes[code - 0x80];
        }
        if (taken == 0) break;
        buffer_add_code(text, code);
        offset += taken;
    }
    return offset;
}

static void add_unit(Encoding encoding, int32_t unit, Buffer *bytes) {
    buffer_add_byte(bytes, (char)(encoding == ENCODING_UTF16_BIG ? unit >> 8 : unit));
    buffer_add_byte(bytes, (char)(encoding == ENCODING_UTF16_BIG ? unit : unit >> 8));
}

static void encode_unicode(Encoding encoding, int32_t code, Buffer *bytes) {
    if (encoding == ENCODING_WIDE) return buffer_add(bytes, (const char *)&code, sizeof code);
    if (code < PLANE) return add_unit(encoding, code, bytes);
    add_unit(encoding, HIGH_SURROGATE + ((code - PLANE) >> 10), bytes);
    add_unit(encoding, LOW_SURROGATE + (code & SURROGATE_BITS), bytes);
}

/* The byte of a character in an encoding of single bytes, or -1. */
static int byte_for(Encoding encoding, int32_t code) {
    if (code < 0x80) return code;
    if (encoding == ENCODING_WINDOWS_1252) {
        for (int index = 0; index < (int)COUNT_OF(windows_codes); index++) {
            if (windows_codes[index] == code) return 0x80 + index;
        }
        if (code < 0xA0) return -1;
    }
    return encoding != ENCODING_ASCII && code < 0x100 ? code : -1;
}

static bool add_substitute(Substitute substitute, unsigned code, Buffer *bytes) {
    if (substitute == SUBSTITUTE_PROLOG) buffer_format(bytes, "\\x%X\\", code);
    if (substitute == SUBSTITUTE_UNICODE)
        buffer_format(bytes, code < PLANE ? "\\u%04X" : "\\U%08X", code);
    if (substitute == SUBSTITUTE_XML) buffer_format(bytes, "&#%u;", code);
    return substitute != SUBSTITUTE_NONE;
}

static bool encode_code(Encoding encoding, Substitute substitute, int32_t code, Buffer *bytes) {
    if (is_unicode(encoding)) {
        encode_unicode(encoding, code, bytes);
        return true;
    }
    int byte = byte_for(encoding, code);
    if (byte < 0) return add_substitute(substitute, (unsigned)code, bytes);
    buffer_add_byte(bytes, (char)byte);
    return true;
}

size_t encode_with(Encoding encoding, Substitute substitute, const char *text, size_t size,
                   Buffer *bytes) {
    if (encoding == ENCODING_UTF8) {
        buffer_add(bytes, text, size);
        return size;
    }
    for (size_t offset = 0; offset < size;) {
        int32_t code;
        size_t taken = utf8_decode(text + offset, size - offset, &code);
        if (!encode_code(encoding, substitute, code, bytes)) return offset;
        offset += MAXIMUM(taken, 1);
    }
    return size;
}

void encode_text(Encoding encoding, const char *text, size_t size, Buffer *bytes) {
    encode_with(encoding, SUBSTITUTE_PROLOG, text, size, bytes);
}

size_t find_byte_order_mark(const char *bytes, size_t size, Encoding *encoding) {
    static const char *const marks[] = {
        [ENCODING_UTF8] = "\xEF\xBB\xBF",
        [ENCODING_UTF16_BIG] = "\xFE\xFF",
        [ENCODING_UTF16_LITTLE] = "\xFF\xFE",
    };
    for (Encoding candidate = 0; candidate < COUNT_OF(marks); candidate++) {
        const char *mark = marks[candidate];
        if (mark && size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0) {
            *encoding = candidate;
            return strlen(mark);
        }
    }
    return 0;
}

/* A program begins with an ASCII character, which UTF-16 pairs with a zero byte. */
Encoding guess_encoding(int descriptor) {
    char block[16 * KILOBYTE];
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return ENCODING_UTF8;
    for (off_t start = 0;;) {
        ssize_t got = pread(descriptor, block, sizeof block, start);
        if (got <= 0) return ENCODING_UTF8;
        if (start == 0 && got >= 2 && (block[0] == 0) != (block[1] == 0)) {
            return block[0] == 0 ? ENCODING_UTF16_BIG : ENCODING_UTF16_LITTLE;
        }
        size_t size = (size_t)got;
        size_t end = size == sizeof block ? size - UTF8_LONGEST : size;
        size_t offset = 0;
        while (offset < end) {
            int32_t code;
            size_t taken = block[offset] & 0x80 ? utf8_decode(block + offset, size - offset, &code)
                                                : ascii_span(block + offset, end - offset, 0);
            if (taken == 0) return ENCODING_WINDOWS_1252;
            offset += taken;
        }
        start += (off_t)offset;
    }
}
