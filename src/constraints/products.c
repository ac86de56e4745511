/* The propagators of x * y = z, of division and of powers. They narrow bounds. */
#include "constraints/linear.h"

enum { X, Y, Z };

#define MINUS_ONE small(-1)

static const Bound signs[] = {(Bound)1 << TAG_BITS | TAG_INTEGER, (Bound)-1};

/* The range of sign * term, and narrowing that. */
static Range signed_range(Solver *s, Cell term, Bound sign) {
    return scaled(s, range_of(s, term), sign);
}

static Status narrow_signed(Solver *s, Cell term, Bound sign, Range range) {
    return narrow(s, term, scaled(s, range, sign));
}

static Range positive_part(Range range) {
    return (Range){greater(range.low, ONE), range.high};
}

static Range magnitudes(Solver *s, Range range) {
    return (Range){greater(ZERO, greater(range.low, negated(s, range.high))),
                   greater(range.high, negated(s, range.low))};
}

static Status narrow_magnitude(Solver *s, Cell term, Range range) {
    TRY(narrow(s, term, (Range){negated(s, range.high), range.high}));
    return exclude_range(s, term, (Range){minus(s, ONE, range.low), minus(s, range.low, ONE)});
}

static bool may_be(Solver *s, Cell term, Bound value) {
    return contains(s, domain_of(s, term), value);
}

static bool has_operands(Solver *s, const Cell *terms) {
    return !is_variable(dereference(terms[X])) && !is_variable(dereference(terms[Y]));
}

static Status compute(Solver *s, Propagator *propagator, Cell functor) {
    const Cell *terms = propagator->arguments;
    retire(s, propagator);
    return fix(s, terms[Z],
               applied(s, functor, range_of(s, terms[X]).low, range_of(s, terms[Y]).low));
}

/* The quotients by each positive or negative divisor, with their low and high ends rounded. */
static Range quotients(Solver *s, Cell dividend, Cell divisor, Rounding low, Rounding high) {
    Range all = NO_RANGE;
    for (const Bound *sign = signs; sign < signs + COUNT_OF(signs); sign++) {
        Range a = signed_range(s, dividend, *sign);
        Range b = positive_part(signed_range(s, divisor, *sign));
        if (is_empty(b)) continue;
        all = hull(all, (Range){divided(s, a.low, below(a.low, ZERO) ? b.low : b.high, low),
                                divided(s, a.high, below(a.high, ZERO) ? b.high : b.low, high)});
    }
    return all;
}

static Status narrow_factor(Solver *s, Cell factor, Cell other, Cell product) {
    if (!may_be(s, product, ZERO)) {
        TRY(exclude(s, factor, ZERO));
    } else if (may_be(s, other, ZERO)) {
        return SUCCEEDED;
    }
    return narrow(s, factor, quotients(s, product, other, UP, DOWN));
}

Status propagate_times(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    Range x = range_of(s, terms[X]);
    Range y = range_of(s, terms[Y]);
    if (IS_FIXED(x) || IS_FIXED(y)) {
        retire(s, propagator);
        return post_pair(s, IS_FIXED(x) ? x.low : y.low, terms[IS_FIXED(x) ? Y : X], EQUAL_TO,
                         terms[Z]);
    }
    if (dereference(terms[X]) == dereference(terms[Y])) {
        retire(s, propagator);
        return post(s, KIND_power, (Cell[]){terms[X], small(2), terms[Z]});
    }
    TRY(narrow(s, terms[Z], hull(scaled(s, x, y.low), scaled(s, x, y.high))));
    TRY(narrow_factor(s, terms[X], terms[Y], terms[Z]));
    return narrow_factor(s, terms[Y], terms[X], terms[Z]);
}

/* Division. */

/* The dividends that give these quotients, for these positive divisors. */
static Range dividends(Solver *s, Range quotient, Range divisor, Rounding rounding) {
    bool truncates = rounding == TOWARD_ZERO;
    Bound low = below(ZERO, quotient.low) ? times(s, quotient.low, divisor.low)
                : truncates ? plus(s, times(s, minus(s, quotient.low, ONE), divisor.high), ONE)
                            : times(s, quotient.low, divisor.high);
    Bound next = plus(s, quotient.high, ONE);
    Bound high = below(ZERO, next) ? minus(s, times(s, next, divisor.high), ONE)
                 : truncates       ? times(s, quotient.high, divisor.low)
                                   : minus(s, times(s, next, divisor.low), ONE);
    return (Range){low, high};
}

