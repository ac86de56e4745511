#include "tabling/outlines.h"

#include "term/build.h"
#include "term/error.h"
#include "term/unify.h"
#include "term/walk.h"

enum { OUTLINE_PARTS = 12, WIDEST_OUTLINE = 32 };

static bool is_bulky(Cell term) {
    return is_box(term) ? box_size(box_of(term)) > WIDEST_OUTLINE
                        : is_compound(term) && arity_of(term) > WIDEST_OUTLINE;
}

/* The work stack holds the addresses of the cells that still refer to the original. */
static Status abstract_parts(Engine *e, Cell *place, size_t size, bool bare) {
    for (size_t base = e->work.count;; place = (Cell *)vector_pop(&e->work)) {
        Cell part = *place = dereference(*place);
        if ((is_compound(part) && size == 0) || (bare && (is_variable(part) || is_bulky(part)))) {
            TRY(reserve(e, 1));
            *place = new_variable(e);
        } else if (is_compound(part)) {
            size_t arity = arity_of(part);
            size--;
            TRY(reserve(e, 1 + arity));
            TRY(allocated(e, vector_reserve(&e->work, arity)));
            *place = new_compound(e, functor_of(part));
            memcpy(arguments_of(*place), arguments_of(part), arity * sizeof(Cell));
            while (arity-- > 0) e->work.items[e->work.count++] = (Cell)&arguments_of(*place)[arity];
        }
        if (e->work.count == base) return SUCCEEDED;
    }
}

Status abstract_term(Engine *e, Cell term, size_t size, bool bare, Cell *abstract) {
    size_t base = e->work.count;
    *abstract = term;
    Status status = abstract_parts(e, abstract, size, bare);
    e->work.count = base;
    return status;
}

/* A shared part counts each time, so the walk's guard is not let to act. */
bool is_larger(Engine *e, Cell term, size_t size) {
    Walk walk = walk_begin(e, &term, &term);
    walk.guard.budget = PTRDIFF_MAX;
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && walk_next_pair(e, &walk, &part, &part);) {
        if (is_compound(part))
            status = size-- == 0 ? FAILED : walk_enter_pair(e, &walk, part, part);
    }
    if (status == RAISED) post_event(e, EVENT_NO_MEMORY);
    return walk_end(e, &walk, status) == FAILED;
}

Status make_outline(Engine *e, const Cell *arguments, size_t arity, const Cell **outline) {
    TRY(reserve(e, arity));
    Cell *cells = allocate(e, arity);
    for (size_t index = 0; index < arity; index++) cells[index] = dereference(arguments[index]);
    for (size_t index = 0; index < arity; index++) {
        if (has_tag_in(cells[index], TAGS_POINTER))
            TRY(abstract_term(e, cells[index], OUTLINE_PARTS, true, &cells[index]));
    }
    *outline = cells;
    return SUCCEEDED;
}

Status add_charged(Engine *e, TermSet **set, size_t arity, const Cell *arguments, Cell value,
                   Clause **entry) {
    if (arity > MOST_ARGUMENTS) return representation_error(e, "max_procedure_arity");
    if (!*set) TRY(term_set_new(e, arity, set));
    TRY(term_set_add(e, *set, arguments, value, entry));
    e->tables->used += entry_size(*entry);
    return SUCCEEDED;
}

void remove_charged(Engine *e, Clause *entry) {
    e->tables->used -= entry_size(entry);
    term_set_remove(e, entry);
}

void free_charged_set(Engine *e, TermSet *set) {
    for (const Link *link = set ? set->procedure.clauses : NULL; link; link = link->next)
        e->tables->used -= entry_size(link->clause);
    term_set_free(e, set);
}

