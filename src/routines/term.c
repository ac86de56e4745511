/* Taking terms apart, making them, comparing them and changing them. */
#include "routines/routines.h"
#include "term/compare.h"
#include "term/hash.h"
#include "term/walk.h"

static Status unify_2(Engine *e, const Cell *args) {
    return unify(e, args[0], args[1]);
}

static Status unify_with_occurs_check_2(Engine *e, const Cell *args) {
    return unify_checked(e, args[0], args[1], OCCURS_FAIL);
}

static Status subsumes_term_2(Engine *e, const Cell *args) {
    bool constrained;
    TRY(check_subsumes(e, args[0], args[1], &constrained));
    return constrained ? delegate(e, NAMED(e, "$subsumes_constrained", args[0], args[1]))
                       : SUCCEEDED;
}

static Status variant_2(Engine *e, const Cell *args) {
    return check_variant(e, args[0], args[1]);
}

static Status same_term_2(Engine *e, const Cell *args) {
    return succeed_if(args[0] == args[1] ||
                      (is_box(args[0]) && compare_terms(e, args[0], args[1]) == 0));
}

static Status compare_3(Engine *e, const Cell *args) {
    if (!is_variable(args[0]) && args[0] != ATOM(less) && args[0] != ATOM(equal) &&
        args[0] != ATOM(greater)) {
        TRY(expect_atom(e, args[0]));
        return domain_error(e, "order", args[0]);
    }
    int order = compare_terms(e, args[1], args[2]);
    return unify_constant(e, args[0],
                          order < 0   ? ATOM(less)
                          : order > 0 ? ATOM(greater)
                                      : ATOM(equal));
}

static Status expect_functor(Engine *e, Cell name, size_t arity, Cell *functor) {
    if (!is_atom(name)) return wrong_type(e, "atom", name);
    if (arity > LARGEST_ARITY) return representation_error(e, "max_arity");
    *functor = FUNCTOR_CELL(name, arity);
    return SUCCEEDED;
}

static Status unify_general_term(Engine *e, Cell term, Cell name, size_t arity) {
    Cell functor;
    Cell general;
    TRY(expect_functor(e, name, arity, &functor));
    TRY(new_general_term(e, functor, &general));
    return unify(e, term, general);
}

static Status unify_name_and_arity(Engine *e, Cell compound, Cell name, Cell arity) {
    TRY(unify_constant(e, name, functor_name(functor_of(compound))));
    return unify_size(e, arity, arity_of(compound));
}

/* A name and no arguments would stand for the atom. */
static Status expect_some_arguments(Engine *e, Cell compound) {
    return arity_of(compound) > 0 ? SUCCEEDED
                                  : domain_error(e, "compound_non_zero_arity", compound);
}

static Status functor_3(Engine *e, const Cell *args) {
    if (is_compound(args[0])) {
        TRY(expect_some_arguments(e, args[0]));
        return unify_name_and_arity(e, args[0], args[1], args[2]);
    }
    if (is_atomic(args[0])) {
        TRY(unify(e, args[1], args[0]));
        return unify_size(e, args[2], 0);
    }
    size_t arity;
    if (is_variable(args[2])) return instantiation_error(e);
    if (!is_atomic(args[1])) return wrong_type(e, "atomic", args[1]);
    TRY(expect_size(e, args[2], &arity));
    return arity == 0 ? unify(e, args[0], args[1]) : unify_general_term(e, args[0], args[1], arity);
}

static Status compound_name_arity_3(Engine *e, const Cell *args) {
    if (!is_variable(args[0])) {
        TRY(expect_compound(e, args[0]));
        return unify_name_and_arity(e, args[0], args[1], args[2]);
    }
    size_t arity;
    TRY(expect_size(e, args[2], &arity));
    return unify_general_term(e, args[0], args[1], arity);
}

