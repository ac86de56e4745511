/* The instructions that move, build, unify and test terms. */
#pragma once

#include "database/skeleton.h"
#include "engine/step.h"
#include "term/compare.h"

ALWAYS_INLINE Cell push_variable(Machine *m) {
    Cell *cell = m->top++;
    return *cell = tagged(cell, TAG_REFERENCE);
}

STEP(move) {
    CELL(2) = CELL(1);
    return NEXT;
}

STEP(load) {
    CELL(2) = SLOT(1);
    return NEXT;
}

STEP(store) {
    SLOT(2) = CELL(1);
    return NEXT;
}

/* A switch has left the compound term in the register, dereferenced. */
STEP(load_argument) {
    CELL(3) = arguments_of(CELL(1))[NUMBER(2)];
    return NEXT;
}

/* Likewise a box. */
STEP(load_key) {
    CELL(2) = box_key(box_of(CELL(1))) | TAG_INTEGER;
    return NEXT;
}

/* Building. put_structure and put_list are followed by a set_ instruction for each argument. */

STEP(put_variable) {
    CELL(1) = push_variable(m);
    return NEXT;
}

STEP(put_structure) {
    CELL(2) = tagged(m->top, TAG_STRUCTURE);
    *m->top++ = CONSTANT(1);
    return NEXT;
}

STEP(put_list) {
    CELL(1) = tagged(m->top, TAG_LIST);
    return NEXT;
}

STEP(put_pair) {
    m->top[0] = CELL(1);
    m->top[1] = CELL(2);
    CELL(3) = tagged(m->top, TAG_LIST);
    m->top += 2;
    return NEXT;
}

STEP(put_term) {
    const Cell *skeleton = m->pc[1].skeleton;
    return ATTEMPT(skeleton_copy(m->e, skeleton, *skeleton, NULL, &CELL(2)));
}

STEP(set_variable) {
    CELL(1) = push_variable(m);
    return NEXT;
}

STEP(set_value) {
    *m->top++ = CELL(1);
    return NEXT;
}

STEP(set_slot) {
    *m->top++ = SLOT(1);
    return NEXT;
}

STEP(set_void) {
    push_variable(m);
    return NEXT;
}

/* Unifying. get_structure and get_list are followed by a unify_ instruction for each argument,
   which reads it if the term was there, and builds it if a variable was. */

ALWAYS_INLINE Step match_constant(Machine *m, Cell term, Cell constant) {
    term = dereference(term);
    if (term == constant) return NEXT;
    if (!is_variable(term)) return BACKTRACK;
    bind(m->e, term, constant);
    return NEXT;
}

ALWAYS_INLINE Step match_values(Machine *m, Cell a, Cell b) {
    a = dereference(a);
    b = dereference(b);
    if (a == b) return NEXT;
    if (tag_of(a) == TAG_REFERENCE && (!is_variable(b) || b < a)) {
        bind_plain(m->e, a, b);
    } else if (tag_of(b) == TAG_REFERENCE) {
        bind_plain(m->e, b, a);
    } else if (!has_tag_in(a, TAGS_POINTER) && !is_variable(b)) {
        return BACKTRACK;
    } else {
        return ATTEMPT(unify(m->e, a, b));
    }
    return NEXT;
}

ALWAYS_INLINE Step begin_reading(Machine *m, Cell *arguments) {
    if (!arguments) __builtin_unreachable();
    m->next = arguments;
    return NEXT;
}

ALWAYS_INLINE Step begin_building(Machine *m, Cell variable, Tag tag) {
    bind(m->e, variable, tagged(m->top, tag));
    m->next = NULL;
    return NEXT;
}

STEP(get_value) {
    return match_values(m, CELL(1), CELL(2));
}

STEP(get_constant) {
    return match_constant(m, CELL(1), CONSTANT(2));
}

STEP(get_structure) {
    Cell term = VALUE(1);
    if (has_functor(term, CONSTANT(2))) return begin_reading(m, untag(term, TAG_STRUCTURE) + 1);
    if (!is_variable(term)) return BACKTRACK;
    begin_building(m, term, TAG_STRUCTURE);
    *m->top++ = CONSTANT(2);
    return NEXT;
}

