/* Queries, loading, limits and redirected streams. */
#include "check.h"

static bool answers(cq_engine *engine, cq_query *query, const char *name, const char *expected) {
    return cq_query_next(query) == CQ_TRUE && written(engine, cq_query_var(query, name), expected);
}

static void test_answers(cq_engine *engine) {
    cq_query *query = cq_query_open(engine, "member(X, [a, f(Y)]), Y = 1");
    CHECK(answers(engine, query, "X", "a"));
    cq_term during = cq_new_int(engine, 1);
    CHECK(answers(engine, query, "X", "f(1)"));
    CHECK(cq_kind_of(engine, during) == CQ_INVALID);
    CHECK(cq_query_next(query) == CQ_FALSE);
    CHECK(cq_query_next(query) == CQ_FALSE);
    CHECK(cq_query_var(query, "Z") == CQ_NO_TERM && strstr(cq_error_message(engine), "'Z'"));
    cq_query_close(query);

    CHECK(cq_run(engine, "Dict = _{a: 1}, Dict.a == 1") == CQ_TRUE);
    CHECK(says(engine, cq_run(engine, "foo bar"), "syntax error"));
    CHECK(says(engine, cq_run(engine, "X is 1 / 0"), "division by zero"));
    CHECK(cq_run(engine, "throw(ball(1))") == CQ_ERROR &&
          written(engine, cq_exception(engine), "ball(1)"));
}

static void test_ending(cq_engine *engine) {
    cq_term goal = cq_parse(engine, "call_cleanup(between(1, 3, X), assertz(cleaned))");
    cq_term x = cq_arg(engine, cq_arg(engine, goal, 1), 3);
    cq_query *query = cq_query_open_term(engine, goal);
    CHECK(cq_query_next(query) == CQ_TRUE && written(engine, x, "1"));
    cq_query_close(query);
    CHECK(cq_kind_of(engine, x) == CQ_VARIABLE && holds(engine, "retract(cleaned)"));

    query = cq_query_open_term(engine, goal);
    cq_query_next(query);
    CHECK(cq_query_next(query) == CQ_TRUE && cq_query_cut(query) == CQ_TRUE);
    CHECK(written(engine, x, "2") && holds(engine, "retract(cleaned)"));

    query = cq_query_open(engine, "call_cleanup(repeat, throw(from_handler))");
    CHECK(cq_query_next(query) == CQ_TRUE && says(engine, cq_query_cut(query), "from_handler"));
}

static void test_nesting(cq_engine *engine) {
    cq_query *outer = cq_query_open(engine, "member(X, [\"one\", \"two\"])");
    CHECK(answers(engine, outer, "X", "\"one\""));
    cq_query *inner = cq_query_open(engine, "numlist(1, 300000, L), garbage_collect, member(Y, L)");
    CHECK(answers(engine, inner, "Y", "1"));
    CHECK(says(engine, cq_query_next(outer), "opened last"));
    CHECK(answers(engine, inner, "Y", "2"));
    cq_query_close(inner);
    CHECK(answers(engine, outer, "X", "\"two\""));

    inner = cq_query_open(engine, "repeat");
    cq_query_next(inner);
    cq_query_close(outer);
    CHECK(says(engine, cq_query_next(inner), "ended"));
    cq_query_close(inner);
}

static cq_status load_more(cq_engine *engine, const cq_term *args, void *data) {
    return cq_consult_text(engine, "more.");
}

static void test_loading(cq_engine *engine) {
    CHECK(cq_consult_text(engine, "likes(ann, X).") == CQ_TRUE && holds(engine, "likes(ann, tea)"));
    CHECK(says(engine, cq_consult_text(engine, "good(1).\nbad bad.\n:- nothing.\ngood(2).\n"),
               ":2:5: error: syntax error"));
    CHECK(strstr(cq_error_message(engine), "unknown procedure nothing/0") &&
          holds(engine, "good(2)"));
    CHECK(says(engine, cq_consult(engine, "missing.pl"), "there is no file 'missing.pl'"));
    CHECK(holds(engine, "tell('saved.pl'), write('saved(yes).'), told") &&
          cq_consult(engine, "saved") == CQ_TRUE);
    CHECK(holds(engine, "saved(yes)"));

    CHECK(says(engine, cq_consult_text(engine, "a b. :- throw('$aborted')."), "interrupted"));
    CHECK(cq_consult_text(engine, "unharmed.") == CQ_TRUE);
    cq_define(engine, "load_more", 0, load_more, NULL);
    CHECK(says(engine, cq_consult_text(engine, "a b. :- load_more, assertz(went_on)."), "a b.") &&
          holds(engine, "more, went_on"));
}

static void test_halting(cq_engine *engine) {
    int status = 0;
    CHECK(cq_run(engine, "catch(halt(3), _, true)") == CQ_ERROR &&
          cq_halted(engine, &status) == CQ_TRUE && status == 3);
    CHECK(strstr(cq_error_message(engine), "halted with status 3"));
    CHECK(holds(engine, "catch(throw(a), a, true)"));
    CHECK(cq_consult_text(engine, ":- halt.") == CQ_ERROR && cq_halted(engine, NULL) == CQ_TRUE);
    CHECK(cq_run(engine, "throw(a)") == CQ_ERROR && cq_halted(engine, NULL) == CQ_FALSE);
    CHECK(cq_consult_text(engine, "after_halt.") == CQ_TRUE && holds(engine, "after_halt"));
}

