#include "constraints/expression.h"

#include "constraints/linear.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/walk.h"

/* An expression becomes a linear form. Any other operation gets a variable for each operand and for
   its result, and a propagator. The forms of two operands lie one after the other. */

static bool is_constant(Form form, size_t end) {
    return form.start == end;
}

/* Uses up the newest form, and gives an integer or a variable that is equal to it. */
static Status name_form(Solver *s, Form form, Cell *term) {
    const Cell *first = s->terms.items + form.start;
    *term = form.constant;
    if (is_constant(form, s->terms.count)) return SUCCEEDED;
    if (s->terms.count == form.start + 2 && first[0] == ONE && form.constant == ZERO) {
        *term = first[1];
        s->terms.count = form.start;
        return SUCCEEDED;
    }
    TRY(reserve(s->e, 1));
    *term = new_variable(s->e);
    TRY(add_term(s, small(-1), *term));
    return post_linear(s, form, EQUAL_TO, ONE);
}

static Status form_of(Solver *s, Cell term, Form *form) {
    term = dereference(term);
    *form = new_form(s, is_variable(term) ? ZERO : term);
    return is_variable(term) ? add_term(s, ONE, term) : expect_integer(s->e, term);
}

static Kind kind_for(const Engine *e, Cell functor) {
    static const char *const unary[] = {"\\", "lsb", "msb", "popcount", NULL};
    static const char *const binary[] = {"/\\", "\\/", "xor", "<<", ">>", NULL};
    switch (functor) {
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 2):
    case FUNCTOR(minus, 1): return KIND_equal;
    case FUNCTOR(star, 2):
    case FUNCTOR(rdiv, 2): return KIND_times;
    case FUNCTOR(slashes, 2): return KIND_quotient;
    case FUNCTOR(div, 2): return KIND_floor_quotient;
    case FUNCTOR(mod, 2): return KIND_modulo;
    case FUNCTOR(rem, 2): return KIND_remainder;
    case FUNCTOR(caret, 2): return KIND_power;
    case FUNCTOR(min, 2): return KIND_minimum;
    case FUNCTOR(max, 2): return KIND_maximum;
    case FUNCTOR(abs, 1): return KIND_magnitude;
    default: break;
    }
    size_t arity = functor_arity(functor);
    bool known = (arity == 1 || arity == 2) &&
                 atom_position(e, functor_name(functor), arity == 1 ? unary : binary) >= 0;
    return known ? KIND_function : KIND_COUNT;
}

static Status post_function(Solver *s, Cell functor, Cell x, Cell y, Cell z) {
    Propagator *propagator;
    TRY(new_propagator(s, KIND_function, (Cell[]){x, y, z, functor_name(functor)}, 4, &propagator));
    for (size_t index = 0; index < 3; index++) {
        if (propagator->arguments[index] != NIL)
            TRY(watch(s, propagator, &propagator->arguments[index], ON_VALUE));
    }
    return SUCCEEDED;
}

/* y is [] if there is one operand. */
static Status post_operation(Solver *s, Cell functor, Cell x, Cell y, Cell *z) {
    Kind kind = kind_for(s->e, functor);
    bool defined = y == NIL || (is_integer(y) && below(ZERO, y) && functor != FUNCTOR(rdiv, 2));
    if (is_integer(x) && defined) {
        *z = applied(s, functor, x, y == NIL ? NO_CELL : y);
        return s->raised ? RAISED : SUCCEEDED;
    }
    TRY(reserve(s->e, 1));
    *z = new_variable(s->e);
    if (kind == KIND_function) return post_function(s, functor, x, y, *z);
    if (kind == KIND_magnitude) return post(s, kind, (Cell[]){x, *z});
    if (functor != FUNCTOR(rdiv, 2)) return post(s, kind, (Cell[]){x, y, *z});
    TRY(exclude(s, y, ZERO));
    return post(s, KIND_times, (Cell[]){*z, y, x});
}

/* `form` is that of the last operand, and becomes that of the result. */
static Status apply(Solver *s, Cell functor, Form left, Form *form) {
    size_t end = s->terms.count;
    if (functor_name(functor) == ATOM(minus)) scale_form(s, form, end, small(-1));
    if (functor == FUNCTOR(minus, 1)) return SUCCEEDED;
    if (functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2)) {
        *form = (Form){left.start, plus(s, left.constant, form->constant)};
    } else if (functor == FUNCTOR(star, 2) && is_constant(left, form->start)) {
        scale_form(s, form, end, left.constant);
    } else if (functor == FUNCTOR(star, 2) && is_constant(*form, end)) {
        scale_form(s, &left, end, form->constant);
        *form = left;
    } else {
        Cell x;
        Cell y = NIL;
        Cell z;
        if (functor_arity(functor) == 2) TRY(name_form(s, *form, &y));
        TRY(name_form(s, functor_arity(functor) == 2 ? left : *form, &x));
        TRY(post_operation(s, functor, x, y, &z));
        return form_of(s, z, form);
    }
    return SUCCEEDED;
}

