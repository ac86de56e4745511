/* The evaluable functions of integers. */
#include "arithmetic/arithmetic.h"
#include "arithmetic/big.h"
#include "arithmetic/random.h"
#include "arithmetic/word.h"
#include "term/error.h"

static Status expect_divisor(Engine *e, Cell divisor) {
    return divisor == small(0) ? evaluation_error(e, "zero_divisor") : SUCCEEDED;
}

static Status expect_at_least(Engine *e, Cell integer, int least) {
    if (number_sign(integer) >= least) return SUCCEEDED;
    return domain_error(e, least ? "not_less_than_one" : "not_less_than_zero", integer);
}

static Status quotient(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_divisor(e, b));
    if (both_small(a, b)) return integer_result(e, small_value(a) / small_value(b), result);
    return big_result(e, mpz_tdiv_q, a, b, result);
}

static Status remainder_of(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_divisor(e, b));
    if (both_small(a, b)) return integer_result(e, small_value(a) % small_value(b), result);
    return big_result(e, mpz_tdiv_r, a, b, result);
}

static bool rounds_up(int64_t a, int64_t b) {
    return a % b != 0 && (a < 0) != (b < 0);
}

static Status floor_quotient(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_divisor(e, b));
    if (!both_small(a, b)) return big_result(e, mpz_fdiv_q, a, b, result);
    return integer_result(
        e, small_value(a) / small_value(b) - rounds_up(small_value(a), small_value(b)), result);
}

static Status modulo(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_divisor(e, b));
    if (!both_small(a, b)) return big_result(e, mpz_fdiv_r, a, b, result);
    int64_t divisor = small_value(b);
    return integer_result(
        e, small_value(a) % divisor + (rounds_up(small_value(a), divisor) ? divisor : 0), result);
}

/* Stein's method, which needs no division. */
static int64_t small_divisor(Cell a, Cell b) {
    uint64_t x = (uint64_t)llabs(small_value(a));
    uint64_t y = (uint64_t)llabs(small_value(b));
    if (x == 0 || y == 0) return (int64_t)(x | y);
    int twos = __builtin_ctzll(x | y);
    x >>= __builtin_ctzll(x);
    while (y != 0) {
        y >>= __builtin_ctzll(y);
        uint64_t least = MINIMUM(x, y);
        y = MAXIMUM(x, y) - least;
        x = least;
    }
    return (int64_t)(x << twos);
}

static Status greatest_divisor(Engine *e, Cell a, Cell b, Cell *result) {
    return both_small(a, b) ? integer_result(e, small_divisor(a, b), result)
                            : big_result(e, mpz_gcd, a, b, result);
}

static Status least_multiple(Engine *e, Cell a, Cell b, Cell *result) {
    int64_t product;
    if (both_small(a, b) && a != small(0) &&
        !__builtin_mul_overflow(llabs(small_value(a)) / small_divisor(a, b), llabs(small_value(b)),
                                &product))
        return integer_result(e, product, result);
    return big_result(e, mpz_lcm, a, b, result);
}

static Status bit_and(Engine *e, Cell a, Cell b, Cell *result) {
    return both_words(a, b) ? words_result(e, word_value(a) & word_value(b), result)
                            : big_result(e, mpz_and, a, b, result);
}

static Status bit_or(Engine *e, Cell a, Cell b, Cell *result) {
    return both_words(a, b) ? words_result(e, word_value(a) | word_value(b), result)
                            : big_result(e, mpz_ior, a, b, result);
}

static Status bit_xor(Engine *e, Cell a, Cell b, Cell *result) {
    return both_words(a, b) ? words_result(e, word_value(a) ^ word_value(b), result)
                            : big_result(e, mpz_xor, a, b, result);
}

static Status complement(Engine *e, Cell a, Cell b, Cell *result) {
    return subtract_numbers(e, small(-1), a, result);
}

static int64_t clamped(Cell integer) {
    return is_small(integer) ? small_value(integer) : number_sign(integer) * SMALL_MAXIMUM;
}

