#include "machine/control.h"

#include "term/build.h"

static const Live *all_slots(size_t count) {
    static const union {
        uint16_t numbers[2 + KEPT_SLOTS];
        Live live;
    } sets[] = {{{0, 0}},          {{1, 1, 0}},          {{2, 2, 0, 1}},
                {{3, 3, 0, 1, 2}}, {{4, 4, 0, 1, 2, 3}}, {{5, 5, 0, 1, 2, 3, 4}}};
    return &sets[count].live;
}

static void make_stub(const Engine *e, Stub *stub, Opcode opcode, size_t operand) {
    *stub = (Stub){{.live = all_slots(0)}, {{.handler = e->handlers[opcode]}, {.number = operand}}};
}

void make_action(const Engine *e, Stub *stub, Action *action, size_t slots) {
    *stub =
        (Stub){{.live = all_slots(slots)}, {{.handler = e->handlers[OP_act]}, {.action = action}}};
}

static void make_stubs(Engine *e, Control *control) {
    make_stub(e, &control->prepare, OP_prepare, 0);
    make_stub(e, &control->forward, OP_forward, 0);
    make_stub(e, &control->interpret, OP_interpret, 0);
    make_stub(e, &control->meta_call, OP_meta_call, 0);
    make_stub(e, &control->call_within, OP_call_within, 0);
    make_stub(e, &control->call_determinate, OP_call_determinate, 0);
    make_stub(e, &control->exit_determinate, OP_exit_determinate, 0);
    make_stub(e, &control->fail_determinate, OP_fail_determinate, 0);
    make_stub(e, &control->call_body, OP_run_body, 0);
    make_stub(e, &control->leave_level, OP_leave_level, 0);
    make_stub(e, &control->watch, OP_watch, 0);
    make_stub(e, &control->watch_meta_call, OP_watch_meta_call, 0);
    make_stub(e, &control->run_routine, OP_run_routine, 0);
    make_stub(e, &control->interpret_next, OP_interpret_next, 0);
    make_stub(e, &control->retry_routine, OP_retry_routine, 0);
    make_stub(e, &control->discard, OP_discard, 0);
    make_stub(e, &control->catch, OP_discard, 0);
    make_stub(e, &control->clean_up, OP_clean_up, 0);
    make_stub(e, &control->attend, OP_attend, 0);
    make_stub(e, &control->resume, OP_resume, 0);
    make_stub(e, &control->proceed, OP_proceed, 0);
    make_stub(e, &control->fail, OP_fail, 0);
    make_stub(e, &control->throw, OP_throw, 0);
    make_stub(e, &control->succeeded, OP_exit, SUCCEEDED);
    make_stub(e, &control->exhausted, OP_exit, FAILED);
    make_stub(e, &control->raised, OP_exit, RAISED);
    make_stub(e, &control->call_tabled, OP_call_tabled, 0);
    make_stub(e, &control->offer_answer, OP_offer_answer, false);
    make_stub(e, &control->offer_joined, OP_offer_answer, true);
    make_stub(e, &control->continue_evaluation, OP_continue_evaluation, 0);
    make_stub(e, &control->feed_consumer, OP_feed_consumer, 0);
    make_stub(e, &control->next_answer, OP_next_answer, 0);
    make_stub(e, &control->resumed_condition, OP_discard, 0);
    control->resumed_condition.slots.handler = e->handlers[OP_condition];
    control->assumed_condition = control->resumed_condition;
    control->resume.slots.live = all_slots(KEPT_SLOTS);
    control->leave_level.slots.live = all_slots(1);
    control->exit_determinate.slots.live = all_slots(DETERMINATE_SLOTS);
    control->offer_answer.slots.live = all_slots(ANSWER_FRAME_SLOTS);
    control->offer_joined.slots.live = all_slots(ANSWER_FRAME_SLOTS);
}

static Status define_procedures(Engine *e, Control *control) {
    Module *system = e->database->system;
    /* call/1, but never watched. */
    Cell direct = FUNCTOR_CELL(atom_named(e, "$call_directly"), 1);
    TRY(define_native(e, system, direct, control->meta_call.code, PROCEDURE_CONTEXTUAL,
                      &control->call));
    TRY(define_native(e, system, FUNCTOR(at, 2), control->call_within.code, PROCEDURE_CONTEXTUAL,
                      &control->call));
    for (size_t arity = WIDEST_CALL; arity > 0; arity--) {
        unsigned flags = PROCEDURE_CONTEXTUAL | (arity <= 8 ? PROCEDURE_LOCKED : 0);
        TRY(define_native(e, system, FUNCTOR(call, arity), control->meta_call.code, flags,
                          &control->call));
    }
    TRY(define_native(e, system, FUNCTOR(true, 0), control->proceed.code, PROCEDURE_LOCKED,
                      &control->truth));
    TRY(define_native(e, system, FUNCTOR(run_body, 3), control->call_body.code, 0,
                      &control->run_body));
    TRY(system_procedure(e, "$rethrow", 1, &control->rethrow));
    return local_procedure(e, system, FUNCTOR(solve, 3), &control->solve);
}

