/* The evaluable functions of floats, and of numbers of either type. */
#include <float.h>
#include <math.h>

#include "arithmetic/arithmetic.h"
#include "arithmetic/big.h"
#include "arithmetic/random.h"
#include "arithmetic/word.h"
#include "base/clock.h"
#include "term/build.h"
#include "term/error.h"

static bool either_float(Cell a, Cell b) {
    return is_float(a) || is_float(b);
}

static Status to_floats(Engine *e, Cell a, Cell b, double *x, double *y) {
    TRY(to_float(e, a, x));
    return to_float(e, b, y);
}

static Status same_number(Engine *e, Cell a, Cell b, Cell *result) {
    *result = a;
    return SUCCEEDED;
}

/* Sums and products. */

Status add_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) return integer_result(e, small_value(a) + small_value(b), result);
    if (both_words(a, b)) return words_result(e, word_value(a) + word_value(b), result);
    if (!either_float(a, b)) return big_result(e, mpz_add, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x + y, result);
}

Status subtract_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) return integer_result(e, small_value(a) - small_value(b), result);
    if (both_words(a, b)) return words_result(e, word_value(a) - word_value(b), result);
    if (!either_float(a, b)) return big_result(e, mpz_sub, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x - y, result);
}

Status multiply_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    int64_t product;
    if (both_small(a, b) && !__builtin_mul_overflow(small_value(a), small_value(b), &product)) {
        return integer_result(e, product, result);
    }
    if (!either_float(a, b)) {
        TRY(reserve_bits(e, bit_count(a) + bit_count(b)));
        return big_result(e, mpz_mul, a, b, result);
    }
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x * y, result);
}

static Status divide_integers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) {
        int64_t x = small_value(a);
        int64_t y = small_value(b);
        if (x % y == 0) return integer_result(e, x / y, result);
        return float_result(e, (double)x / (double)y, result);
    }
    BigView left;
    BigView right;
    mpz_srcptr x = view_integer(a, &left);
    mpz_srcptr y = view_integer(b, &right);
    if (mpz_divisible_p(x, y)) return big_result(e, mpz_divexact, a, b, result);
    return float_result(e, ratio_to_double(x, y), result);
}

static Status divide(Engine *e, Cell a, Cell b, Cell *result) {
    if (b == small(0) && !is_float(a)) return evaluation_error(e, "zero_divisor");
    if (!either_float(a, b) && !e->flags.iso) return divide_integers(e, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return y == 0 && (x != 0 || e->flags.iso) ? evaluation_error(e, "zero_divisor")
                                              : float_result(e, x / y, result);
}

static Status negate(Engine *e, Cell a, Cell b, Cell *result) {
    if (!is_float(a)) return subtract_numbers(e, small(0), a, result);
    *result = new_float(e, -float_value(a));
    return SUCCEEDED;
}

static bool is_negative(Cell number) {
    return is_float(number) ? signbit(float_value(number)) : number_sign(number) < 0;
}

static bool is_nan(Cell number) {
    return is_float(number) && isnan(float_value(number));
}

static Status absolute(Engine *e, Cell a, Cell b, Cell *result) {
    return (is_negative(a) ? negate : same_number)(e, a, b, result);
}

static Status copy_sign(Engine *e, Cell a, Cell b, Cell *result) {
    return (is_negative(a) != is_negative(b) ? negate : same_number)(e, a, b, result);
}

static Status sign(Engine *e, Cell a, Cell b, Cell *result) {
    if (!is_float(a)) return integer_result(e, number_sign(a), result);
    return is_nan(a) ? same_number(e, a, b, result) : float_result(e, number_sign(a), result);
}

/* Of two equal numbers, the float; but a negative zero is below any other. Not-a-number loses. */
static Status extreme(Cell a, Cell b, int direction, Cell *result) {
    int order = compare_numbers(a, b);
    if (order == 0) order = is_negative(b) - is_negative(a);
    *result = order * direction > 0 || (order == 0 && is_float(a)) ? a : b;
    if (is_nan(a)) *result = b;
    if (is_nan(b)) *result = a;
    return SUCCEEDED;
}

static Status maximum(Engine *e, Cell a, Cell b, Cell *result) {
    return extreme(a, b, 1, result);
}

static Status minimum(Engine *e, Cell a, Cell b, Cell *result) {
    return extreme(a, b, -1, result);
}

/* Powers and logarithms. */

static Status float_power(Engine *e, Cell a, Cell b, Cell *result) {
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    if (x == 0 && y < 0) return evaluation_error(e, e->flags.iso ? "undefined" : "zero_divisor");
    return float_result(e, pow(x, y), result);
}

/* Outside the iso dialect, a power that one operand decides alone is an integer. */
static Status mixed_power(Engine *e, Cell a, Cell b, Cell *result) {
    double exponent = number_to_double(b);
    if (exponent == 0 || a == small(1)) return integer_result(e, 1, result);
    if (exponent > 0 && a == small(0)) return integer_result(e, 0, result);
    return float_power(e, a, b, result);
}

static Status caret_power(Engine *e, Cell a, Cell b, Cell *result) {
    if (either_float(a, b)) return (e->flags.iso ? float_power : mixed_power)(e, a, b, result);
    if (number_sign(b) >= 0 || a == small(1) || a == small(-1))
        return integer_power(e, a, b, result);
    if (a == small(0)) return evaluation_error(e, "zero_divisor");
    return e->flags.iso ? type_error(e, "float", a) : float_power(e, a, b, result);
}

static Status star_power(Engine *e, Cell a, Cell b, Cell *result) {
    return (e->flags.iso ? float_power : caret_power)(e, a, b, result);
}

/* An integer may be far beyond the floats, and its logarithm not. */
static Status logarithm_by(Engine *e, Cell number, double (*function)(double), Cell *result) {
    if (number_sign(number) < 0 || (number_sign(number) == 0 && e->flags.iso))
        return evaluation_error(e, "undefined");
    double value = number_to_double(number);
    if (!is_big(number) || isfinite(value)) return float_result(e, function(value), result);
    BigView view;
    long exponent;
    value = mpz_get_d_2exp(&exponent, view_integer(number, &view));
    return float_result(e, function(value) + (double)exponent * function(2), result);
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
    return divide(e, b, a, result);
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

/* Between floats and integers. */

static double unchanged(double x) {
    return x;
}

static Status as_float(Engine *e, Cell a, Cell b, Cell *result) {
    return is_float(a) ? same_number(e, a, b, result)
                       : float_result(e, number_to_double(a), result);
}

static Status round_by(Engine *e, Cell number, double (*function)(double), Cell *result) {
    if (!is_float(number)) return same_number(e, number, NO_CELL, result);
    double value = function(float_value(number));
    if (!isfinite(value)) return evaluation_error(e, "undefined");
    if (fabs(value) < 0x1p62) return integer_result(e, (int64_t)value, result);
    mpz_set_d(e->big, value);
    return new_big_integer(e, e->big, result);
}

static Status round_down(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, floor, result);
}

static Status round_up(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, ceil, result);
}

