/* Unifying a constrained variable. */
#include "check.h"

/* The first argument of the first goal, after running the goals. */
static cq_term constrained(cq_engine *engine, const char *goals) {
    cq_term goal = cq_parse(engine, goals);
    cq_term variable = cq_arg(engine, cq_arg(engine, goal, 1), 1);
    return cq_call(engine, goal) == CQ_TRUE ? variable : CQ_NO_TERM;
}

static void test_outside_queries(cq_engine *engine) {
    cq_term x = constrained(engine, "dif(X, a), dif(X, 1), dif(X, 1.5), dif(X, \"s\")");
    CHECK(cq_unify_atom(engine, x, "a") == CQ_FALSE && cq_unify_int(engine, x, 1) == CQ_FALSE);
    CHECK(cq_unify_float(engine, x, 1.5) == CQ_FALSE &&
          cq_unify_string(engine, x, "s") == CQ_FALSE);
    cq_term y = cq_new_var(engine);
    CHECK(cq_unify(engine, cq_new_cons(engine, y, x), cq_parse(engine, "[1|a]")) == CQ_FALSE);
    CHECK(cq_kind_of(engine, x) == CQ_VARIABLE && cq_kind_of(engine, y) == CQ_VARIABLE);
    CHECK(holds(engine, "true"));
    CHECK(cq_unify_atom(engine, x, "b") == CQ_TRUE && written(engine, x, "b"));

    x = constrained(engine, "freeze(X, throw(thawed)), true");
    CHECK(says(engine, cq_unify_int(engine, x, 1), "thawed") && holds(engine, "true"));
    CHECK(cq_kind_of(engine, x) == CQ_VARIABLE);
}

static void test_in_a_query(cq_engine *engine) {
    holds(engine, "use_module(library(clpfd))");
    cq_query *query = cq_query_open(engine, "member(N, [1, 2]), X in 1..5, Y #= X + N");
    cq_term x = cq_query_var(query, "X");
    cq_term y = cq_query_var(query, "Y");
    CHECK(cq_query_next(query) == CQ_TRUE && cq_unify_int(engine, x, 6) == CQ_FALSE);
    CHECK(cq_unify_int(engine, x, 5) == CQ_TRUE && written(engine, y, "6"));
    CHECK(cq_query_next(query) == CQ_TRUE && cq_kind_of(engine, y) == CQ_VARIABLE);
    CHECK(cq_unify_int(engine, y, 7) == CQ_TRUE && written(engine, x, "5"));
    cq_query_close(query);
}

/* Binds its argument, and then does each thing that runs a query. */
static cq_status bind_then_ask(cq_engine *engine, const cq_term *args, void *data) {
    cq_status status = cq_unify_atom(engine, args[0], "a");
    bool unaffected = holds(engine, "garbage_collect") && cq_run(engine, "fail") == CQ_FALSE &&
                      says(engine, cq_run(engine, "throw(own)"), "own");
    return unaffected ? status : cq_error(engine, "the constraint decided another query");
}

static void test_in_a_routine(cq_engine *engine) {
    cq_define(engine, "bind_then_ask", 1, bind_then_ask, NULL);
    CHECK(cq_run(engine, "dif(X, a), bind_then_ask(X)") == CQ_FALSE);
    CHECK(holds(engine, "dif(X, b), bind_then_ask(X), X == a"));
    CHECK(holds(engine, "dif(X, a), ( bind_then_ask(X) -> fail ; var(X) )"));
    CHECK(holds(engine, "findall(Y, (freeze(X, member(Y, [1, 2])), bind_then_ask(X)), [1, 2])"));
    cq_consult_text(engine, "compiled(X) :- dif(X, a), bind_then_ask(X), !.  compiled(other).");
    CHECK(holds(engine, "compiled(X), X == other"));
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    test_outside_queries(engine);
    test_in_a_query(engine);
    test_in_a_routine(engine);
    cq_free(engine);
    return 0;
}
