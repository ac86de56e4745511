/* Code that chooses among the clauses of a procedure, and pushes a backtrack record only if more
   than one is left.

   It is a tree of switches: on the symbols of the first arguments, on comparisons between them, and
   then on any place where the patterns of the clauses that are left differ. A switch only ever
   leaves out clauses that would fail without a trace, and each clause still makes all of its own
   tests. */
#pragma once

#include "compiler/assembler.h"
#include "compiler/precondition.h"

typedef struct {
    Label label;
    const Cell *pattern;
    Precondition precondition;
} Candidate;

Label generate_selection(Assembler *assembler, Arena *arena, const Candidate *clauses, size_t count,
                         const Procedure *procedure);
