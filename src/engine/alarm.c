#include "engine/alarm.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "base/clock.h"
#include "engine/process_signals.h"
#include "term/error.h"

typedef struct Alarm {
    Engine *e;
    double
        wanted[ALARM_COUNT]; /* the deadlines as they were set; the thread does not touch these */
    pid_t process;           /* that has the thread; or zero */
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic double deadlines[ALARM_COUNT]; /* one is withdrawn without the lock */
    double waking;                         /* when the thread will next look at them */
    bool ending;
} Alarm;

static void ring(const Alarm *alarm, AlarmKind kind) {
    if (kind == ALARM_GOAL) return post_signal(alarm->e, ALARM_SIGNAL);
    post_event(alarm->e, kind == ALARM_SAMPLE ? EVENT_SAMPLE : EVENT_ALARM);
}

/* It keeps to a time of waking even if that deadline is withdrawn, as the next is mostly later. */
static void *watch(void *data) {
    Alarm *alarm = data;
    pthread_mutex_lock(&alarm->lock);
    while (!alarm->ending) {
        double now = steady_seconds();
        double soonest = alarm->waking > now ? fmin(alarm->waking, now + 3600) : now + 3600;
        for (size_t kind = 0; kind < ALARM_COUNT; kind++) {
            if (alarm->deadlines[kind] <= now &&
                atomic_exchange(&alarm->deadlines[kind], INFINITY) < INFINITY)
                ring(alarm, (AlarmKind)kind);
            soonest = fmin(soonest, alarm->deadlines[kind]);
        }
        alarm->waking = soonest;
        struct timespec until = timespec_of(soonest);
        pthread_cond_timedwait(&alarm->changed, &alarm->lock, &until);
    }
    pthread_mutex_unlock(&alarm->lock);
    return NULL;
}

static void destroy_locks(Alarm *alarm) {
    pthread_cond_destroy(&alarm->changed);
    pthread_mutex_destroy(&alarm->lock);
}

/* The thread takes none of the host's signals. A fork may have left the locks in any state, so they
   are made afresh. */
static bool start(Alarm *alarm) {
    for (size_t kind = 0; kind < ALARM_COUNT; kind++) alarm->deadlines[kind] = alarm->wanted[kind];
    alarm->waking = 0;
    pthread_mutex_init(&alarm->lock, NULL);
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
    alarm->process = started ? getpid() : 0;
    if (!started) destroy_locks(alarm);
    return started;
}

static bool has_thread(const Alarm *alarm) {
    return alarm->process == getpid();
}

static bool is_wanted(const Alarm *alarm) {
    for (size_t kind = 0; alarm && kind < ALARM_COUNT; kind++) {
        if (alarm->wanted[kind] < INFINITY) return true;
    }
    return false;
}

static void change(Alarm *alarm, AlarmKind kind, double deadline, bool ending) {
    pthread_mutex_lock(&alarm->lock);
    alarm->deadlines[kind] = deadline;
    alarm->ending = ending;
    if (ending || deadline < alarm->waking) {
        alarm->waking = deadline;
        pthread_cond_signal(&alarm->changed);
    }
    pthread_mutex_unlock(&alarm->lock);
}

/* Nothing rings for it afterwards. If the thread was first, its lock is waited for. */
static void withdraw(Alarm *alarm, AlarmKind kind) {
    if (atomic_exchange(&alarm->deadlines[kind], INFINITY) == INFINITY && has_thread(alarm))
        change(alarm, kind, INFINITY, false);
}

Status alarm_set(Engine *e, AlarmKind kind, double deadline) {
    if (!e->alarm) {
        e->alarm = malloc(sizeof *e->alarm);
        TRY(allocated(e, e->alarm));
        *e->alarm = (Alarm){.e = e};
        for (size_t each = 0; each < ALARM_COUNT; each++)
            e->alarm->deadlines[each] = e->alarm->wanted[each] = INFINITY;
    }
    Alarm *alarm = e->alarm;
    alarm->wanted[kind] = deadline;
    if (deadline == INFINITY || deadline <= steady_seconds()) {
        withdraw(alarm, kind);
        if (deadline < INFINITY) ring(alarm, kind);
        return SUCCEEDED;
    }
    if (has_thread(alarm)) {
        change(alarm, kind, deadline, false);
        return SUCCEEDED;
    }
    return start(alarm) ? SUCCEEDED : resource_error(e, "threads");
}

double alarm_deadline(const Engine *e, AlarmKind kind) {
    return e->alarm ? e->alarm->wanted[kind] : INFINITY;
}

void alarm_survive_fork(Engine *e) {
    if (is_wanted(e->alarm) && !has_thread(e->alarm)) start(e->alarm);
}

void alarm_free(Engine *e) {
    if (e->alarm && has_thread(e->alarm)) {
        change(e->alarm, ALARM_TIME_LIMIT, INFINITY, true);
        pthread_join(e->alarm->thread, NULL);
        destroy_locks(e->alarm);
    }
    free(e->alarm);
}
