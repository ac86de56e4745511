/* Control constructs as goals, and exceptions. lib/boot builds on these. */
#include "database/body.h"
#include "engine/backtrace.h"
#include "engine/exceptions.h"
#include "machine/delimited.h"
#include "routines/routines.h"
#include "term/walk.h"

static Status solve_construct(Engine *e, Cell name, const Cell *args) {
    Cell body;
    TRY(convert_body(e, new_term(e, name, 2, args), &body));
    if (survey_body(body).calls_trace)
        return delegate(e, NAMED(e, "$debug_call", TERM(e, ATOM(colon), e->context->name, body)));
    return delegate(e, TERM(e, ATOM(run_body), body, e->context->name, disguise(e->backtrack)));
}

static Status conjunction_2(Engine *e, const Cell *args) {
    return solve_construct(e, ATOM(comma), args);
}

static Status disjunction_2(Engine *e, const Cell *args) {
    return solve_construct(e, ATOM(semicolon), args);
}

static Status if_then_2(Engine *e, const Cell *args) {
    return solve_construct(e, ATOM(arrow), args);
}

static Status soft_if_then_2(Engine *e, const Cell *args) {
    return solve_construct(e, ATOM(soft_arrow), args);
}

static Status qualified_2(Engine *e, const Cell *args) {
    if (!is_atom(args[0])) return wrong_type(e, "module", args[0]);
    return delegate(e, new_term(e, ATOM(colon), 2, args));
}

static Status body_2(Engine *e, const Cell *args) {
    Cell body;
    TRY(convert_body(e, args[0], &body));
    return unify(e, args[1], body);
}

static bool is_connective(Cell term) {
    if (!is_structure(term)) return is_pair(term);
    Cell functor = functor_of(term);
    return is_control_functor(functor) || functor == FUNCTOR(colon, 2) ||
           functor == FUNCTOR(caret, 2) || functor == FUNCTOR(negation, 1) ||
           functor == FUNCTOR(slash, 2);
}

/* Raises if there is a cycle in what joins goals, file names or declarations together. Those
   themselves may hold cyclic terms, and so may the left side of ^. */
static Status check_spine_1(Engine *e, const Cell *args) {
    Walk walk = walk_begin(e, args, args);
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && walk_next_pair(e, &walk, &part, &part);) {
        if (!is_connective(part)) continue;
        status = walk_enter_pair(e, &walk, part, part);
        bool quantifies = has_functor(part, FUNCTOR(caret, 2)) && walk.left == arguments_of(part);
        if (quantifies) walk_next_pair(e, &walk, &part, &part);
    }
    bool suspect = guard_is_exact(&walk.guard);
    TRY(walk_end(e, &walk, status));
    return suspect ? expect_acyclic(e, args[0]) : SUCCEEDED;
}

static Status throw_1(Engine *e, const Cell *args) {
    return is_variable(args[0]) ? instantiation_error(e) : raise_ball(e, args[0]);
}

static Status throw_on_0(Engine *e, const Cell *args) {
    return e->control->bags.count > 0 ? raise_ball(e, NO_CELL) : FAILED;
}

static Status enter_catch_3(Engine *e, const Cell *args) {
    if (!e->frame->parent) return FAILED;
    return unify_constant(e, args[2], disguise(push_catch(e, e->frame, args[0], args[1])));
}

static Status exit_catch_1(Engine *e, const Cell *args) {
    const Backtrack *record = e->backtrack;
    if (args[0] == disguise(record) && record->alternative == e->control->catch.code)
        cut_to(e, record->previous);
    return SUCCEEDED;
}

static Status enter_cleanup_2(Engine *e, const Cell *args) {
    Backtrack *record = push_record(e, e->control->clean_up.code, CLEANUP_CELLS);
    record->continuation = e->control->fail.code;
    record->saved[CLEANUP_HANDLER] = args[0];
    record->saved[CLEANUP_OUTER] = disguise(e->cleanup);
    e->cleanup = record;
    return unify_constant(e, args[1], disguise(record));
}

/* Gives the handler in a list, or [] if the goal can still be retried. */
static Status exit_cleanup_2(Engine *e, const Cell *args) {
    Cell handlers = NIL;
    if (args[0] == disguise(e->cleanup) && e->cleanup == e->backtrack) {
        TRY(cut_through_cleanups(e, e->cleanup->previous, &handlers));
    }
    return unify(e, args[1], handlers);
}

static Status reset_3(Engine *e, const Cell *args) {
    return reset(e, TERM(e, ATOM(colon), e->context->name, args[0]), args[1], args[2]);
}

static Status shift_1(Engine *e, const Cell *args) {
    return shift(e, args[0]);
}

static Status call_continuation_1(Engine *e, const Cell *args) {
    return call_continuation(e, args[0]);
}

static Status halt_1(Engine *e, const Cell *args) {
    int64_t status;
    TRY(expect_clamped(e, args[0], &status));
    e->halting = true;
    e->exit_status = (int)status;
    return raise_ball(e, NAMED(e, "unwind", NAMED(e, "halt", args[0])));
}

static Status backtrace_1(Engine *e, const Cell *args) {
    Cell calls;
    TRY(list_backtrace(e, &calls));
    return unify(e, args[0], calls);
}

static Status garbage_collect_0(Engine *e, const Cell *args) {
    post_event(e, EVENT_COLLECT);
    return SUCCEEDED;
}

static Status garbage_collect_atoms_0(Engine *e, const Cell *args) {
    post_event(e, EVENT_ATOMS | EVENT_RETIRED_CODE);
    return SUCCEEDED;
}

const Routine control_routines[] = {
    {",", 2, conjunction_2, ISO | CONTEXTUAL},
    {";", 2, disjunction_2, ISO | CONTEXTUAL},
    {"|", 2, disjunction_2, ISO | CONTEXTUAL},
    {"->", 2, if_then_2, ISO | CONTEXTUAL},
    {"*->", 2, soft_if_then_2, ISO | CONTEXTUAL},
    {":", 2, qualified_2, ISO},
    {"throw", 1, throw_1, ISO},
    {"reset", 3, reset_3, CONTEXTUAL | CONTROL},
    {"shift", 1, shift_1, CONTROL},
    {"shift_for_copy", 1, shift_1, CONTROL},
    {"call_continuation", 1, call_continuation_1, CONTROL},
    {"garbage_collect", 0, garbage_collect_0, CONTROL},
    {"garbage_collect_atoms", 0, garbage_collect_atoms_0, CONTROL},
    {"$body", 2, body_2},
    {"$check_spine", 1, check_spine_1},
    {"$rethrow", 1, throw_1},
    {"$throw_on", 0, throw_on_0},
    {"$enter_catch", 3, enter_catch_3, CONTROL},
    {"$exit_catch", 1, exit_catch_1},
    {"$enter_cleanup", 2, enter_cleanup_2, CONTROL},
    {"$exit_cleanup", 2, exit_cleanup_2},
    {"$halt", 1, halt_1},
    {"$backtrace", 1, backtrace_1},
    {0},
};
