/* Chains of clauses, and the indexes that divide them.

   An index divides one chain by the keys that its clauses have at one place: into a bucket for each
   key, and a chain of those that have a variable there. Each of these chains may have indexes in
   turn. An index is only built when a call has had to pass over a run of clauses, and is on a place
   that ruled them out. So a call is served by the buckets that it meets itself, however the others
   are filled. */
#pragma once

#include "database/clause.h"
#include "term/build.h"

void chain_insert(Link **first, Link *link, bool in_front);
void chain_remove(Link **first, Link *link);

/* An index only saves time, so these cannot fail: without memory, an index is given up. */
void indexes_add(Pool *pool, Procedure *procedure, Clause *clause);
void indexes_remove(Pool *pool, Clause *clause);
void indexes_free(Pool *pool, Procedure *procedure);

/* Key -> the chain of the clauses whose heads have it first. NULL if memory runs out. */
const Table *first_argument_buckets(Pool *pool, Procedure *procedure);

/* Adds index(Places, Keys, Keyed, Unkeyed) for each index in use. Places has a path for each index
   from the outermost on, as a list of argument numbers. The last two count clauses. */
Status describe_indexes(Engine *e, const Procedure *procedure, ListBuilder *descriptions);

enum { MOST_CHAINS = 4 };

/* What is looked for, and chains that between them hold every clause that may match it. */
typedef struct {
    Procedure *procedure;
    const Cell *arguments;
    bool by_pattern; /* or else by the heads alone, as when clauses are inspected */
    size_t count;
    Link *chains[MOST_CHAINS];
} Selection;

static inline const Cell *selected_by(const Clause *clause, bool by_pattern) {
    return by_pattern ? clause_pattern(clause) : clause->skeleton;
}

void select_chains(Selection *selection);

/* The clause at which a chain stands clashes with the call, as did several before it. If an index
   can help, this replaces the chain by narrower ones that stand after that clause, and returns
   true. */
bool narrow_chain(Pool *pool, Selection *selection, size_t chain);
