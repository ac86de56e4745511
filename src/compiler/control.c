/* Code for a clause's calls, cuts and choices. */
#include "compiler/generator.h"
#include "term/atom.h"

static void generate_sequence(Generator *g, Sequence sequence, bool last);

/* Variables that are born in the register where the next call wants them need no move. */
static void note_hints(Generator *g, const Goal *first) {
    const Goal *call = first;
    while (call && call->kind != GOAL_CALL) call = call->next;
    for (size_t index = call ? call->arity : 0; index-- > 0;) {
        if (is_variable(call->arguments[index]))
            g->hints[variable_number(call->arguments[index])] = (int16_t)index;
    }
    for (const Goal *goal = first; goal != call; goal = goal->next) {
        if (goal->kind != GOAL_CHOICE || !goal->calls) continue;
        note_hints(g, goal->otherwise.first);
        note_hints(g, goal->then.first);
        return note_hints(g, goal->condition.first);
    }
}

/* Other goals may run in the middle of such an instruction, so its last two operands, for which
   `words` has room, say what has to outlast them. */
static void emit_pausing(Generator *g, intptr_t *words, size_t count) {
    for (size_t variable = 0; variable < g->plan->variable_count; variable++) {
        if (!has_variable(&g->live, variable)) g->state.homes[variable] = NOWHERE;
    }
    words[count] = live_registers(g, &g->live);
    words[count + 1] = live_slots(g, &g->live);
    emit_words(g->assembler, words, count + 2);
    g->state.may_wake = false;
}

static void emit_cut(Generator *g, Opcode opcode, Source barrier) {
    emit_pausing(g, (intptr_t[SIZE_cut]){opcode, barrier}, 2);
}

/* What follows must see the effect of the goals that a binding has woken. */
static void let_woken_run(Generator *g) {
    if (g->state.may_wake) emit_pausing(g, (intptr_t[SIZE_wake]){OP_wake}, 1);
}

static void leave_clause(Generator *g, const Procedure *next) {
    if (g->state.has_frame) EMIT(g->assembler, OP_deallocate);
    if (next) EMIT(g->assembler, OP_execute, (intptr_t)next, 0);
    if (!next) EMIT(g->assembler, OP_proceed);
    g->state.unreachable = true;
}

/* The last argument is the clause's barrier. */
static void go_to_next_part(Generator *g, const Goal *goal) {
    let_woken_run(g);
    generate_arguments(g, goal);
    EMIT(g->assembler, OP_move, (Source)goal->arity - 1, CUT_REGISTER);
    if (g->state.has_frame) EMIT(g->assembler, OP_deallocate);
    EMIT(g->assembler, OP_jump, g->plan->next_part);
    g->state.unreachable = true;
}

static void generate_call(Generator *g, const Goal *goal, bool last) {
    if (!goal->procedure) return go_to_next_part(g, goal);
    if (!last) ensure_frame(g);
    store_variables(g, &goal->live_after);
    generate_arguments(g, goal);
    if (last) return leave_clause(g, goal->procedure);
    EMIT(g->assembler, OP_call, (intptr_t)goal->procedure, 0, live_slots(g, &goal->live_after));
    memset(g->state.homes, NOWHERE, sizeof g->state.homes);
    g->state.may_wake = false;
    note_hints(g, goal->next);
}

static Opcode routine_opcode(const Goal *goal) {
    switch (goal->procedure->functor) {
    case FUNCTOR(arg, 3): return OP_routine_arg;
    case FUNCTOR(functor, 3): return OP_routine_functor;
    case FUNCTOR(compare, 3): return OP_routine_compare;
    default: return (Opcode)(OP_routine_0 + goal->arity);
    }
}

static void generate_routine(Generator *g, const Goal *goal, Variables live_after) {
    intptr_t words[SIZE_routine_5] = {routine_opcode(goal), (intptr_t)goal->procedure};
    for (size_t index = 0; index < goal->arity; index++)
        words[2 + index] = term_source(g, goal->arguments[index]);
    if (goal->context) EMIT(g->assembler, OP_context, (intptr_t)goal->context);
    g->live = live_after;
    emit_pausing(g, words, 2 + goal->arity);
}

/* Conditions made of tests: they bind nothing, so failure is a jump. */

/* What follows some goals: others that may fail back into them, the commitment of an inner
   condition, or that of the whole. */
