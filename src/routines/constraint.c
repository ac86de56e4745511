/* What library(clpfd) needs of the solver. A set of integers is a list of Low-High. */
#include "constraints/distinct.h"
#include "constraints/expression.h"
#include "constraints/linear.h"
#include "routines/routines.h"
#include "term/attributes.h"
#include "term/walk.h"

/* Posting. */

static Status note_part(Engine *e, Cell part, void *data) {
    if (!is_attributed(part)) return SUCCEEDED;
    TRY(reserve(e, 2));
    add_to_residue(e, part);
    return SUCCEEDED;
}

/* The solver changes an attribute in place, so call_residue_vars/2 has to be told. */
static Status note_constrained(Engine *e, Cell left, Cell right) {
    if (!keeps_residue(e)) return SUCCEEDED;
    TRY(visit_parts(e, left, note_part, NULL));
    return visit_parts(e, right, note_part, NULL);
}

static Status compare_with(Engine *e, const Cell *args, Cell truth) {
    TRY(note_constrained(e, args[1], args[2]));
    Solver *s = solver_begin(e);
    Status status = solver_finish(s, post_comparison(s, args[0], args[1], args[2], truth));
    if (status == RAISED && is_atom(args[0])) set_error_context(e, FUNCTOR_CELL(args[0], 2));
    return status;
}

/* The name of a comparison, and its two sides. */
static Status fd_compare_3(Engine *e, const Cell *args) {
    return compare_with(e, args, ONE);
}

static Status fd_compare_4(Engine *e, const Cell *args) {
    return compare_with(e, args, args[3]);
}

static Status post_listed(Solver *s, Cell name, Cell list) {
    Cell arguments[4];
    size_t length;
    Kind kind = 0;
    while (kind < KIND_COUNT && !atom_is(s->e, name, kinds[kind].name)) kind++;
    TRY(expect_list(s->e, list, &length));
    if (kind == KIND_COUNT || !kinds[kind].shape || strlen(kinds[kind].shape) != length)
        return domain_error(s->e, "propagator", name);
    Cell *next = arguments;
    FOR_EACH_ELEMENT(element, list) *next++ = element;
    return post(s, kind, arguments);
}

static Status fd_post_2(Engine *e, const Cell *args) {
    TRY(note_constrained(e, args[0], args[1]));
    Solver *s = solver_begin(e);
    return solver_finish(s, post_listed(s, args[0], args[1]));
}

static Status fd_different_2(Engine *e, const Cell *args) {
    TRY(note_constrained(e, args[0], args[1]));
    Solver *s = solver_begin(e);
    return solver_finish(s, post_different(s, args[0], args[1]));
}

static Status keep_in_each(Solver *s, Cell terms, Cell set) {
    TRY(expect_list(s->e, terms, &(size_t){0}));
    TRY(load_intervals(s, set));
    FOR_EACH_ELEMENT(term, terms) {
        TRY(constrain(s, &term));
        TRY(keep_intervals(s, term));
    }
    return SUCCEEDED;
}

/* A list of variables, and a set in any order. */
static Status fd_in_2(Engine *e, const Cell *args) {
    TRY(note_constrained(e, args[0], args[1]));
    Solver *s = solver_begin(e);
    return solver_finish(s, keep_in_each(s, args[0], args[1]));
}

static Status fd_fix_2(Engine *e, const Cell *args) {
    Solver *s = solver_begin(e);
    TRY(expect_integer(e, args[1]));
    return solver_finish(s, fix(s, args[0], args[1]));
}

static Status fd_exclude_2(Engine *e, const Cell *args) {
    Solver *s = solver_begin(e);
    TRY(expect_integer(e, args[1]));
    return solver_finish(s, exclude(s, args[0], args[1]));
}

/* attr_unify_hook/2 */
static Status fd_unified_2(Engine *e, const Cell *args) {
    Solver *s = solver_begin(e);
    if (!as_state(args[0])) return wrong_type(e, "clpfd_attribute", args[0]);
    return solver_finish(s, inherit(s, args[1], as_state(args[0])));
}

/* The first run, and the propagators that were waiting when the solver paused. */
static Status fd_resume_2(Engine *e, const Cell *args) {
    Solver *s = solver_begin(e);
    TRY(expect_clamped(e, args[0], &s->first_run));
    TRY(expect_list(e, args[1], &(size_t){0}));
    FOR_EACH_ELEMENT(term, args[1]) {
        if (is_structure(term) && functor_name(functor_of(term)) == ATOM(propagator))
            schedule(s, as_propagator(term));
    }
    return solver_finish(s, SUCCEEDED);
}

/* Asking. */

static Status expect_domain(Engine *e, Cell term, Domain *domain) {
    if (!is_variable(term)) TRY(expect_integer(e, term));
    *domain = domain_of(solver_begin(e), term);
    return SUCCEEDED;
}

