/* The error terms of the standard. Each function raises error(Formal, _) and returns RAISED; the
   engine fills in the context. */
#pragma once

#include "term/engine.h"

static inline Status raise_ball(Engine *e, Cell ball) {
    e->exception = ball;
    return RAISED;
}

void set_error(Engine *e, const char *kind, const char *first, const char *second, Cell culprit);

/* Adds a sentence to the error just raised, as context(_, Message). */
void explain_error(Engine *e, const char *message);

Cell error_term(Engine *e, Cell formal);
Cell memory_error_term(Engine *e);

static inline Status raise_error(Engine *e, Cell formal) {
    return raise_ball(e, error_term(e, formal));
}

static inline Status instantiation_error(Engine *e) {
    set_error(e, "instantiation_error", NULL, NULL, NO_CELL);
    return RAISED;
}

static inline Status uninstantiation_error(Engine *e, Cell culprit) {
    set_error(e, "uninstantiation_error", NULL, NULL, culprit);
    return RAISED;
}

static inline Status type_error(Engine *e, const char *type, Cell culprit) {
    set_error(e, "type_error", type, NULL, culprit);
    return RAISED;
}

/* An instantiation error for a variable, and a type error for anything else. */
static inline Status wrong_type(Engine *e, const char *type, Cell culprit) {
    return is_variable(culprit) ? instantiation_error(e) : type_error(e, type, culprit);
}

static inline Status domain_error(Engine *e, const char *domain, Cell culprit) {
    set_error(e, "domain_error", domain, NULL, culprit);
    return RAISED;
}

static inline Status existence_error(Engine *e, const char *kind, Cell culprit) {
    set_error(e, "existence_error", kind, NULL, culprit);
    return RAISED;
}

static inline Status permission_error(Engine *e, const char *action, const char *kind,
                                      Cell culprit) {
    set_error(e, "permission_error", action, kind, culprit);
    return RAISED;
}

static inline Status representation_error(Engine *e, const char *limit) {
    set_error(e, "representation_error", limit, NULL, NO_CELL);
    return RAISED;
}

static inline Status evaluation_error(Engine *e, const char *what) {
    set_error(e, "evaluation_error", what, NULL, NO_CELL);
    return RAISED;
}

static inline Status resource_error(Engine *e, const char *resource) {
    set_error(e, "resource_error", resource, NULL, NO_CELL);
    return RAISED;
}

/* Sets memory aside for the next time that it runs out, if there is none and some can be had. */
void keep_spare_memory(Engine *e);

/* Allocates nothing outside the copy stack. */
static inline Status memory_error(Engine *e) {
    return raise_ball(e, memory_error_term(e));
}

/* TRY(allocated(e, vector_push(...))) */
static inline Status allocated(Engine *e, bool done) {
    return LIKELY(done) ? SUCCEEDED : memory_error(e);
}
