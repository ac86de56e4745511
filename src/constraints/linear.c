#include "constraints/linear.h"

#include "base/c_stack.h"
#include "term/attributes.h"
#include "term/build.h"
#include "term/error.h"
#include "term/unify.h"

static Relation relation_of(Kind kind) {
    return (Relation)(kind % (UNEQUAL_TO + 1));
}

/* Posting. */

Status add_term(Solver *s, Bound factor, Cell variable) {
    TRY(reserve(s->e, s->terms.count));
    return allocated(s->e, vector_push(&s->terms, factor) && vector_push(&s->terms, variable));
}

void scale_form(Solver *s, Form *form, size_t end, Bound factor) {
    form->constant = times(s, form->constant, factor);
    for (size_t index = form->start; index < end; index += 2)
        s->terms.items[index] = times(s, s->terms.items[index], factor);
}

/* Moves integers into the constant and gives each variable one term. Meanwhile a variable that has
   been met is bound to the place of its term, as a header. */
static size_t merge_terms(Solver *s, Term *terms, size_t count, Bound *constant) {
    Cell *mark = s->e->trail;
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        Term term = {terms[index].factor, dereference(terms[index].variable)};
        if (is_variable(term.variable)) {
            bind_for_now(s->e, term.variable, kept << TAG_BITS | TAG_HEADER);
            terms[kept++] = term;
        } else if (tag_of(term.variable) == TAG_HEADER) {
            Term *first = &terms[term.variable >> TAG_BITS];
            first->factor = plus(s, first->factor, term.factor);
        } else {
            *constant = plus(s, *constant, times(s, term.factor, range_of(s, term.variable).low));
        }
    }
    undo_to(s->e, mark);
    return kept;
}

static size_t drop_zero_terms(Solver *s, Term *terms, size_t count) {
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        if (terms[index].factor != ZERO) {
            terms[kept++] = terms[index];
        } else {
            note_status(s, constrain(s, &terms[index].variable));
        }
    }
    return kept;
}

/* Returns false if that leaves a fraction, so that the sum cannot be zero. */
static bool divide_by_common_factor(Solver *s, Term *terms, size_t count, Bound *constant) {
    Bound divisor = magnitude(s, terms[0].factor);
    for (size_t index = 1; index < count && divisor != ONE; index++)
        divisor = applied(s, FUNCTOR(gcd, 2), divisor, terms[index].factor);
    if (divisor == ONE) return true;
    bool exact = residue(s, *constant, divisor) == ZERO;
    *constant = divided(s, *constant, divisor, UP);
    for (size_t index = 0; index < count; index++)
        terms[index].factor = divided(s, terms[index].factor, divisor, DOWN);
    return exact;
}

static bool is_unit(Bound factor) {
    return factor == ONE || factor == small(-1);
}

/* The factor is 1 or -1. */
static Status post_single(Solver *s, Term term, Bound constant, Relation relation) {
    Bound value = term.factor == ONE ? negated(s, constant) : constant;
    if (relation == EQUAL_TO) return fix(s, term.variable, value);
    if (relation == UNEQUAL_TO) return exclude(s, term.variable, value);
    return term.factor == ONE ? at_most(s, term.variable, value)
                              : at_least(s, term.variable, value);
}

static Event event_for(Kind kind, Term term, size_t count) {
    switch (kind) {
    case KIND_at_most:
    case KIND_precedes: return below(term.factor, ZERO) ? ON_MAXIMUM : ON_MINIMUM;
    case KIND_unequal:
    case KIND_differs: return ON_VALUE;
    case KIND_offset: return ON_DOMAIN;
    case KIND_is_equal:
    case KIND_is_unequal: return count <= 2 ? ON_DOMAIN : ON_BOUNDS;
    default: return ON_BOUNDS;
    }
}

static Status install(Solver *s, Kind kind, Bound constant, Cell truth, const Term *terms,
                      size_t count) {
    Propagator *propagator;
    TRY(new_propagator(s, kind, NULL, 2 + 2 * count, &propagator));
    Linear *linear = linear_of(propagator);
    *linear = (Linear){constant, truth};
    memcpy(linear->terms, terms, count * sizeof *terms);
    for (Term *term = linear->terms; term < linear->terms + count; term++)
        TRY(watch(s, propagator, &term->variable, event_for(kind, *term, count)));
    return watch(s, propagator, &linear->truth, ON_VALUE);
}

