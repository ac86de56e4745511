/* Making terms, taking them apart, and how long handles last. */
#include <fenv.h>

#include "check.h"

static void test_making(cq_engine *engine) {
    cq_term variable = cq_new_var(engine);
    cq_term parts[] = {
        cq_new_int(engine, INT64_MIN),
        cq_new_big_int(engine, "-36893488147419103232"),
        cq_new_float(engine, 0.1),
        cq_new_atom(engine, "Año"),
        cq_new_string(engine, "a \"b\""),
        cq_new_cons(engine, cq_new_int(engine, 1), cq_new_list(engine, 0, NULL)),
    };
    cq_term term = cq_new_compound(engine, "f", 6, parts);
    CHECK(written(engine, term,
                  "f(-9223372036854775808,-36893488147419103232,0.1,'Año',\"a \\\"b\\\"\",[1])"));
    CHECK(written(engine, cq_new_list(engine, 2, &parts[2]), "[0.1,'Año']"));
    CHECK(written(engine, cq_parse(engine, "1 + 2 * 3"), "1+2*3"));
    CHECK(written(engine, cq_parse(engine, "t{b:[1], a:{|string||text|}}"), "t{a:\"text\",b:[1]}"));

    const cq_kind kinds[] = {CQ_INTEGER, CQ_INTEGER, CQ_FLOAT, CQ_ATOM, CQ_STRING, CQ_LIST};
    for (size_t index = 0; index < 6; index++)
        CHECK(cq_kind_of(engine, cq_arg(engine, term, index + 1)) == kinds[index]);
    CHECK(cq_kind_of(engine, term) == CQ_COMPOUND && cq_kind_of(engine, variable) == CQ_VARIABLE);
}

static void test_rationals(cq_engine *engine) {
    cq_term four = cq_new_int(engine, 4);
    cq_term fraction = cq_new_rational(engine, four, cq_new_int(engine, -6));
    cq_term above = CQ_NO_TERM;
    cq_term below = CQ_NO_TERM;
    double real = 0;
    CHECK(cq_kind_of(engine, fraction) == CQ_RATIONAL && written(engine, fraction, "-2r3"));
    CHECK(cq_get_float(engine, fraction, &real) == CQ_TRUE && real == -2.0 / 3);
    CHECK(cq_get_rational(engine, fraction, &above, &below) == CQ_TRUE &&
          written(engine, above, "-2") && written(engine, below, "3"));
    CHECK(cq_get_rational(engine, four, &above, &below) == CQ_TRUE && written(engine, below, "1"));
    CHECK(cq_kind_of(engine, cq_new_rational(engine, four, four)) == CQ_INTEGER);
    CHECK(cq_new_rational(engine, four, cq_new_int(engine, 0)) == CQ_NO_TERM);
    CHECK(cq_new_rational(engine, fraction, four) == CQ_NO_TERM);
    CHECK(says(engine, cq_get_rational(engine, cq_new_float(engine, 0.5), &above, &below),
               "rational"));
    CHECK(says(engine, cq_get_int(engine, fraction, &(int64_t){0}), "expected an integer"));
}

static cq_status rounds_to_nearest(cq_engine *engine, const cq_term *args, void *data) {
    return fegetround() == FE_TONEAREST ? CQ_TRUE : CQ_FALSE;
}

static void test_rounding_stays_inside(cq_engine *engine) {
    CHECK(cq_define(engine, "rounds_to_nearest", 0, rounds_to_nearest, NULL) == CQ_TRUE);
    CHECK(holds(engine,
                "set_prolog_flag(float_rounding, to_positive), 1 / 3.0 > 0.3333333333333333, "
                "rounds_to_nearest, catch(_ is 1.0e308 * 10, _, true)"));
    CHECK(fegetround() == FE_TONEAREST);
    CHECK(holds(engine, "set_prolog_flag(float_rounding, to_nearest)"));
}

static void test_getting(cq_engine *engine) {
    int64_t integer = 0;
    double real = 0;
    const char *text = NULL;
    size_t size = 0;
    CHECK(cq_get_int(engine, cq_new_int(engine, INT64_MAX), &integer) == CQ_TRUE &&
          integer == INT64_MAX);
    CHECK(cq_get_float(engine, cq_new_int(engine, 3), &real) == CQ_TRUE && real == 3.0);
    CHECK(cq_get_text(engine, cq_new_atom_n(engine, "a\0b", 3), &text, &size) == CQ_TRUE &&
          size == 3 && text[2] == 'b');
    CHECK(cq_get_text(engine, cq_parse(engine, "[h, i]"), &text, NULL) == CQ_TRUE &&
          same(text, "hi"));
    CHECK(cq_get_functor(engine, cq_parse(engine, "a - b"), &text, &size) == CQ_TRUE &&
          same(text, "-") && size == 2);

    cq_term list = cq_parse(engine, "[1, 2, 3]");
    int64_t sum = 0;
    for (cq_term head; cq_get_cons(engine, list, &head, &list) == CQ_TRUE; sum += integer)
        cq_get_int(engine, head, &integer);
    CHECK(sum == 6);
}

