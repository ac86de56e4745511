/* The evaluable functions that take numbers of any type, and the constants. */
#include <float.h>
#include <math.h>

#include "arithmetic/arithmetic.h"
#include "arithmetic/big.h"
#include "arithmetic/flags.h"
#include "arithmetic/random.h"
#include "arithmetic/rational.h"
#include "arithmetic/word.h"
#include "base/clock.h"
#include "term/build.h"
#include "term/error.h"

static Status same_number(Engine *e, Cell a, Cell b, Cell *result) {
    *result = a;
    return SUCCEEDED;
}

/* Sums and products. */

Status add_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) return integer_result(e, small_value(a) + small_value(b), result);
    if (both_words(a, b)) return words_result(e, word_value(a) + word_value(b), result);
    if (is_integer(a) && is_integer(b)) return big_result(e, mpz_add, a, b, result);
    if (!either_float(a, b)) return combine_rationals(e, mpq_add, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x + y, result);
}

Status subtract_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) return integer_result(e, small_value(a) - small_value(b), result);
    if (both_words(a, b)) return words_result(e, word_value(a) - word_value(b), result);
    if (is_integer(a) && is_integer(b)) return big_result(e, mpz_sub, a, b, result);
    if (!either_float(a, b)) return combine_rationals(e, mpq_sub, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x - y, result);
}

Status multiply_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    int64_t product;
    if (both_small(a, b) && !__builtin_mul_overflow(small_value(a), small_value(b), &product)) {
        return integer_result(e, product, result);
    }
    if (is_integer(a) && is_integer(b)) {
        TRY(reserve_bits(e, bit_count(a) + bit_count(b)));
        return big_result(e, mpz_mul, a, b, result);
    }
    if (!either_float(a, b)) return combine_rationals(e, mpq_mul, a, b, result);
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x * y, result);
}

static Status divide_integers(Engine *e, Cell a, Cell b, Cell *result) {
    if (both_small(a, b)) {
        int64_t x = small_value(a);
        int64_t y = small_value(b);
        if (x % y == 0) return integer_result(e, x / y, result);
        if (e->number_flags.rounding == ROUND_TO_NEAREST)
            return float_result(e, (double)x / (double)y, result);
    }
    BigView left;
    BigView right;
    mpz_srcptr x = view_integer(a, &left);
    mpz_srcptr y = view_integer(b, &right);
    TRY(allocated(e, gmp_has_room(mpz_size(x) + mpz_size(y))));
    if (mpz_divisible_p(x, y)) return big_result(e, mpz_divexact, a, b, result);
    return float_result(e, ratio_to_double(x, y), result);
}

/* Zero over zero is undefined. For integers, and in the iso dialect, the divisor gets the blame. */
static Status divide_by_zero(Engine *e, Cell a, Cell b, Cell *result) {
    double dividend = is_float(a) ? float_value(a) : number_sign(a);
    double value = dividend / number_to_double(b);
    if (!isnan(value)) return pole_result(e, value, result);
    bool blames_divisor = isnan(dividend) || e->flags.iso || !either_float(a, b);
    return blames_divisor && !e->number_flags.undefined_is_nan ? evaluation_error(e, "zero_divisor")
                                                               : float_result(e, NAN, result);
}

Status divide_numbers(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_float(b) ? float_value(b) == 0 : b == small(0)) return divide_by_zero(e, a, b, result);
    if (!either_float(a, b) && !e->flags.iso) {
        return is_fraction(a) || is_fraction(b) || e->number_flags.prefer_rationals
                   ? combine_rationals(e, mpq_div, a, b, result)
                   : divide_integers(e, a, b, result);
    }
    double x, y;
    TRY(to_floats(e, a, b, &x, &y));
    return float_result(e, x / y, result);
}

static bool is_nan(Cell number) {
    return is_float(number) && isnan(float_value(number));
}

/* Where not-a-number is a value like any other, there is only one. */
static Status negate(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_small(a)) return integer_result(e, -small_value(a), result);
    if (!is_float(a)) return negated_number(e, a, result);
    *result = new_float(e, is_nan(a) && e->number_flags.undefined_is_nan ? NAN : -float_value(a));
    return SUCCEEDED;
}

