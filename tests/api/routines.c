/* Routines and generators that a host defines. */
#include <unistd.h>

#include "check.h"

static cq_status scale(cq_engine *engine, const cq_term *args, void *factor) {
    int64_t value;
    if (cq_get_int(engine, args[0], &value) != CQ_TRUE) return CQ_ERROR;
    if (value < 0) return cq_domain_error(engine, "natural", args[0]);
    return cq_unify_int(engine, args[1], value * *(int *)factor);
}

static cq_status complain(cq_engine *engine, const cq_term *args, void *data) {
    if (cq_kind_of(engine, args[0]) == CQ_VARIABLE) return CQ_ERROR;
    if (cq_kind_of(engine, args[0]) == CQ_ATOM) return cq_type_error(engine, "widget", args[0]);
    return cq_kind_of(engine, args[0]) == CQ_INTEGER ? cq_error(engine, "code %d", 7)
                                                     : cq_throw(engine, args[0]);
}

static void test_routines(cq_engine *engine) {
    static int two = 2;
    static int three = 3;
    CHECK(cq_consult_text(engine, "user_of(X, Y) :- scale(X, Y).") == CQ_TRUE &&
          cq_run(engine, "user_of(1, _)") == CQ_ERROR);
    CHECK(cq_define(engine, "scale", 2, scale, &two) == CQ_TRUE &&
          holds(engine, "user_of(21, 42), \\+ scale(1, 3)"));
    CHECK(holds(engine,
                "catch(scale(a, _), error(type_error(integer, a), context(scale/2, _)), true)"));
    CHECK(
        says(engine, cq_run(engine, "scale(-1, _)"), "scale/2: expected a natural, but found -1"));
    CHECK(cq_define(engine, "scale", 2, scale, &three) == CQ_TRUE &&
          holds(engine, "user_of(1, 3)"));

    CHECK(cq_define(engine, "complain", 1, complain, NULL) == CQ_TRUE);
    CHECK(says(engine, cq_run(engine, "complain(a)"), "expected a widget"));
    CHECK(says(engine, cq_run(engine, "complain(1)"), "complain/1: code 7"));
    CHECK(says(engine, cq_run(engine, "complain(_)"), "left no exception"));
    CHECK(holds(engine, "catch(complain(ball(X)), ball(Y), true), var(Y)"));

    CHECK(says(engine, cq_define(engine, "atom_length", 2, scale, &two),
               "atom_length/2 cannot be changed"));
    CHECK(says(engine, cq_define(engine, "user_of", 2, scale, &two), "user_of/2"));
    CHECK(says(engine, cq_consult_text(engine, "scale(a, b)."), "scale/2 cannot be changed"));
    CHECK(says(engine, cq_define(engine, "empty", 0, NULL, NULL), "NULL"));
    CHECK(cq_define(engine, "wide", 33, scale, &two) == CQ_ERROR);
    CHECK(cq_define(engine, "succ", 2, scale, &two) == CQ_TRUE &&
          holds(engine, "succ(2, 4), system:succ(2, 3)"));
}

static cq_status call_back(cq_engine *engine, const cq_term *args, void *data) {
    return cq_call(engine, args[0]);
}

static cq_status count_answers(cq_engine *engine, const cq_term *args, void *data) {
    cq_query *query = cq_query_open_term(engine, args[0]);
    int64_t count = 0;
    cq_status status;
    while ((status = cq_query_next(query)) == CQ_TRUE) count++;
    cq_query_close(query);
    return status == CQ_ERROR ? CQ_ERROR : cq_unify_int(engine, args[1], count);
}

static cq_status leave_open(cq_engine *engine, const cq_term *args, void *data) {
    return cq_query_next(cq_query_open_term(engine, args[0]));
}

