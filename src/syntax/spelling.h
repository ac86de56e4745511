/* How names and strings are spelled so that they read back. */
#pragma once

#include "term/atom.h"

/* How a character that cannot be seen is written between quotes. */
typedef enum {
    ESCAPE_HEXADECIMAL, /* as in the standard */
    ESCAPE_UNICODE,     /* with u and four digits, or U and eight */
    ESCAPE_NOTHING,
} Escapes;

bool needs_quotes(Text name);

/* Adds the text between two of the quote, with escape sequences where they are needed. */
void add_quoted(Buffer *buffer, Text text, char quote, Escapes escapes, bool strict);

/* Whether two characters would run together if the first ended a token and the second began one. */
bool needs_space(int32_t last, int32_t next);
