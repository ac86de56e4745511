/* The instructions that call, choose, backtrack and cut. */
#pragma once

#include "engine/calls.h"
#include "engine/depth.h"
#include "engine/determinism.h"
#include "engine/events.h"
#include "engine/exceptions.h"
#include "engine/shapes.h"
#include "engine/step.h"
#include "engine/steps_terms.h"
#include "engine/watch.h"
#include "tabling/consumers.h"
#include "tabling/tabling.h"
#include "term/atom.h"

/* Calling. */

/* The one test that covers collection, interrupts and woken goals. */
ALWAYS_INLINE bool is_alerted(const Machine *m) {
    return UNLIKELY((uintptr_t)m->top >=
                    (uintptr_t)atomic_load_explicit(&m->e->alert, memory_order_relaxed));
}

/* All that follows waits for the new pc, so it is taken from the instruction, one load sooner than
   from the procedure. The compiler must not see that the two are equal. */
ALWAYS_INLINE Step go_to_entry(Machine *m, const Procedure *procedure) {
    const Word *remembered = m->pc[2].label;
    const Word *compared = remembered;
    __asm__("" : "+r"(compared));
    if (LIKELY(compared == procedure->entry)) return go_to(m, remembered);
    ((Word *)m->pc)[2].label = procedure->entry;
    return go_to(m, procedure->entry);
}

ALWAYS_INLINE Step call_procedure(Machine *m) {
    Engine *e = m->e;
    Procedure *procedure = e->procedure = m->pc[1].procedure;
    e->caller = m->pc;
    e->registers[CUT_REGISTER] = disguise(e->backtrack);
    return UNLIKELY(--e->fuel < 0) || is_alerted(m) ? ALERT : go_to_entry(m, procedure);
}

STEP(allocate) {
    m->frame = push_frame(m->e, m->frame, m->continuation, NUMBER(1));
    return NEXT;
}

STEP(deallocate) {
    m->continuation = m->frame->continuation;
    m->frame = m->frame->parent;
    return NEXT;
}

STEP(call) {
    m->continuation = m->pc + SIZE_call;
    return call_procedure(m);
}

STEP(execute) {
    return call_procedure(m);
}

/* To attend to something, a return passes for a call of true/0. */
STEP(proceed) {
    if (!is_alerted(m)) return go_to(m, m->continuation);
    m->e->procedure = m->e->control->truth;
    m->e->caller = m->pc;
    return ALERT;
}

STEP(context) {
    m->e->context = m->pc[1].module;
    return NEXT;
}

STEP(qualify) {
    Cell term = VALUE(1);
    if (has_functor(term, FUNCTOR(colon, 2))) {
        CELL(1) = once_qualified(term);
        return NEXT;
    }
    m->top[0] = FUNCTOR(colon, 2);
    m->top[1] = m->e->context->name;
    m->top[2] = term;
    CELL(1) = tagged(m->top, TAG_STRUCTURE);
    m->top += 3;
    return NEXT;
}

STEP(take_context) {
    CELL(1) = m->e->context->name;
    return NEXT;
}

STEP(jump) {
    return go_to(m, m->pc[1].label);
}

STEP(wake) {
    return LIKELY(m->e->woken.count == 0)
               ? NEXT
               : HAND_OVER(pause_clause(m->e, m->pc, m->pc + SIZE_wake, NULL));
}

ALWAYS_INLINE Step call_routine(Machine *m, size_t arity) {
    Engine *e = m->e;
    for (size_t index = 0; index < arity; index++) e->control->arguments[index] = VALUE(2 + index);
    e->frame = m->frame;
    e->top = m->top;
    Status status = apply_routine(e, m->pc[1].procedure, e->control->arguments);
    m->top = e->top;
    if (LIKELY(status == SUCCEEDED && !is_alerted(m))) return NEXT;
    return status == FAILED ? BACKTRACK : HAND_OVER(finish_routine(e, m->pc, status));
}

// clang-format off
STEP(routine_0) { return call_routine(m, 0); }
STEP(routine_1) { return call_routine(m, 1); }
STEP(routine_2) { return call_routine(m, 2); }
STEP(routine_3) { return call_routine(m, 3); }
STEP(routine_4) { return call_routine(m, 4); }
STEP(routine_5) { return call_routine(m, 5); }
// clang-format on

/* The commonest routines, whose commonest case needs no call. */

ALWAYS_INLINE bool is_plain(Cell term) {
    return tag_of(term) == TAG_REFERENCE;
}

STEP(routine_arg) {
    Cell position = VALUE(2);
    Cell term = VALUE(3);
    Cell result = VALUE(4);
    size_t index = (size_t)small_value(position) - 1;
    if (is_small(position) && is_structure(term) && index < arity_of(term) && is_plain(result))
        return match_values(m, result, arguments_of(term)[index]);
    return call_routine(m, 3);
}

