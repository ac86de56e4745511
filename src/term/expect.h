/* Getters: each checks a dereferenced argument, and raises the error that the standard asks for. */
#pragma once

#include "term/error.h"

static inline Status expect_atom(Engine *e, Cell term) {
    return is_atom(term) ? SUCCEEDED : wrong_type(e, "atom", term);
}

static inline Status expect_callable(Engine *e, Cell term) {
    return is_callable(term) ? SUCCEEDED : wrong_type(e, "callable", term);
}

static inline Status expect_compound(Engine *e, Cell term) {
    return is_compound(term) ? SUCCEEDED : wrong_type(e, "compound", term);
}

static inline Status expect_integer(Engine *e, Cell term) {
    return is_integer(term) ? SUCCEEDED : wrong_type(e, "integer", term);
}

static inline Status expect_unbound(Engine *e, Cell term) {
    return is_variable(term) ? SUCCEEDED : uninstantiation_error(e, term);
}

/* An integer too large for the result gives the nearest that is not, which no caller accepts as
   an index or a size. */
Status expect_clamped(Engine *e, Cell term, int64_t *value);

/* Likewise, and not negative. */
Status expect_size(Engine *e, Cell term, size_t *size);

Status expect_double(Engine *e, Cell term, double *value);
Status expect_boolean(Engine *e, Cell term, bool *value);
Status expect_character(Engine *e, Cell term, int32_t *code);
Status expect_code(Engine *e, Cell term, int32_t *code);

/* One of a list of names that ends in NULL. */
Status expect_choice(Engine *e, Cell term, const char *const *names, const char *domain,
                     int *index);

/* Name/Arity, or Name//Arity for a grammar rule. */
Status expect_indicator(Engine *e, Cell term, Cell *functor);

Status expect_list(Engine *e, Cell term, size_t *length);

/* A list none of whose elements is a variable. */
Status expect_bound_list(Engine *e, Cell term);

/* A list, or one whose tail is still unbound. */
Status expect_partial_list(Engine *e, Cell term);

/* For a list that has been checked. */
#define FOR_EACH_ELEMENT(element, list)                                          \
    for (Cell element, element##_rest = (list);                                  \
         is_pair(element##_rest) && ((element) = head_of(element##_rest), true); \
         element##_rest = tail_of(element##_rest))

/* Takes Name(Value) apart, or Name = Value outside the iso dialect. Fails for anything else. */
bool get_option(const Engine *e, Cell option, Cell *name, Cell *value);

Status expect_boolean_option(Engine *e, const char *domain, Cell option, Cell value, bool *setting);

/* Raises a domain error in the iso dialect; elsewhere an unknown option is ignored. */
Status unknown_option(Engine *e, const char *domain, Cell option);
