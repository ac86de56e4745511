#include "database/index.h"

#include "database/pattern.h"

enum { MOST_SIBLINGS = 64, DEEPEST_INDEX = 20, MOST_CLASHES = 32, SAMPLE_SIZE = 32 };

typedef struct Index {
    struct Index *next; /* on the same chain, oldest first */
    Place place;
    Table buckets; /* key -> chain */
    Link *unkeyed;
    Table inner; /* key -> the first index on that bucket, if it has any */
    struct Index *inner_unkeyed;
    size_t largest; /* the most parts that a key has taken */
    int depth;
    bool by_pattern;
    bool abandoned; /* it lacks a clause, and only stays because a cursor may be in its chains */
} Index;

typedef struct IndexLink {
    Link link;
    struct IndexLink
        *sibling; /* of the same clause; one in an inner index comes before the outer one */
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

/* Upkeep. */

static Cell key_in(Index *index, const Clause *clause) {
    return pattern_key(selected_by(clause, index->by_pattern), &index->place, &index->largest);
}

static Index *inner_indexes(const Index *index, Cell key) {
    return key == NO_CELL ? index->inner_unkeyed : table_get(&index->inner, key);
}

static void index_add(Pool *pool, Index *index, Clause *clause, bool in_front) {
    if (index->abandoned) return;
    Cell key = key_in(index, clause);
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
    } else {
        index->unkeyed = chain;
    }
    for (Index *inner = inner_indexes(index, key); inner; inner = inner->next)
        index_add(pool, inner, clause, in_front);
}

void indexes_add(Pool *pool, Procedure *procedure, Clause *clause) {
    for (Index *index = procedure->indexes; index; index = index->next) {
        index_add(pool, index, clause, clause->in_front);
    }
}

static void free_indexes(Index *first) {
    for (Index *next; first; first = next) {
        next = first->next;
        FOR_EACH_ENTRY(entry, &first->inner) free_indexes(entry->pointer);
        free_indexes(first->inner_unkeyed);
        table_free(&first->inner);
        table_free(&first->buckets);
        free(first);
    }
}

static void index_remove(Index *index, Link *link) {
    Cell key = key_in(index, link->clause);
    if (key == NO_CELL) return chain_remove(&index->unkeyed, link);
    Entry *bucket = table_find(&index->buckets, key);
    Link *chain = bucket->pointer;
    chain_remove(&chain, link);
    bucket->pointer = chain;
    if (chain) return;
    table_remove(&index->buckets, key);
    if (index->inner.count == 0) return;
    free_indexes(table_get(&index->inner, key));
    table_remove(&index->inner, key);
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
    free_indexes(procedure->indexes);
    procedure->indexes = NULL;
}

/* Selecting. */

/* The oldest that the call has a key for. It is always the same one for calls of one form, so they
   go on to find the inner indexes that they have built. */
ALWAYS_INLINE const Index *usable_index(const Selection *selection, const Index *index, Cell *key) {
    for (; index; index = index->next) {
        if (index->abandoned || (index->by_pattern && !selection->by_pattern)) continue;
        *key = call_key(selection->arguments, &index->place, index->largest);
        if (*key != NO_CELL) return index;
    }
    return NULL;
}

/* There must be room for one more chain than `spared`. */
static void add_chains(Selection *selection, Link *chain, const Index *indexes, size_t spared) {
    for (Cell key; chain && chain->next;) {
        const Index *index = usable_index(selection, indexes, &key);
        if (!index) break;
        Link *bucket = table_get(&index->buckets, key);
        if (bucket && index->unkeyed) {
            if (selection->count + spared + 2 > MOST_CHAINS) break;
            add_chains(selection, index->unkeyed, index->inner_unkeyed, spared + 1);
        }
        chain = bucket ? bucket : index->unkeyed;
        indexes = inner_indexes(index, bucket ? key : NO_CELL);
    }
    if (chain) selection->chains[selection->count++] = chain;
}

void select_chains(Selection *selection) {
    selection->count = 0;
    add_chains(selection, selection->procedure->clauses, selection->procedure->indexes, 0);
}

/* Building. */

/* How many keys the clauses from a link on have at a place, of the first few. */
static size_t count_keys(const Selection *selection, const Link *link, const Place *place,
                         size_t *largest) {
    Cell keys[SAMPLE_SIZE];
    size_t count = 0;
    for (size_t taken = 0; link && taken < SAMPLE_SIZE; taken++, link = link->next) {
        Cell key = pattern_key(selected_by(link->clause, selection->by_pattern), place, largest);
        size_t known = 0;
        while (known < count && keys[known] != key) known++;
        if (known == count && key != NO_CELL) keys[count++] = key;
    }
    return count;
}

/* Of the places that rule a clause out, the one that best tells its neighbours apart. */
static bool choose_place(const Selection *selection, const Link *chain, const Link *link,
                         Place *best) {
    Place places[MOST_CLASHES];
    const Cell *pattern = selected_by(link->clause, selection->by_pattern);
    size_t count = list_clashes(pattern, selection->arguments,
                                functor_arity(selection->procedure->functor), places, MOST_CLASHES);
    size_t most_keys = 0;
    for (size_t step = 0; step < SAMPLE_SIZE / 4 && link != chain; step++) link = link->previous;
    for (const Place *place = places; place < places + count; place++) {
        size_t largest = 0;
        size_t keys = count_keys(selection, link, place, &largest);
        bool serves = pattern_key(pattern, place, &largest) != NO_CELL &&
                      call_key(selection->arguments, place, largest) != NO_CELL;
        if (!serves || keys <= most_keys) continue;
        most_keys = keys;
        *best = *place;
    }
    return most_keys > 0;
}

