/* The exception that an engine holds, and its message. */
#include "check.h"

static cq_status succeed(cq_engine *engine, const cq_term *args, void *data) {
    return CQ_TRUE;
}

static void test_holding(cq_engine *engine) {
    cq_define(engine, "succeed", 0, succeed, NULL);
    CHECK(same(cq_error_message(engine), "") && cq_exception(engine) == CQ_NO_TERM);
    CHECK(cq_run(engine, "throw(held)") == CQ_ERROR);
    CHECK(holds(engine, "succeed, catch(throw(caught), _, true)") &&
          written(engine, cq_exception(engine), "held"));
    CHECK(cq_run(engine, "halt(3)") == CQ_ERROR && holds(engine, "succeed") &&
          cq_halted(engine, NULL) == CQ_TRUE && says(engine, CQ_ERROR, "status 3"));
}

/* Asks for a message again and again; if its argument is an atom, until a signal comes. */
static cq_status keep_asking(cq_engine *engine, const cq_term *args, void *data) {
    bool waits = cq_kind_of(engine, args[0]) == CQ_ATOM;
    cq_error(engine, "own");
    for (int round = 0; waits ? cq_signal_pending(engine) == CQ_FALSE : round < 100; round++) {
        if (!same(cq_error_message(engine), "own")) return CQ_FALSE;
    }
    return CQ_TRUE;
}

static void test_signals_wait(cq_engine *engine) {
    cq_run(engine, "atom_length(_, _)");
    cq_interrupt(engine);
    CHECK(says(engine, CQ_ERROR, "atom_length/2"));
    CHECK(says(engine, cq_run(engine, "true"), "interrupted") && holds(engine, "true"));

    cq_define(engine, "keep_asking", 1, keep_asking, NULL);
    CHECK(holds(engine, "call_with_inference_limit((keep_asking(_), repeat, fail), 100, Result), "
                        "Result == inference_limit_exceeded"));
    CHECK(holds(engine, "catch(call_with_time_limit(0.02, (keep_asking(on), repeat, fail)), "
                        "time_limit_exceeded, true)"));
}

static void test_place(cq_engine *engine) {
    cq_consult_text(engine, "outer :- inner(0), done.\n\ninner(N) :- _ is 1 / N, done.\ndone.\n"
                            "other :- catch(elsewhere, _, true).\nelsewhere :- throw(a), done.\n");
    CHECK(cq_run(engine, "outer") == CQ_ERROR && holds(engine, "other"));
    for (int round = 0; round < 2; round++) {
        CHECK(says(engine, CQ_ERROR,
                   "division by zero\nin inner/1 at text-1:3\ncalled from outer/0 at text-1:1"));
    }
    CHECK(cq_error(engine, "from C") == CQ_ERROR && same(cq_error_message(engine), "from C"));
}

static void test_text(cq_engine *engine) {
    CHECK(says(engine, cq_run(engine, "assertz(ran). fail."), "syntax error") &&
          !holds(engine, "current_predicate(ran/0)"));
    CHECK(says(engine, cq_run(engine, "true. end_of_file"), "syntax error"));
    CHECK(says(engine, cq_run(engine, "true. )"), "syntax error"));
    CHECK(cq_parse(engine, "a. b") == CQ_NO_TERM && says(engine, CQ_ERROR, "syntax error"));
    CHECK(holds(engine, "true. % a comment\n /* another */ \n") && holds(engine, "true % too"));
}

static void test_too_many_queries(cq_engine *engine) {
    cq_query *queries[203];
    for (int index = 0; index < 199; index++) queries[index] = cq_query_open(engine, "true");
    queries[199] = cq_query_open(engine, "call_cleanup(repeat, assertz(cleaned))");
    CHECK(cq_query_next(queries[199]) == CQ_TRUE);
    for (int index = 200; index < 203; index++) {
        queries[index] = cq_query_open(engine, "X = 1");
        CHECK(queries[index] && says(engine, cq_query_next(queries[index]), "nested too deeply"));
    }
    CHECK(cq_query_var(queries[200], "X") == CQ_NO_TERM &&
          written(engine, cq_arg(engine, cq_exception(engine), 1), "resource_error(c_stack)"));
    for (int index = 203; index-- > 0;) cq_query_close(queries[index]);
    CHECK(holds(engine, "cleaned"));
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    test_holding(engine);
    test_signals_wait(engine);
    test_place(engine);
    test_text(engine);
    test_too_many_queries(engine);
    cq_free(engine);
    return 0;
}
