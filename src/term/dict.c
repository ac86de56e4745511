#include "term/dict.h"

#include <limits.h>

#include "term/compare.h"
#include "term/expect.h"
#include "term/walk.h"

/* Most names differ within a few bytes, sooner than memcmp could be called. */
ALWAYS_INLINE int order_keys(Engine *e, Cell a, Cell b) {
    if (a == b) return 0;
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (!is_atom(a) || !is_atom(b)) return compare_terms(e, a, b);
    const Atom *left = atom_of(e, a);
    const Atom *right = atom_of(e, b);
    for (size_t index = 0, size = MINIMUM(left->size, right->size); index < size; index++) {
        int order = (unsigned char)left->bytes[index] - (unsigned char)right->bytes[index];
        if (order != 0) return order;
    }
    return ORDER(left->size, right->size);
}

int compare_dict_keys(Engine *e, Cell a, Cell b) {
    return order_keys(e, a, b);
}

/* The index of the first key that does not come after the one before it, or the size. */
static size_t ordered_keys(Engine *e, Cell dict) {
    size_t size = dict_size(dict);
    for (size_t index = 1; index < size; index++) {
        if (order_keys(e, dict_key(dict, index - 1), dict_key(dict, index)) >= 0) return index;
    }
    return size;
}

bool has_proper_keys(Engine *e, Cell dict) {
    for (size_t index = 0; index < dict_size(dict); index++) {
        if (!is_dict_key(dict_key(dict, index))) return false;
    }
    return ordered_keys(e, dict) == dict_size(dict);
}

/* Halves the entries from `*low` up to `*high` until no more than `few` are left that may have the
   key. */
ALWAYS_INLINE void narrow(Engine *e, Cell dict, Cell key, size_t few, size_t *low, size_t *high) {
    while (*high - *low > few) {
        size_t middle = *low + (*high - *low) / 2;
        if (order_keys(e, key, dict_key(dict, middle)) < 0) {
            *high = middle;
        } else {
            *low = middle;
        }
    }
}

bool search_dict(Engine *e, Cell dict, Cell key, size_t *index) {
    size_t end = dict_size(dict);
    if (*index >= end) return false;
    if (dict_key(dict, *index) == key) return true;
    narrow(e, dict, key, 1, index, &end);
    int order = order_keys(e, key, dict_key(dict, *index));
    *index += order > 0;
    return order == 0;
}

/* To tell whether two keys are the same is much quicker than to tell which comes first. */
Cell *find_in_dict(Engine *e, Cell dict, Cell key) {
    enum { WORTH_SCANNING = 16 };
    size_t index = 0;
    size_t end = dict_size(dict);
    for (narrow(e, dict, key, WORTH_SCANNING, &index, &end); index < end; index++) {
        if (dict_key(dict, index) == key) return dict_place(dict, index);
    }
    return NULL;
}

Status expect_in_dict(Engine *e, Cell dict, Cell key, Cell **place) {
    *place = find_in_dict(e, dict, key);
    if (*place) return SUCCEEDED;
    return raise_error(e, NAMED(e, "existence_error", atom_named(e, "key"), key, dict));
}

Status begin_dict(Engine *e, Cell tag, size_t room, Cell *dict) {
    if (room > LARGEST_ARITY / 2) return representation_error(e, "max_arity");
    TRY(reserve(e, 2 + 2 * room));
    *dict = TERM(e, ATOM(dict), tag);
    return SUCCEEDED;
}

static int by_key(const void *a, const void *b, void *e) {
    return order_keys(e, *(const Cell *)a, *(const Cell *)b);
}

/* The prefix is the first bytes of a name as a number, and zero for an integer key. */
typedef struct {
    Cell key;
    Cell value;
    uint64_t prefix;
} Prefixed;

static uint64_t prefix_of(const Engine *e, Cell key) {
    Text name = is_atom(key) ? atom_text(e, key) : (Text){0};
    uint64_t prefix = 0;
    for (size_t index = 0; index < sizeof prefix; index++)
        prefix = prefix << CHAR_BIT | (index < name.size ? (unsigned char)name.bytes[index] : 0);
    return prefix;
}

/* One pass of a radix sort, by the byte of the prefixes that lies at `shift`. */
static void distribute(const Prefixed *from, Prefixed *to, size_t size, unsigned shift) {
    size_t starts[UINT8_MAX + 2] = {0};
    for (size_t index = 0; index < size; index++)
        starts[1 + (uint8_t)(from[index].prefix >> shift)]++;
    for (size_t byte = 1; byte <= UINT8_MAX; byte++) starts[byte] += starts[byte - 1];
    for (size_t index = 0; index < size; index++)
        to[starts[(uint8_t)(from[index].prefix >> shift)]++] = from[index];
}

