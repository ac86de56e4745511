/* The instruction loop. Each handler runs one step, or a fused run of them, and jumps straight to
   the handler of the next instruction. */
#include "engine/loop.h"
#include "compiler/fusions.h"
#include "engine/steps_arithmetic.h"
#include "engine/steps_control.h"
#include "engine/steps_terms.h"

/* For tests/bench/fusions to count steps with. */
#ifndef OBSERVE
#define OBSERVE(opcode, step) step
#endif

#define DISPATCH() goto *m.pc->handler

#define PERFORM(name)                              \
    switch (OBSERVE(OP_##name, step_##name(&m))) { \
    case NEXT: m.pc += SIZE_##name; break;         \
    case JUMPED: DISPATCH();                       \
    case BACKTRACK: goto backtrack;                \
    case THROW: goto throw;                        \
    case ALERT: goto alert;                        \
    case LEAVE: goto leave;                        \
    }

// clang-format off
#define HANDLER(name, signature) do_##name: PERFORM(name) DISPATCH();
#define FUSED_HANDLER(a, b, c, d) do_##a##_##b##_##c##_##d: PERFORM(a) PERFORM(b) PERFORM(c) PERFORM(d) DISPATCH();
#define ADDRESS(name, signature) &&do_##name,
#define FUSED_ADDRESS(a, b, c, d) &&do_##a##_##b##_##c##_##d,
// clang-format on

Status run(Engine *e, const Word *start) {
    static const void *const handlers[] = {INSTRUCTIONS(ADDRESS) FUSIONS(FUSED_ADDRESS)};
    e->handlers = handlers;
    if (!start) return SUCCEEDED;

    Machine m = {.e = e, .pc = start};
    load_machine(&m);
    DISPATCH();

    INSTRUCTIONS(HANDLER)
    FUSIONS(FUSED_HANDLER)

backtrack:;
    const Backtrack *record = e->backtrack;
    m.top = undo_to_record(e, record);
    m.frame = record->frame;
    m.continuation = record->continuation;
    m.pc = record->alternative;
    DISPATCH();

alert:
    e->context = e->procedure->module;
    save_machine(&m);
    load_and_go_to(&m, attend(e));
    DISPATCH();

    throw : save_machine(&m);
    load_and_go_to(&m, unwind(e, m.pc));
    DISPATCH();

leave:
    save_machine(&m);
    return (Status)m.pc[1].number;
}
