/* Porter's algorithm, from "An algorithm for suffix stripping" (1980). */
#pragma once

#include "base/vector.h"

/* The word must be in small letters. Its stem is never longer. */
void strip_suffixes(Buffer *word);
