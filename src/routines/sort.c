/* Sorting: a stable merge sort in the standard order of terms. */
#include <limits.h>
#include <math.h>

#include "routines/routines.h"
#include "term/compare.h"
#include "term/dict.h"
#include "term/walk.h"

typedef struct {
    Cell key;
    Cell element;
} Item;

typedef struct {
    Cell path;  /* a list of the positions and dict keys that lead from an element to its key */
    bool pairs; /* the elements must be Key-Value */
    bool descending;
    bool unique;
    bool abbreviated; /* keys that are equal may stand for texts that are not */
} Order;

typedef struct {
    Item *next;
    Item *end;
} Run;

/* The run may lie at the target, or after it. */
ALWAYS_INLINE Item *append_run(Item *target, Run run) {
    if (target == run.next) return run.end;
    while (run.next < run.end) *target++ = *run.next++;
    return target;
}

static Status find_key(Engine *e, Cell element, const Order *order, Cell *key) {
    *key = element;
    if (order->pairs) {
        if (!has_functor(element, FUNCTOR(minus, 2))) return wrong_type(e, "pair", element);
        *key = argument(element, 0);
    }
    FOR_EACH_ELEMENT(position, order->path) {
        if (is_atom(position) || is_dict(*key)) {
            Cell *place;
            TRY(expect_dict(e, *key));
            TRY(expect_in_dict(e, *key, position, &place));
            *key = dereference(*place);
            continue;
        }
        TRY(expect_compound(e, *key));
        if (!is_small(position) || (size_t)small_value(position) > arity_of(*key)) {
            return raise_error(
                e, NAMED(e, "existence_error", atom_named(e, "argument"), position, *key));
        }
        *key = argument(*key, (size_t)small_value(position) - 1);
    }
    return SUCCEEDED;
}

static int compare_in_full(Engine *e, const Item *a, const Item *b, const Order *order) {
    Cell left;
    Cell right;
    if (a->element == b->element) return 0;
    find_key(e, a->element, order, &left);
    find_key(e, b->element, order, &right);
    return compare_terms(e, left, right);
}

ALWAYS_INLINE int compare_keys(Engine *e, Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (is_variable(a) && is_variable(b)) return ORDER(a, b);
    if (is_float(a) && is_float(b) && islessgreater(float_value(a), float_value(b)))
        return ORDER(float_value(a), float_value(b));
    return compare_terms(e, a, b);
}

ALWAYS_INLINE int compare_items(Engine *e, const Item *a, const Item *b, const Order *order) {
    int result = compare_keys(e, a->key, b->key);
    if (result == 0 && order->abbreviated) result = compare_in_full(e, a, b, order);
    return order->descending ? -result : result;
}

/* Merges into `target`, which comes before the right run. Returns the end of the result. */
static Item *merge(Engine *e, Item *target, Run left, Run right, const Order *order) {
    while (left.next < left.end && right.next < right.end) {
        int result = compare_items(e, right.next, left.next, order);
        *target++ = *(result < 0 ? right.next : left.next);
        right.next += result < 0 || (result == 0 && order->unique);
        left.next += result >= 0;
    }
    return append_run(append_run(target, left), right);
}

/* Returns the end of the items that are kept. `spare` has room for half of them. Halves that do not
   overlap need no merging, so a list that is nearly in order, or in reverse, takes few comparisons.
   The recursion is as deep as the logarithm of their number. */
static Item *merge_sort(Engine *e, Item *items, size_t count, Item *spare, const Order *order) {
    if (count < 2) return items + count;
    Item *middle = items + count / 2;
    Item *left_end = count < 4 ? middle : merge_sort(e, items, count / 2, spare, order);
    Run right = {middle, merge_sort(e, middle, count - count / 2, spare, order)};
    int border = compare_items(e, left_end - 1, middle, order);
    if (border <= 0) {
        right.next += border == 0 && order->unique;
        return append_run(left_end, right);
    }
    Run left = {spare, append_run(spare, (Run){items, left_end})};
    if (count == 2 || compare_items(e, right.end - 1, spare, order) < 0)
        return append_run(append_run(items, right), left);
    return merge(e, items, left, right, order);
}

static Text key_text(const Engine *e, Cell key) {
    return is_atom(key) ? atom_text(e, key) : string_text(key);
}

/* If the keys are all atoms or all strings, puts for each an integer made of the first bytes after
   those that they share. */
