/* Skeletons: the stored form of a clause.

   A skeleton is an array of cells laid out depth first, so that each part of a term fills one
   unbroken range. It begins with its roots: the arguments of the head, then the body. Atoms, small
   integers and headers look as they do on the copy stack. A variable is a number, and a pointer is
   the offset and the size of a range. So copying a part is a single pass. */
#pragma once

#include "term/engine.h"

enum { RANGE_BITS = 30 };

static inline Cell skeleton_variable(size_t number) {
    return (Cell)number << TAG_BITS | TAG_REFERENCE;
}

static inline size_t variable_number(Cell part) {
    return part >> TAG_BITS;
}

static inline Cell skeleton_range(Tag tag, size_t offset, size_t size) {
    return ((Cell)size << RANGE_BITS | offset) << TAG_BITS | tag;
}

static inline size_t range_offset(Cell part) {
    return part >> TAG_BITS & ((1 << RANGE_BITS) - 1);
}

static inline size_t range_size(Cell part) {
    return part >> (TAG_BITS + RANGE_BITS);
}

static inline bool is_range(Cell part) {
    return has_tag_in(part, TAGS_COMPOUND | 1 << TAG_BOX);
}

/* Of a callable part. */
static inline Cell skeleton_functor(const Cell *skeleton, Cell part) {
    return is_structure(part) ? skeleton[range_offset(part)] : functor_of(part);
}

static inline const Cell *skeleton_arguments(const Cell *skeleton, Cell compound) {
    return skeleton + range_offset(compound) + is_structure(compound);
}

/* Appends the skeleton of some terms to `cells`, which must be empty. Each variable is left bound
   to its number, as a header; the caller undoes that. */
Status skeleton_make(Engine *e, const Cell *roots, size_t count, Cells *cells, size_t *variables);

/* Before that is undone: raises if one of the variables on the trail since `mark` has attributes.
 */
Status expect_plain_variables(Engine *e, const Cell *mark);

/* Variants have the same skeleton. The hash is odd. */
static inline uint64_t hash_cells(uint64_t hash, const Cell *cells, size_t count) {
    for (size_t index = 0; index < count; index++) hash = hash_word(hash + cells[index]);
    return hash | 1;
}

static inline bool same_cells(const Cell *a, const Cell *b, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (a[index] != b[index]) return false;
    }
    return true;
}

/* `bindings` has a cell for each variable, NO_CELL until the variable is first met. */
Status skeleton_copy(Engine *e, const Cell *skeleton, Cell part, Cell *bindings, Cell *term);

/* Unifies `count` parts with as many terms, and copies only those parts that meet a variable. */
Status skeleton_unify(Engine *e, const Cell *skeleton, const Cell *parts, const Cell *terms,
                      size_t count, Cell *bindings);

/* A key is a word that all terms with the same outermost symbol share, or NO_CELL for a variable.
   Different boxes may have the same key. */
Cell box_key(const Cell *box);

static inline Cell term_key(Cell term) {
    if (is_compound(term)) return functor_of(term);
    return is_variable(term) ? NO_CELL : is_box(term) ? box_key(box_of(term)) : term;
}

static inline Cell skeleton_key(const Cell *skeleton, Cell part) {
    if (is_compound(part)) return skeleton_functor(skeleton, part);
    return is_variable(part) ? NO_CELL
           : is_box(part)    ? box_key(skeleton + range_offset(part))
                             : part;
}
