/* Frames and backtrack records, for lib/system/frames.pl. A program knows each by its address. */
#include "engine/ancestors.h"
#include "engine/watch.h"
#include "routines/routines.h"

static Status prolog_current_frame_1(Engine *e, const Cell *args) {
    Ancestor ancestor;
    bool found = first_ancestor(e, &ancestor) == SUCCEEDED;
    return unify_constant(e, args[0],
                          disguise(found ? ancestor.frame : e->control->query->barrier->frame));
}

/* The first that is no newer than a frame. Frames well inside it are passed without asking whose
   they are. */
static Status find_frame(Engine *e, Cell handle, Ancestor *ancestor) {
    if (!is_small(handle)) return FAILED;
    TRY(first_ancestor(e, ancestor));
    for (const Frame *outer = ancestor->frame->parent;
         outer && outer->parent && disguise(outer->parent) < handle; outer = outer->parent)
        ancestor->frame = outer;
    while (disguise(ancestor->frame) < handle) TRY(next_ancestor(e, ancestor));
    return SUCCEEDED;
}

static Status describe(Engine *e, const Ancestor *ancestor, Cell *term) {
    const Procedure *procedure = ancestor->procedure;
    Cell clause = ATOM(none);
    TRY(reserve(e, 16));
    if (ancestor->clause) TRY(clause_reference(e, ancestor->clause, &clause));
    *term =
        NAMED(e, "frame", disguise(ancestor->frame),
              TERM(e, ATOM(colon), procedure->module->name, new_indicator(e, procedure->functor)),
              ancestor->goal ? ancestor->goal : NIL, clause);
    return SUCCEEDED;
}

/* So many from a frame outwards, each as frame(Handle, Module:Name/Arity, Goal or [], Clause or
 * none). */
static Status frames_3(Engine *e, const Cell *args) {
    ListBuilder frames = EMPTY_LIST;
    Ancestor ancestor;
    size_t count;
    TRY(expect_size(e, args[1], &count));
    for (bool more = find_frame(e, args[0], &ancestor) == SUCCEEDED; more && count-- > 0;
         more = count > 0 && next_ancestor(e, &ancestor) == SUCCEEDED) {
        Cell frame;
        TRY(describe(e, &ancestor, &frame));
        TRY(list_add(e, &frames, frame));
    }
    return unify(e, args[2], frames.list);
}

static Status frame_level_2(Engine *e, const Cell *args) {
    Ancestor ancestor;
    size_t level = 0;
    for (Status status = find_frame(e, args[0], &ancestor); status == SUCCEEDED; level++)
        status = next_ancestor(e, &ancestor);
    return unify_size(e, args[1], level);
}

/* From a frame outwards, the first that runs the procedure of a goal. Its goals are kept from now
 * on. */
static Status frame_of_3(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell goal = args[1];
    Ancestor ancestor;
    TRY(strip_module(e, &goal, &module));
    TRY(expect_callable(e, goal));
    Procedure *procedure = visible_procedure(module, functor_of(goal));
    if (!procedure) return FAILED;
    if (is_compound(goal) && !procedure->module->library) {
        procedure->flags |= PROCEDURE_KEEPS_GOALS;
        if (procedure->own_entry) choose_entry(e, procedure);
    }
    TRY(find_frame(e, args[0], &ancestor));
    while (ancestor.procedure != procedure) TRY(next_ancestor(e, &ancestor));
    return unify_constant(e, args[2], disguise(ancestor.frame));
}

static Status keep_goals_1(Engine *e, const Cell *args) {
    set_keeping_goals(e, args[0] == ATOM(true));
    return SUCCEEDED;
}

/* Records. */

static const char *type_of(const Engine *e, const Backtrack *record) {
    const Control *control = e->control;
    const Word *alternative = record->alternative;
    if (record == control->query->barrier) return "top";
    if (alternative == control->catch.code || alternative == control->clean_up.code) return "catch";
    if (alternative == control->discard.code || alternative == control->fail_determinate.code)
        return "none";
    if (alternative == control->retry_routine.code) return "foreign";
    return is_condition(e, record) ? "jump" : "clause";
}

/* Its type, its frame, and the record before it or `none`. */
static Status choice_4(Engine *e, const Cell *args) {
    const Backtrack *barrier = e->control->query->barrier;
    const Backtrack *record = e->backtrack;
    while (disguise(record) != args[0] && record != barrier) record = record->previous;
    if (disguise(record) != args[0]) return FAILED;
    TRY(unify_atom(e, args[1], type_of(e, record)));
    TRY(unify_constant(e, args[2], disguise(record->frame)));
    return unify_constant(e, args[3], record == barrier ? ATOM(none) : disguise(record->previous));
}

/* Whether backtracking to a record would lead into a clause that returns to here. */
static bool returns_to(const Backtrack *record, const Frame *frame, const Word *continuation) {
    const Word *place = record->continuation;
    const Frame *passed = record->frame;
    for (; passed < frame; passed = passed->parent) place = passed->continuation;
    return passed == frame && passed != record->frame && place == continuation;
}

/* As a last call, it returns where its caller would. */
static Status deterministic_1(Engine *e, const Cell *args) {
    bool is_last = e->continuation != e->caller + SIZE_call;
    const Backtrack *record = e->backtrack;
    while (record->alternative == e->control->discard.code) record = record->previous;
    bool is_open = record != e->control->query->barrier &&
                   (is_last ? returns_to(record, e->frame, e->continuation)
                            : returns_to(record, e->frame->parent, e->frame->continuation));
    return unify_constant(e, args[0], boolean_atom(!is_open));
}

const Routine frame_routines[] = {
    {"prolog_current_frame", 1, prolog_current_frame_1, CONTROL},
    {"deterministic", 1, deterministic_1, CONTROL},
    {"$frames", 3, frames_3, CONTROL},
    {"$frame_level", 2, frame_level_2, CONTROL},
    {"$frame_of", 3, frame_of_3, CONTEXTUAL | CONTROL},
    {"$keep_goals", 1, keep_goals_1},
    {"$choice", 4, choice_4},
    {0},
};
