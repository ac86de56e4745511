/* Hashing terms. */
#pragma once

#include "term/engine.h"

/* The same for all variants of a term, in any run, whichever of its parts are shared. Fails at a
 * variable if `ground` is asked for. */
Status hash_term(Engine *e, Cell term, bool ground, uint64_t *hash);