static bool is_negative(Cell number) {
    return is_float(number) ? signbit(float_value(number)) : number_sign(number) < 0;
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

/* Of two equal numbers, the float; but a negative zero is below any other. Not-a-number loses. A
   fraction that meets a float is compared as a float. */
static Status extreme(Cell a, Cell b, int direction, Cell *result) {
    int order = either_float(a, b) && (is_fraction(a) || is_fraction(b))
                    ? ORDER(number_to_double(a), number_to_double(b))
                    : compare_numbers(a, b);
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

static Status compare_exactly(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_nan(a) || is_nan(b)) return float_result(e, NAN, result);
    return integer_result(e, compare_numbers(a, b), result);
}

/* Rounding. */

static double unchanged(double x) {
    return x;
}

static Status as_float(Engine *e, Cell a, Cell b, Cell *result) {
    return is_float(a) ? same_number(e, a, b, result)
                       : float_result(e, number_to_double(a), result);
}

/* An infinity or not-a-number has no integer. It stays as it is if a flag allows such values. */
static Status round_by(Engine *e, Cell number, double (*of_float)(double), BigFunction *of_fraction,
                       Cell *result) {
    if (is_fraction(number)) return round_fraction(e, of_fraction, number, result);
    if (!is_float(number)) return same_number(e, number, NO_CELL, result);
    double value = of_float(float_value(number));
    if (fabs(value) < 0x1p62) return integer_result(e, (int64_t)value, result);
    if (!isfinite(value)) {
        bool allowed =
            isnan(value) ? e->number_flags.undefined_is_nan : e->number_flags.infinite_overflow;
        return allowed ? float_result(e, value, result) : evaluation_error(e, "undefined");
    }
    mpz_set_d(e->big, value);
    return new_big_integer(e, e->big, result);
}

static Status round_down(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, floor, mpz_fdiv_q, result);
}

static Status round_up(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, ceil, mpz_cdiv_q, result);
}

static Status round_to_zero(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, trunc, mpz_tdiv_q, result);
}

static Status round_to_nearest(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, round, nearest_quotient, result);
}

static double half_up(double x) {
    return x - floor(x) < 0.5 ? floor(x) : ceil(x);
}

/* The standard has a half of a float go up, whatever the sign. */
static Status standard_round(Engine *e, Cell a, Cell b, Cell *result) {
    return round_by(e, a, e->flags.iso ? half_up : round, nearest_quotient, result);
}

static Status integer_part(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_float(a)) return float_result(e, trunc(float_value(a)), result);
    return e->flags.iso ? type_error(e, "float", a) : round_to_zero(e, a, b, result);
}

static Status fractional_part(Engine *e, Cell a, Cell b, Cell *result) {
    if (is_float(a)) return float_result(e, modf(float_value(a), &(double){0}), result);
    Cell whole;
    TRY(integer_part(e, a, b, &whole));
    return subtract_numbers(e, a, whole, result);
}

/* The evaluator has set the mode for the expression, and gives the former one and the value. */
static Status end_rounding(Engine *e, Cell a, Cell b, Cell *result) {
    e->number_flags.rounding = (uint8_t)small_value(a);
    *result = b;
    return SUCCEEDED;
}

/* Constants. */

/* The nearest float is below the true value, for both of the constants that need rounding. */
static Cell from_below(Engine *e, double nearest) {
    bool upward = e->number_flags.rounding == ROUND_TO_POSITIVE;
    return new_float(e, upward ? nextafter(nearest, INFINITY) : nearest);
}

#define CONSTANT(name, value)                                     \
    static Status name(Engine *e, Cell a, Cell b, Cell *result) { \
        *result = (value);                                        \
        return SUCCEEDED;                                         \
    }

CONSTANT(pi, from_below(e, M_PI))
CONSTANT(euler, from_below(e, M_E))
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
    {"/", 2, divide_numbers},
    {"-", 1, negate},
    {"+", 1, same_number},
    {"eval", 1, same_number},
    {"abs", 1, absolute},
    {"sign", 1, sign},
    {"copysign", 2, copy_sign},
    {"max", 2, maximum},
    {"min", 2, minimum},
    {"cmpr", 2, compare_exactly},
    {"**", 2, star_power, .accuracy = ESTIMATED},
    {"^", 2, caret_power, .accuracy = ESTIMATED},
    {"float", 1, as_float, unchanged},
    {"floor", 1, round_down},
    {"ceiling", 1, round_up},
    {"ceil", 1, round_up},
    {"truncate", 1, round_to_zero},
    {"trunc", 1, round_to_zero},
    {"round", 1, standard_round},
    {"integer", 1, round_to_nearest},
    {"float_integer_part", 1, integer_part},
    {"float_fractional_part", 1, fractional_part},
    {"roundtoward", 2, end_rounding, .takes = TAKES_ROUNDING},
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