bool control_create(Engine *e) {
    Control *control = e->control = calloc(1, sizeof *control);
    if (!control) return false;
    make_stubs(e, control);
    e->database->forward = control->forward.code;
    e->database->unprepared = control->prepare.code;
    e->database->interpreted = control->interpret.code;
    e->continuation = control->succeeded.code;
    e->context = e->database->user;
    control->inference_limit = control->host_limit = SMALL_MAXIMUM;
    refuel(e);
    /* The ball that says that memory has run out must always fit. */
    return vector_reserve(&control->ball.cells, SMALL_BALL) &&
           vector_reserve(&e->work, SMALL_BALL) &&
           vector_reserve(&control->host_ball.cells, SMALL_BALL) &&
           define_procedures(e, control) == SUCCEEDED;
}

void control_free(Engine *e) {
    if (!e->control) return;
    drop_bags(e, 0);
    table_free(&e->control->points);
    vector_free(&e->control->bags);
    vector_free(&e->control->ball.cells);
    vector_free(&e->control->host_ball.cells);
    vector_free(&e->control->abandoned.cells);
    free(e->control);
}

Status define_native(Engine *e, Module *module, Cell functor, const Word *start, unsigned flags,
                     Procedure **procedure) {
    TRY(define_procedure(e, module, functor, procedure));
    (*procedure)->flags |= PROCEDURE_NATIVE | flags;
    set_start(e, *procedure, start);
    return SUCCEEDED;
}

Status define_routine(Engine *e, Module *module, const Routine *routine) {
    Procedure *procedure;
    Cell functor = FUNCTOR_CELL(atom_named(e, routine->name), routine->arity);
    unsigned flags = routine->flags & ISO ? PROCEDURE_LOCKED : 0;
    if (routine->flags & CONTEXTUAL) flags |= PROCEDURE_CONTEXTUAL;
    if (routine->flags & ADAPTIVE) flags |= PROCEDURE_ADAPTIVE | PROCEDURE_CONTEXTUAL;
    if (!(routine->flags & CONTROL) && routine->arity <= MOST_INLINE_ARGUMENTS)
        flags |= PROCEDURE_INLINE;
    TRY(define_native(e, module, functor, e->control->run_routine.code, flags, &procedure));
    procedure->function = routine->function;
    return SUCCEEDED;
}

Status system_procedure(Engine *e, const char *name, size_t arity, Procedure **procedure) {
    return local_procedure(e, e->database->system, FUNCTOR_CELL(atom_named(e, name), arity),
                           procedure);
}

const Word *continue_after(Engine *e, Status status) {
    switch (status) {
    case FAILED: return e->control->fail.code;
    case SUCCEEDED: return e->control->proceed.code;
    case RAISED: return e->control->throw.code;
    default: return enter(e, e->procedure);
    }
}

Status delegate(Engine *e, Cell goal) {
    e->control->delegate = goal;
    return DELEGATED;
}

const Word *call_delegate(Engine *e) {
    e->registers[0] = e->control->delegate;
    e->context = e->database->system;
    return enter_after_woken(e, e->control->call);
}

void refuel(Engine *e) {
    Control *control = e->control;
    int64_t used = inferences_so_far(e);
    control->fuel_issued = MINIMUM(control->inference_limit, control->host_limit);
    e->fuel = control->fuel_issued - used;
    if (e->fuel >= 0) control->limit_waits = 0;
}

Backtrack *push_catch(Engine *e, Frame *frame, Cell pattern, Cell recovery) {
    const Control *control = e->control;
    Backtrack *record =
        push_record_at(e, e->top, frame, control->fail.code, control->catch.code, CATCH_CELLS);
    record->saved[CATCH_PATTERN] = pattern;
    record->saved[CATCH_RECOVERY] = recovery;
    record->saved[CATCH_BAGS] = small((int64_t)control->bags.count);
    return record;
}

void drop_bags(Engine *e, size_t count) {
    while (e->control->bags.count > count) free(vector_pop(&e->control->bags).cells.items);
}

Cell goal_of(Engine *e, const Procedure *procedure, const Cell *arguments) {
    size_t arity = functor_arity(procedure->functor);
    Cell name = functor_name(procedure->functor);
    return arity == 0 ? name : new_term(e, name, arity, arguments);
}

Cell with_qualified_arguments(Engine *e, const Procedure *procedure, const Cell *arguments,
                              const Module *context) {
    Cell goal = goal_of(e, procedure, arguments);
    for (uint32_t rest = procedure->meta_arguments; rest; rest &= rest - 1) {
        Cell *place = &arguments_of(goal)[__builtin_ctz(rest)];
        Cell term = dereference(*place);
        *place = has_functor(term, FUNCTOR(colon, 2)) ? once_qualified(term)
                                                      : TERM(e, ATOM(colon), context->name, term);
    }
    return goal;
}

void use_context(Engine *e) {
    const Procedure *procedure = e->procedure;
    size_t arity = functor_arity(procedure->functor);
    if (has_flag(procedure, PROCEDURE_TRANSPARENT)) e->registers[arity] = e->context->name;
    if (!procedure->meta_arguments) return;
    Cell goal = with_qualified_arguments(e, procedure, e->registers, e->context);
    memcpy(e->registers, arguments_of(goal), arity * sizeof(Cell));
}