static bool abbreviate(const Engine *e, Item *items, size_t count) {
    enum { WORTHWHILE = 16, BYTES = 7 };
    if (count < WORTHWHILE || !(is_atom(items->key) || is_string(items->key))) return false;
    Text shared = key_text(e, items->key);
    for (const Item *item = items; item < items + count; item++) {
        if (is_atom(items->key) ? !is_atom(item->key) : !is_string(item->key)) return false;
        Text text = key_text(e, item->key);
        size_t most = MINIMUM(shared.size, text.size);
        for (shared.size = 0; shared.size < most; shared.size++) {
            if (text.bytes[shared.size] != shared.bytes[shared.size]) break;
        }
    }
    for (Item *item = items; item < items + count; item++) {
        Text text = key_text(e, item->key);
        size_t size = MINIMUM(text.size - shared.size, (size_t)BYTES);
        int64_t digits = 0;
        for (size_t index = 0; index < size; index++)
            digits = digits << CHAR_BIT | (unsigned char)text.bytes[shared.size + index];
        item->key = small(digits << CHAR_BIT * (BYTES - size));
    }
    return true;
}

static Status sort_items(Engine *e, Cell list, Item *items, size_t count, Order *order,
                         Cell *sorted) {
    for (Item *next = items; next < items + count; next++, list = tail_of(list)) {
        next->element = head_of(list);
        TRY(find_key(e, next->element, order, &next->key));
    }
    order->abbreviated = abbreviate(e, items, count);
    const Item *end = merge_sort(e, items, count, items + count, order);
    ListBuilder result = EMPTY_LIST;
    for (const Item *item = items; item < end; item++) TRY(list_add(e, &result, item->element));
    *sorted = result.list;
    return SUCCEEDED;
}

/* Without its duplicates, a cyclic list is finite; the count takes in each of its cells. */
static Status unify_sorted(Engine *e, Cell list, Cell result, Order order) {
    Cell end;
    Cell sorted = NIL;
    size_t count = skip_list(list, &end);
    bool finite = end == NIL || (is_pair(end) && order.unique && !e->flags.iso);
    if (!finite) TRY(expect_list(e, list, &count));
    if (e->flags.iso) TRY(expect_partial_list(e, result));
    Item *items = malloc((count + count / 2 + 1) * sizeof *items);
    TRY(allocated(e, items));
    Status status = sort_items(e, list, items, count, &order, &sorted);
    free(items);
    return status == SUCCEEDED ? unify(e, result, sorted) : status;
}

static Status sort_2(Engine *e, const Cell *args) {
    return unify_sorted(e, args[0], args[1], (Order){NIL, .unique = true});
}

static Status msort_2(Engine *e, const Cell *args) {
    return unify_sorted(e, args[0], args[1], (Order){NIL});
}

static Status keysort_2(Engine *e, const Cell *args) {
    if (e->flags.iso) {
        TRY(expect_partial_list(e, args[1]));
        FOR_EACH_ELEMENT(pair, args[1]) {
            if (!is_variable(pair) && !has_functor(pair, FUNCTOR(minus, 2)))
                return type_error(e, "pair", pair);
        }
    }
    return unify_sorted(e, args[0], args[1], (Order){NIL, .pairs = true});
}

static Status sort_4(Engine *e, const Cell *args) {
    static const char *const names[] = {"@<", "@=<", "@>", "@>=", "<", "=<", ">", ">=", NULL};
    Cell path = args[0] == small(0) ? NIL : is_pair(args[0]) ? args[0] : new_pair(e, args[0], NIL);
    int choice;
    TRY(expect_bound_list(e, path));
    FOR_EACH_ELEMENT(position, path) {
        if (is_atom(position)) continue;
        if (!is_integer(position)) return type_error(e, "sort_key", position);
        if (number_sign(position) < 1) return domain_error(e, "not_less_than_one", position);
    }
    TRY(expect_choice(e, args[1], names, "order", &choice));
    return unify_sorted(e, args[2], args[3],
                        (Order){path, .descending = choice & 2, .unique = !(choice & 1)});
}

const Routine sort_routines[] = {
    {"sort", 2, sort_2, ISO},
    {"msort", 2, msort_2},
    {"keysort", 2, keysort_2, ISO},
    {"sort", 4, sort_4},
    {0},
};
