#include "constraints/bound.h"

#include <math.h>

#include "arithmetic/arithmetic.h"
#include "arithmetic/big.h"

enum { MOST_POWER_BITS = 1 << 16 };

static int infinite_sign(Bound bound) {
    return bound == SUP ? 1 : bound == INF ? -1 : 0;
}

static int sign_of(Bound bound) {
    return is_finite(bound) ? number_sign(bound) : infinite_sign(bound);
}

static Bound infinity(int sign) {
    return sign > 0 ? SUP : sign < 0 ? INF : ZERO;
}

int compare_bounds(Bound a, Bound b) {
    if (is_finite(a) && is_finite(b)) return compare_numbers(a, b);
    return ORDER(infinite_sign(a), infinite_sign(b));
}

static Bound computed(Solver *s, Function *function, Bound a, Bound b) {
    Cell result;
    note_status(s, s->raised ? RAISED : function(s->e, a, b, &result));
    return s->raised ? ZERO : result;
}

Bound applied(Solver *s, Cell functor, Bound a, Bound b) {
    Cell result;
    note_status(s, s->raised ? RAISED : apply_named(s->e, functor, a, b, &result));
    return s->raised ? ZERO : result;
}

Bound wide_sum(Solver *s, Bound a, Bound b, int sign) {
    if (!is_finite(a)) return a;
    if (!is_finite(b)) return infinity(sign * infinite_sign(b));
    return computed(s, sign > 0 ? add_numbers : subtract_numbers, a, b);
}

Bound wide_product(Solver *s, Bound a, Bound b) {
    if (!is_finite(a) || !is_finite(b)) return infinity(sign_of(a) * sign_of(b));
    return computed(s, multiply_numbers, a, b);
}

static Bound from_scratch(Solver *s) {
    Cell result;
    note_status(s, s->raised ? RAISED : new_big_integer(s->e, s->e->big, &result));
    return s->raised ? ZERO : result;
}

Bound wide_quotient(Solver *s, Bound a, Bound b, Rounding rounding) {
    static BigFunction *const functions[] = {mpz_fdiv_q, mpz_cdiv_q, mpz_tdiv_q};
    Cell result;
    if (!is_finite(b) || b == ZERO) return ZERO;
    if (!is_finite(a)) return a;
    note_status(s, s->raised ? RAISED : big_result(s->e, functions[rounding], a, b, &result));
    return s->raised ? ZERO : result;
}

Bound raised_to(Solver *s, Bound base, Bound exponent, Rounding rounding) {
    if (exponent == ZERO) return ONE;
    if (!below(ONE, base) || exponent == ONE) return base;
    if (!is_finite(base) || !is_finite(exponent)) return SUP;
    if (exponent == small(2) && is_small(base)) return times(s, base, base);
    if (bit_count(base) * number_to_double(exponent) > MOST_POWER_BITS)
        return rounding == UP ? SUP : base;
    return computed(s, integer_power, base, exponent);
}

Bound root(Solver *s, Bound bound, Bound degree, Rounding rounding) {
    BigView view;
    if (!is_finite(bound)) return bound;
    if (degree == small(2) && below(bound, small(INT32_MAX))) {
        double real = sqrt((double)small_value(bound));
        return small((int64_t)(rounding == UP ? ceil(real) : floor(real)));
    }
    /* Beyond the number of bits, only whether the degree is odd matters. */
    unsigned long most = 2 * (unsigned long)bit_count(bound) + 1;
    unsigned long capped =
        below(degree, small((int64_t)most)) ? (unsigned long)small_value(degree) : most;
    note_status(s, reserve_bits(s->e, bit_count(bound)));
    bool exact = s->raised || mpz_root(s->e->big, view_integer(bound, &view), capped);
    int away = rounding == UP ? 1 : -1;
    return plus(s, from_scratch(s), small(!exact && sign_of(bound) == away ? away : 0));
}

static double binary_logarithm(Bound bound) {
    BigView view;
    long exponent;
    double fraction = mpz_get_d_2exp(&exponent, view_integer(bound, &view));
    return log2(fraction) + (double)exponent;
}

Bound logarithm(Bound bound, Bound base, Rounding rounding) {
    double estimate = binary_logarithm(bound) / binary_logarithm(base);
    return small(
        (int64_t)(rounding == UP ? ceil(estimate * (1 - 1e-12)) : floor(estimate * (1 + 1e-12))));
}
