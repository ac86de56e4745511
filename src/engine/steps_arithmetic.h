/* The instructions of arithmetic. Each tries small integers, then floats, and leaves the rest to
   the evaluator: its operands may be any expressions. */
#pragma once

#include <math.h>

#include "arithmetic/arithmetic.h"
#include "engine/step.h"
#include "term/atom.h"

typedef struct {
    Cell a;
    Cell b;
} Operands;

ALWAYS_INLINE Operands operands(const Machine *m) {
    Cell a = CELL(1);
    Cell b = CELL(2);
    return LIKELY(both_small(a, b)) ? (Operands){a, b} : (Operands){dereference(a), dereference(b)};
}

/* Eight times the value. Sums, differences and order carry over, and so does overflow. */
ALWAYS_INLINE int64_t scaled(Cell integer) {
    return (int64_t)(integer - TAG_INTEGER);
}

ALWAYS_INLINE bool is_real(Cell term) {
    return is_float(term) || is_small(term);
}

/* Whether the operation is one on floats. */
ALWAYS_INLINE bool are_real(Operands x) {
    return !both_small(x.a, x.b) && is_real(x.a) && is_real(x.b);
}

ALWAYS_INLINE double real(Cell term) {
    return is_small(term) ? (double)small_value(term) : float_value(term);
}

ALWAYS_INLINE Step give(Machine *m, Cell result) {
    CELL(3) = result;
    return NEXT;
}

/* Inside an expression a float stays in the float register that goes with its operand register.
   Only the final result is boxed on the copy stack. */
ALWAYS_INLINE Step give_float(Machine *m, Cell *target, double value) {
    ptrdiff_t operand = target - &m->e->registers[FIRST_OPERAND_REGISTER];
    *target = float_at(operand >= 0 ? m->e->floats[operand] : m->top, value);
    if (operand < 0) m->top += FLOAT_CELLS;
    return NEXT;
}

/* Whether the flags of arithmetic have nothing to say about a result. */
ALWAYS_INLINE bool is_plain_float(const Machine *m, double value) {
    return fabs(value) <= m->e->plain_float_limit;
}

ALWAYS_INLINE Step compute_slowly(Machine *m, Cell functor) {
    return ATTEMPT(apply_named(m->e, functor, CELL(1), CELL(2), &CELL(3)));
}

/* `value` is only looked at if the operands are real. */
#define COMPUTE_REAL(functor, value)                                          \
    (are_real(x) && is_plain_float(m, value) ? give_float(m, &CELL(3), value) \
                                             : compute_slowly(m, functor))

STEP(add) {
    Operands x = operands(m);
    int64_t sum;
    if (LIKELY(both_small(x.a, x.b) && !__builtin_add_overflow((int64_t)x.a, scaled(x.b), &sum))) {
        return give(m, (Cell)sum);
    }
    return COMPUTE_REAL(FUNCTOR(plus, 2), real(x.a) + real(x.b));
}

STEP(subtract) {
    Operands x = operands(m);
    int64_t difference;
    if (LIKELY(both_small(x.a, x.b) &&
               !__builtin_sub_overflow((int64_t)x.a, scaled(x.b), &difference))) {
        return give(m, (Cell)difference);
    }
    return COMPUTE_REAL(FUNCTOR(minus, 2), real(x.a) - real(x.b));
}

STEP(multiply) {
    Operands x = operands(m);
    int64_t product;
    if (LIKELY(both_small(x.a, x.b) &&
               !__builtin_mul_overflow(small_value(x.a), scaled(x.b), &product))) {
        return give(m, (Cell)product + TAG_INTEGER);
    }
    return COMPUTE_REAL(FUNCTOR(star, 2), real(x.a) * real(x.b));
}

STEP(divide) {
    Operands x = operands(m);
    return COMPUTE_REAL(FUNCTOR(slash, 2), real(x.a) / real(x.b));
}

ALWAYS_INLINE bool has_positive_divisor(Operands x) {
    return both_small(x.a, x.b) && small_value(x.b) > 0;
}

STEP(quotient) {
    Operands x = operands(m);
    if (LIKELY(has_positive_divisor(x))) return give(m, small(small_value(x.a) / small_value(x.b)));
    return compute_slowly(m, FUNCTOR(slashes, 2));
}

