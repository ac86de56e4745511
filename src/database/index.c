#include "database/index.h"

enum {
    FEWEST_INDEXED = 8, /* clauses; fewer are quicker to scan */
    GOOD_ENOUGH = 4,    /* clauses to try for an average key */
    MOST_INDEXES = 12,
    INDEXED_ARGUMENTS = 32,
    DEEP_KEY_PARTS = 200,
};

/* What an index is on: a bit for each argument, and for each of those whose key also covers what is
   inside it. */
typedef struct {
    uint32_t arguments;
    uint32_t deep;
} Shape;

typedef struct Index {
    struct Index *next;
    Shape shape;
    Table buckets; /* key -> chain */
    Link *unkeyed; /* the clauses with a variable where the key should be */
    size_t keyed_count;
    size_t unkeyed_count;
    bool abandoned; /* it lacks a clause, and only stays because a cursor may be in its chains */
} Index;

typedef struct IndexLink {
    Link link;
    struct IndexLink *sibling;
    Index *index;
} IndexLink;

void chain_insert(Link **first, Link *link, bool in_front) {
    Link *head = *first;
    link->previous = head ? head->previous : link;
    link->next = in_front ? head : NULL;
    if (head && !in_front) head->previous->next = link;
    if (head) head->previous = link;
    if (!head || in_front) *first = link;
}

void chain_remove(Link **first, Link *link) {
    (link->next ? link->next : *first)->previous = link->previous;
    *(link == *first ? first : &link->previous->next) = link->next;
}

/* Keys. `skeleton` is NULL if the cells are those of a goal. */

static Cell shallow_key(const Cell *skeleton, Cell part) {
    return skeleton ? skeleton_key(skeleton, part) : term_key(dereference(part));
}

static Cell combine(Cell key, Cell more) {
    return key == NO_CELL || more == NO_CELL ? NO_CELL
                                             : (hash_word(key) * 31 + more) | (Cell)1 << 63;
}

/* The budget bounds the recursion. */
static Cell deep_key(const Cell *skeleton, Cell part, int *budget) {
    if (!skeleton) part = dereference(part);
    Cell key = shallow_key(skeleton, part);
    if (!is_compound(part)) return key;
    const Cell *arguments = skeleton ? skeleton_arguments(skeleton, part) : arguments_of(part);
    size_t arity = functor_arity(key);
    for (size_t index = 0; index < arity && key != NO_CELL && --*budget > 0; index++) {
        key = combine(key, deep_key(skeleton, arguments[index], budget));
    }
    return key;
}

static Cell argument_key(const Cell *skeleton, Cell part, bool deep) {
    return deep ? deep_key(skeleton, part, &(int){DEEP_KEY_PARTS}) : shallow_key(skeleton, part);
}

static Cell key_for(Shape shape, const Cell *skeleton, const Cell *arguments) {
    Cell key = NO_CELL;
    for (uint32_t rest = shape.arguments; rest; rest &= rest - 1) {
        int position = __builtin_ctz(rest);
        Cell more = argument_key(skeleton, arguments[position], shape.deep >> position & 1);
        key = rest == shape.arguments ? more : combine(key, more);
    }
    return key;
}

/* Upkeep. */

static void index_add(Pool *pool, Index *index, Clause *clause, bool in_front) {
    if (index->abandoned) return;
    Cell key = key_for(index->shape, clause->skeleton, clause->skeleton);
    IndexLink *link = pool_allocate(pool, sizeof *link);
    Entry *bucket = link && key != NO_CELL ? table_add(&index->buckets, key) : NULL;
    if (!link || (key != NO_CELL && !bucket)) {
        if (link) pool_release(pool, link, sizeof *link);
        index->abandoned = true;
        return;
    }
    *link = (IndexLink){.link.clause = clause, .sibling = clause->index_links, .index = index};
    clause->index_links = link;
    Link *chain = bucket ? bucket->pointer : index->unkeyed;
    chain_insert(&chain, &link->link, in_front);
    if (bucket) {
        bucket->pointer = chain;
        index->keyed_count++;
    } else {
        index->unkeyed = chain;
        index->unkeyed_count++;
    }
}