STEP(routine_functor) {
    Cell term = VALUE(2);
    Cell name = VALUE(3);
    Cell arity = VALUE(4);
    if (!is_structure(term) || arity_of(term) == 0 || !is_plain(name) || !is_plain(arity) ||
        name == arity)
        return call_routine(m, 3);
    bind_plain(m->e, name, functor_name(functor_of(term)));
    bind_plain(m->e, arity, small((int64_t)arity_of(term)));
    return NEXT;
}

STEP(routine_compare) {
    Cell result = VALUE(2);
    if (!is_plain(result)) return call_routine(m, 3);
    int order = compare_operands(m, VALUE(3), VALUE(4));
    bind_plain(m->e, result, order < 0 ? ATOM(less) : order > 0 ? ATOM(greater) : ATOM(equal));
    return NEXT;
}

/* Choosing a clause. */

ALWAYS_INLINE Cell key_of(Cell term) {
    return is_structure(term) ? *untag(term, TAG_STRUCTURE) : term;
}

/* Leaves the term dereferenced, and goes on unless it is a list cell or a variable. */
STEP(branch) {
    Cell term = CELL(1);
    if (is_variable(term)) {
        term = CELL(1) = dereference(term);
        if (is_variable(term)) return go_to(m, m->pc[3].label);
    }
    return pass_if(m, !is_pair(term), 2);
}

STEP(case) {
    return pass_if(m, key_of(CELL(1)) != CONSTANT(2), 3);
}

STEP(switch) {
    if (step_branch(m) == JUMPED) return JUMPED;
    const SwitchTable *table = m->pc[4].table;
    Cell term = CELL(1);
    Cell key = key_of(term);
    for (size_t index = switch_hash(key);; index++) {
        const SwitchCase *found = &table->cases[index & table->mask];
        if (found->key == key) return go_to(m, found->label);
        if (found->key == NO_CELL) return go_to(m, table->by_tag[tag_of(term)]);
    }
}

ALWAYS_INLINE void copy_cells(Cell *target, const Cell *source, size_t count) {
    if (count == 0) return;
    target[0] = source[0];
    if (count == 1) return;
    target[1] = source[1];
    if (count == 2) return;
    target[2] = source[2];
    for (size_t index = 3; index < count; index++) target[index] = source[index];
}

STEP(try) {
    Backtrack *record =
        push_record_at(m->e, m->top, m->frame, m->continuation, m->pc + SIZE_try, NUMBER(2));
    copy_cells(record->saved, m->e->registers, NUMBER(2));
    return go_to(m, m->pc[1].label);
}

ALWAYS_INLINE Step next_clause(Machine *m, const Backtrack *record) {
    copy_cells(m->e->registers, record->saved, NUMBER(2));
    m->e->registers[CUT_REGISTER] = disguise(record->previous);
    return go_to(m, m->pc[1].label);
}

STEP(retry) {
    Backtrack *record = m->e->backtrack;
    record->alternative = m->pc + SIZE_retry;
    return next_clause(m, record);
}

STEP(trust) {
    const Backtrack *record = m->e->backtrack;
    cut_to(m->e, record->previous);
    return next_clause(m, record);
}

/* Backtracking inside a clause. */

/* In a clause with a frame, the record's continuation only serves to name the live slots. */
STEP(try_else) {
    const Live *live = m->pc[3].live;
    const Word *continuation = m->pc[4].live ? m->pc + SIZE_try_else : m->continuation;
    Backtrack *record =
        push_record_at(m->e, m->top, m->frame, continuation, m->pc[1].label, live->count);
    for (size_t index = 0; index < live->count; index++)
        record->saved[index] = m->e->registers[live->items[index]];
    CELL(2) = disguise(record);
    return NEXT;
}

STEP(else) {
    const Live *live = m->pc[1].live;
    const Backtrack *record = m->e->backtrack;
    for (size_t index = 0; index < live->count; index++)
        m->e->registers[live->items[index]] = record->saved[index];
    cut_to(m->e, record->previous);
    return NEXT;
}

/* It is never run. It stands before the alternative of a condition's record, to tell that apart. */
STEP(condition) {
    return NEXT;
}

STEP(mark) {
    CELL(1) = disguise(m->e->backtrack);
    return NEXT;
}

/* A level that came through a term is only believed if it is a record of this query, and of this
   tabled call. */
