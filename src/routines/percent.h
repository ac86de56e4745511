/* Percent-encoding, in which %41 stands for the byte 0x41. */
#pragma once

#include "term/atom.h"

typedef struct {
    const char *plain;  /* the marks that need no escape, besides the unreserved characters */
    bool international; /* nor do the characters beyond ASCII */
    bool plus_is_space;
    bool small_letters; /* for the digits a to f */
    bool latin_1;       /* a character that fits in one byte is not put into UTF-8 */
} Escaping;

static inline bool is_among(int32_t code, const char *marks) {
    while (*marks && *marks != code) marks++;
    return *marks;
}

static inline bool is_unreserved(int32_t code) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') ||
           (code >= '0' && code <= '9') || is_among(code, "-._~");
}

void add_encoded_text(Buffer *buffer, Text text, Escaping escaping);

/* Bytes that are not UTF-8 are taken as Latin-1, and a % without two digits as itself. */
void add_decoded(Buffer *buffer, Text text, bool plus_is_space);

/* Takes away the escapes that are not needed, and escapes what may not stand in a URI. A reserved
   mark that is not plain keeps the form that it has, since that decides its meaning. */
void add_normal_escapes(Buffer *buffer, Text text, Escaping escaping);
