/* Terms in which the natural number N + 1 is the same as Successor(N), for library(equational).
   The first argument of each routine is the name of the successor. */
#include "arithmetic/arithmetic.h"
#include "routines/routines.h"
#include "term/walk.h"

static bool is_natural(Cell term) {
    return is_integer(term) && number_sign(term) >= 0;
}

static bool is_successor(Cell term, Cell name) {
    return is_structure(term) && functor_of(term) == FUNCTOR_CELL(name, 1);
}

/* Takes the successors off a term, and counts them. */
static Status strip_successors(Engine *e, Cell name, Cell *term, int64_t *count) {
    for (*count = 0; is_successor(*term, name); *term = argument(*term, 0)) {
        if (++*count == SUSPICIOUS_SIZE) TRY(expect_acyclic(e, *term));
    }
    return SUCCEEDED;
}

static Status shifted(Engine *e, Cell number, int64_t distance, Cell *result) {
    return apply_named(e, FUNCTOR_CELL(ATOM(plus), 2), number, small(distance), result);
}

static Status unify_with_natural(Engine *e, Cell name, Cell term, Cell natural) {
    int64_t count;
    Cell rest;
    TRY(strip_successors(e, name, &term, &count));
    TRY(shifted(e, natural, -count, &rest));
    return is_natural(rest) ? unify(e, term, rest) : FAILED;
}

/* With the occurs check. */
static Status unify_numerals_3(Engine *e, const Cell *args) {
    TRY(expect_atom(e, args[0]));
    Walk walk = walk_begin(e, &args[1], &args[2]);
    Status status = SUCCEEDED;
    for (Cell a, b; status == SUCCEEDED && walk_next_pair(e, &walk, &a, &b);) {
        if (a == b) continue;
        if (is_compound(a) && is_compound(b)) {
            status = functor_of(a) == functor_of(b) ? walk_enter_pair(e, &walk, a, b) : FAILED;
        } else if (is_natural(a)) {
            status = unify_with_natural(e, args[0], b, a);
        } else if (is_natural(b)) {
            status = unify_with_natural(e, args[0], a, b);
        } else {
            status = unify_checked(e, a, b, OCCURS_FAIL);
        }
    }
    return walk_end(e, &walk, status);
}

/* Fails unless the term is made of successors and a natural number. */
static Status folded_numeral(Engine *e, Cell name, Cell term, Cell *natural) {
    int64_t count;
    TRY(strip_successors(e, name, &term, &count));
    return count > 0 && is_natural(term) ? shifted(e, term, count, natural) : FAILED;
}

/* A run of successors is looked at once, from the term that holds it. */
static Status fold_arguments(Engine *e, Cell part, void *data) {
    Cell name = *(const Cell *)data;
    if (!is_compound(part) || is_successor(part, name)) return SUCCEEDED;
    for (size_t index = 0; index < arity_of(part); index++) {
        Cell natural;
        Status status = folded_numeral(e, name, argument(part, index), &natural);
        if (status == RAISED) return RAISED;
        if (status == SUCCEEDED) assign(e, &arguments_of(part)[index], natural);
    }
    return SUCCEEDED;
}

/* Puts an integer for each ground numeral. The term means the same, so it is changed in place,
   until backtracking, and keeps its shared parts. */
static Status fold_numerals_3(Engine *e, const Cell *args) {
    Cell name = args[0];
    TRY(expect_atom(e, name));
    Cell holder = new_pair(e, args[1], NIL);
    TRY(visit_parts(e, holder, fold_arguments, &name));
    return unify(e, args[2], head_of(holder));
}

const Routine numeral_routines[] = {
    {"$unify_numerals", 3, unify_numerals_3},
    {"$fold_numerals", 3, fold_numerals_3},
    {0},
};