STEP(check_level) {
    Cell level = CELL(1) = VALUE(1);
    const Backtrack *record = m->e->backtrack;
    const Control *control = m->e->control;
    while (disguise(record) != level && record != control->query->barrier &&
           record != m->e->tabling->record)
        record = record->previous;
    return disguise(record) == level ? NEXT : BACKTRACK;
}

ALWAYS_INLINE Step cut_back(Machine *m, Backtrack *barrier) {
    if (UNLIKELY(m->e->woken.count > 0 || m->e->cleanup < barrier)) {
        return HAND_OVER(pause_clause(m->e, m->pc, m->pc + SIZE_cut, barrier));
    }
    cut_to(m->e, barrier);
    return NEXT;
}

STEP(cut) {
    return cut_back(m, reveal(CELL(1)));
}

/* The other branch has run already, while a tabled call in the condition waited. */
ALWAYS_INLINE bool was_assumed_false(const Machine *m, const Backtrack *record) {
    return UNLIKELY(record->alternative == m->e->control->assumed_condition.code) &&
           m->e->woken.count == 0;
}

/* If clean-up handlers run, the record must outlast them: this instruction is run again. */
STEP(commit) {
    Backtrack *record = reveal(CELL(1));
    if (was_assumed_false(m, record)) return HAND_OVER(refuse_assumption(m->e, record));
    Step step = cut_back(m, record);
    if (step == NEXT) cut_to(m->e, record->previous);
    return step;
}

STEP(soft_cut) {
    Backtrack *record = reveal(CELL(1));
    if (was_assumed_false(m, record)) return HAND_OVER(refuse_assumption(m->e, record));
    record->alternative = m->e->control->discard.code;
    if (record == m->e->backtrack) cut_to(m->e, record->previous);
    return NEXT;
}

STEP(fail) {
    return BACKTRACK;
}

STEP(count_redo) {
    m->pc[1].procedure->tally.redos++;
    return NEXT;
}

/* The engine's own stubs. */

STEP(act) {
    return HAND_OVER(m->pc[1].action(m->e));
}

STEP(prepare) {
    return HAND_OVER(prepare_procedure(m->e));
}

STEP(forward) {
    Engine *e = m->e;
    e->context = e->procedure->module;
    return go_to(m, enter(e, e->procedure));
}

/* A stub that is the start of many procedures may have been reached by any name of one. */
ALWAYS_INLINE Engine *resolved(Machine *m) {
    m->e->procedure = m->e->procedure->meaning;
    return m->e;
}

STEP(interpret) {
    return HAND_OVER(interpret_first(resolved(m)));
}

STEP(interpret_next) {
    return HAND_OVER(interpret_next(m->e));
}

STEP(meta_call) {
    return HAND_OVER(call_goal(m->e, functor_arity(m->e->procedure->functor) - 1));
}

STEP(run_body) {
    return HAND_OVER(run_body(m->e));
}

STEP(leave_level) {
    return HAND_OVER(leave_level(m->e));
}

STEP(call_within) {
    return HAND_OVER(call_within(m->e));
}

STEP(call_determinate) {
    return HAND_OVER(call_determinate(resolved(m)));
}

STEP(exit_determinate) {
    return HAND_OVER(exit_determinate(m->e));
}

STEP(fail_determinate) {
    return HAND_OVER(fail_determinate(m->e));
}

STEP(watch) {
    return HAND_OVER(watch_procedure(resolved(m)));
}

STEP(watch_meta_call) {
    return HAND_OVER(watch_meta_call(m->e));
}

STEP(run_routine) {
    return HAND_OVER(run_routine(resolved(m)));
}

STEP(retry_routine) {
    return HAND_OVER(retry_routine(m->e));
}

STEP(attend) {
    return HAND_OVER(attend(m->e));
}

STEP(resume) {
    return HAND_OVER(resume(m->e));
}

STEP(call_tabled) {
    return HAND_OVER(call_tabled(resolved(m), 0));
}

STEP(offer_answer) {
    return HAND_OVER(offer_answer(m->e, NUMBER(1)));
}

STEP(continue_evaluation) {
    return HAND_OVER(continue_evaluation(m->e));
}

STEP(feed_consumer) {
    return HAND_OVER(feed_consumer(m->e));
}

STEP(next_answer) {
    return HAND_OVER(next_answer(m->e));
}

STEP(discard) {
    cut_to(m->e, m->e->backtrack->previous);
    return BACKTRACK;
}

STEP(clean_up) {
    return HAND_OVER(clean_up_after_failure(m->e));
}

/* It was a procedure that raised, so the place to blame is its caller. */
STEP(throw) {
    m->pc = m->e->caller;
    return THROW;
}

STEP(exit) {
    return LEAVE;
}

/* Fills up a fusion of fewer than four. */
STEP(none) {
    return NEXT;
}
