#include "tabling/consumers.h"

#include "database/blame.h"
#include "machine/control.h"
#include "tabling/dependencies.h"
#include "tabling/doubts.h"
#include "term/build.h"
#include "term/error.h"

/* Each answer counts as an inference, so that a limit on those ends an endless table too. */
static const Word *give_answer(Engine *e, const Answer *answer, Cell template) {
    if (--e->fuel < 0) raise_alert(e);
    const Doubt *doubt = doubt_of(answer);
    if (UNLIKELY(doubt && doubt->truth != PROVED)) delay_answer(e, answer, template);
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

/* The negation of a subgoal that has no true answer so far. */
static Status negate(Engine *e, Subgoal *subgoal, bool is_sure) {
    Doubt *doubt;
    if (is_sure && subgoal->answers.count == 0) return SUCCEEDED;
    TRY(doubt_of_subgoal(e, subgoal, &doubt));
    delay_negation(e, doubt);
    return SUCCEEDED;
}

/* Waiting. */

void enqueue(Evaluation *evaluation, Consumer *first, Consumer *last) {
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

void wake_consumers(const Engine *e, const Subgoal *subgoal) {
    for (Consumer **idle = &evaluation_at(e, subgoal->height)->idle; *idle;) {
        Consumer *consumer = *idle;
        *idle = consumer->next;
        enqueue(running_evaluation(e), consumer, consumer);
    }
}

static size_t consumer_size(const Consumer *consumer) {
    return sizeof *consumer + continuation_size(&consumer->continuation);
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

static bool is_in_condition(const Engine *e) {
    const Backtrack *record = e->backtrack;
    while (record != e->tabling->record && !is_condition(e, record)) record = record->previous;
    return record != e->tabling->record;
}

bool can_wait(const Engine *e) {
    return e->tabling->running && e->control->bags.count == running_evaluation(e)->bags &&
           !is_in_condition(e) && find_answer_frame(e);
}

static Status refuse(Engine *e, const char *action, const Subgoal *subgoal) {
    Cell goal;
    TRY(subgoal_term(e, subgoal, &goal));
    return permission_error(e, action, "incomplete_table", goal);
}

static Status refuse_to_assume(Engine *e, const Subgoal *subgoal) {
    refuse(e, "negate", subgoal);
    explain_error(
        e, "\\+ and if-then-else cannot wait for a table that is being evaluated; use tnot/1");
    return RAISED;
}

const Word *refuse_assumption(Engine *e, const Backtrack *record) {
    return continue_after(e, refuse_to_assume(e, reveal(*record->saved)));
}

static void depend_on(const Engine *e, const Subgoal *subgoal) {
    Evaluation *running = running_evaluation(e);
    running->lowest = MINIMUM(running->lowest, evaluation_at(e, subgoal->height)->lowest);
}

/* Fails when all is well: the caller goes on later, once for each answer or once for a negation. */
static Status suspend(Engine *e, Subgoal *subgoal, Cell template, bool is_negation) {
    Tabling *tabling = e->tabling;
    Evaluation *running = running_evaluation(e);
    const Frame *last = find_answer_frame(e);
    depend_on(e, subgoal);
    if (!last || e->control->bags.count > running->bags) return refuse(e, "collect", subgoal);
    TRY(allocated(e, vector_reserve(&tabling->consumers, 1)));
    Consumer *consumer = malloc(sizeof *consumer);
    TRY(allocated(e, consumer));
    *consumer = (Consumer){.source = subgoal,
                           .owner = reveal(last->slots[FRAME_SUBGOAL]),
                           .is_negation = is_negation,
                           .has_delays = *e->delays != NIL};
    tabling->consumers.items[tabling->consumers.count++] = consumer;
    if (consumer->has_delays) template = new_pair(e, template, *e->delays);
    Status status =
        continuation_capture(e, template, last, running->record, &consumer->continuation);
    TRY(charge_table_space(e, consumer_size(consumer)));
    TRY(status);
    if (consumer->continuation.is_in_condition)
        TRY(allocated(e, vector_push(&tabling->assumptions, consumer)));
    if (is_negation) {
        TRY(allocated(e, vector_push(&tabling->negations, consumer)));
    } else if (subgoal->answers.count > 0) {
        enqueue(running, consumer, consumer);
    } else {
        make_idle(e, consumer);
    }
    return FAILED;
}

/* What has been proved while a condition is assumed false may rest on that. So it must not decide
   another negation, or leave the subgoals that are being evaluated. */
static const Word *consume_under_assumption(Engine *e, Subgoal *subgoal, Cell template,
                                            bool is_negation) {
    depend_on(e, subgoal);
    if (is_negation)
        return continue_after(e,
                              refuse_to_assume(e, vector_last(&e->tabling->assumptions)->source));
    if (subgoal->is_closed && !is_in_condition(e)) return return_answers(e, subgoal, template);
    return continue_after(e, suspend(e, subgoal, template, false));
}

/* A call that has only failure to go on with was made for the table's sake. */
const Word *consume(Engine *e, Subgoal *subgoal, Cell template, unsigned manner) {
    bool is_negation = manner & NEGATED;
    bool is_complete = subgoal->height == 0;
    if (UNLIKELY(e->continuation == e->control->fail.code)) return e->continuation;
    if (UNLIKELY(!is_complete && e->tabling->assumptions.count > 0))
        return consume_under_assumption(e, subgoal, template, is_negation);
    if (is_negation && subgoal->has_truth) return e->control->fail.code;
    if (is_negation && is_complete) return continue_after(e, negate(e, subgoal, true));
    if (is_complete || (!is_negation && subgoal->width == 0 && subgoal->has_truth))
        return return_answers(e, subgoal, template);
    return continue_after(e, suspend(e, subgoal, template, is_negation));
}

/* Going on. */

const Word *feed_consumer(Engine *e) {
    const Backtrack *record = e->backtrack;
    Consumer *consumer = reveal(record->saved[ANSWERS_SOURCE]);
    const Answer *answer = take_answer(consumer->source, &consumer->offset);
    if (answer) return give_answer(e, answer, record->saved[ANSWERS_TEMPLATE]);
    return e->control->discard.code;
}

/* One copy of the continuation serves all the answers, unless it has records of its own. */
const Word *resume_consumer(Engine *e, Consumer *consumer) {
    Cell template;
    if (continuation_restore(e, &consumer->continuation, disguise(consumer->source), &template) ==
        RAISED)
        return e->control->throw.code;
    Cell delays = consumer->has_delays ? tail_of(template) : NIL;
    if (consumer->has_delays) template = head_of(template);
    if (*e->delays != delays) assign(e, e->delays, delays);
    e->tables->reader = reader_for(consumer->owner);
    if (consumer->is_negation)
        return continue_after(e, negate(e, consumer->source, consumer->is_sure));
    if (consumer->continuation.levels.count == 0) {
        Cell *saved = push_record(e, e->control->feed_consumer.code, ANSWERS_OFFSET)->saved;
        saved[ANSWERS_TEMPLATE] = template;
        saved[ANSWERS_SOURCE] = disguise(consumer);
    }
    return give_answer(e, take_answer(consumer->source, &consumer->offset), template);
}

/* One in a condition has to show that this fails, whether or not its owner needs more answers. */
static bool is_wanted(const Consumer *consumer) {
    if (consumer->is_negation && consumer->source->has_truth) return false;
    return !consumer->owner->is_closed || consumer->continuation.is_in_condition;
}

/* A consumer stays first in the queue until it has had all the answers there are. */
Consumer *next_consumer(const Engine *e) {
    Evaluation *running = running_evaluation(e);
    for (Consumer *consumer; (consumer = running->first_queued);) {
        bool wanted = is_wanted(consumer);
        if (wanted && !consumer->is_negation && consumer->offset < consumer->source->answers.count)
            return consumer;
        running->first_queued = consumer->next;
        if (wanted && consumer->is_negation) return consumer;
        if (wanted) make_idle(e, consumer);
    }
    return NULL;
}

/* Negations. */

static bool let_grow(Engine *e, const Subgoal *subgoal) {
    Evaluation *evaluation = evaluation_at(e, subgoal->height);
    if (evaluation->may_grow) return true;
    evaluation->may_grow = true;
    return vector_push(&e->work, (Cell)evaluation);
}

/* Only a negation that goes on can lead to more answers: for its owner, for the consumers of that,
   and so on. Returns false for lack of memory. */
static bool find_growth(Engine *e, const Evaluation *running) {
    const Tabling *tabling = e->tabling;
    size_t base = e->work.count;
    bool has_memory = true;
    for (size_t height = tabling->running; height <= tabling->evaluations.count; height++) {
        evaluation_at(e, height)->may_grow = false;
        if (evaluation_at(e, height)->general)
            has_memory &= let_grow(e, evaluation_at(e, height)->subgoal);
    }
    for (size_t index = running->negations; index < tabling->negations.count; index++) {
        if (is_wanted(tabling->negations.items[index]))
            has_memory &= let_grow(e, tabling->negations.items[index]->owner);
    }
    while (e->work.count > base) {
        for (const Consumer *idle = ((Evaluation *)vector_pop(&e->work))->idle; idle;
             idle = idle->next)
            has_memory &= let_grow(e, idle->owner);
    }
    return has_memory;
}

/* Queues those that are sure, or else all. */
static void queue_negations(Engine *e, Evaluation *running, bool only_sure) {
    Consumers *negations = &e->tabling->negations;
    size_t kept = running->negations;
    for (size_t index = kept; index < negations->count; index++) {
        Consumer *negation = negations->items[index];
        if (!is_wanted(negation)) continue;
        negation->is_sure = only_sure && !evaluation_at(e, negation->source->height)->may_grow;
        if (negation->is_sure || !only_sure) {
            enqueue(running, negation, negation);
        } else {
            negations->items[kept++] = negation;
        }
    }
    negations->count = kept;
}

/* A negation that is delayed runs goals that might never have been called, so those that are sure
   go first. Each search for them costs as much as all the subgoals, so there are only a few. */
Status release_negations(Engine *e) {
    enum { SEARCHES = 3, SMALL_EFFORT = 4096 };
    const Tabling *tabling = e->tabling;
    Evaluation *running = running_evaluation(e);
    if (tabling->negations.count == running->negations) return SUCCEEDED;
    if (tabling->assumptions.count > 0)
        return refuse_to_assume(e, vector_last(&tabling->assumptions)->source);
    size_t cost = tabling->evaluations.count - tabling->running + tabling->consumers.count -
                  running->consumers;
    running->effort += cost;
    if (running->effort <= SEARCHES * cost + SMALL_EFFORT) {
        TRY(allocated(e, find_growth(e, running)));
        queue_negations(e, running, true);
    }
    if (!running->first_queued) queue_negations(e, running, false);
    return SUCCEEDED;
}

/* Any that is idle on an older subgoal is at the front of its list. */
void free_consumers(Engine *e, size_t kept) {
    Tabling *tabling = e->tabling;
    while (tabling->consumers.count > kept) {
        Consumer *consumer = vector_pop(&tabling->consumers);
        Consumer **idle = &evaluation_at(e, consumer->source->height)->idle;
        if (consumer->source->height < tabling->running && *idle == consumer)
            *idle = consumer->next;
        if (tabling->assumptions.count > 0 && vector_last(&tabling->assumptions) == consumer)
            tabling->assumptions.count--;
        e->tables->used -= consumer_size(consumer);
        continuation_free(&consumer->continuation);
        free(consumer);
    }
}