typedef enum { MORE_GOALS, INNER_END, WHOLE_END } Following;

/* A disjunction will only do where nothing can fail back into it, and a routine where no failure
   would have to undo it. */
static bool only_tests(Sequence sequence, Following following) {
    for (const Goal *goal = sequence.first; goal; goal = goal->next) {
        Following next = goal->next ? MORE_GOALS : following;
        bool hard = goal->commit == COMMIT_HARD;
        bool simple = goal->kind != GOAL_CHOICE
                          ? goal->kind == GOAL_TEST || goal->kind == GOAL_FAIL ||
                                (goal->seldom && next == WHOLE_END)
                          : (next != MORE_GOALS || hard) &&
                                only_tests(goal->condition, hard ? INNER_END : MORE_GOALS) &&
                                only_tests(goal->then, next) && only_tests(goal->otherwise, next);
        if (!simple) return false;
    }
    return true;
}

static void generate_attempt(Generator *g, const Goal *goal, Label otherwise) {
    Assembler *assembler = g->assembler;
    Label retry = new_label(assembler);
    Label done = new_label(assembler);
    Variables live = g->live;
    intptr_t saved = live_registers(g, &live);
    intptr_t slots = live_slots(g, &live);
    EMIT(assembler, OP_try_else, retry, define_variable(g, goal->barrier), saved, slots);
    generate_routine(g, goal, g->live);
    emit_cut(g, OP_commit, fetch_variable(g, goal->barrier));
    EMIT(assembler, OP_jump, done);
    EMIT(assembler, OP_condition);
    place_label(assembler, retry);
    EMIT(assembler, OP_else, saved);
    EMIT(assembler, OP_jump, otherwise);
    place_label(assembler, done);
    release_all(g);
    g->live = live;
}

/* Every live register is kept throughout, so each way out leaves at least the state at the start.
 */
static void generate_tests(Generator *g, Sequence sequence, Label otherwise) {
    Assembler *assembler = g->assembler;
    for (const Goal *goal = sequence.first; goal; goal = goal->next) {
        if (goal->kind == GOAL_FAIL) return EMIT(assembler, OP_jump, otherwise);
        if (goal->kind == GOAL_ROUTINE) return generate_attempt(g, goal, otherwise);
        if (goal->kind == GOAL_TEST) {
            generate_test(g, goal, otherwise);
            release_all(g);
            continue;
        }
        Label second = new_label(assembler);
        Label done = new_label(assembler);
        const State *start = save_state(g);
        generate_tests(g, goal->condition, second);
        generate_tests(g, goal->then, goal->commit == COMMIT_NONE ? second : otherwise);
        if (goal->otherwise.first) EMIT(assembler, OP_jump, done);
        place_label(assembler, second);
        restore_state(g, start);
        generate_tests(g, goal->otherwise, otherwise);
        place_label(assembler, done);
        restore_state(g, start);
    }
}

/* Choices. Each begin_ function leaves the state at the start of the first branch, and returns the
   state at the label of the second. */

static const State *begin_with_tests(Generator *g, const Goal *choice, Label otherwise) {
    for (const Goal *goal = choice->condition.first; goal; goal = goal->next) {
        FOR_EACH_VARIABLE(variable, &goal->uses) {
            if (!has_variable(&g->state.seen, variable)) fetch_variable(g, variable);
        }
    }
    const State *start = save_state(g);
    generate_tests(g, choice->condition, otherwise);
    return start;
}

static bool ends_in_failure(Sequence sequence) {
    return sequence.last && sequence.last->kind == GOAL_FAIL;
}

static bool is_failure(Sequence sequence) {
    return sequence.first && sequence.first->kind == GOAL_FAIL;
}

/* Skips the backtrack record when the first goal is a unification that plainly cannot succeed. */
static void reject_early(Generator *g, const Goal *first, Label otherwise) {
    if (!first || first->kind != GOAL_UNIFY) return;
    size_t side = !is_variable(first->arguments[0]);
    Cell variable = first->arguments[side];
    Cell value = first->arguments[!side];
    if (!is_variable(variable) || !is_seen(g, variable) || is_variable(value) || is_box(value))
        return;
    Source place = fetch_variable(g, variable_number(variable));
    EMIT(g->assembler, OP_may_equal, place, (intptr_t)skeleton_key(g->skeleton, value), otherwise);
}

