/* Dicts. One is the term '$dict'(Tag, Key1, Value1, ...), with its keys in the standard order.

   A program can make such a term by hand, with anything for its keys. Every function here is safe
   on that too, although it may not find a key that is out of place. */
#pragma once

#include "term/build.h"
#include "term/error.h"

ALWAYS_INLINE bool is_dict(Cell term) {
    return is_structure(term) && functor_name(functor_of(term)) == ATOM(dict) && arity_of(term) % 2;
}

ALWAYS_INLINE bool is_dict_key(Cell term) {
    return is_atom(term) || is_small(term);
}

/* The entries are counted from zero. */

ALWAYS_INLINE size_t dict_size(Cell dict) {
    return arity_of(dict) / 2;
}

ALWAYS_INLINE Cell dict_tag(Cell dict) {
    return argument(dict, 0);
}

ALWAYS_INLINE Cell dict_key(Cell dict, size_t index) {
    return argument(dict, 1 + 2 * index);
}

ALWAYS_INLINE Cell *dict_place(Cell dict, size_t index) {
    return &arguments_of(dict)[2 + 2 * index];
}

ALWAYS_INLINE Cell dict_value(Cell dict, size_t index) {
    return dereference(*dict_place(dict, index));
}

static inline Status expect_dict(Engine *e, Cell term) {
    return is_dict(term) ? SUCCEEDED : wrong_type(e, "dict", term);
}

static inline Status expect_dict_key(Engine *e, Cell term) {
    return is_dict_key(term) ? SUCCEEDED : wrong_type(e, "dict-key", term);
}

/* Whether it has nothing but keys where they belong, each once and in order. */
bool has_proper_keys(Engine *e, Cell dict);

int compare_dict_keys(Engine *e, Cell a, Cell b);

/* Moves an index on to that of a key, or to the one that the key would get. */
bool search_dict(Engine *e, Cell dict, Cell key, size_t *index);

/* Where the value of a key is kept, or NULL. */
Cell *find_in_dict(Engine *e, Cell dict, Cell key);

/* Likewise, but raises existence_error(key, Key, Dict). */
Status expect_in_dict(Engine *e, Cell dict, Cell key, Cell **place);

/* Makes an empty dict with room for some entries. Nothing else may be put on the copy stack until
   the last has been added. */
Status begin_dict(Engine *e, Cell tag, size_t room, Cell *dict);

static inline void add_to_dict(Engine *e, Cell dict, Cell key, Cell value) {
    new_pair(e, key, value);
    *untag(dict, TAG_STRUCTURE) += (Cell)2 << SIZE_SHIFT;
}

/* For entries that were added in any order. Returns a key that is there twice, or NO_CELL. */
Cell sort_dict(Engine *e, Cell dict);

/* The list has Key-Value; and unless `pairs_only`, Key=Value, Key:Value and Key(Value). */
Status list_to_dict(Engine *e, Cell tag, Cell list, bool pairs_only, Cell *dict);

Status dict_to_pairs(Engine *e, Cell dict, Cell *pairs);

/* A list none of whose elements is a variable; or a dict, which becomes one of Key(Value). */
Status expect_options(Engine *e, Cell *options);
