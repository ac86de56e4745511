#include "term/unify.h"

#include "term/build.h"
#include "term/walk.h"

void prepare_to_wake(Engine *e, Cell variable) {
    assign(e, address_of(variable), variable);
    if (!vector_push(&e->woken, address_of(variable))) post_event(e, EVENT_NO_MEMORY);
    raise_alert(e);
}

/* A plain variable yields to an attributed one, and otherwise the younger to the older. */
ALWAYS_INLINE void bind_either(Engine *e, Cell a, Cell b) {
    bool bind_a = is_variable(a);
    if (bind_a && is_variable(b)) {
        bind_a = tag_of(a) == tag_of(b) ? a > b : tag_of(a) == TAG_REFERENCE;
    }
    bind(e, bind_a ? a : b, bind_a ? b : a);
}

static Status check_occurrence(Engine *e, Cell a, Cell b, OccursCheck check) {
    Cell variable = is_variable(a) ? a : b;
    Cell value = is_variable(a) ? b : a;
    Status status = is_compound(value) ? check_absent(e, variable, value) : SUCCEEDED;
    if (status != FAILED || check == OCCURS_FAIL) return status;
    return raise_error(e, NAMED(e, "occurs_check", variable, value));
}

ALWAYS_INLINE Status unify_pair(Engine *e, Walk *walk, Cell a, Cell b, OccursCheck check) {
    if (a == b) return SUCCEEDED;
    if (is_variable(a) || is_variable(b)) {
        if (check != OCCURS_IGNORE) TRY(check_occurrence(e, a, b, check));
        bind_either(e, a, b);
        return SUCCEEDED;
    }
    if (tag_of(a) != tag_of(b)) return FAILED;
    if (is_pair(a) || (is_structure(a) && functor_of(a) == functor_of(b))) {
        return walk_enter_pair(e, walk, a, b);
    }
    return succeed_if(is_box(a) && boxes_equal(box_of(a), box_of(b)));
}

ALWAYS_INLINE Status unify_all(Engine *e, Cell left, Cell right, OccursCheck check) {
    Walk walk = walk_begin(e, &left, &right);
    Status status = SUCCEEDED;
    for (Cell a, b; status == SUCCEEDED && walk_next_pair(e, &walk, &a, &b);) {
        status = unify_pair(e, &walk, a, b, check);
    }
    return walk_end(e, &walk, status);
}

Status unify_checked(Engine *e, Cell a, Cell b, OccursCheck check) {
    return unify_all(e, a, b, check);
}

__attribute__((noinline)) static Status unify_values(Engine *e, Cell a, Cell b) {
    return unify_all(e, a, b, OCCURS_IGNORE);
}

/* Most terms that meet differ, or agree, without a walk into their arguments. */
ALWAYS_INLINE Status unify_arguments(Engine *e, Cell left, Cell right) {
    const Cell *lefts = arguments_of(left);
    const Cell *rights = arguments_of(right);
    for (size_t index = 0, arity = arity_of(left); index < arity; index++) {
        Cell a = dereference(lefts[index]);
        Cell b = dereference(rights[index]);
        if (a == b) continue;
        if (is_variable(a) || is_variable(b)) {
            bind_either(e, a, b);
        } else {
            TRY(has_tag_in(a, TAGS_POINTER) ? unify_values(e, a, b) : FAILED);
        }
    }
    return SUCCEEDED;
}

Status unify(Engine *e, Cell a, Cell b) {
    if (UNLIKELY(e->flags.occurs_check)) return unify_checked(e, a, b, e->flags.occurs_check);
    a = dereference(a);
    b = dereference(b);
    if (a == b) return SUCCEEDED;
    if (is_variable(a) || is_variable(b)) {
        bind_either(e, a, b);
        return SUCCEEDED;
    }
    if (tag_of(a) != tag_of(b)) return FAILED;
    if (is_compound(a)) return functor_of(a) == functor_of(b) ? unify_arguments(e, a, b) : FAILED;
    return succeed_if(is_box(a) && boxes_equal(box_of(a), box_of(b)));
}

Status check_unifiable(Engine *e, Cell a, Cell b) {
    Trial trial = trial_begin(e);
    Status status = unify(e, a, b);
    trial_end(e, trial);
    return status;
}
