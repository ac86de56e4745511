/* Arithmetic on bounds: integers of any size, and the atoms inf and sup. Small integers take the
   short way. If memory runs out, the result is zero and the solver has `raised`. */
#pragma once

#include "constraints/solver.h"

typedef Cell Bound;

#define INF ATOM(inf)
#define SUP ATOM(sup)
#define ZERO small(0)
#define ONE small(1)

typedef struct {
    Bound low;
    Bound high;
} Range;

typedef enum { DOWN, UP, TOWARD_ZERO } Rounding;

static inline void note_status(Solver *s, Status status) {
    s->raised |= status == RAISED;
}

int compare_bounds(Bound a, Bound b);
Bound wide_sum(Solver *s, Bound a, Bound b, int sign);
Bound wide_product(Solver *s, Bound a, Bound b);
Bound wide_quotient(Solver *s, Bound a, Bound b, Rounding rounding);

ALWAYS_INLINE bool is_finite(Bound bound) {
    return !is_atom(bound);
}

ALWAYS_INLINE bool below(Bound a, Bound b) {
    return LIKELY(both_small(a, b)) ? (int64_t)a < (int64_t)b : compare_bounds(a, b) < 0;
}

ALWAYS_INLINE bool same(Bound a, Bound b) {
    return a == b || (UNLIKELY(is_box(a)) && compare_bounds(a, b) == 0);
}

ALWAYS_INLINE Bound lesser(Bound a, Bound b) {
    return below(a, b) ? a : b;
}

ALWAYS_INLINE Bound greater(Bound a, Bound b) {
    return below(a, b) ? b : a;
}

/* If both are infinite, the first prevails. */
ALWAYS_INLINE Bound plus(Solver *s, Bound a, Bound b) {
    int64_t sum;
    bool fits = both_small(a, b) && !__builtin_add_overflow((int64_t)a, (int64_t)(b - ZERO), &sum);
    return LIKELY(fits) ? (Bound)sum : wide_sum(s, a, b, 1);
}

ALWAYS_INLINE Bound minus(Solver *s, Bound a, Bound b) {
    int64_t sum;
    bool fits = both_small(a, b) && !__builtin_sub_overflow((int64_t)a, (int64_t)(b - ZERO), &sum);
    return LIKELY(fits) ? (Bound)sum : wide_sum(s, a, b, -1);
}

ALWAYS_INLINE Bound negated(Solver *s, Bound bound) {
    return minus(s, ZERO, bound);
}

ALWAYS_INLINE Bound magnitude(Solver *s, Bound bound) {
    return below(bound, ZERO) ? negated(s, bound) : bound;
}

/* Zero times anything is zero. */
ALWAYS_INLINE Bound times(Solver *s, Bound a, Bound b) {
    int64_t product;
    bool fits =
        both_small(a, b) && !__builtin_mul_overflow(small_value(a), (int64_t)(b - ZERO), &product);
    return LIKELY(fits) ? (Bound)product + ZERO : wide_product(s, a, b);
}

/* The divisor is positive. Anything over sup is zero. */
ALWAYS_INLINE Bound divided(Solver *s, Bound a, Bound b, Rounding rounding) {
    if (b == ONE) return a;
    if (UNLIKELY(!both_small(a, b) || b == ZERO)) return wide_quotient(s, a, b, rounding);
    int64_t quotient = small_value(a) / small_value(b);
    int64_t rest = small_value(a) % small_value(b);
    return small(quotient - (rounding == DOWN && rest < 0) + (rounding == UP && rest > 0));
}

/* Of a finite bound and a positive one. */
static inline Bound residue(Solver *s, Bound a, Bound b) {
    return minus(s, a, times(s, b, divided(s, a, b, DOWN)));
}

ALWAYS_INLINE Range scaled(Solver *s, Range range, Bound factor) {
    Bound low = times(s, range.low, factor);
    Bound high = times(s, range.high, factor);
    return below(factor, ZERO) ? (Range){high, low} : (Range){low, high};
}

#define NO_RANGE ((Range){SUP, INF})

static inline Range hull(Range a, Range b) {
    return (Range){lesser(a.low, b.low), greater(a.high, b.high)};
}

static inline bool is_empty(Range range) {
    return below(range.high, range.low);
}

/* An evaluable function of the engine's. */
Bound applied(Solver *s, Cell functor, Bound a, Bound b);

/* The base and the exponent are not negative. A power too large to be worth having gives way to a
   rougher bound, on the side that the rounding says. */
Bound raised_to(Solver *s, Bound base, Bound exponent, Rounding rounding);

/* The degree is positive, and odd if the bound is negative. */
Bound root(Solver *s, Bound bound, Bound degree, Rounding rounding);

/* No integer lies between this and the logarithm, on the side that the rounding says. The bound is
   finite and positive, and the base finite and at least two. */
Bound logarithm(Bound bound, Bound base, Rounding rounding);