/* The kinds for two variables have the factor 1 first. */
static Status post_true(Solver *s, Term *terms, size_t count, Bound constant, Relation relation) {
    if (count == 1) return post_single(s, terms[0], constant, relation);
    bool pair = count == 2 && is_unit(terms[0].factor) && is_unit(terms[1].factor);
    bool opposite = pair && terms[0].factor != terms[1].factor;
    /* Joining two variables may join others in turn, so deep down they get a propagator instead. */
    if (opposite && relation == EQUAL_TO && constant == ZERO && c_stack_has_room(24 * KILOBYTE))
        return equate(s, terms[0].variable, terms[1].variable);
    if (!pair || (!opposite && relation != EQUAL_TO))
        return install(s, KIND_equal + relation, constant, ONE, terms, count);
    if (terms[0].factor == ONE) return install(s, KIND_offset + relation, constant, ONE, terms, 2);
    if (opposite)
        return install(s, KIND_offset + relation, constant, ONE, (Term[]){terms[1], terms[0]}, 2);
    terms[0].factor = terms[1].factor = ONE;
    return install(s, KIND_offset, negated(s, constant), ONE, terms, 2);
}

static bool holds(Bound sum, Relation relation) {
    return relation == AT_MOST ? !below(ZERO, sum) : (sum == ZERO) == (relation == EQUAL_TO);
}

static Status decide(Solver *s, Cell truth, bool value) {
    return fix(s, truth, small(value));
}

Status post_linear(Solver *s, Form form, Relation relation, Cell truth) {
    TRY(narrow(s, truth, (Range){ZERO, ONE}));
    truth = dereference(truth);
    if (truth == ZERO && relation == AT_MOST) {
        form.constant = minus(s, form.constant, ONE);
        scale_form(s, &form, s->terms.count, small(-1));
    } else if (truth == ZERO) {
        relation = relation == EQUAL_TO ? UNEQUAL_TO : EQUAL_TO;
    }
    if (truth == ZERO) truth = ONE;
    size_t count = (s->terms.count - form.start) / 2;
    if (count == 0) return decide(s, truth, holds(form.constant, relation));
    Term *terms = (Term *)(s->terms.items + form.start);
    s->terms.count = form.start;
    count = drop_zero_terms(s, terms, merge_terms(s, terms, count, &form.constant));
    if (count == 0) return decide(s, truth, holds(form.constant, relation));
    if (!divide_by_common_factor(s, terms, count, &form.constant) && relation != AT_MOST)
        return decide(s, truth, relation == UNEQUAL_TO);
    if (s->raised) return RAISED;
    if (truth == ONE) return post_true(s, terms, count, form.constant, relation);
    return install(s, KIND_is_equal + relation, form.constant, truth, terms, count);
}

Status post_pair(Solver *s, Bound factor, Cell x, Relation relation, Cell y) {
    Form form = new_form(s, ZERO);
    TRY(add_term(s, factor, x));
    TRY(add_term(s, small(-1), y));
    return post_linear(s, form, relation, ONE);
}

Status post_again(Solver *s, Propagator *propagator) {
    const Linear *linear = linear_of(propagator);
    Relation relation = relation_of(kind_of(propagator));
    Form form = new_form(s, linear->constant);
    for (size_t index = 0; index < term_count(propagator); index++)
        TRY(add_term(s, linear->terms[index].factor, linear->terms[index].variable));
    retire(s, propagator);
    return post_linear(s, form, relation, linear->truth);
}

/* Joining variables. */

static bool has_twice(Propagator *propagator, Cell variable) {
    size_t found = 0;
    for (size_t index = 0; index < term_count(propagator); index++)
        found += dereference(linear_of(propagator)->terms[index].variable) == variable;
    return found > 1;
}

static Status pass_on(Solver *s, Propagator *propagator, Cell term, Event event) {
    if (!is_active(propagator)) return SUCCEEDED;
    if (kind_of(propagator) <= KIND_is_unequal && has_twice(propagator, dereference(term)))
        return post_again(s, propagator);
    schedule(s, propagator);
    return watch(s, propagator, &term, event);
}

Status inherit(Solver *s, Cell term, const State *state) {
    TRY(constrain(s, &term));
    if (!is_variable(term)) {
        wake_all(s, state);
        return succeed_if(contains(s, state->domain, term));
    }
    for (Event event = 0; event < EVENT_KINDS; event++) {
        for (Cell list = state->watchers[event]; list != NIL; list = tail_of(list))
            TRY(pass_on(s, as_propagator(head_of(list)), term, event));
    }
    return keep_domain(s, term, state->domain);
}

Status equate(Solver *s, Cell a, Cell b) {
    a = dereference(a);
    b = dereference(b);
    if (!is_variable(a)) return fix(s, b, range_of(s, a).low);
    if (!is_variable(b)) return fix(s, a, range_of(s, b).low);
    TRY(constrain(s, &a));
    TRY(constrain(s, &b));
    Cell younger = MAXIMUM(a, b);
    if (a == b || !has_one_attribute(younger)) return unify(s->e, a, b);
    const State *state = state_of(younger);
    assign(s->e, address_of(younger), MINIMUM(a, b));
    return inherit(s, younger, state);
}
