/* A host that forks, and one whose thread has a small stack. */
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static const char limit_fires[] =
    "catch(call_with_time_limit(0.01, (repeat, fail)), time_limit_exceeded, true)";

/* A child that hangs is ended by the alarm. */
static pid_t new_child(void) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) alarm(60);
    return child;
}

static void end_child(cq_engine *engine, bool good) {
    cq_free(engine);
    _exit(!good);
}

static bool ends_well(pid_t child) {
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool holds_in_child(cq_engine *engine, const char *goal) {
    pid_t child = new_child();
    if (child == 0) end_child(engine, holds(engine, goal));
    return ends_well(child);
}

static cq_status fork_now(cq_engine *engine, const cq_term *args, void *child) {
    return (*(pid_t *)child = new_child()) == 0;
}

static void test_fork(void) {
    cq_engine *engine = cq_new(NULL);
    CHECK(holds(engine, limit_fires) && holds_in_child(engine, "true"));
    CHECK(holds_in_child(engine, limit_fires) && holds(engine, limit_fires));
    CHECK(holds(engine, "with_output_to(string(_), profile(true))") &&
          holds_in_child(engine, limit_fires));

    char other_process[64];
    snprintf(other_process, sizeof other_process, "current_prolog_flag(pid, P), P \\== %d",
             getpid());
    CHECK(!holds(engine, other_process) && holds_in_child(engine, other_process));

    pid_t child = -1;
    cq_define(engine, "fork_now", 0, fork_now, &child);
    cq_status status = cq_run(engine, "call_with_time_limit(0.3, (fork_now, repeat, fail))");
    if (child == 0) end_child(engine, says(engine, status, "time limit"));
    CHECK(child == -1 || ends_well(child)); /* a slow parent meets the limit before it forks */
    cq_free(engine);
}

#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
enum { SMALL_STACK = 128 << 10 };
#else
enum { SMALL_STACK = 768 << 10 };
#endif

static cq_status call_back(cq_engine *engine, const cq_term *args, void *data) {
    volatile char own_frame[SMALL_STACK / 32];
    own_frame[0] = 0;
    cq_status status = cq_call(engine, args[0]);
    return status == CQ_ERROR && !says(engine, status, "nested too deeply") ? own_frame[0] : status;
}

static const char program[] = "down :- call_back(down).\n"
                              "portray(again) :- print(again).\n"
                              "exhausts(Goal) :- catch(Goal, error(resource_error(c_stack), _), "
                              "Caught = yes), Caught == yes.\n";

/* Clauses that the compiler would recurse on, and equations that each lead to the next. */
static const char deep_program[] =
    ":- use_module(library(clpfd)).\n"
    "nest(0, _, Term, Term) :- !.\n"
    "nest(N, Step, Inner, Term) :- copy_term(Step, Inner-Next), M is N - 1, nest(M, Step, Next, "
    "Term).\n"
    "runs(Step) :- nest(290, Step, true, Body), gensym(deep, Head), assertz((Head :- Body)),\n"
    "    forall(between(1, 200, _), Head).\n"
    "link(A-B, C-D, A-B) :- A - B #= C - D.\n"
    "chain :- length(Links, 1000), foldl(link, Links, A-B, _-Last), A #= B,\n"
    "    pairs_keys(Links, Keys), maplist(=(1), [A|Keys]), Last == 1.\n";

static void *use_small_stack(void *data) {
    cq_engine *engine = cq_new(NULL);
    cq_define(engine, "call_back", 1, call_back, NULL);
    CHECK(cq_consult_text(engine, program) == CQ_TRUE);
    CHECK(holds(engine, "call_back(call_back(true)), exhausts(down)"));
    CHECK(holds(engine, "exhausts(print(again))"));
    CHECK(cq_consult_text(engine, deep_program) == CQ_TRUE && holds(engine, "chain"));
    CHECK(holds(engine, "maplist(runs, [X-(X ; fail), X-(fail ; X), X-(X, true), X-(\\+ X), "
                        "X-(fail -> true ; X), X-(f(X) = _)])"));
    cq_free(engine);
    return NULL;
}

static void test_small_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    CHECK(pthread_create(&thread, &attributes, use_small_stack, NULL) == 0 &&
          pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

int main(void) {
    test_fork();
    test_small_stack();
    return 0;
}
