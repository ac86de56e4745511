/* The keys of the recorded database, which lib/system/records.pl keeps as clauses. */
#include "database/index.h"
#include "routines/routines.h"

static Status add_key(Engine *e, const Clause *clause, ListBuilder *keys) {
    Cell part = clause->skeleton[0];
    Cell key;
    TRY(is_compound(part) ? new_general_term(e, skeleton_functor(clause->skeleton, part), &key)
                          : copy_part(e, clause, part, &key));
    return list_add(e, keys, TERM(e, ATOM(minus), key, small(clause_rank(clause))));
}

/* Big integers that differ may share a bucket, so all of those are added. */
static Status add_keys(Engine *e, const Link *bucket, ListBuilder *keys) {
    for (const Link *link = bucket; link; link = link->next) {
        if (is_erased(link->clause)) continue;
        TRY(add_key(e, link->clause, keys));
        if (!is_box(link->clause->skeleton[0])) break;
    }
    return SUCCEEDED;
}

/* The head of a dynamic procedure, and Key-Rank for at least the first clause that has each key
   as its first argument. Ranks are in the order of the clauses. */
static Status record_keys_2(Engine *e, const Cell *args) {
    TRY(expect_compound(e, args[0]));
    Procedure *procedure = find_procedure(e->context, functor_of(args[0]));
    if (!procedure || arity_of(args[0]) == 0) return FAILED;
    const Table *buckets = first_argument_buckets(&e->database->pool, procedure);
    TRY(allocated(e, buckets));
    ListBuilder keys = EMPTY_LIST;
    FOR_EACH_ENTRY(entry, buckets) TRY(add_keys(e, entry->pointer, &keys));
    return unify(e, args[1], keys.list);
}

const Routine record_routines[] = {
    {"$record_keys", 2, record_keys_2, CONTEXTUAL},
    {0},
};
