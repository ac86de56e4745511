/* The standard order of terms, and likeness up to the names of variables. */
#pragma once

#include "term/atom.h"

/* The outcomes of a comparison, as members of a set. */
enum { BELOW = 1, EQUAL = 2, ABOVE = 4 };

/* Negative, zero or positive. If memory runs out, the next call raises. */
int compare_terms(Engine *e, Cell a, Cell b);

int compare_texts(Text a, Text b);

/* Attributes count: those of two variables that correspond must be variants too. */
Status check_variant(Engine *e, Cell a, Cell b);

/* Succeeds if some binding of the variables of `general` alone makes the two terms identical.
   Wakes nothing, but says whether any of those that it would bind is attributed. */
Status check_subsumes(Engine *e, Cell general, Cell specific, bool *constrained);