/* Only keys with the same prefix are compared. `room` is for twice the entries. */
static void sort_by_prefixes(Engine *e, Cell *entries, size_t size, Prefixed *room) {
    Prefixed *sorted = room;
    uint64_t varying = 0;
    for (size_t index = 0; index < size; index++) {
        Cell key = entries[2 * index];
        sorted[index] = (Prefixed){key, entries[2 * index + 1], prefix_of(e, key)};
        varying |= sorted[index].prefix ^ sorted->prefix;
    }
    for (unsigned shift = 0; shift < sizeof varying * CHAR_BIT; shift += CHAR_BIT) {
        if ((uint8_t)(varying >> shift) == 0) continue;
        Prefixed *other = sorted == room ? room + size : room;
        distribute(sorted, other, size, shift);
        sorted = other;
    }
    for (size_t start = 0, end = 0; start < size; start = end) {
        for (; end < size && sorted[end].prefix == sorted[start].prefix; end++) {
            entries[2 * end] = sorted[end].key;
            entries[2 * end + 1] = sorted[end].value;
        }
        if (end - start > 1) qsort_r(entries + 2 * start, end - start, 2 * sizeof(Cell), by_key, e);
    }
}

Cell sort_dict(Engine *e, Cell dict) {
    enum { WORTH_PREFIXES = 64 };
    size_t size = dict_size(dict);
    if (ordered_keys(e, dict) == size) return NO_CELL;
    Prefixed *room = size >= WORTH_PREFIXES ? malloc(2 * size * sizeof *room) : NULL;
    if (room) {
        sort_by_prefixes(e, arguments_of(dict) + 1, size, room);
    } else {
        qsort_r(arguments_of(dict) + 1, size, 2 * sizeof(Cell), by_key, e);
    }
    free(room);
    size_t ordered = ordered_keys(e, dict);
    return ordered == size ? NO_CELL : dict_key(dict, ordered);
}

static Status take_entry(Engine *e, Cell entry, bool pairs_only, Cell *key, Cell *value) {
    bool other = has_functor(entry, FUNCTOR(equal, 2)) || has_functor(entry, FUNCTOR(colon, 2));
    if (has_functor(entry, FUNCTOR(minus, 2)) || (other && !pairs_only)) {
        *key = argument(entry, 0);
        *value = argument(entry, 1);
        return expect_dict_key(e, *key);
    }
    if (pairs_only || !is_structure(entry) || arity_of(entry) != 1)
        return wrong_type(e, "pair", entry);
    *key = functor_name(functor_of(entry));
    *value = argument(entry, 0);
    return SUCCEEDED;
}

Status list_to_dict(Engine *e, Cell tag, Cell list, bool pairs_only, Cell *dict) {
    size_t size;
    if (!is_pair(list) && list != NIL) return wrong_type(e, "dict-data", list);
    TRY(expect_list(e, list, &size));
    TRY(begin_dict(e, tag, size, dict));
    FOR_EACH_ELEMENT(entry, list) {
        Cell key = NO_CELL;
        Cell value = NO_CELL;
        TRY(take_entry(e, entry, pairs_only, &key, &value));
        add_to_dict(e, *dict, key, value);
    }
    Cell repeated = sort_dict(e, *dict);
    return repeated ? raise_error(e, NAMED(e, "duplicate_key", repeated)) : SUCCEEDED;
}

Status dict_to_pairs(Engine *e, Cell dict, Cell *pairs) {
    ListBuilder list = EMPTY_LIST;
    for (size_t index = 0; index < dict_size(dict); index++) {
        Cell pair = TERM(e, ATOM(minus), dict_key(dict, index), dict_value(dict, index));
        TRY(list_add(e, &list, pair));
    }
    *pairs = list.list;
    return SUCCEEDED;
}

Status expect_options(Engine *e, Cell *options) {
    if (!is_dict(*options) || e->flags.iso) return expect_bound_list(e, *options);
    ListBuilder list = EMPTY_LIST;
    for (size_t index = 0; index < dict_size(*options); index++) {
        Cell name = dict_key(*options, index);
        if (is_atom(name)) TRY(list_add(e, &list, TERM(e, name, dict_value(*options, index))));
    }
    *options = list.list;
    return SUCCEEDED;
}