static Status narrow_divisor(Solver *s, const Cell *terms, Rounding rounding) {
    Range x = magnitudes(s, range_of(s, terms[X]));
    Range z = range_of(s, terms[Z]);
    if (rounding == DOWN && below(z.low, ZERO)) return SUCCEEDED;
    z = magnitudes(s, z);
    Bound most = z.low == ZERO ? SUP : divided(s, x.high, z.low, DOWN);
    return narrow_magnitude(
        s, terms[Y], (Range){plus(s, divided(s, x.low, plus(s, z.high, ONE), DOWN), ONE), most});
}

static Status divide(Solver *s, Propagator *propagator, Rounding rounding) {
    const Cell *terms = propagator->arguments;
    TRY(exclude(s, terms[Y], ZERO));
    if (has_operands(s, terms))
        return compute(s, propagator, rounding == DOWN ? FUNCTOR(div, 2) : FUNCTOR(slashes, 2));
    if (dereference(terms[Y]) == ONE) {
        retire(s, propagator);
        return equate(s, terms[X], terms[Z]);
    }
    TRY(narrow(s, terms[Z], quotients(s, terms[X], terms[Y], rounding, rounding)));
    Range z = range_of(s, terms[Z]);
    Range y = range_of(s, terms[Y]);
    Range x = NO_RANGE;
    for (const Bound *sign = signs; sign < signs + COUNT_OF(signs); sign++) {
        Range divisor = positive_part(scaled(s, y, *sign));
        if (!is_empty(divisor)) x = hull(x, scaled(s, dividends(s, z, divisor, rounding), *sign));
    }
    if (IS_FIXED(y) && IS_FIXED(z)) retire(s, propagator);
    TRY(narrow(s, terms[X], x));
    return narrow_divisor(s, terms, rounding);
}

Status propagate_quotient(Solver *s, Propagator *propagator) {
    return divide(s, propagator, TOWARD_ZERO);
}

Status propagate_floor_quotient(Solver *s, Propagator *propagator) {
    return divide(s, propagator, DOWN);
}

/* (sign * x) mod modulus = sign * z, for a modulus within a positive range. */
static Status narrow_residue(Solver *s, Propagator *propagator, Bound sign, Range modulus) {
    const Cell *terms = propagator->arguments;
    Range x = signed_range(s, terms[X], sign);
    if (!below(x.low, ZERO) && below(x.high, modulus.low)) {
        retire(s, propagator);
        return equate(s, terms[X], terms[Z]);
    }
    Bound most = minus(s, modulus.high, ONE);
    TRY(narrow_signed(s, terms[Z], sign,
                      (Range){ZERO, below(x.low, ZERO) ? most : lesser(most, x.high)}));
    if (!IS_FIXED(modulus)) return SUCCEEDED;
    Bound period = modulus.low;
    Range z = signed_range(s, terms[Z], sign);
    Range ends = {is_finite(x.low) ? residue(s, x.low, period) : z.low,
                  is_finite(x.high) ? residue(s, x.high, period) : z.high};
    if (below(minus(s, x.high, x.low), period) && !is_empty(ends))
        TRY(narrow_signed(s, terms[Z], sign, ends));
    if (below(ends.low, z.low) || below(z.high, ends.low))
        x.low = plus(s, x.low, residue(s, minus(s, z.low, ends.low), period));
    if (below(ends.high, z.low) || below(z.high, ends.high))
        x.high = minus(s, x.high, residue(s, minus(s, ends.high, z.high), period));
    return narrow_signed(s, terms[X], sign, x);
}

Status propagate_modulo(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    TRY(exclude(s, terms[Y], ZERO));
    if (has_operands(s, terms)) return compute(s, propagator, FUNCTOR(mod, 2));
    for (const Bound *sign = signs; sign < signs + COUNT_OF(signs); sign++) {
        Bound least = signed_range(s, terms[Z], *sign).low;
        if (below(ZERO, least))
            TRY(narrow_signed(s, terms[Y], *sign, (Range){plus(s, least, ONE), SUP}));
        Range modulus = signed_range(s, terms[Y], *sign);
        if (below(ZERO, modulus.low)) return narrow_residue(s, propagator, *sign, modulus);
    }
    Range y = range_of(s, terms[Y]);
    return narrow(s, terms[Z], (Range){plus(s, y.low, ONE), minus(s, y.high, ONE)});
}

