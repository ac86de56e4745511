/* The propagators of abs/1, min/2 and max/2, and of functions that wait for their operands. */
#include "constraints/linear.h"

enum { X, Y, Z, FUNCTION_NAME };

/* abs(x) = y, for every member of the domains. */
Status propagate_magnitude(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    TRY(at_least(s, terms[Y], ZERO));
    Domain x = domain_of(s, terms[X]);
    if (!below(x.low, ZERO) || !below(ZERO, x.high)) {
        retire(s, propagator);
        return post_pair(s, small(below(x.low, ZERO) ? -1 : 1), terms[X], EQUAL_TO, terms[Y]);
    }
    for (size_t from = X, to = Y; from <= Y; from++, to--) {
        Domain domain = domain_of(s, terms[from]);
        clear_intervals(s);
        add_image(s, domain, small(-1), ZERO);
        add_image(s, domain, ONE, ZERO);
        if (to == X && IS_FIXED(domain)) retire(s, propagator);
        TRY(keep_intervals(s, terms[to]));
    }
    return SUCCEEDED;
}

/* max(sign * x, sign * y) = sign * z */
static Status choose_greater(Solver *s, Propagator *propagator, Bound sign) {
    const Cell *terms = propagator->arguments;
    Range x = scaled(s, range_of(s, terms[X]), sign);
    Range y = scaled(s, range_of(s, terms[Y]), sign);
    TRY(narrow(s, terms[Z],
               scaled(s, (Range){greater(x.low, y.low), greater(x.high, y.high)}, sign)));
    Range z = scaled(s, range_of(s, terms[Z]), sign);
    bool is_y = below(x.high, z.low) || !below(y.low, x.high);
    bool is_x = below(y.high, z.low) || !below(x.low, y.high);
    if (is_x || is_y) {
        Cell other = terms[is_y ? X : Y];
        retire(s, propagator);
        TRY(equate(s, terms[Z], terms[is_y ? Y : X]));
        return post_pair(s, ONE, sign == ONE ? other : terms[Z], AT_MOST,
                         sign == ONE ? terms[Z] : other);
    }
    Range allowed = scaled(s, (Range){INF, z.high}, sign);
    TRY(narrow(s, terms[X], allowed));
    return narrow(s, terms[Y], allowed);
}

Status propagate_minimum(Solver *s, Propagator *propagator) {
    return choose_greater(s, propagator, small(-1));
}

Status propagate_maximum(Solver *s, Propagator *propagator) {
    return choose_greater(s, propagator, ONE);
}

/* y is [] if the function has one operand. */
Status propagate_function(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    bool unary = terms[Y] == NIL;
    Range x = range_of(s, terms[X]);
    Range y = unary ? (Range){NO_CELL, NO_CELL} : range_of(s, terms[Y]);
    if (!IS_FIXED(x) || !IS_FIXED(y)) return SUCCEEDED;
    retire(s, propagator);
    return fix(s, terms[Z],
               applied(s, FUNCTOR_CELL(terms[FUNCTION_NAME], unary ? 1 : 2), x.low, y.low));
}