STEP(modulo) {
    Operands x = operands(m);
    if (UNLIKELY(!has_positive_divisor(x))) return compute_slowly(m, FUNCTOR(mod, 2));
    int64_t remainder = small_value(x.a) % small_value(x.b);
    return give(m, small(remainder < 0 ? remainder + small_value(x.b) : remainder));
}

STEP(bit_and) {
    Operands x = operands(m);
    return LIKELY(both_small(x.a, x.b)) ? give(m, x.a & x.b)
                                        : compute_slowly(m, FUNCTOR(bit_and, 2));
}

STEP(bit_or) {
    Operands x = operands(m);
    return LIKELY(both_small(x.a, x.b)) ? give(m, x.a | x.b)
                                        : compute_slowly(m, FUNCTOR(bit_or, 2));
}

ALWAYS_INLINE bool is_short_shift(Operands x) {
    return both_small(x.a, x.b) && (uint64_t)small_value(x.b) < 63;
}

STEP(shift_left) {
    Operands x = operands(m);
    int64_t product;
    if (LIKELY(is_short_shift(x) &&
               !__builtin_mul_overflow(scaled(x.a), (int64_t)1 << small_value(x.b), &product))) {
        return give(m, (Cell)product + TAG_INTEGER);
    }
    return compute_slowly(m, FUNCTOR(shift_left, 2));
}

STEP(shift_right) {
    Operands x = operands(m);
    if (LIKELY(is_short_shift(x))) return give(m, small(small_value(x.a) >> small_value(x.b)));
    return compute_slowly(m, FUNCTOR(shift_right, 2));
}

STEP(evaluate) {
    Cell term = VALUE(1);
    CELL(2) = term;
    return is_small(term) ? NEXT : ATTEMPT(evaluate_operand(m->e, term, &CELL(2)));
}

STEP(function_1) {
    const Evaluable *function = m->pc[1].function;
    Cell a = VALUE(2);
    double value = function->real && is_real(a) ? function->real(real(a)) : NAN;
    if (is_plain_float(m, value)) return give_float(m, &CELL(3), value);
    return ATTEMPT(apply_function(m->e, function, a, NO_CELL, &CELL(3)));
}

STEP(function_2) {
    return ATTEMPT(apply_function(m->e, m->pc[1].function, CELL(2), CELL(3), &CELL(4)));
}

/* Not-a-number makes a comparison of floats false, and its negation true. */
ALWAYS_INLINE Step compare_slowly(Machine *m, Operands x, unsigned outcomes) {
    if (is_float(x.a) && is_float(x.b)) {
        return pass_if(m, outcomes & real_outcome(float_value(x.a), float_value(x.b)), 3);
    }
    Step step = ATTEMPT(compare_values(m->e, x.a, x.b, outcomes));
    return step == THROW ? THROW : pass_if(m, step == NEXT, 3);
}

#define COMPARE(operator, outcomes)                                                             \
    Operands x = operands(m);                                                                   \
    if (LIKELY(both_small(x.a, x.b))) return pass_if(m, (int64_t)x.a operator(int64_t) x.b, 3); \
    return compare_slowly(m, x, outcomes)

STEP(less) {
    COMPARE(<, BELOW);
}

STEP(at_most) {
    COMPARE(<=, BELOW | EQUAL);
}

STEP(same_value) {
    COMPARE(==, EQUAL);
}

STEP(other_value) {
    COMPARE(!=, BELOW | ABOVE | UNORDERED);
}

/* The labels are for below, equal, above, and anything that takes evaluating. */
STEP(switch_order) {
    Operands x = operands(m);
    unsigned outcome = UNORDERED;
    if (LIKELY(both_small(x.a, x.b))) {
        outcome = (int64_t)x.a < (int64_t)x.b ? BELOW : x.a == x.b ? EQUAL : ABOVE;
    } else if (is_float(x.a) && is_float(x.b)) {
        outcome = real_outcome(float_value(x.a), float_value(x.b));
    }
    if (outcome == BELOW) return go_to(m, m->pc[3].label);
    if (outcome == ABOVE) return go_to(m, m->pc[5].label);
    if (LIKELY(outcome == EQUAL)) return go_to(m, m->pc[4].label);
    return go_to(m, m->pc[6].label);
}