static void generate_condition(Generator *g, const Goal *choice, Opcode commit) {
    note_hints(g, choice->condition.first);
    generate_sequence(g, choice->condition, false);
    if (choice->commit == COMMIT_NONE || commit == OP_none || g->state.unreachable) return;
    g->live = choice->then.first ? choice->then.first->live_before : choice->live_after;
    add_variable(&g->live, choice->barrier);
    if (commit == OP_soft_cut) {
        let_woken_run(g);
        EMIT(g->assembler, OP_soft_cut, fetch_variable(g, choice->barrier));
    } else {
        emit_cut(g, commit, fetch_variable(g, choice->barrier));
    }
}

/* The record saves the registers that the second branch needs; `*saved` says which. */
static const State *begin_with_record(Generator *g, const Goal *choice, Label retry,
                                      Label otherwise, intptr_t *saved) {
    const Goal *second = choice->otherwise.first;
    const Variables *needed = second ? &second->live_before : &choice->live_after;
    reject_early(g,
                 choice->commit == COMMIT_NONE && !choice->condition.first
                     ? choice->then.first
                     : choice->condition.first,
                 otherwise);
    const State *first_state = save_state(g);
    forget_copies(g);
    for (size_t variable = 0; variable < g->plan->variable_count; variable++) {
        if (!has_variable(needed, variable)) g->state.homes[variable] = NOWHERE;
    }
    *saved = live_registers(g, needed);
    intptr_t slots = live_slots(g, needed);
    const State *second_state = save_state(g);
    restore_state(g, first_state);
    EMIT(g->assembler, OP_try_else, retry, define_variable(g, choice->barrier), *saved, slots);
    generate_condition(g, choice, choice->commit == COMMIT_SOFT ? OP_soft_cut : OP_commit);
    return second_state;
}

/* Branches that go on together must leave their variables in the same places: in slots if there is
   a call among them, and otherwise in the registers kept for them. */
static void prepare_to_join(Generator *g, const Goal *choice) {
    Variables shared = both(choice->live_after, choice->uses);
    g->live = choice->live_after;
    if (choice->calls) ensure_frame(g);
    FOR_EACH_VARIABLE(variable, &shared) {
        if (!has_variable(&g->state.seen, variable)) fetch_variable(g, variable);
    }
    if (choice->calls) store_variables(g, &choice->live_after);
}

static void join_states(Generator *g, const State *other) {
    State *state = &g->state;
    if (state->unreachable) return restore_state(g, other);
    state->seen = both(state->seen, other->seen);
    state->stored = both(state->stored, other->stored);
    state->may_wake |= other->may_wake;
    for (size_t variable = 0; variable < g->plan->variable_count; variable++) {
        if (state->homes[variable] != other->homes[variable]) state->homes[variable] = NOWHERE;
    }
}

static void generate_branch(Generator *g, Sequence branch, bool last) {
    note_hints(g, branch.first);
    generate_sequence(g, branch, last);
}

static void generate_choice(Generator *g, const Goal *choice, bool last) {
    Assembler *assembler = g->assembler;
    bool tests = choice->commit == COMMIT_HARD && only_tests(choice->condition, WHOLE_END);
    if (choice->commit != COMMIT_NONE && !tests && is_failure(choice->otherwise)) {
        EMIT(assembler, OP_mark, define_variable(g, choice->barrier));
        generate_condition(g, choice, choice->commit == COMMIT_HARD ? OP_cut : OP_none);
        return generate_branch(g, choice->then, last);
    }
    bool joins = !last && !ends_in_failure(choice->then) && !ends_in_failure(choice->otherwise);
    Variables shared = both(choice->live_after, choice->uses);
    FOR_EACH_VARIABLE(variable, &shared) {
        if (joins && !choice->calls && !has_variable(&g->state.seen, variable))
            keep_register(g, variable);
    }

    Label retry = new_label(assembler);
    Label otherwise = new_label(assembler);
    Label done = new_label(assembler);
    intptr_t saved = 0;
    const State *second = tests ? begin_with_tests(g, choice, otherwise)
                                : begin_with_record(g, choice, retry, otherwise, &saved);
    generate_branch(g, choice->then, last);
    if (joins && !g->state.unreachable) prepare_to_join(g, choice);
    if (!g->state.unreachable) EMIT(assembler, OP_jump, done);
    const State *first = save_state(g);

    if (!tests && choice->commit != COMMIT_NONE) EMIT(assembler, OP_condition);
    place_label(assembler, retry);
    if (!tests) {
        count_redo(assembler);
        EMIT(assembler, OP_else, saved);
    }
    place_label(assembler, otherwise);
    restore_state(g, second);
    generate_branch(g, choice->otherwise, last);
    if (joins && !g->state.unreachable) prepare_to_join(g, choice);
    place_label(assembler, done);
    if (!first->unreachable) join_states(g, first);
    note_hints(g, choice->next);
}