static Status answer(Engine *e, Cell term, Cell value) {
    return e->solver->raised ? RAISED : unify(e, term, value);
}

static Status fd_bounds_3(Engine *e, const Cell *args) {
    Domain domain;
    TRY(expect_domain(e, args[0], &domain));
    TRY(unify(e, args[1], domain.low));
    return unify(e, args[2], domain.high);
}

static Status fd_size_2(Engine *e, const Cell *args) {
    Domain domain;
    TRY(expect_domain(e, args[0], &domain));
    return answer(e, args[1], domain_size(e->solver, domain));
}

static Status fd_set_2(Engine *e, const Cell *args) {
    Domain domain;
    ListBuilder set = EMPTY_LIST;
    TRY(expect_domain(e, args[0], &domain));
    FOR_EACH_RUN(run, e->solver, domain)
    TRY(list_add(e, &set, TERM(e, ATOM(minus), run.low, run.high)));
    return answer(e, args[1], set.list);
}

#define FOR_EACH_WATCHER(term, state)                              \
    for (Event event = 0; (state) && event < EVENT_KINDS; event++) \
        FOR_EACH_ELEMENT(term, (state)->watchers[event])

static size_t degree_of(Cell variable) {
    size_t degree = 0;
    FOR_EACH_WATCHER(term, state_of(variable)) degree += is_active(as_propagator(term));
    return degree;
}

static Status fd_degree_2(Engine *e, const Cell *args) {
    return unify_size(e, args[1], degree_of(args[0]));
}

/* Lists each propagator of a variable that has not been taken before, as its kind with its
   arguments; and says whether it has any at all. Until backtracking those that are taken count as
   queued, so they never run. */
static Status fd_take_propagators_3(Engine *e, const Cell *args) {
    Cell list = NIL;
    FOR_EACH_WATCHER(term, state_of(args[0])) {
        Propagator *propagator = as_propagator(term);
        if (!is_active(propagator) || propagator->next != NIL) continue;
        TRY(reserve(e, 3 + argument_count(propagator)));
        Cell name = atom_named(e, kinds[kind_of(propagator)].name);
        list =
            new_pair(e, new_term(e, name, argument_count(propagator), propagator->arguments), list);
        assign(e, &propagator->next, disguise(NULL));
    }
    TRY(unify_constant(e, args[2], boolean_atom(degree_of(args[0]) > 0)));
    return unify(e, args[1], list);
}

/* Labelling. */

typedef enum {
    LEFTMOST,
    FEWEST_VALUES,
    MOST_CONSTRAINED,
    LEAST_MINIMUM,
    GREATEST_MAXIMUM
} Selection;

/* The least is the best. */
static Bound rank(Solver *s, Selection selection, Cell variable) {
    Domain domain = domain_of(s, variable);
    if (selection == LEAST_MINIMUM) return domain.low;
    return selection == GREATEST_MAXIMUM ? negated(s, domain.high) : domain_size(s, domain);
}

static Cell best_variable(Solver *s, Selection selection, Cell list) {
    Cell best = head_of(list);
    Bound best_rank = rank(s, selection, best);
    FOR_EACH_ELEMENT(term, tail_of(list)) {
        if (!is_variable(term)) continue;
        Bound own = rank(s, selection, term);
        if (below(own, best_rank) || (selection == MOST_CONSTRAINED && same(own, best_rank) &&
                                      degree_of(term) > degree_of(best))) {
            best = term;
            best_rank = own;
        }
    }
    return best;
}

/* The number of a Selection, a proper list, the variable, and the list from its first variable on.
   Fails if there is none. */
static Status fd_select_4(Engine *e, const Cell *args) {
    Cell list = args[1];
    while (is_pair(list) && !is_variable(head_of(list))) list = tail_of(list);
    if (!is_pair(list)) return FAILED;
    Solver *s = solver_begin(e);
    Selection selection = (Selection)small_value(args[0]);
    TRY(answer(e, args[2],
               selection == LEFTMOST ? head_of(list) : best_variable(s, selection, list)));
    return unify(e, args[3], list);
}

const Routine constraint_routines[] = {
    {"$fd_compare", 3, fd_compare_3}, {"$fd_compare", 4, fd_compare_4},
    {"$fd_post", 2, fd_post_2},       {"$fd_different", 2, fd_different_2},
    {"$fd_in", 2, fd_in_2},           {"$fd_fix", 2, fd_fix_2},
    {"$fd_exclude", 2, fd_exclude_2}, {"$fd_unified", 2, fd_unified_2},
    {"$fd_resume", 2, fd_resume_2},   {"$fd_bounds", 3, fd_bounds_3},
    {"$fd_size", 2, fd_size_2},       {"$fd_set", 2, fd_set_2},
    {"$fd_degree", 2, fd_degree_2},   {"$fd_take_propagators", 3, fd_take_propagators_3},
    {"$fd_select", 4, fd_select_4},   {0},
};
