#include "tabling/tabling.h"

#include "database/blame.h"
#include "machine/control.h"
#include "tabling/answer_modes.h"
#include "tabling/consumers.h"
#include "tabling/doubts.h"
#include "tabling/refreshing.h"
#include "tabling/restraints.h"
#include "tabling/subsumption.h"
#include "tabling/well_founded.h"
#include "term/build.h"
#include "term/error.h"

/* What the record of an evaluation saves of its call. */
enum { CALL_TEMPLATE, CALL_MANNER, CALL_CELLS };

static void set_running(Engine *e, size_t height) {
    e->tabling->running = height;
    e->tabling->record = height > 0 ? evaluation_at(e, height)->record : NULL;
}

static const Word *raise_in(Engine *e, const Procedure *procedure) {
    set_error_context(e, procedure->functor);
    return e->control->throw.code;
}

/* Beginning an evaluation. */

/* A call that is made only for the table's sake is none of the reader's. */
static void note_call(Engine *e, Subgoal *subgoal) {
    if (LIKELY(!e->tables->reader) || e->continuation == e->control->fail.code) return;
    bool is_open_view = subgoal->is_view && subgoal->height > 0;
    record_call(e, is_open_view ? evaluation_at(e, subgoal->height)->general : subgoal);
}

static void enter_answer_frame(Engine *e, const Subgoal *subgoal, Cell template, const Stub *stub) {
    Cell *slots = push_stub_frame(e, stub);
    slots[FRAME_TEMPLATE] = template;
    slots[FRAME_SUBGOAL] = disguise(subgoal);
}

/* There must be room for it. */
static Evaluation *push_evaluation(Engine *e, Subgoal *subgoal) {
    subgoal->height = (uint32_t)++e->tabling->evaluations.count;
    Evaluation *evaluation = evaluation_at(e, subgoal->height);
    *evaluation = (Evaluation){.subgoal = subgoal, .lowest = subgoal->height};
    return evaluation;
}

/* It takes the place of a `stale` one, unless that is NULL. */
static Status new_subgoal(Engine *e, Cell template, Subgoal *stale, Subgoal **subgoal) {
    Node *node = stale ? take_node(e, stale) : NULL;
    if (stale) retire_subgoal(e, stale);
    free_abolished(e, false);
    Status status = add_subgoal(e, e->procedure, template, subgoal);
    if (status != SUCCEEDED) *subgoal = NULL;
    if (node && hand_node_on(e, node, *subgoal) != SUCCEEDED) status = RAISED;
    if (status == SUCCEEDED && has_flag(e->procedure, PROCEDURE_INCREMENTAL))
        status = begin_node(e, *subgoal);
    if (status == SUCCEEDED) status = note_outline(e, *subgoal);
    if (status != SUCCEEDED && *subgoal) retire_subgoal(e, *subgoal);
    return status;
}

/* The caller's template differs from the clauses' if the call has been made more general. */
static Status begin_evaluation(Engine *e, Cell template, Cell callers, unsigned manner,
                               Subgoal *stale) {
    Control *control = e->control;
    Tabling *tabling = e->tabling;
    Subgoal *subgoal;
    TRY(reserve(e, 1 + arity_of(template)));
    TRY(allocated(e, vector_reserve(&tabling->evaluations, 1)));
    TRY(new_subgoal(e, template, stale, &subgoal));
    note_call(e, subgoal);
    Backtrack *record = push_record(e, control->continue_evaluation.code, CALL_CELLS);
    record->saved[CALL_TEMPLATE] = callers;
    record->saved[CALL_MANNER] = small(manner);
    Evaluation *evaluation = push_evaluation(e, subgoal);
    evaluation->outer = tabling->running;
    evaluation->record = record;
    evaluation->consumers = tabling->consumers.count;
    evaluation->negations = tabling->negations.count;
    evaluation->bags = control->bags.count;
    evaluation->outer_reader = e->tables->reader;
    set_running(e, subgoal->height);
    e->tables->reader = reader_for(subgoal);
    if (*e->delays != NIL) assign(e, e->delays, NIL);
    subgoal->is_special = subgoal->keys < subgoal->width ||
                          limit_on(e, e->procedure, ANSWER_SIZE) != NO_LIMIT ||
                          limit_on(e, e->procedure, ANSWER_COUNT) != NO_LIMIT;
    if (subgoal->keys < subgoal->width) template = open_arguments(e, subgoal, template);
    enter_answer_frame(e, subgoal, template, &control->offer_answer);
    e->registers[CUT_REGISTER] = disguise(record);
    return SUCCEEDED;
}

