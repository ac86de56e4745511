/* Exact work on rational numbers: integers and fractions alike. */
#pragma once

#include "arithmetic/big.h"

typedef void RationalFunction(mpq_ptr result, mpq_srcptr a, mpq_srcptr b);

/* The results of these two heed the flag max_rational_size. */
Status combine_rationals(Engine *e, RationalFunction *function, Cell a, Cell b, Cell *result);
Status coprime_result(Engine *e, Cell numerator, Cell denominator, Cell *result);

Status rational_parts(Engine *e, Cell rational, Cell *numerator, Cell *denominator);

/* The function divides the numerator by the denominator. */
Status round_fraction(Engine *e, BigFunction *function, Cell fraction, Cell *result);

/* A half goes away from zero. The divisor is positive. */
BigFunction nearest_quotient;

/* As printf does with the conversion e, f or g, but from the exact value, which is not zero. */
Status format_exactly(Engine *e, Buffer *buffer, Cell rational, char conversion, int digits);
