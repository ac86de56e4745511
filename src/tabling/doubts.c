#include "tabling/doubts.h"

#include "tabling/outlines.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/walk.h"

static Status new_doubt(Engine *e, Subgoal *subgoal, size_t offset, Doubt **doubt) {
    TableSpace *space = e->tables;
    Doubt *fresh = malloc(sizeof *fresh);
    if (!fresh || !table_put(&space->doubts, small(++space->doubts_made), fresh)) {
        free(fresh);
        return memory_error(e);
    }
    *fresh = (Doubt){small(space->doubts_made), subgoal, offset};
    *doubt = fresh;
    subgoal->has_doubts = subgoal->is_special = true;
    space->used += sizeof *fresh + 2 * sizeof(Entry);
    return SUCCEEDED;
}

Status doubt_of_subgoal(Engine *e, Subgoal *subgoal, Doubt **doubt) {
    Annex *annex;
    TRY(annex_of(e, subgoal, &annex));
    if (!annex->doubt) TRY(new_doubt(e, subgoal, ANY_ANSWER, &annex->doubt));
    *doubt = annex->doubt;
    return SUCCEEDED;
}

static void delay(Engine *e, Cell element) {
    if (*e->delays == NIL || head_of(*e->delays) != element)
        assign(e, e->delays, new_pair(e, element, *e->delays));
}

void delay_answer(Engine *e, const Answer *answer, Cell template) {
    Cell number = doubt_of(answer)->number;
    delay(e, answer->variables > 0 ? TERM(e, ATOM(minus), number, template) : number);
}

void delay_negation(Engine *e, const Doubt *doubt) {
    delay(e, small(-small_value(doubt->number)));
}

static size_t support_size(size_t count) {
    return sizeof(Support) + count * sizeof(Cell);
}

/* The list has the latest literal first. */
Status add_support(Engine *e, Doubt *doubt, Cell template, Cell delays) {
    size_t count = skip_list(delays, &(Cell){0});
    bool has_templates = false;
    Support *support = malloc(support_size(count));
    TRY(allocated(e, support));
    *support = (Support){doubt->supports, doubt, .count = (uint32_t)count};
    for (Cell rest = delays; count > 0; rest = tail_of(rest)) {
        bool has_template = has_functor(head_of(rest), FUNCTOR(minus, 2));
        support->literals[--count] = has_template ? argument(head_of(rest), 0) : head_of(rest);
        has_templates |= has_template;
    }
    doubt->supports = support;
    TRY(charge_table_space(e, support_size(support->count)));
    if (!has_templates) return SUCCEEDED;
    return add_charged(e, &e->tables->support_bindings, 2, (Cell[]){template, delays}, NIL,
                       &support->bindings);
}

static Status add_doubt(Engine *e, Subgoal *subgoal, Answer *answer) {
    Doubt *doubt;
    TRY(doubt_of_subgoal(e, subgoal, &doubt));
    if (subgoal->width > 0) TRY(new_doubt(e, subgoal, offset_of(subgoal, answer), &doubt));
    answer->skeleton[answer->size] = (Cell)doubt;
    return SUCCEEDED;
}

Status add_proof(Engine *e, Subgoal *subgoal, Cell template, Cell delays, unsigned adding,
                 Answer **found) {
    Status status =
        add_answer(e, subgoal, template, adding | (delays == NIL ? 0 : ADD_IN_DOUBT), found);
    if (status == RAISED) return RAISED;
    if (status == SUCCEEDED && delays != NIL) TRY(add_doubt(e, subgoal, *found));
    Doubt *doubt = doubt_of(*found);
    if (doubt && status == FAILED && !was_found_whole(subgoal, *found)) doubt = NULL;
    if (delays == NIL) {
        subgoal->has_truth = true;
        subgoal->is_closed |= subgoal->width == 0;
        if (doubt) doubt->truth = PROVED;
    } else if (doubt && doubt->truth == IN_DOUBT) {
        TRY(add_support(e, doubt, template, delays));
    }
    return status;
}

void free_support(Engine *e, Support *support) {
    e->tables->used -= support_size(support->count);
    if (support->bindings) remove_charged(e, support->bindings);
    free(support);
}

void free_doubt(Engine *e, Doubt *doubt) {
    for (Support *support; (support = doubt->supports);) {
        doubt->supports = support->next;
        free_support(e, support);
    }
    table_remove(&e->tables->doubts, doubt->number);
    e->tables->used -= sizeof *doubt + 2 * sizeof(Entry);
    free(doubt);
}

void free_doubts(Engine *e, Subgoal *subgoal) {
    if (!subgoal->has_doubts) return;
    FOR_EACH_STORED(answer, subgoal) {
        if (subgoal->width > 0 && doubt_of(answer)) free_doubt(e, doubt_of(answer));
    }
    if (subgoal->annex->doubt) free_doubt(e, subgoal->annex->doubt);
    subgoal->annex->doubt = NULL;
    subgoal->has_doubts = false;
}