STEP(get_list) {
    Cell term = VALUE(1);
    if (is_pair(term)) return begin_reading(m, untag(term, TAG_LIST));
    return is_variable(term) ? begin_building(m, term, TAG_LIST) : BACKTRACK;
}

STEP(get_term) {
    const Cell *skeleton = m->pc[2].skeleton;
    return ATTEMPT(skeleton_unify(m->e, skeleton, skeleton, &CELL(1), 1, NULL));
}

STEP(unify_variable) {
    CELL(1) = m->next ? *m->next++ : push_variable(m);
    return NEXT;
}

STEP(unify_value) {
    if (m->next) return match_values(m, *m->next++, CELL(1));
    *m->top++ = CELL(1);
    return NEXT;
}

STEP(unify_constant) {
    if (m->next) return match_constant(m, *m->next++, CONSTANT(1));
    *m->top++ = CONSTANT(1);
    return NEXT;
}

STEP(unify_void) {
    if (m->next) {
        m->next++;
    } else {
        push_variable(m);
    }
    return NEXT;
}

/* With the flag occurs_check on, a new term gets new variables for its arguments, and is then read.
   So every binding that could close a cycle is made by `unify`. */

ALWAYS_INLINE Step check_values(Machine *m, Cell a, Cell b) {
    return m->e->flags.occurs_check ? ATTEMPT(unify(m->e, a, b)) : match_values(m, a, b);
}

ALWAYS_INLINE Step read_instead(Machine *m, Step step, size_t arity) {
    if (step != NEXT || m->next || !m->e->flags.occurs_check) return step;
    m->next = m->top;
    while (arity-- > 0) push_variable(m);
    return NEXT;
}

STEP(checked_get_value) {
    return check_values(m, CELL(1), CELL(2));
}

STEP(checked_get_structure) {
    return read_instead(m, step_get_structure(m), functor_arity(CONSTANT(2)));
}

STEP(checked_get_list) {
    return read_instead(m, step_get_list(m), 2);
}

STEP(checked_unify_value) {
    return m->next ? check_values(m, *m->next++, CELL(1)) : step_unify_value(m);
}

/* Testing. */

STEP(test_tags) {
    return pass_if(m, has_tag_in(VALUE(1), (unsigned)NUMBER(2)), 3);
}

STEP(test_type) {
    Cell term = VALUE(1);
    switch ((BoxedType)NUMBER(2)) {
    case TYPE_INTEGER: return pass_if(m, is_integer(term), 3);
    case TYPE_NUMBER: return pass_if(m, is_number(term), 3);
    case TYPE_FLOAT: return pass_if(m, is_float(term), 3);
    default: return pass_if(m, is_string(term), 3);
    }
}

ALWAYS_INLINE int compare_operands(Machine *m, Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    m->e->top = m->top;
    return compare_terms(m->e, a, b);
}

ALWAYS_INLINE bool are_identical(Machine *m) {
    Cell a = VALUE(1);
    Cell b = VALUE(2);
    return a == b || (tag_of(a) == tag_of(b) && is_range(a) && compare_operands(m, a, b) == 0);
}

STEP(identical) {
    return pass_if(m, are_identical(m), 3);
}

STEP(not_identical) {
    return pass_if(m, !are_identical(m), 3);
}

STEP(ordered) {
    int order = compare_operands(m, VALUE(1), VALUE(2));
    return pass_if(m, NUMBER(3) & (order < 0 ? BELOW : order > 0 ? ABOVE : EQUAL), 4);
}

/* The constant is a key. */
STEP(may_equal) {
    Cell term = VALUE(1);
    return pass_if(
        m, is_variable(term) || (is_compound(term) ? functor_of(term) : term) == CONSTANT(2), 3);
}

STEP(test_meaning) {
    return pass_if(m, m->pc[1].procedure->meaning == m->pc[2].procedure, 3);
}
