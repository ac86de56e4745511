#include "postgres_errand.h"

#include <signal.h>
#include <time.h>

static void settle(Errand *errand) {
    if (atomic_exchange(&errand->settled, true)) errand->discard(errand);
}

static void *run_errand(void *data) {
    Errand *errand = data;
    errand->work(errand);
    settle(errand);
    return NULL;
}

void errand_start(Errand *errand) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    errand->running = pthread_create(&errand->thread, NULL, run_errand, errand) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!errand->running) errand->work(errand);
}

bool errand_ends_within(Errand *errand, double seconds) {
    const long second = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long long nanoseconds = until.tv_nsec + (long long)(seconds * (double)second);
    until = (struct timespec){until.tv_sec + nanoseconds / second, nanoseconds % second};
    if (errand->running) errand->running = pthread_timedjoin_np(errand->thread, NULL, &until) != 0;
    return !errand->running;
}

cq_status errand_await(cq_engine *engine, Errand *errand) {
    while (!errand_ends_within(errand, SIGNAL_SECONDS)) TRY(cq_check_signals(engine));
    return CQ_TRUE;
}

void errand_abandon(Errand *errand) {
    pthread_detach(errand->thread);
    settle(errand);
}
