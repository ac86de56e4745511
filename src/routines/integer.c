/* Relations between numbers, and the state of the random generator. */
#include <math.h>

#include "arithmetic/arithmetic.h"
#include "arithmetic/random.h"
#include "routines/routines.h"

static Status between_3(Engine *e, const Cell *args) {
    bool endless =
        is_atom(args[1]) && (atom_is(e, args[1], "inf") || atom_is(e, args[1], "infinite"));
    Cell low = args[3] == NO_CELL ? args[0] : args[3];
    TRY(expect_integer(e, low));
    if (!endless) TRY(expect_integer(e, args[1]));
    if (!is_variable(args[2])) {
        TRY(expect_integer(e, args[2]));
        return succeed_if(compare_numbers(low, args[2]) <= 0 &&
                          (endless || compare_numbers(args[2], args[1]) <= 0));
    }
    int order = endless ? -1 : compare_numbers(low, args[1]);
    if (order > 0) return FAILED;
    if (order < 0) {
        Cell next;
        TRY(add_numbers(e, low, small(1), &next));
        *retry_later(e, args, 1) = next;
    }
    bind(e, args[2], low);
    return SUCCEEDED;
}

static Status expect_natural(Engine *e, Cell term) {
    TRY(expect_integer(e, term));
    return number_sign(term) < 0 ? domain_error(e, "not_less_than_zero", term) : SUCCEEDED;
}

static Status unify_result(Engine *e, Cell term, Function *function, Cell a, Cell b) {
    Cell result;
    TRY(function(e, a, b, &result));
    return unify(e, term, result);
}

static Status succ_2(Engine *e, const Cell *args) {
    if (is_variable(args[0]) && is_variable(args[1])) return instantiation_error(e);
    if (!is_variable(args[0])) TRY(expect_natural(e, args[0]));
    if (!is_variable(args[1])) TRY(expect_natural(e, args[1]));
    if (!is_variable(args[0])) return unify_result(e, args[1], add_numbers, args[0], small(1));
    return args[1] == small(0) ? FAILED
                               : unify_result(e, args[0], subtract_numbers, args[1], small(1));
}

static Status plus_3(Engine *e, const Cell *args) {
    if (is_variable(args[0]) + is_variable(args[1]) + is_variable(args[2]) > 1)
        return instantiation_error(e);
    for (size_t index = 0; index < 3; index++) {
        if (!is_variable(args[index])) TRY(expect_integer(e, args[index]));
    }
    if (is_variable(args[0])) return unify_result(e, args[0], subtract_numbers, args[2], args[1]);
    if (is_variable(args[1])) return unify_result(e, args[1], subtract_numbers, args[2], args[0]);
    return unify_result(e, args[2], add_numbers, args[0], args[1]);
}

static Status nth_integer_root_and_remainder_4(Engine *e, const Cell *args) {
    int64_t degree;
    TRY(expect_clamped(e, args[0], &degree));
    TRY(expect_integer(e, args[1]));
    if (degree < 1) return domain_error(e, "not_less_than_one", args[0]);
    if (number_sign(args[1]) < 0 && degree % 2 == 0) return evaluation_error(e, "undefined");
    BigView view;
    Cell root;
    Cell power;
    TRY(allocated(e, gmp_has_room(mpz_size(view_integer(args[1], &view)))));
    mpz_root(e->big, view_integer(args[1], &view), (unsigned long)degree);
    TRY(new_big_integer(e, e->big, &root));
    TRY(integer_power(e, root, args[0], &power));
    TRY(unify(e, args[2], root));
    return unify_result(e, args[3], subtract_numbers, args[1], power);
}

static Status functions_1(Engine *e, const Cell *args) {
    ListBuilder functions = EMPTY_LIST;
    FOR_EACH_ENTRY(entry, &e->evaluables) {
        Cell head = functor_name(entry->key);
        if (functor_arity(entry->key) > 0) TRY(new_general_term(e, entry->key, &head));
        TRY(list_add(e, &functions, head));
    }
    return unify(e, args[0], functions.list);
}

static Status is_function_1(Engine *e, const Cell *args) {
    return succeed_if(is_callable(args[0]) && table_find(&e->evaluables, functor_of(args[0])));
}

static Status float_class_2(Engine *e, const Cell *args) {
    if (!is_float(args[0])) return wrong_type(e, "float", args[0]);
    switch (fpclassify(float_value(args[0]))) {
    case FP_NAN: return unify_atom(e, args[1], "nan");
    case FP_INFINITE: return unify_atom(e, args[1], "infinite");
    case FP_ZERO: return unify_atom(e, args[1], "zero");
    case FP_SUBNORMAL: return unify_atom(e, args[1], "subnormal");
    default: return unify_atom(e, args[1], "normal");
    }
}

static Status float_parts_4(Engine *e, const Cell *args) {
    double value;
    int exponent = 0;
    if (!is_number(args[0])) return wrong_type(e, "number", args[0]);
    TRY(to_float(e, args[0], &value));
    TRY(unify(e, args[1], new_float(e, isfinite(value) ? frexp(value, &exponent) : value)));
    TRY(unify_size(e, args[2], 2));
    return unify_constant(e, args[3], small(exponent));
}

static Status set_random_1(Engine *e, const Cell *args) {
    Cell name;
    Cell value;
    if (!get_option(e, args[0], &name, &value)) return wrong_type(e, "random_option", args[0]);
    if (atom_is(e, name, "state")) return random_set_state(e, value);
    if (!atom_is(e, name, "seed")) return domain_error(e, "random_option", args[0]);
    if (atom_is(e, value, "random")) return random_seed(e, NULL);
    if (!is_number(value)) return wrong_type(e, "seed", value);
    uint64_t seed =
        is_box(value) ? hash_bytes(box_of(value), box_size(box_of(value)) * sizeof(Cell)) : value;
    return random_seed(e, &seed);
}

static Status random_property_1(Engine *e, const Cell *args) {
    Cell state;
    TRY(random_state(e, &state));
    return unify(e, args[0], NAMED(e, "state", state));
}

const Routine integer_routines[] = {
    {"between", 3, between_3, CONTROL},
    {"succ", 2, succ_2},
    {"plus", 3, plus_3},
    {"nth_integer_root_and_remainder", 4, nth_integer_root_and_remainder_4},
    {"float_class", 2, float_class_2},
    {"float_parts", 4, float_parts_4},
    {"set_random", 1, set_random_1},
    {"random_property", 1, random_property_1},
    {"$functions", 1, functions_1},
    {"$is_function", 1, is_function_1},
    {0},
};