/* The goal `stop` ends each query in the middle of something. */
static void test_fit_after(const char *stop) {
    cq_engine *engine = cq_new(NULL);
    cq_consult_text(engine, stop);
    cq_set_inference_limit(engine, 300000);
    CHECK(cq_run(engine, "with_output_to(string(_), call_cleanup(stop, assertz(ran)))") ==
          CQ_ERROR);
    CHECK(holds(engine, "current_output(S), stream_property(S, alias(user_output))"));
    CHECK(!holds(engine, "current_predicate(ran/0)"));
    CHECK(cq_consult_text(engine, ":- module(left, []). a b. :- stop.") == CQ_ERROR);
    CHECK(holds(engine, "'$source_module'(user), \\+ prolog_load_context(file, _)"));
    CHECK(cq_consult_text(engine, "good.") == CQ_TRUE);
    CHECK(cq_run(engine, "call_with_time_limit(0.05, stop)") == CQ_ERROR &&
          holds(engine, "sleep(0.06)"));
    CHECK(cq_run(engine, "call_with_inference_limit(stop, 400000, _)") == CQ_ERROR);
    cq_set_inference_limit(engine, 0);
    CHECK(holds(engine, "forall(between(1, 400000, _), good)"));
    cq_free(engine);
}

static void test_fit_after_first_use(void) {
    bool fit = true;
    for (uint64_t limit = 100; limit < 5000; limit *= 2) {
        cq_engine *engine = cq_new(NULL);
        cq_set_inference_limit(engine, limit);
        cq_run(engine, "sumlist([1], 1)");
        cq_set_inference_limit(engine, 0);
        fit = fit && holds(engine, "sumlist([1], 1)");
        cq_free(engine);
    }
    CHECK(fit);
}

static void test_limits(void) {
    cq_engine *engine = cq_new(&(cq_options){.stack_limit = 4 << 20});
    cq_consult_text(engine,
                    "grow(X) :- grow(s(X)), atom(X).  stubborn :- catch(stubborn, _, stubborn).");
    CHECK(says(engine, cq_run(engine, "grow(0)"), "limit of 4,194,304 bytes"));
    cq_set_inference_limit(engine, 10000);
    CHECK(says(engine, cq_run(engine, "stubborn"), "inference limit"));
    CHECK(says(engine, cq_run(engine, "between(1, inf, _), fail"), "inference limit"));
    for (int round = 0; round < 3; round++)
        CHECK(holds(engine, "forall(between(1, 1000, _), true)"));
    cq_set_inference_limit(engine, 0);
    CHECK(holds(engine, "forall(between(1, 100000, _), true)"));
    cq_interrupt(engine);
    CHECK(says(engine, cq_run(engine, "repeat, fail"), "interrupted"));
    cq_query_next(cq_query_open(engine, "repeat"));
    cq_free(engine);
}

typedef struct {
    const char *input;
    char output[64];
    char errors[64];
} Console;

static ptrdiff_t read_input(void *data, const char *prompt, char *bytes, size_t size) {
    Console *console = data;
    if (!*console->input) return 0;
    *bytes = *console->input++;
    return 1;
}

static ptrdiff_t append(char *text, const char *bytes) {
    size_t used = strlen(text);
    text[used] = *bytes;
    return used + 2 < 64 ? 1 : -1;
}

static ptrdiff_t write_output(void *data, const char *bytes, size_t size) {
    return append(((Console *)data)->output, bytes);
}

static ptrdiff_t write_error(void *data, const char *bytes, size_t size) {
    return append(((Console *)data)->errors, bytes);
}

static cq_status greet(cq_engine *engine, const cq_term *args, void *data) {
    return cq_printf(engine, "<%s>", cq_to_text(engine, args[0]));
}

static void test_writing(void) {
    Console console = {""};
    cq_engine *engine =
        cq_new(&(cq_options){.write_output = write_output, .stream_data = &console});
    cq_define(engine, "greet", 1, greet, NULL);
    CHECK(holds(engine, "write(a), greet(ñ), write(b), line_position(user_output, 5)"));
    CHECK(cq_write(engine, "cd", 1) == CQ_TRUE && same(console.output, "a<ñ>bc"));
    CHECK(holds(engine, "with_output_to(atom('<1>'), greet(1))") && same(console.output, "a<ñ>bc"));
    CHECK(says(engine, cq_printf(engine, "%57d", 0), "cannot write"));
    cq_free(engine);
}

static void test_message_is_not_traced(void) {
    Console console = {""};
    cq_engine *engine = cq_new(&(cq_options){.read = read_input,
                                             .write_output = write_output,
                                             .write_error = write_error,
                                             .stream_data = &console});
    CHECK(cq_run(engine, "trace") == CQ_TRUE && says(engine, cq_error(engine, "own"), "own"));
    CHECK(same(console.output, "") && same(console.errors, ""));
    cq_free(engine);
}

static void test_streams(void) {
    Console console = {"año(1). "};
    cq_engine *engine = cq_new(&(cq_options){.dialect = CQ_DIALECT_ISO,
                                             .read = read_input,
                                             .write_output = write_output,
                                             .write_error = write_error,
                                             .stream_data = &console});
    CHECK(holds(engine, "read(X), writeq(X - \"a\"), write(user_error, oops), read(end_of_file)"));
    CHECK(same(console.output, "año(1)-[97]") && same(console.errors, "oops"));
    cq_free(engine);
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    test_answers(engine);
    test_ending(engine);
    test_nesting(engine);
    test_loading(engine);
    test_halting(engine);
    cq_free(engine);
    test_limits();
    test_fit_after("stop :- halt.");
    test_fit_after("stop :- repeat, fail.");
    test_fit_after_first_use();
    test_streams();
    test_writing();
    test_message_is_not_traced();
    return 0;
}
