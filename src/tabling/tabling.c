#include "tabling/tabling.h"

#include "database/blame.h"
#include "machine/control.h"
#include "tabling/answer_modes.h"
#include "term/build.h"
#include "term/error.h"

static Evaluation *evaluation_at(const Engine *e, size_t height) {
    return &e->tabling->evaluations.items[height - 1];
}

static Evaluation *running_evaluation(const Engine *e) {
    return evaluation_at(e, e->tabling->running);
}

static void set_running(Engine *e, size_t height) {
    e->tabling->running = height;
    e->tabling->record = height > 0 ? evaluation_at(e, height)->record : NULL;
}

/* A ground call needs no second proof. */
static bool is_settled(const Subgoal *subgoal) {
    return subgoal->width == 0 && subgoal->answers.count > 0;
}

/* Each answer counts as an inference, so that a limit on those ends an endless table too. */
static const Word *give_answer(Engine *e, const Answer *answer, Cell template) {
    if (--e->fuel < 0) raise_alert(e);
    return continue_after(e, unify_answer(e, answer, template));
}

/* Taking the answers of a complete subgoal. */

static const Word *return_answers(Engine *e, const Subgoal *subgoal, Cell template) {
    size_t offset = 0;
    const Answer *answer = take_answer(subgoal, &offset);
    if (!answer) return e->control->fail.code;
    if (offset < subgoal->answers.count) {
        Cell *saved = push_record(e, e->control->next_answer.code, ANSWERS_CELLS)->saved;
        saved[ANSWERS_TEMPLATE] = template;
        saved[ANSWERS_SOURCE] = disguise(subgoal);
        saved[ANSWERS_OFFSET] = small((int64_t)offset);
    }
    return give_answer(e, answer, template);
}

const Word *next_answer(Engine *e) {
    Backtrack *record = e->backtrack;
    const Subgoal *subgoal = reveal(record->saved[ANSWERS_SOURCE]);
    size_t offset = (size_t)small_value(record->saved[ANSWERS_OFFSET]);
    const Answer *answer = take_answer(subgoal, &offset);
    record->saved[ANSWERS_OFFSET] = small((int64_t)offset);
    if (offset == subgoal->answers.count) cut_to(e, record->previous);
    return give_answer(e, answer, record->saved[ANSWERS_TEMPLATE]);
}

/* Consumers. */

static void enqueue(Evaluation *evaluation, Consumer *first, Consumer *last) {
    *(evaluation->first_queued ? &evaluation->last_queued->next : &evaluation->first_queued) =
        first;
    evaluation->last_queued = last;
    last->next = NULL;
}

static void make_idle(const Engine *e, Consumer *consumer) {
    Evaluation *source = evaluation_at(e, consumer->source->height);
    consumer->next = source->idle;
    source->idle = consumer;
}

static void wake_consumers(const Engine *e, const Subgoal *subgoal) {
    for (Consumer **idle = &evaluation_at(e, subgoal->height)->idle; *idle;) {
        Consumer *consumer = *idle;
        *idle = consumer->next;
        enqueue(running_evaluation(e), consumer, consumer);
    }
}

static size_t consumer_size(const Consumer *consumer) {
    return sizeof *consumer + continuation_size(&consumer->continuation);
}

static void free_consumer(Consumer *consumer) {
    continuation_free(&consumer->continuation);
    free(consumer);
}

/* NULL if a routine's own query is in the way. */
static const Frame *find_answer_frame(const Engine *e) {
    const Control *control = e->control;
    const Frame *frame = e->frame;
    for (const Word *place = e->continuation;
         frame && place != control->offer_answer.code && place != control->offer_joined.code;) {
        place = frame->continuation;
        frame = frame->parent;
    }
    return frame;
}

static Status refuse_to_wait(Engine *e, const Subgoal *subgoal) {
    Cell goal;
    TRY(subgoal_term(e, subgoal, &goal));
    return permission_error(e, "collect", "incomplete_table", goal);
}