/* Fails if the term has no such argument. */
static Status expect_place(Engine *e, Cell position, Cell term, Cell **place) {
    size_t number = (size_t)small_value(position);
    if (UNLIKELY(!is_small(position) || small_value(position) < 0)) {
        if (is_variable(term)) return instantiation_error(e);
        TRY(expect_size(e, position, &number));
    }
    TRY(expect_compound(e, term));
    if (number - 1 >= arity_of(term)) return FAILED;
    *place = &arguments_of(term)[number - 1];
    return SUCCEEDED;
}

/* Passes over the arguments whose outermost symbol is not that of the one that is sought. */
static Status each_argument_3(Engine *e, const Cell *args) {
    TRY(expect_compound(e, args[1]));
    size_t arity = arity_of(args[1]);
    size_t index = args[3] == NO_CELL ? 0 : (size_t)small_value(args[3]);
    Cell key = is_compound(args[2]) ? functor_of(args[2]) : args[2];
    for (; index < arity && !is_variable(args[2]); index++) {
        Cell part = argument(args[1], index);
        if (is_variable(part) ||
            (is_box(part) ? is_box(key) : (is_compound(part) ? functor_of(part) : part) == key))
            break;
    }
    if (index == arity) return FAILED;
    if (index + 1 < arity) *retry_later(e, args, 1) = small((int64_t)index + 1);
    TRY(unify_size(e, args[0], index + 1));
    return unify(e, args[2], arguments_of(args[1])[index]);
}

static Status arg_3(Engine *e, const Cell *args) {
    if (UNLIKELY(is_variable(args[0]) && !e->flags.iso)) {
        TRY(expect_compound(e, args[1]));
        return delegate(e, NAMED(e, "$each_argument", args[0], args[1], args[2]));
    }
    Cell *place;
    TRY(expect_place(e, args[0], args[1], &place));
    return unify(e, args[2], *place);
}

static Status unify_arguments(Engine *e, Cell list, Cell compound) {
    Cell arguments;
    TRY(new_list(e, arguments_of(compound), arity_of(compound), NIL, &arguments));
    return unify(e, list, arguments);
}

static Status unify_composed(Engine *e, Cell term, Cell name, Cell list) {
    size_t arity;
    Cell functor;
    TRY(expect_list(e, list, &arity));
    TRY(expect_functor(e, name, arity, &functor));
    TRY(reserve(e, 1 + arity));
    Cell compound = new_compound(e, functor);
    Cell *next = arguments_of(compound);
    FOR_EACH_ELEMENT(element, list) *next++ = element;
    return unify(e, term, compound);
}

static Status univ_2(Engine *e, const Cell *args) {
    TRY(expect_partial_list(e, args[1]));
    if (!is_variable(args[0])) {
        Cell list = NIL;
        if (is_compound(args[0])) {
            TRY(expect_some_arguments(e, args[0]));
            TRY(new_list(e, arguments_of(args[0]), arity_of(args[0]), NIL, &list));
        }
        Cell name = is_compound(args[0]) ? functor_name(functor_of(args[0])) : args[0];
        return unify(e, args[1], new_pair(e, name, list));
    }
    if (args[1] == NIL) return domain_error(e, "non_empty_list", NIL);
    if (is_variable(args[1])) return instantiation_error(e);
    Cell name = head_of(args[1]);
    if (tail_of(args[1]) != NIL) return unify_composed(e, args[0], name, tail_of(args[1]));
    return is_atomic(name) ? unify(e, args[0], name) : wrong_type(e, "atomic", name);
}

static Status compound_name_arguments_3(Engine *e, const Cell *args) {
    if (is_variable(args[0])) return unify_composed(e, args[0], args[1], args[2]);
    TRY(expect_compound(e, args[0]));
    TRY(unify_constant(e, args[1], functor_name(functor_of(args[0]))));
    return unify_arguments(e, args[2], args[0]);
}

