/* Engines side by side, each in its own thread. tests/install/run also runs this under valgrind and
   ThreadSanitizer. */
#include <pthread.h>
#include <stdatomic.h>

#include "check.h"

static const char program[] =
    ":- dynamic seen/1.\n"
    ":- op(700, xfx, ===>).\n"
    "work(Name) :-\n"
    "    forall(between(1, 200, N), assertz(seen(Name ===> N))),\n"
    "    aggregate_all(count, seen(_), 200),\n"
    "    numlist(1, 20000, Numbers), foldl([X, A, B]>>(B is A + X ** 5), Numbers, 0, Sum),\n"
    "    garbage_collect_atoms, random(Fraction),\n"
    "    format(atom(Text), '~q', [Sum - Fraction]), term_to_atom(Sum - Fraction, Text),\n"
    "    catch(call_with_time_limit(0.01, (repeat, fail)), time_limit_exceeded, true).\n";

static void *work(void *goal) {
    bool good = true;
    for (int round = 0; round < 3; round++) {
        cq_engine *engine = cq_new(NULL);
        good = good && cq_consult_text(engine, program) == CQ_TRUE && holds(engine, goal) &&
               says(engine, cq_run(engine, "wrok(a)"), "did you mean work/1");
        cq_free(engine);
    }
    return good ? goal : NULL;
}

static void test_two_engines(void) {
    pthread_t threads[2];
    char goals[2][16] = {"work(first)", "work(second)"};
    for (int index = 0; index < 2; index++)
        pthread_create(&threads[index], NULL, work, goals[index]);
    for (int index = 0; index < 2; index++) {
        void *result = NULL;
        pthread_join(threads[index], &result);
        CHECK(result == goals[index]);
    }
}

static cq_status announce(cq_engine *engine, const cq_term *args, void *running) {
    atomic_store((atomic_bool *)running, true);
    return CQ_TRUE;
}

static void *spin(void *engine) {
    return says(engine, cq_run(engine, "announce, catch((repeat, fail), _, true)"), "interrupted")
               ? engine
               : NULL;
}

static void test_interrupt(void) {
    atomic_bool running = false;
    cq_engine *engine = cq_new(NULL);
    cq_define(engine, "announce", 0, announce, &running);
    pthread_t thread;
    pthread_create(&thread, NULL, spin, engine);
    while (!atomic_load(&running)) sched_yield();
    cq_interrupt(engine);
    void *result = NULL;
    pthread_join(thread, &result);
    CHECK(result == engine && holds(engine, "true"));
    cq_free(engine);
}

int main(void) {
    test_two_engines();
    test_interrupt();
    return 0;
}
