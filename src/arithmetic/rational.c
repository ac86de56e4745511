#include "arithmetic/rational.h"

#include <math.h>

#include "arithmetic/arithmetic.h"
#include "term/build.h"

static Status rational_result(Engine *e, mpq_srcptr value, Cell *result) {
    const NumberFlags *flags = &e->number_flags;
    TRY(new_rational(e, value, result));
    if (LIKELY(!flags->limits_rationals) || !is_fraction(*result) ||
        rational_limbs(value) * sizeof(Cell) <= flags->max_rational_size)
        return SUCCEEDED;
    if (flags->oversize_is_float) return float_result(e, number_to_double(*result), result);
    Cell tripwire = NAMED(e, "tripwire", atom_named(e, "max_rational_size"), *result);
    return raise_error(e, NAMED(e, "resource_error", tripwire));
}

Status combine_rationals(Engine *e, RationalFunction *function, Cell a, Cell b, Cell *result) {
    RationalView left;
    RationalView right;
    mpq_srcptr x = view_rational(a, &left);
    mpq_srcptr y = view_rational(b, &right);
    TRY(allocated(e, gmp_has_room(rational_limbs(x) + rational_limbs(y))));
    function(e->ratio, x, y);
    return rational_result(e, e->ratio, result);
}

Status coprime_result(Engine *e, Cell numerator, Cell denominator, Cell *result) {
    BigView views[2];
    mpq_t value = {{*view_integer(numerator, &views[0]), *view_integer(denominator, &views[1])}};
    return rational_result(e, value, result);
}

Status rational_parts(Engine *e, Cell rational, Cell *numerator, Cell *denominator) {
    RationalView view;
    mpq_srcptr value = view_rational(rational, &view);
    TRY(new_big_integer(e, mpq_numref(value), numerator));
    return new_big_integer(e, mpq_denref(value), denominator);
}

Status round_fraction(Engine *e, BigFunction *function, Cell fraction, Cell *result) {
    RationalView view;
    mpq_srcptr value = view_rational(fraction, &view);
    TRY(allocated(e, gmp_has_room(rational_limbs(value))));
    function(e->big, mpq_numref(value), mpq_denref(value));
    return new_big_integer(e, e->big, result);
}

void nearest_quotient(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    mpz_mul_2exp(result, a, 1);
    mpz_tdiv_q(result, result, b);
    (mpz_sgn(result) < 0 ? mpz_sub_ui : mpz_add_ui)(result, result, 1);
    mpz_tdiv_q_2exp(result, result, 1);
}

/* The evaluable functions. */

static Status exact_quotient(Engine *e, Cell a, Cell b, Cell *result) {
    if (b == small(0)) return evaluation_error(e, "zero_divisor");
    return combine_rationals(e, mpq_div, a, b, result);
}

static Status numerator(Engine *e, Cell a, Cell b, Cell *result) {
    return rational_parts(e, a, result, &b);
}

static Status denominator(Engine *e, Cell a, Cell b, Cell *result) {
    return rational_parts(e, a, &b, result);
}

/* Leaves it in the engine's `ratio`. */
static Status exact_value(Engine *e, double value) {
    if (!isfinite(value))
        return evaluation_error(e, isnan(value) ? "undefined" : "rational_overflow");
    mpq_set_d(e->ratio, value);
    return SUCCEEDED;
}

static Status as_rational(Engine *e, Cell a, Cell b, Cell *result) {
    *result = a;
    if (!is_float(a)) return SUCCEEDED;
    TRY(exact_value(e, float_value(a)));
    return rational_result(e, e->ratio, result);
}

/* The last two numerators of the convergents of a continued fraction, or their denominators. */
typedef struct {
    Cell last;
    Cell former;
} Recurrence;

static Status advance(Engine *e, Recurrence *terms, Cell quotient) {
    Cell next;
    TRY(multiply_numbers(e, terms->last, quotient, &next));
    TRY(add_numbers(e, next, terms->former, &next));
    *terms = (Recurrence){next, terms->last};
    return SUCCEEDED;
}

static bool reads_back(Cell numerator, Cell denominator, double value) {
    BigView views[2];
    return value == ratio_to_double(view_integer(numerator, &views[0]),
                                    view_integer(denominator, &views[1]));
}

/* The first convergent of the float's continued fraction that gives the float again. At the latest
   that is the last, which is exact. */
static Status rationalize(Engine *e, Cell a, Cell b, Cell *result) {
    *result = a;
    if (!is_float(a)) return SUCCEEDED;
    double size = fabs(float_value(a));
    Recurrence above = {small(1), small(0)};
    Recurrence below = {small(0), small(1)};
    mpz_ptr dividend = mpq_numref(e->ratio);
    mpz_ptr divisor = mpq_denref(e->ratio);
    TRY(exact_value(e, size));
    do {
        Cell quotient;
        mpz_tdiv_qr(e->big, dividend, dividend, divisor);
        mpz_swap(dividend, divisor);
        TRY(new_big_integer(e, e->big, &quotient));
        TRY(advance(e, &above, quotient));
        TRY(advance(e, &below, quotient));
    } while (mpz_sgn(divisor) != 0 && !reads_back(above.last, below.last, size));
    if (float_value(a) < 0) TRY(negated_number(e, above.last, &above.last));
    return coprime_result(e, above.last, below.last, result);
}

const Evaluable rational_functions[] = {
    {"rdiv", 2, exact_quotient, .takes = TAKES_RATIONALS},
    {"numerator", 1, numerator, .takes = TAKES_RATIONALS},
    {"denominator", 1, denominator, .takes = TAKES_RATIONALS},
    {"rational", 1, as_rational},
    {"rationalize", 1, rationalize, .accuracy = ESTIMATED},
    {0},
};
