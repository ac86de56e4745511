/* Patterns: what a clause asks of the arguments of a call before it does anything else. All
   selection of clauses goes by them, that of compiled code and that of indexes.

   A pattern is a skeleton with a root for each argument. It is the head, with the unifications that
   begin the body already made. So `p(X) :- X = f(a), ...` is selected like `p(f(a)) :- ...`, and so
   are grammar rules and single-sided rules. */
#pragma once

#include "database/dictionary.h"
#include "database/skeleton.h"

/* Leaves `cells` empty if the head itself is the pattern. The body must have been converted. */
Status pattern_make(Engine *e, const Module *module, Cell head, Cell body, Cells *cells);

/* Whether the terms differ from the pattern somewhere that neither has a variable. */
bool pattern_clashes(const Cell *pattern, Cell part, Cell term);

enum { DEEPEST_PATH = 12, WIDEST_STEP = 256 };

/* A place in the arguments: one of them, then an argument of that, and so on. */
typedef struct {
    uint16_t argument;
    uint8_t depth;
    bool whole; /* all that is in the argument counts, and there are no steps */
    uint8_t steps[DEEPEST_PATH];
} Place;

/* A word that is the same for all that may match at a place, or NO_CELL if a variable is in the
   way.
   `*size` becomes at least the number of parts that it took. */
Cell pattern_key(const Cell *pattern, const Place *place, size_t *size);

/* Likewise for a call. If it takes more parts than `size`, the key is one that no pattern has. */
Cell call_key(const Cell *arguments, const Place *place, size_t size);

/* Lists the first places at which a call clashes with a pattern, and returns how many. */
size_t list_clashes(const Cell *pattern, const Cell *arguments, size_t arity, Place *places,
                    size_t most);
