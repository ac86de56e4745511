/* Sorting: a stable merge sort in the standard order of terms. */
#include <math.h>

#include "routines/routines.h"
#include "term/compare.h"
#include "term/walk.h"

typedef struct {
    Cell key;
    Cell element;
} Item;

typedef struct {
    Cell path;  /* a list of the positions that lead from an element to its key */
    bool pairs; /* the elements must be Key-Value */
    bool descending;
    bool unique;
} Order;

ALWAYS_INLINE int compare_keys(Engine *e, Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (is_variable(a) && is_variable(b)) return ORDER(a, b);
    if (is_float(a) && is_float(b) && islessgreater(float_value(a), float_value(b)))
        return ORDER(float_value(a), float_value(b));
    return compare_terms(e, a, b);
}

ALWAYS_INLINE int compare_items(Engine *e, const Item *a, const Item *b, const Order *order) {
    int result = compare_keys(e, a->key, b->key);
    return order->descending ? -result : result;
}

/* `spare` has room for half the items. The recursion is as deep as their logarithm. */
static void merge_sort(Engine *e, Item *items, size_t count, Item *spare, const Order *order) {
    if (count < 2) return;
    size_t half = count / 2;
    merge_sort(e, items, half, spare, order);
    merge_sort(e, items + half, count - half, spare, order);
    if (compare_items(e, &items[half - 1], &items[half], order) <= 0) return;
    memcpy(spare, items, half * sizeof *items);
    const Item *left = spare;
    const Item *right = items + half;
    for (Item *target = items; left < spare + half; target++) {
        bool from_right = right < items + count && compare_items(e, right, left, order) < 0;
        *target = *(from_right ? right : left);
        right += from_right;
        left += !from_right;
    }
}

static Status find_key(Engine *e, Cell element, const Order *order, Cell *key) {
    *key = element;
    if (order->pairs) {
        if (!has_functor(element, FUNCTOR(minus, 2))) return wrong_type(e, "pair", element);
        *key = argument(element, 0);
    }
    FOR_EACH_ELEMENT(position, order->path) {
        TRY(expect_compound(e, *key));
        if (!is_small(position) || (size_t)small_value(position) > arity_of(*key)) {
            return raise_error(
                e, NAMED(e, "existence_error", atom_named(e, "argument"), position, *key));
        }
        *key = argument(*key, (size_t)small_value(position) - 1);
    }
    return SUCCEEDED;
}

static Status sort_items(Engine *e, Cell list, Item *items, size_t count, const Order *order,
                         Cell *sorted) {
    Item *next = items;
    for (; next < items + count; next++, list = tail_of(list)) {
        next->element = head_of(list);
        TRY(find_key(e, next->element, order, &next->key));
    }
    merge_sort(e, items, count, items + count, order);
    ListBuilder result = EMPTY_LIST;
    for (const Item *item = items; item < next; item++) {
        if (order->unique && item > items && compare_items(e, item - 1, item, order) == 0) continue;
        TRY(list_add(e, &result, item->element));
    }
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
        if (is_compound(position) || is_float(position)) return type_error(e, "sort_key", position);
        TRY(expect_integer(e, position));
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