static Status shift(Engine *e, Cell integer, int64_t left, Cell *result) {
    if (is_word(integer) && llabs(left) < WORD_BITS) {
        TwoWords value = word_value(integer);
        return words_result(e, left < 0 ? value >> -left : value * ((TwoWords)1 << left), result);
    }
    BigView view;
    bool grows = left > 0 && integer != small(0);
    TRY(reserve_bits(e, bit_count(integer) + (grows ? (double)left : 0)));
    if (grows) {
        mpz_mul_2exp(e->big, view_integer(integer, &view), (mp_bitcnt_t)left);
    } else {
        mpz_fdiv_q_2exp(e->big, view_integer(integer, &view), (mp_bitcnt_t)llabs(left));
    }
    return new_big_integer(e, e->big, result);
}

static Status shift_left(Engine *e, Cell a, Cell b, Cell *result) {
    return shift(e, a, clamped(b), result);
}

static Status shift_right(Engine *e, Cell a, Cell b, Cell *result) {
    return shift(e, a, -clamped(b), result);
}

static Status highest_bit(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_at_least(e, a, 1));
    return integer_result(e, (int64_t)bit_count(a) - 1, result);
}

static Status lowest_bit(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_at_least(e, a, 1));
    BigView view;
    return integer_result(e, (int64_t)mpz_scan1(view_integer(a, &view), 0), result);
}

static Status count_ones(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_at_least(e, a, 0));
    BigView view;
    return integer_result(e, (int64_t)mpz_popcount(view_integer(a, &view)), result);
}

static Status get_bit(Engine *e, Cell a, Cell b, Cell *result) {
    TRY(expect_at_least(e, a, 0));
    TRY(expect_at_least(e, b, 0));
    BigView view;
    return integer_result(e, mpz_tstbit(view_integer(a, &view), (mp_bitcnt_t)clamped(b)), result);
}

static Status random_below(Engine *e, Cell a, Cell b, Cell *result) {
    return number_sign(a) > 0 ? random_integer(e, a, result)
                              : domain_error(e, "not_less_than_one", a);
}

static bool small_power(int64_t base, int64_t exponent, int64_t *power) {
    for (*power = 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 && __builtin_mul_overflow(*power, base, power)) return false;
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return false;
    }
    return true;
}

/* The exponent may be negative only if the base is 1 or -1. */
Status integer_power(Engine *e, Cell base, Cell exponent, Cell *result) {
    BigView view;
    int64_t times = clamped(exponent);
    if (is_small(base) && llabs(small_value(base)) <= 1 && times != 0) {
        times = mpz_odd_p(view_integer(exponent, &view)) ? 1 : 2;
    }
    int64_t power;
    if (is_small(base) && small_power(small_value(base), times, &power))
        return integer_result(e, power, result);
    TRY(reserve_bits(e, bit_count(base) * (double)times));
    mpz_pow_ui(e->big, view_integer(base, &view), (unsigned long)times);
    return new_big_integer(e, e->big, result);
}

const Evaluable integer_functions[] = {
    {"//", 2, quotient, .takes = TAKES_INTEGERS},
    {"rem", 2, remainder_of, .takes = TAKES_INTEGERS},
    {"div", 2, floor_quotient, .takes = TAKES_INTEGERS},
    {"mod", 2, modulo, .takes = TAKES_INTEGERS},
    {"gcd", 2, greatest_divisor, .takes = TAKES_INTEGERS},
    {"lcm", 2, least_multiple, .takes = TAKES_INTEGERS},
    {"/\\", 2, bit_and, .takes = TAKES_INTEGERS},
    {"\\/", 2, bit_or, .takes = TAKES_INTEGERS},
    {"xor", 2, bit_xor, .takes = TAKES_INTEGERS},
    {"\\", 1, complement, .takes = TAKES_INTEGERS},
    {"<<", 2, shift_left, .takes = TAKES_INTEGERS},
    {">>", 2, shift_right, .takes = TAKES_INTEGERS},
    {"msb", 1, highest_bit, .takes = TAKES_INTEGERS},
    {"lsb", 1, lowest_bit, .takes = TAKES_INTEGERS},
    {"popcount", 1, count_ones, .takes = TAKES_INTEGERS},
    {"getbit", 2, get_bit, .takes = TAKES_INTEGERS},
    {"random", 1, random_below, .takes = TAKES_INTEGERS},
    {"powm", 3, NULL, .takes = TAKES_INTEGERS},
    {0},
};
