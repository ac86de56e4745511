/* Compiling a clause that is too large for one plan, in parts.

   The body is cut wherever enough has gone by on its way down to the right, through conjunctions
   and the last branches of choices. All that follows such a place is the last thing to run, so it
   becomes a clause of its own, whose arguments are the variables that it shares with what went
   before. The code of one part jumps to that of the next. */
#pragma once

#include "compiler/assembler.h"
#include "database/clause.h"

/* The assembler fails if some part is still too large. */
void assemble_in_parts(Assembler *assembler, const Clause *clause);
