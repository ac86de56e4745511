/* The propagators of constraints that list what is allowed: a set, a list or a table. */
#include "constraints/linear.h"
#include "term/build.h"
#include "term/expect.h"

/* The truth, the variable, and as lists of intervals the set and its complement. */
Status propagate_is_in(Solver *s, Propagator *propagator) {
    enum { TRUTH, VARIABLE, INSIDE, OUTSIDE };
    const Cell *terms = propagator->arguments;
    Range truth = range_of(s, terms[TRUTH]);
    TRY(load_intervals(s, terms[truth.high == ZERO ? OUTSIDE : INSIDE]));
    if (IS_FIXED(truth)) {
        retire(s, propagator);
        return keep_intervals(s, terms[VARIABLE]);
    }
    Share share = share_in_intervals(s, domain_of(s, terms[VARIABLE]));
    if (share == SHARE_SOME) return SUCCEEDED;
    retire(s, propagator);
    return fix(s, terms[TRUTH], small(share == SHARE_ALL));
}

/* The values added lately, so that few are added twice. */
typedef struct {
    Cell values[64];
} Recent;

static void add_value(Solver *s, Recent *recent, Bound value) {
    Cell *place = &recent->values[(value >> TAG_BITS) % COUNT_OF(recent->values)];
    if (*place != value) add_interval(s, (Range){value, value});
    *place = value;
}

/* The position, the value, and the elements. */
Status propagate_element(Solver *s, Propagator *propagator) {
    enum { POSITION, VALUE, ELEMENTS };
    const Cell *terms = propagator->arguments;
    const Cell *elements = arguments_of(terms[ELEMENTS]);
    TRY(narrow(s, terms[POSITION], (Range){ONE, small((int64_t)arity_of(terms[ELEMENTS]))}));
    Domain positions = domain_of(s, terms[POSITION]);
    if (IS_FIXED(positions)) {
        retire(s, propagator);
        return equate(s, terms[VALUE], elements[small_value(positions.low) - 1]);
    }
    Domain value = domain_of(s, terms[VALUE]);
    Recent recent = {0};
    clear_intervals(s);
    FOR_EACH_MEMBER(position, s, positions) {
        Domain element = domain_of(s, elements[small_value(position) - 1]);
        if (IS_FIXED(element) && contains(s, value, element.low)) {
            add_value(s, &recent, element.low);
        } else if (!IS_FIXED(element) && overlap(s, element, value)) {
            add_image(s, element, ONE, ZERO);
        } else {
            TRY(exclude(s, terms[POSITION], position));
        }
    }
    return keep_intervals(s, terms[VALUE]);
}

static bool fits_row(Solver *s, Cell variables, Cell row) {
    if (!is_structure(row) || arity_of(row) != arity_of(variables)) return false;
    for (size_t column = 0; column < arity_of(row); column++) {
        Cell value = argument(row, column);
        if (!is_integer(value) ||
            !contains(s, domain_of(s, arguments_of(variables)[column]), value))
            return false;
    }
    return true;
}

/* The rows after the last that is dropped stay in the list that they are in. */
static Status drop_rows(Solver *s, Cell variables, Cell *rows) {
    ListBuilder kept = EMPTY_LIST;
    Cell shared = dereference(*rows);
    for (Cell rest = shared; is_pair(rest); rest = tail_of(rest)) {
        if (fits_row(s, variables, head_of(rest))) continue;
        for (; shared != rest; shared = tail_of(shared))
            TRY(list_add(s->e, &kept, head_of(shared)));
        shared = tail_of(rest);
    }
    if (shared != dereference(*rows)) assign(s->e, rows, list_finish(&kept, shared));
    return succeed_if(is_pair(dereference(*rows)));
}

/* The variables, and a list of the rows that they may still be, each a term. */
Status propagate_tuples(Solver *s, Propagator *propagator) {
    enum { VARIABLES, ROWS };
    Cell *terms = propagator->arguments;
    const Cell *variables = arguments_of(terms[VARIABLES]);
    TRY(drop_rows(s, terms[VARIABLES], &terms[ROWS]));
    size_t open = 0;
    for (size_t column = 0; column < arity_of(terms[VARIABLES]); column++)
        open += is_variable(dereference(variables[column]));
    if (open <= 1) retire(s, propagator);
    for (size_t column = 0; column < arity_of(terms[VARIABLES]); column++) {
        if (!is_variable(dereference(variables[column]))) continue;
        Recent recent = {0};
        clear_intervals(s);
        FOR_EACH_ELEMENT(row, dereference(terms[ROWS]))
            add_value(s, &recent, argument(row, column));
        TRY(keep_intervals(s, variables[column]));
    }
    return SUCCEEDED;
}
