/* What Tab does: it completes a file's name inside quotes or [, and otherwise a predicate's. */
#pragma once

#include <histedit.h>
#include <stdbool.h>

#include "cuatro.h"

/* Returns one of libedit's CC_ codes. */
unsigned char complete(cq_engine *engine, EditLine *line);

/* Only adds to a word that has been begun, and says whether it did. */
bool complete_silently(cq_engine *engine, EditLine *line);