/* Fails when all is well: the caller goes on later, once for each answer. */
static Status suspend(Engine *e, const Subgoal *subgoal, Cell template) {
    Tabling *tabling = e->tabling;
    Evaluation *running = running_evaluation(e);
    const Frame *last = find_answer_frame(e);
    running->lowest = MINIMUM(running->lowest, evaluation_at(e, subgoal->height)->lowest);
    if (!last || e->control->bags.count > running->bags) return refuse_to_wait(e, subgoal);
    TRY(allocated(e, vector_reserve(&tabling->consumers, 1)));
    Consumer *consumer = malloc(sizeof *consumer);
    TRY(allocated(e, consumer));
    *consumer = (Consumer){.source = subgoal, .owner = reveal(last->slots[FRAME_SUBGOAL])};
    tabling->consumers.items[tabling->consumers.count++] = consumer;
    Status status =
        continuation_capture(e, template, last, running->record, &consumer->continuation);
    TRY(charge_table_space(e, consumer_size(consumer)));
    TRY(status);
    if (subgoal->answers.count > 0) {
        enqueue(running, consumer, consumer);
    } else {
        make_idle(e, consumer);
    }
    return FAILED;
}

static const Word *consume(Engine *e, const Subgoal *subgoal, Cell template) {
    if (subgoal->height == 0 || is_settled(subgoal)) return return_answers(e, subgoal, template);
    return continue_after(e, suspend(e, subgoal, template));
}

const Word *feed_consumer(Engine *e) {
    const Backtrack *record = e->backtrack;
    Consumer *consumer = reveal(record->saved[ANSWERS_SOURCE]);
    const Answer *answer = take_answer(consumer->source, &consumer->offset);
    if (answer) return give_answer(e, answer, record->saved[ANSWERS_TEMPLATE]);
    return e->control->discard.code;
}

/* One copy of the continuation serves all the answers, unless it has records of its own. */
static const Word *resume_consumer(Engine *e, Consumer *consumer) {
    Cell template;
    if (continuation_restore(e, &consumer->continuation, &template) == RAISED)
        return e->control->throw.code;
    if (consumer->continuation.levels.count == 0) {
        Cell *saved = push_record(e, e->control->feed_consumer.code, ANSWERS_OFFSET)->saved;
        saved[ANSWERS_TEMPLATE] = template;
        saved[ANSWERS_SOURCE] = disguise(consumer);
    }
    return give_answer(e, take_answer(consumer->source, &consumer->offset), template);
}

/* Beginning and ending an evaluation. */

static void enter_answer_frame(Engine *e, const Subgoal *subgoal, Cell template, const Stub *stub) {
    e->frame = push_frame(e, e->frame, e->continuation, ANSWER_FRAME_SLOTS);
    e->frame->slots[FRAME_TEMPLATE] = template;
    e->frame->slots[FRAME_SUBGOAL] = disguise(subgoal);
    e->continuation = stub->code;
}

static Status begin_evaluation(Engine *e, Cell template) {
    Control *control = e->control;
    Tabling *tabling = e->tabling;
    Subgoal *subgoal;
    TRY(reserve(e, 1 + arity_of(template)));
    TRY(allocated(e, vector_reserve(&tabling->evaluations, 1)));
    TRY(add_subgoal(e, e->procedure, template, &subgoal));
    Backtrack *record = push_record(e, control->continue_evaluation.code, 1);
    record->saved[ANSWERS_TEMPLATE] = template;
    subgoal->height = (uint32_t)++tabling->evaluations.count;
    *evaluation_at(e, subgoal->height) = (Evaluation){.subgoal = subgoal,
                                                      .lowest = subgoal->height,
                                                      .outer = tabling->running,
                                                      .record = record,
                                                      .consumers = tabling->consumers.count,
                                                      .bags = control->bags.count};
    set_running(e, subgoal->height);
    if (subgoal->keys < subgoal->width) template = open_arguments(e, subgoal, template);
    enter_answer_frame(e, subgoal, template, &control->offer_answer);
    e->registers[CUT_REGISTER] = disguise(record);
    return SUCCEEDED;
}

static bool is_incremental(const Subgoal *subgoal, const void *data) {
    return subgoal->incremental;
}

static Status drop_stale_tables(Engine *e) {
    TableSpace *space = e->tables;
    bool stale = space->incremental > 0 && space->generation != e->database->generation;
    space->generation = e->database->generation;
    return stale ? abolish_subgoals(e, is_incremental, NULL) : SUCCEEDED;
}

const Word *call_tabled(Engine *e) {
    Procedure *procedure = e->procedure;
    Subgoal *subgoal;
    Cell template;
    use_context(e);
    Status status = e->tabling->running ? SUCCEEDED : drop_stale_tables(e);
    if (status == SUCCEEDED) status = find_subgoal(e, procedure, e->registers, &subgoal, &template);
    if (status == SUCCEEDED && subgoal) return consume(e, subgoal, template);
    if (status == SUCCEEDED && begin_evaluation(e, template) == SUCCEEDED)
        return procedure->own_entry;
    set_error_context(e, procedure->functor);
    return e->control->throw.code;
}

