#include "engine/alarm.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>

#include "base/clock.h"
#include "term/error.h"

typedef struct Alarm {
    Engine *e;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    double deadlines[ALARM_COUNT];
    bool ending;
} Alarm;

static void *watch(void *data) {
    Alarm *alarm = data;
    pthread_mutex_lock(&alarm->lock);
    while (!alarm->ending) {
        double now = steady_seconds();
        double soonest = now + 3600;
        for (size_t kind = 0; kind < ALARM_COUNT; kind++) {
            if (alarm->deadlines[kind] <= now) {
                alarm->deadlines[kind] = INFINITY;
                post_event(alarm->e, kind == ALARM_SAMPLE ? EVENT_SAMPLE : EVENT_ALARM);
            }
            soonest = fmin(soonest, alarm->deadlines[kind]);
        }
        struct timespec until = timespec_of(soonest);
        pthread_cond_timedwait(&alarm->changed, &alarm->lock, &until);
    }
    pthread_mutex_unlock(&alarm->lock);
    return NULL;
}

static void destroy(Alarm *alarm) {
    pthread_cond_destroy(&alarm->changed);
    pthread_mutex_destroy(&alarm->lock);
    free(alarm);
}

/* The thread takes none of the host's signals. */
static Status start(Engine *e) {
    Alarm *alarm = malloc(sizeof *alarm);
    TRY(allocated(e, alarm));
    *alarm = (Alarm){.e = e, .lock = PTHREAD_MUTEX_INITIALIZER, .deadlines = {INFINITY, INFINITY}};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&alarm->changed, &attributes);
    pthread_condattr_destroy(&attributes);

    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&alarm->thread, NULL, watch, alarm) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started) {
        destroy(alarm);
        return resource_error(e, "threads");
    }
    e->alarm = alarm;
    return SUCCEEDED;
}

static void change(Alarm *alarm, AlarmKind kind, double deadline, bool ending) {
    pthread_mutex_lock(&alarm->lock);
    alarm->deadlines[kind] = deadline;
    alarm->ending = ending;
    pthread_cond_signal(&alarm->changed);
    pthread_mutex_unlock(&alarm->lock);
}

Status alarm_set(Engine *e, AlarmKind kind, double deadline) {
    if (!e->alarm) TRY(start(e));
    change(e->alarm, kind, deadline, false);
    return SUCCEEDED;
}

void alarm_free(Engine *e) {
    if (!e->alarm) return;
    change(e->alarm, ALARM_TIME_LIMIT, INFINITY, true);
    pthread_join(e->alarm->thread, NULL);
    destroy(e->alarm);
}
