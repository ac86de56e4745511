/* Finding out whether a suspect table still holds.

   The search goes through what it has used, in the order of use and depth first. It has each stale
   table evaluated again, which makes its users stale only if its answers have changed. A table
   whose uses are all valid is valid. One that is in a cycle has to wait for a whole search that
   evaluates nothing. */
#pragma once

#include "tabling/dependencies.h"

/* The call that is in the registers is made again afterwards, in this manner. */
const Word *refresh(Engine *e, Node *node, unsigned manner);

/* The alternative that a search goes on with after an evaluation. */
const Word *continue_refreshing(Engine *e);