static Status add_outline(Engine *e, Subgoal *subgoal) {
    Annex *annex;
    Cell goal;
    const Cell *outline;
    Cell *top = e->top;
    TRY(annex_of(e, subgoal, &annex));
    TRY(subgoal_term(e, subgoal, &goal));
    TRY(make_outline(e, arguments_of(goal), arity_of(goal), &outline));
    TRY(add_charged(e, &subgoal->procedure->tables->calls, arity_of(goal), outline,
                    disguise(subgoal), &annex->outline));
    e->top = top;
    return SUCCEEDED;
}

Status note_outline(Engine *e, Subgoal *subgoal) {
    return subgoal->procedure->tables->calls && !subgoal->is_view ? add_outline(e, subgoal)
                                                                  : SUCCEEDED;
}

void forget_outline(Engine *e, Subgoal *subgoal) {
    if (subgoal->annex && subgoal->annex->outline) remove_charged(e, subgoal->annex->outline);
    if (subgoal->annex) subgoal->annex->outline = NULL;
}

static Status collect_all(Engine *e, const Tables *tables, Subgoals *subgoals) {
    FOR_EACH_ENTRY(entry, &tables->subgoals) {
        for (Subgoal *subgoal = entry->pointer; subgoal; subgoal = subgoal->next)
            TRY(allocated(e, vector_push(subgoals, subgoal)));
    }
    return SUCCEEDED;
}

/* A set that lacks any of them is of no use. */
static Status add_outlines(Engine *e, Tables *tables) {
    Subgoals all = {0};
    Status status = collect_all(e, tables, &all);
    if (status == SUCCEEDED)
        status = term_set_new(e, functor_arity(tables->procedure->functor), &tables->calls);
    for (size_t index = 0; status == SUCCEEDED && index < all.count; index++)
        status = note_outline(e, all.items[index]);
    if (status != SUCCEEDED) {
        FOR_EACH(subgoal, &all) forget_outline(e, *subgoal);
        term_set_free(e, tables->calls);
        tables->calls = NULL;
    }
    vector_free(&all);
    return status;
}

static Status collect_entry(Engine *e, Clause *entry, void *subgoals) {
    return allocated(e, vector_push((Subgoals *)subgoals, (Subgoal *)reveal(clause_body(entry))));
}

Status collect_candidates(Engine *e, Tables *tables, const Cell *arguments, Subgoals *subgoals) {
    bool pays = tables->is_subsumptive || tables->passed_over > 2 * tables->subgoals.capacity + 64;
    if (arguments && pays && !tables->calls) TRY(add_outlines(e, tables));
    if (!arguments || !tables->calls) return collect_all(e, tables, subgoals);
    return term_set_visit(e, tables->calls, arguments, collect_entry, subgoals);
}

static Status check_match(Engine *e, const Subgoal *subgoal, const Cell *arguments) {
    Cell *top = e->top;
    Cell goal;
    Trial trial = trial_begin(e);
    Status status = subgoal_term(e, subgoal, &goal);
    for (size_t index = 0; status == SUCCEEDED && index < arity_of(goal); index++)
        status = unify_checked(e, arguments_of(goal)[index], arguments[index], OCCURS_IGNORE);
    trial_end(e, trial);
    if (status != RAISED) e->top = top;
    return status;
}

Status collect_matches(Engine *e, Tables *tables, const Cell *arguments, Subgoals *subgoals) {
    size_t kept = subgoals->count;
    size_t first = kept;
    TRY(collect_candidates(e, tables, arguments, subgoals));
    for (size_t index = first; arguments && index < subgoals->count; index++) {
        Status status = check_match(e, subgoals->items[index], arguments);
        if (status == RAISED) return RAISED;
        if (status == SUCCEEDED) subgoals->items[kept++] = subgoals->items[index];
    }
    if (!arguments) return SUCCEEDED;
    size_t found = kept - first;
    tables->passed_over +=
        tables->subgoals.capacity - MINIMUM(tables->subgoals.capacity, 8 * found);
    subgoals->count = kept;
    return SUCCEEDED;
}
