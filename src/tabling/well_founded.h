/* Resolving doubts by the well-founded semantics. */
#pragma once

#include "tabling/tabling.h"

/* For the subgoals from a height up, which have all their answers. Those that are false are
   removed, those that are true lose their doubts, and the supports of the rest keep what is
   undefined. */
Status resolve_doubts(Engine *e, size_t lowest);
