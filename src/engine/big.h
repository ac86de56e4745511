/* Integer functions by way of GMP, for results that may not fit in a word. */
#pragma once

#include "term/number.h"

typedef void BigFunction(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

static inline Status big_result(Engine *e, BigFunction *function, Cell a, Cell b, Cell *result) {
    BigView left;
    BigView right;
    function(e->big, view_integer(a, &left), view_integer(b, &right));
    return new_big_integer(e, e->big, result);
}

static inline Status integer_result(Engine *e, int64_t value, Cell *result) {
    *result = new_integer(e, value);
    return SUCCEEDED;
}

static inline double bit_count(Cell integer) {
    BigView view;
    return (double)mpz_sizeinbase(view_integer(integer, &view), 2);
}