static void test_mistakes(cq_engine *engine) {
    int64_t integer;
    cq_term part;
    CHECK(says(engine, cq_get_int(engine, cq_new_atom(engine, "a"), &integer),
               "expected an integer, but found a"));
    CHECK(says(engine, cq_get_int(engine, cq_new_var(engine), &integer), "unbound"));
    CHECK(says(engine, cq_get_int(engine, cq_parse(engine, "9223372036854775808"), &integer),
               "int64"));
    CHECK(
        says(engine, cq_get_cons(engine, cq_new_int(engine, 1), &part, &part), "expected a list"));
    CHECK(cq_arg(engine, cq_parse(engine, "f(a)"), 2) == CQ_NO_TERM);
    CHECK(cq_new_big_int(engine, "12x") == CQ_NO_TERM);
    CHECK(cq_new_big_int(engine, "1 2") == CQ_NO_TERM);
    CHECK(written(engine, cq_new_big_int(engine, " 12\n"), "12"));

    /* The first trouble comes out of any nest of calls. */
    part = cq_parse(engine, "f(");
    CHECK(
        says(engine, cq_call(engine, cq_new_compound(engine, "print", 1, &part)), "never closed"));
    CHECK(
        written(engine, cq_arg(engine, cq_exception(engine), 1), "syntax_error(unclosed_bracket)"));
}

static void test_unifying(cq_engine *engine) {
    cq_term pair = cq_parse(engine, "p(X, X)");
    int order = 0;
    CHECK(cq_unify(engine, pair, cq_parse(engine, "p(1, 2)")) == CQ_FALSE);
    CHECK(cq_kind_of(engine, cq_arg(engine, pair, 1)) == CQ_VARIABLE);
    CHECK(cq_unify_string(engine, cq_arg(engine, pair, 1), "s") == CQ_TRUE &&
          written(engine, pair, "p(\"s\",\"s\")"));
    CHECK(cq_unify_atom(engine, cq_arg(engine, pair, 2), "s") == CQ_FALSE);
    CHECK(cq_unify_float(engine, cq_new_float(engine, 2.5), 2.5) == CQ_TRUE);
    CHECK(cq_compare(engine, cq_new_int(engine, 9), pair, &order) == CQ_TRUE && order == -1);
}

static void test_handles(cq_engine *engine) {
    cq_scope scope = cq_scope_open(engine);
    cq_term garbage = cq_parse(engine, "[a, b, c, d, e, f, g, h]");
    cq_scope_close(engine, scope);
    cq_term kept = cq_parse(engine, "kept(\"text\", 1.5, rare_atom)");
    CHECK(cq_kind_of(engine, garbage) == CQ_INVALID &&
          strstr(cq_error_message(engine), "after its end"));
    CHECK(holds(engine, "numlist(1, 500000, L), garbage_collect_atoms, sum_list(L, _)"));
    CHECK(written(engine, kept, "kept(\"text\",1.5,rare_atom)"));
}

static void count_finalising(void *counter) {
    ++*(int *)counter;
}

static void test_pointers(void) {
    static const cq_pointer_type counter = {"counter", count_finalising};
    static const cq_pointer_type other = {"other", NULL};
    cq_engine *engine = cq_new(NULL);
    int dropped = 0;
    int stored = 0;
    void *pointer = NULL;

    cq_scope scope = cq_scope_open(engine);
    cq_term term = cq_new_pointer(engine, &counter, &dropped);
    CHECK(cq_kind_of(engine, term) == CQ_POINTER && written(engine, term, "<counter>(1)"));
    CHECK(cq_get_pointer(engine, term, &counter, &pointer) == CQ_TRUE && pointer == &dropped);
    CHECK(says(engine,
               cq_get_pointer(engine, cq_new_atom(engine, "<counter>(1)"), &counter, &pointer),
               "expected a counter"));
    CHECK(cq_get_pointer(engine, cq_new_pointer(engine, &other, NULL), &counter, &pointer) ==
          CQ_ERROR);
    term = cq_new_pointer(engine, &counter, &stored);
    term = cq_new_compound(engine, "stored", 1, &term);
    CHECK(cq_call(engine, cq_new_compound(engine, "assertz", 1, &term)) == CQ_TRUE);
    CHECK(holds(engine, "garbage_collect_atoms") && dropped == 0);
    cq_scope_close(engine, scope);

    CHECK(holds(engine, "garbage_collect_atoms, stored(P), blob(P, counter)") && dropped == 1 &&
          stored == 0);
    cq_free(engine);
    CHECK(dropped == 1 && stored == 1);
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    test_making(engine);
    test_rationals(engine);
    test_rounding_stays_inside(engine);
    test_getting(engine);
    test_mistakes(engine);
    test_unifying(engine);
    test_handles(engine);
    cq_free(engine);
    test_pointers();
    return 0;
}
