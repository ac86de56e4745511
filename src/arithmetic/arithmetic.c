#include "arithmetic/arithmetic.h"

#include <math.h>

#include "arithmetic/random.h"
#include "base/utf8.h"
#include "database/blame.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"

bool arithmetic_create(Engine *e) {
    const Evaluable *const tables[] = {integer_functions, number_functions};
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

Status float_result(Engine *e, double value, Cell *result) {
    if (!isfinite(value)) return evaluation_error(e, isnan(value) ? "undefined" : "float_overflow");
    *result = new_float(e, value);
    return SUCCEEDED;
}

Status to_float(Engine *e, Cell number, double *value) {
    *value = number_to_double(number);
    return is_big(number) && isinf(*value) ? evaluation_error(e, "float_overflow") : SUCCEEDED;
}

/* GMP needs a few times the size of its result. */
Status reserve_bits(Engine *e, double bits) {
    TRY(reserve(e, bits < (double)SMALL_MAXIMUM ? 4 * (size_t)(bits / 64) : SIZE_MAX));
    return allocated(e, gmp_has_room((size_t)(bits / 64)));
}

static Status apply_to_numbers(Engine *e, const Evaluable *function, Cell a, Cell b, Cell *result) {
    if (function->integral && !both_small(a, b == NO_CELL ? a : b)) {
        TRY(expect_integer(e, a));
        if (b != NO_CELL) TRY(expect_integer(e, b));
    }
    if (function->function) return function->function(e, a, b, result);
    double value;
    TRY(to_float(e, a, &value));
    return float_result(e, function->real(value), result);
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

/* For each term that is being evaluated, the work stack holds the term, the values of the operands
   so far, and how many those are. */
static Status descend(Engine *e, Cell *term, size_t base) {
    for (size_t steps = 0; !is_number(*term); steps++) {
        if (is_variable(*term)) return instantiation_error(e);
        if (UNLIKELY(steps == SUSPICIOUS_SIZE || (e->work.count - base) / 4 == SUSPICIOUS_SIZE))
            TRY(expect_acyclic(e, *term));
        if (is_string(*term) || (is_pair(*term) && !e->flags.iso)) {
            TRY(evaluate_character(e, *term, term));
            continue;
        }
        Cell functor = functor_of(*term);
        const Evaluable *function = table_get(&e->evaluables, functor);
        if (!function) return type_error(e, "evaluable", new_indicator(e, functor));
        if (function->arity == 0)
            return blame(e, function, function->function(e, NO_CELL, NO_CELL, term));
        TRY(allocated(e, vector_push(&e->work, *term) && vector_push(&e->work, 0)));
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
    Status status = evaluate_all(e, *number, base, number);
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

/* An integer that meets a float is converted first, as the standard says. */
Status compare_values(Engine *e, Cell a, Cell b, unsigned outcomes) {
    TRY(evaluate(e, a, &a));
    TRY(evaluate(e, b, &b));
    double x = is_float(a) || is_float(b) ? number_to_double(a) : compare_numbers(a, b);
    double y = is_float(a) || is_float(b) ? number_to_double(b) : 0;
    if (isinf(x) && x == y) return succeed_if(outcomes & real_outcome(compare_numbers(a, b), 0));
    return succeed_if(outcomes & real_outcome(x, y));
}
