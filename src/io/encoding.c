#include "io/encoding.h"

#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/utf8.h"

const char *const encoding_names[] = {
    "utf8", "octet", "ascii", "iso_latin_1", "windows_1252", "utf16be", "utf16le", NULL,
};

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
        if (strcasecmp(name, others[index].name) == 0) return true;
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
        if (encoding >= ENCODING_UTF16_BIG) {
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

static void encode_code(Encoding encoding, int32_t code, Buffer *bytes) {
    if (encoding >= ENCODING_UTF16_BIG) {
        if (code < PLANE) return add_unit(encoding, code, bytes);
        add_unit(encoding, HIGH_SURROGATE + ((code - PLANE) >> 10), bytes);
        return add_unit(encoding, LOW_SURROGATE + (code & SURROGATE_BITS), bytes);
    }
    for (size_t index = 0; encoding == ENCODING_WINDOWS_1252 && index < COUNT_OF(windows_codes);
         index++) {
        if (windows_codes[index] == code) return buffer_add_byte(bytes, (char)(0x80 + index));
    }
    if (code < (encoding == ENCODING_ASCII ? 0x80 : 0x100)) {
        buffer_add_byte(bytes, (char)code);
    } else {
        buffer_format(bytes, "\\x%X\\", (unsigned)code);
    }
}

void encode_text(Encoding encoding, const char *text, size_t size, Buffer *bytes) {
    if (encoding == ENCODING_UTF8) return buffer_add(bytes, text, size);
    for (size_t offset = 0; offset < size;) {
        int32_t code;
        size_t taken = utf8_decode(text + offset, size - offset, &code);
        encode_code(encoding, code, bytes);
        offset += MAXIMUM(taken, 1);
    }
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
