/* Atoms. Those that C code knows by name have fixed numbers, so ATOM and FUNCTOR are constants. */
#pragma once

#include "term/engine.h"
#include "term/milestones.h"

// clang-format off
#define KNOWN_ATOMS(X)                                                                            \
    X(nil, "[]") X(dot, ".") /* cell.h counts on these two coming first */                        \
    X(curly, "{}") X(empty, "") X(comma, ",") X(semicolon, ";") X(bar, "|") X(arrow, "->")        \
    X(soft_arrow, "*->") X(neck, ":-") X(colon, ":") X(cut, "!") X(negation, "\\+") X(plus, "+")  \
    X(minus, "-") X(star, "*") X(slash, "/") X(slashes, "//") X(caret, "^") X(bit_and, "/\\")     \
    X(bit_or, "\\/") X(shift_left, "<<") X(shift_right, ">>") X(mod, "mod") X(equal, "=")         \
    X(unequal, "\\=") X(identical, "==") X(not_identical, "\\==") X(is, "is") X(less, "<")        \
    X(greater, ">") X(at_most, "=<") X(at_least, ">=") X(same_value, "=:=")                       \
    X(other_value, "=\\=") X(before, "@<") X(after, "@>") X(not_after, "@=<")                     \
    X(not_before, "@>=") X(true, "true") X(false, "false") X(fail, "fail") X(call, "call")        \
    X(not, "not") X(once, "once") X(ignore, "ignore") X(forall, "forall") X(findall, "findall")   \
    X(var, "var") X(nonvar, "nonvar") X(atom, "atom") X(atomic, "atomic") X(number, "number")     \
    X(integer, "integer") X(float, "float") X(string, "string") X(compound, "compound")           \
    X(callable, "callable") X(error, "error") X(context, "context") X(memory, "memory")           \
    X(resource_error, "resource_error") X(end_of_file, "end_of_file") X(user, "user")             \
    X(system, "system") X(numbered, "$VAR") X(stream, "$stream") X(clause, "$clause")             \
    X(level, "$level") X(cut_to, "$cut") X(bag_open, "$bag_open") X(bag_add, "$bag_add")          \
    X(bag_close, "$bag_close") X(solve, "$solve") X(member, "$member") X(value, "$value")         \
    X(throw, "throw") X(attribute, "att") X(unset, "$unset") X(single_sided, "=>")                \
    X(aborted, "$aborted") X(trace, "trace") X(debug_scope, "$debug_scope") X(none, "none")       \
    X(ask, "?-") X(grammar_neck, "-->") X(begin_of_file, "begin_of_file")                         \
    X(term_expansion, "term_expansion") X(goal_expansion, "goal_expansion") X(arg, "arg")         \
    X(functor, "functor") X(compare, "compare") X(abs, "abs") X(min, "min") X(max, "max")         \
    X(div, "div") X(rem, "rem") X(rdiv, "rdiv") X(gcd, "gcd") X(hash, "#") X(query, "?")          \
    X(inf, "inf") X(sup, "sup") X(clpfd, "clpfd") X(state, "$state") X(lambda, "$lambda")         \
    X(yall, "yall") X(debug, "debug") X(debugging, "debugging") X(assertion, "assertion")         \
    X(bits, "$bits") X(propagator, "$propagator") X(fd_compare, "$fd_compare") X(fd_equal, "#=")  \
    X(fd_unequal, "#\\=") X(fd_less, "#<") X(fd_greater, "#>") X(fd_at_most, "#=<")               \
    X(fd_at_least, "#>=") X(at, "@") X(call_within, "$call_within") X(any_cause, "$any")          \
    X(shape, "$shape") X(next_part, "$next_part") X(run_body, "$run_body")                        \
    X(depth_limit, "$depth_limit") X(no_rule, "$no_rule") X(residue, "$residue")                  \
    X(resumed, "$cont") X(guard, "$") X(frame_attribute, "prolog_frame_attribute")                \
    X(call_continuation, "call_continuation") X(dict, "$dict") X(dict_dot, "$dot") X(get, "get")  \
    X(put, "put") X(json, "json") X(null, "null") X(memory_file, "$memory_file")                  \
    X(exception, "exception") X(exception_hook, "prolog_exception_hook")                          \
    X(no_inferences, "inference_limit_exceeded") X(library_directory, "library_directory")        \
    X(file_search_path, "file_search_path") X(pure_input, "pure_input")
// clang-format on

#define ATOM_NUMBER(name, text) ATOM_NUMBER_##name,
enum { KNOWN_ATOMS(ATOM_NUMBER) KNOWN_ATOM_COUNT };
#undef ATOM_NUMBER

#define ATOM(name) ATOM_CELL(ATOM_NUMBER_##name)
#define FUNCTOR(name, arity) FUNCTOR_CELL(ATOM_CELL(ATOM_NUMBER_##name), arity)

struct Atom {
    Atom *same_hash;
    Module *module; /* the module of this name, if any */
    uint64_t hash;  /* of its bytes */
    uint32_t number;
    uint32_t size;
    uint32_t length;
    uint32_t global;   /* one more than the index in `globals` of the variable of this name */
    bool was_operator; /* in any module, ever; saves most look-ups */
    bool in_use;       /* for the atom collector */
    struct Blob *blob; /* or NULL */
    char bytes[];      /* as store_text leaves them */
};

/* What an atom stands for if it is not found by its name, but was made for a C pointer. */
typedef struct Blob {
    const void *type;
    const char *type_name;
    void (*finalise)(void *pointer);
    void *pointer;
} Blob;

bool atoms_create(Engine *e);
void atoms_free(Engine *e);

Status intern(Engine *e, const char *bytes, size_t size, Cell *atom);

/* Finalises the blob if it cannot make the atom. */
Status new_blob(Engine *e, Blob blob, Cell *term);

/* Frees the atoms that are not `in_use`, and clears that in the others. */
void sweep_atoms(Engine *e);

/* These cannot fail: when memory runs out they give another atom, and the next call raises. */
Cell atom_named(Engine *e, const char *name);
Cell character_atom(Engine *e, int32_t code);

static inline Atom *atom_of(const Engine *e, Cell atom) {
    return e->atoms.items[atom >> ATOM_SHIFT];
}

static inline const char *atom_name(const Engine *e, Cell atom) {
    return atom_of(e, atom)->bytes;
}

static inline Text atom_text(const Engine *e, Cell cell) {
    const Atom *atom = atom_of(e, cell);
    return (Text){atom->bytes, atom->size, atom->length};
}

static inline const Blob *blob_of(const Engine *e, Cell term) {
    return is_atom(term) ? atom_of(e, term)->blob : NULL;
}

static inline size_t atom_count(const Engine *e) {
    return e->atoms.count - e->free_atoms.count;
}

static inline Cell boolean_atom(bool value) {
    return value ? ATOM(true) : ATOM(false);
}

bool atom_is(const Engine *e, Cell term, const char *name);

/* Where a term stands in a list of names that ends in NULL, or -1. */
int atom_position(const Engine *e, Cell term, const char *const *names);

/* The code of a one-character atom, or -1 for any other term. */
int32_t character_code(const Engine *e, Cell term);
