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
bool has_code_above(Text text, int32_t limit);

/* Whether the reader would take it for a variable. */
bool is_variable_name(Text name);

typedef struct {
    Escapes escapes;
    int32_t widest; /* the characters above it are escaped too */
    bool strict;
} Quoting;

/* Adds the text between two of the quote, with escape sequences where they are needed. */
void add_quoted(Buffer *buffer, Text text, char quote, Quoting quoting);

/* Whether two characters would run together if the first ended a token and the second began one. */
bool needs_space(int32_t last, int32_t next);
