/* From arithmetic constraints as they are written to propagators. */
#pragma once

#include "constraints/solver.h"

/* `name` is that of one of the six comparisons. `truth` is 1 if it holds and 0 if not; either way
   the expressions must have values. */
Status post_comparison(Solver *s, Cell name, Cell left, Cell right, Cell truth);
