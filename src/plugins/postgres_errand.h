/* A call of libpq that may block, made in a thread so that its caller can give up. The thread takes
   none of the host's signals, and none of its stack. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "driver.h"

/* The first member of a structure that has the call's arguments and results. */
typedef struct Errand {
    void (*work)(struct Errand *errand);
    void (*discard)(struct Errand *errand); /* frees one that was abandoned, once it has ended */
    pthread_t thread;
    bool running;
    atomic_bool settled; /* it has ended or been abandoned; whichever comes second discards it */
} Errand;

/* If there can be no thread, this does the work itself. */
void errand_start(Errand *errand);

/* Whether it has ended within so many seconds. */
bool errand_ends_within(Errand *errand, double seconds);

/* Waits for its end, or raises at a time limit or an interrupt. */
cq_status errand_await(cq_engine *engine, Errand *errand);

void errand_abandon(Errand *errand);