/* A view of an incomplete subgoal is completed with it. Fails if there is no general subgoal. */
static Status begin_view(Engine *e, Cell template, Subgoal **view) {
    Subgoal *general;
    Cell instance;
    Clause *entry = NULL;
    TRY(find_general(e, can_wait(e), &general, &instance));
    TRY(allocated(e, vector_reserve(&e->tabling->evaluations, 1)));
    free_abolished(e, false);
    TRY(add_subgoal(e, e->procedure, template, view));
    (*view)->is_view = true;
    note_call(e, general);
    Status status = fill_view(e, *view, template, general, instance, &entry);
    if (!entry) {
        (*view)->doomed = true;
        complete_subgoal(e, *view);
        return status;
    }
    Evaluation *evaluation = push_evaluation(e, *view);
    evaluation->general = general;
    evaluation->view_entry = entry;
    evaluation->lowest = evaluation_at(e, general->height)->lowest;
    running_evaluation(e)->lowest = MINIMUM(running_evaluation(e)->lowest, evaluation->lowest);
    return SUCCEEDED;
}

static bool may_be_view(const Procedure *procedure, unsigned manner) {
    return procedure->tables->is_subsumptive && !(manner & NEGATED) && !procedure->table_modes &&
           !has_flag(procedure, PROCEDURE_INCREMENTAL);
}

const Word *call_tabled(Engine *e, unsigned manner) {
    Procedure *procedure = e->procedure;
    Subgoal *subgoal = NULL;
    Cell template = NO_CELL;
    Cell original = NO_CELL;
    use_context(e);
    if (e->tables->graph && !e->tabling->running) apply_changes(e);
    Status status = LIKELY(limit_on(e, procedure, SUBGOAL_SIZE) == NO_LIMIT)
                        ? SUCCEEDED
                        : restrain_call(e, manner, &original);
    if (status == DELEGATED) return call_delegate(e);
    if (status == SUCCEEDED) status = find_subgoal(e, procedure, e->registers, &subgoal, &template);
    Cell callers = template;
    if (status == SUCCEEDED && original) status = narrow_template(e, original, &callers);
    if (status != SUCCEEDED) return raise_in(e, procedure);
    if (subgoal && LIKELY(!is_invalid(subgoal))) {
        note_call(e, subgoal);
        return consume(e, subgoal, callers, manner);
    }
    if (subgoal && node_of(subgoal)->validity == SUSPECT) {
        if (original)
            memcpy(e->registers, arguments_of(original), arity_of(original) * sizeof(Cell));
        return refresh(e, node_of(subgoal), manner);
    }
    Subgoal *view;
    status = may_be_view(procedure, manner) ? begin_view(e, template, &view) : FAILED;
    if (status == SUCCEEDED) return consume(e, view, callers, manner);
    if (status == FAILED) status = begin_evaluation(e, template, callers, manner, subgoal);
    return status == SUCCEEDED ? procedure->own_entry : raise_in(e, procedure);
}

/* Ending an evaluation. */

/* Ends the running evaluation and those above it. The consumers made since it began all belong to
   those. */
static void end_evaluations(Engine *e, void (*finish)(Engine *e, Subgoal *subgoal)) {
    Tabling *tabling = e->tabling;
    const Evaluation *running = running_evaluation(e);
    if (tabling->consumers.count > running->consumers) free_consumers(e, running->consumers);
    tabling->negations.count = running->negations;
    while (tabling->evaluations.count >= tabling->running) {
        const Evaluation *ended = &tabling->evaluations.items[--tabling->evaluations.count];
        if (ended->view_entry) remove_charged(e, ended->view_entry);
        finish(e, ended->subgoal);
    }
    e->tables->reader = running->outer_reader;
    set_running(e, running->outer);
}

void abandon_evaluation(Engine *e) {
    end_evaluations(e, abandon_subgoal);
    if (!e->tabling->running) free_abolished(e, true);
}

/* It depends on an older subgoal, whose evaluation takes over its work. */
static void hand_down(Engine *e) {
    const Evaluation *inner = running_evaluation(e);
    Evaluation *outer = evaluation_at(e, inner->outer);
    outer->lowest = MINIMUM(outer->lowest, inner->lowest);
    if (inner->first_queued) enqueue(outer, inner->first_queued, inner->last_queued);
    e->tables->reader = inner->outer_reader;
    set_running(e, inner->outer);
}

/* `*consumer` is NULL if the subgoals are complete. */
static Status find_work(Engine *e, Consumer **consumer) {
    const Evaluation *running = running_evaluation(e);
    *consumer = running->first_queued ? next_consumer(e) : NULL;
    while (!*consumer && e->tabling->negations.count > running->negations) {
        TRY(release_negations(e));
        *consumer = next_consumer(e);
    }
    if (*consumer) return SUCCEEDED;
    if (e->tables->doubts.count > 0) TRY(resolve_doubts(e, e->tabling->running));
    end_evaluations(e, complete_subgoal);
    return SUCCEEDED;
}

