#include "tabling/subsumption.h"

#include "machine/control.h"
#include "tabling/consumers.h"
#include "tabling/doubts.h"
#include "tabling/outlines.h"
#include "term/build.h"
#include "term/compare.h"
#include "term/unify.h"
#include "term/walk.h"

static Status check_general(Engine *e, const Subgoal *subgoal, Cell call, Cell *instance) {
    Cell goal;
    Cells variables = {0};
    TRY(subgoal_term(e, subgoal, &goal));
    TRY(check_subsumes(e, goal, call, &(bool){false}));
    Status status = collect_variables(e, goal, &variables);
    if (status == SUCCEEDED) status = reserve(e, 1 + variables.count);
    if (status == SUCCEEDED) *instance = new_term(e, ATOM(value), variables.count, variables.items);
    vector_free(&variables);
    TRY(status);
    return unify_checked(e, goal, call, OCCURS_IGNORE);
}

/* The supports of an answer that is already in doubt are not copied, so such a subgoal will not do.
 */
static bool can_serve(const Subgoal *subgoal, bool may_wait) {
    return subgoal->width > 0 && subgoal->width <= MOST_ARGUMENTS && !subgoal->has_doubts &&
           !subgoal->doomed && !subgoal->is_closed && (may_wait || subgoal->height == 0);
}

Status find_general(Engine *e, bool may_wait, Subgoal **general, Cell *instance) {
    Subgoals candidates = {0};
    Cell call = goal_of(e, e->procedure, e->registers);
    Status status = collect_candidates(e, e->procedure->tables, e->registers, &candidates);
    if (status == SUCCEEDED) status = FAILED;
    for (size_t index = 0; status == FAILED && index < 2 * candidates.count; index++) {
        bool is_first_round = index < candidates.count;
        *general = candidates.items[is_first_round ? index : index - candidates.count];
        bool is_its_turn = ((*general)->height == 0) == is_first_round;
        if (is_its_turn && can_serve(*general, may_wait))
            status = check_general(e, *general, call, instance);
    }
    vector_free(&candidates);
    return status;
}

static Status add_to_set(Engine *e, Subgoal *general, Cell template) {
    return add_charged(e, &general->annex->answer_set, general->width, arguments_of(template), NIL,
                       &(Clause *){NULL});
}

static Status add_all_to_set(Engine *e, Subgoal *general) {
    TRY(term_set_new(e, general->width, &general->annex->answer_set));
    FOR_EACH_ANSWER(answer, general) {
        Cell *top = e->top;
        Cell template;
        TRY(new_general_term(e, FUNCTOR(value, general->width), &template));
        TRY(unify_answer(e, answer, template));
        TRY(add_to_set(e, general, template));
        e->top = top;
    }
    return charge_table_space(e, 0);
}

static Status make_answer_set(Engine *e, Subgoal *general) {
    Annex *annex;
    TRY(annex_of(e, general, &annex));
    general->is_special = true;
    Status status = annex->answer_set ? SUCCEEDED : add_all_to_set(e, general);
    if (status != SUCCEEDED) {
        free_charged_set(e, annex->answer_set);
        annex->answer_set = NULL;
    }
    return status;
}

typedef struct {
    Cell instance;
    Subgoal *view; /* or NULL if the entry says which, and has its template */
    Cell template;
    Cell delays;
} Passing;

static Status pass_answer(Engine *e, const Clause *entry, Passing passing) {
    TRY(unify_head(e, entry, arguments_of(passing.instance)));
    if (!passing.view) {
        Cell value;
        TRY(copy_part(e, entry, clause_body(entry), &value));
        passing.view = reveal(argument(value, 0));
        passing.template = argument(value, 1);
    }
    TRY(add_proof(e, passing.view, passing.template, passing.delays, KEEP_RIVAL,
                  &(Answer *){NULL}));
    if (passing.view->height > 0) wake_consumers(e, passing.view);
    return SUCCEEDED;
}

static Status try_entry(Engine *e, Clause *entry, void *passing) {
    Cell *top = e->top;
    Trial trial = trial_begin(e);
    Status status = pass_answer(e, entry, *(Passing *)passing);
    trial_end(e, trial);
    if (status == RAISED) return RAISED;
    e->top = top;
    return SUCCEEDED;
}

Status fill_view(Engine *e, Subgoal *view, Cell template, Subgoal *general, Cell instance,
                 Clause **entry) {
    TRY(make_answer_set(e, general));
    TRY(term_set_visit(e, general->annex->answer_set, arguments_of(instance), try_entry,
                       &(Passing){instance, view, template, NIL}));
    if (general->height == 0 || view->is_closed) return SUCCEEDED;
    return add_charged(e, &general->annex->views, general->width, arguments_of(instance),
                       TERM(e, ATOM(minus), disguise(view), template), entry);
}

Status share_proof(Engine *e, Subgoal *general, Cell template, bool is_new) {
    const Annex *annex = general->annex;
    if (is_new) TRY(add_to_set(e, general, template));
    if (!annex->views || (!is_new && !general->has_doubts)) return SUCCEEDED;
    return term_set_visit(e, annex->views, arguments_of(template), try_entry,
                          &(Passing){template, .delays = *e->delays});
}
