/* The evaluable functions that always give a float. */
#include <math.h>

#include "arithmetic/arithmetic.h"
#include "term/error.h"
#include "term/number.h"

static double logarithm_of_big(mpz_srcptr integer, double (*function)(double)) {
    long exponent;
    double leading = mpz_get_d_2exp(&exponent, integer);
    return function(leading) + (double)exponent * function(2);
}

/* A rational number may be far beyond the floats, and its logarithm not. */
static Status logarithm_by(Engine *e, Cell number, double (*function)(double), Cell *result) {
    if (number_sign(number) < 0 || (number_sign(number) == 0 && e->flags.iso))
        return float_result(e, NAN, result);
    double value = number_to_double(number);
    if (is_float(number) || is_small(number) || isnormal(value))
        return float_result(e, function(value), result);
    RationalView view;
    mpq_srcptr exact = view_rational(number, &view);
    value = logarithm_of_big(mpq_numref(exact), function);
    if (is_fraction(number)) value -= logarithm_of_big(mpq_denref(exact), function);
    return float_result(e, value, result);
}

static Status logarithm(Engine *e, Cell a, Cell b, Cell *result) {
    return logarithm_by(e, a, log, result);
}

static Status logarithm_2(Engine *e, Cell a, Cell b, Cell *result) {
    return logarithm_by(e, a, log2, result);
}

static Status logarithm_10(Engine *e, Cell a, Cell b, Cell *result) {
    return logarithm_by(e, a, log10, result);
}

static Status logarithm_to_base(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(logarithm(e, a, NO_CELL, &a));
    TRY(logarithm(e, b, NO_CELL, &b));
    return divide_numbers(e, b, a, result);
}

static Status arc_tangent(Engine *e, Cell a, Cell b, Cell *result) {
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x == 0 && y == 0 && e->flags.iso ? NAN : atan2(x, y), result);
}

static Status next_toward(Engine *e, Cell a, Cell b, Cell *result) {
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, nextafter(x, y), result);
}

static double cotangent(double x) {
    return x == 0 ? NAN : 1 / tan(x);
}

static double arc_cotangent(double x) {
    return atan(1 / x);
}

static double log_gamma(double x) {
    int sign;
    return lgamma_r(x, &sign);
}

const Evaluable float_functions[] = {
    {"sqrt", 1, NULL, sqrt},
    {"exp", 1, NULL, exp, .accuracy = ESTIMATED},
    {"log", 1, logarithm, log, .accuracy = ESTIMATED},
    {"log2", 1, logarithm_2, log2, .accuracy = ESTIMATED},
    {"log10", 1, logarithm_10, log10, .accuracy = ESTIMATED},
    {"log", 2, logarithm_to_base, .accuracy = ESTIMATED},
    {"sin", 1, NULL, sin, .accuracy = ESTIMATED_UP_TO_ONE},
    {"cos", 1, NULL, cos, .accuracy = ESTIMATED_UP_TO_ONE},
    {"tan", 1, NULL, tan, .accuracy = ESTIMATED},
    {"cot", 1, NULL, cotangent, .accuracy = ESTIMATED},
    {"asin", 1, NULL, asin, .accuracy = ESTIMATED},
    {"acos", 1, NULL, acos, .accuracy = ESTIMATED},
    {"atan", 1, NULL, atan, .accuracy = ESTIMATED},
    {"acot", 1, NULL, arc_cotangent, .accuracy = ESTIMATED},
    {"atan", 2, arc_tangent, .accuracy = ESTIMATED},
    {"atan2", 2, arc_tangent, .accuracy = ESTIMATED},
    {"sinh", 1, NULL, sinh, .accuracy = ESTIMATED},
    {"cosh", 1, NULL, cosh, .accuracy = ESTIMATED},
    {"tanh", 1, NULL, tanh, .accuracy = ESTIMATED_UP_TO_ONE},
    {"asinh", 1, NULL, asinh, .accuracy = ESTIMATED},
    {"acosh", 1, NULL, acosh, .accuracy = ESTIMATED},
    {"atanh", 1, NULL, atanh, .accuracy = ESTIMATED},
    {"erf", 1, NULL, erf, .accuracy = ESTIMATED_UP_TO_ONE},
    {"erfc", 1, NULL, erfc, .accuracy = ESTIMATED},
    {"lgamma", 1, NULL, log_gamma, .accuracy = ESTIMATED},
    {"nexttoward", 2, next_toward},
    {0},
};
