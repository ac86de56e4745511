/* Reading a context-free grammar from text, for library(chart). */
#pragma once

#include "term/text.h"

/* The result is what grammar/bnf_parser.y describes, or mistake(Cause, Line-Column). */
Status read_bnf(Engine *e, Text text, Cell *result);
