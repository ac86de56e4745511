#include "io/waiting.h"

#include <errno.h>
#include <math.h>
#include <poll.h>

#include "base/clock.h"
#include "io/streams.h"

static const double SHORTEST_SPELL = 0.00005;
static const double LONGEST_SPELL = 0.02;

int await_descriptor(const Engine *e, int descriptor, short events, double deadline) {
    for (;;) {
        double left = isinf(deadline) ? deadline : fmax(deadline - steady_seconds(), 0);
        struct timespec spell = timespec_of(fmin(left, LONGEST_SPELL));
        int ready = ppoll(&(struct pollfd){descriptor, events, 0}, 1, &spell, NULL);
        if (ready > 0) return 0;
        if (ready < 0 && errno != EINTR) return errno;
        if (signal_pending(e)) return EINTR;
        if (left == 0) return ETIMEDOUT;
    }
}

void pause_since(double start) {
    double seconds = fmax((steady_seconds() - start) / 16, SHORTEST_SPELL);
    struct timespec spell = timespec_of(fmin(seconds, LONGEST_SPELL));
    nanosleep(&spell, NULL);
}

Status pause_and_attend(Engine *e, double start) {
    pause_since(start);
    return signal_pending(e) ? e->streams->attend(e) : SUCCEEDED;
}