static Status round_to_zero(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, trunc, result);
}

static Status round_to_nearest(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, round, result);
}

static double half_up(double x) {
    return x - floor(x) < 0.5 ? floor(x) : ceil(x);
}

/* The standard has a half go up, whatever the sign. */
static Status standard_round(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, e->flags.iso ? half_up : round, result);
}

static Status integer_part(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_float(a)) return float_result(e, trunc(float_value(a)), result);
    return e->flags.iso ? type_error(e, "float", a) : same_number(e, a, b, result);
}

static Status fractional_part(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_float(a)) return float_result(e, modf(float_value(a), &(double){0}), result);
    return e->flags.iso ? type_error(e, "float", a) : integer_result(e, 0, result);
}

/* Constants. */

#define CONSTANT(name, value)                                     \
    static Status name(Engine *e, Cell a, Cell b, Cell *result) { \
        *result = (value);                                        \
        return SUCCEEDED;                                         \
    }

CONSTANT(pi, new_float(e, M_PI))
CONSTANT(euler, new_float(e, M_E))
CONSTANT(infinite, new_float(e, INFINITY))
CONSTANT(not_a_number, new_float(e, NAN))
CONSTANT(epsilon, new_float(e, DBL_EPSILON))
CONSTANT(largest_small, small(SMALL_MAXIMUM))
CONSTANT(smallest_small, small(SMALL_MINIMUM))
CONSTANT(largest_word, new_integer(e, INT64_MAX))
CONSTANT(smallest_word, new_integer(e, INT64_MIN))
CONSTANT(processor_time, new_float(e, processor_seconds()))
CONSTANT(real_time, small(time(NULL)))

static Status random_fraction(Engine *e, Cell a, Cell b, Cell *result) {
    return random_float(e, result);
}

const Evaluable number_functions[] = {
    {"+", 2, add_numbers},
    {"-", 2, subtract_numbers},
    {"*", 2, multiply_numbers},
    {"/", 2, divide},
    {"-", 1, negate},
    {"+", 1, same_number},
    {"eval", 1, same_number},
    {"abs", 1, absolute},
    {"sign", 1, sign},
    {"copysign", 2, copy_sign},
    {"max", 2, maximum},
    {"min", 2, minimum},
    {"**", 2, star_power},
    {"^", 2, caret_power},
    {"sqrt", 1, NULL, sqrt},
    {"exp", 1, NULL, exp},
    {"log", 1, logarithm, log},
    {"log2", 1, logarithm_2, log2},
    {"log10", 1, logarithm_10, log10},
    {"log", 2, logarithm_to_base},
    {"sin", 1, NULL, sin},
    {"cos", 1, NULL, cos},
    {"tan", 1, NULL, tan},
    {"cot", 1, NULL, cotangent},
    {"asin", 1, NULL, asin},
    {"acos", 1, NULL, acos},
    {"atan", 1, NULL, atan},
    {"acot", 1, NULL, arc_cotangent},
    {"atan", 2, arc_tangent},
    {"atan2", 2, arc_tangent},
    {"sinh", 1, NULL, sinh},
    {"cosh", 1, NULL, cosh},
    {"tanh", 1, NULL, tanh},
    {"asinh", 1, NULL, asinh},
    {"acosh", 1, NULL, acosh},
    {"atanh", 1, NULL, atanh},
    {"erf", 1, NULL, erf},
    {"erfc", 1, NULL, erfc},
    {"lgamma", 1, NULL, log_gamma},
    {"nexttoward", 2, next_toward},
    {"float", 1, as_float, unchanged},
    {"floor", 1, round_down},
    {"ceiling", 1, round_up},
    {"ceil", 1, round_up},
    {"truncate", 1, round_to_zero},
    {"round", 1, standard_round},
    {"integer", 1, round_to_nearest},
    {"float_integer_part", 1, integer_part},
    {"float_fractional_part", 1, fractional_part},
    {"pi", 0, pi},
    {"e", 0, euler},
    {"inf", 0, infinite},
    {"infinite", 0, infinite},
    {"nan", 0, not_a_number},
    {"epsilon", 0, epsilon},
    {"max_tagged_integer", 0, largest_small},
    {"min_tagged_integer", 0, smallest_small},
    {"max_integer", 0, largest_word},
    {"min_integer", 0, smallest_word},
    {"cputime", 0, processor_time},
    {"realtime", 0, real_time},
    {"random_float", 0, random_fraction},
    {0},
};