static void test_calling_back(cq_engine *engine) {
    cq_define(engine, "call_back", 1, call_back, NULL);
    cq_define(engine, "count_answers", 2, count_answers, NULL);
    cq_define(engine, "leave_open", 1, leave_open, NULL);
    cq_consult_text(engine, "down(0) :- !.  down(N) :- M is N - 1, call_back(down(M)).");
    CHECK(holds(engine, "T = f(X), call_back((numlist(1, 300000, L), garbage_collect, last(L, "
                        "X))), T == f(300000)"));
    CHECK(holds(
        engine,
        "count_answers((member(X, [a, b]), count_answers(member(_, [X, X]), 2)), 2), var(X)"));
    CHECK(holds(engine, "catch(count_answers(throw(inner), _), inner, true)"));
    CHECK(holds(engine,
                "leave_open(call_cleanup(member(X, [1, 2]), assertz(closed))), var(X), closed"));
    CHECK(holds(engine, "down(100)") && says(engine, cq_run(engine, "down(100000)"), "ran out of"));
    CHECK(cq_run(engine, "catch(call_back(halt(4)), _, true)") == CQ_ERROR &&
          cq_halted(engine, NULL) == CQ_TRUE);
}

static cq_status wait_for_ever(cq_engine *engine, const cq_term *args, void *data) {
    if (cq_kind_of(engine, args[0]) == CQ_ATOM) cq_interrupt(engine);
    while (cq_check_signals(engine) == CQ_TRUE) usleep(1000);
    return CQ_ERROR;
}

static void test_waiting(cq_engine *engine) {
    cq_define(engine, "wait_for_ever", 1, wait_for_ever, NULL);
    CHECK(cq_check_signals(engine) == CQ_TRUE);
    CHECK(holds(engine, "catch(call_with_time_limit(0.02, wait_for_ever(_)), Ball, true), "
                        "Ball == time_limit_exceeded"));
    CHECK(says(engine, cq_run(engine, "wait_for_ever(interrupt)"), "interrupted"));
    CHECK(holds(engine, "true"));
}

typedef struct {
    int live;
    int released;
} Counts;

/* 3, 2, 1. */
static cq_status count_down(cq_engine *engine, const cq_term *args, void **state, void *data) {
    Counts *counts = data;
    if (!*state) {
        *state = malloc(sizeof(int));
        if (!*state) return cq_error(engine, "no memory");
        *(int *)*state = 3;
        counts->live++;
    }
    int value = (*(int *)*state)--;
    if (value == 1) {
        free(*state);
        *state = NULL;
        counts->live--;
    }
    return cq_unify_int(engine, args[0], value);
}

static void release(void *state, void *data) {
    free(state);
    ((Counts *)data)->live--;
    ((Counts *)data)->released++;
}

static void test_generators(void) {
    Counts counts = {0};
    cq_engine *engine = cq_new(NULL);
    CHECK(cq_define_generator(engine, "count_down", 1, count_down, release, &counts) == CQ_TRUE);
    CHECK(holds(engine, "findall(X-Y, (count_down(X), count_down(Y), X < Y), [2-3, 1-3, 1-2])"));
    CHECK(
        holds(engine, "call_cleanup(count_down(1), Done = true), Done == true, \\+ count_down(9)"));
    CHECK(counts.live == 0 && counts.released == 0);
    CHECK(holds(engine, "once(count_down(3))") && counts.released == 1);
    CHECK(holds(engine, "catch((count_down(_), throw(up)), up, true)") && counts.released == 2);
    CHECK(holds(engine, "count_down(_)") && counts.released == 3);
    CHECK(cq_run(engine, "count_down(_), halt") == CQ_ERROR && counts.released == 4);
    CHECK(cq_query_next(cq_query_open(engine, "count_down(_)")) == CQ_TRUE && counts.live == 1);
    cq_free(engine);
    CHECK(counts.live == 0);
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    test_routines(engine);
    test_calling_back(engine);
    test_waiting(engine);
    cq_free(engine);
    test_generators();
    return 0;
}