/* For each operation that has been entered, the work stack holds these. */
enum { WAITING_TERM, WAITING_START, WAITING_CONSTANT, WAITING_CELLS };

/* Goes down the first operands, and gives the form of the innermost. */
static Status descend(Solver *s, Cell term, size_t base, Form *form) {
    Engine *e = s->e;
    for (; is_structure(term); term = argument(term, 0)) {
        Cell functor = functor_of(term);
        if (functor == FUNCTOR(hash, 1) || functor == FUNCTOR(query, 1))
            return form_of(s, argument(term, 0), form);
        if (kind_for(e, functor) == KIND_COUNT) break;
        if ((e->work.count - base) / WAITING_CELLS == SUSPICIOUS_SIZE) TRY(expect_acyclic(e, term));
        TRY(allocated(e, vector_reserve(&e->work, WAITING_CELLS)));
        e->work.items[e->work.count + WAITING_TERM] = term;
        e->work.items[e->work.count + WAITING_CONSTANT] = NO_CELL;
        e->work.count += WAITING_CELLS;
    }
    if (!is_variable(term) && !is_integer(term)) return domain_error(e, "clpfd_expression", term);
    return form_of(s, term, form);
}

static Status translate_all(Solver *s, Cell term, size_t base, Form *form) {
    Cells *work = &s->e->work;
    TRY(descend(s, term, base, form));
    for (size_t steps = 0; work->count > base; steps++) {
        TRY(count_expanded(s->e, steps));
        Cell *waiting = &work->items[work->count - WAITING_CELLS];
        Cell parent = waiting[WAITING_TERM];
        if (arity_of(parent) == 2 && waiting[WAITING_CONSTANT] == NO_CELL) {
            waiting[WAITING_START] = form->start;
            waiting[WAITING_CONSTANT] = form->constant;
            TRY(descend(s, argument(parent, 1), base, form));
        } else {
            work->count -= WAITING_CELLS;
            TRY(apply(s, functor_of(parent),
                      (Form){waiting[WAITING_START], waiting[WAITING_CONSTANT]}, form));
        }
    }
    return SUCCEEDED;
}

static Status translate(Solver *s, Cell term, Form *form) {
    size_t base = s->e->work.count;
    Status status = translate_all(s, term, base, form);
    s->e->work.count = base;
    return status;
}

/* left - right + extra stands in the relation to zero. */
static Status post_difference(Solver *s, Cell left, Cell right, Bound extra, Relation relation,
                              Cell truth) {
    Form first;
    Form second;
    TRY(translate(s, left, &first));
    TRY(translate(s, right, &second));
    TRY(apply(s, FUNCTOR(minus, 2), first, &second));
    second.constant = plus(s, second.constant, extra);
    return post_linear(s, second, relation, truth);
}

static bool is_distance(Cell term, Cell value) {
    return has_functor(term, FUNCTOR(abs, 1)) && is_integer(value) && below(ZERO, value);
}

/* abs(E) #\= C needs no variable for the magnitude. */
static Status post_unequal(Solver *s, Cell left, Cell right, Cell truth) {
    if (truth != ONE || (!is_distance(left, right) && !is_distance(right, left)))
        return post_difference(s, left, right, ZERO, UNEQUAL_TO, truth);
    Cell inner = argument(is_integer(right) ? left : right, 0);
    Bound value = is_integer(right) ? right : left;
    TRY(post_difference(s, inner, value, ZERO, UNEQUAL_TO, ONE));
    return post_difference(s, inner, ZERO, value, UNEQUAL_TO, ONE);
}

Status post_comparison(Solver *s, Cell name, Cell left, Cell right, Cell truth) {
    switch (name) {
    case ATOM(fd_equal): return post_difference(s, left, right, ZERO, EQUAL_TO, truth);
    case ATOM(fd_unequal): return post_unequal(s, left, right, truth);
    case ATOM(fd_at_most): return post_difference(s, left, right, ZERO, AT_MOST, truth);
    case ATOM(fd_less): return post_difference(s, left, right, ONE, AT_MOST, truth);
    case ATOM(fd_at_least): return post_difference(s, right, left, ZERO, AT_MOST, truth);
    case ATOM(fd_greater): return post_difference(s, right, left, ONE, AT_MOST, truth);
    default: return domain_error(s->e, "scalar_product_relation", name);
    }
}
