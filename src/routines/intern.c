/* Pools that keep one copy of each compound term, with which library(equational) remembers calls.

   The arguments of a kept term are kept terms, so it is hashed and compared by their addresses, and
   finding it again takes the same time whatever its size. A pool is a term that survives
   backtracking, pool(Slots, Count, Newest, Address), and starts as pool([], 0, [], 0). A slot holds
   [] or entry(Term, Note), where Note starts as [] and is for the caller. A variable is kept as it
   is, so the pool is good only until one is bound. */
#include "routines/routines.h"

enum { SLOTS, COUNT, NEWEST, ADDRESS, POOL_ARITY };
enum { FEWEST_SLOTS = 64 };

static Cell address_number(Cell term) {
    return small((int64_t)((uintptr_t)address_of(term) / sizeof(Cell)));
}

static uint64_t hash_outermost(Cell term) {
    uint64_t hash = functor_of(term);
    for (size_t index = 0; index < arity_of(term); index++) {
        Cell part = argument(term, index);
        if (is_string(part))
            part = string_hash(part);
        else if (is_box(part))
            part = hash_bytes(box_of(part), box_size(box_of(part)) * sizeof(Cell));
        hash = hash_step(hash, part);
    }
    return hash_word(hash);
}

static bool same_outermost(Cell a, Cell b) {
    if (functor_of(a) != functor_of(b)) return false;
    for (size_t index = 0; index < arity_of(a); index++) {
        Cell left = argument(a, index);
        Cell right = argument(b, index);
        if (left == right) continue;
        if (!is_box(left) || !is_box(right) || !boxes_equal(box_of(left), box_of(right)))
            return false;
    }
    return true;
}

/* The slot that has the term, or else the free one in which it belongs. */
static Cell *find_slot(const Cell *pool, Cell term) {
    size_t mask = arity_of(pool[SLOTS]) - 1;
    for (size_t index = hash_outermost(term);; index++) {
        Cell *slot = &arguments_of(pool[SLOTS])[index & mask];
        if (*slot == NIL || same_outermost(argument(*slot, 0), term)) return slot;
    }
}

/* Slots of the same size are used again, since making new ones could start the next collection. */
static Status rehash(Engine *e, Cell *pool, size_t size) {
    size_t old_size = pool[SLOTS] == NIL ? 0 : arity_of(pool[SLOTS]);
    size_t base = e->work.count;
    if (size > LARGEST_ARITY) return stack_overflow(e);
    TRY(allocated(e, vector_reserve(&e->work, old_size) &&
                         vector_reserve(&e->stacks.remembered, old_size + 1)));
    if (size != old_size) TRY(reserve(e, 1 + size));
    for (size_t index = 0; index < old_size; index++) {
        Cell entry = argument(pool[SLOTS], index);
        if (entry != NIL) e->work.items[e->work.count++] = entry;
    }
    if (size != old_size)
        assign_for_good(e, &pool[SLOTS], new_compound(e, FUNCTOR_CELL(ATOM(minus), size)));
    for (size_t index = 0; index < size; index++) arguments_of(pool[SLOTS])[index] = NIL;
    while (e->work.count > base) {
        Cell entry = vector_pop(&e->work);
        Cell *slots = arguments_of(pool[SLOTS]);
        size_t index = hash_outermost(argument(entry, 0));
        while (slots[index & (size - 1)] != NIL) index++;
        assign_for_good(e, &slots[index & (size - 1)], entry);
    }
    return SUCCEEDED;
}

/* The collector keeps cells in order, so nothing in the pool has moved unless its newest entry has.
 */
static Status follow_collector(Engine *e, Cell *pool) {
    if (pool[SLOTS] == NIL) return rehash(e, pool, FEWEST_SLOTS);
    if (pool[NEWEST] == NIL || address_number(pool[NEWEST]) == pool[ADDRESS]) return SUCCEEDED;
    TRY(rehash(e, pool, arity_of(pool[SLOTS])));
    pool[ADDRESS] = address_number(pool[NEWEST]);
    return SUCCEEDED;
}

/* `entries` has the entry of each compound argument of the term. */
static Status keep(Engine *e, Cell *pool, const Table *entries, Cell term, Cell *entry) {
    size_t size = arity_of(pool[SLOTS]);
    if ((size_t)small_value(pool[COUNT]) >= size / 2) TRY(rehash(e, pool, 2 * size));
    TRY(reserve(e, 1 + arity_of(term)));
    Cell copy = new_compound(e, functor_of(term));
    for (size_t index = 0; index < arity_of(term); index++) {
        Cell part = argument(term, index);
        arguments_of(copy)[index] =
            is_compound(part) ? argument(table_find(entries, part)->word, 0) : part;
    }
    Cell *slot = find_slot(pool, copy);
    if (*slot == NIL) {
        TRY(assign_for_good(e, &pool[NEWEST], NAMED(e, "entry", copy, NIL)));
        TRY(assign_for_good(e, slot, pool[NEWEST]));
        pool[ADDRESS] = address_number(*slot);
        pool[COUNT] = small(small_value(pool[COUNT]) + 1);
    }
    *entry = *slot;
    return SUCCEEDED;
}

/* Either finds the entry of the last waiting term, or makes its arguments wait after it. */
static Status advance(Engine *e, Cell *pool, Table *entries, Cells *waiting) {
    Cell term = vector_last(waiting);
    size_t count = waiting->count;
    for (size_t index = 0; index < arity_of(term); index++) {
        Cell part = argument(term, index);
        if (is_compound(part) && !table_find(entries, part))
            TRY(allocated(e, vector_push(waiting, part)));
    }
    Cell entry = NIL;
    if (waiting->count == count) {
        TRY(keep(e, pool, entries, term, &entry));
    } else if ((entry = *find_slot(pool, term)) == NIL) {
        return count_expanded(e, waiting->count); /* a cyclic term would wait without end */
    }
    waiting->count = count;
    Entry *known = table_add(entries, vector_pop(waiting));
    TRY(allocated(e, known));
    known->word = entry;
    return SUCCEEDED;
}

/* The time goes with the parts of the term that are not in the pool themselves. */
static Status intern_3(Engine *e, const Cell *args) {
    if (!is_structure(args[0]) || arity_of(args[0]) != POOL_ARITY)
        return type_error(e, "pool", args[0]);
    if (!is_compound(args[1])) return type_error(e, "compound", args[1]);
    Cell *pool = arguments_of(args[0]);
    TRY(follow_collector(e, pool));
    Cell entry = *find_slot(pool, args[1]);
    if (entry != NIL) return unify(e, args[2], entry);
    Table entries = {0};
    Cells waiting = {0};
    Status status = allocated(e, vector_push(&waiting, args[1]));
    while (status == SUCCEEDED && waiting.count > 0) status = advance(e, pool, &entries, &waiting);
    if (status == SUCCEEDED) status = unify(e, args[2], table_find(&entries, args[1])->word);
    table_free(&entries);
    vector_free(&waiting);
    return status;
}

const Routine intern_routines[] = {
    {"$intern", 3, intern_3},
    {0},
};
