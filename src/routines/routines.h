/* What every file of routines needs. Each ends in a table, which routines.c lists. */
#pragma once

#include "database/blame.h"
#include "database/code.h"
#include "engine/calls.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/unify.h"

// clang-format off
#define ROUTINE_TABLES(X)                                                                         \
    X(attribute) X(bag) X(bnf) X(character) X(clause) X(clock) X(constraint) X(control)           \
    X(debugger) X(declaration) X(dict) X(digest) X(embedded) X(environment) X(file) X(flag)       \
    X(frame) X(global) X(hook) X(installation) X(integer) X(intern) X(lambda) X(list) X(loading)  \
    X(measure) X(module) X(numeral) X(operator) X(promise) X(record) X(reflection) X(revision)    \
    X(shell) X(signal) X(sort) X(table) X(table_inspection) X(term) X(trie) X(variable)           \
    X(wildcard)

/* The families of text, input and output, all of whose routines are ADAPTIVE. */
#define ADAPTIVE_TABLES(X)                                                                        \
    X(atom) X(block) X(concatenation) X(file_attribute) X(format) X(json) X(memory_file) X(open)  \
    X(packed_term) X(prolog_stream) X(read) X(stream) X(stream_option) X(stream_property)         \
    X(transfer) X(uri) X(words) X(write)
// clang-format on

#define DECLARE_TABLE(family) extern const Routine family##_routines[];
ROUTINE_TABLES(DECLARE_TABLE)
ADAPTIVE_TABLES(DECLARE_TABLE)
#undef DECLARE_TABLE

Status define_routines(Engine *e);

/* Defines NAME_1 on the current stream and NAME_2 on a given one, from NAME(e, stream, term). */
#define WITH_OPTIONAL_STREAM(name)                        \
    static Status name##_1(Engine *e, const Cell *args) { \
        return name(e, NO_CELL, args[0]);                 \
    }                                                     \
    static Status name##_2(Engine *e, const Cell *args) { \
        return name(e, args[0], args[1]);                 \
    }

static inline Status unify_atom(Engine *e, Cell term, const char *name) {
    return unify_constant(e, term, atom_named(e, name));
}

static inline Status unify_foreign(Engine *e, Cell term, const char *bytes) {
    Cell atom;
    TRY(new_foreign_text(e, bytes, TEXT_ATOM, &atom));
    return unify_constant(e, term, atom);
}

/* An argument that gives a size or is to get one. Outside the iso dialect it may be negative. */
static inline Status expect_size_or_unbound(Engine *e, Cell term) {
    size_t size;
    if (is_variable(term)) return SUCCEEDED;
    return e->flags.iso ? expect_size(e, term, &size) : expect_integer(e, term);
}
