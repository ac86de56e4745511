/* The propagators of linear constraints. */
#include "constraints/linear.h"

/* Over any number of variables. */

/* The least and the greatest that a sum can be: the finite part, and how many terms have no end. */
typedef struct {
    Bound low, high;
    size_t endless_low, endless_high;
    size_t open; /* how many variables there are */
    const Term *last_open;
} Sum;

ALWAYS_INLINE Sum sum_of(Solver *s, Propagator *propagator) {
    const Linear *linear = linear_of(propagator);
    Bound known = linear->constant;
    Sum sum = {ZERO, ZERO};
    for (const Term *term = linear->terms, *end = term + term_count(propagator); term < end;
         term++) {
        Range range = range_of(s, term->variable);
        if (IS_FIXED(range)) {
            known = plus(s, known, times(s, term->factor, range.low));
            continue;
        }
        sum.open++;
        sum.last_open = term;
        range = scaled(s, range, term->factor);
        sum.low = plus(s, sum.low, is_finite(range.low) ? range.low : ZERO);
        sum.high = plus(s, sum.high, is_finite(range.high) ? range.high : ZERO);
        sum.endless_low += !is_finite(range.low);
        sum.endless_high += !is_finite(range.high);
    }
    sum.low = plus(s, sum.low, known);
    sum.high = plus(s, sum.high, known);
    return sum;
}

static bool is_positive(const Sum *sum) {
    return sum->endless_low == 0 && below(ZERO, sum->low);
}

static bool is_at_most(const Sum *sum, Bound bound) {
    return sum->endless_high == 0 && !below(bound, sum->high);
}

/* What one term must be for the sum to be zero, when the others are all at one end. */
ALWAYS_INLINE Bound balance(Solver *s, Bound total, size_t endless, Bound own, Bound infinity) {
    if (endless > !is_finite(own)) return infinity;
    return minus(s, is_finite(own) ? own : ZERO, total);
}

static Status narrow_term(Solver *s, const Term *term, Range range) {
    Bound factor = magnitude(s, term->factor);
    if (below(term->factor, ZERO)) range = scaled(s, range, small(-1));
    return narrow(s, term->variable,
                  (Range){divided(s, range.low, factor, UP), divided(s, range.high, factor, DOWN)});
}

ALWAYS_INLINE Status narrow_terms(Solver *s, Propagator *propagator, const Sum *sum,
                                  bool both_ways) {
    for (const Term *term = linear_of(propagator)->terms; term <= sum->last_open; term++) {
        Range own = range_of(s, term->variable);
        if (IS_FIXED(own)) continue;
        own = scaled(s, own, term->factor);
        Range wanted = {both_ways ? balance(s, sum->high, sum->endless_high, own.high, INF) : INF,
                        balance(s, sum->low, sum->endless_low, own.low, SUP)};
        if (below(wanted.high, own.high) || (both_ways && below(own.low, wanted.low)))
            TRY(narrow_term(s, term, wanted));
    }
    return SUCCEEDED;
}

Status propagate_equal(Solver *s, Propagator *propagator) {
    Sum sum = sum_of(s, propagator);
    if (is_positive(&sum) || is_at_most(&sum, small(-1))) return FAILED;
    if (sum.open == 0) return SUCCEEDED;
    if (sum.open == 2 && term_count(propagator) > 2) return post_again(s, propagator);
    return narrow_terms(s, propagator, &sum, true);
}

Status propagate_at_most(Solver *s, Propagator *propagator) {
    Sum sum = sum_of(s, propagator);
    if (is_positive(&sum)) return FAILED;
    if (is_at_most(&sum, ZERO)) return retire(s, propagator);
    return narrow_terms(s, propagator, &sum, false);
}

Status propagate_unequal(Solver *s, Propagator *propagator) {
    return sum_of(s, propagator).open > 1 ? SUCCEEDED : post_again(s, propagator);
}