/* The chain that a link is in, and where its indexes hang. */
typedef struct {
    Link *chain;
    Index *outer; /* NULL for the procedure's own chain */
    Cell key;
    Index *indexes;
} Holder;

static Holder holder_of(Procedure *procedure, Link *link) {
    if (link == &link->clause->link)
        return (Holder){procedure->clauses, .indexes = procedure->indexes};
    Index *outer = ((IndexLink *)link)->index;
    Cell key = key_in(outer, link->clause);
    return (Holder){key == NO_CELL ? outer->unkeyed : table_get(&outer->buckets, key), outer, key,
                    inner_indexes(outer, key)};
}

static bool hang_index(Procedure *procedure, Holder *holder, Index *index) {
    if (holder->indexes) {
        Index *last = holder->indexes;
        while (last->next) last = last->next;
        last->next = index;
        return true;
    }
    holder->indexes = index;
    if (holder->key != NO_CELL) return table_put(&holder->outer->inner, holder->key, index);
    *(holder->outer ? &holder->outer->inner_unkeyed : &procedure->indexes) = index;
    return true;
}

static bool has_room_for_index(const Holder *holder) {
    size_t siblings = 0;
    for (const Index *index = holder->indexes; index; index = index->next) siblings++;
    return siblings < MOST_SIBLINGS &&
           (!holder->outer || (holder->outer->depth < DEEPEST_INDEX && !holder->outer->abandoned));
}

/* Erased clauses go in too, for the cursors that can still see them. */
static Index *add_index(Pool *pool, Procedure *procedure, Holder *holder, Place place,
                        bool by_pattern) {
    Index *index = malloc(sizeof *index);
    if (!index) return NULL;
    *index = (Index){.place = place,
                     .depth = holder->outer ? holder->outer->depth + 1 : 0,
                     .by_pattern = by_pattern};
    if (!hang_index(procedure, holder, index)) {
        free(index);
        return NULL;
    }
    for (const Link *link = holder->chain; link; link = link->next)
        index_add(pool, index, link->clause, false);
    return index;
}

static bool build_index(Pool *pool, const Selection *selection, Holder *holder, const Link *link) {
    Place place;
    return has_room_for_index(holder) && choose_place(selection, holder->chain, link, &place) &&
           add_index(pool, selection->procedure, holder, place, selection->by_pattern);
}

static bool is_on_first_argument(const Index *index) {
    return index->place.argument == 0 && index->place.depth == 0 && !index->place.whole &&
           !index->by_pattern && !index->abandoned;
}

const Table *first_argument_buckets(Pool *pool, Procedure *procedure) {
    const Index *index = procedure->indexes;
    while (index && !is_on_first_argument(index)) index = index->next;
    Holder holder = {procedure->clauses, .indexes = procedure->indexes};
    if (!index) index = add_index(pool, procedure, &holder, (Place){0}, false);
    return index && !index->abandoned ? &index->buckets : NULL;
}

bool narrow_chain(Pool *pool, Selection *selection, size_t chain) {
    Link *link = selection->chains[chain];
    Holder holder = holder_of(selection->procedure, link);
    if (!usable_index(selection, holder.indexes, &(Cell){0}) &&
        !build_index(pool, selection, &holder, link))
        return false;
    Selection narrower = *selection;
    narrower.count = 0;
    add_chains(&narrower, holder.chain, holder.indexes, selection->count - 1);
    if (narrower.count == 1 && narrower.chains[0] == holder.chain) return false;
    selection->chains[chain] = NULL;
    for (size_t index = 0; index < narrower.count; index++) {
        Link *next = narrower.chains[index];
        while (next && clause_rank(next->clause) <= clause_rank(link->clause)) next = next->next;
        selection->chains[index == 0 ? chain : selection->count++] = next;
    }
    return true;
}

/* Describing. */

static int64_t living_clauses(const Link *link) {
    int64_t count = 0;
    for (; link; link = link->next) count += !is_erased(link->clause);
    return count;
}

static Status add_path(Engine *e, const Place *place, ListBuilder *paths) {
    ListBuilder path = EMPTY_LIST;
    TRY(list_add(e, &path, small(place->argument + 1)));
    for (size_t step = 0; step < place->depth; step++)
        TRY(list_add(e, &path, small(place->steps[step] + 1)));
    return list_add(e, paths, path.list);
}

/* `places` holds those of the indexes around these. */
static Status describe(Engine *e, const Index *index, const Place **places, ListBuilder *found) {
    for (; index; index = index->next) {
        if (index->abandoned) continue;
        ListBuilder paths = EMPTY_LIST;
        int64_t keyed = 0;
        places[index->depth] = &index->place;
        for (int depth = 0; depth <= index->depth; depth++) TRY(add_path(e, places[depth], &paths));
        FOR_EACH_ENTRY(entry, &index->buckets) keyed += living_clauses(entry->pointer);
        TRY(list_add(e, found,
                     NAMED(e, "index", paths.list, small((int64_t)index->buckets.count),
                           small(keyed), small(living_clauses(index->unkeyed)))));
        FOR_EACH_ENTRY(entry, &index->inner) TRY(describe(e, entry->pointer, places, found));
        TRY(describe(e, index->inner_unkeyed, places, found));
    }
    return SUCCEEDED;
}

Status describe_indexes(Engine *e, const Procedure *procedure, ListBuilder *descriptions) {
    const Place *places[DEEPEST_INDEX + 1];
    return describe(e, procedure->indexes, places, descriptions);
}