const Word *continue_evaluation(Engine *e) {
    const Evaluation *running = running_evaluation(e);
    Subgoal *subgoal = running->subgoal;
    const Backtrack *record = running->record;
    if (running->lowest < subgoal->height) {
        hand_down(e);
    } else {
        Consumer *consumer;
        if (find_work(e, &consumer) != SUCCEEDED) return raise_in(e, subgoal->procedure);
        if (consumer) return resume_consumer(e, consumer);
    }
    cut_to(e, record->previous);
    return consume(e, subgoal, record->saved[CALL_TEMPLATE],
                   (unsigned)small_value(record->saved[CALL_MANNER]));
}

/* New answers. Each of these is DELEGATED if a goal has to run first. */

/* What is joined with an answer in doubt rests on it. */
static Status add_moded(Engine *e, Subgoal *subgoal, Cell offered, bool is_final) {
    Answer *rival;
    Cell best;
    Cell goal;
    Status status =
        add_proof(e, subgoal, offered, *e->delays, is_final ? REPLACE_RIVAL : KEEP_RIVAL, &rival);
    if (status != FAILED || is_final) return status;
    bool is_doubted = doubt_of(rival) && doubt_of(rival)->truth != PROVED;
    subgoal->was_contested |= is_doubted && !was_found_whole(subgoal, rival);
    TRY(combine_answers(e, subgoal, rival, offered, &best, &goal));
    subgoal->was_contested |= is_doubted || *e->delays != NIL;
    if (goal == NO_CELL) return add_proof(e, subgoal, best, *e->delays, REPLACE_RIVAL, &rival);
    if (is_doubted) delay_answer(e, rival, new_variable(e));
    enter_answer_frame(e, subgoal, best, &e->control->offer_joined);
    return delegate(e, goal);
}

static Status add_special(Engine *e, Subgoal *subgoal, Cell template, bool is_final) {
    if (subgoal->keys < subgoal->width) return add_moded(e, subgoal, template, is_final);
    if (subgoal->is_closed && !is_final) return FAILED;
    Status status = is_final ? SUCCEEDED : restrain_answer(e, subgoal, &template);
    if (status == DELEGATED) enter_answer_frame(e, subgoal, template, &e->control->offer_joined);
    TRY(status);
    status = add_proof(e, subgoal, template, *e->delays, KEEP_RIVAL, &(Answer *){NULL});
    evaluation_at(e, subgoal->height)->answers += status == SUCCEEDED;
    if (status != RAISED && subgoal->annex && subgoal->annex->answer_set)
        TRY(share_proof(e, subgoal, template, status == SUCCEEDED));
    return status;
}

/* A ground call needs no second proof. */
static Status add_plain(Engine *e, Subgoal *subgoal, Cell template) {
    subgoal->has_truth = true;
    subgoal->is_closed = subgoal->width == 0;
    return add_answer(e, subgoal, template, KEEP_RIVAL, &(Answer *){NULL});
}

const Word *offer_answer(Engine *e, bool is_final) {
    Subgoal *subgoal = reveal(e->frame->slots[FRAME_SUBGOAL]);
    Cell template = e->frame->slots[FRAME_TEMPLATE];
    Status status = subgoal->is_special || *e->delays != NIL
                        ? add_special(e, subgoal, template, is_final)
                        : add_plain(e, subgoal, template);
    if (status == DELEGATED) return call_delegate(e);
    if (status == RAISED) return raise_in(e, subgoal->procedure);
    if (status == SUCCEEDED && evaluation_at(e, subgoal->height)->idle) wake_consumers(e, subgoal);
    Backtrack *record = e->tabling->record;
    if (subgoal->is_closed && e->cleanup >= record) cut_to(e, record);
    return e->control->fail.code;
}

bool tabling_create(Engine *e) {
    e->tabling = calloc(1, sizeof *e->tabling);
    e->tables = calloc(1, sizeof *e->tables);
    if (!e->tabling || !e->tables) return false;
    *e->tables = (TableSpace){.limit = GIGABYTE, .limits = {NO_LIMIT, NO_LIMIT, NO_LIMIT}};
    make_action(e, &e->control->continue_refreshing, continue_refreshing, 0);
    return true;
}

void tabling_free(Engine *e) {
    if (e->tabling && e->tables) free_consumers(e, 0);
    if (e->tabling) {
        vector_free(&e->tabling->consumers);
        vector_free(&e->tabling->negations);
        vector_free(&e->tabling->assumptions);
        vector_free(&e->tabling->evaluations);
    }
    if (e->tables) table_space_free(e);
    free(e->tabling);
    free(e->tables);
}
