/* ^/2 and its twin with two stars. */
#include <math.h>

#include "arithmetic/arithmetic.h"
#include "arithmetic/big.h"
#include "arithmetic/rational.h"

static Status zero_to_negative_power(Engine *e, double value, Cell *result) {
    if (e->flags.iso && !e->number_flags.infinite_quotient) return float_result(e, NAN, result);
    return pole_result(e, value, result);
}

/* Unlike a float, a fraction can say that a root is odd, and a negative base has such a root. */
static Status float_power(Engine *e, Cell a, Cell b, Cell *result) {
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    if (x == 0 && y < 0) return zero_to_negative_power(e, pow(x, y), result);
    if (!is_fraction(b) || number_sign(a) >= 0) return float_result(e, pow(x, y), result);
    RationalView view;
    mpq_srcptr exponent = view_rational(b, &view);
    if (mpz_even_p(mpq_denref(exponent))) return float_result(e, NAN, result);
    return float_result(e, mpz_odd_p(mpq_numref(exponent)) ? -pow(-x, y) : pow(-x, y), result);
}

/* Outside the iso dialect, a power that one operand decides alone is an integer. */
static Status mixed_power(Engine *e, Cell a, Cell b, Cell *result) {
    if (a == small(1) || b == small(0) || (is_float(b) && float_value(b) == 0))
        return integer_result(e, 1, result);
    if (a == small(0) && number_sign(b) > 0) return integer_result(e, 0, result);
    return float_power(e, a, b, result);
}

/* The base is not zero. Powers of coprime integers are coprime, so nothing has to be reduced. */
static Status exact_power(Engine *e, Cell base, Cell exponent, Cell *result) {
    Cell above, below;
    TRY(rational_parts(e, base, &above, &below));
    bool inverts = number_sign(exponent) < 0;
    if (inverts) TRY(negated_number(e, exponent, &exponent));
    if (inverts && number_sign(above) < 0) {
        TRY(negated_number(e, above, &above));
        TRY(negated_number(e, below, &below));
    }
    TRY(integer_power(e, above, exponent, &above));
    TRY(integer_power(e, below, exponent, &below));
    return inverts ? coprime_result(e, below, above, result)
                   : coprime_result(e, above, below, result);
}

/* Fails unless the root is an integer. */
static Status exact_root(Engine *e, Cell integer, Cell degree, Cell *root) {
    BigView views[2];
    mpz_srcptr value = view_integer(integer, &views[0]);
    if (mpz_sgn(value) < 0 && mpz_even_p(view_integer(degree, &views[1]))) return FAILED;
    *root = integer;
    if (mpz_cmpabs_ui(value, 1) == 0) return SUCCEEDED;
    if (number_to_double(degree) > bit_count(integer)) return FAILED;
    TRY(allocated(e, gmp_has_room(mpz_size(value))));
    if (!mpz_root(e->big, value, (unsigned long)small_value(degree))) return FAILED;
    return new_big_integer(e, e->big, root);
}

/* Fails unless the power is rational. */
static Status fractional_power(Engine *e, Cell base, Cell exponent, Cell *result) {
    Cell above, below, times, degree;
    TRY(rational_parts(e, base, &above, &below));
    TRY(rational_parts(e, exponent, &times, &degree));
    TRY(exact_root(e, above, degree, &above));
    TRY(exact_root(e, below, degree, &below));
    TRY(new_ratio(e, above, below, &base));
    return exact_power(e, base, times, result);
}

Status caret_power(Engine *e, Cell a, Cell b, Cell *result) {
    if (either_float(a, b)) return (e->flags.iso ? float_power : mixed_power)(e, a, b, result);
    if (is_integer(a) && is_integer(b) && (number_sign(b) >= 0 || a == small(1) || a == small(-1)))
        return integer_power(e, a, b, result);
    if (a == small(0))
        return number_sign(b) < 0 ? pole_result(e, INFINITY, result) : integer_result(e, 0, result);
    if (is_fraction(b)) {
        Status status = fractional_power(e, a, b, result);
        return status == FAILED ? float_power(e, a, b, result) : status;
    }
    if (is_fraction(a) || e->number_flags.prefer_rationals) return exact_power(e, a, b, result);
    return e->flags.iso ? type_error(e, "float", a) : float_power(e, a, b, result);
}

Status star_power(Engine *e, Cell a, Cell b, Cell *result) {
    return (e->flags.iso ? float_power : caret_power)(e, a, b, result);
}
