#include "arithmetic/arithmetic.h"

#include <fenv.h>
#include <float.h>
#include <math.h>

#include "arithmetic/flags.h"
#include "arithmetic/random.h"
#include "base/utf8.h"
#include "database/blame.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"

bool arithmetic_create(Engine *e) {
    const Evaluable *const tables[] = {integer_functions, rational_functions, float_functions,
                                       number_functions};
    e->plain_float_limit = DBL_MAX;
    for (size_t index = 0; index < COUNT_OF(tables); index++) {
        for (const Evaluable *function = tables[index]; function->name; function++) {
            Cell functor = FUNCTOR_CELL(atom_named(e, function->name), function->arity);
            if (!table_put(&e->evaluables, functor, (void *)function)) return false;
        }
    }
    return true;
}

void arithmetic_free(Engine *e) {
    table_free(&e->evaluables);
    random_free(e);
}

static Status check_float(Engine *e, double value) {
    const NumberFlags *flags = &e->number_flags;
    if (isnan(value) && !flags->undefined_is_nan) return evaluation_error(e, "undefined");
    if (isinf(value) && !flags->infinite_overflow) return evaluation_error(e, "float_overflow");
    if (flags->underflow_is_error && fpclassify(value) == FP_SUBNORMAL)
        return evaluation_error(e, "float_underflow");
    return SUCCEEDED;
}

/* Processors differ in the sign that they give to not-a-number, and unification would see it. */
Status float_result(Engine *e, double value, Cell *result) {
    if (UNLIKELY(!isnormal(value))) {
        TRY(check_float(e, value));
        if (isnan(value)) value = NAN;
    }
    *result = new_float(e, value);
    return SUCCEEDED;
}

Status pole_result(Engine *e, double value, Cell *result) {
    if (!e->number_flags.infinite_quotient) return evaluation_error(e, "zero_divisor");
    *result = new_float(e, value);
    return SUCCEEDED;
}

Status to_float(Engine *e, Cell number, double *value) {
    *value = number_to_double(number);
    return is_float(number) || is_small(number) ? SUCCEEDED : check_float(e, *value);
}

Status to_floats(Engine *e, Cell a, Cell b, double *x, double *y) {
    TRY(to_float(e, a, x));
    return to_float(e, b, y);
}

/* GMP needs a few times the size of its result. */
Status reserve_bits(Engine *e, double bits) {
    TRY(reserve(e, bits < (double)SMALL_MAXIMUM ? 4 * (size_t)(bits / 64) : SIZE_MAX));
    return allocated(e, gmp_has_room((size_t)(bits / 64)));
}

static Status expect_operand(Engine *e, const Evaluable *function, Cell operand) {
    if (operand == NO_CELL || function->takes == TAKES_ROUNDING) return SUCCEEDED;
    if (function->takes == TAKES_INTEGERS) return expect_integer(e, operand);
    return is_rational(operand) ? SUCCEEDED : type_error(e, "rational", operand);
}

ALWAYS_INLINE Status compute(Engine *e, const Evaluable *function, Cell a, Cell b, Cell *result) {
    if (function->function) return function->function(e, a, b, result);
    double value;
    TRY(to_float(e, a, &value));
    return float_result(e, function->real(value), result);
}

/* The processor is in the mode for this one function only, so that no reader, writer or host ever
   runs in it. An estimate is made in the usual mode, and then moved on by one float. */
static COLD Status compute_directed(Engine *e, const Evaluable *function, Cell a, Cell b,
                                    Cell *result) {
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static const double directions[] = {NAN, INFINITY, -INFINITY, 0};
    Rounding rounding = e->number_flags.rounding;
    int usual = fegetround();
    if (function->accuracy == EXACTLY_ROUNDED) fesetround(modes[rounding]);
    Status status = compute(e, function, a, b, result);
    fesetround(usual);
    TRY(status);
    if (function->accuracy == EXACTLY_ROUNDED || !is_float(*result) ||
        !isfinite(float_value(*result)))
        return SUCCEEDED;
    double moved = nextafter(float_value(*result), directions[rounding]);
    if (function->accuracy == ESTIMATED_UP_TO_ONE && fabs(moved) > 1) return SUCCEEDED;
    return float_result(e, moved, result);
}

ALWAYS_INLINE Status apply_to_numbers(Engine *e, const Evaluable *function, Cell a, Cell b,
                                      Cell *result) {
    if (function->takes != TAKES_NUMBERS && !both_small(a, b == NO_CELL ? a : b)) {
        TRY(expect_operand(e, function, a));
        TRY(expect_operand(e, function, b));
    }
    if (UNLIKELY(e->number_flags.rounding != ROUND_TO_NEAREST))
        return compute_directed(e, function, a, b, result);
    return compute(e, function, a, b, result);
}

static Status blame(Engine *e, const Evaluable *function, Status status) {
    if (status == RAISED)
        set_error_context(e, FUNCTOR_CELL(atom_named(e, function->name), function->arity));
    return status;
}

/* "a" and [X] stand for a character's code. */
static Status evaluate_character(Engine *e, Cell term, Cell *next) {
    if (is_string(term) && string_text(term).length == 1) {
        *next = small(utf8_next(&(const char *){string_text(term).bytes}));
    } else if (is_pair(term) && tail_of(term) == NIL) {
        int32_t code = character_code(e, head_of(term));
        *next = code >= 0 ? small(code) : head_of(term);
    } else {
        return type_error(e, "[]", term);
    }
    return SUCCEEDED;
}