/* Ends the running evaluation and those above it. The consumers made since it began all belong to
   those; any that is idle on an older subgoal is at the front of its list. */
static void end_evaluations(Engine *e, void (*finish)(Engine *e, Subgoal *subgoal)) {
    Tabling *tabling = e->tabling;
    const Evaluation *running = running_evaluation(e);
    while (tabling->consumers.count > running->consumers) {
        Consumer *consumer = vector_pop(&tabling->consumers);
        Consumer **idle = &evaluation_at(e, consumer->source->height)->idle;
        if (consumer->source->height < tabling->running && *idle == consumer)
            *idle = consumer->next;
        e->tables->used -= consumer_size(consumer);
        free_consumer(consumer);
    }
    while (tabling->evaluations.count >= tabling->running)
        finish(e, vector_pop(&tabling->evaluations).subgoal);
    set_running(e, running->outer);
}

void abandon_evaluation(Engine *e) {
    end_evaluations(e, abolish_subgoal);
    if (!e->tabling->running) free_abolished(e);
}

/* It depends on an older subgoal, whose evaluation takes over its work. */
static void hand_down(Engine *e) {
    const Evaluation *inner = running_evaluation(e);
    Evaluation *outer = evaluation_at(e, inner->outer);
    outer->lowest = MINIMUM(outer->lowest, inner->lowest);
    if (inner->first_queued) enqueue(outer, inner->first_queued, inner->last_queued);
    set_running(e, inner->outer);
}

/* A consumer stays first in the queue until it has had all the answers there are. */
static Consumer *next_consumer(const Engine *e, Evaluation *running) {
    for (Consumer *consumer; (consumer = running->first_queued);) {
        bool wanted = !is_settled(consumer->owner);
        if (wanted && consumer->offset < consumer->source->answers.count) return consumer;
        running->first_queued = consumer->next;
        if (wanted) make_idle(e, consumer);
    }
    return NULL;
}

const Word *continue_evaluation(Engine *e) {
    Evaluation *running = running_evaluation(e);
    const Subgoal *subgoal = running->subgoal;
    const Backtrack *record = running->record;
    if (running->lowest < subgoal->height) {
        hand_down(e);
    } else {
        Consumer *consumer = next_consumer(e, running);
        if (consumer) return resume_consumer(e, consumer);
        end_evaluations(e, complete_subgoal);
    }
    cut_to(e, record->previous);
    return consume(e, subgoal, record->saved[ANSWERS_TEMPLATE]);
}

/* New answers. */

/* DELEGATED if the values have yet to be joined. */
static Status contest_answer(Engine *e, Subgoal *subgoal, Cell offered, const Answer *rival) {
    Cell best;
    Cell goal;
    TRY(combine_answers(e, subgoal, rival, offered, &best, &goal));
    if (goal == NO_CELL) return add_answer(e, subgoal, best, true, &rival);
    enter_answer_frame(e, subgoal, best, &e->control->offer_joined);
    return delegate(e, goal);
}

const Word *offer_answer(Engine *e, bool joined) {
    Subgoal *subgoal = reveal(e->frame->slots[FRAME_SUBGOAL]);
    Cell template = e->frame->slots[FRAME_TEMPLATE];
    const Answer *rival = NULL;
    Status status = add_answer(e, subgoal, template, joined, &rival);
    if (status == FAILED && !joined && subgoal->keys < subgoal->width)
        status = contest_answer(e, subgoal, template, rival);
    if (status == DELEGATED) return call_delegate(e);
    if (status == RAISED) {
        set_error_context(e, subgoal->procedure->functor);
        return e->control->throw.code;
    }
    if (status == SUCCEEDED) wake_consumers(e, subgoal);
    Backtrack *record = e->tabling->record;
    if (is_settled(subgoal) && e->cleanup >= record) cut_to(e, record);
    return e->control->fail.code;
}

bool tabling_create(Engine *e) {
    e->tabling = calloc(1, sizeof *e->tabling);
    e->tables = calloc(1, sizeof *e->tables);
    if (e->tables) e->tables->limit = GIGABYTE;
    return e->tabling && e->tables;
}

void tabling_free(Engine *e) {
    if (e->tabling) {
        FOR_EACH(consumer, &e->tabling->consumers) free_consumer(*consumer);
        vector_free(&e->tabling->consumers);
        vector_free(&e->tabling->evaluations);
    }
    if (e->tables) table_space_free(e->tables);
    free(e->tabling);
    free(e->tables);
}
