#include "engine/signals.h"

#include "engine/backtrace.h"
#include "engine/events.h"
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

/* How many frames up a procedure is running, or DEEPEST_SHELTERED if it is not. */
static size_t depth_of(Engine *e, const Module *module, const char *name, size_t arity) {
    Cell functor = FUNCTOR_CELL(atom_named(e, name), arity);
    const Procedure *procedure = module ? find_procedure(module, functor) : NULL;
    if (procedure == e->procedure) return 0;
    const Code *code = procedure ? procedure->code : NULL;
    const Word *place = e->continuation;
    const Frame *frame = e->frame;
    for (size_t depth = 0; code && frame->parent && depth < DEEPEST_SHELTERED; depth++) {
        if ((uintptr_t)place - (uintptr_t)code < code->size) return depth;
        place = frame->continuation;
        frame = frame->parent;
    }
    return DEEPEST_SHELTERED;
}

/* An inference limit that the handler has set itself does not wait for it. */
static bool is_sheltered(Engine *e, unsigned events) {
    const Module *limits = atom_of(e, atom_named(e, "$limits"))->module;
    const Module *system = e->database->system;
    size_t reach = events ? DEEPEST_SHELTERED : depth_of(e, limits, "within_inferences", 4);
    for (size_t index = 0; index < COUNT_OF(sheltering); index++) {
        if (depth_of(e, system, sheltering[index].name, sheltering[index].arity) < reach)
            return true;
    }
    return false;
}

/* The host's limit stays passed, so it is raised again before any handler can run. */
Status deliver_signals(Engine *e, unsigned events) {
    Control *control = e->control;
    if (inferences_so_far(e) > control->host_limit) return resource_error(e, "inference_limit");
    if (events == 0 && e->fuel >= 0) return SUCCEEDED;
    if (control->signal_waits++ < LONGEST_WAIT && is_sheltered(e, events)) {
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