/* powm/3 is the one function of three operands. */
static Status modular_power(Engine *e, const Cell *operands, Cell *result) {
    BigView views[3];
    mpz_srcptr values[3];
    for (size_t index = 0; index < 3; index++) {
        TRY(expect_integer(e, operands[index]));
        if (number_sign(operands[index]) < (index == 2)) {
            return type_error(e, index == 2 ? "not_less_than_one" : "not_less_than_zero",
                              operands[index]);
        }
        values[index] = view_integer(operands[index], &views[index]);
    }
    TRY(allocated(e, gmp_has_room(mpz_size(values[0]) + 128 * mpz_size(values[2]))));
    mpz_powm(e->big, values[0], values[1], values[2]);
    return new_big_integer(e, e->big, result);
}

/* roundtoward/2 goes on as a function of the mode that it has to restore, and the value. */
static Status begin_rounding(Engine *e, Cell term) {
    int rounding;
    TRY(expect_choice(e, argument(term, 1), rounding_names, "round", &rounding));
    vector_last(&e->work) = small(e->number_flags.rounding);
    e->number_flags.rounding = (uint8_t)rounding;
    return allocated(e, vector_push(&e->work, 1));
}

static Status expect_finite_expression(Engine *e, Cell term) {
    Status status = check_acyclic(e, term);
    return status == FAILED ? type_error(e, "expression", term) : status;
}

/* For each term that is being evaluated, the work stack holds the term, the values of the operands
   so far, and how many those are. */
static Status descend(Engine *e, Cell *term, size_t base) {
    for (size_t steps = 0; !is_number(*term); steps++) {
        if (is_variable(*term)) return instantiation_error(e);
        if (UNLIKELY(steps == SUSPICIOUS_SIZE || (e->work.count - base) / 4 == SUSPICIOUS_SIZE))
            TRY(expect_finite_expression(e, *term));
        if (is_string(*term) || (is_pair(*term) && !e->flags.iso)) {
            TRY(evaluate_character(e, *term, term));
            continue;
        }
        Cell functor = functor_of(*term);
        const Evaluable *function = table_get(&e->evaluables, functor);
        if (!function) return type_error(e, "evaluable", new_indicator(e, functor));
        if (function->arity == 0)
            return blame(e, function, apply_to_numbers(e, function, NO_CELL, NO_CELL, term));
        TRY(allocated(e, vector_push(&e->work, *term) && vector_push(&e->work, 0)));
        if (UNLIKELY(function->takes == TAKES_ROUNDING))
            TRY(blame(e, function, begin_rounding(e, *term)));
        *term = argument(*term, 0);
    }
    return SUCCEEDED;
}

static Status evaluate_all(Engine *e, Cell term, size_t base, Cell *number) {
    for (size_t steps = 0;; steps++) {
        TRY(count_expanded(e, steps));
        TRY(descend(e, &term, base));
        if (e->work.count == base) break;
        size_t done = vector_last(&e->work) + 1;
        vector_last(&e->work) = term;
        Cell *operands = &e->work.items[e->work.count - done];
        Cell parent = operands[-1];
        if (done < arity_of(parent)) {
            TRY(allocated(e, vector_push(&e->work, done)));
            term = argument(parent, done);
            continue;
        }
        const Evaluable *function = table_get(&e->evaluables, functor_of(parent));
        TRY(reserve(e, FLOAT_CELLS));
        TRY(blame(e, function,
                  done == 3 ? modular_power(e, operands, &term)
                            : apply_to_numbers(e, function, operands[0],
                                               done == 2 ? operands[1] : NO_CELL, &term)));
        e->work.count -= done + 1;
    }
    *number = term;
    return SUCCEEDED;
}

Status evaluate(Engine *e, Cell expression, Cell *number) {
    *number = dereference(expression);
    if (is_number(*number)) return SUCCEEDED;
    size_t base = e->work.count;
    uint8_t rounding = e->number_flags.rounding;
    Status status = evaluate_all(e, *number, base, number);
    e->number_flags.rounding = rounding;
    e->work.count = base;
    return status;
}

static Status blame_is(Engine *e, Status status) {
    if (status == RAISED) set_error_context(e, FUNCTOR(is, 2));
    return status;
}

Status evaluate_operand(Engine *e, Cell operand, Cell *number) {
    operand = dereference(operand);
    if (is_box(operand) && !on_copy_stack(e, box_of(operand)))
        TRY(new_box(e, box_of(operand), &operand));
    return blame_is(e, evaluate(e, operand, number));
}

Status apply_function(Engine *e, const Evaluable *function, Cell a, Cell b, Cell *result) {
    if (!is_small(a)) TRY(evaluate_operand(e, a, &a));
    if (!is_small(b) && b != NO_CELL) TRY(evaluate_operand(e, b, &b));
    return blame(e, function, apply_to_numbers(e, function, a, b, result));
}

Status apply_named(Engine *e, Cell functor, Cell a, Cell b, Cell *result) {
    return apply_function(e, table_get(&e->evaluables, functor), a, b, result);
}

/* A rational number that meets a float is converted first, as the standard says. */
Status compare_values(Engine *e, Cell a, Cell b, unsigned outcomes) {
    TRY(evaluate(e, a, &a));
    TRY(evaluate(e, b, &b));
    if (is_float(a) || is_float(b)) {
        double x = number_to_double(a);
        double y = number_to_double(b);
        if (!isinf(x) || x != y) return succeed_if(outcomes & real_outcome(x, y));
    }
    return succeed_if(outcomes & real_outcome(compare_numbers(a, b), 0));
}
