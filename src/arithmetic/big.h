/* Integer functions by way of GMP, for results that may not fit in a word. */
#pragma once

#include "term/error.h"
#include "term/number.h"

typedef void BigFunction(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

static inline Status big_result(Engine *e, BigFunction *function, Cell a, Cell b, Cell *result) {
    BigView left;
    BigView right;
    mpz_srcptr x = view_integer(a, &left);
    mpz_srcptr y = view_integer(b, &right);
    TRY(allocated(e, gmp_has_room(mpz_size(x) + mpz_size(y))));
    function(e->big, x, y);
    return new_big_integer(e, e->big, result);
}

static inline bool either_float(Cell a, Cell b) {
    return is_float(a) || is_float(b);
}

static inline Status integer_result(Engine *e, int64_t value, Cell *result) {
    *result = new_integer(e, value);
    return SUCCEEDED;
}

static inline double bit_count(Cell integer) {
    BigView view;
    return (double)mpz_sizeinbase(view_integer(integer, &view), 2);
}
