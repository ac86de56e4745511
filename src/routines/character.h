/* Characters, as routines take them outside the iso dialect. */
#pragma once

#include "term/engine.h"

/* A character, its code, or a text of that one character. */
Status expect_any_character(Engine *e, Cell term, int32_t *code);

/* The same, or END_OF_STREAM for -1 and end_of_file. */
Status expect_character_or_end(Engine *e, Cell term, int32_t *code);
