/* Limits on a run, and the shelters that hold them back; see engine/signals.h. */
#include <signal.h>

#include "engine/alarm.h"
#include "engine/process_signals.h"
#include "engine/signals.h"
#include "routines/routines.h"

static Status shelter_depth_1(Engine *e, const Cell *args) {
    return unify_constant(e, args[0], *e->shelter);
}

/* Gives the depth to go back to. */
static Status shelter_1(Engine *e, const Cell *args) {
    TRY(shelter_depth_1(e, args));
    assign(e, e->shelter, small(small_value(*e->shelter) + 1));
    return SUCCEEDED;
}

static Status unshelter_1(Engine *e, const Cell *args) {
    if (!is_small(args[0])) return wrong_type(e, "integer", args[0]);
    assign(e, e->shelter, args[0]);
    release_signals(e);
    return SUCCEEDED;
}

static Status hold_alarm_0(Engine *e, const Cell *args) {
    e->control->held_events |= EVENT_ALARM;
    return SUCCEEDED;
}

static Status alarm_1(Engine *e, const Cell *args) {
    double deadline;
    TRY(expect_double(e, args[0], &deadline));
    return alarm_set(e, ALARM_TIME_LIMIT, deadline);
}

/* The deadline of library(time). */
static Status goal_alarm_1(Engine *e, const Cell *args) {
    return unify(e, args[0], new_float(e, alarm_deadline(e, ALARM_GOAL)));
}

static Status set_goal_alarm_1(Engine *e, const Cell *args) {
    double deadline;
    TRY(expect_double(e, args[0], &deadline));
    return alarm_set(e, ALARM_GOAL, deadline);
}

/* The lowest that is pending. */
static Status take_signal_1(Engine *e, const Cell *args) {
    uint64_t pending = e->pending_signals;
    if (pending == 0) return FAILED;
    int number = __builtin_ctzll(pending);
    atomic_fetch_and(&e->pending_signals, ~((uint64_t)1 << number));
    return unify_constant(e, args[0], small(number));
}

static Status set_signal_2(Engine *e, const Cell *args) {
    int disposition;
    TRY(expect_choice(e, args[1], (const char *const[]){"default", "ignore", "catch", NULL},
                      "signal_action", &disposition));
    if (!is_small(args[0]) || small_value(args[0]) < 1 || small_value(args[0]) >= SIGNAL_COUNT)
        return domain_error(e, "signal", args[0]);
    return set_disposition(e, (int)small_value(args[0]), (Disposition)disposition);
}

/* A list of Name-Number. */
static Status signal_names_1(Engine *e, const Cell *args) {
    // clang-format off
    static const struct { const char *name; int number; } signals[] = {
        {"hup", SIGHUP}, {"int", SIGINT}, {"quit", SIGQUIT}, {"ill", SIGILL}, {"trap", SIGTRAP},
        {"abrt", SIGABRT}, {"bus", SIGBUS}, {"fpe", SIGFPE}, {"kill", SIGKILL}, {"usr1", SIGUSR1},
        {"segv", SIGSEGV}, {"usr2", SIGUSR2}, {"pipe", SIGPIPE}, {"alrm", SIGALRM},
        {"term", SIGTERM}, {"chld", SIGCHLD}, {"cont", SIGCONT}, {"stop", SIGSTOP},
        {"tstp", SIGTSTP}, {"ttin", SIGTTIN}, {"ttou", SIGTTOU}, {"urg", SIGURG}, {"xcpu", SIGXCPU},
        {"xfsz", SIGXFSZ}, {"vtalrm", SIGVTALRM}, {"prof", SIGPROF}, {"winch", SIGWINCH},
        {"io", SIGIO}, {"sys", SIGSYS}};
    // clang-format on
    ListBuilder pairs = EMPTY_LIST;
    for (size_t index = 0; index < COUNT_OF(signals); index++) {
        TRY(list_add(e, &pairs,
                     TERM(e, ATOM(minus), atom_named(e, signals[index].name),
                          small(signals[index].number))));
    }
    return unify(e, args[0], pairs.list);
}

/* The old limit and the new one. Each is Count-Depth: of all inferences so far, and of shelter. */
static Status inference_limit_2(Engine *e, const Cell *args) {
    Control *control = e->control;
    TRY(unify(
        e, args[0],
        TERM(e, ATOM(minus), small(control->inference_limit), small(control->limit_shelter))));
    Cell limit = dereference(args[1]);
    if (!has_functor(limit, FUNCTOR(minus, 2))) return wrong_type(e, "pair", limit);
    TRY(expect_clamped(e, argument(limit, 0), &control->inference_limit));
    TRY(expect_clamped(e, argument(limit, 1), &control->limit_shelter));
    refuel(e);
    return SUCCEEDED;
}

const Routine signal_routines[] = {
    {"$shelter_depth", 1, shelter_depth_1},
    {"$shelter", 1, shelter_1},
    {"$unshelter", 1, unshelter_1},
    {"$hold_alarm", 0, hold_alarm_0},
    {"$alarm", 1, alarm_1},
    {"$goal_alarm", 1, goal_alarm_1},
    {"$set_goal_alarm", 1, set_goal_alarm_1},
    {"$take_signal", 1, take_signal_1},
    {"$set_signal", 2, set_signal_2},
    {"$signal_names", 1, signal_names_1},
    {"$inference_limit", 2, inference_limit_2},
    {0},
};