static void index_remove(Index *index, Link *link) {
    Cell key = key_for(index->shape, link->clause->skeleton, link->clause->skeleton);
    if (key == NO_CELL) {
        chain_remove(&index->unkeyed, link);
        index->unkeyed_count--;
        return;
    }
    Entry *bucket = table_find(&index->buckets, key);
    Link *chain = bucket->pointer;
    chain_remove(&chain, link);
    bucket->pointer = chain;
    if (!chain) table_remove(&index->buckets, key);
    index->keyed_count--;
}

void indexes_add(Pool *pool, Procedure *procedure, Clause *clause) {
    for (Index *index = procedure->indexes; index; index = index->next) {
        index_add(pool, index, clause, clause->in_front);
    }
}

static void drop_links(Pool *pool, Clause *clause, bool unchain) {
    while (clause->index_links) {
        IndexLink *link = clause->index_links;
        clause->index_links = link->sibling;
        if (unchain) index_remove(link->index, &link->link);
        pool_release(pool, link, sizeof *link);
    }
}

void indexes_remove(Pool *pool, Clause *clause) {
    drop_links(pool, clause, true);
}

void indexes_free(Pool *pool, Procedure *procedure) {
    for (Link *link = procedure->clauses; link; link = link->next)
        drop_links(pool, link->clause, false);
    while (procedure->indexes) {
        Index *index = procedure->indexes;
        procedure->indexes = index->next;
        table_free(&index->buckets);
        free(index);
    }
}

/* Choice. */

static Index *index_for(Pool *pool, Procedure *procedure, Shape shape) {
    size_t count = 0;
    for (Index *index = procedure->indexes; index; index = index->next, count++) {
        if (index->shape.arguments == shape.arguments && index->shape.deep == shape.deep)
            return index;
    }
    Index *index = count < MOST_INDEXES ? calloc(1, sizeof *index) : NULL;
    if (!index) return NULL;
    index->shape = shape;
    index->next = procedure->indexes;
    procedure->indexes = index;
    for (Link *link = procedure->clauses; link; link = link->next) {
        if (!is_erased(link->clause)) index_add(pool, index, link->clause, false);
    }
    return index;
}

typedef struct {
    Index *index;
    size_t cost; /* how many clauses an average key leaves to try */
} Choice;

static void consider(Pool *pool, Procedure *procedure, Shape shape, Choice *best) {
    Index *index = index_for(pool, procedure, shape);
    if (!index || index->abandoned) return;
    size_t keys = index->buckets.count;
    size_t cost =
        index->unkeyed_count + (index->keyed_count <= keys ? 1 : index->keyed_count / keys);
    if (cost < best->cost) *best = (Choice){index, cost};
}

/* The first bound argument that tells the clauses well apart will do. If none does, all of them
   together may, with what is inside them. */
static Index *choose_index(Pool *pool, Procedure *procedure, const Cell *arguments) {
    size_t arity = MINIMUM(functor_arity(procedure->functor), (size_t)INDEXED_ARGUMENTS);
    Choice best = {NULL, procedure->clause_count};
    Shape all = {0};
    for (size_t position = 0; position < arity; position++) {
        if (is_variable(dereference(arguments[position]))) continue;
        consider(pool, procedure, (Shape){1U << position, 0}, &best);
        if (best.cost <= GOOD_ENOUGH) return best.index;
        all.arguments |= 1U << position;
    }
    for (size_t position = 0; position < arity; position++) {
        Cell term = dereference(arguments[position]);
        if (is_compound(term) && argument_key(NULL, term, true) != NO_CELL)
            all.deep |= 1U << position;
    }
    if (all.arguments) consider(pool, procedure, all, &best);
    return best.index;
}

void select_chains(Pool *pool, Procedure *procedure, const Cell *arguments, Link *chains[2]) {
    Index *index =
        procedure->clause_count >= FEWEST_INDEXED ? choose_index(pool, procedure, arguments) : NULL;
    chains[0] = index ? table_get(&index->buckets, key_for(index->shape, NULL, arguments))
                      : procedure->clauses;
    chains[1] = index ? index->unkeyed : NULL;
}