Status propagate_remainder(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    TRY(narrow_magnitude(s, terms[Y],
                         (Range){plus(s, magnitudes(s, range_of(s, terms[Z])).low, ONE), SUP}));
    if (has_operands(s, terms)) return compute(s, propagator, FUNCTOR(rem, 2));
    Range modulus = magnitudes(s, range_of(s, terms[Y]));
    for (const Bound *sign = signs; sign < signs + COUNT_OF(signs); sign++) {
        Bound least = signed_range(s, terms[Z], *sign).low;
        if (below(ZERO, least)) TRY(narrow_signed(s, terms[X], *sign, (Range){least, SUP}));
        if (!below(signed_range(s, terms[X], *sign).low, ZERO))
            return narrow_residue(s, propagator, *sign, positive_part(modulus));
    }
    TRY(narrow(s, terms[Z], range_of(s, terms[X])));
    return narrow_magnitude(s, terms[Z], (Range){ZERO, minus(s, modulus.high, ONE)});
}

/* Powers. */

static Bound odd_power(Solver *s, Bound base, Bound exponent, Rounding rounding) {
    if (!below(base, ZERO)) return raised_to(s, base, exponent, rounding);
    return negated(s, raised_to(s, negated(s, base), exponent, rounding == UP ? DOWN : UP));
}

/* The exponent is at least two. */
static Status narrow_fixed_power(Solver *s, Propagator *propagator, Bound exponent) {
    const Cell *terms = propagator->arguments;
    bool odd = residue(s, exponent, small(2)) == ONE;
    Range x = odd ? range_of(s, terms[X]) : magnitudes(s, range_of(s, terms[X]));
    if (!odd && x.low == ZERO) {
        Domain domain = domain_of(s, terms[X]);
        x.low = lesser(member_from(s, domain, ZERO), negated(s, member_down_from(s, domain, ZERO)));
    }
    TRY(narrow(s, terms[Z],
               (Range){odd_power(s, x.low, exponent, DOWN), odd_power(s, x.high, exponent, UP)}));
    Range z = range_of(s, terms[Z]);
    if (IS_FIXED(z)) retire(s, propagator);
    x = (Range){root(s, z.low, exponent, UP), root(s, z.high, exponent, DOWN)};
    return odd ? narrow(s, terms[X], x) : narrow_magnitude(s, terms[X], x);
}

static Status narrow_open_power(Solver *s, const Cell *terms) {
    Range base = range_of(s, terms[X]);
    Range x = magnitudes(s, base);
    Range y = range_of(s, terms[Y]);
    Bound most = raised_to(s, greater(x.high, ONE), greater(y.high, ZERO), UP);
    Bound least = below(base.low, ZERO) ? negated(s, most)
                  : base.low == ZERO    ? ZERO
                                        : raised_to(s, base.low, greater(y.low, ZERO), DOWN);
    TRY(narrow(s, terms[Z], (Range){least, most}));
    Range z = magnitudes(s, range_of(s, terms[Z]));
    if (below(ONE, z.low) && below(ONE, x.high))
        TRY(at_least(s, terms[Y], is_finite(x.high) ? logarithm(z.low, x.high, UP) : ONE));
    if (!is_finite(z.high)) return SUCCEEDED;
    if (below(ONE, x.low))
        TRY(z.high == ZERO ? FAILED : at_most(s, terms[Y], logarithm(z.high, x.low, DOWN)));
    if (!below(ZERO, y.low)) return SUCCEEDED;
    return narrow_magnitude(s, terms[X], (Range){ZERO, root(s, z.high, y.low, DOWN)});
}

/* Only 1 and -1 have negative powers. */
Status propagate_power(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    if (!may_be(s, terms[X], ONE) && !may_be(s, terms[X], MINUS_ONE))
        TRY(at_least(s, terms[Y], ZERO));
    Range y = range_of(s, terms[Y]);
    if (below(y.high, ZERO)) TRY(narrow_magnitude(s, terms[X], (Range){ONE, ONE}));
    if (has_operands(s, terms) && IS_FIXED(y)) return compute(s, propagator, FUNCTOR(caret, 2));
    if (IS_FIXED(y) && below(ONE, y.low)) return narrow_fixed_power(s, propagator, y.low);
    if (dereference(terms[X]) == ONE || (IS_FIXED(y) && !below(y.low, ZERO))) {
        retire(s, propagator);
        return equate(s, terms[Z], IS_FIXED(y) && y.low == ZERO ? ONE : terms[X]);
    }
    return narrow_open_power(s, terms);
}
