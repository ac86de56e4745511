/* An engine's random numbers. The generator is seeded by the system when it is first used. */
#pragma once

#include "term/engine.h"

/* From zero up to a positive integer, which is not included. */
Status random_integer(Engine *e, Cell bound, Cell *result);

/* Above zero and below one. */
Status random_float(Engine *e, Cell *result);

/* NULL asks for a seed from the system. */
Status random_seed(Engine *e, const uint64_t *seed);

/* The state is an integer. */
Status random_state(Engine *e, Cell *state);
Status random_set_state(Engine *e, Cell state);

void random_free(Engine *e);
