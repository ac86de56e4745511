/* The flags of arithmetic, by name. */
#pragma once

#include "term/build.h"

typedef enum { ROUND_TO_NEAREST, ROUND_TO_POSITIVE, ROUND_TO_NEGATIVE, ROUND_TO_ZERO } Rounding;

extern const char *const rounding_names[];

Status list_number_flags(Engine *e, ListBuilder *names);

/* Both fail for any other name, and the second for a value that will not do. */
Status get_number_flag(Engine *e, Cell name, Cell *value);
Status set_number_flag(Engine *e, Cell name, Cell value);
