#include "engine/determinism.h"

#include "database/blame.h"
#include "term/build.h"
#include "term/error.h"

/* A last call from such a procedure is covered by its check, so a loop needs no more room. */
static void begin_check(Engine *e, Cell culprit) {
    Control *control = e->control;
    if (e->continuation != control->exit_determinate.code ||
        e->frame->slots[DETERMINATE_RECORD] != disguise(e->backtrack)) {
        push_record(e, control->fail_determinate.code, 1);
        push_stub_frame(e, &control->exit_determinate)[DETERMINATE_RECORD] =
            e->registers[CUT_REGISTER] = disguise(e->backtrack);
    }
    e->frame->slots[DETERMINATE_CULPRIT] = culprit;
    if (e->backtrack->alternative == control->fail_determinate.code)
        e->backtrack->saved[0] = culprit;
}

const Word *call_determinate(Engine *e) {
    begin_check(e, disguise(e->procedure));
    return unchecked_start(e, e->procedure);
}

const Word *call_guarded(Engine *e) {
    Cell culprit = dereference(e->registers[1]);
    if (!is_structure(culprit)) return continue_after(e, wrong_type(e, "compound", culprit));
    begin_check(e, culprit);
    return enter(e, e->control->call);
}

static const Word *complain(Engine *e, Cell culprit, const char *found) {
    bool declared = is_small(culprit);
    delegate(e, NAMED(e, "$not_determinate",
                      declared ? procedure_indicator(e, reveal(culprit)) : culprit,
                      atom_named(e, found), atom_named(e, declared ? "property" : "guard")));
    return call_delegate(e);
}

const Word *exit_determinate(Engine *e) {
    const Cell *slots = pop_frame(e);
    Backtrack *record = reveal(slots[DETERMINATE_RECORD]);
    if (record == e->backtrack) {
        cut_to(e, record->previous);
        return e->control->proceed.code;
    }
    record->alternative = e->control->discard.code;
    return complain(e, slots[DETERMINATE_CULPRIT], "nondet");
}

const Word *fail_determinate(Engine *e) {
    const Backtrack *record = e->backtrack;
    cut_to(e, record->previous);
    return complain(e, record->saved[0], "fail");
}
