/* The encodings of files. Inside a stream's buffer, all text is UTF-8. */
#pragma once

#include "base/vector.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_OCTET,
    ENCODING_ASCII,
    ENCODING_LATIN_1,
    ENCODING_WINDOWS_1252,
    ENCODING_UTF16_BIG,
    ENCODING_UTF16_LITTLE,
    ENCODING_WIDE, /* four bytes a character, in the machine's order */
} Encoding;

/* What stands for a character that an encoding lacks: \x20AC\, \u20AC, &#8364; or nothing. */
typedef enum { SUBSTITUTE_PROLOG, SUBSTITUTE_UNICODE, SUBSTITUTE_XML, SUBSTITUTE_NONE } Substitute;

static inline bool is_unicode(Encoding encoding) {
    return encoding == ENCODING_UTF8 || encoding >= ENCODING_UTF16_BIG;
}

/* In the order of Encoding, and ended by NULL. */
extern const char *const encoding_names[];

/* Also knows the other names in use. */
bool find_encoding(const char *name, Encoding *encoding);

/* Appends as UTF-8 the whole characters among the bytes, and returns how many bytes they took. */
size_t decode_bytes(Encoding encoding, const char *bytes, size_t size, Buffer *text);

/* Appends UTF-8 text in an encoding. A character that it lacks is written as \x...\. */
void encode_text(Encoding encoding, const char *text, size_t size, Buffer *bytes);

/* Likewise. Returns how much of the text it took, which is all unless a character stops it. */
size_t encode_with(Encoding encoding, Substitute substitute, const char *text, size_t size,
                   Buffer *bytes);

/* The size of the byte-order mark that the bytes begin with, which gives the encoding; or zero. */
size_t find_byte_order_mark(const char *bytes, size_t size, Encoding *encoding);

/* The likely encoding of an unmarked source file. Leaves the file's offset alone. A pipe or a
   device may have no end, and is taken for UTF-8. */
Encoding guess_encoding(int descriptor);
