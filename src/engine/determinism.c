#include "engine/determinism.h"

#include "database/blame.h"
#include "term/build.h"

/* A last call from such a procedure is covered by its check, so a loop needs no more room. */
const Word *call_determinate(Engine *e) {
    Control *control = e->control;
    Procedure *procedure = e->procedure;
    if (e->continuation != control->exit_determinate.code ||
        e->frame->slots[DETERMINATE_RECORD] != disguise(e->backtrack)) {
        push_record(e, control->fail_determinate.code, 1);
        e->frame = push_frame(e, e->frame, e->continuation, DETERMINATE_SLOTS);
        e->frame->slots[DETERMINATE_RECORD] = e->registers[CUT_REGISTER] = disguise(e->backtrack);
        e->continuation = control->exit_determinate.code;
    }
    e->frame->slots[DETERMINATE_PROCEDURE] = disguise(procedure);
    if (e->backtrack->alternative == control->fail_determinate.code)
        e->backtrack->saved[0] = disguise(procedure);
    return unchecked_start(e, procedure);
}

static const Word *complain(Engine *e, Cell procedure, const char *found) {
    Cell indicator = procedure_indicator(e, reveal(procedure));
    delegate(e, NAMED(e, "$not_determinate", indicator, atom_named(e, found)));
    return call_delegate(e);
}

const Word *exit_determinate(Engine *e) {
    const Cell *slots = e->frame->slots;
    Backtrack *record = reveal(slots[DETERMINATE_RECORD]);
    e->continuation = e->frame->continuation;
    e->frame = e->frame->parent;
    if (record == e->backtrack) {
        cut_to(e, record->previous);
        return e->control->proceed.code;
    }
    record->alternative = e->control->discard.code;
    return complain(e, slots[DETERMINATE_PROCEDURE], "nondet");
}

const Word *fail_determinate(Engine *e) {
    const Backtrack *record = e->backtrack;
    cut_to(e, record->previous);
    return complain(e, record->saved[0], "fail");
}
