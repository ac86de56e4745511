/* How names and strings are spelled so that they read back. */
#pragma once

#include "term/atom.h"

bool needs_quotes(Text name);

/* Adds the text between two of the quote, with escape sequences where they are needed. */
void add_quoted(Buffer *buffer, Text text, char quote, bool strict);

/* Whether two characters would run together if the first ended a token and the second began one. */
bool needs_space(int32_t last, int32_t next);
