/* The comparisons of library(clpfd). When their variables are integers they are plain arithmetic,
   and the compiler puts that case in line. */
#pragma once

#include "compiler/goals.h"

enum { MOST_GUARDS = 12 };

typedef struct {
    Cell functor;               /* of the arithmetic built-in */
    Cell arguments[2];          /* for is/2, the first is a variable that may be unbound */
    Cell integers[MOST_GUARDS]; /* the variables that must be integers */
    Cell divisors[MOST_GUARDS]; /* those that must not be zero */
    size_t integer_count;
    size_t divisor_count;
} KnownCase;

/* The arithmetic comparison that a procedure stands for, or NO_CELL. */
Cell arithmetic_counterpart(const Procedure *procedure);

/* Returns false if the sides are too large, or arithmetic could treat them otherwise. */
bool find_known_case(const Cell *skeleton, Cell counterpart, const Cell *sides, KnownCase *known);
