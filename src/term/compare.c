#include "term/compare.h"

#include <math.h>

#include "term/attributes.h"
#include "term/number.h"
#include "term/text.h"
#include "term/unify.h"
#include "term/walk.h"

typedef enum { RANK_VARIABLE, RANK_NUMBER, RANK_STRING, RANK_ATOM, RANK_COMPOUND } Rank;

static Rank rank_of(Cell cell) {
    switch (tag_of(cell)) {
    case TAG_INTEGER: return RANK_NUMBER;
    case TAG_ATOM: return RANK_ATOM;
    case TAG_BOX: return is_string(cell) ? RANK_STRING : RANK_NUMBER;
    default: return is_variable(cell) ? RANK_VARIABLE : RANK_COMPOUND;
    }
}

/* UTF-8 sorts by bytes as it does by codes. */
int compare_texts(Text a, Text b) {
    int order = memcmp(a.bytes, b.bytes, MINIMUM(a.size, b.size));
    return order ? order : ORDER(a.size, b.size);
}

/* The standard puts every float before every other number; otherwise type only breaks ties. */
static int order_numbers(const Engine *e, Cell a, Cell b) {
    int by_type = is_float(b) - is_float(a);
    int order = by_type && e->flags.iso ? 0 : compare_numbers(a, b);
    if (order == 0 && is_float(a) && is_float(b)) {
        return !signbit(float_value(a)) - !signbit(float_value(b));
    }
    return order ? order : by_type;
}

ALWAYS_INLINE int order_functors(const Engine *e, Cell a, Cell b) {
    if (a == b) return 0;
    if (functor_arity(a) != functor_arity(b)) return ORDER(functor_arity(a), functor_arity(b));
    return compare_texts(atom_text(e, functor_name(a)), atom_text(e, functor_name(b)));
}

/* Looks at no arguments. */
ALWAYS_INLINE int order_outermost(const Engine *e, Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (is_compound(a) && is_compound(b)) return order_functors(e, functor_of(a), functor_of(b));
    Rank rank = rank_of(a);
    if (rank != rank_of(b)) return (int)rank - (int)rank_of(b);
    switch (rank) {
    case RANK_VARIABLE: return ORDER(a, b);
    case RANK_NUMBER: return order_numbers(e, a, b);
    case RANK_STRING: return compare_texts(string_text(a), string_text(b));
    default: return compare_texts(atom_text(e, a), atom_text(e, b));
    }
}

static int compare_by_walking(Engine *e, Cell a, Cell b) {
    Walk walk = walk_begin(e, &a, &b);
    Status status = SUCCEEDED;
    int order = 0;
    for (Cell left, right;
         !order && status == SUCCEEDED && walk_next_pair(e, &walk, &left, &right);) {
        if (left == right) continue;
        order = order_outermost(e, left, right);
        if (order == 0 && is_compound(left)) status = walk_enter_pair(e, &walk, left, right);
    }
    if (walk_end(e, &walk, status) == RAISED) post_event(e, EVENT_NO_MEMORY);
    return order;
}

/* Most comparisons are decided before any argument has to be entered. */
int compare_terms(Engine *e, Cell a, Cell b) {
    a = dereference(a);
    b = dereference(b);
    int order = a == b ? 0 : order_outermost(e, a, b);
    if (order != 0 || a == b || !is_compound(a)) return order;
    for (size_t index = 0; order == 0 && index < arity_of(a); index++) {
        Cell left = argument(a, index);
        Cell right = argument(b, index);
        if (left == right) continue;
        order = order_outermost(e, left, right);
        if (order == 0 && is_compound(left)) return compare_by_walking(e, a, b);
    }
    return order;
}

/* The terms may share variables, so each side has its own numbering. */
typedef struct {
    Marks left, right;
    uint32_t count;
} Numbering;

/* When two attributed variables are first paired, their attributes come next. */
static Status pair_variables(Engine *e, Walk *walk, Numbering *numbering, Cell a, Cell b) {
    if (tag_of(a) != tag_of(b)) return FAILED;
    uint32_t *left = mark_of(&numbering->left, a);
    uint32_t *right = mark_of(&numbering->right, b);
    TRY(allocated(e, left && right));
    if (*left != 0 || *right != 0) return succeed_if(*left == *right);
    *left = *right = ++numbering->count;
    return is_attributed(a) ? walk_enter_pair(e, walk, *attributes_of(a), *attributes_of(b))
                            : SUCCEEDED;
}

Status check_variant(Engine *e, Cell a, Cell b) {
    Numbering numbering = {0};
    Walk walk = walk_begin(e, &a, &b);
    Status status = SUCCEEDED;
    for (Cell left, right; status == SUCCEEDED && walk_next_pair(e, &walk, &left, &right);) {
        if (is_variable(left) && is_variable(right)) {
            status = pair_variables(e, &walk, &numbering, left, right);
        } else if (order_outermost(e, left, right) != 0) {
            status = FAILED;
        } else if (is_compound(left)) {
            status = walk_enter_pair(e, &walk, left, right);
        }
    }
    marks_free(&numbering.left);
    marks_free(&numbering.right);
    return walk_end(e, &walk, status);
}

static bool symbol_clashes(const Engine *e, Cell general, Cell specific) {
    return !is_variable(general) && general != specific &&
           order_outermost(e, general, specific) != 0;
}

/* Most failures show in the functors or their arguments, however large the terms are. */
static bool top_clashes(const Engine *e, Cell general, Cell specific) {
    if (symbol_clashes(e, general, specific)) return true;
    for (size_t index = 0; is_compound(general) && index < arity_of(general); index++) {
        if (symbol_clashes(e, argument(general, index), argument(specific, index))) return true;
    }
    return false;
}

/* With the variables of the specific term bound to distinct cells that are no terms, unification
   can only bind those of the general one. */
Status check_subsumes(Engine *e, Cell general, Cell specific, bool *constrained) {
    if (top_clashes(e, dereference(general), dereference(specific))) return FAILED;
    Cells variables = {0};
    Trial trial = trial_begin(e);
    Status status = collect_variables(e, specific, &variables);
    for (size_t index = 0; index < variables.count; index++) {
        bind_for_now(e, variables.items[index], (Cell)index << TAG_BITS | TAG_HEADER);
    }
    if (status == SUCCEEDED) status = unify_checked(e, general, specific, OCCURS_IGNORE);
    *constrained = e->woken.count > trial.woken;
    trial_end(e, trial);
    vector_free(&variables);
    return status;
}