/* Whether the one variable that is left has the value that makes the sum zero. */
static bool can_balance(Solver *s, const Sum *sum) {
    const Term *term = sum->last_open;
    Domain domain = domain_of(s, term->variable);
    Bound own = scaled(s, (Range){domain.low, domain.high}, term->factor).low;
    Bound wanted = balance(s, sum->low, sum->endless_low, own, SUP);
    Bound value = divided(s, wanted, magnitude(s, term->factor), DOWN);
    if (below(term->factor, ZERO)) value = negated(s, value);
    return same(times(s, value, term->factor), wanted) && contains(s, domain, value);
}

static Status settle(Solver *s, Propagator *propagator, bool value) {
    retire(s, propagator);
    return fix(s, linear_of(propagator)->truth, small(value));
}

static Status test_equality(Solver *s, Propagator *propagator, bool wanted) {
    if (!is_variable(dereference(linear_of(propagator)->truth))) return post_again(s, propagator);
    Sum sum = sum_of(s, propagator);
    if (is_positive(&sum) || is_at_most(&sum, small(-1)) ||
        (sum.open == 1 && !can_balance(s, &sum)))
        return settle(s, propagator, !wanted);
    return sum.open == 0 ? settle(s, propagator, wanted) : SUCCEEDED;
}

Status propagate_is_equal(Solver *s, Propagator *propagator) {
    return test_equality(s, propagator, true);
}

Status propagate_is_unequal(Solver *s, Propagator *propagator) {
    return test_equality(s, propagator, false);
}

Status propagate_is_at_most(Solver *s, Propagator *propagator) {
    if (!is_variable(dereference(linear_of(propagator)->truth))) return post_again(s, propagator);
    Sum sum = sum_of(s, propagator);
    if (is_positive(&sum)) return settle(s, propagator, false);
    return is_at_most(&sum, ZERO) ? settle(s, propagator, true) : SUCCEEDED;
}

/* Over two variables, x and y. */

/* Narrows one term to factor * other + offset. */
static Status keep_image(Solver *s, Cell term, Cell other, Bound factor, Bound offset) {
    Domain domain = domain_of(s, other);
    if (domain.holes == NIL) {
        Range image = scaled(s, (Range){domain.low, domain.high}, factor);
        return narrow(s, term, (Range){plus(s, image.low, offset), plus(s, image.high, offset)});
    }
    clear_intervals(s);
    add_image(s, domain, factor, offset);
    return keep_intervals(s, term);
}

/* x + factor * y + constant = 0, for every member of the domains. */
Status propagate_offset(Solver *s, Propagator *propagator) {
    const Linear *linear = linear_of(propagator);
    Cell x = dereference(linear->terms[0].variable);
    Cell y = dereference(linear->terms[1].variable);
    if (x == y && is_variable(x)) return post_again(s, propagator);
    Bound factor = negated(s, linear->terms[1].factor);
    TRY(keep_image(s, x, y, factor, negated(s, linear->constant)));
    return keep_image(s, y, x, factor, times(s, factor, linear->constant));
}

/* x + constant =< y */
Status propagate_precedes(Solver *s, Propagator *propagator) {
    const Linear *linear = linear_of(propagator);
    Range x = range_of(s, linear->terms[0].variable);
    Range y = range_of(s, linear->terms[1].variable);
    Bound least = plus(s, x.low, linear->constant);
    Bound most = minus(s, y.high, linear->constant);
    if (!below(y.low, plus(s, x.high, linear->constant))) return retire(s, propagator);
    if (below(y.low, least)) TRY(at_least(s, linear->terms[1].variable, least));
    return below(most, x.high) ? at_most(s, linear->terms[0].variable, most) : SUCCEEDED;
}

/* x + constant =\= y */
Status propagate_differs(Solver *s, Propagator *propagator) {
    const Linear *linear = linear_of(propagator);
    Cell x = dereference(linear->terms[0].variable);
    Cell y = dereference(linear->terms[1].variable);
    if (is_variable(x) && is_variable(y)) return SUCCEEDED;
    retire(s, propagator);
    return is_variable(x) ? exclude(s, x, minus(s, range_of(s, y).low, linear->constant))
                          : exclude(s, y, plus(s, range_of(s, x).low, linear->constant));
}