/* No goal can tell whether such a unification has been made yet, unless it closes a cycle. */
static bool only_names_a_term(const Generator *g, const Goal *goal) {
    for (size_t side = 0; goal->kind == GOAL_UNIFY && side < 2; side++) {
        if (!is_unseen_variable(g, goal->arguments[side])) continue;
        Variables inside = variables_of(g->skeleton, goal->arguments[!side]);
        return !has_variable(&inside, variable_number(goal->arguments[side]));
    }
    return false;
}

static void generate_goal(Generator *g, const Goal *goal, bool last) {
    Assembler *assembler = g->assembler;
    Source place;
    if (goal->kind != GOAL_CALL && goal->kind != GOAL_CUT && !only_names_a_term(g, goal))
        let_woken_run(g);
    switch (goal->kind) {
    case GOAL_CALL: return generate_call(g, goal, last);
    case GOAL_ROUTINE: return generate_routine(g, goal, goal->live_after);
    case GOAL_UNIFY: return generate_unification(g, goal);
    case GOAL_IS: return generate_is(g, goal);
    case GOAL_TEST: return generate_test(g, goal, assembler->failure);
    case GOAL_CUT: return emit_cut(g, OP_cut, fetch_variable(g, goal->barrier));
    case GOAL_CHOICE: return generate_choice(g, goal, last);
    case GOAL_FAIL: g->state.unreachable = true; return EMIT(assembler, OP_fail);
    case GOAL_LEVEL:
        place = take_temporary(g);
        EMIT(assembler, OP_mark, place);
        return unify_temporary(g, place, goal->arguments[0]);
    case GOAL_CUT_TO:
        assembler->failed |= !is_variable(goal->arguments[0]);
        place = term_source(g, goal->arguments[0]);
        EMIT(assembler, OP_check_level, place);
        return emit_cut(g, OP_cut, place);
    }
}

/* `last` says that nothing in the clause follows the sequence. */
static void generate_sequence(Generator *g, Sequence sequence, bool last) {
    for (const Goal *goal = sequence.first; goal && !g->state.unreachable; goal = goal->next) {
        if (g->assembler->failed) return;
        g->live = goal->live_before;
        generate_goal(g, goal, last && !goal->next);
        release_all(g);
    }
    if (last && !g->state.unreachable) leave_clause(g, NULL);
}

void generate_clause(Assembler *assembler, Arena *arena, const Plan *plan) {
    Generator g = {
        .assembler = assembler, .arena = arena, .plan = plan, .skeleton = plan->skeleton};
    memset(g.state.homes, NOWHERE, sizeof g.state.homes);
    memset(g.holders, NOWHERE, sizeof g.holders);
    memset(g.hints, NOWHERE, sizeof g.hints);
    memset(g.slots, NOWHERE, sizeof g.slots);
    set_home(&g, plan->barrier, CUT_REGISTER);
    add_variable(&g.state.seen, plan->barrier);
    if (plan->transparent) {
        set_home(&g, plan->context, (Source)plan->arity);
        add_variable(&g.state.seen, plan->context);
    }
    g.live = plan->repeated;

    size_t start = assembler->words.count;
    note_hints(&g, plan->body.first);
    generate_head(&g);
    generate_sequence(&g, plan->body, true);
    assembler->failed |= assembler->words.count - start > LONGEST_CLAUSE;
    if (!assembler->failed) {
        FOR_EACH(place, &g.frame_sizes) assembler->words.items[*place] = g.slot_count;
        FOR_EACH(place, &g.slot_sets)
            ((Live *)&assembler->pool.items[*place])->frame_size = (uint16_t)g.slot_count;
    }
    vector_free(&g.frame_sizes);
    vector_free(&g.slot_sets);
}
