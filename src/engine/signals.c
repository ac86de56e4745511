/* What stops a program from outside: an interrupt, a time limit or an inference limit. */
#include "engine/control.h"
#include "term/atom.h"
#include "term/error.h"

/* A signal waits while a clean-up handler is being set up or run, or what the one has done might
   never be undone by the other. It waits for so many calls and returns at most, and frames further
   up than this are not looked at. */
enum { LONGEST_WAIT = 10000, DEEPEST_SHELTERED = 200 };

static const struct {
    const char *name;
    size_t arity;
} sheltering[] = {{"$set_up", 3},
                  {"$enter_cleanup", 2},
                  {"$clean_up", 2},
                  {"$clean_up_after_cut", 1},
                  {"$clean_up_after_failure", 1},
                  {"$clean_up_after_exception", 2}};

static bool is_running(const Engine *e, const Code *code) {
    const Word *place = e->continuation;
    const Frame *frame = e->frame;
    for (size_t depth = 0; frame->parent && depth < DEEPEST_SHELTERED; depth++) {
        if ((uintptr_t)place - (uintptr_t)code < code->size) return true;
        place = frame->continuation;
        frame = frame->parent;
    }
    return false;
}

static bool is_sheltered(Engine *e) {
    for (size_t index = 0; index < COUNT_OF(sheltering); index++) {
        Cell functor = FUNCTOR_CELL(atom_named(e, sheltering[index].name), sheltering[index].arity);
        const Procedure *procedure = find_procedure(e->database->system, functor);
        if (procedure == e->procedure ||
            (procedure && procedure->code && is_running(e, procedure->code)))
            return true;
    }
    return false;
}

void refuel(Engine *e) {
    Control *control = e->control;
    int64_t used = inferences_so_far(e);
    control->fuel_issued = MINIMUM(control->inference_limit, control->host_limit);
    e->fuel = control->fuel_issued - used;
}

/* The host's limit stays passed, so it is raised again before any handler can run. */
Status deliver_signals(Engine *e, unsigned events) {
    Control *control = e->control;
    if (inferences_so_far(e) > control->host_limit) return resource_error(e, "inference_limit");
    if (events == 0 && e->fuel >= 0) return SUCCEEDED;
    if (control->signal_waits++ < LONGEST_WAIT && is_sheltered(e)) {
        atomic_fetch_or(&e->events, events);
        return SUCCEEDED;
    }
    control->signal_waits = 0;
    if (e->fuel < 0) {
        control->inference_limit = SMALL_MAXIMUM;
        refuel(e);
        TRY(divert_to_signal(e, "inferences"));
    }
    if (events & EVENT_ALARM) TRY(divert_to_signal(e, "alarm"));
    if (!(events & EVENT_INTERRUPT)) return SUCCEEDED;
    note_backtrace(e, e->caller);
    return divert_to_signal(e, "interrupt");
}
