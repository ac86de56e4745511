/* The constraints on how often values are taken. */
#pragma once

#include "constraints/solver.h"

/* A value that one of a list takes is removed from the others. `name` is what to show it as, or [].
 */
Status post_different(Solver *s, Cell list, Cell name);
