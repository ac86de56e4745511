/* Unification. */
#pragma once

#include "term/stacks.h"

/* Notes that an attributed variable is about to be bound, so that the next call wakes its goals. */
void prepare_to_wake(Engine *e, Cell variable);

/* The value must not be a variable. */
ALWAYS_INLINE void bind(Engine *e, Cell variable, Cell value) {
    if (LIKELY(tag_of(variable) == TAG_REFERENCE)) {
        bind_plain(e, variable, value);
    } else {
        prepare_to_wake(e, variable);
        *address_of(variable) = value;
    }
}

/* These allocate nothing on the copy stack. */
Status unify(Engine *e, Cell a, Cell b);
Status unify_checked(Engine *e, Cell a, Cell b, OccursCheck check);

/* For an atom or a small integer. */
ALWAYS_INLINE Status unify_constant(Engine *e, Cell term, Cell constant) {
    term = dereference(term);
    if (!is_variable(term)) return succeed_if(term == constant);
    bind(e, term, constant);
    return SUCCEEDED;
}

static inline Status unify_size(Engine *e, Cell term, size_t size) {
    return unify_constant(e, term, small((int64_t)size));
}

/* Whether two terms could be unified, attributes aside. */
Status check_unifiable(Engine *e, Cell a, Cell b);
