/* Limits on a run, and the shelters that hold them back; see engine/signals.h. */
#include "engine/alarm.h"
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
    {"$inference_limit", 2, inference_limit_2},
    {0},
};
