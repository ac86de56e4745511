/* What the steps of the instruction loop are written in.

   A step is the body of one instruction. Every step is inlined into the loop, so a Machine is never
   in memory: its members are the machine registers, held in C locals. */
#pragma once

#include "machine/control.h"
#include "term/unify.h"

typedef struct {
    Engine *e;
    const Word *pc;
    Cell *top;
    Frame *frame;
    const Word *continuation;
    Cell *next; /* the next argument of the term being matched; NULL while one is being built */
} Machine;

typedef enum {
    NEXT,      /* go on to the following instruction */
    JUMPED,    /* pc has been set */
    BACKTRACK, /* go back to the newest record */
    THROW,
    ALERT, /* the procedure is about to be entered, but something needs attention */
    LEAVE, /* the loop */
} Step;

#define STEP(name) ALWAYS_INLINE Step step_##name(Machine *m)

/* The operands, numbered from one. */
#define CELL(operand) (*m->pc[operand].cell)
#define VALUE(operand) dereference(CELL(operand))
#define SLOT(operand) (m->frame->slots[m->pc[operand].number])
#define NUMBER(operand) (m->pc[operand].number)
#define CONSTANT(operand) (m->pc[operand].constant)

ALWAYS_INLINE void save_machine(const Machine *m) {
    m->e->top = m->top;
    m->e->frame = m->frame;
    m->e->continuation = m->continuation;
}

ALWAYS_INLINE void load_machine(Machine *m) {
    m->top = m->e->top;
    m->frame = m->e->frame;
    m->continuation = m->e->continuation;
}

ALWAYS_INLINE Step go_to(Machine *m, const Word *place) {
    m->pc = place;
    return JUMPED;
}

/* For a test whose last operand says where to go if it fails. */
ALWAYS_INLINE Step pass_if(Machine *m, bool passed, size_t operand) {
    return passed ? NEXT : go_to(m, m->pc[operand].label);
}

ALWAYS_INLINE Step step_after(Machine *m, Status status) {
    m->top = m->e->top;
    return LIKELY(status == SUCCEEDED) ? NEXT : status == FAILED ? BACKTRACK : THROW;
}

ALWAYS_INLINE Step load_and_go_to(Machine *m, const Word *place) {
    load_machine(m);
    return go_to(m, place);
}

/* Calls a function that gives a Status, and may use the copy stack. */
#define ATTEMPT(call) (m->e->top = m->top, step_after(m, call))

/* Calls a function that may change any machine register, and gives the next instruction. */
#define HAND_OVER(call) (save_machine(m), load_and_go_to(m, call))
