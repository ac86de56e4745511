#include "engine/events.h"

#include "collector/collector.h"
#include "database/blame.h"
#include "engine/exceptions.h"
#include "engine/lazy_lists.h"
#include "engine/signals.h"
#include "engine/watch.h"
#include "term/build.h"
#include "term/error.h"

static size_t register_at(const Live *live, size_t index) {
    return live ? live->items[index] : index;
}

/* With no `live`, the registers are the first `count`. */
static Frame *suspend(Engine *e, const Live *live, size_t count) {
    Cell registers = new_compound(e, FUNCTOR(value, count));
    for (size_t index = 0; index < count; index++) {
        arguments_of(registers)[index] = e->registers[register_at(live, index)];
    }
    Frame *frame = e->frame = push_frame(e, e->frame, e->continuation, KEPT_SLOTS);
    frame->slots[KEPT_REGISTERS] = registers;
    frame->slots[KEPT_CONTEXT] = disguise(e->context);
    for (size_t slot = KEPT_PROCEDURE; slot < KEPT_SLOTS; slot++)
        frame->slots[slot] = disguise(NULL);
    e->continuation = e->control->resume.code;
    return frame;
}

const Word *resume(Engine *e) {
    const Cell *kept = e->frame->slots;
    Procedure *procedure = reveal(kept[KEPT_PROCEDURE]);
    const Word *end = reveal(kept[KEPT_END]);
    for (size_t index = 0; index < arity_of(kept[KEPT_REGISTERS]); index++) {
        e->registers[register_at(procedure ? NULL : end[-2].live, index)] =
            arguments_of(kept[KEPT_REGISTERS])[index];
    }
    e->context = reveal(kept[KEPT_CONTEXT]);
    pop_frame(e);
    if (procedure) return enter(e, procedure);
    if (!end[-1].live) pop_frame(e);
    return reveal(kept[KEPT_INSTRUCTION]);
}

/* Has the system predicate with one argument be the next call. */
static Status divert(Engine *e, const char *name, Cell argument) {
    TRY(system_procedure(e, name, 1, &e->procedure));
    e->registers[0] = argument;
    return SUCCEEDED;
}

/* A list of Attributes-Value. */
static Status divert_to_woken(Engine *e) {
    ListBuilder woken = EMPTY_LIST;
    FOR_EACH(variable, &e->woken) {
        TRY(list_add(e, &woken, TERM(e, ATOM(minus), (*variable)[1], (*variable)[0])));
    }
    e->woken.count = 0;
    return divert(e, "$wake", woken.list);
}

static Status divert_to_cleanups(Engine *e, Backtrack *barrier) {
    Cell handlers;
    TRY(cut_through_cleanups(e, barrier, &handlers));
    return divert(e, "$clean_up_after_cut", handlers);
}

/* A clause without a frame gets an empty one, so that the suspension can continue in it. */
static void suspend_clause(Engine *e, const Word *instruction, const Word *end) {
    if (!end[-1].live) e->frame = push_frame(e, e->frame, e->continuation, 0);
    e->continuation = end;
    Frame *frame = suspend(e, end[-2].live, end[-2].live->count);
    frame->slots[KEPT_INSTRUCTION] = disguise(instruction);
    frame->slots[KEPT_END] = disguise(end);
}

const Word *pause_clause(Engine *e, const Word *instruction, const Word *end, Backtrack *barrier) {
    suspend_clause(e, instruction, end);
    Status status = e->woken.count > 0 ? divert_to_woken(e) : divert_to_cleanups(e, barrier);
    return continue_after(e, status == SUCCEEDED ? DELEGATED : status);
}

/* The name has come to mean something else since the clause was compiled. */
static const Word *call_by_name(Engine *e, Procedure *name) {
    memcpy(e->registers, e->control->arguments, functor_arity(name->functor) * sizeof(Cell));
    e->context = name->module;
    return enter(e, name);
}

/* A routine may take more than the limit leaves, in the hope that as much is dead. */
static const Word *go_on_after_routine(Engine *e, const Word *end) {
    if (e->woken.count > 0) return pause_clause(e, end, end, NULL);
    stacks_settle(e);
    if (stacks_in_use(e).total <= e->stacks.limit) return end;
    suspend_clause(e, end, end);
    e->procedure = e->control->truth;
    return attend(e);
}

const Word *finish_routine(Engine *e, const Word *instruction, Status status) {
    Procedure *name = instruction[1].procedure;
    const Word *end = instruction + SIZE_routine_0 + functor_arity(name->functor);
    if (status == SUCCEEDED) return go_on_after_routine(e, end);
    e->procedure = name->meaning ? name->meaning : name;
    e->caller = instruction;
    if (status == RAISED && recover_from_routine(e, e->procedure, e->control->arguments) == RAISED)
        return e->control->throw.code;
    suspend_clause(e, end, end);
    return has_flag(e->procedure, PROCEDURE_INLINE) ? call_delegate(e) : call_by_name(e, name);
}

static void suspend_call(Engine *e) {
    suspend(e, NULL, functor_arity(e->procedure->functor))->slots[KEPT_PROCEDURE] =
        disguise(e->procedure);
}

Status divert_to_signal(Engine *e, const char *name) {
    suspend_call(e);
    return divert(e, "$signal", atom_named(e, name));
}

static Status handle_events(Engine *e) {
    unsigned events = atomic_exchange(&e->events, 0);
    if (events & EVENT_NO_MEMORY) return memory_error(e);
    if (events & EVENT_SAMPLE) TRY(take_sample(e));
    if (e->woken.count > 0) {
        suspend_call(e);
        TRY(divert_to_woken(e));
    }
    TRY(deliver_signals(e, events & SIGNAL_EVENTS));
    if (events & EVENT_RETIRED_CODE) free_retired_code(e);
    TRY(keep_within_limit(e, events & (EVENT_COLLECT | EVENT_ATOMS)));
    if (events & EVENT_ATOMS) free_unused_atoms(e);
    return SUCCEEDED;
}

const Word *attend(Engine *e) {
    Status status = handle_events(e);
    stacks_set_alerts(e);
    return continue_after(e, status == SUCCEEDED ? DELEGATED : status);
}
