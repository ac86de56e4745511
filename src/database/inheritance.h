/* Where a module seeks the names that it lacks. */
#pragma once

#include "database/dictionary.h"

/* Fills an empty vector from the `parents` of the module and of all above it. */
bool list_ancestors(Module *module, Modules *ancestors);

/* Takes over the vector, which must not be empty, unless it raises. */
Status set_parents(Engine *e, Module *module, Modules parents);