static Status unify_copy(Engine *e, const Cell *args, Copy manner) {
    Cell copy;
    TRY(copy_term(e, args[0], manner, &copy));
    return unify(e, args[1], copy);
}

static Status copy_term_2(Engine *e, const Cell *args) {
    return unify_copy(e, args, KEEP_ATTRIBUTES);
}

static Status copy_term_nat_2(Engine *e, const Cell *args) {
    return unify_copy(e, args, DROP_ATTRIBUTES);
}

static Status setarg_3(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args[0], args[1], &place));
    assign(e, place, args[2]);
    return SUCCEEDED;
}

static Status nb_linkarg_3(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args[0], args[1], &place));
    return assign_for_good(e, place, args[2]);
}

static Status nb_setarg_3(Engine *e, const Cell *args) {
    Cell *place;
    Cell copy;
    TRY(expect_place(e, args[0], args[1], &place));
    TRY(copy_term(e, args[2], KEEP_ATTRIBUTES, &copy));
    return assign_for_good(e, place, copy);
}

static Status acyclic_term_1(Engine *e, const Cell *args) {
    return check_acyclic(e, args[0]);
}

static Status term_hash_2(Engine *e, const Cell *args) {
    uint64_t hash;
    Status status = hash_term(e, args[0], true, &hash);
    return status == SUCCEEDED ? unify_size(e, args[1], hash & 0xFFFFFF)
           : status == FAILED  ? SUCCEEDED
                               : status;
}

/* A term, a depth, and a copy that has [] for each part at that depth. The copy is made level by
   level, and each level lies on the copy stack after the one above it. */
static Status term_top_3(Engine *e, const Cell *args) {
    size_t depth;
    TRY(expect_size(e, args[1], &depth));
    Cell *root = allocate(e, 1);
    Cell *next = root;
    *root = args[0];
    for (; depth > 0 && next < e->top; depth--) {
        for (const Cell *end = e->top; next < end; next++) {
            Cell part = dereference(*next);
            if (!is_compound(part)) continue;
            TRY(reserve(e, 1 + arity_of(part)));
            *next = new_compound(e, functor_of(part));
            for (size_t index = 0; index < arity_of(part); index++)
                arguments_of(*next)[index] = argument(part, index);
        }
    }
    for (; next < e->top; next++) {
        if (tag_of(*next) != TAG_HEADER) *next = NIL;
    }
    return unify(e, args[2], *root);
}

static Status variant_hash_2(Engine *e, const Cell *args) {
    uint64_t hash;
    TRY(hash_term(e, args[0], false, &hash));
    return unify_size(e, args[1], hash & SMALL_MAXIMUM);
}

const Routine term_routines[] = {
    {"=", 2, unify_2, ISO},
    {"unify_with_occurs_check", 2, unify_with_occurs_check_2, ISO},
    {"subsumes_term", 2, subsumes_term_2, ISO},
    {"=@=", 2, variant_2},
    {"same_term", 2, same_term_2},
    {"compare", 3, compare_3, ISO},
    {"functor", 3, functor_3, ISO},
    {"compound_name_arity", 3, compound_name_arity_3},
    {"$each_argument", 3, each_argument_3, CONTROL},
    {"arg", 3, arg_3, ISO},
    {"=..", 2, univ_2, ISO},
    {"compound_name_arguments", 3, compound_name_arguments_3},
    {"copy_term", 2, copy_term_2, ISO},
    {"copy_term_nat", 2, copy_term_nat_2},
    {"duplicate_term", 2, copy_term_2},
    {"setarg", 3, setarg_3},
    {"nb_setarg", 3, nb_setarg_3},
    {"nb_linkarg", 3, nb_linkarg_3},
    {"acyclic_term", 1, acyclic_term_1, ISO},
    {"term_hash", 2, term_hash_2},
    {"$term_top", 3, term_top_3},
    {"variant_hash", 2, variant_hash_2},
    {0},
};
